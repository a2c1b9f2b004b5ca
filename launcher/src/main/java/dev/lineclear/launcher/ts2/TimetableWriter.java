package dev.lineclear.launcher.ts2;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.command.InterlockingCommand.PlaceTrain;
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
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Writes a simulation's services as a CSV timetable. */
final class TimetableWriter {
    private static final int LEAST_METRES = 5;
    private static final int HALF_A_DAY = 12 * 3600;

    /** How many headcodes a class has. */
    private static final int HEADCODES = 2600;

    private record Timing(Tiploc tiploc, int arrive, int depart, boolean stops) {}

    private final Ts2Simulation simulation;
    private final LeftOut leftOut;
    private final Map<String, List<Timing>> journeys = new LinkedHashMap<>();
    private final Map<String, String> headcodes = new HashMap<>();

    TimetableWriter(Ts2Simulation simulation, Map<String, Tiploc> tiplocs, LeftOut leftOut) {
        this.simulation = simulation;
        this.leftOut = leftOut;
        simulation.json.path("services").properties().forEach(service -> {
            List<Timing> journey = journey(service.getValue(), tiplocs);
            if (journey.size() < 2) {
                leftOut.add("services without two times in order on the layout", service.getKey());
            } else {
                journeys.put(service.getKey(), journey);
            }
        });
        name();
    }

    int trains() {
        return journeys.size();
    }

    private List<Timing> journey(JsonNode service, Map<String, Tiploc> tiplocs) {
        List<Timing> journey = new ArrayList<>();
        for (JsonNode line : service.path("lines")) {
            Tiploc tiploc = tiplocs.get(Ts2Simulation.text(line, "placeCode"));
            List<Integer> times = Stream.of("scheduledArrivalTime", "scheduledDepartureTime")
                    .map(field -> Ts2Simulation.text(line, field))
                    .filter(time -> time.matches("([01][0-9]|2[0-3])(:[0-5][0-9]){2}"))
                    .map(TimeOfDay::parse)
                    .toList();
            if (!Ts2Simulation.text(line, "trackCode").isEmpty()) {
                leftOut.add("booked platforms and lines, which the signaller chooses", "");
            }
            if (tiploc == null || times.isEmpty()) {
                leftOut.add(
                        "places in a service that have no time, or no track", Ts2Simulation.text(line, "placeCode"));
                continue;
            }
            Timing timing = new Timing(
                    tiploc,
                    times.get(0),
                    times.get(times.size() - 1),
                    line.path("mustStop").asBoolean(false));
            if (!follows(timing.depart(), timing.arrive())
                    || (!journey.isEmpty()
                            && !follows(
                                    timing.arrive(),
                                    journey.get(journey.size() - 1).depart()))) {
                leftOut.add("times that are earlier than the one before", Ts2Simulation.text(service, "serviceCode"));
            } else {
                journey.add(timing);
            }
        }
        return journey;
    }

    private static boolean follows(int time, int earlier) {
        return Math.floorMod(time - earlier, RailwayTime.SECONDS_PER_DAY) <= HALF_A_DAY;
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
        StringBuilder csv = new StringBuilder("Imported from a TS2 simulation; format " + CsvTimetable.FORMAT
                + "\nheadcode,tiploc,arrive,depart,pass,metres,mph,forms,notes\n");
        journeys.entrySet().stream()
                .sorted(Comparator.comparing(
                        journey -> journey.getValue().get(0).depart()))
                .forEach(journey -> {
                    String code = journey.getKey();
                    String about = about(code);
                    for (Timing timing : journey.getValue()) {
                        csv.append(String.join(
                                        ",",
                                        headcodes.get(code),
                                        timing.tiploc().text(),
                                        timing.stops() ? TimeOfDay.format(timing.arrive()) : "",
                                        timing.stops() ? TimeOfDay.format(timing.depart()) : "",
                                        timing.stops() ? "" : TimeOfDay.format(timing.depart()),
                                        about))
                                .append('\n');
                        about = ",,,";
                    }
                });
        return csv.toString();
    }

    /** Its length, speed, next working and TS2 code. The last is cut down to what no spreadsheet would run. */
    private String about(String code) {
        JsonNode service = simulation.json.path("services").path(code);
        JsonNode stock = simulation.json.path("trainTypes").path(Ts2Simulation.text(service, "plannedTrainType"));
        String forms = service.path("postActions")
                .valueStream()
                .filter(action -> Ts2Simulation.text(action, "actionCode").equals("SET_SERVICE"))
                .map(action -> headcodes.getOrDefault(Ts2Simulation.text(action, "actionParam"), ""))
                .findFirst()
                .orElse("");
        return String.join(
                ",",
                stock.isObject()
                        ? Long.toString(Math.max(
                                LEAST_METRES,
                                Math.min(
                                        PlaceTrain.MAX_LENGTH_METRES,
                                        Math.round(Ts2Simulation.number(stock, "length")))))
                        : "",
                stock.isObject() ? Integer.toString(Ts2Simulation.mph(Ts2Simulation.number(stock, "maxSpeed"))) : "",
                forms,
                Headcode.isValid(code) ? "" : code.replaceAll("[^\\p{L}\\p{N} ]", ""));
    }
}
