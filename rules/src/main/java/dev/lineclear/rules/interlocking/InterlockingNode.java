package dev.lineclear.rules.interlocking;

import static dev.lineclear.rules.InterlockingRules.IL_SLOT;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.command.InterlockingCommand.CancelDescription;
import dev.lineclear.model.command.InterlockingCommand.Collar;
import dev.lineclear.model.command.InterlockingCommand.Interpose;
import dev.lineclear.model.command.InterlockingCommand.MovePoints;
import dev.lineclear.model.command.InterlockingCommand.PlaceTrain;
import dev.lineclear.model.command.InterlockingCommand.Radio;
import dev.lineclear.model.command.InterlockingCommand.RemoveTrain;
import dev.lineclear.model.command.InterlockingCommand.ReportLineside;
import dev.lineclear.model.command.InterlockingCommand.SetRoute;
import dev.lineclear.model.command.InterlockingCommand.WindWelwynRelease;
import dev.lineclear.model.command.InterlockingCommand.WorkAutomatically;
import dev.lineclear.model.command.InterlockingCommand.WorkGroundFrame;
import dev.lineclear.model.command.InterlockingCommand.WorkSignal;
import dev.lineclear.model.command.InterlockingCommand.WorkSlot;
import dev.lineclear.model.command.RadioMessage;
import dev.lineclear.model.event.BlockEvent.ClearingPointGivenUp;
import dev.lineclear.model.event.BlockEvent.InterlockingAsked;
import dev.lineclear.model.event.BlockEvent.Redescribed;
import dev.lineclear.model.event.BlockEvent.ReleaseWithdrawn;
import dev.lineclear.model.event.BlockEvent.SectionSignalReleased;
import dev.lineclear.model.event.BlockEvent.TrainEntering;
import dev.lineclear.model.event.BlockEvent.TrainExpected;
import dev.lineclear.model.event.InterlockingEvent.ArrivalProved;
import dev.lineclear.model.event.InterlockingEvent.FringeChanged;
import dev.lineclear.model.event.InterlockingEvent.ReleaseSurrendered;
import dev.lineclear.model.event.InterlockingEvent.RequestDeclined;
import dev.lineclear.model.event.InterlockingEvent.SlotGiven;
import dev.lineclear.model.event.InterlockingEvent.SlotUsed;
import dev.lineclear.model.event.WorldEvent.BoxSilent;
import dev.lineclear.model.event.WorldEvent.LinesideReported;
import dev.lineclear.model.event.WorldEvent.RadioSent;
import dev.lineclear.model.event.WorldEvent.TrainInPlace;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Dispatch;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Input;
import dev.lineclear.model.node.Node;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.model.node.Refusal;
import dev.lineclear.rules.internal.Citations;
import dev.lineclear.rules.internal.Procedures;
import dev.lineclear.rules.internal.gate.Collars;
import dev.lineclear.rules.procedure.Reminders;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The state machine for one box's interlocking, which locks routes, points and signals. */
public final class InterlockingNode implements Node<InterlockingState> {
    private static final Dispatch<Frame, Decision> COMMANDS = new Dispatch<Frame, Decision>()
            .on(WorkSignal.class, SignalLevers::work)
            .on(WorkAutomatically.class, SignalLevers::workAutomatically)
            .on(SetRoute.class, RouteSetting::set)
            .on(MovePoints.class, PointsLevers::move)
            .on(WorkGroundFrame.class, PointsLevers::workGroundFrame)
            .on(Collar.class, Collars::work)
            .on(WorkSlot.class, Slots::work)
            .on(Interpose.class, Describer::interpose)
            .on(CancelDescription.class, Describer::cancel)
            .on(
                    Radio.class,
                    (frame, radio) -> Authorities.heard(
                            frame,
                            new RadioMessage(radio.train(), radio.says(), radio.signal(), radio.trainId()),
                            false))
            .on(WindWelwynRelease.class, WelwynControl::wind)
            .on(PlaceTrain.class, Placing::place)
            .on(RemoveTrain.class, Placing::remove);

    private static final Dispatch<Frame, Decision> NEWS = new Dispatch<Frame, Decision>()
            .on(LinesideReported.class, (frame, lineside) -> Indications.reported(frame, lineside.report(), null))
            .on(TrainInPlace.class, (frame, placed) -> Decision.done(Effect.log(placed)))
            .on(RadioSent.class, (frame, radio) -> Authorities.heard(frame, radio.message(), true))
            .on(InterlockingAsked.class, InterlockingNode::answer)
            .on(TrainExpected.class, ClearingPoints::expected)
            .on(
                    TrainEntering.class,
                    (frame, entering) -> ClearingPoints.expected(frame, entering)
                            .after(List.of(Effect.log(entering)))
                            .followedBy(Procedures.ALL.onTrainEntering(frame, entering)))
            .on(Redescribed.class, ClearingPoints::redescribed)
            .on(ClearingPointGivenUp.class, ClearingPoints::givenUp)
            .on(SectionSignalReleased.class, SectionSignals::released)
            .on(ReleaseWithdrawn.class, SectionSignals::withdrawn)
            .on(SlotGiven.class, SectionSignals::released)
            .on(BoxSilent.class, (frame, news) -> Decision.done(Effect.log(news, IL_SLOT)))
            .on(SlotUsed.class, Slots::used)
            .on(
                    FringeChanged.class,
                    (frame, fringe) -> Decision.done(TrackSequence.seenByNextBox(frame, fringe))
                            .after(List.of(Effect.log(fringe))))
            .on(ReleaseSurrendered.class, Slots::surrendered)
            .on(RequestDeclined.class, (frame, declined) -> Decision.refused(declined.refusal()));

    /** Restricting comes first, then freeing, and permitting last, so that nothing is allowed on a state half changed. */
    private static final List<Function<Frame, List<Effect>>> CONSEQUENCES = List.of(
            Aspects::replacements,
            Procedures.ALL::consequences,
            Authorities::consequences,
            SectionSignals::consequences,
            ClearingPoints::consequences,
            RouteRelease::consequences,
            Overlaps::consequences,
            Slots::consequences,
            StartingRoutes::consequences,
            RouteSetting::consequences,
            Aspects::clearances);

    private final Layout layout;
    private final BoxId box;
    private final BiFunction<Reminders, Event, Reminders> procedures;

    public InterlockingNode(Layout layout, BoxId box) {
        this.layout = layout;
        this.box = box;
        procedures = Procedures.ALL.historyAt(box);
    }

    @Override
    public NodeId id() {
        return NodeId.interlocking(box);
    }

    @Override
    public Set<NodeId> wiredTo() {
        Set<NodeId> wired = new LinkedHashSet<>(List.of(NodeId.block(box), NodeId.WORLD));
        layout.neighbours(box).forEach(other -> wired.add(NodeId.interlocking(other)));
        return wired;
    }

    @Override
    public InterlockingState initial() {
        return InterlockingState.INITIAL;
    }

    @Override
    public Decision decide(InterlockingState state, Input input) {
        Frame frame = new Frame(layout, box, state, input.now());
        if (input instanceof Input.Ordered ordered) {
            Command command = ordered.command();
            if (command instanceof ReportLineside lineside) {
                return Indications.reportedFromOutside(frame, lineside.report(), ordered.wallMillis());
            }
            return Procedures.ALL
                    .allowCommand(frame, command)
                    .then(() -> COMMANDS.handles(command)
                            ? COMMANDS.apply(frame, command, Decision.NOTHING)
                            : Procedures.ALL.decide(frame, command));
        }
        if (input instanceof Input.News news) {
            return NEWS.handles(news.event())
                    ? NEWS.apply(frame, news.event(), Decision.NOTHING)
                    : Procedures.ALL.hear(frame, news.event());
        }
        List<Effect> effects = new ArrayList<>();
        for (Timer timer : timers(frame)) {
            if (!input.now().isBefore(timer.due())) {
                effects.addAll(Indications.onTimer(frame, timer, ((Input.Tick) input).wallMillis()));
            }
        }
        return Decision.done(effects);
    }

    /** A slot's holder is asked by the interlocking that gave it, and everything else by the box's own block working. */
    private static Decision answer(Frame frame, InterlockingAsked asked) {
        Section section = frame.layout().section(asked.section());
        Citations rules = Citations.of(section);
        NodeId asker =
                section.needsSlot() ? NodeId.interlocking(section.across(frame.box())) : NodeId.block(frame.box());
        Decision decision = switch (asked.question()) {
            case LOCK_CLEARING_POINT ->
                ClearingPoints.canLock(frame, asked.section())
                        .then(() -> Decision.done(ClearingPoints.lock(frame, asked)));
            case PROVE_ARRIVAL ->
                ClearingPoints.hasArrived(frame, asked.section())
                        .then(Effect.send(
                                asker, new ArrivalProved(asked.section(), asked.movement()), rules.arrival()));
            case SURRENDER_RELEASE, RECLAIM_RELEASE ->
                SectionSignals.canSurrender(frame, asked)
                        .then(Effect.send(
                                asker, new ReleaseSurrendered(asked.section(), asked.movement()), rules.cancel()));
        };
        Refusal refusal = decision.refusal();
        return refusal == null
                ? decision
                : Decision.done(Effect.send(asker, new RequestDeclined(asked.section(), asked.movement(), refusal)));
    }

    @Override
    public InterlockingState evolve(InterlockingState state, Event event) {
        return InterlockingEvolution.evolve(state, event, procedures);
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
        Frame frame = new Frame(layout, box, state, RailwayTime.START);
        return StartingRoutes.consequences(frame).isEmpty() ? earliest(timers(frame)) : Optional.of(RailwayTime.START);
    }

    @Override
    public Optional<RailwayTime> nextDueByRailwayTime(InterlockingState state) {
        Frame frame = new Frame(layout, box, state, RailwayTime.START);
        return earliest(Copies.minus(timers(frame), timer -> Indications.wallMillisOf(frame, timer) != null));
    }

    private static Optional<RailwayTime> earliest(List<Timer> timers) {
        RailwayTime first = null;
        for (Timer timer : timers) {
            first = first == null ? timer.due() : first.earliest(timer.due());
        }
        return Optional.ofNullable(first);
    }

    private static List<Timer> timers(Frame frame) {
        List<Timer> timers = new ArrayList<>();
        Indications.timers(frame, timers);
        RouteRelease.timers(frame, timers);
        Overlaps.timers(frame, timers);
        ClearingPoints.timers(frame, timers);
        WelwynControl.timers(frame, timers);
        if (!frame.reminders().isEmpty()) {
            Procedures.ALL.timers(frame).forEach(timers::add);
        }
        return timers;
    }
}
