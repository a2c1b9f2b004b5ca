package dev.lineclear.model.node;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Textual;
import dev.lineclear.model.Words;
import org.jspecify.annotations.Nullable;

/** One state machine with its own log: a box's block working, its interlocking, or the simulated world. */
public record NodeId(BoxId box, Kind kind) implements Textual {
    public static final NodeId WORLD = new NodeId(new BoxId("world"), Kind.SIMULATOR);

    public enum Kind {
        BLOCK,
        INTERLOCKING,
        SIMULATOR
    }

    public NodeId(String text) {
        this(
                new BoxId(text.substring(0, slash(text))),
                Words.parse(Kind.class, "kind of node", text.substring(slash(text) + 1)));
    }

    public static NodeId block(BoxId box) {
        return new NodeId(box, Kind.BLOCK);
    }

    public static NodeId interlocking(BoxId box) {
        return new NodeId(box, Kind.INTERLOCKING);
    }

    private static int slash(String text) {
        int slash = text.indexOf('/');
        if (slash < 0) {
            throw new BadInput(BadInput.quote(text) + " is not a node: expected a name like a/block");
        }
        return slash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NodeId node && kind == node.kind && box.equals(node.box);
    }

    @Override
    public int hashCode() {
        return 2 * box.hashCode() + (kind == Kind.BLOCK ? 0 : 1);
    }

    @Override
    public String text() {
        return box + "/" + Words.of(kind);
    }

    @Override
    public String toString() {
        return text();
    }
}
