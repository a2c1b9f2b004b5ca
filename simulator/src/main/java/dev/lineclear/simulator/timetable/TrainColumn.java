package dev.lineclear.simulator.timetable;

import static dev.lineclear.simulator.timetable.CsvHeading.ARRIVE;
import static dev.lineclear.simulator.timetable.CsvHeading.DEPART;
import static dev.lineclear.simulator.timetable.CsvHeading.PASS;
import static dev.lineclear.simulator.timetable.CsvHeading.TIME;
import static dev.lineclear.simulator.timetable.CsvHeading.TIPLOC;

import dev.lineclear.model.BadInput;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One train's cells in a table of stations. It may run down the table or up it, and its times show which. */
final class TrainColumn {
    private record Cell(CsvCell station, CsvCell name, CsvHeading heading, CsvCell value) {}

    private final CsvCell headcode;
    private final CsvFindings findings;
    private final TypedTimes times;
    private final CsvEntry particulars = new CsvEntry();
    private final List<Cell> cells = new ArrayList<>();

    TrainColumn(CsvCell headcode, CsvFindings findings, TypedTimes times) {
        this.headcode = headcode;
        this.findings = findings;
        this.times = times;
    }

    void describe(CsvHeading heading, CsvCell value) {
        if (!particulars.put(heading, value) && heading != CsvHeading.NOTES) {
            findings.mistake(value, "this train already has a row for " + heading.word());
        }
    }

    /** The station is empty for a row, such as a platform, that is above them all. */
    void add(CsvCell station, CsvCell name, CsvHeading heading, CsvCell value) {
        cells.add(new Cell(station, name, heading, value));
    }

    void giveTo(CsvTrains trains) {
        List<CsvEntry> calls = calls();
        if (calls.isEmpty()) {
            findings.warn(headcode, BadInput.quote(headcode.text()) + " has no times, so it is not run");
            return;
        }
        if (runsUp(calls)) {
            Collections.reverse(calls);
            calls.forEach(this::turnRound);
            if (calls.size() == 2) {
                findings.warnOnce(
                        "upwards",
                        headcode,
                        BadInput.quote(headcode.text())
                                + " is read up the table, because the lower of its two times is the earlier; so are any others like it");
            }
        }
        cells.stream()
                .filter(cell -> cell.station().isEmpty())
                .forEach(cell -> calls.get(0).put(cell.heading(), cell.value()));
        CsvTrains.Train train = trains.start(headcode, particulars);
        train.mention(particulars);
        calls.forEach(train::call);
        train.finish("");
    }

    /** From the top of the table down. */
    private List<CsvEntry> calls() {
        List<CsvEntry> calls = new ArrayList<>();
        for (Cell cell : cells) {
            if (calls.isEmpty() || !calls.get(calls.size() - 1).get(TIPLOC).equals(cell.station())) {
                calls.add(new CsvEntry());
            }
            CsvEntry call = calls.get(calls.size() - 1);
            call.put(TIPLOC, cell.station());
            call.put(CsvHeading.NAME, cell.name());
            if (call.put(cell.heading(), cell.value())) {
                continue;
            }
            // Two rows of a station, with no word to tell them apart, are its arrival and its departure.
            if (cell.heading() == TIME && !call.has(ARRIVE) && call.put(DEPART, cell.value())) {
                call.swap(TIME, ARRIVE);
            } else {
                findings.mistake(
                        cell.value(),
                        "this train already has "
                                + BadInput.quote(cell.heading().word()) + " at "
                                + BadInput.quote(cell.station().text()));
            }
        }
        calls.removeIf(call -> !call.hasTime());
        return calls;
    }

    /** It goes by most of its times, so that one wrong time is reported and does not turn the train round. */
    private boolean runsUp(List<CsvEntry> calls) {
        List<Integer> seconds = calls.stream()
                .flatMap(call -> Stream.of(DEPART, PASS, TIME, ARRIVE)
                        .flatMap(heading -> seconds(call, heading).stream())
                        .limit(1))
                .toList();
        int upwards = 0;
        for (int i = 1; i < seconds.size(); i++) {
            upwards += CallsBuilder.isEarlier(seconds.get(i), seconds.get(i - 1)) ? 1 : 0;
            upwards -= CallsBuilder.isEarlier(seconds.get(i - 1), seconds.get(i)) ? 1 : 0;
        }
        return upwards > 0;
    }

    /** Going up, a train meets a station's lower row first, whatever that is marked for the trains that go down. */
    private void turnRound(CsvEntry call) {
        Optional<Integer> arrives = seconds(call, ARRIVE);
        Optional<Integer> departs = seconds(call, DEPART);
        if (arrives.isPresent()
                && departs.isPresent()
                && call.get(ARRIVE).line() < call.get(DEPART).line()
                && CallsBuilder.isEarlier(departs.get(), arrives.get())) {
            call.swap(ARRIVE, DEPART);
        }
    }

    private Optional<Integer> seconds(CsvEntry call, CsvHeading heading) {
        return call.has(heading) && !TypedTimes.saysPass(call.get(heading))
                ? times.read(call.get(heading)).map(TypedTimes.Time::seconds)
                : Optional.empty();
    }
}
