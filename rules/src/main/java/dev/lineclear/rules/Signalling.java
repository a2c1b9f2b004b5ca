package dev.lineclear.rules;

import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Node;
import dev.lineclear.rules.block.BlockNode;
import dev.lineclear.rules.interlocking.InterlockingNode;
import java.util.ArrayList;
import java.util.List;

/** Builds the nodes that signal a railway. Every host gets them from here. */
public final class Signalling {
    private Signalling() {}

    public static List<Node<?>> nodes(Layout layout) {
        List<Node<?>> nodes = new ArrayList<>();
        for (Box box : layout.boxes()) {
            nodes.add(new BlockNode(layout, box.id()));
            nodes.add(new InterlockingNode(layout, box.id()));
        }
        return nodes;
    }
}
