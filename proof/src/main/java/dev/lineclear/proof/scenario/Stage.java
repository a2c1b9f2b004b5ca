package dev.lineclear.proof.scenario;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.LogRecord.Answer;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.proof.Simulation;
import dev.lineclear.rules.block.BlockState;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.simulator.SimulatorSettings;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.timetable.Timetable;
import dev.lineclear.simulator.world.WorldState;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** The railway that one scenario is played on, with everything that has been entered so far. */
final class Stage {
    private static final String ACTOR = "signaller";
    private static final int MAX_WAIT_SECONDS = 4 * 3600;

    private final Layout layout;
    private final Set<BoxId> automatic = new HashSet<>();
    private final List<Entry> entries = new ArrayList<>();
    private final Simulation simulation;

    Stage(Layout layout) {
        this.layout = layout;
        DayPlan plan = DayPlan.of(layout, Timetable.empty(SimulatorSettings.USUAL_DATE));
        simulation = new Simulation(plan, plan.opening(), automatic::contains, 0, record -> {
            if (record instanceof Entry entry) {
                entries.add(entry);
            }
        });
    }

    Layout layout() {
        return layout;
    }

    List<Entry> entries() {
        return entries;
    }

    WorldState world() {
        return simulation.world();
    }

    BlockState block(BoxId box) {
        return simulation.railway().state(NodeId.block(box), BlockState.class);
    }

    InterlockingState interlocking(BoxId box) {
        return simulation.railway().state(NodeId.interlocking(box), InterlockingState.class);
    }

    Frame frame(BoxId box) {
        return new Frame(layout, box, interlocking(box), simulation.now());
    }

    /** Gives all the commands before any of their messages arrive. */
    List<Answer> give(List<Actions.Action> actions) {
        List<Supplier<Answer>> answers = actions.stream()
                .map(action -> simulation.railway().send(action.box(), action.command(), ACTOR))
                .toList();
        simulation.railway().settle();
        simulation.letSignallerWork();
        return answers.stream().map(Supplier::get).toList();
    }

    void leaveToAutomatic(BoxId box) {
        automatic.add(box);
        simulation.letSignallerWork();
    }

    void pass(int seconds) {
        for (int i = 0; i < seconds; i++) {
            simulation.step();
        }
    }

    /** Lets time pass until the check finds nothing wrong. Returns what is still wrong after a very long wait. */
    Optional<String> waitFor(Check check) {
        for (int waited = 0; waited < MAX_WAIT_SECONDS && check.wrong(this).isPresent(); waited++) {
            simulation.step();
        }
        return check.wrong(this).map(wrong -> "after " + MAX_WAIT_SECONDS / 3600 + " hours, " + wrong);
    }
}
