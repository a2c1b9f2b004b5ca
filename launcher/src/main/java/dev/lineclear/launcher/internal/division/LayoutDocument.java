package dev.lineclear.launcher.internal.division;

import static java.util.stream.Collectors.joining;

import dev.lineclear.model.TextFile;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.resolver.Resolver;

/** A layout's YAML, to be edited in place, so that whatever is not touched stays as it was written. It must have been read as a layout first. */
final class LayoutDocument {
    private static final Resolver RESOLVER = new Resolver();

    /** One item of a list, such as a track. */
    static final class Item {
        private final MappingNode node;

        private Item(MappingNode node) {
            this.node = node;
        }

        Item() {
            this(new MappingNode(Tag.MAP, new ArrayList<>(), FlowStyle.FLOW));
        }

        Item copy() {
            return new Item(new MappingNode(
                    Tag.MAP,
                    new ArrayList<>(node.getValue().stream()
                            .map(field -> new NodeTuple(copyOf(field.getKeyNode()), copyOf(field.getValueNode())))
                            .toList()),
                    FlowStyle.FLOW));
        }

        /** As the layout reader takes it. */
        String id() {
            return ((ScalarNode) get("id").orElseThrow()).getValue().strip().toLowerCase(Locale.ROOT);
        }

        Item set(String key, Object value) {
            return put(key, plain(value.toString()));
        }

        Item setQuoted(String key, String text) {
            return put(key, new ScalarNode(Tag.STR, text, null, null, ScalarStyle.DOUBLE_QUOTED));
        }

        Item setList(String key, List<String> values) {
            return put(
                    key,
                    new SequenceNode(
                            Tag.SEQ,
                            values.stream().<Node>map(LayoutDocument::plain).toList(),
                            FlowStyle.FLOW));
        }

        void remove(String key) {
            int index = indexOf(key);
            if (index >= 0) {
                node.getValue().remove(index);
            }
        }

        private Optional<Node> get(String key) {
            int index = indexOf(key);
            return index < 0
                    ? Optional.empty()
                    : Optional.of(node.getValue().get(index).getValueNode());
        }

        private Item put(String key, Node value) {
            int index = indexOf(key);
            if (index < 0) {
                node.getValue().add(new NodeTuple(plain(key), value));
            } else {
                node.getValue().set(index, new NodeTuple(plain(key), value));
            }
            return this;
        }

        private int indexOf(String key) {
            return node.getValue().stream()
                    .map(field -> ((ScalarNode) field.getKeyNode()).getValue())
                    .toList()
                    .indexOf(key);
        }
    }

    private final String heading;
    private final Item root;

    LayoutDocument(String yaml) {
        heading = yaml.lines()
                .takeWhile(line -> line.startsWith("#"))
                .map(line -> line + "\n")
                .collect(joining());
        LoaderOptions limits = new LoaderOptions();
        limits.setCodePointLimit(TextFile.MAX_BYTES);
        root = new Item((MappingNode) new Yaml(limits).compose(new StringReader(yaml)));
    }

    List<Item> list(String key) {
        return root.get(key).stream()
                .flatMap(list -> ((SequenceNode) list).getValue().stream())
                .map(item -> new Item((MappingNode) item))
                .toList();
    }

    void replace(String key, List<Item> items) {
        if (!items.isEmpty()) {
            root.put(
                    key,
                    new SequenceNode(
                            Tag.SEQ, items.stream().<Node>map(item -> item.node).toList(), FlowStyle.BLOCK));
        }
    }

    String text() {
        DumperOptions style = new DumperOptions();
        style.setSplitLines(false);
        style.setIndicatorIndent(2);
        style.setIndentWithIndicator(true);
        StringWriter text = new StringWriter();
        new Yaml(style).serialize(root.node, text);
        return heading + text;
    }

    /** With the tag that a reader would give it, so that none is written. */
    private static ScalarNode plain(String text) {
        return new ScalarNode(RESOLVER.resolve(NodeId.scalar, text, true), text, null, null, ScalarStyle.PLAIN);
    }

    /** A node that was used twice would be written as an alias. */
    private static Node copyOf(Node node) {
        if (node instanceof SequenceNode list) {
            return new SequenceNode(
                    Tag.SEQ,
                    list.getValue().stream().map(LayoutDocument::copyOf).toList(),
                    FlowStyle.FLOW);
        }
        ScalarNode scalar = (ScalarNode) node;
        return new ScalarNode(scalar.getTag(), scalar.getValue(), null, null, scalar.getScalarStyle());
    }
}
