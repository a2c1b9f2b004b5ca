package dev.lineclear.proof.seeded;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.BlockCommand;
import dev.lineclear.model.command.InterlockingCommand.PlaceTrain;
import dev.lineclear.model.command.InterlockingCommand.ReportLineside;
import dev.lineclear.model.command.ProcedureCommand.Declare;
import dev.lineclear.model.command.ProcedureCommand.PermitAction;
import dev.lineclear.model.command.ProcedureCommand.TakeStep;
import dev.lineclear.model.command.ProcedureCommand.WorkPermit;
import dev.lineclear.model.command.WorldCommand;
import dev.lineclear.model.command.WorldCommand.FailTrackCircuit;
import dev.lineclear.model.command.WorldCommand.FailTrain;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Input;
import dev.lineclear.model.node.Node;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.proof.Simulation;
import dev.lineclear.proof.scenario.Actions.Action;
import dev.lineclear.proof.seeded.RandomCommand.Drawn;
import dev.lineclear.rules.Signalling;
import dev.lineclear.rules.block.BlockState;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.NextSteps;
import dev.lineclear.rules.procedure.NextSteps.NextStep;
import dev.lineclear.runtime.json.Vocabulary;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.signaller.AutomaticSignaller;
import dev.lineclear.simulator.world.Train;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Chooses commands for a run as it is played. A blind one is nearly always refused, so most are first put to the node
 * that would decide them, which changes nothing, and those that this run has not yet tried are preferred.
 */
final class Steering {
    private static final List<Class<? extends Command>> FAULTS =
            types(type -> WorldCommand.class.isAssignableFrom(type) || type == ReportLineside.class);
    private static final List<Class<? extends Command>> WORKING =
            types(type -> !FAULTS.contains(type) && type != Declare.class && type != PlaceTrain.class);

    /** Those that name a train or a signal, or move points, are the ones that can send a train somewhere. */
    private static final List<Class<? extends Command>> MOVING = WORKING.stream()
            .filter(type -> !BlockCommand.class.isAssignableFrom(type)
                    && Stream.of(type.getRecordComponents())
                            .anyMatch(field -> Set.of(Headcode.class, SignalId.class, PointsId.class)
                                    .contains(field.getType())))
            .toList();

    private static final int DRAWS = 16;

    /** How much likelier a command is if it could not have been given on an empty railway. */
    private static final double MADE_POSSIBLE = 8;

    private final Layout layout;
    private final DayPlan plan;
    private final Simulation railway;
    private final Dice dice;
    private final Section home;
    private final Map<NodeId, Node<?>> nodes = new HashMap<>();
    private final Map<List<Object>, Integer> tried = new HashMap<>();
    private final Map<List<Object>, List<Surroundings>> surroundings = new HashMap<>();

    /** On a large layout it keeps to one section and the trains, so that things happen on top of one another. */
    Steering(DayPlan plan, Simulation railway, Dice dice) {
        this.plan = plan;
        this.railway = railway;
        this.dice = dice;
        layout = plan.layout();
        home = dice.any(List.copyOf(layout.sections()));
        Signalling.nodes(layout).forEach(node -> nodes.put(node.id(), node));
    }

    private static List<Class<? extends Command>> types(Predicate<Class<?>> wanted) {
        return Vocabulary.COMMANDS.values().stream()
                .filter(wanted)
                .<Class<? extends Command>>map(type -> type)
                .toList();
    }

    private Frame frame(BoxId box) {
        return new Frame(
                layout, box, railway.railway().state(NodeId.interlocking(box), InterlockingState.class), railway.now());
    }

    private List<SectionId> troubled() {
        return layout.boxes().stream()
                .flatMap(box -> Case.all(frame(box.id())).stream())
                .map(incident -> incident.section().id())
                .distinct()
                .toList();
    }

    private List<Surroundings> around(Train train) {
        return surroundings.computeIfAbsent(
                List.of(train.headcode(), train.body().path()), unseen -> Surroundings.of(layout, train));
    }

    private List<Surroundings> around(Section section) {
        List<Headcode> trains =
                railway.world().trains().stream().map(Train::headcode).toList();
        return surroundings.computeIfAbsent(
                List.of(section.id(), trains), unseen -> Surroundings.of(layout, section, trains));
    }

    /** Around a section that has an incident, if any has. */
    private List<Surroundings> aroundTrouble() {
        List<SectionId> troubled = troubled();
        return around(troubled.isEmpty() ? home : layout.section(dice.any(troubled)));
    }

    private List<Surroundings> somewhere() {
        List<Train> trains = railway.world().trains();
        List<Surroundings> near = trains.isEmpty() || dice.oneIn(4) ? List.of() : around(dice.any(trains));
        return near.isEmpty() ? aroundTrouble() : near;
    }

    BoxId box() {
        return dice.any(somewhere()).box();
    }

    private List<Drawn> draw(List<Class<? extends Command>> types, List<Surroundings> near, int draws) {
        Map<List<Object>, Drawn> byVariety = new LinkedHashMap<>();
        for (int draw = 0; draw < draws; draw++) {
            RandomCommand.of(dice.any(types), layout, dice, dice.any(near))
                    .filter(drawn -> !byVariety.containsKey(drawn.variety()) && wouldAct(drawn.action(), false))
                    .ifPresent(drawn -> byVariety.put(drawn.variety(), drawn));
        }
        return List.copyOf(byVariety.values());
    }

    private boolean wouldAct(Action action, boolean onEmptyRailway) {
        Node<?> node = nodes.get(action.command().decidedBy(action.box()));
        return node == null || wouldAct(node, action.command(), onEmptyRailway);
    }

    @SuppressWarnings("unchecked") // A node is only ever handed its own states.
    private <S> boolean wouldAct(Node<S> node, Command command, boolean onEmptyRailway) {
        S state = onEmptyRailway ? node.initial() : (S) railway.railway().state(node.id(), Object.class);
        try {
            Decision decision = node.decide(state, new Input.Ordered(railway.now(), command, "signaller"));
            return decision.refusal() == null && !decision.effects().isEmpty();
        } catch (BadInput refused) {
            return false;
        } catch (RuntimeException fault) {
            // Giving the command puts the fault in the scenario, where it can be repeated.
            return true;
        }
    }

    private Optional<Action> freshest(List<Drawn> choices, ToDoubleFunction<Action> liking) {
        return dice.weighted(
                        choices,
                        drawn -> liking.applyAsDouble(drawn.action()) / (1 + tried.getOrDefault(drawn.variety(), 0)))
                .map(drawn -> {
                    tried.merge(drawn.variety(), 1, Integer::sum);
                    return drawn.action();
                });
    }

    private double timeliness(Action action) {
        return wouldAct(action, true) ? 1 : MADE_POSSIBLE;
    }

    Optional<Action> blind() {
        return RandomCommand.of(dice.any(dice.oneIn(2) ? MOVING : WORKING), layout, dice, dice.any(somewhere()))
                .map(Drawn::action);
    }

    /** Any command that would be carried out. */
    Optional<Action> allowed() {
        return freshest(draw(WORKING, somewhere(), DRAWS), this::timeliness);
    }

    Optional<Action> movement() {
        return freshest(draw(MOVING, somewhere(), DRAWS), this::timeliness);
    }

    Optional<Action> incident() {
        return freshest(
                draw(List.of(Declare.class), dice.oneIn(2) ? somewhere() : aroundTrouble(), 3 * DRAWS),
                action -> timeliness(action) * (needsWork(action) ? 3 : 1));
    }

    /** The incidents that can send a train somewhere are the ones most worth opening. */
    private static boolean needsWork(Action action) {
        IncidentKind kind = ((Declare) action.command()).incident();
        return kind == IncidentKind.OBSTRUCTION || kind.name().endsWith("_WORKING");
    }

    Optional<Action> fault(Predicate<Command> wanted) {
        List<Class<? extends Command>> types =
                dice.oneIn(2) ? FAULTS : List.of(dice.oneIn(4) ? FailTrackCircuit.class : FailTrain.class);
        return freshest(draw(types, somewhere(), DRAWS / 2), action -> wanted.test(action.command()) ? 1 : 0);
    }

    /** One train in five takes the headcode of another. */
    Optional<Action> placing() {
        List<Train> trains = railway.world().trains();
        List<Headcode> headcode =
                List.of(!trains.isEmpty() && dice.oneIn(5) ? dice.any(trains).headcode() : unusedHeadcode());
        List<Surroundings> near = (dice.oneIn(3) ? somewhere() : aroundTrouble())
                .stream()
                        .map(each -> new Surroundings(
                                each.box(), headcode, each.signals(), each.sections(), each.circuits(), each.points()))
                        .toList();
        return draw(List.of(PlaceTrain.class), near, DRAWS / 2).stream()
                .findFirst()
                .map(Drawn::action);
    }

    private Headcode unusedHeadcode() {
        return dice.weighted(
                        RandomCommand.HEADCODES,
                        headcode -> railway.world().train(headcode).isEmpty() ? 1 : 0)
                .orElse(RandomCommand.HEADCODES.get(0));
    }

    /** One of the next steps that the boxes are offered. A step that would give up or finish is seldom taken. */
    Optional<Action> nextStep() {
        List<Drawn> offered = new ArrayList<>();
        Set<Action> barred = new HashSet<>();
        for (Box box : layout.boxes()) {
            for (NextStep step : NextSteps.at(frame(box.id()))) {
                Action action = new Action(box.id(), step.command());
                offered.add(new Drawn(action, List.of(action)));
                if (!step.isReady()) {
                    barred.add(action);
                }
            }
        }
        return offered.isEmpty()
                ? Optional.empty()
                : freshest(
                                offered,
                                action -> (barred.contains(action) ? 0.05 : 1) * (finishes(action.command()) ? 0.1 : 1))
                        .filter(action -> !finishes(action.command()) || dice.oneIn(3));
    }

    private static boolean finishes(Command command) {
        return (command instanceof TakeStep step
                        && (step.step() == Step.END
                                || step.step() == Step.DECLINE
                                || step.step() == Step.PILOT_BY_ROAD))
                || (command instanceof WorkPermit work
                        && (work.action() == PermitAction.WITHDRAW || work.action() == PermitAction.DECLINE));
    }

    /** What the automatic signaller would do next at one of the boxes, short of ending an incident. */
    Optional<Action> ordinary() {
        List<Box> boxes = List.copyOf(layout.boxes());
        int first = dice.below(boxes.size());
        for (int offset = 0; offset < boxes.size(); offset++) {
            BoxId box = boxes.get((first + offset) % boxes.size()).id();
            if (railway.railway().state(NodeId.block(box), BlockState.class).signaller() != null
                    && railway.railway().isSettled(box)) {
                Optional<Action> move =
                        AutomaticSignaller.advice(plan, false, railway.railway(), railway.world(), railway.now(), box)
                                .stream()
                                .map(command -> new Action(box, command))
                                .filter(action -> !finishes(action.command()) && wouldAct(action, false))
                                .findFirst();
                if (move.isPresent()) {
                    return move;
                }
            }
        }
        return Optional.empty();
    }
}
