package dev.lineclear.simulator.timetable;

import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.Copies;
import dev.lineclear.model.Tiploc;
import dev.lineclear.simulator.internal.stock.StockMoves;
import dev.lineclear.simulator.timetable.Schedule.Call;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The schedules and associations that apply on one date, gathered from a full extract and then its updates. */
final class NationalSchedules {
    private static final int MAX_SCHEDULES = 100_000;
    private static final int MAX_CALLS = 2_000_000;
    private static final int MAX_TIPLOCS = 100_000;
    private static final int MAX_WARNINGS = 100;

    /**
     * What one train has to do with another.
     *
     * @param category with the date indicator after it: NPS if the first forms the second on the same day, JJS if the
     *     second joins it, and VVS if the second is detached from it
     */
    record Association(String uid, String other, String place, Validity validity, String category) {}

    private record Candidate(ScheduleHeader header, CallsBuilder journey) {}

    private final LocalDate date;
    private final Map<String, Candidate> candidates = new LinkedHashMap<>();
    private final Map<String, Association> associations = new LinkedHashMap<>();
    private final Map<String, Tiploc> tiplocs = new HashMap<>();
    private final Map<String, String> names = new HashMap<>();
    private final PlaceNames placeNames = new PlaceNames();
    private final List<String> warnings = new ArrayList<>();
    private int calls;
    private long unlisted;

    NationalSchedules(LocalDate date) {
        this.date = date;
    }

    /** Takes the place of any schedule that it revises. Gives the journey to be filled in, if it applies. */
    @Nullable
    CallsBuilder add(ScheduleHeader header) {
        String key = header.uid() + header.validity().key();
        candidates.remove(key);
        if (!header.validity().covers(date)) {
            return null;
        }
        CallsBuilder journey = new CallsBuilder();
        candidates.put(key, new Candidate(header, journey));
        checkAtMost(candidates.size(), MAX_SCHEDULES, "schedules");
        return journey;
    }

    void add(Association association) {
        String key = association.uid()
                + association.other()
                + association.place()
                + association.validity().key();
        associations.remove(key);
        if (association.validity().covers(date)) {
            associations.put(key, association);
            checkAtMost(associations.size(), MAX_SCHEDULES, "associations");
        }
    }

    void namePlace(String tiploc, String name) {
        placeNames.addFromCapitals(tiploc, name);
    }

    /** A time that is blank is not given. */
    Call call(String place, String arrive, String depart, String pass) {
        Tiploc tiploc = tiplocs.computeIfAbsent(place.strip(), Tiploc::new);
        checkAtMost(tiplocs.size(), MAX_TIPLOCS, "different places");
        checkAtMost(++calls, MAX_CALLS, "timing points");
        if (!pass.isBlank()) {
            int time = TimeOfDay.parse(pass.strip());
            return new Call(tiploc, time, time, false);
        }
        return new Call(
                tiploc,
                TimeOfDay.parse((arrive.isBlank() ? depart : arrive).strip()),
                TimeOfDay.parse((depart.isBlank() ? arrive : depart).strip()),
                true);
    }

    /** A day has a million of these, and few different names. */
    Call booked(Call call, String platform, String line, String path, boolean runsRound) {
        return call.booked(name(platform), name(line.isBlank() ? path : line), runsRound);
    }

    private String name(String text) {
        return names.size() < MAX_TIPLOCS ? names.computeIfAbsent(text.strip(), same -> same) : text.strip();
    }

    private void checkAtMost(int count, int limit, String what) {
        if (count > limit) {
            throw new LimitExceeded(String.format(Locale.ROOT, "there are over %,d %s for %s", limit, what, date));
        }
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    /** A damaged file could have a million of these. */
    void leaveOut(String what, String why) {
        if (warnings.size() < MAX_WARNINGS) {
            warn(what + " is left out: " + why);
        } else {
            unlisted++;
        }
    }

    /** It may have been a revision or a cancellation, which is then not applied. */
    void leaveOutUnread(String uid, String why) {
        leaveOut("schedule " + uid, why + ". Any other schedule of that train still applies");
    }

    Timetable timetable() {
        Map<String, Candidate> byTrain = new LinkedHashMap<>();
        candidates
                .values()
                .forEach(candidate -> byTrain.merge(
                        candidate.header().uid(),
                        candidate,
                        (earlier, later) -> earlier.header()
                                        .validity()
                                        .yieldsTo(later.header().validity())
                                ? later
                                : earlier));
        Map<String, String> forms = new HashMap<>();
        Map<String, StockMoves> moves = new HashMap<>();
        for (Association each : associationsInForce()) {
            switch (each.category()) {
                case "NPS" -> forms.put(each.uid(), each.other());
                case "JJS" ->
                    moves.put(
                            each.other(),
                            moves.getOrDefault(each.other(), StockMoves.NONE).joining(each.uid()));
                case "VVS" ->
                    moves.put(
                            each.uid(),
                            moves.getOrDefault(each.uid(), StockMoves.NONE).detaching(each.other()));
                default -> {
                    // The other train runs on another day.
                }
            }
        }
        List<Schedule> schedules = new ArrayList<>();
        for (Candidate candidate : byTrain.values()) {
            ScheduleHeader header = candidate.header();
            if (!header.validity().cancels() && header.isTrain()) {
                List<Call> journey = candidate.journey().calls();
                String fault = candidate.journey().fault();
                if (fault != null || journey.size() < 2) {
                    leaveOut(
                            "schedule " + header.uid(),
                            requireNonNullElse(fault, "it has fewer than two timing points"));
                } else {
                    schedules.add(new Schedule(
                            header.uid(),
                            header.headcode(),
                            Stock.of(header.headcode(), null, header.mph()),
                            journey,
                            forms.get(header.uid()),
                            header.isAsRequired(),
                            moves.getOrDefault(header.uid(), StockMoves.NONE)));
                }
            }
        }
        if (unlisted > 0) {
            warn(unlisted + " more records are left out");
        }
        return new Timetable(date, false, schedules, warnings, placeNames.all());
    }

    private List<Association> associationsInForce() {
        Map<String, Association> inForce = new LinkedHashMap<>();
        associations
                .values()
                .forEach(each -> inForce.merge(
                        each.uid() + each.other() + each.place(),
                        each,
                        (earlier, later) -> earlier.validity().yieldsTo(later.validity()) ? later : earlier));
        return Copies.minus(
                List.copyOf(inForce.values()), each -> each.validity().cancels());
    }
}
