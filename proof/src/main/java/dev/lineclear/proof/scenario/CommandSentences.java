package dev.lineclear.proof.scenario;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.proof.scenario.Actions.Action;
import dev.lineclear.runtime.json.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Finds the sentence for a command, by filling each pattern with the command's own words and reading it back. */
final class CommandSentences {
    private static final Pattern OPTIONAL = Pattern.compile(" \\[([^]]*)]");
    private static final Pattern SLOT = Pattern.compile("\\b[A-Z]+\\b(?![0-9])");

    private final Action action;

    private final Layout layout;
    private final Map<String, String> fields = new LinkedHashMap<>();

    private CommandSentences(Action action, Layout layout) {
        this.action = action;
        this.layout = layout;
        collect("", Json.MAPPER.valueToTree(action.command()));
        fields.remove("type");
    }

    static Optional<String> of(Action action, Layout layout) {
        CommandSentences commandSentences = new CommandSentences(action, layout);
        return Actions.PHRASES.forms().stream()
                .flatMap(CommandSentences::variants)
                .sorted(Comparator.comparing(String::length))
                .flatMap(form -> commandSentences.fill(form, List.copyOf(commandSentences.fields.values())).stream())
                .findFirst();
    }

    private void collect(String name, JsonNode json) {
        if (json.isObject()) {
            json.properties().forEach(field -> {
                // In a lineside report, the names of things are keys.
                if (!name.isEmpty() && field.getValue().isValueNode()) {
                    fields.put("key " + field.getKey(), field.getKey());
                }
                collect(field.getKey(), field.getValue());
            });
        } else if (json.isString() || json.isNumber()) {
            fields.put(name, json.asString());
        }
    }

    /** With and without each part in brackets. */
    private static Stream<String> variants(String form) {
        Matcher part = OPTIONAL.matcher(form);
        return !part.find()
                ? Stream.of(form)
                : Stream.of(part.replaceFirst(""), part.replaceFirst(" $1")).flatMap(CommandSentences::variants);
    }

    /** Each word is used once, and a sentence may leave two unsaid, as {@code pulls} does the lever's position. */
    private Optional<String> fill(String form, List<String> unused) {
        Matcher slot = SLOT.matcher(form);
        if (!slot.find()) {
            return unused.size() <= 2 && means(form) ? Optional.of(form) : Optional.empty();
        }
        String before = form.substring(0, slot.start());
        String after = form.substring(slot.end());
        if (slot.group().equals("BOX")) {
            return fill(before + action.box() + after, unused);
        }
        return unused.stream()
                .filter(word -> suits(slot.group(), word))
                .flatMap(word -> {
                    List<String> others = new ArrayList<>(unused);
                    others.remove(word);
                    return fill(before + word + after, others).stream();
                })
                .findFirst();
    }

    private boolean suits(String slot, String word) {
        return switch (slot) {
            case "TRAIN" -> Headcode.isValid(word);
            case "N" -> word.matches("[0-9]+");
            case "SECTION" -> word.equals(fields.get("section"));
            case "WORDS" -> word.equals(fields.get("text")) || word.equals(fields.get("to"));
            default -> word.equals(word.toLowerCase(Locale.ROOT)) && !word.equals(fields.get("section"));
        };
    }

    private boolean means(String sentence) {
        try {
            return Actions.PHRASES
                    .read(sentence.toLowerCase(Locale.ROOT), layout)
                    .equals(Optional.of(action));
        } catch (BadInput misread) {
            return false;
        }
    }
}
