package dev.lineclear.simulator.world;

import dev.lineclear.model.Aspect;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.command.LinesideReport;
import dev.lineclear.model.command.RadioMessage;
import dev.lineclear.model.event.BlockEvent.Telephoned;
import dev.lineclear.model.event.WorldEvent;
import dev.lineclear.model.event.WorldEvent.LinesideReported;
import dev.lineclear.model.event.WorldEvent.RadioSent;
import dev.lineclear.model.internal.exercise.Exercise;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.simulator.internal.exercise.ExerciseProgress;
import dev.lineclear.simulator.internal.ways.Itineraries;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.plan.Reach;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The world while one input is being worked through: its state so far, and what there is to report. */
final class WorldUpdate {
    private final DayPlan plan;
    private final Itineraries itineraries;
    private final RailwayTime now;
    private final Set<NodeId> silent;
    private final List<Effect> effects = new ArrayList<>();
    private final @Nullable Exercise exercise;
    private WorldState state;

    WorldUpdate(
            DayPlan plan,
            Itineraries itineraries,
            WorldState state,
            RailwayTime now,
            Set<NodeId> silent,
            @Nullable Exercise exercise) {
        this.exercise = exercise;
        this.plan = plan;
        this.itineraries = itineraries;
        this.state = state;
        this.now = now;
        this.silent = silent;
    }

    /** One that starts from the same state, and whose changes and reports are its own. */
    WorldUpdate trial() {
        return new WorldUpdate(plan, itineraries, state, now, silent, exercise);
    }

    DayPlan plan() {
        return plan;
    }

    /** The exercise, until it has ended. */
    Optional<Exercise> exercise() {
        return exercise == null || state.exercise().stage() == ExerciseProgress.Stage.ENDED
                ? Optional.empty()
                : Optional.of(exercise);
    }

    Itineraries itineraries() {
        return itineraries;
    }

    Layout layout() {
        return plan.layout();
    }

    Reach reach(Heading heading) {
        return plan.road().at(heading);
    }

    /** Where a train goes next as the points lie. */
    @Nullable
    Reach beyond(Reach reach) {
        return reach.beyond(points -> state.blades(points).lie());
    }

    /** Whether the points lie for a route. */
    boolean liesFor(Route route) {
        for (Map.Entry<PointsId, Lie> points : route.points().entrySet()) {
            if (state.blades(points.getKey()).lie() != points.getValue()) {
                return false;
            }
        }
        return true;
    }

    TrackGraph graph() {
        return plan.layout().graph();
    }

    RailwayTime now() {
        return now;
    }

    WorldState state() {
        return state;
    }

    void change(WorldState next) {
        state = next;
    }

    /** An aspect lapses while its interlocking is silent, though it still admits a driver who has already seen it. */
    boolean showsOff(Signal signal, boolean alreadySeen) {
        return seen(signal, alreadySeen) != null;
    }

    /** What a driver sees, if the signal shows off. */
    @Nullable
    Aspect seen(Signal signal, boolean alreadySeen) {
        WorldState.Shown shown = state.signals().get(signal.id());
        return shown != null && (alreadySeen || !isSilent(signal.box())) ? shown.aspect() : null;
    }

    boolean isAnySilent() {
        return !silent.isEmpty();
    }

    boolean isSilent(BoxId box) {
        return !silent.isEmpty() && silent.contains(NodeId.interlocking(box));
    }

    void radio(RadioMessage message) {
        effects.add(Effect.send(
                NodeId.interlocking(layout().signal(message.signal()).box()), new RadioSent(message)));
    }

    void log(WorldEvent event) {
        effects.add(Effect.log(event));
    }

    void report(BoxId box, LinesideReport report) {
        tell(box, new LinesideReported(report));
    }

    void tell(BoxId box, Event event) {
        effects.add(Effect.send(NodeId.interlocking(box), event));
    }

    void ring(BoxId box, Telephoned call) {
        effects.add(Effect.send(NodeId.block(box), call));
    }

    List<Effect> effects() {
        return effects;
    }
}
