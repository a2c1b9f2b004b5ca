package dev.lineclear.proof.seeded;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.command.InterlockingCommand.SetRoute;
import dev.lineclear.model.command.InterlockingCommand.WorkSignal;
import dev.lineclear.model.command.LinesideReport;
import dev.lineclear.model.command.ProcedureCommand.Instruct;
import dev.lineclear.model.command.WorldCommand.FailTrackCircuit;
import dev.lineclear.model.command.WorldCommand.Fault;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.proof.Simulation;
import dev.lineclear.proof.scenario.Actions;
import dev.lineclear.proof.scenario.Actions.Action;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.world.Train;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Writes one seed's scenario a line at a time, each from how the railway stands after the last. */
final class RandomScenario {
    private static final int TURNS = 45;

    /** Four trains can be signalled into a lock on a single line that only setting back would undo. */
    private static final int MAX_TRAINS = 3;

    private static final int MAX_ORDINARY_MOVES = 10;
    private static final int MAX_WAIT_SECONDS = 400;
    private static final int POINTS_SECONDS = 6;

    /** What may happen in one turn, and how often on the whole. Each seed leans its own way. */
    private enum Turn {
        ORDINARY(3),
        NEXT_STEPS(6),
        ROUTE(3),
        WORD(3),
        MOVEMENT(1),
        ALLOWED(2),
        BLIND(0.7),
        WAIT(4.5),
        REPAIR(0.5),
        NETWORK(0.7),
        PLACE(0),
        INCIDENT(0),
        FAULT(0),
        LOSS(0),
        REST(0);

        private final double weight;

        Turn(double weight) {
            this.weight = weight;
        }
    }

    private final Layout layout;
    private final Simulation railway;
    private final SeededRandom random;
    private final DryRun dryRun;
    private final MovingThings movingThings;
    private final CommandChooser chooser;
    private final Map<Turn, Double> weights = new EnumMap<>(Turn.class);
    private final Deque<Turn> turns = new ArrayDeque<>();
    private final Deque<String> queued = new ArrayDeque<>();
    private final List<Supplier<Action>> repairs = new ArrayList<>();

    /** Gives the rest of the lines of a turn that has several. */
    private Supplier<Optional<String>> rest = Optional::empty;

    /** In some seeds the ordinary moves clear no signal and no train leaves the layout, so that trains come up behind one another. */
    private final boolean holdsTrains;

    private final boolean repeatsHeadcodes;
    private boolean networkIsFaulty;
    private int faults;
    private int lateHazards;

    RandomScenario(DayPlan plan, Simulation railway, SeededRandom random) {
        this.railway = railway;
        this.random = random;
        layout = plan.layout();
        dryRun = new DryRun(layout, railway);
        movingThings = new MovingThings(layout, railway);
        chooser = new CommandChooser(plan, railway, dryRun, random);
        holdsTrains = random.oneIn(5);
        repeatsHeadcodes = random.oneIn(6);
        lateHazards = holdsTrains ? 0 : random.below(2);
        Stream.of(Turn.values()).forEach(turn -> weights.put(turn, turn.weight * random.anyOf(0.3, 1.0, 1.0, 2.0)));
        List<Turn> drawn = new ArrayList<>();
        for (int turn = 0; turn < TURNS; turn++) {
            drawn.add(random.weighted(weights.keySet(), each -> requireNonNull(weights.get(each)))
                    .orElseThrow());
        }
        insert(
                drawn,
                random.anyOf(0, 1, 1, 2, 2, 3) / (holdsTrains ? 2 : 1),
                TURNS / 3,
                Turn.INCIDENT,
                Turn.NEXT_STEPS,
                Turn.PLACE);
        // Most faults are met by a train that is on its way.
        insert(drawn, random.anyOf(0, 0, 1, 1, 2), TURNS / 2, Turn.ROUTE, Turn.WAIT, Turn.FAULT, Turn.PLACE);
        insert(drawn, random.anyOf(0, 0, 0, 1, 2), TURNS, Turn.ROUTE, Turn.ORDINARY, Turn.WAIT, Turn.LOSS);
        insert(drawn, 2, TURNS, Turn.PLACE);
        insert(
                drawn,
                holdsTrains ? 2 : 0,
                1,
                Turn.ROUTE,
                Turn.REST,
                Turn.WORD,
                Turn.WORD,
                Turn.REST,
                Turn.ORDINARY,
                Turn.ROUTE,
                Turn.REST);
        insert(drawn, holdsTrains ? 2 : 1 + random.below(2), 1, Turn.PLACE);
        turns.addAll(drawn);
        chooser.preparations().forEach(action -> queued.add(attempt(action)));
        if (!queued.isEmpty()) {
            queued.add(waitFor(2 * MAX_WAIT_SECONDS));
        }
        // A box that somebody has signed on at is left alone by the automatic signaller, so its incidents last.
        int manual = holdsTrains ? 2 : random.anyOf(0, 1, 2, 2, 2, 2);
        layout.boxes().stream()
                .filter(box -> random.below(2) < manual)
                .forEach(box -> queued.add("try " + box.id() + " signs on"));
    }

    private void insert(List<Turn> drawn, int times, int within, Turn... run) {
        for (int time = 0; time < times; time++) {
            drawn.addAll(random.below(within), List.of(run));
        }
    }

    int faults() {
        return faults;
    }

    /** Nothing, once the story is over. */
    Optional<String> nextLine() {
        Optional<String> line = Optional.ofNullable(queued.pollFirst()).or(rest);
        while (line.isEmpty() && !turns.isEmpty()) {
            rest = Optional::empty;
            line = chooser.sought().map(RandomScenario::attempt).or(() -> take(turns.removeFirst()));
        }
        return line;
    }

    private Optional<String> take(Turn turn) {
        return switch (turn) {
            case ORDINARY -> several(1 + random.below(MAX_ORDINARY_MOVES), this::ordinary);
            case ROUTE -> anyTrain().flatMap(this::route);
            case WORD -> anyTrain().flatMap(this::word);
            case NEXT_STEPS -> several(1 + random.below(8), chooser::nextStep);
            case MOVEMENT -> together(chooser.movement());
            case ALLOWED -> together(chooser.allowed());
            case BLIND -> together(chooser.blind());
            case INCIDENT -> together(chooser.hazard());
            case PLACE ->
                railway.world().trains().size() < MAX_TRAINS
                        ? chooser.placing(repeatsHeadcodes && !random.oneIn(3), holdsTrains || random.oneIn(5))
                                .map(RandomScenario::attempt)
                        : Optional.empty();
            case FAULT -> fault();
            case LOSS -> loseDetection();
            case REPAIR ->
                repairs.isEmpty()
                        ? Optional.empty()
                        : Optional.of(attempt(
                                repairs.remove(random.below(repairs.size())).get()));
            case NETWORK -> Optional.of(network());
            case WAIT -> pause(random.below(4));
            // The first wait lets the points move, and the signal clear.
            case REST -> pause(1).map(line -> waitFor(2 * POINTS_SECONDS));
        };
    }

    private Optional<Action> ordinary() {
        return chooser.ordinary(command -> !holdsTrains
                || !(command instanceof SetRoute || command instanceof WorkSignal || command instanceof Instruct));
    }

    private Optional<Train> anyTrain() {
        List<Train> trains = railway.world().trains();
        return random.weighted(trains, train -> holdsTrains && train.id() == 1 ? 0.1 : 1);
    }

    private Optional<String> route(Train train) {
        return chooser.routeNear(train)
                .filter(route -> !holdsTrains || route.exit() != null)
                .flatMap(route -> inOrder(
                        List.of(inTurn(Routing.signalling(layout, route, train.headcode())), hazardOn(route, train))));
    }

    /** A hazard is hardest to honour when it comes just after an authority has been given. */
    private Supplier<Optional<String>> hazardOn(Route route, Train train) {
        return once(() -> {
            boolean stands = railway.world().signals().containsKey(route.entry())
                    || railway.world().trains().stream()
                            .map(each -> each.cab().authority())
                            .anyMatch(authority -> route.entry().equals(authority.toldToPass())
                                    || authority.mayPass().contains(route.entry()));
            return stands && random.oneIn(4) && lateHazards-- > 0
                    ? chooser.hazardOn(route, train).map(RandomScenario::attempt)
                    : Optional.empty();
        });
    }

    private static Supplier<Optional<String>> once(Supplier<Optional<String>> line) {
        AtomicBoolean given = new AtomicBoolean();
        return () -> given.getAndSet(true) ? Optional.empty() : line.get();
    }

    /** The turn is made of all the lines of each part. */
    private Optional<String> inOrder(List<Supplier<Optional<String>>> parts) {
        Deque<Supplier<Optional<String>>> left = new ArrayDeque<>(parts);
        rest = () -> firstLine(left);
        return rest.get();
    }

    private static Optional<String> firstLine(Deque<Supplier<Optional<String>>> parts) {
        for (; !parts.isEmpty(); parts.removeFirst()) {
            Optional<String> line = parts.getFirst().get();
            if (line.isPresent()) {
                return line;
            }
        }
        return Optional.empty();
    }

    /** Sets the points for some route, and then tells the driver whatever he may be told. */
    private Optional<String> word(Train train) {
        return chooser.routeNear(train)
                .flatMap(route -> inOrder(List.of(
                        inTurn(random.oneIn(3) ? List.of() : Routing.settingPoints(layout, route)),
                        once(() -> Optional.of(waitFor(POINTS_SECONDS)).filter(line -> movingThings.arePointsMoving())),
                        once(() -> together(chooser.wordTo(train, route))),
                        hazardOn(route, train))));
    }

    /** Gives each that would be carried out when its turn comes. */
    private Supplier<Optional<String>> inTurn(List<Action> actions) {
        Deque<Action> left = new ArrayDeque<>(actions);
        return () -> {
            while (!left.isEmpty() && !dryRun.wouldAct(left.getFirst())) {
                left.removeFirst();
            }
            return Optional.ofNullable(left.pollFirst()).map(RandomScenario::attempt);
        };
    }

    private static String attempt(Action action) {
        return "try " + Actions.asJson(action);
    }

    /** Now and then another command is given at the same instant, so that their messages cross. */
    private Optional<String> together(Optional<Action> first) {
        return first.map(action -> attempt(action)
                + (random.oneIn(5)
                        ? (random.oneIn(2) ? chooser.allowed() : ordinary())
                                .map(second -> " while " + Actions.asJson(second))
                                .orElse("")
                        : ""));
    }

    private Optional<String> several(int most, Supplier<Optional<Action>> source) {
        AtomicInteger left = new AtomicInteger(most);
        rest = () -> left.getAndDecrement() > 0 ? source.get().map(RandomScenario::attempt) : Optional.empty();
        return rest.get();
    }

    private Optional<String> fault() {
        return chooser.fault(command -> !Repairs.isOne(command)).map(action -> {
            faults++;
            return inject(action);
        });
    }

    /** Most often it waits for a moving train to be near points, and afterwards tries to move them. */
    private Optional<String> loseDetection() {
        RailwayTime until = railway.now().plus(random.oneIn(4) ? 0 : MAX_WAIT_SECONDS);
        Deque<Supplier<Optional<String>>> parts = new ArrayDeque<>();
        return inOrder(List.of(
                () -> Optional.of(waitFor(2))
                        .filter(line -> railway.now().isBefore(until)
                                && movingThings.isAnythingHappening()
                                && movingThings.nearPoints().isEmpty()),
                once(() -> movingThings
                        .nearPoints()
                        .or(this::anyTrain)
                        .flatMap(train -> Optional.ofNullable(layout.graph()
                                .track(random.any(train.body().path()))
                                .circuit()))
                        .map(circuit -> {
                            if (!random.oneIn(3)) {
                                parts.add(once(() -> Optional.of(waitFor(1 + random.below(6)))));
                                parts.add(inTurn(Routing.swinging(
                                        layout, layout.circuit(circuit).box())));
                            }
                            return lose(circuit);
                        })),
                () -> firstLine(parts)));
    }

    /** For a second, or until it is put right, which may be never. */
    private String lose(CircuitId circuit) {
        faults++;
        Fault fault = random.any(Stream.of(Fault.values())
                .filter(each -> each != Fault.REPAIRED && each != Fault.OCCUPIED)
                .toList());
        return inject(
                random.oneIn(3)
                        ? new Action(NodeId.WORLD.box(), new FailTrackCircuit(circuit, fault))
                        : Repairs.report(layout, circuit, LinesideReport.Occupancy.CLEAR));
    }

    private String inject(Action fault) {
        Repairs.of(fault, layout, railway::world).ifPresent(repairs::add);
        if (random.oneIn(2)) {
            turns.addFirst(Turn.REPAIR);
        }
        if (!random.oneIn(3)) {
            turns.addFirst(random.anyOf(Turn.MOVEMENT, Turn.ROUTE, Turn.WORD));
            turns.addFirst(Turn.WAIT);
        }
        return attempt(fault);
    }

    private String network() {
        if (networkIsFaulty && !random.oneIn(3)) {
            networkIsFaulty = false;
            return "the network recovers";
        }
        faults++;
        BoxId box = chooser.box();
        NodeId node = random.anyOf(NodeId.block(box), NodeId.interlocking(box));
        NodeId other = random.anyOf(NodeId.WORLD, NodeId.block(chooser.box()), NodeId.interlocking(chooser.box()));
        if (random.oneIn(4)) {
            return "messages are repeated";
        }
        networkIsFaulty = true;
        List<Turn> later = new ArrayList<>(turns);
        later.add(Math.min(later.size(), 1 + random.below(8)), Turn.NETWORK);
        turns.clear();
        turns.addAll(later);
        return random.anyOf(
                node + " crashes",
                "messages from " + node + " to " + other + " are held up",
                "messages from " + other + " to " + node + " are held up");
    }

    /** Kind 0 lasts a moment, kind 1 until nothing is moving, and the rest until a train reaches another track. */
    private Optional<String> pause(int kind) {
        if (kind > 0) {
            RailwayTime until = railway.now().plus(MAX_WAIT_SECONDS);
            List<List<Heading>> places = movingThings.places();
            rest = () -> railway.now().isBefore(until)
                            && movingThings.isAnythingHappening()
                            && (kind == 1 || places.equals(movingThings.places()))
                    ? Optional.of(waitFor(kind == 1 ? 10 : 3))
                    : Optional.empty();
        }
        return Optional.of(waitFor(1 + random.below(random.oneIn(6) ? 130 : 8)));
    }

    static String waitFor(int seconds) {
        return "wait " + seconds + " seconds";
    }
}
