package dev.lineclear.rules.absolute;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Indication;
import dev.lineclear.model.Rule;
import dev.lineclear.model.event.BlockEvent.InterlockingAnswered;
import dev.lineclear.model.event.BlockEvent.Medium;
import dev.lineclear.model.event.BlockEvent.PassedThrough;
import dev.lineclear.model.event.BlockEvent.TrainExpected;
import dev.lineclear.model.event.ProcedureEvent.LineNotice;
import dev.lineclear.model.layout.BellMeaning;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.rules.absolute.Instrument.Stage;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Closure;
import dev.lineclear.rules.procedure.Reminders;
import java.util.List;
import java.util.Objects;

/**
 * Passes block messages through a closed box, which joins the section in rear to the one ahead. It passes each message
 * on, and gives no answer to the box in rear until it has had one from the box ahead, so the two work one long section.
 */
public final class SwitchedOut {
    private final SectionEnd in;
    private final SectionEnd out;
    private final Reminders notes;

    private SwitchedOut(SectionEnd in, SectionEnd out, Reminders notes) {
        this.in = in;
        this.out = out;
        this.notes = notes;
    }

    public static List<Effect> consequences(Layout layout, BoxId box, AbsoluteBlockState shelf, Reminders notes) {
        Rule rule = Clause.CLOSING.in(Method.ABSOLUTE_BLOCK);
        return Closure.linesThrough(layout, box).stream()
                .map(line -> new SwitchedOut(
                                new SectionEnd(layout, box, line.inward(), shelf),
                                new SectionEnd(layout, box, line.outward(), shelf),
                                notes)
                        .next()
                        .effects())
                .filter(effects -> !effects.isEmpty())
                .findFirst()
                .orElse(List.of())
                .stream()
                .map(effect -> effect.citing(rule))
                .toList();
    }

    private Decision next() {
        Instrument rear = in.instrument();
        Instrument ahead = out.instrument();
        if (rear.awaitsRepetitionOf(BellMeaning.CANCELLING)) {
            return BoxInAdvance.repeatCancelling(in);
        }
        if (rear.awaitsRepetitionOf(BellMeaning.TRAIN_ENTERING)) {
            return BoxInAdvance.repeatEntering(in);
        }
        if (ahead.awaitsRepetitionOf(BellMeaning.TRAIN_OUT_OF_SECTION)) {
            return BoxInRear.repeatOutOfSection(out);
        }
        return switch (rear.stage()) {
            case OFFERED -> offered(rear, ahead);
            case ENTERED -> entered(rear, ahead);
            case CANCELLED -> BoxInAdvance.turnCommutator(in, Indication.NORMAL);
            case IDLE ->
                (ahead.stage() == Stage.OFFERED || ahead.stage() == Stage.ACCEPTED) && !ahead.withdrawn() && mayAsk(out)
                        ? BoxInRear.cancel(out, false, Medium.TELEPHONE)
                        : Decision.NOTHING;
            case ACCEPTED, OUT -> Decision.NOTHING;
        };
    }

    private boolean mayAsk(SectionEnd end) {
        return end.instrument().asking() == null
                && !notes.any(
                        InterlockingAnswered.class,
                        declined -> declined.section().equals(end.id()));
    }

    private Decision offered(Instrument rear, Instrument ahead) {
        boolean same = ahead.stage() != Stage.IDLE
                && ahead.code().equals(rear.code())
                && Objects.equals(ahead.train().train(), rear.train().train());
        if (ahead.stage() == Stage.IDLE || (ahead.stage() == Stage.OFFERED && !same)) {
            return notes.any(LineNotice.class, notice -> notice.section().equals(out.id()) && notice.closed() != null)
                    ? Decision.NOTHING
                    : BoxInRear.offer(out, rear.code(), rear.train().train(), Medium.TELEPHONE);
        }
        boolean lineClear = ahead.stage() == Stage.ACCEPTED
                && ahead.position() == Indication.LINE_CLEAR
                && !ahead.withdrawn()
                && ahead.asking() == null;
        return lineClear && mayAsk(in) ? BoxInAdvance.accept(in, Medium.TELEPHONE) : Decision.NOTHING;
    }

    private Decision entered(Instrument rear, Instrument ahead) {
        if (rear.position() != Indication.TRAIN_ON_LINE) {
            return BoxInAdvance.turnCommutator(in, Indication.TRAIN_ON_LINE);
        }
        if (!notes.any(PassedThrough.class, passed -> passed.section().equals(in.id()))) {
            return BoxInRear.sendEntering(out, Medium.TELEPHONE)
                    .preceded(List.of(
                            in.tellInterlocking(new TrainExpected(in.id(), rear.train())),
                            Effect.log(new PassedThrough(in.id(), rear.train().number()))));
        }
        return ahead.stage() == Stage.IDLE ? BoxInAdvance.arrivalProved(in, Medium.TELEPHONE) : Decision.NOTHING;
    }
}
