package dev.lineclear.gateway.rest;

import dev.lineclear.gateway.internal.names.PlainNames;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.Textual;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.runtime.json.Json;
import dev.lineclear.runtime.service.RegisterQuery;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The alarms that come from entries in the register, and the acknowledgements. Each reading takes up where the last stopped. */
final class EnteredAlarms {
    private static final String ACKNOWLEDGED = "alarm-acknowledged";
    private static final List<String> TYPES = List.of(
            "collision",
            "derailment",
            "signal-passed-at-danger",
            "obstruction-struck",
            "track-circuit-fault",
            "points-fault",
            "signal-fault",
            "welwyn-locked",
            "welwyn-released",
            ACKNOWLEDGED);

    /** These are over as soon as they have happened, so nothing ends their alarms but time. */
    private static final Set<String> PASSING =
            Set.of("collision", "derailment", "signal-passed-at-danger", "obstruction-struck", "flicker");

    private static final int MOST_ACKNOWLEDGEMENTS = 10_000;

    private record Acknowledgement(String by, String at) {}

    private final Layout layout;
    private final PlainNames names;
    private final ServiceClient register;
    private final Map<String, Alarm> bySubject = new LinkedHashMap<>();
    private final Map<String, Acknowledgement> acknowledgements = new LinkedHashMap<>();
    private long position;

    EnteredAlarms(Layout layout, PlainNames names, ServiceClient register) {
        this.layout = layout;
        this.names = names;
        this.register = register;
    }

    /** Throws a {@link Problem} if the register cannot be reached. What was read before still stands. */
    void catchUp(LogRecord.Ref latest) {
        JsonNode entries;
        do {
            RegisterQuery query = new RegisterQuery(
                    null, null, null, null, TYPES, null, null, position(), RegisterQuery.MAX_LIMIT, List.of(latest));
            entries = Json.MAPPER
                    .readTree(register.post(RegisterQuery.PATH, query))
                    .path("entries");
            entries.forEach(this::take);
        } while (entries.size() == RegisterQuery.MAX_LIMIT);
    }

    private synchronized long position() {
        return position;
    }

    synchronized List<Alarm> at(RailwayTime now) {
        String dayAgo = now.plus(-RailwayTime.SECONDS_PER_DAY).text();
        bySubject
                .values()
                .removeIf(
                        alarm -> PASSING.contains(alarm.kind()) && alarm.time().compareTo(dayAgo) < 0);
        return List.copyOf(bySubject.values());
    }

    synchronized Alarm withAcknowledgement(Alarm alarm) {
        Acknowledgement seen = acknowledgements.get(alarm.id());
        return seen == null ? alarm : alarm.acknowledged(seen.by(), seen.at());
    }

    private synchronized void take(JsonNode entry) {
        if (entry.path("position").asLong() <= position) {
            return;
        }
        position = entry.path("position").asLong();
        JsonNode event = entry.path("event");
        String type = entry.path("type").asString();
        String time = entry.path("time").asString();
        if (type.equals(ACKNOWLEDGED)) {
            acknowledgements.putIfAbsent(
                    event.path("alarm").asString(),
                    new Acknowledgement(entry.path("actor").asString(), time));
            if (acknowledgements.size() > MOST_ACKNOWLEDGEMENTS) {
                acknowledgements.remove(acknowledgements.keySet().iterator().next());
            }
            return;
        }
        Place place = placeOf(event);
        String fault = event.path("fault").asString("");
        String kind = fault.equals("flicker") ? fault : type.startsWith("welwyn") ? "welwyn" : type;
        String subject = kind + " " + place.id() + (PASSING.contains(kind) ? " " + time : "");
        if (type.equals("welwyn-released")
                || fault.equals("repaired")
                || !event.path("failed").asBoolean(true)) {
            bySubject.remove(subject);
        } else {
            String train = event.path("train").stringValue(null);
            bySubject.putIfAbsent(
                    subject,
                    Alarm.of(
                            kind,
                            place.id(),
                            time,
                            train,
                            place.name(),
                            place.box(),
                            words(kind, event, place.name())));
        }
    }

    private record Place(Textual id, String name, @Nullable BoxId box) {}

    private Place placeOf(JsonNode event) {
        if (event.has("signal")) {
            SignalId signal = new SignalId(event.path("signal").asString());
            return new Place(signal, names.of(signal), layout.signal(signal).box());
        } else if (event.has("points")) {
            PointsId points = new PointsId(event.path("points").asString());
            return new Place(points, names.of(points), layout.points(points).box());
        } else if (event.has("trackCircuit")) {
            CircuitId circuit = new CircuitId(event.path("trackCircuit").asString());
            return new Place(circuit, names.of(circuit), layout.circuit(circuit).box());
        } else if (event.has("section")) {
            SectionId section = new SectionId(event.path("section").asString());
            return new Place(
                    section, names.of(section), layout.section(section).first().advance());
        }
        TrackId track = new TrackId(event.path("track").asString());
        return new Place(track, names.of(track), names.boxOver(track).orElse(null));
    }

    private static String words(String kind, JsonNode event, String place) {
        String train = event.path("train").asString("");
        return switch (kind) {
            case "collision" ->
                train + " has collided with " + event.path("other").asString() + " on " + place;
            case "derailment" -> train + " is derailed at " + place;
            case "signal-passed-at-danger" -> train + " passed " + place + " at danger";
            case "obstruction-struck" -> train + " has struck an obstruction on " + place;
            case "flicker" -> "the track circuit flickered on " + place;
            case "track-circuit-fault" -> "the track circuit has failed on " + place;
            case "welwyn" -> "a train left " + place + " without being detected";
            default -> place + " has failed";
        };
    }
}
