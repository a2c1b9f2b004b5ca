package dev.lineclear.model.layout.file;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.Speed;
import dev.lineclear.model.Words;
import dev.lineclear.model.internal.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** One YAML mapping, read strictly: a key that is unknown, repeated, missing or ill-formed is a mistake. */
final class Fields {
    private static final int MAX_VALUE_LENGTH = 200;
    private static final double KILOMETRES_PER_MILE = Mileage.METRES_PER_MILE / 1000;

    /** Routes and sections do not depend on what is under these keys. */
    private static final Set<String> MINOR_KEYS = Set.of(
            "format",
            "name",
            "tiploc",
            "places",
            "bells",
            "instructions",
            "platform",
            "platform-names",
            "line-name",
            "drawn",
            "is",
            "tunnel",
            "starts");

    /** Abandons an item whose mistake has been noted. */
    private static final class Unusable extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final Map<String, NodeTuple> values = new LinkedHashMap<>();
    private final MistakeCollector mistakes;
    private final String what;
    private final int line;
    private final boolean minor;

    private Fields(String what, int line, MistakeCollector mistakes, boolean minor) {
        this.what = what;
        this.line = line;
        this.mistakes = mistakes;
        this.minor = minor;
    }

    /** Reads one item. A mistake in it is noted, and the reading goes on with the next. */
    static void read(Node node, String what, List<String> keys, MistakeCollector mistakes, Consumer<Fields> reader) {
        new Fields(what, lineOf(node), mistakes, false).read(node, keys, reader);
    }

    private void read(Node node, List<String> keys, Consumer<Fields> reader) {
        if (!(node instanceof MappingNode mapping)) {
            note("", line, "expected " + what + ", with keys such as '" + keys.get(0) + ":'");
            return;
        }
        mapping.getValue().forEach(tuple -> take(tuple, keys));
        try {
            reader.accept(this);
            return;
        } catch (BadInput e) {
            note("", line, e.reason());
        } catch (Unusable alreadyNoted) {
            // The rest of this item depends on the value that was wrong.
        }
        if (!minor) {
            values.keySet().stream().flatMap(key -> texts(key).stream()).forEach(mistakes::doubt);
        }
    }

    /** A misspelt key is read as what was meant, so that it is not also reported as missing. */
    private void take(NodeTuple tuple, List<String> keys) {
        int keyLine = lineOf(tuple.getKeyNode());
        String key = tuple.getKeyNode() instanceof ScalarNode scalar
                ? scalar.getValue().strip().toLowerCase(Locale.ROOT)
                : "?";
        if (!keys.contains(key)) {
            Optional<String> meant = Spelling.meant(key, keys);
            String cause =
                    what + " has no key " + BadInput.quote(key) + " (choose from " + String.join(", ", keys) + ")";
            if (meant.isPresent()) {
                mistakes.addMinor(keyLine, cause + "; did you mean '" + meant.get() + "'?");
                values.putIfAbsent(meant.get(), tuple);
            } else {
                note("", keyLine, cause);
            }
        } else if (values.put(key, tuple) != null) {
            note(key, keyLine, "'" + key + "' is given twice");
        }
    }

    private void note(String key, int where, String cause) {
        if (minor || MINOR_KEYS.contains(key)) {
            mistakes.addMinor(where, cause);
        } else {
            mistakes.add(where, cause);
        }
    }

    /** To be thrown by a reader that has noted why it cannot go on. */
    static RuntimeException abandoned() {
        return new Unusable();
    }

    private static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }

    int line() {
        return line;
    }

    /** Notes a mistake at a key's line, or at the item's if it has no such key. */
    void fault(String key, String cause) {
        NodeTuple given = values.get(key);
        note(key, given == null ? line : lineOf(given.getKeyNode()), cause);
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    boolean isMapping(String key) {
        return nodes(key).stream().anyMatch(MappingNode.class::isInstance);
    }

    /** A key's plain values, as they were typed. */
    List<String> texts(String key) {
        return nodes(key).stream()
                .flatMap(node -> node instanceof ScalarNode scalar
                        ? Stream.of(scalar.getValue().strip())
                        : Stream.empty())
                .toList();
    }

    <T> T required(String key, Function<String, T> parser) {
        return needed(key, parser).get();
    }

    /** Reads a value now, and abandons the item only when a wrong one is used, so that its other keys are read too. */
    <T> Supplier<T> needed(String key, Function<String, T> parser) {
        if (!has(key)) {
            note("", line, what + " needs '" + key + ":'");
        }
        Optional<T> value = optional(key, parser);
        return () -> value.orElseThrow(Unusable::new);
    }

    <T> Optional<T> optional(String key, Function<String, T> parser) {
        return Optional.ofNullable(values.get(key)).flatMap(tuple -> parse(key, tuple.getValueNode(), parser));
    }

    boolean flag(String key) {
        return optional(key, Fields::yesOrNo).orElse(false);
    }

    static boolean yesOrNo(String text) {
        if (!text.matches("(?i)true|yes|false|no")) {
            throw new BadInput("expected true or false, not " + BadInput.quote(text));
        }
        return text.matches("(?i)true|yes");
    }

    /** From either of two keys. Kilometres an hour are rounded to the nearest mile an hour. */
    Optional<Speed> speed() {
        if (has("mph") && has("kmh")) {
            fault("kmh", "give the speed as 'mph:' or as 'kmh:', but not both");
        }
        return optional("mph", whole(1, Speed.MAX_MPH))
                .or(() -> optional("kmh", whole(2, (int) (Speed.MAX_MPH * KILOMETRES_PER_MILE)))
                        .map(kmh -> (int) Math.round(kmh / KILOMETRES_PER_MILE)))
                .map(Speed::new);
    }

    /** A list of plain values. One value alone counts as a list. */
    <T> List<T> list(String key, Function<String, T> parser) {
        return nodes(key).stream()
                .flatMap(node -> parse(key, node, parser).stream())
                .toList();
    }

    void each(String key, String item, List<String> keys, Consumer<Fields> reader) {
        nodes(key)
                .forEach(node -> new Fields(item, lineOf(node), mistakes, minor || MINOR_KEYS.contains(key))
                        .read(node, keys, reader));
    }

    int count(String key) {
        return nodes(key).size();
    }

    private List<Node> nodes(String key) {
        NodeTuple tuple = values.get(key);
        if (tuple == null) {
            return List.of();
        }
        return tuple.getValueNode() instanceof SequenceNode sequence
                ? sequence.getValue()
                : List.of(tuple.getValueNode());
    }

    private <T> Optional<T> parse(String key, Node node, Function<String, T> parser) {
        try {
            if (!(node instanceof ScalarNode scalar) || scalar.getValue().isBlank()) {
                throw new BadInput("expected one value");
            }
            if (scalar.getValue().length() > MAX_VALUE_LENGTH) {
                throw new BadInput("the value is over the limit of " + MAX_VALUE_LENGTH + " characters");
            }
            mistakes.locate(line, scalar.getValue().strip(), lineOf(node));
            return Optional.of(parser.apply(scalar.getValue().strip()));
        } catch (BadInput e) {
            note(key, lineOf(node), key + ": " + e.reason());
            return Optional.empty();
        }
    }

    /** Ids are the same in any letter case. */
    static <T> Function<String, T> id(Function<String, T> constructor) {
        return text -> constructor.apply(text.toLowerCase(Locale.ROOT));
    }

    static <E extends Enum<E>> Function<String, E> oneOf(Class<E> type) {
        return text -> Words.parse(type, "such thing as", text);
    }

    static Function<String, Integer> whole(int least, int most) {
        return text -> {
            if (!text.matches("[0-9]{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
                throw new BadInput(
                        "expected a whole number from " + least + " to " + most + ", not " + BadInput.quote(text));
            }
            return Integer.parseInt(text);
        };
    }
}
