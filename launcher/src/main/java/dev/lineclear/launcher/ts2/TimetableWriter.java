package dev.lineclear.launcher.ts2;

import dev.lineclear.launcher.ts2.ServiceTimes.Timing;
import dev.lineclear.model.BadInput;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.simulator.timetable.CsvTimetable;
import dev.lineclear.simulator.timetable.TimeOfDay;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Writes a simulation's services as a CSV timetable. */
final class TimetableWriter {
    /** How many headcodes a class has. */
    private static final int HEADCODES = 2600;

    /** No layout has this place, so a train that is timed there runs off the edge. */
    private static final String OUTSIDE = "TS";

    private static final int LEAVING_SECONDS = 120;
    private static final double LEAST_RATE = 0.05;
    private static final double MOST_RATE = 3;

    private final Ts2Services services;
    private final TrackPieces track;
    private final LeftOut leftOut;
    private final Map<String, List<Timing>> journeys = new LinkedHashMap<>();
    private final Map<String, String> headcodes = new HashMap<>();

    TimetableWriter(Ts2Services services, TrackPieces track, ServiceTimes times, LeftOut leftOut) {
        this.services = services;
        this.track = track;
        this.leftOut = leftOut;
        services.all().forEach((code, lines) -> {
            List<Timing> journey = times.of(code, lines);
            if (journey.isEmpty()) {
                leftOut.add("services with no time at any place that has track", code);
            } else {
                journeys.put(code, journey);
            }
        });
        name();
    }

    int trains() {
        return journeys.size();
    }

    /** A code that is a headcode is kept. Any other becomes the nearest that no other service has. */
    private void name() {
        journeys.keySet().stream().filter(Headcode::isValid).forEach(code -> headcodes.put(code, code));
        Set<String> taken = new HashSet<>(headcodes.values());
        for (String code : Copies.minus(List.copyOf(journeys.keySet()), Headcode::isValid)) {
            String plain = code.toUpperCase(Locale.ROOT);
            char trainClass = plain.matches("[0-9][A-Z].*") ? plain.charAt(0) : '2';
            int letter = plain.chars()
                            .filter(each -> each >= 'A' && each <= 'Z')
                            .findFirst()
                            .orElse('Z')
                    - 'A';
            String digits = "00" + plain.replaceFirst("^[0-9](?=[A-Z])", "").replaceAll("[^0-9]", "");
            int nearest = letter * 100 + Integer.parseInt(digits.substring(digits.length() - 2));
            headcodes.put(
                    code,
                    IntStream.range(nearest, nearest + HEADCODES)
                            .mapToObj(number -> String.format(
                                    Locale.ROOT, "%c%c%02d", trainClass, 'A' + number % HEADCODES / 100, number % 100))
                            .filter(taken::add)
                            .findFirst()
                            .orElseThrow(() -> new BadInput(
                                    "there are more class " + trainClass + " services than there are headcodes")));
            leftOut.add("service codes that are not headcodes, which the notes column keeps", code);
        }
    }

    String csv() {
        StringBuilder csv = new StringBuilder(
                "Imported from a TS2 simulation; format " + CsvTimetable.FORMAT
                        + "\nheadcode,tiploc,arrive,depart,pass,metres,mph,forms,notes,platform,line,acceleration,braking,stands,since\n");
        journeys.entrySet().stream()
                .sorted(Comparator.comparing(
                        journey -> Math.floorMod(journey.getValue().get(0).depart(), RailwayTime.SECONDS_PER_DAY)))
                .forEach(journey -> rows(journey.getKey(), journey.getValue())
                        .forEach(row -> csv.append(row).append('\n')));
        return csv.toString();
    }

    /** A service with one place runs off the layout from there, unless it forms another. */
    private List<String> rows(String code, List<Timing> journey) {
        List<String> rows = new ArrayList<>();
        journey.forEach(timing -> rows.add(row(code, timing, rows.isEmpty())));
        Timing last = journey.get(journey.size() - 1);
        if (journey.size() == 1 && services.next(code).isEmpty()) {
            rows.add(headcodes.get(code) + "," + OUTSIDE + ",,," + time(last.depart() + LEAVING_SECONDS));
        } else if (journey.size() == 1 && stands(code).isEmpty()) {
            rows.add(row(code, new Timing(last.line(), last.tiploc(), last.depart(), last.depart()), false));
        }
        return rows;
    }

    /** The TS2 code is cut down to what no spreadsheet would run. */
    private String row(String code, Timing timing, boolean first) {
        boolean stops = timing.line().stops();
        String trackCode = timing.line().trackCode();
        boolean platform = services.isPlatform(timing.line().place(), trackCode);
        Optional<JsonNode> stock = services.stock(code).filter(type -> first);
        Optional<String> stands = stands(code).filter(id -> first);
        return String.join(
                        ",",
                        headcodes.get(code),
                        timing.tiploc().text(),
                        stops ? time(timing.arrive()) : "",
                        stops ? time(timing.depart()) : "",
                        stops ? "" : time(timing.depart()),
                        stock.map(type -> Integer.toString(services.metres(code)))
                                .orElse(""),
                        stock.map(type -> Integer.toString(Ts2Simulation.mph(Ts2Simulation.number(type, "maxSpeed"))))
                                .orElse(""),
                        first ? headcodes.getOrDefault(services.next(code), "") : "",
                        first && !Headcode.isValid(code) ? code.replaceAll("[^\\p{L}\\p{N} ]", "") : "",
                        platform ? trackCode : "",
                        platform ? "" : trackCode,
                        stock.map(type -> rate(type, "stdAccel")).orElse(""),
                        stock.map(type -> rate(type, "stdBraking")).orElse(""),
                        stands.orElse(""),
                        stands.flatMap(id -> services.train(code))
                                .flatMap(train -> Ts2Services.time(train, "appearTime"))
                                .map(TimetableWriter::time)
                                .orElse(""))
                .replaceFirst(",+$", "");
    }

    private Optional<String> stands(String code) {
        return services.train(code)
                .flatMap(train -> track.of(Ts2Simulation.text(train.path("trainHead"), "trackItem")))
                .map(piece -> piece.id);
    }

    private static String time(int seconds) {
        return TimeOfDay.format(Math.floorMod(seconds, RailwayTime.SECONDS_PER_DAY));
    }

    private static String rate(JsonNode stock, String field) {
        double rate = Ts2Simulation.number(stock, field);
        return rate <= 0 ? "" : String.format(Locale.ROOT, "%.2f", Math.max(LEAST_RATE, Math.min(MOST_RATE, rate)));
    }
}
