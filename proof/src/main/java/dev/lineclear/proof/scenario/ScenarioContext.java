package dev.lineclear.proof.scenario;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.LogRecord.Answer;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.proof.Simulation;
import dev.lineclear.proof.internal.judge.Judge;
import dev.lineclear.proof.safety.Violation;
import dev.lineclear.rules.block.BlockState;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.runtime.memory.MemoryRailway;
import dev.lineclear.simulator.SimulatorSettings;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.timetable.Timetable;
import dev.lineclear.simulator.world.WorldState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The railway that one scenario is played on. The invariants are checked after every command and every second. */
final class ScenarioContext {
    private static final String ACTOR = "signaller";
    private static final int MAX_WAIT_SECONDS = 8 * 3600;

    private final Layout layout;
    private final Set<BoxId> automatic = new HashSet<>();
    private final List<Entry> entries = new ArrayList<>();
    private final Map<NodeId, List<LogRecord>> logs = new HashMap<>();
    private final DayPlan plan;
    private final Simulation simulation;
    private final Judge judge;
    private Optional<Violation> violation = Optional.empty();

    ScenarioContext(Layout layout, Consumer<LogRecord> reader) {
        this.layout = layout;
        judge = new Judge(layout);
        plan = DayPlan.of(layout, Timetable.empty(SimulatorSettings.USUAL_DATE));
        simulation = new Simulation(plan, plan.opening(), automatic::contains, 0, record -> {
            logs.computeIfAbsent(record.node(), node -> new ArrayList<>()).add(record);
            if (record instanceof Entry entry) {
                entries.add(entry);
            }
            reader.accept(record);
            judge.read(record, this::world);
        });
    }

    void allowAccidents() {
        judge.allowAccidents();
    }

    DayPlan plan() {
        return plan;
    }

    Simulation simulation() {
        return simulation;
    }

    Layout layout() {
        return layout;
    }

    List<Entry> entries() {
        return entries;
    }

    Optional<Violation> violation() {
        return violation;
    }

    MemoryRailway railway() {
        return simulation.railway();
    }

    WorldState world() {
        return simulation.world();
    }

    BlockState block(BoxId box) {
        return railway().state(NodeId.block(box), BlockState.class);
    }

    InterlockingState interlocking(BoxId box) {
        return railway().state(NodeId.interlocking(box), InterlockingState.class);
    }

    Frame frame(BoxId box) {
        return new Frame(layout, box, interlocking(box), simulation.now());
    }

    /** Gives all the commands before any of their messages arrive. One that is held up has no answer. */
    List<Optional<Answer>> give(List<Actions.Action> actions) {
        List<Supplier<Optional<Answer>>> answers = actions.stream()
                .map(action -> railway().send(action.box(), action.command(), ACTOR))
                .toList();
        railway().settle();
        watch();
        simulation.letSignallerWork();
        watch();
        return answers.stream().map(Supplier::get).toList();
    }

    void leaveToAutomatic(BoxId box) {
        automatic.add(box);
        simulation.handedOver(box);
        give(List.of());
    }

    void mend() {
        railway().mend(node -> logs.getOrDefault(node, List.of())).stream()
                .findFirst()
                .ifPresent(node -> violation = violation.or(() -> Optional.of(new Violation(
                        Violation.Invariant.REPLAY_GIVES_THE_LIVE_STATE, node + " has come back changed"))));
        give(List.of());
    }

    void pass(int seconds) {
        for (int i = 0; i < seconds && violation.isEmpty(); i++) {
            simulation.step();
            watch();
        }
    }

    /** The automatic signaller looks up only if there is news or if it is {@code due} to, which saves most of the cost. */
    void passSecond(boolean due) {
        int before = entries.size();
        railway().advanceTo(simulation.now().plus(1));
        if (due || entries.size() > before) {
            simulation.letSignallerWork();
        }
        watch();
    }

    private void watch() {
        violation = violation.or(() -> judge.check(world(), railway().isQuiet()));
    }

    /** Lets time pass until the check finds nothing wrong. Returns what is still wrong after a very long wait. */
    Optional<String> waitFor(Check check) {
        for (int waited = 0;
                waited < MAX_WAIT_SECONDS
                        && violation.isEmpty()
                        && check.wrong(this).isPresent();
                waited++) {
            pass(1);
        }
        return check.wrong(this).map(wrong -> "after " + MAX_WAIT_SECONDS / 3600 + " hours, " + wrong);
    }
}
