package dev.lineclear.rules.block;

import static dev.lineclear.rules.ErtmsRules.TS10_AUTHORITY;
import static dev.lineclear.rules.TrackCircuitBlockRules.TS2_PRINCIPLE;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.BlockCommand;
import dev.lineclear.model.command.BlockCommand.Acceptance;
import dev.lineclear.model.command.BlockCommand.CloseBox;
import dev.lineclear.model.command.BlockCommand.HandStaff;
import dev.lineclear.model.command.BlockCommand.LendStaff;
import dev.lineclear.model.command.BlockCommand.Offer;
import dev.lineclear.model.command.BlockCommand.OpenBox;
import dev.lineclear.model.command.BlockCommand.Ring;
import dev.lineclear.model.command.BlockCommand.SendEntering;
import dev.lineclear.model.command.BlockCommand.TurnSwitch;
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
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Guards;
import dev.lineclear.model.node.Input;
import dev.lineclear.model.node.Node;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.absolute.AbsoluteBlock;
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

/** One box's block working. It hands each command and message to the method that works the section concerned. */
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

        BlockState evolve(BlockState state, Event event) {
            return put.apply(state, method.evolve(get.apply(state), event));
        }
    }

    private final Layout layout;
    private final BoxId box;
    private final BlockNotes notes;
    private final Map<Method, Part<?>> methods = new EnumMap<>(Method.class);

    public BlockNode(Layout layout, BoxId box) {
        this.layout = layout;
        this.box = box;
        notes = new BlockNotes(box);
        methods.put(
                Method.ABSOLUTE_BLOCK,
                new Part<>(new AbsoluteBlock(layout, box), BlockState::absoluteBlock, BlockState::withAbsoluteBlock));
        methods.put(
                Method.TOKENLESS_BLOCK,
                new Part<>(new TokenlessBlock(layout, box), BlockState::tokenless, BlockState::withTokenless));
        methods.put(
                Method.ONE_TRAIN_WORKING,
                new Part<>(new OneTrainWorking(layout, box), BlockState::oneTrain, BlockState::withOneTrain));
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
            return ordered(state, ordered);
        }
        if (input instanceof Input.News news) {
            return heard(state, news);
        }
        return Decision.done(Overdue.timers(layout, box, state)
                .filter(timer -> !input.now().isBefore(timer.due()))
                .map(Timer::effect)
                .toList());
    }

    private Decision ordered(BlockState state, Input.Ordered ordered) {
        Command command = ordered.command();
        Guards open = Closure.isOpen(layout, box, state.isClosed(box));
        if (command instanceof BlockCommand.OnSection onSection) {
            return open.then(() -> Relays.inPlaceOf(state, onSection)
                    .map(relayed -> Relays.ask(box, relayed, null))
                    .orElseGet(() -> {
                        Decision decision = onSection(state, onSection);
                        return command instanceof LendStaff && decision.refusal() == null
                                ? Relays.ask(box, command, null)
                                : decision;
                    }));
        }
        if (command instanceof Ring ring) {
            return (opensBox(ring) ? Guards.MET : open)
                    .then(() -> new IncidentBells(layout, box, ring.to(), state)
                            .ring(ring)
                            .orElseGet(() -> bells().decide(state, ring)));
        }
        if (command instanceof BlockCommand.Telephone call) {
            return Telephone.call(box, call);
        }
        if (command instanceof CloseBox) {
            return state.isClosed(box) ? Decision.NOTHING : Closing.close(layout, box, state, null);
        }
        return command instanceof OpenBox ? Closing.open(layout, box, state) : Duty.decide(state, ordered);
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
                && notice.incidents().contains(IncidentKind.BELL_WORKING)) {
            // The track circuit beyond the signal has already said so.
            return Decision.NOTHING;
        }
        return section.method().isDetectedThroughout()
                ? Decision.refused(
                        section.method() == Method.ERTMS_LEVEL_2 ? TS10_AUTHORITY : TS2_PRINCIPLE,
                        section.id() + " has no block instruments: it is worked by setting routes")
                : methodOf(section.id()).decide(state, command);
    }

    private Decision heard(BlockState state, Input.News news) {
        Event event = news.event();
        if (event instanceof Telephoned call) {
            return Telephone.answer(call);
        }
        if (event instanceof RelayAnswered answer
                && answer.refusal() == null
                && answer.relayed() instanceof LendStaff lend) {
            return StaffLoans.agreed(
                    box, state, lend, news.overdue() ? Decision.expired(List.of()) : onSection(state, lend));
        }
        if (event instanceof RelayAnswered answer) {
            return Relays.answered(layout, box, state, answer, news.overdue());
        }
        if (event instanceof BoxClosed change) {
            return Closing.heard(layout, box, change);
        }
        return event instanceof LineNotice
                ? Decision.done(Effect.log(event))
                : concerned(event).map(method -> method.hear(state, news)).orElse(Decision.NOTHING);
    }

    @Override
    public BlockState evolve(BlockState state, Event event) {
        return concerned(event)
                .map(method -> method.evolve(state, event))
                .orElseGet(() -> Duty.evolve(state, event))
                .withNotes(notes.evolve(state.notes(), event));
    }

    @Override
    public List<Effect> consequences(BlockState state, RailwayTime now) {
        List<Effect> next = switchToNormal(state);
        if (next.isEmpty()) {
            next = StaffLoans.consequences(box, state);
        }
        if (next.isEmpty() && state.isClosed(box)) {
            next = whileClosed(state);
        }
        return next.isEmpty() ? Overdue.watch(layout, box, state, now) : next;
    }

    /** An acceptance switch does not stay at accept for a section that an incident has closed. */
    private List<Effect> switchToNormal(BlockState state) {
        return state.notes()
                .first(
                        LineNotice.class,
                        notice -> notice.closed() != null
                                && state.tokenless().indicator(notice.section()).acceptance() == Acceptance.ACCEPT)
                .map(notice ->
                        methodOf(notice.section())
                                .decide(state, new TurnSwitch(notice.section(), Acceptance.NORMAL))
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
