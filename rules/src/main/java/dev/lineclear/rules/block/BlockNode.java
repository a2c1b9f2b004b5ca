package dev.lineclear.rules.block;

import static dev.lineclear.rules.ErtmsRules.TS10_AUTHORITY;
import static dev.lineclear.rules.TrackCircuitBlockRules.TS2_PRINCIPLE;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.BlockCommand;
import dev.lineclear.model.command.BlockCommand.Ring;
import dev.lineclear.model.event.BlockEvent.BellRung;
import dev.lineclear.model.event.BlockEvent.Telephoned;
import dev.lineclear.model.event.MovementEvent;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Input;
import dev.lineclear.model.node.Node;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.absolute.AbsoluteBlock;
import dev.lineclear.rules.onetrain.OneTrainWorking;
import dev.lineclear.rules.tokenless.TokenlessBlock;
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
    private final Map<Method, Part<?>> methods = new EnumMap<>(Method.class);

    public BlockNode(Layout layout, BoxId box) {
        this.layout = layout;
        this.box = box;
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
        layout.sectionsAt(box).stream()
                .filter(section -> !section.method().isDetectedThroughout()
                        && !section.across(box).equals(box))
                .forEach(section -> wired.add(NodeId.block(section.across(box))));
        return wired;
    }

    @Override
    public BlockState initial() {
        return BlockState.INITIAL;
    }

    @Override
    public Decision decide(BlockState state, Input input) {
        if (input instanceof Input.Ordered ordered) {
            Command command = ordered.command();
            if (command instanceof BlockCommand.OnSection onSection) {
                Section section = layout.section(onSection.section());
                return section.method().isDetectedThroughout()
                        ? Decision.refused(
                                section.method() == Method.ERTMS_LEVEL_2 ? TS10_AUTHORITY : TS2_PRINCIPLE,
                                section.id() + " has no block instruments: it is worked by setting routes")
                        : methodOf(section.id()).decide(state, command);
            }
            if (command instanceof BlockCommand.Telephone call) {
                return Telephone.call(box, call);
            }
            return command instanceof Ring ? bells().decide(state, command) : Duty.decide(state, ordered);
        }
        if (input instanceof Input.News news) {
            if (news.event() instanceof Telephoned call) {
                return Telephone.answer(call);
            }
            return concerned(news.event())
                    .map(method -> method.hear(state, news))
                    .orElse(Decision.NOTHING);
        }
        return Decision.NOTHING;
    }

    @Override
    public BlockState evolve(BlockState state, Event event) {
        return concerned(event).map(method -> method.evolve(state, event)).orElseGet(() -> Duty.evolve(state, event));
    }

    private Optional<Part<?>> concerned(Event event) {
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
