package dev.lineclear.simulator.signaller;

import dev.lineclear.model.BellCode;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.command.BlockCommand.OpenBox;
import dev.lineclear.model.command.BlockCommand.Ring;
import dev.lineclear.model.command.InterlockingCommand.AuthorisePast;
import dev.lineclear.model.command.InterlockingCommand.Lever;
import dev.lineclear.model.command.InterlockingCommand.WorkSignal;
import dev.lineclear.model.command.ProcedureCommand;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.node.Command;
import dev.lineclear.rules.interlocking.Aspects;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Closure;
import dev.lineclear.runtime.host.NodeStates;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.world.WorldState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works every box that nobody has signed on at, and acts as Control for the timetable's trains. It keeps nothing that
 * matters, so it can take a box over at any moment.
 */
public final class AutomaticSignaller {
    private static final int AFTER_REFUSAL_SECONDS = 15;
    private static final int RING_AGAIN_SECONDS = 120;

    /** A driver may answer that he cannot do as he is told, and then he is not told again at once. */
    private static final int AFTER_INSTRUCTION_SECONDS = 5;

    private record Rung(BoxId box, BoxId to, BellCode code) {}

    private final DayPlan plan;
    private final Predicate<BoxId> mayWork;
    private final boolean outsideTrains;
    private final Map<BoxId, Move> unanswered = new HashMap<>();
    private final Map<Move, RailwayTime> refusedUntil = new HashMap<>();
    private final Map<Rung, RailwayTime> lastRung = new HashMap<>();

    /**
     * Makes a signaller for the boxes that it {@code mayWork}.
     *
     * @param outsideTrains a lineside client supplies the trains, so they must be found from the track circuits
     */
    public AutomaticSignaller(DayPlan plan, Predicate<BoxId> mayWork, boolean outsideTrains) {
        this.plan = plan;
        this.mayWork = mayWork;
        this.outsideTrains = outsideTrains;
    }

    /**
     * The commands to give now, one at most for each box. That box gets no more until it has {@link #answered}.
     *
     * @param isReady whether a box is alive and has dealt with all that was sent to it
     */
    public List<Move> moves(NodeStates nodes, WorldState world, RailwayTime now, Predicate<BoxId> isReady) {
        refusedUntil.values().removeIf(until -> !now.isBefore(until));
        Round round = new Round(new Panorama(plan, nodes, world, now, outsideTrains), isReady);
        Stream.concat(
                        round.rescues.stream().flatMap(rescue -> rescue.placing(mayWork).stream()),
                        Control.moves(round.view, round::regulator).stream())
                .map(round::atOpenBox)
                .filter(round::isAvailable)
                .findFirst()
                .ifPresent(round::choose);
        Wants wants = new Wants(round.view);
        for (Box box : plan.layout().boxes()) {
            if (round.isAutomatic(box.id()) && round.isFree(box.id())) {
                work(
                                new BoxWork(round.view, box.id(), wants, round::regulator, round::isAutomatic),
                                round.rescues,
                                (to, code) -> isTimeToRingAgain(new Rung(box.id(), to, code), now))
                        .stream()
                        .filter(round::isAvailable)
                        .findFirst()
                        .ifPresent(round::choose);
            }
        }
        return round.chosen;
    }

    /** What it would do next at a box that a person is working. It never suggests ringing again for want of an answer. */
    public static List<Command> advice(
            DayPlan plan, boolean outsideTrains, NodeStates nodes, WorldState world, RailwayTime now, BoxId box) {
        AutomaticSignaller adviser = new AutomaticSignaller(plan, any -> true, outsideTrains);
        Round round = adviser.new Round(new Panorama(plan, nodes, world, now, outsideTrains), any -> true);
        return adviser
                .work(
                        new BoxWork(round.view, box, new Wants(round.view), round::regulator, round::isAutomatic),
                        round.rescues,
                        (to, code) -> false)
                .stream()
                .map(Move::command)
                .distinct()
                .toList();
    }

    /** A command has had its answer, or never will. */
    public void answered(Move move, boolean done, RailwayTime now) {
        unanswered.remove(move.box());
        if (!done) {
            refusedUntil.put(move, now.plus(AFTER_REFUSAL_SECONDS));
        } else if (move.command() instanceof ProcedureCommand || move.command() instanceof AuthorisePast) {
            refusedUntil.put(move, now.plus(AFTER_INSTRUCTION_SECONDS));
        }
    }

    private List<Move> work(BoxWork work, List<Rescue> rescues, BiPredicate<BoxId, BellCode> isTimeToRingAgain) {
        if (work.view().block(work.box()).isClosed(work.box())) {
            return isNeeded(work) ? List.of(Move.of(work.box(), new OpenBox())) : List.of();
        }
        IncidentWork.attend(work);
        rescues.forEach(rescue -> rescue.attend(work));
        work.wants().descriptionsAt(work.box()).forEach(work::give);
        for (Section section : plan.layout().sectionsAt(work.box())) {
            switch (section.method()) {
                case ABSOLUTE_BLOCK -> new BellWork(work, isTimeToRingAgain).attend(section);
                case TOKENLESS_BLOCK -> TokenlessWork.attend(work, section);
                case ONE_TRAIN_WORKING -> BranchWork.attend(work, section);
                case TRACK_CIRCUIT_BLOCK, ERTMS_LEVEL_2 -> PanelWork.attend(work, section);
            }
        }
        work.wants().routesAt(work.box()).stream()
                .filter(want -> want.route().section() == null)
                .forEach(work::clear);
        Tidying.behindTrains(work);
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
                        .anyMatch(want -> !switchedOut
                                || (want.train() != null
                                        && want.train().speed() == 0
                                        && plan.layout()
                                                .berthOf(want.route().entry())
                                                .equals(plan.layout()
                                                        .graph()
                                                        .track(want.train()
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
        private final Panorama view;
        private final Predicate<BoxId> isReady;
        private final List<Rescue> rescues;
        private final List<Move> chosen = new ArrayList<>();
        private @Nullable Regulator regulator;

        Round(Panorama view, Predicate<BoxId> isReady) {
            this.view = view;
            this.isReady = isReady;
            rescues = Rescue.all(view);
        }

        Regulator regulator() {
            if (regulator == null) {
                regulator = new Regulator(view, unanswered.values());
            }
            return regulator;
        }

        boolean isAutomatic(BoxId box) {
            return mayWork.test(box) && view.block(box).signaller() == null;
        }

        Move atOpenBox(Move move) {
            return view.block(move.box()).isClosed(move.box()) && isAutomatic(move.box())
                    ? Move.of(move.box(), new OpenBox())
                    : move;
        }

        boolean isFree(BoxId box) {
            return !unanswered.containsKey(box) && isReady.test(box);
        }

        boolean isAvailable(Move move) {
            return isFree(move.box()) && !refusedUntil.containsKey(move);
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
