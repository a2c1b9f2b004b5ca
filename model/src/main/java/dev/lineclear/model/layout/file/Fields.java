package dev.lineclear.model.layout.file;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Speed;
import dev.lineclear.model.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** One YAML mapping, read strictly: a key that is unknown, repeated, missing or ill-formed is a mistake. */
final class Fields {
    private static final int MAX_VALUE_LENGTH = 200;

    /** Abandons an item whose mistake has been noted. */
    private static final class Unusable extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final Map<String, Node> values = new LinkedHashMap<>();
    private final MistakeCollector mistakes;
    private final String what;
    private final int line;

    private Fields(String what, int line, MistakeCollector mistakes) {
        this.what = what;
        this.line = line;
        this.mistakes = mistakes;
    }

    /** Reads one item. A mistake in it is noted, and the reading goes on with the next. */
    static void read(Node node, String what, List<String> keys, MistakeCollector mistakes, Consumer<Fields> reader) {
        if (!(node instanceof MappingNode mapping)) {
            mistakes.add(lineOf(node), "expected " + what + ", with keys such as '" + keys.get(0) + ":'");
            return;
        }
        Fields fields = new Fields(what, lineOf(node), mistakes);
        for (NodeTuple tuple : mapping.getValue()) {
            String key = tuple.getKeyNode() instanceof ScalarNode scalar
                    ? scalar.getValue().strip().toLowerCase(Locale.ROOT)
                    : "?";
            if (!keys.contains(key)) {
                mistakes.add(
                        lineOf(tuple.getKeyNode()),
                        what + " has no key " + BadInput.quote(key) + " (choose from " + String.join(", ", keys) + ")");
            } else if (fields.values.put(key, tuple.getValueNode()) != null) {
                mistakes.add(lineOf(tuple.getKeyNode()), "'" + key + "' is given twice");
            }
        }
        try {
            reader.accept(fields);
        } catch (BadInput e) {
            mistakes.add(fields.line, e.reason());
        } catch (Unusable alreadyNoted) {
            // The rest of this item depends on the value that was wrong.
        }
    }

    private static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }

    int line() {
        return line;
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    <T> T required(String key, Function<String, T> parser) {
        if (!has(key)) {
            mistakes.add(line, what + " needs '" + key + ":'");
        }
        return optional(key, parser).orElseThrow(Unusable::new);
    }

    <T> Optional<T> optional(String key, Function<String, T> parser) {
        return Optional.ofNullable(values.get(key)).flatMap(node -> parse(key, node, parser));
    }

    boolean flag(String key) {
        return optional(key, Fields::yesOrNo).orElse(false);
    }

    private static boolean yesOrNo(String text) {
        if (!text.matches("(?i)true|yes|false|no")) {
            throw new BadInput("expected true or false, not " + BadInput.quote(text));
        }
        return text.matches("(?i)true|yes");
    }

    /** A list of plain values. One value alone counts as a list. */
    <T> List<T> list(String key, Function<String, T> parser) {
        return nodes(key).stream()
                .flatMap(node -> parse(key, node, parser).stream())
                .toList();
    }

    void each(String key, String item, List<String> keys, Consumer<Fields> reader) {
        nodes(key).forEach(node -> read(node, item, keys, mistakes, reader));
    }

    private List<Node> nodes(String key) {
        Node node = values.get(key);
        if (node instanceof SequenceNode sequence) {
            return sequence.getValue();
        }
        return node == null ? List.of() : List.of(node);
    }

    private <T> Optional<T> parse(String key, Node node, Function<String, T> parser) {
        try {
            if (!(node instanceof ScalarNode scalar) || scalar.getValue().isBlank()) {
                throw new BadInput("expected one value");
            }
            if (scalar.getValue().length() > MAX_VALUE_LENGTH) {
                throw new BadInput("the value is over the limit of " + MAX_VALUE_LENGTH + " characters");
            }
            return Optional.of(parser.apply(scalar.getValue().strip()));
        } catch (BadInput e) {
            mistakes.add(lineOf(node), key + ": " + e.reason());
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

    static Speed speed(String mph) {
        return new Speed(whole(1, Speed.MAX_MPH).apply(mph));
    }
}
