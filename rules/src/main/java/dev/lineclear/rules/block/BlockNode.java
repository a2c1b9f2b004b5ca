package dev.lineclear.rules.block;

import static dev.lineclear.rules.ErtmsRules.TS10_AUTHORITY;
import static dev.lineclear.rules.TrackCircuitBlockRules.TS2_PRINCIPLE;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.BlockCommand;
import dev.lineclear.model.command.BlockCommand.CloseBox;
import dev.lineclear.model.command.BlockCommand.HandStaff;
import dev.lineclear.model.command.BlockCommand.LendStaff;
import dev.lineclear.model.command.BlockCommand.Offer;
import dev.lineclear.model.command.BlockCommand.OpenBox;
import dev.lineclear.model.command.BlockCommand.Ring;
import dev.lineclear.model.command.BlockCommand.SendEntering;
import dev.lineclear.model.event.BlockEvent.BellRung;
import dev.lineclear.model.event.BlockEvent.BoxClosed;
import dev.lineclear.model.event.BlockEvent.Telephoned;
import dev.lineclear.model.event.MovementEvent;
import dev.lineclear.model.event.ProcedureEvent.LineNotice;
import dev.lineclear.model.event.ProcedureEvent.RelayAnswered;
import dev.lineclear.model.event.ProcedureEvent.StaffReplaced;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.layout.BellCodes;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Dispatch;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Guards;
import dev.lineclear.model.node.Input;
import dev.lineclear.model.node.Node;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.absolute.AbsoluteBlock;
import dev.lineclear.rules.absolute.Instrument;
import dev.lineclear.rules.absolute.SwitchedOut;
import dev.lineclear.rules.interlocking.Timer;
import dev.lineclear.rules.onetrain.OneTrainWorking;
import dev.lineclear.rules.procedure.Closure;
import dev.lineclear.rules.tokenless.TokenlessBlock;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * The state machine for one box's bells, block instruments and staffs. It hands each command and message to the method
 * that works the section concerned.
 */
public final class BlockNode implements Node<BlockState> {
    /** A method of working, and where its state is kept. */
    private record Part<S>(
            MethodOfWorking<S> method, Function<BlockState, S> get, BiFunction<BlockState, S, BlockState> put) {
        Decision decide(BlockState state, Command command) {
            return method.decide(get.apply(state), command);
        }

        Decision hear(BlockState state, Input.News news) {
            return method.hear(get.apply(state), news);
        }

        Optional<Command> whenClosed(BlockState state, SectionId section) {
            return method.whenClosed(get.apply(state), section);
        }

        BlockState evolve(BlockState state, Event event) {
            return put.apply(state, method.evolve(get.apply(state), event));
        }
    }

    /** An input, with the state that it finds. */
    private record Call<I extends Input>(BlockNode node, BlockState state, I input) {}

    private static final Dispatch<Call<Input.Ordered>, Decision> COMMANDS = new Dispatch<
                    Call<Input.Ordered>, Decision>()
            .on(Ring.class, (call, ring) -> call.node.ring(call.state, ring))
            .on(BlockCommand.Telephone.class, (call, message) -> Telephone.call(call.node.box, message))
            .on(BlockCommand.AnswerCall.class, (call, answer) -> Telephone.answer(call.state, answer))
            .on(CloseBox.class, (call, close) -> call.node.close(call.state))
            .on(OpenBox.class, (call, open) -> Closing.open(call.node.layout, call.node.box, call.state))
            .on(BlockCommand.SignOn.class, (call, on) -> Duty.signOn(call.state, on, call.input))
            .on(BlockCommand.SignOff.class, (call, off) -> Duty.signOff(call.state, off))
            .on(BlockCommand.Correct.class, (call, correction) -> Duty.correct(correction));

    private static final Dispatch<Call<Input.News>, Decision> NEWS = new Dispatch<Call<Input.News>, Decision>()
            .on(Telephoned.class, (call, message) -> Telephone.receive(message))
            .on(RelayAnswered.class, (call, answer) -> call.node.answered(call.state, answer, call.input.overdue()))
            .on(BoxClosed.class, (call, change) -> Closing.heard(call.node.layout, call.node.box, change))
            .on(LineNotice.class, (call, notice) -> Decision.done(Effect.log(notice)));

    private final Layout layout;
    private final BoxId box;
    private final BlockEvolution notes;
    private final Map<Method, Part<?>> methods = new EnumMap<>(Method.class);

    public BlockNode(Layout layout, BoxId box) {
        this.layout = layout;
        this.box = box;
        notes = new BlockEvolution(box);
        for (Method method : Method.values()) {
            part(method).ifPresent(part -> methods.put(method, part));
        }
    }

    /** A method that is worked by setting routes has nothing on the block shelf. */
    private Optional<Part<?>> part(Method method) {
        return switch (method) {
            case ABSOLUTE_BLOCK ->
                Optional.of(new Part<>(
                        new AbsoluteBlock(layout, box), BlockState::absoluteBlock, BlockState::withAbsoluteBlock));
            case TOKENLESS_BLOCK ->
                Optional.of(
                        new Part<>(new TokenlessBlock(layout, box), BlockState::tokenless, BlockState::withTokenless));
            case ONE_TRAIN_WORKING ->
                Optional.of(
                        new Part<>(new OneTrainWorking(layout, box), BlockState::oneTrain, BlockState::withOneTrain));
            case TRACK_CIRCUIT_BLOCK, ERTMS_LEVEL_2 -> Optional.empty();
        };
    }

    @Override
    public NodeId id() {
        return NodeId.block(box);
    }

    @Override
    public Set<NodeId> wiredTo() {
        Set<NodeId> wired = new LinkedHashSet<>(List.of(NodeId.interlocking(box), NodeId.WORLD));
        layout.neighbours(box).forEach(other -> wired.add(NodeId.block(other)));
        return wired;
    }

    @Override
    public BlockState initial() {
        return BlockState.INITIAL;
    }

    @Override
    public Decision decide(BlockState state, Input input) {
        if (input instanceof Input.Ordered ordered) {
            return ordered.command() instanceof BlockCommand.OnSection command
                    ? isOpen(state).then(() -> decideOrForward(state, command))
                    : COMMANDS.apply(new Call<>(this, state, ordered), ordered.command(), Decision.NOTHING);
        }
        if (input instanceof Input.News news) {
            return NEWS.handles(news.event())
                    ? NEWS.apply(new Call<>(this, state, news), news.event(), Decision.NOTHING)
                    : concerned(news.event())
                            .map(method -> method.hear(state, news))
                            .orElse(Decision.NOTHING);
        }
        return Decision.done(Overdue.timers(layout, box, state)
                .filter(timer -> !input.now().isBefore(timer.due()))
                .map(Timer::effect)
                .toList());
    }

    private Guards isOpen(BlockState state) {
        return Closure.isOpen(layout, box, state.isClosed(box));
    }

    private Decision decideOrForward(BlockState state, BlockCommand.OnSection command) {
        Optional<Command> replacement = ForwardedCommands.inPlaceOf(state, command);
        if (replacement.isPresent()) {
            return ForwardedCommands.ask(box, replacement.get(), null);
        }
        Decision decision = onSection(state, command);
        return command instanceof LendStaff && decision.refusal() == null
                ? ForwardedCommands.ask(box, command, null)
                : decision;
    }

    private Decision ring(BlockState state, Ring ring) {
        return (opensBox(ring) ? Guards.MET : isOpen(state))
                .then(() -> new IncidentBells(layout, box, ring.to(), state)
                        .ring(ring)
                        .orElseGet(() -> bells().decide(state, ring)));
    }

    private Decision close(BlockState state) {
        return state.isClosed(box) ? Decision.NOTHING : Closing.close(layout, box, state, null);
    }

    private boolean opensBox(Ring ring) {
        return layout.bells()
                .signalOf(ring.code())
                .filter(signal -> signal == BellCodes.Signal.CALL_ATTENTION || signal == BellCodes.Signal.OPENING_BOX)
                .isPresent();
    }

    private Decision onSection(BlockState state, BlockCommand.OnSection command) {
        Section section = layout.section(command.section());
        LineNotice notice = state.notice(section.id()).orElse(null);
        boolean sendsTrain = command instanceof Offer
                || command instanceof LendStaff
                || (command instanceof HandStaff hand
                        && (notice == null || !hand.train().equals(notice.staffFor())));
        if (sendsTrain && notice != null && notice.closed() != null) {
            return Decision.refused(notice.closed());
        }
        if (command instanceof SendEntering
                && notice != null
                && notice.incidents().contains(IncidentKind.BELL_WORKING)
                && state.absoluteBlock().instrument(section.id()).stage() != Instrument.Stage.ACCEPTED) {
            // The track circuit beyond the signal has already said so, unless the train went on a Line Clear.
            return Decision.NOTHING;
        }
        return section.method().isDetectedThroughout()
                ? Decision.refused(
                        section.method().hasCabSignalling() ? TS10_AUTHORITY : TS2_PRINCIPLE,
                        section.id() + " has no block instruments: it is worked by setting routes")
                : methodOf(section.id()).decide(state, command);
    }

    private Decision answered(BlockState state, RelayAnswered answer, boolean overdue) {
        return answer.refusal() == null && answer.relayed() instanceof LendStaff lend
                ? StaffLoans.agreed(box, state, lend, overdue ? Decision.expired(List.of()) : onSection(state, lend))
                : ForwardedCommands.answered(layout, box, state, answer, overdue);
    }

    @Override
    public BlockState evolve(BlockState state, Event event) {
        return concerned(event)
                .map(method -> method.evolve(state, event))
                .orElseGet(() -> Duty.evolve(state, event))
                .withNotes(Telephone.evolve(box, state, notes.evolve(state.notes(), event), event));
    }

    @Override
    public List<Effect> consequences(BlockState state, RailwayTime now) {
        List<Effect> next = suitClosedSections(state);
        if (next.isEmpty()) {
            next = StaffLoans.consequences(box, state);
        }
        if (next.isEmpty() && state.isClosed(box)) {
            next = whileClosed(state);
        }
        return next.isEmpty() ? Overdue.watch(layout, box, state, now) : next;
    }

    private Optional<Command> whenClosed(BlockState state, LineNotice notice) {
        return notice.closed() == null
                ? Optional.empty()
                : Optional.ofNullable(
                                methods.get(layout.section(notice.section()).method()))
                        .flatMap(part -> part.whenClosed(state, notice.section()));
    }

    private List<Effect> suitClosedSections(BlockState state) {
        return state.notes()
                .first(LineNotice.class, notice -> whenClosed(state, notice).isPresent())
                .map(notice ->
                        methodOf(notice.section())
                                .decide(state, whenClosed(state, notice).orElseThrow())
                                .effects()
                                .stream()
                                .map(effect -> effect.citing(requireNonNull(
                                        requireNonNull(notice.closed()).rule())))
                                .toList())
                .orElse(List.of());
    }

    private List<Effect> whileClosed(BlockState state) {
        return layout.bellsFrom(box).stream()
                .filter(neighbour -> state.absoluteBlock().bell(neighbour).called()
                        && !Closure.linesThrough(layout, box).isEmpty())
                .findFirst()
                .map(neighbour -> bells().decide(
                                state,
                                new Ring(
                                        neighbour,
                                        layout.bells().codeOf(BellCodes.Signal.CALL_ATTENTION),
                                        null,
                                        true,
                                        null))
                        .effects())
                .orElseGet(() -> SwitchedOut.consequences(layout, box, state.absoluteBlock(), state.notes()));
    }

    @Override
    public Optional<RailwayTime> nextDue(BlockState state) {
        return state.notes().isEmpty()
                ? Optional.empty()
                : Overdue.timers(layout, box, state).map(Timer::due).min(Comparator.naturalOrder());
    }

    private Optional<Part<?>> concerned(Event event) {
        if (event instanceof StaffReplaced replaced) {
            return Optional.of(methodOf(replaced.section()));
        }
        if (event instanceof MovementEvent about) {
            return Optional.of(methodOf(about.section()));
        }
        return event instanceof BellRung ? Optional.of(bells()) : Optional.empty();
    }

    private Part<?> methodOf(SectionId section) {
        return requireNonNull(methods.get(layout.section(section).method()));
    }

    private Part<?> bells() {
        return requireNonNull(methods.get(Method.ABSOLUTE_BLOCK));
    }
}
