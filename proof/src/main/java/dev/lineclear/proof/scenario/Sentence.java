package dev.lineclear.proof.scenario;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.Words;
import dev.lineclear.model.layout.Circuit;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.node.NodeId;
import java.util.Locale;
import java.util.regex.Matcher;

/** A line that has matched a pattern. Each name in it is looked up in the layout as it is read. */
record Sentence(Matcher match, Layout layout) {
    private static final int MAX_NUMBER = 100_000;

    String word(String name) {
        return match.group(name);
    }

    boolean has(String name) {
        return match.group(name) != null;
    }

    boolean says(String words) {
        return match.group().contains(words);
    }

    BoxId box() {
        return box("BOX");
    }

    BoxId box(String name) {
        return layout.box(new BoxId(word(name))).id();
    }

    NodeId node(String name) {
        NodeId node = word(name).equals(NodeId.WORLD.box().text()) ? NodeId.WORLD : new NodeId(word(name));
        if (!node.equals(NodeId.WORLD)
                && (node.kind() == NodeId.Kind.SIMULATOR
                        || layout.boxes().stream().noneMatch(box -> box.id().equals(node.box())))) {
            throw new BadInput("there is no node " + node);
        }
        return node;
    }

    Section section() {
        return layout.section(new SectionId(word("SECTION")));
    }

    Signal signal() {
        return layout.signal(new SignalId(word("SIGNAL")));
    }

    Points points() {
        return layout.points(new PointsId(word("POINTS")));
    }

    Circuit circuit() {
        return layout.circuit(new CircuitId(word("CIRCUIT")));
    }

    Headcode train() {
        return new Headcode(word("TRAIN"));
    }

    <E extends Enum<E>> E choice(String name, Class<E> type) {
        return Words.parse(type, name.toLowerCase(Locale.ROOT), word(name));
    }

    int number() {
        return number("N");
    }

    int number(String name) {
        if (!word(name).matches("[0-9]{1,6}") || Integer.parseInt(word(name)) > MAX_NUMBER) {
            throw new BadInput("expected a whole number up to " + MAX_NUMBER + ", not " + BadInput.quote(word(name)));
        }
        return Integer.parseInt(word(name));
    }
}
