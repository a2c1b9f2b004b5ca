package dev.lineclear.rules.tokenless;

import static dev.lineclear.rules.TokenlessRules.TS5_ARRIVED;
import static dev.lineclear.rules.TokenlessRules.TS5_NOT_ACCEPTED;
import static dev.lineclear.rules.TokenlessRules.TS5_NOT_PROCEEDING;
import static dev.lineclear.rules.TokenlessRules.TS5_OFFER;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.BlockCommand;
import dev.lineclear.model.command.BlockCommand.Acceptance;
import dev.lineclear.model.command.BlockCommand.Cancel;
import dev.lineclear.model.command.BlockCommand.GiveReason;
import dev.lineclear.model.command.BlockCommand.Offer;
import dev.lineclear.model.command.BlockCommand.SendArrived;
import dev.lineclear.model.command.BlockCommand.TurnSwitch;
import dev.lineclear.model.event.BlockEvent.Accepted;
import dev.lineclear.model.event.BlockEvent.Cancelled;
import dev.lineclear.model.event.BlockEvent.IndicatorNormal;
import dev.lineclear.model.event.BlockEvent.InterlockingAnswered;
import dev.lineclear.model.event.BlockEvent.InterlockingAsked;
import dev.lineclear.model.event.BlockEvent.NotAccepted;
import dev.lineclear.model.event.BlockEvent.Offered;
import dev.lineclear.model.event.BlockEvent.Question;
import dev.lineclear.model.event.BlockEvent.ReasonGiven;
import dev.lineclear.model.event.BlockEvent.SwitchTurned;
import dev.lineclear.model.event.BlockEvent.TrainArrived;
import dev.lineclear.model.event.BlockEvent.TrainEntering;
import dev.lineclear.model.event.InterlockingEvent.SignalPassed;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.event.MovementEvent;
import dev.lineclear.model.event.ProcedureEvent.SectionRestored;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Dispatch;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Input;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.block.MethodOfWorking;
import dev.lineclear.rules.tokenless.Indicator.Shows;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Decides one box's tokenless block commands and messages. */
public final class TokenlessBlock implements MethodOfWorking<TokenlessState> {
    private static final Dispatch<SingleLineEnd, Decision> CONTROLS = new Dispatch<SingleLineEnd, Decision>()
            .on(TurnSwitch.class, (end, turn) -> Receiving.turnSwitch(end, turn.position()))
            .on(Offer.class, Sending::offer)
            .on(GiveReason.class, Receiving::giveReason)
            .on(SendArrived.class, Receiving::trainArrived)
            .on(Cancel.class, Sending::cancel);

    private static final Dispatch<SingleLineEnd, Decision> NEWS = new Dispatch<SingleLineEnd, Decision>()
            .on(Offered.class, Receiving::offered)
            .on(NotAccepted.class, Sending::notAccepted)
            .on(ReasonGiven.class, (end, reason) -> Decision.done(Effect.log(reason, TS5_NOT_ACCEPTED)))
            .on(SignalPassed.class, Sending::signalPassed)
            .on(TrainEntering.class, Receiving::entering)
            .on(Cancelled.class, Receiving::cancelled)
            .on(IndicatorNormal.class, (end, normal) -> Decision.done(Effect.log(normal, TS5_NOT_PROCEEDING)))
            .on(TrainArrived.class, (end, arrived) -> Decision.done(Effect.log(arrived, TS5_ARRIVED)));

    private final Layout layout;
    private final BoxId box;
    private final Dispatch<Indicator, Indicator> history;

    public TokenlessBlock(Layout layout, BoxId box) {
        this.layout = layout;
        this.box = box;
        Predicate<MovementEvent> ours = event -> box.equals(event.movement().from());
        history = new Dispatch<Indicator, Indicator>()
                .on(SwitchTurned.class, (indicator, event) -> indicator.switched(event.position()))
                .on(Offered.class, (indicator, event) -> ours.test(event) ? indicator.offering(true) : indicator)
                .on(NotAccepted.class, (indicator, event) -> ours.test(event) ? indicator.offering(false) : indicator)
                .on(
                        ReasonGiven.class,
                        (indicator, event) -> ours.test(event) ? indicator.because(event.text()) : indicator)
                .on(Accepted.class, (indicator, event) -> indicator.showing(Shows.TRAIN_ACCEPTED, event.movement()))
                .on(
                        TrainEntering.class,
                        (indicator, event) -> indicator.showing(Shows.TRAIN_IN_SECTION, event.movement()))
                .on(Cancelled.class, (indicator, event) -> indicator.cancel())
                .on(IndicatorNormal.class, (indicator, event) -> indicator.showing(Shows.NORMAL, event.movement()))
                .on(TrainArrived.class, (indicator, event) -> indicator.showing(Shows.NORMAL, event.movement()))
                .on(InterlockingAsked.class, (indicator, event) -> indicator.asking(event.question()))
                .on(InterlockingAnswered.class, (indicator, event) -> indicator.asking(null));
    }

    @Override
    public Decision decide(TokenlessState state, Command command) {
        SingleLineEnd end = end(state, ((BlockCommand.OnSection) command).section());
        return CONTROLS.apply(
                end,
                command,
                Decision.refused(
                        TS5_OFFER,
                        end.id()
                                + " is tokenless block, which is worked with acceptance-switch, offer, train-arrived and cancel"));
    }

    @Override
    public Decision hear(TokenlessState state, Input.News news) {
        MovementEvent about = (MovementEvent) news.event();
        SingleLineEnd end = end(state, about.section());
        Question asking = end.indicator().asking();
        if (about instanceof SectionRestored restored) {
            return Receiving.restored(end, restored);
        }
        // The section may have been agreed clear while this was on its way.
        if ((about instanceof SignalPassed || about instanceof TrainEntering) && !end.concerns(about.movement())) {
            return Decision.NOTHING;
        }
        if (about instanceof Accepted accepted) {
            return Sending.accepted(end, accepted, news.overdue());
        }
        if (news.from().kind() == NodeId.Kind.INTERLOCKING && !(about instanceof SignalPassed) && asking != null) {
            return end.answered(asking, about, () -> agreed(end, asking, about.movement(), news.overdue()));
        }
        return NEWS.apply(end, about, Decision.NOTHING);
    }

    private static Decision agreed(SingleLineEnd end, Question question, Movement train, boolean overdue) {
        if (overdue) {
            return Decision.expired(
                    question == Question.LOCK_CLEARING_POINT
                            ? List.of(Receiving.giveUpClearingPoint(end, train))
                            : List.of());
        }
        return switch (question) {
            case LOCK_CLEARING_POINT -> Receiving.clearingPointLocked(end, train);
            case PROVE_ARRIVAL -> Receiving.arrivalProved(end);
            case SURRENDER_RELEASE, RECLAIM_RELEASE -> Sending.releaseSurrendered(end, train);
        };
    }

    @Override
    public TokenlessState evolve(TokenlessState state, Event event) {
        SectionId section = ((MovementEvent) event).section();
        Indicator indicator = state.indicator(section);
        return new TokenlessState(Copies.with(state.indicators(), section, history.apply(indicator, event, indicator)));
    }

    private SingleLineEnd end(TokenlessState state, SectionId section) {
        return new SingleLineEnd(box, layout.section(section), state.indicator(section));
    }

    /** An acceptance switch does not stay at accept. */
    @Override
    public Optional<Command> whenClosed(TokenlessState state, SectionId section) {
        return state.indicator(section).acceptance() == Acceptance.ACCEPT
                ? Optional.of(new TurnSwitch(section, Acceptance.NORMAL))
                : Optional.empty();
    }
}
