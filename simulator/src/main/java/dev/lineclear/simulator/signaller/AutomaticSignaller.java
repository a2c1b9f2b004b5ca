package dev.lineclear.simulator.signaller;

import dev.lineclear.model.BellCode;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.command.BlockCommand.AnswerCall;
import dev.lineclear.model.command.BlockCommand.OpenBox;
import dev.lineclear.model.command.BlockCommand.Ring;
import dev.lineclear.model.command.InterlockingCommand.AuthorisePast;
import dev.lineclear.model.command.InterlockingCommand.Lever;
import dev.lineclear.model.command.InterlockingCommand.WorkAutomatically;
import dev.lineclear.model.command.InterlockingCommand.WorkSignal;
import dev.lineclear.model.command.ProcedureCommand;
import dev.lineclear.model.event.BlockEvent.Telephoned;
import dev.lineclear.model.event.InterlockingEvent.FringeChanged;
import dev.lineclear.model.event.InterlockingEvent.TrackClearing;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.interlocking.Aspects;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.internal.NotOffered;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Closure;
import dev.lineclear.runtime.host.NodeStates;
import dev.lineclear.simulator.internal.ways.Itineraries;
import dev.lineclear.simulator.internal.ways.Wait;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.WorldState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works every box that nobody has signed on at, and acts as Control for the timetable's trains. It keeps nothing that it cannot work out again, so it can take a box over at any moment.
 */
public final class AutomaticSignaller {
    private static final int AFTER_REFUSAL_SECONDS = 15;
    private static final int RING_AGAIN_SECONDS = 120;

    /** A driver may answer that he cannot do as he is told, and then he is not told again at once. */
    private static final int AFTER_INSTRUCTION_SECONDS = 5;

    private record Rung(BoxId box, BoxId to, BellCode code) {}

    private final DayPlan plan;
    private final Itineraries itineraries;
    private final UsualRoutes usualRoutes;
    private final PlatformDiary diary;
    private final Predicate<BoxId> mayWork;
    private final boolean outsideTrains;
    private final Map<BoxId, Move> unanswered = new HashMap<>();
    private final Map<Move, RailwayTime> refusedUntil = new HashMap<>();
    private final Map<Rung, RailwayTime> lastRung = new HashMap<>();
    private final BoxSchedule schedule;
    private final TrackClaims claims;
    private final RouteAheadIndex routesAhead;
    private final Control control = new Control();
    private final NextStepsCache steps = new NextStepsCache();

    private RailwayTime lookedAt = RailwayTime.START;

    /**
     * Makes a signaller for the boxes that it {@code mayWork}.
     *
     * @param outsideTrains a lineside client supplies the trains, so they must be found from the track circuits
     */
    public AutomaticSignaller(DayPlan plan, Predicate<BoxId> mayWork, boolean outsideTrains) {
        this.plan = plan;
        itineraries = new Itineraries(plan);
        usualRoutes = new UsualRoutes(plan);
        diary = new PlatformDiary(plan);
        this.mayWork = mayWork;
        this.outsideTrains = outsideTrains;
        schedule = new BoxSchedule(plan.layout());
        claims = new TrackClaims(plan.layout());
        routesAhead = new RouteAheadIndex(claims, schedule::call);
    }

    /** Only where the nodes' states can be read by another thread while {@link #moves} is being called. A live view is locked. */
    @NotOffered
    public void useTwoThreads() {
        routesAhead.useTwoThreads();
    }

    /** A node has made an entry in its log, or may now be worked. It must be told of each, or it looks at that box only now and then. */
    public void heardFrom(NodeId node) {
        if (node.kind() != NodeId.Kind.SIMULATOR) {
            schedule.noteChange(node.box());
        }
    }

    /** As {@link #heardFrom}, but it passes over the commonest entries that give a signaller nothing to do. */
    @NotOffered
    public void heard(LogRecord.Entry entry) {
        // If anything comes of either, the interlocking makes another entry.
        if (!(entry.event() instanceof TrackClearing || entry.event() instanceof FringeChanged)) {
            heardFrom(entry.node());
        }
    }

    /**
     * The commands to give now, one at most for each box. That box gets no more until it has {@link #answered}.
     *
     * @param isReady whether a box is alive and has dealt with all that was sent to it
     */
    public List<Move> moves(NodeStates nodes, WorldState world, RailwayTime now, Predicate<BoxId> isReady) {
        SignallerView view = viewOf(nodes, world, now);
        catchUp(view);
        Round round = new Round(view, isReady);
        round.rescues.forEach(rescue -> {
            rescue.boxes().forEach(schedule::call);
            rescue.placing(mayWork).ifPresent(round::offerForControl);
        });
        List<BoxId> boxes = schedule.take(round::isFree);
        for (BoxId box : boxes) {
            control.moves(view, box, routesAhead.at(box), round::regulator).forEach(round::offerForControl);
        }
        for (BoxId box : boxes) {
            if (round.isAutomatic(box) && !unanswered.containsKey(box)) {
                attend(round, box);
            }
        }
        return round.chosen;
    }

    private SignallerView viewOf(NodeStates nodes, WorldState world, RailwayTime now) {
        return new SignallerView(
                plan,
                itineraries,
                usualRoutes,
                nodes,
                UndeclaredPortions.leftOutOf(world, plan.layout(), nodes),
                now,
                outsideTrains);
    }

    private void catchUp(SignallerView view) {
        if (!view.now().equals(lookedAt)) {
            lookedAt = view.now();
            refusedUntil.values().removeIf(until -> !lookedAt.isBefore(until));
            schedule.secondPassed();
        }
        routesAhead.follow(view);
        control.follow(view, schedule::call);
        List<BoxId> changed = schedule.takeChanged();
        routesAhead.follow(view, changed);
        for (BoxId box : changed) {
            schedule.call(box);
            if (outsideTrains || !view.frame(box).reminders().isEmpty()) {
                plan.layout().neighbours(box).forEach(schedule::call);
            }
            for (RouteAhead near : routesAhead.at(box)) {
                routesAhead.alertTo(near);
            }
        }
    }

    private void attend(Round round, BoxId box) {
        BoxWork work = round.workAt(box);
        List<Move> moves =
                work(work, round.rescues, (to, code) -> isTimeToRingAgain(new Rung(box, to, code), round.view.now()));
        for (Move move : moves) {
            if (!refusedUntil.containsKey(move)) {
                round.choose(move);
                return;
            }
        }
        if (!moves.isEmpty() || work.isChecking() || !work.frame().reminders().isEmpty()) {
            schedule.callNextSecond(box);
        }
    }

    /** What it would do next at a box that a person is working. It never suggests ringing again for want of an answer. */
    public static List<Command> advice(
            DayPlan plan, boolean outsideTrains, NodeStates nodes, WorldState world, RailwayTime now, BoxId box) {
        AutomaticSignaller adviser = new AutomaticSignaller(plan, any -> true, outsideTrains);
        SignallerView view = adviser.viewOf(nodes, world, now);
        adviser.routesAhead.follow(view);
        Round round = adviser.new Round(view, any -> true);
        // Nothing rings for the automatic signaller, but a person is marked on his calls.
        Stream<Command> calls = view.block(box).notes().all(Telephoned.class).stream()
                .map(call -> new AnswerCall(call.from(), call.train()));
        return Stream.concat(
                        adviser.work(round.workAt(box), round.rescues, (to, code) -> false).stream()
                                .map(Move::command),
                        calls)
                .distinct()
                .sorted(Comparator.comparingInt(command -> rank(view.frame(box), command)))
                .toList();
    }

    /** A large panel starts with many signals to take out of automatic. Trains come first, then the signals on their way. */
    private static int rank(Frame frame, Command command) {
        if (command instanceof WorkSignal work
                && frame.worksAutomatically(frame.layout().signal(work.signal()))) {
            return 2;
        }
        return command instanceof WorkAutomatically ? 1 : 0;
    }

    /** Why some trains are waiting, by their ids. */
    public static Map<Integer, Wait> waitsOf(
            List<Train> trains,
            DayPlan plan,
            boolean outsideTrains,
            NodeStates nodes,
            WorldState world,
            RailwayTime now) {
        Waits waits = new AutomaticSignaller(plan, any -> true, outsideTrains).waitsAt(nodes, world, now);
        return trains.stream().collect(Collectors.toMap(Train::id, waits::of));
    }

    private Waits waitsAt(NodeStates nodes, WorldState world, RailwayTime now) {
        SignallerView view = viewOf(nodes, world, now);
        catchUp(view);
        return new Waits(view, routesAhead, new Regulator(view, claims, routesAhead, Map.of()));
    }

    /** Why each train on the layout is waiting, by its id, and each roster that has yet to come on, by -1 less its number. */
    public Map<Integer, Wait> waits(NodeStates nodes, WorldState world, RailwayTime now) {
        Waits waits = waitsAt(nodes, world, now);
        Map<Integer, Wait> all = new HashMap<>();
        world.trains().forEach(train -> all.put(train.id(), waits.of(train)));
        for (int number = world.placed().before(); number < plan.rosters().size(); number++) {
            if (!world.placed().includes(number)) {
                all.put(-1 - number, waits.toComeOn(number, plan.rosters().get(number)));
            }
        }
        return all;
    }

    /** A command has had its answer, or never will. */
    public void answered(Move move, boolean done, RailwayTime now) {
        unanswered.remove(move.box());
        schedule.noteChange(move.box());
        if (!done) {
            refusedUntil.put(move, now.plus(AFTER_REFUSAL_SECONDS));
        } else if (move.command() instanceof ProcedureCommand || move.command() instanceof AuthorisePast) {
            refusedUntil.put(move, now.plus(AFTER_INSTRUCTION_SECONDS));
        }
    }

    private List<Move> work(
            BoxWork work, List<AssistanceWork> rescues, BiPredicate<BoxId, BellCode> isTimeToRingAgain) {
        if (work.view().block(work.box()).isClosed(work.box())) {
            return isNeeded(work) ? List.of(Move.of(work.box(), new OpenBox())) : List.of();
        }
        IncidentWork.attend(work, steps);
        rescues.forEach(rescue -> rescue.attend(work));
        UnusedSignals.takeOutOfAutomatic(work, claims);
        work.wants().descriptionsAt(work.box()).forEach(work::give);
        for (Section section : plan.layout().sectionsAt(work.box())) {
            switch (section.method()) {
                case ABSOLUTE_BLOCK -> new BellWork(work, isTimeToRingAgain).attend(section);
                case TOKENLESS_BLOCK -> TokenlessWork.attend(work, section);
                case ONE_TRAIN_WORKING -> BranchWork.attend(work, section);
                case TRACK_CIRCUIT_BLOCK, ERTMS_LEVEL_2 -> PanelWork.attend(work, section);
            }
        }
        for (SignalRequest request : work.wants().routesAt(work.box())) {
            if (request.route().section() == null) {
                work.clear(request);
            }
        }
        UnusedSignals.behindTrains(work);
        UnusedSignals.into(work, control.awaitedAt(work.view(), work.box()));
        for (Signal distant : work.wants().distantsAt(work.box())) {
            if (!work.frame().state().signal(distant.id()).off()
                    && Aspects.distantMayClear(work.frame(), distant).met()) {
                work.give(new WorkSignal(distant.id(), Lever.OFF));
            }
        }
        return work.moves();
    }

    /** A closed box is left closed for as long as the trains can do without it. */
    private boolean isNeeded(BoxWork work) {
        boolean switchedOut = !Closure.linesThrough(plan.layout(), work.box()).isEmpty();
        return !Case.all(work.frame()).isEmpty()
                || work.wants().routesAt(work.box()).stream()
                        .anyMatch(request -> !switchedOut
                                || (request.train() != null
                                        && request.train().speed() == 0
                                        && plan.layout()
                                                .berthOf(request.route().entry())
                                                .equals(plan.layout()
                                                        .graph()
                                                        .track(request.train()
                                                                .body()
                                                                .front())
                                                        .circuit())))
                || (!switchedOut
                        && plan.layout().sectionsAt(work.box()).stream()
                                .anyMatch(section -> !work.wants()
                                        .into(section, section.across(work.box()))
                                        .isEmpty()));
    }

    private boolean isTimeToRingAgain(Rung ring, RailwayTime now) {
        return !now.isBefore(lastRung.getOrDefault(ring, RailwayTime.START).plus(RING_AGAIN_SECONDS));
    }

    /** One look over the railway. Each command chosen is allowed for in those that follow it. */
    private final class Round {
        private final SignallerView view;
        private final Predicate<BoxId> isReady;
        private final List<AssistanceWork> rescues;
        private final Precedence precedence;
        private final SignalRequests requests;
        private final List<Move> chosen = new ArrayList<>();
        private @Nullable Regulator regulator;

        Round(SignallerView view, Predicate<BoxId> isReady) {
            this.view = view;
            this.isReady = isReady;
            rescues = AssistanceWork.all(view, routesAhead.unusual());
            precedence = new Precedence(view, claims, routesAhead, this::regulator);
            requests = new SignalRequests(
                    view, routesAhead, new WayChooser(view, routesAhead, diary, precedence, this::regulator));
        }

        BoxWork workAt(BoxId box) {
            return new BoxWork(view, box, requests, this::regulator, precedence, this::isAutomatic);
        }

        Regulator regulator() {
            if (regulator == null) {
                regulator = new Regulator(view, claims, routesAhead, unanswered);
            }
            return regulator;
        }

        boolean isAutomatic(BoxId box) {
            return mayWork.test(box) && view.block(box).signaller() == null;
        }

        /** Makes one of Control's moves if its box is free, or first opens that box. */
        void offerForControl(Move wanted) {
            Move move = view.block(wanted.box()).isClosed(wanted.box()) && isAutomatic(wanted.box())
                    ? Move.of(wanted.box(), new OpenBox())
                    : wanted;
            if (isFree(move.box()) && !refusedUntil.containsKey(move)) {
                choose(move);
            }
        }

        boolean isFree(BoxId box) {
            return !unanswered.containsKey(box) && isReady.test(box);
        }

        void choose(Move move) {
            chosen.add(move);
            unanswered.put(move.box(), move);
            regulator = null;
            if (move.command() instanceof Ring ring && !Boolean.TRUE.equals(ring.repeat())) {
                lastRung.put(new Rung(move.box(), ring.to(), ring.code()), view.now());
            }
        }
    }
}
