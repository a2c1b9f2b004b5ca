package dev.lineclear.rules.absolute;

import static dev.lineclear.rules.AbsoluteBlockRules.AB_INSTRUMENT;

import dev.lineclear.model.BellCode;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.BlockCommand;
import dev.lineclear.model.command.BlockCommand.Accept;
import dev.lineclear.model.command.BlockCommand.Cancel;
import dev.lineclear.model.command.BlockCommand.Offer;
import dev.lineclear.model.command.BlockCommand.Redescribe;
import dev.lineclear.model.command.BlockCommand.Ring;
import dev.lineclear.model.command.BlockCommand.SendEntering;
import dev.lineclear.model.command.BlockCommand.SendOutOfSection;
import dev.lineclear.model.command.BlockCommand.TurnCommutator;
import dev.lineclear.model.event.BlockEvent.Accepted;
import dev.lineclear.model.event.BlockEvent.BellRung;
import dev.lineclear.model.event.BlockEvent.Cancelled;
import dev.lineclear.model.event.BlockEvent.CommutatorTurned;
import dev.lineclear.model.event.BlockEvent.InterlockingAnswered;
import dev.lineclear.model.event.BlockEvent.InterlockingAsked;
import dev.lineclear.model.event.BlockEvent.Medium;
import dev.lineclear.model.event.BlockEvent.Offered;
import dev.lineclear.model.event.BlockEvent.Redescribed;
import dev.lineclear.model.event.BlockEvent.TrainEntering;
import dev.lineclear.model.event.BlockEvent.TrainOutOfSection;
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
import dev.lineclear.rules.absolute.Instrument.Stage;
import dev.lineclear.rules.block.MethodOfWorking;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides one box's absolute block commands and messages. A message meets the same rules whether it is rung or sent
 * whole.
 */
public final class AbsoluteBlock implements MethodOfWorking<AbsoluteBlockState> {
    private static final Dispatch<SectionEnd, Decision> WHOLE_MESSAGES = new Dispatch<SectionEnd, Decision>()
            .on(Offer.class, BoxInRear::offerWhole)
            .on(Accept.class, (end, accept) -> BoxInAdvance.accept(end, Medium.TELEPHONE))
            .on(SendEntering.class, (end, entering) -> BoxInRear.sendEntering(end, Medium.TELEPHONE))
            .on(
                    SendOutOfSection.class,
                    (end, out) ->
                            BoxInAdvance.sendOutOfSection(end, Boolean.TRUE.equals(out.tailLamp()), Medium.TELEPHONE))
            .on(
                    Redescribe.class,
                    (end, order) ->
                            BoxInRear.redescribe(end, end.layout().bells().offerOf(order.train()), order.train()))
            .on(Cancel.class, (end, cancel) -> BoxInRear.cancel(end, cancel.disownsTrain(), Medium.TELEPHONE))
            .on(TurnCommutator.class, (end, turn) -> BoxInAdvance.turnCommutator(end, turn.position()));

    private static final Dispatch<Instrument, Instrument> INSTRUMENT = new Dispatch<Instrument, Instrument>()
            .on(Offered.class, (instrument, event) -> instrument.offered(event.movement(), event.by()))
            .on(Accepted.class, (instrument, event) -> instrument.agreed(Stage.ACCEPTED, event.movement()))
            .on(TrainEntering.class, (instrument, event) -> instrument.agreed(Stage.ENTERED, event.movement()))
            .on(TrainOutOfSection.class, (instrument, event) -> instrument.agreed(Stage.OUT, event.movement()))
            .on(Redescribed.class, (instrument, event) -> instrument.redescribed(event.movement()))
            .on(Cancelled.class, (instrument, event) -> instrument.agreed(Stage.CANCELLED, event.movement()))
            .on(CommutatorTurned.class, (instrument, event) -> instrument.turnedTo(event.position()))
            .on(
                    InterlockingAsked.class,
                    (instrument, event) -> instrument.asking(new Instrument.Asking(event.question(), event.by())))
            .on(InterlockingAnswered.class, AbsoluteBlock::answered);

    private final Layout layout;
    private final BoxId box;

    public AbsoluteBlock(Layout layout, BoxId box) {
        this.layout = layout;
        this.box = box;
    }

    /** The codes that a neighbour has rung and is waiting to hear repeated, the most urgent first. */
    public List<BellCode> awaitingRepetition(AbsoluteBlockState state, BoxId neighbour) {
        return new Bell(layout, box, neighbour, state).awaitingRepetition();
    }

    /** The right code, rung after train incorrectly described. */
    public Decision redescribe(AbsoluteBlockState state, SectionId section, BellCode code, @Nullable Headcode train) {
        return BoxInRear.redescribe(end(state, section), code, train);
    }

    @Override
    public Decision decide(AbsoluteBlockState state, Command command) {
        if (command instanceof Ring ring) {
            return new Bell(layout, box, ring.to(), state).ring(ring);
        }
        SectionEnd end = end(state, ((BlockCommand.OnSection) command).section());
        return WHOLE_MESSAGES.apply(
                end,
                command,
                Decision.refused(
                        AB_INSTRUMENT,
                        end.id()
                                + " is absolute block, which is worked with offer, accept, train-entering and train-out-of-section"));
    }

    @Override
    public Decision hear(AbsoluteBlockState state, Input.News news) {
        if (!(news.event() instanceof MovementEvent about)) {
            return Decision.done(Effect.log(news.event()));
        }
        SectionEnd end = end(state, about.section());
        if (about instanceof SectionRestored restored) {
            return BoxInAdvance.restore(end, restored);
        }
        return news.from().kind() == NodeId.Kind.INTERLOCKING
                ? IncomingBlockMessages.fromInterlocking(end, about, news.overdue())
                : IncomingBlockMessages.fromOtherBox(end, about);
    }

    @Override
    public AbsoluteBlockState evolve(AbsoluteBlockState state, Event event) {
        if (event instanceof BellRung bell) {
            return rung(state, bell);
        }
        return state.changing(
                ((MovementEvent) event).section(), instrument -> INSTRUMENT.apply(instrument, event, instrument));
    }

    private AbsoluteBlockState rung(AbsoluteBlockState state, BellRung bell) {
        AbsoluteBlockState heard = bell.from().equals(box)
                ? state.withBell(bell.to(), state.bell(bell.to()).afterSending(bell))
                : state.withBell(bell.from(), state.bell(bell.from()).afterHearing(bell));
        return bell.repeat() || bell.section() == null
                ? heard
                : heard.changing(bell.section(), instrument -> instrument.rang(bell.meaning()));
    }

    private static Instrument answered(Instrument instrument, InterlockingAnswered answer) {
        boolean surrendered =
                answer.agreed() && answer.question().takesReleaseBack() && instrument.concerns(answer.movement());
        return (surrendered ? instrument.withdraw() : instrument).asking(null);
    }

    private SectionEnd end(AbsoluteBlockState state, SectionId section) {
        return new SectionEnd(layout, box, layout.section(section), state);
    }
}
