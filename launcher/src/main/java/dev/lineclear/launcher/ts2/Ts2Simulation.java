package dev.lineclear.launcher.ts2;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Speed;
import dev.lineclear.model.internal.Characters;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A TS2 simulation file, with its track items checked to join up. */
final class Ts2Simulation {
    private static final int MAX_TOKENS = 1_000_000;
    private static final int MAX_NESTING = 32;
    private static final int MAX_ITEMS = 20_000;
    private static final int LONGEST_NAME = 20;
    private static final JsonMapper READER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxTokenCount(MAX_TOKENS)
                            .maxNestingDepth(MAX_NESTING)
                            .build())
                    .build())
            .build();

    /** Anything in TS2's drawing. */
    record Item(String id, JsonNode json) {
        String type() {
            return text("__type__");
        }

        boolean isLine() {
            return type().equals("LineItem") || type().equals("InvisibleLinkItem");
        }

        boolean isPoints() {
            return type().equals("PointsItem");
        }

        boolean isBuffer() {
            return type().equals("SignalItem") && text("signalType").equals("BUFFER");
        }

        boolean isSignal() {
            return type().equals("SignalItem") && !isBuffer();
        }

        String text(String field) {
            return Ts2Simulation.text(json, field);
        }

        double number(String field) {
            return Ts2Simulation.number(json, field);
        }

        /** The fields that name its neighbours: behind it, ahead of it, and along the reverse leg. */
        List<String> links() {
            return isPoints()
                    ? List.of("previousTiId", "nextTiId", "reverseTiId")
                    : isLine() || type().equals("SignalItem") ? List.of("previousTiId", "nextTiId") : List.of();
        }

        String previous() {
            return text("previousTiId");
        }

        String next() {
            return text("nextTiId");
        }
    }

    final JsonNode json;
    private final Map<String, Item> items = new LinkedHashMap<>();

    Ts2Simulation(String text) {
        try {
            json = READER.readTree(text);
        } catch (JacksonException e) {
            throw new BadInput(
                    (e.getLocation() == null ? "" : "line " + e.getLocation().getLineNr() + ": ")
                            + "this cannot be read as JSON: "
                            + e.getOriginalMessage()
                                    .replaceAll("(?s)(, from|: enable `|: maybe a|  \\(start marker).*", ""),
                    e);
        }
        if (!json.path("trackItems").isObject()) {
            throw new BadInput("this is not a TS2 simulation, which is a JSON object with \"trackItems\"");
        }
        if (json.path("trackItems").size() > MAX_ITEMS) {
            throw new BadInput("a simulation may have up to " + MAX_ITEMS + " track items");
        }
        json.path("trackItems")
                .properties()
                .forEach(item -> items.put(item.getKey(), new Item(item.getKey(), item.getValue())));
        items.values().forEach(this::checkLinks);
    }

    private void checkLinks(Item item) {
        for (String link : item.links()) {
            Item other = items.get(item.text(link));
            if (other == null
                    || other.equals(item)
                    || (!other.type().equals("EndItem")
                            && other.links().stream()
                                    .noneMatch(back -> other.text(back).equals(item.id())))) {
                throw new BadInput("track item " + BadInput.quote(item.id()) + " has " + BadInput.quote(item.text(link))
                        + " as its " + link + ", which " + (other == null ? "is not there" : "does not join it"));
            }
        }
        if (item.links().stream().map(item::text).distinct().count()
                < item.links().size()) {
            throw new BadInput("track item " + BadInput.quote(item.id()) + " joins the same item twice");
        }
    }

    Collection<Item> items() {
        return items.values();
    }

    Optional<Item> find(String id) {
        return Optional.ofNullable(items.get(id));
    }

    Item item(String id) {
        return find(id).orElseThrow(() -> new BadInput("there is no track item " + BadInput.quote(id)));
    }

    static String text(JsonNode json, String field) {
        JsonNode value = json.path(field);
        return value.isString() || value.isNumber() ? value.asString() : "";
    }

    /** The name of a platform, a line or a signal, cut down to what a layout takes and no spreadsheet would run. */
    static String name(String text) {
        return Characters.start(text.replaceAll("[^\\p{L}\\p{N} _./-]", "").replaceFirst("^[ -]+", ""), LONGEST_NAME)
                .strip();
    }

    static double number(JsonNode json, String field) {
        JsonNode value = json.path(field);
        if (value.isString() && value.asString().matches("-?[0-9]{1,9}(\\.[0-9]{1,20})?")) {
            return Double.parseDouble(value.asString());
        }
        return value.isNumber() ? value.numberValue().doubleValue() : 0;
    }

    static int mph(double metresPerSecond) {
        return (int)
                Math.max(1, Math.min(Speed.MAX_MPH, Math.round(metresPerSecond / Speed.METRES_PER_SECOND_PER_MPH)));
    }
}
