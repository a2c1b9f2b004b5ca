package dev.lineclear.simulator.timetable;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Tiploc;
import dev.lineclear.simulator.timetable.Schedule.Call;
import java.io.IOException;
import java.io.Reader;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a CIF file in one pass, keeping only the schedules that apply on one date. */
final class CifReader {
    private static final Set<String> UNUSED_RECORDS =
            Set.of("HD", "TI", "TA", "TD", "AA", "BX", "TN", "LN", "ZZ", "/!", "  ");
    private static final int MAX_SCHEDULES = 200_000;

    private record Candidate(CifHeader header, long line, Journey journey) {}

    private final String file;
    private final LocalDate date;
    private final Map<String, Candidate> candidates = new LinkedHashMap<>();
    private final Map<String, Tiploc> tiplocs = new HashMap<>();
    private boolean inSchedule;
    private @Nullable Candidate wanted;
    private long strays;
    private long firstStray;

    CifReader(String file, LocalDate date) {
        this.file = file;
        this.date = date;
    }

    Timetable read(Reader in) throws IOException {
        CifLines lines = new CifLines(file, in);
        for (String record = lines.next(); record != null; record = lines.next()) {
            try {
                take(record, lines.number());
            } catch (BadInput e) {
                throw lines.mistake(e.reason());
            }
        }
        checkFinished();
        List<String> warnings = strays == 0
                ? List.of()
                : List.of(file + ": passed over " + strays
                        + " stray records that belong to no schedule, the first at line " + firstStray);
        return new Timetable(date, false, running(), warnings);
    }

    private void take(String record, long line) {
        String type = record.substring(0, 2);
        if (type.equals("BS")) {
            begin(CifHeader.parse(record, date), line);
        } else if (inSchedule && (type.equals("LO") || type.equals("LI") || type.equals("LT") || type.equals("CR"))) {
            if (wanted != null && !type.equals("CR")) {
                wanted.journey().add(call(type, record));
            }
            inSchedule = !type.equals("LT");
        } else if (!UNUSED_RECORDS.contains(type) && strays++ == 0) {
            firstStray = line;
        }
    }

    private void begin(CifHeader header, long line) {
        checkFinished();
        candidates.remove(header.key());
        inSchedule = !header.deletes() && !header.cancels();
        wanted = header.applies() ? new Candidate(header, line, new Journey()) : null;
        if (wanted != null) {
            candidates.put(header.key(), wanted);
        }
        if (candidates.size() > MAX_SCHEDULES) {
            throw new BadInput("there are over " + MAX_SCHEDULES + " schedules for " + date);
        }
    }

    private void checkFinished() {
        if (wanted != null && inSchedule) {
            throw new BadInput(file + ": schedule " + wanted.header().uid() + " at line " + wanted.line()
                    + " has no LT record, so the file may have been cut short");
        }
    }

    private Call call(String type, String record) {
        Tiploc tiploc = tiplocs.computeIfAbsent(record.substring(2, 9).strip(), Tiploc::new);
        if (!type.equals("LI")) {
            int time = time(record.substring(10, 15));
            return new Call(tiploc, time, time, true);
        }
        if (!record.substring(20, 25).isBlank()) {
            int pass = time(record.substring(20, 25));
            return new Call(tiploc, pass, pass, false);
        }
        return new Call(tiploc, time(record.substring(10, 15)), time(record.substring(15, 20)), true);
    }

    private static int time(String text) {
        return TimeOfDay.parse(text.strip());
    }

    private List<Schedule> running() {
        Map<String, Candidate> byTrain = new LinkedHashMap<>();
        candidates
                .values()
                .forEach(candidate -> byTrain.merge(
                        candidate.header().uid(),
                        candidate,
                        (earlier, later) ->
                                later.header().precedence() <= earlier.header().precedence() ? later : earlier));
        List<Schedule> schedules = new ArrayList<>();
        for (Candidate candidate : byTrain.values()) {
            CifHeader header = candidate.header();
            if (!header.cancels() && header.isTrain()) {
                schedules.add(new Schedule(
                        header.uid(),
                        header.headcode(),
                        Stock.of(header.headcode(), null, header.mph()),
                        candidate.journey().calls()));
            }
        }
        return schedules;
    }
}
