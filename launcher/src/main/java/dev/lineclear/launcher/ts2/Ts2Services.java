package dev.lineclear.launcher.ts2;

import static java.util.Objects.requireNonNull;

import dev.lineclear.launcher.internal.importing.LeftOut;
import dev.lineclear.launcher.internal.importing.Piece;
import dev.lineclear.model.command.InterlockingCommand.PlaceTrain;
import dev.lineclear.simulator.plan.Stands;
import dev.lineclear.simulator.timetable.TimeOfDay;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A simulation's services, with the train that works each and where that train appears. */
final class Ts2Services {
    private static final int LEAST_METRES = 5;

    /** A place in a service. Its times are seconds of the day, and it may have none. */
    record Line(String place, String trackCode, boolean stops, List<Integer> times) {}

    private final Ts2Simulation simulation;
    private final Map<String, List<Line>> lines = new LinkedHashMap<>();
    private final Map<String, JsonNode> trains = new HashMap<>();
    private final Map<String, String> types = new HashMap<>();
    private final Set<List<String>> platforms = new HashSet<>();

    Ts2Services(Ts2Simulation simulation, LeftOut leftOut) {
        this.simulation = simulation;
        simulation.json.path("services").properties().forEach(service -> {
            lines.put(
                    service.getKey(),
                    service.getValue()
                            .path("lines")
                            .valueStream()
                            .map(Ts2Services::line)
                            .toList());
            service.getValue().path("postActions").forEach(action -> {
                if (Set.of("SPLIT", "JOIN").contains(Ts2Simulation.text(action, "actionCode"))) {
                    leftOut.add("splits and joins, which do not name the other service", service.getKey());
                }
            });
        });
        simulation.json.path("trains").forEach(train -> {
            String code = Ts2Simulation.text(train, "serviceCode");
            if (!lines.containsKey(code) || trains.putIfAbsent(code, train) != null) {
                leftOut.add("trains that have no service of their own", code);
                return;
            }
            // It works each service that follows, whatever was planned for that.
            String type = Ts2Simulation.text(train, "trainTypeCode");
            for (String next = code; lines.containsKey(next) && types.putIfAbsent(next, type) == null; ) {
                next = next(next);
            }
        });
        simulation.items().stream()
                .filter(item -> item.type().equals("PlatformItem"))
                .forEach(item ->
                        platforms.add(List.of(item.text("placeCode"), Ts2Simulation.name(item.text("trackCode")))));
        lines.values().stream()
                .flatMap(List::stream)
                .filter(Line::stops)
                .forEach(stop -> platforms.add(List.of(stop.place(), stop.trackCode())));
    }

    private static Line line(JsonNode line) {
        return new Line(
                Ts2Simulation.text(line, "placeCode"),
                Ts2Simulation.name(Ts2Simulation.text(line, "trackCode")),
                line.path("mustStop").asBoolean(false),
                Stream.of("scheduledArrivalTime", "scheduledDepartureTime")
                        .flatMap(field -> time(line, field).stream())
                        .toList());
    }

    static Optional<Integer> time(JsonNode json, String field) {
        return Optional.of(Ts2Simulation.text(json, field))
                .filter(time -> time.matches("([01]?[0-9]|2[0-3])(:[0-5][0-9]){2}"))
                .map(TimeOfDay::parse);
    }

    /** By the service's code. */
    Map<String, List<Line>> all() {
        return lines;
    }

    /** TS2 has one code for both. It is a platform's if one is drawn there, or if trains stop. */
    boolean isPlatform(String place, String trackCode) {
        return platforms.contains(List.of(place, trackCode));
    }

    /** The code of the service that its train works next, if any. */
    String next(String code) {
        return simulation
                .json
                .path("services")
                .path(code)
                .path("postActions")
                .valueStream()
                .filter(action -> Ts2Simulation.text(action, "actionCode").equals("SET_SERVICE"))
                .map(action -> Ts2Simulation.text(action, "actionParam"))
                .findFirst()
                .orElse("");
    }

    /** The train that appears with this service. */
    Optional<JsonNode> train(String code) {
        return Optional.ofNullable(trains.get(code));
    }

    Optional<JsonNode> stock(String code) {
        return Stream.of(
                        types.getOrDefault(code, ""),
                        Ts2Simulation.text(simulation.json.path("services").path(code), "plannedTrainType"))
                .map(simulation.json.path("trainTypes")::path)
                .filter(JsonNode::isObject)
                .findFirst();
    }

    int metres(String code) {
        return stock(code)
                .map(type -> (int) Math.max(
                        LEAST_METRES,
                        Math.min(PlaceTrain.MAX_LENGTH_METRES, Math.round(Ts2Simulation.number(type, "length")))))
                .orElse(PlaceTrain.USUAL_LENGTH_METRES);
    }

    int longestMetres() {
        return lines.keySet().stream().mapToInt(this::metres).max().orElse(PlaceTrain.USUAL_LENGTH_METRES);
    }

    /** TS2 lets a train start, end or turn with its tail beyond the platform. Ours must fit, with its driver short of the signal. */
    void makeRoomInPlatforms(TrackPieces track, LeftOut leftOut) {
        Map<List<String>, Integer> longest = new HashMap<>();
        lines.forEach((code, places) -> Stream.of(0, places.size() - 1)
                .filter(end -> !places.isEmpty() && places.get(end).stops())
                .map(places::get)
                .forEach(end -> longest.merge(List.of(end.place(), end.trackCode()), metres(code), Math::max)));
        track.pieces.stream()
                .filter(piece -> longest.containsKey(List.of(piece.place, piece.trackCode)))
                .collect(Collectors.groupingBy(
                        piece -> List.of(piece.place, piece.trackCode), LinkedHashMap::new, Collectors.toList()))
                .forEach((platform, pieces) -> {
                    Piece main = Collections.max(pieces, Comparator.comparingDouble(piece -> piece.metres));
                    double lacking =
                            requireNonNull(longest.get(platform)) + Stands.SHORT_METRES - Math.round(main.metres);
                    if (lacking > 0) {
                        main.lengthen(main.to, lacking);
                        leftOut.add(
                                "the lengths of platforms too short for their trains, which are made longer",
                                String.join(" ", platform));
                    }
                });
    }
}
