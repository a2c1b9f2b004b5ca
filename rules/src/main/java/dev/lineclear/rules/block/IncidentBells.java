package dev.lineclear.rules.block;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_CALL_ATTENTION;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_CODES;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_REPEAT;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.command.BlockCommand.Ring;
import dev.lineclear.model.command.ProcedureCommand.AskPermit;
import dev.lineclear.model.command.ProcedureCommand.Declare;
import dev.lineclear.model.command.ProcedureCommand.PermitAction;
import dev.lineclear.model.command.ProcedureCommand.TakeStep;
import dev.lineclear.model.command.ProcedureCommand.WorkPermit;
import dev.lineclear.model.event.BlockEvent.BellRung;
import dev.lineclear.model.event.ProcedureEvent.LineNotice;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.BellCodes;
import dev.lineclear.model.layout.BellMeaning;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.absolute.AbsoluteBlock;
import dev.lineclear.rules.absolute.Instrument;
import dev.lineclear.rules.procedure.Clause;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the bell signals for emergencies and procedures into the commands that they stand for. Each is a way of giving
 * a procedure's command.
 */
public final class IncidentBells {
    /** The incident that a signal opens, on the line that leads away from the box that rings or towards it. */
    private record Opens(
            IncidentKind kind,
            boolean outward,
            Clause clause,
            @Nullable Step answer) {}

    private static final Map<BellMeaning, Opens> OPENS = Map.of(
            BellMeaning.OBSTRUCTION_DANGER,
                    new Opens(IncidentKind.OBSTRUCTION, false, Clause.OBSTRUCTION, Step.TRAINS_STOPPED),
            BellMeaning.STOP_AND_EXAMINE, new Opens(IncidentKind.STOP_AND_EXAMINE, true, Clause.STOP_AND_EXAMINE, null),
            BellMeaning.NO_TAIL_LAMP_TO_ADVANCE, new Opens(IncidentKind.TAIL_LAMP_MISSING, true, Clause.NO_LAMP, null),
            BellMeaning.NO_TAIL_LAMP_TO_REAR, new Opens(IncidentKind.TAIL_LAMP_MISSING, false, Clause.NO_LAMP, null),
            BellMeaning.TRAIN_DIVIDED, new Opens(IncidentKind.TRAIN_DIVIDED, true, Clause.DIVIDED, Step.TRAINS_STOPPED),
            BellMeaning.WITHOUT_AUTHORITY_RIGHT_DIRECTION,
                    new Opens(IncidentKind.WITHOUT_AUTHORITY, true, Clause.WITHOUT_AUTHORITY, Step.TRAINS_STOPPED),
            BellMeaning.WITHOUT_AUTHORITY_WRONG_DIRECTION,
                    new Opens(IncidentKind.WITHOUT_AUTHORITY, false, Clause.WITHOUT_AUTHORITY, Step.TRAINS_STOPPED),
            BellMeaning.RESTRICTED_ACCEPTANCE,
                    new Opens(IncidentKind.RESTRICTED_ACCEPTANCE, false, Clause.RESTRICTED, Step.AGREE),
            BellMeaning.BLOCKING_BACK_INSIDE,
                    new Opens(IncidentKind.BLOCKING_BACK_INSIDE, false, Clause.BLOCKING_BACK, Step.AGREE),
            BellMeaning.BLOCKING_BACK_OUTSIDE,
                    new Opens(IncidentKind.BLOCKING_BACK_OUTSIDE, false, Clause.BLOCKING_BACK, Step.AGREE));
    private static final Opens SHUNT = new Opens(IncidentKind.SHUNT, true, Clause.SHUNT, Step.AGREE);
    private static final List<IncidentKind> REMOVABLE = List.of(
            IncidentKind.OBSTRUCTION,
            IncidentKind.EMERGENCY_ALARM,
            IncidentKind.BLOCKING_BACK_INSIDE,
            IncidentKind.BLOCKING_BACK_OUTSIDE);

    private final Layout layout;
    private final BoxId box;
    private final BoxId neighbour;
    private final BlockState state;

    IncidentBells(Layout layout, BoxId box, BoxId neighbour, BlockState state) {
        this.layout = layout;
        this.box = box;
        this.neighbour = neighbour;
        this.state = state;
    }

    /** They are entered with no section, so that they leave the instruments alone. */
    static boolean isOne(BellRung bell) {
        return bell.section() == null && bell.meaning() != BellMeaning.CALL_ATTENTION;
    }

    /** The signal that a neighbour is waiting to hear repeated. */
    public static Optional<BellRung> unanswered(BlockState state, BoxId neighbour) {
        return state.notes().first(BellRung.class, bell -> bell.from().equals(neighbour) && !bell.repeat());
    }

    private static @Nullable Opens opens(BellMeaning meaning) {
        return meaning == BellMeaning.SHUNT_FORWARD ? SHUNT : OPENS.get(meaning);
    }

    static Effect sounded(Layout layout, BellRung bell) {
        Opens opens = opens(bell.meaning());
        Section section = layout.sectionsAt(bell.from()).stream()
                .filter(each -> each.touches(bell.to()) && each.hasBells())
                .findFirst()
                .orElseThrow();
        Clause clause = section.needsSlot()
                ? Clause.BELLS_ENTERED
                : opens != null
                        ? opens.clause()
                        : bell.meaning() == BellMeaning.INCORRECTLY_DESCRIBED ? Clause.MISDESCRIBED : null;
        return Effect.send(NodeId.block(bell.to()), bell, clause == null ? AB_CODES : clause.in(section))
                .citingIf(bell.repeat(), AB_REPEAT);
    }

    private Optional<Section> line(boolean outward) {
        return layout.sectionsAt(box).stream()
                .filter(section -> section.hasBells()
                        && section.touches(neighbour)
                        && section.towards(outward ? neighbour : box).isPresent())
                .findFirst();
    }

    private boolean has(boolean outward, IncidentKind kind) {
        return line(outward)
                .flatMap(section -> state.notice(section.id()))
                .filter(notice -> notice.incidents().contains(kind))
                .isPresent();
    }

    private Optional<IncidentKind> removable(boolean outward) {
        return REMOVABLE.stream().filter(kind -> has(outward, kind)).findFirst();
    }

    /** Nothing, if it is for the instruments to deal with. */
    Optional<Decision> ring(Ring ring) {
        if (has(true, IncidentKind.BELLS_FAILED) || has(false, IncidentKind.BELLS_FAILED)) {
            return Optional.of(Decision.refused(
                    Clause.BELLS_ENTERED.in(Method.TRACK_CIRCUIT_BLOCK),
                    "the bells to " + neighbour + " have failed, so send the message whole, as by telephone"));
        }
        BellRung heard = unanswered(state, neighbour)
                .filter(bell -> bell.code().equals(ring.code()))
                .orElse(null);
        if (heard != null && !Boolean.FALSE.equals(ring.repeat())) {
            return Optional.of(repeat(heard));
        }
        BellCodes.Signal signal = layout.bells().signalOf(ring.code()).orElse(null);
        if (signal == null || Boolean.TRUE.equals(ring.repeat())) {
            return Optional.empty();
        }
        BellMeaning meaning = meaningNow(signal.meaning());
        if (meaning == BellMeaning.IS_LINE_CLEAR
                && state.notes()
                        .any(
                                BellRung.class,
                                bell -> bell.repeat() && bell.from().equals(neighbour))) {
            return Optional.of(correct(ring, signal));
        }
        if (meaning == BellMeaning.CALL_ATTENTION || (meaning.isRoutine() && !isForBellWorking(meaning))) {
            return meaning == BellMeaning.IS_LINE_CLEAR
                            && !Boolean.TRUE.equals(ring.repeat())
                            && state.absoluteBlock().bell(neighbour).held()
                    ? line(true)
                            .flatMap(section -> state.notice(section.id()))
                            .map(LineNotice::closed)
                            .map(Decision::refused)
                    : Optional.empty();
        }
        return Optional.of(require(
                        !meaning.followsCallAttention()
                                || state.absoluteBlock().bell(neighbour).held(),
                        AB_CALL_ATTENTION,
                        () -> "call attention first, and wait for " + neighbour + " to repeat it")
                .then(() -> send(ring, new BellRung(box, neighbour, ring.code(), meaning, false, null))));
    }

    /** A train that the instruments already have in hand is seen through on them. */
    private boolean isForBellWorking(BellMeaning meaning) {
        boolean outward = meaning != BellMeaning.TRAIN_OUT_OF_SECTION;
        return has(outward, IncidentKind.BELL_WORKING)
                && (meaning == BellMeaning.IS_LINE_CLEAR
                        || line(outward)
                                .filter(section -> state.absoluteBlock()
                                                .instrument(section.id())
                                                .stage()
                                        != Instrument.Stage.IDLE)
                                .isEmpty());
    }

    private BellMeaning meaningNow(BellMeaning usual) {
        boolean trainToClear = line(false)
                .filter(section ->
                        state.absoluteBlock().instrument(section.id()).stage() == Instrument.Stage.ENTERED)
                .isPresent();
        return usual == BellMeaning.TRAIN_OUT_OF_SECTION
                        && !trainToClear
                        && removable(false).isPresent()
                ? BellMeaning.OBSTRUCTION_REMOVED
                : usual;
    }

    private Decision send(Ring ring, BellRung bell) {
        Opens opens = opens(bell.meaning());
        if (opens != null) {
            return about(opens.outward(), bell, section -> declare(ring, opens, section));
        }
        return switch (bell.meaning()) {
            case OBSTRUCTION_REMOVED ->
                about(
                        false,
                        bell,
                        section -> new TakeStep(section.id(), removable(false).orElseThrow(), Step.END, null, null));
            case SHUNT_WITHDRAWN ->
                about(true, bell, section -> new TakeStep(section.id(), IncidentKind.SHUNT, Step.END, null, null));
            case IS_LINE_CLEAR ->
                require(ring.train() != null, AB_CODES, () -> "give the train's headcode with the offer")
                        .then(() -> about(
                                true,
                                bell,
                                section -> new AskPermit(
                                        section.id(),
                                        requireNonNull(ring.train()),
                                        Purpose.THROUGH,
                                        null,
                                        null,
                                        null,
                                        null)));
            case TRAIN_OUT_OF_SECTION ->
                about(
                        false,
                        bell,
                        section -> new WorkPermit(
                                section.id(), PermitAction.TRAIN_OUT, null, !Boolean.FALSE.equals(ring.tailLamp())));
            case CANCELLING ->
                about(true, bell, section -> new WorkPermit(section.id(), PermitAction.WITHDRAW, null, null));
            case INCORRECTLY_DESCRIBED ->
                line(true)
                        .filter(section ->
                                state.absoluteBlock().instrument(section.id()).canBeRedescribed())
                        .map(section -> Decision.done(sounded(layout, bell)))
                        .orElseGet(() -> Decision.refused(
                                Clause.MISDESCRIBED.in(Method.ABSOLUTE_BLOCK),
                                neighbour + " has accepted no train whose description could be wrong"));
            case CLOSING_BOX -> Closing.close(layout, box, state, bell);
            case OPENING_BOX -> Closing.open(layout, box, state).preceded(List.of(sounded(layout, bell)));
            default -> Decision.done(sounded(layout, bell));
        };
    }

    private Decision about(boolean outward, BellRung bell, Function<Section, Command> command) {
        return line(outward)
                .map(section -> ForwardedCommands.ask(box, command.apply(section), bell))
                .orElseGet(() -> Decision.refused(
                        AB_CODES,
                        "there is no section between " + box + " and " + neighbour + " for "
                                + bell.meaning().words()));
    }

    /** Where there are no instruments, six beats are the emergency alarm, and the reason follows by telephone. */
    private Declare declare(Ring ring, Opens opens, Section section) {
        Instrument instrument = state.absoluteBlock().instrument(section.id());
        boolean inHand = instrument.stage() != Instrument.Stage.IDLE
                && opens.kind() != IncidentKind.WITHOUT_AUTHORITY
                && opens.kind() != IncidentKind.OBSTRUCTION;
        IncidentKind kind = opens.kind() == IncidentKind.OBSTRUCTION && section.needsSlot()
                ? IncidentKind.EMERGENCY_ALARM
                : opens.kind();
        Direction direction = opens.outward() || kind == IncidentKind.WITHOUT_AUTHORITY
                ? section.leaving(box)
                : section.leaving(neighbour);
        Headcode named = ring.train() == null && inHand ? instrument.train().train() : ring.train();
        // Obstruction danger is about the line coming in, and a headcode that goes with it may be for the other.
        boolean onOtherLine = opens.kind() == IncidentKind.OBSTRUCTION
                && (instrument.stage() == Instrument.Stage.IDLE
                        || !Objects.equals(named, instrument.train().train()));
        return new Declare(section.id(), kind, onOtherLine ? null : named, null, direction, null, null, null);
    }

    private Decision repeat(BellRung heard) {
        BellRung bell = new BellRung(box, neighbour, heard.code(), heard.meaning(), true, null);
        return answerTo(heard.meaning())
                .map(command -> ForwardedCommands.ask(box, command, bell))
                .orElseGet(() -> Decision.done(sounded(layout, bell)));
    }

    /** What repeating a signal says, if the incident that it was about is still open. */
    private Optional<Command> answerTo(BellMeaning meaning) {
        Opens opens = opens(meaning);
        if (opens != null && opens.answer() != null) {
            Step answer = opens.answer();
            return Stream.of(opens.kind(), IncidentKind.EMERGENCY_ALARM)
                    .limit(meaning == BellMeaning.OBSTRUCTION_DANGER ? 2 : 1)
                    .filter(kind -> has(!opens.outward(), kind))
                    .findFirst()
                    .map(kind ->
                            new TakeStep(line(!opens.outward()).orElseThrow().id(), kind, answer, null, null));
        }
        if (meaning == BellMeaning.IS_LINE_CLEAR && has(false, IncidentKind.BELL_WORKING)) {
            return Optional.of(new WorkPermit(line(false).orElseThrow().id(), PermitAction.GIVE, null, null));
        }
        return removable(true)
                .filter(kind -> meaning == BellMeaning.OBSTRUCTION_REMOVED)
                .map(kind -> new TakeStep(line(true).orElseThrow().id(), kind, Step.END, null, null));
    }

    private Decision correct(Ring ring, BellCodes.Signal signal) {
        return require(
                        ring.train() == null || signal.describes(ring.train()),
                        AB_CODES,
                        () -> ring.code() + " is not the code for " + ring.train())
                .then(() -> new AbsoluteBlock(layout, box)
                        .redescribe(
                                state.absoluteBlock(), line(true).orElseThrow().id(), ring.code(), ring.train()));
    }
}
