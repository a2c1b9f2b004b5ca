package dev.lineclear.proof.scenario;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.event.WorldEvent.Collided;
import dev.lineclear.model.event.WorldEvent.Derailed;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.LogRecord.Answer;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.proof.Simulation;
import dev.lineclear.proof.safety.AlarmWatch;
import dev.lineclear.proof.safety.Ground;
import dev.lineclear.proof.safety.GroundInvariants;
import dev.lineclear.proof.safety.LogInvariants;
import dev.lineclear.proof.safety.Violation;
import dev.lineclear.rules.block.BlockState;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.runtime.memory.MemoryRailway;
import dev.lineclear.simulator.SimulatorSettings;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.timetable.Timetable;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.Trouble;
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
import java.util.stream.Stream;

/** The railway that one scenario is played on. The invariants are checked after every command and every second. */
final class Stage {
    private static final String ACTOR = "signaller";
    private static final int MAX_WAIT_SECONDS = 8 * 3600;

    private final Layout layout;
    private final Set<BoxId> automatic = new HashSet<>();
    private final List<Entry> entries = new ArrayList<>();
    private final Map<NodeId, List<LogRecord>> logs = new HashMap<>();
    private LogInvariants logInvariants = LogInvariants.START;
    private final Simulation simulation;
    private final AlarmWatch alarms;
    private boolean accidentsAllowed;
    private Optional<Violation> violation = Optional.empty();

    Stage(Layout layout, Consumer<Entry> reader) {
        this.layout = layout;
        alarms = new AlarmWatch(layout);
        DayPlan plan = DayPlan.of(layout, Timetable.empty(SimulatorSettings.USUAL_DATE));
        simulation = new Simulation(plan, plan.opening(), automatic::contains, 0, record -> {
            logs.computeIfAbsent(record.node(), node -> new ArrayList<>()).add(record);
            if (record instanceof Entry entry) {
                entries.add(entry);
                reader.accept(entry);
                alarms.read(entry);
                violation = violation.or(() -> isAllowedAccident(entry.event())
                        ? Optional.empty()
                        : logInvariants.check(entry.node(), entry.event()));
                logInvariants = logInvariants.after(entry.node(), entry.event());
            }
        });
    }

    /** From now on, a wreck is no fault of the signalling if a train in it was moving without authority. */
    void allowAccidents() {
        accidentsAllowed = true;
    }

    private boolean isAllowedAccident(Event event) {
        Stream<Headcode> involved = event instanceof Collided collision
                ? Stream.of(collision.train(), collision.other())
                : event instanceof Derailed derailment ? Stream.of(derailment.train()) : Stream.empty();
        return accidentsAllowed
                && involved.anyMatch(train -> world().train(train)
                        .filter(found -> found.wrecked()
                                || found.condition().has(Trouble.WITHOUT_AUTHORITY)
                                || found.condition().has(Trouble.DRIVERLESS))
                        .isPresent());
    }

    private boolean hasWreck() {
        return world().trains().stream().anyMatch(Train::wrecked);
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

    private void watch() {
        violation = violation
                .or(() -> accidentsAllowed && hasWreck()
                        ? Optional.empty()
                        : GroundInvariants.check(Ground.of(layout, world())))
                .or(() -> railway().isQuiet() ? alarms.check(world()) : Optional.empty());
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
