package dev.lineclear.rules.interlocking;

import static dev.lineclear.rules.AbsoluteBlockRules.ABX_CANCELLING;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_OUT_OF_SECTION;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.command.InterlockingCommand.MovePoints;
import dev.lineclear.model.command.InterlockingCommand.PlaceTrain;
import dev.lineclear.model.command.InterlockingCommand.RemoveTrain;
import dev.lineclear.model.command.InterlockingCommand.ReportLineside;
import dev.lineclear.model.command.InterlockingCommand.WindWelwynRelease;
import dev.lineclear.model.command.InterlockingCommand.WorkSignal;
import dev.lineclear.model.event.BlockEvent.ClearingPointGivenUp;
import dev.lineclear.model.event.BlockEvent.InterlockingAsked;
import dev.lineclear.model.event.BlockEvent.ReleaseWithdrawn;
import dev.lineclear.model.event.BlockEvent.SectionSignalReleased;
import dev.lineclear.model.event.InterlockingEvent.ArrivalProved;
import dev.lineclear.model.event.InterlockingEvent.ReleaseSurrendered;
import dev.lineclear.model.event.InterlockingEvent.RequestDeclined;
import dev.lineclear.model.event.WorldEvent.LinesideReported;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Dispatch;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Input;
import dev.lineclear.model.node.Node;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.model.node.Refusal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** One box's interlocking. */
public final class InterlockingNode implements Node<InterlockingState> {
    private static final Dispatch<Frame, Decision> COMMANDS = new Dispatch<Frame, Decision>()
            .on(WorkSignal.class, SignalLevers::work)
            .on(MovePoints.class, PointsLevers::move)
            .on(WindWelwynRelease.class, WelwynControl::wind)
            .on(PlaceTrain.class, Placing::place)
            .on(RemoveTrain.class, Placing::remove)
            .on(ReportLineside.class, (frame, lineside) -> Indications.reported(frame, lineside.report()));

    private static final Dispatch<Frame, Decision> NEWS = new Dispatch<Frame, Decision>()
            .on(LinesideReported.class, (frame, lineside) -> Indications.reported(frame, lineside.report()))
            .on(InterlockingAsked.class, InterlockingNode::answer)
            .on(ClearingPointGivenUp.class, ClearingPoints::givenUp)
            .on(SectionSignalReleased.class, SectionSignals::released)
            .on(ReleaseWithdrawn.class, SectionSignals::withdrawn);

    /** Signals come first, so that nothing is freed under one that is off, and routes last, once all have seen them. */
    private static final List<Function<Frame, List<Effect>>> CONSEQUENCES = List.of(
            SignalLevers::consequences,
            SectionSignals::consequences,
            ClearingPoints::consequences,
            RouteRelease::consequences);

    private final Layout layout;
    private final BoxId box;

    public InterlockingNode(Layout layout, BoxId box) {
        this.layout = layout;
        this.box = box;
    }

    @Override
    public NodeId id() {
        return NodeId.interlocking(box);
    }

    @Override
    public Set<NodeId> wiredTo() {
        return Set.of(NodeId.block(box), NodeId.WORLD);
    }

    @Override
    public InterlockingState initial() {
        return InterlockingState.INITIAL;
    }

    @Override
    public Decision decide(InterlockingState state, Input input) {
        Frame frame = new Frame(layout, box, state, input.now());
        if (input instanceof Input.Ordered ordered) {
            return COMMANDS.apply(
                    frame, ordered.command(), Decision.refused(null, "an interlocking has no such control"));
        }
        if (input instanceof Input.News news) {
            return NEWS.apply(frame, news.event(), Decision.NOTHING);
        }
        return Decision.done(timers(frame)
                .filter(timer -> !input.now().isBefore(timer.due()))
                .map(Timer::effect)
                .toList());
    }

    private static Decision answer(Frame frame, InterlockingAsked asked) {
        Decision decision = switch (asked.question()) {
            case LOCK_CLEARING_POINT ->
                ClearingPoints.canLock(frame, asked.section()).then(ClearingPoints.lock(frame, asked));
            case PROVE_ARRIVAL ->
                ClearingPoints.hasArrived(frame, asked.section())
                        .then(frame.tellBox(new ArrivalProved(asked.section(), asked.movement()), AB_OUT_OF_SECTION));
            case SURRENDER_RELEASE ->
                SectionSignals.canSurrender(frame, asked)
                        .then(frame.tellBox(new ReleaseSurrendered(asked.section(), asked.movement()), ABX_CANCELLING));
        };
        Refusal refusal = decision.refusal();
        return refusal == null
                ? decision
                : Decision.done(frame.tellBox(new RequestDeclined(asked.section(), asked.movement(), refusal)));
    }

    @Override
    public InterlockingState evolve(InterlockingState state, Event event) {
        return InterlockingHistory.evolve(state, event);
    }

    @Override
    public List<Effect> consequences(InterlockingState state, RailwayTime now) {
        Frame frame = new Frame(layout, box, state, now);
        for (Function<Frame, List<Effect>> rule : CONSEQUENCES) {
            List<Effect> effects = rule.apply(frame);
            if (!effects.isEmpty()) {
                return effects;
            }
        }
        return List.of();
    }

    @Override
    public Optional<RailwayTime> nextDue(InterlockingState state) {
        return timers(new Frame(layout, box, state, RailwayTime.START))
                .map(Timer::due)
                .min(Comparator.naturalOrder());
    }

    private static Stream<Timer> timers(Frame frame) {
        return Stream.of(Indications.timers(frame), RouteRelease.timers(frame), WelwynControl.timers(frame))
                .flatMap(timers -> timers);
    }
}
