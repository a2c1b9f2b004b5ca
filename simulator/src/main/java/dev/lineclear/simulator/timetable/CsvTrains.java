package dev.lineclear.simulator.timetable;

import static dev.lineclear.simulator.timetable.CsvHeading.ACTIVITY;
import static dev.lineclear.simulator.timetable.CsvHeading.ARRIVE;
import static dev.lineclear.simulator.timetable.CsvHeading.DEPART;
import static dev.lineclear.simulator.timetable.CsvHeading.PASS;
import static dev.lineclear.simulator.timetable.CsvHeading.TIME;
import static dev.lineclear.simulator.timetable.CsvHeading.TIPLOC;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.Speed;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.command.InterlockingCommand.PlaceTrain;
import dev.lineclear.model.internal.Characters;
import dev.lineclear.simulator.internal.stock.StockMoves;
import dev.lineclear.simulator.timetable.Schedule.Call;
import dev.lineclear.simulator.timetable.TypedTimes.Time;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes schedules of a CSV timetable's entries, whichever way round the sheet has them. */
final class CsvTrains {
    private static final int MAX_USES = 1000;
    private static final int MAX_TRAINS = 100_000;
    private static final int MAX_MIDNIGHTS = 7;
    private static final int MAX_NAME_LENGTH = 100;
    private static final int LONGEST_LIKELY_RUN_SECONDS = 6 * 3600;
    private static final double LEAST_RATE = 0.05;
    private static final double MOST_RATE = 3;
    private static final Pattern RUN_ROUND = Pattern.compile("(?i)\\b(RR|runs?[ -]round)\\b");

    /** Lets the rest of a train be checked when its headcode is wrong. */
    private static final Headcode UNREADABLE = new Headcode("0Z00");

    private final CsvFindings findings;
    private final TypedTimes times;
    private final CsvPlaces places;
    private final List<Schedule> schedules = new ArrayList<>();
    private final List<CsvAssociations.Mention> mentions = new ArrayList<>();
    private final Map<Headcode, Integer> uses = new HashMap<>();

    CsvTrains(CsvFindings findings, TypedTimes times, CsvPlaces places) {
        this.findings = findings;
        this.times = times;
        this.places = places;
    }

    List<Schedule> schedules() {
        return schedules;
    }

    List<CsvAssociations.Mention> mentions() {
        return mentions;
    }

    /** Starts a train, with the entry that says what its stock is. It must be finished before the next is started. */
    Train start(CsvCell headcode, CsvEntry particulars) {
        return new Train(headcode, particulars);
    }

    final class Train {
        private final CsvCell heading;
        private final Headcode headcode;
        private final Stock stock;
        private final StockMoves moves;
        private CallsBuilder calls;
        private boolean mistaken;

        private Train(CsvCell heading, CsvEntry entry) {
            this.heading = heading;
            Optional<Headcode> read = heading.isEmpty() ? Optional.empty() : TypedHeadcodes.read(heading, findings);
            mistaken = read.isEmpty();
            headcode = read.orElse(UNREADABLE);
            Stock usual = Stock.of(
                    headcode,
                    number(entry, CsvHeading.METRES, 5, PlaceTrain.MAX_LENGTH_METRES),
                    number(entry, CsvHeading.MPH, 1, Speed.MAX_MPH));
            stock = new Stock(
                    usual.lengthMetres(),
                    usual.mph(),
                    rate(entry, CsvHeading.ACCELERATION).orElse(usual.acceleration()),
                    rate(entry, CsvHeading.BRAKING).orElse(usual.braking()));
            Integer midnights = number(entry, CsvHeading.MIDNIGHTS, 0, MAX_MIDNIGHTS);
            int later = midnights == null ? 0 : midnights * RailwayTime.SECONDS_PER_DAY;
            calls = new CallsBuilder(later);
            moves = new StockMoves(
                    null,
                    List.of(),
                    filled(entry, CsvHeading.STANDS)
                            .flatMap(cell -> findings.read(cell, TrackId::new))
                            .orElse(null),
                    filled(entry, CsvHeading.SINCE)
                            .flatMap(times::read)
                            .map(time -> later + time.seconds())
                            .orElse(null));
        }

        void call(CsvEntry entry) {
            Optional<Tiploc> place =
                    places.number(entry.get(TIPLOC), entry.get(CsvHeading.NAME).text());
            List<CsvCell> cells = Stream.of(PASS, ARRIVE, TIME, DEPART)
                    .filter(entry::has)
                    .map(entry::get)
                    .filter(cell -> !TypedTimes.saysPass(cell))
                    .toList();
            List<Time> read =
                    cells.stream().flatMap(cell -> times.read(cell).stream()).toList();
            boolean passes = entry.has(PASS)
                    || read.stream().anyMatch(Time::passing)
                    || Stream.of(ARRIVE, DEPART).map(entry::get).anyMatch(TypedTimes::saysPass);
            if (cells.isEmpty()
                    || (passes && read.stream().map(Time::seconds).distinct().count() > 1)) {
                findings.mistake(
                        cells.isEmpty() ? new CsvCell("", entry.get(TIPLOC).line(), 0) : cells.get(0),
                        "give either a passing time, or times to arrive and depart");
                mistaken = true;
            } else if (place.isEmpty() || read.size() < cells.size()) {
                mistaken = true;
            } else {
                int leaves = read.get(read.size() - 1).seconds();
                add(
                        new Call(place.get(), read.get(0).seconds(), leaves, !passes)
                                .booked(
                                        name(entry, CsvHeading.PLATFORM),
                                        name(entry, CsvHeading.LINE),
                                        runsRound(entry)),
                        cells);
            }
            mention(entry);
        }

        private void add(Call call, List<CsvCell> cells) {
            CsvCell blamed = cells.get(calls.goesBackTo(call.arrive()) ? 0 : cells.size() - 1);
            try {
                calls.add(call);
            } catch (LimitExceeded e) {
                throw findings.stop(blamed, e.reason());
            } catch (BadInput e) {
                findings.mistake(blamed, e.reason());
                mistaken = true;
                // Either time may be the wrong one, so the calls that follow are not held to them.
                calls = new CallsBuilder();
            }
        }

        /** Notes the other trains that an entry names. They are taken to be said of the latest call. */
        void mention(CsvEntry entry) {
            for (CsvHeading column : List.of(CsvHeading.FORMS, CsvHeading.JOINS, CsvHeading.DIVIDES)) {
                filled(entry, column)
                        .flatMap(cell -> TypedHeadcodes.read(cell, findings))
                        .ifPresent(other -> mentions.add(new CsvAssociations.Mention(
                                column,
                                other,
                                schedules.size(),
                                Math.max(0, calls.size() - 1),
                                entry.get(column).line())));
            }
        }

        /** The advice is for a train with too few timing points. */
        void finish(String advice) {
            if (mistaken) {
                return;
            }
            if (calls.size() < (moves.stands() == null ? 2 : 1)) {
                findings.mistake(
                        heading,
                        headcode
                                + (calls.size() == 0 ? " has no timing point" : " has only one timing point")
                                + advice);
                return;
            }
            if (schedules.size() == MAX_TRAINS) {
                throw findings.stop(heading, "a timetable may have up to " + MAX_TRAINS + " trains");
            }
            int use = uses.merge(headcode, 1, Integer::sum);
            if (use > MAX_USES) {
                throw findings.stop(heading, "a headcode may be used up to " + MAX_USES + " times");
            }
            warnOfLongRun();
            String uid = use == 1 ? headcode.text() : headcode + "-" + use;
            schedules.add(new Schedule(uid, headcode, stock, calls.calls(), null, false, moves));
        }

        /** It is more likely a missing pm, a wrong digit, or another train that has no headcode. */
        private void warnOfLongRun() {
            List<Call> made = calls.calls();
            for (int i = 1; i < made.size(); i++) {
                int from = made.get(i - 1).depart();
                int to = made.get(i).arrive();
                if (to - from > LONGEST_LIKELY_RUN_SECONDS) {
                    findings.warn(
                            heading,
                            headcode + " takes over " + (to - from - 1) / 3600 + " hours from " + TimeOfDay.format(from)
                                    + " to " + TimeOfDay.format(to)
                                    + "; check those times, and that each has the 24-hour clock or its own am or pm");
                    return;
                }
            }
        }
    }

    private static Optional<CsvCell> filled(CsvEntry entry, CsvHeading heading) {
        return entry.has(heading) ? Optional.of(entry.get(heading)) : Optional.empty();
    }

    private boolean runsRound(CsvEntry entry) {
        String activity = entry.get(ACTIVITY).text();
        boolean found = RUN_ROUND.matcher(activity).find();
        if (!found && entry.has(ACTIVITY)) {
            findings.warnOnce(
                    "activity",
                    CsvCell.NONE,
                    "the activity " + BadInput.quote(activity)
                            + " is not read, and nor is any other but run-round, or RR");
        }
        return found;
    }

    /** A spreadsheet may write platform 2 as 2.0. */
    private static String name(CsvEntry entry, CsvHeading heading) {
        return filled(entry, heading)
                .map(cell -> Characters.start(cell.text().replaceFirst("(?<=^[0-9]{1,3})[.,]0+$", ""), MAX_NAME_LENGTH))
                .orElse("");
    }

    private Optional<Double> rate(CsvEntry entry, CsvHeading heading) {
        return filled(entry, heading)
                .flatMap(cell -> findings.read(cell, written -> {
                    String text = written.replace(',', '.');
                    double rate = text.matches("[0-9]?\\.[0-9]{1,20}|[0-9]") ? Double.parseDouble(text) : 0;
                    if (rate < LEAST_RATE || rate > MOST_RATE) {
                        throw new BadInput(heading.word() + ": expected metres per second each second, from "
                                + LEAST_RATE + " to " + MOST_RATE + ", not " + BadInput.quote(written));
                    }
                    return rate;
                }));
    }

    private @Nullable Integer number(CsvEntry entry, CsvHeading heading, int least, int most) {
        return filled(entry, heading)
                .filter(cell -> !cell.text().matches("[.,]0+"))
                .flatMap(cell -> findings.read(cell, written -> {
                    String text = written.replaceFirst("[.,]0+$", "");
                    if (!text.matches("[0-9]{1,6}")
                            || Integer.parseInt(text) < least
                            || Integer.parseInt(text) > most) {
                        throw new BadInput(heading.word() + ": expected a whole number from " + least + " to " + most
                                + ", not " + BadInput.quote(text));
                    }
                    return Integer.valueOf(text);
                }))
                .orElse(null);
    }
}
