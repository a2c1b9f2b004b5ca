package dev.lineclear.proof.internal.recovery;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Command;
import dev.lineclear.rules.block.BlockState;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.WorldState;

/** What recovery may see of a railway, and do to it. */
public interface Railway {
    Layout layout();

    WorldState world();

    BlockState block(BoxId box);

    Frame frame(BoxId box);

    RailwayTime now();

    /** Gives a command, unless it would state something false. Says whether it was carried out. */
    boolean give(BoxId box, Command command);

    /** Has a train taken away, so that {@link Recovery#isRemoval} knows the entry. */
    boolean remove(Train train);

    void passSecond();

    /** Whether an invariant has been broken, after which nothing more is done. */
    boolean isBroken();
}
