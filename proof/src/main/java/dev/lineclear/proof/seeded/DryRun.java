package dev.lineclear.proof.seeded;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Input;
import dev.lineclear.model.node.Node;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.proof.Simulation;
import dev.lineclear.proof.scenario.Actions.Action;
import dev.lineclear.rules.Signalling;
import java.util.HashMap;
import java.util.Map;

/** Puts a command to the node that would decide it, which changes nothing. */
final class DryRun {
    private final Layout layout;
    private final Simulation railway;
    private final Map<NodeId, Node<?>> nodes = new HashMap<>();

    DryRun(Layout layout, Simulation railway) {
        this.layout = layout;
        this.railway = railway;
        Signalling.nodes(layout).forEach(node -> nodes.put(node.id(), node));
    }

    boolean isWellFormed(Action action) {
        try {
            action.command().check(layout, action.box());
            return true;
        } catch (BadInput notForThisBox) {
            return false;
        }
    }

    /** Whether it would be carried out, and do something. */
    boolean wouldAct(Action action) {
        return isWellFormed(action) && wouldAct(action, false);
    }

    boolean wouldAct(Action action, boolean onEmptyRailway) {
        Node<?> node = nodes.get(action.command().decidedBy(action.box()));
        return node == null || wouldAct(node, action.command(), onEmptyRailway);
    }

    @SuppressWarnings("unchecked") // A node is only ever handed its own states.
    private <S> boolean wouldAct(Node<S> node, Command command, boolean onEmptyRailway) {
        S state = onEmptyRailway ? node.initial() : (S) railway.railway().state(node.id(), Object.class);
        try {
            Decision decision = node.decide(state, new Input.Ordered(railway.now(), command, "signaller"));
            return decision.refusal() == null && !decision.effects().isEmpty();
        } catch (BadInput refused) {
            return false;
        } catch (RuntimeException fault) {
            // Giving the command puts the fault in the scenario, where it can be repeated.
            return true;
        }
    }
}
