package dev.lineclear.simulator.world;

import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.Aspect;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.event.WorldEvent.ClockSet;
import dev.lineclear.model.event.WorldEvent.HeadcodeShared;
import dev.lineclear.model.event.WorldEvent.TrainHeld;
import dev.lineclear.simulator.internal.exercise.ExerciseProgress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The state of every simulated train, signal, set of points and track circuit.
 *
 * @param signals those that are off
 * @param points those that are not at rest in their normal position
 * @param staffs the train whose driver holds each staff that is out of its box
 * @param failed the track circuits that show occupied whatever is on them
 * @param occupied the track circuits last reported occupied
 * @param silent the boxes last reported as not answering
 * @param failedClear the track circuits that show clear whatever is on them
 * @param shared what each box has been told of trains that have one headcode
 * @param held what has been entered of the trains that are losing time by standing
 */
public record WorldState(
        ClockSet clock,
        Placed placed,
        List<Train> trains,
        Map<SignalId, Shown> signals,
        Map<PointsId, Blades> points,
        Map<SectionId, Headcode> staffs,
        List<CircuitId> failed,
        List<CircuitId> occupied,
        List<BoxId> silent,
        Faults faults,
        List<CircuitId> failedClear,
        List<HeadcodeShared> shared,
        List<TrainHeld> held,
        ExerciseProgress exercise) {

    public WorldState(
            ClockSet clock,
            Placed placed,
            List<Train> trains,
            Map<SignalId, Shown> signals,
            Map<PointsId, Blades> points,
            Map<SectionId, Headcode> staffs,
            List<CircuitId> failed,
            List<CircuitId> occupied,
            List<BoxId> silent,
            Faults faults,
            List<CircuitId> failedClear,
            List<HeadcodeShared> shared) {
        this(
                clock,
                placed,
                trains,
                signals,
                points,
                staffs,
                failed,
                occupied,
                silent,
                faults,
                failedClear,
                shared,
                List.of(),
                ExerciseProgress.NONE);
    }

    public WorldState(
            ClockSet clock,
            Placed placed,
            List<Train> trains,
            Map<SignalId, Shown> signals,
            Map<PointsId, Blades> points,
            Map<SectionId, Headcode> staffs,
            List<CircuitId> failed,
            List<CircuitId> occupied,
            List<BoxId> silent,
            Faults faults) {
        this(clock, placed, trains, signals, points, staffs, failed, occupied, silent, faults, List.of(), List.of());
    }

    /** A snapshot may leave the last six out. */
    public WorldState {
        trains = TrainList.of(trains);
        signals = SignalsOff.of(signals);
        silent = requireNonNullElse(silent, List.of());
        faults = requireNonNullElse(faults, Faults.NONE);
        failedClear = requireNonNullElse(failedClear, List.of());
        shared = requireNonNullElse(shared, List.of());
        held = requireNonNullElse(held, List.of());
        exercise = requireNonNullElse(exercise, ExerciseProgress.NONE);
    }

    public record Shown(Aspect aspect, long identity) {}

    /** Points lie neither way until they have finished moving. */
    public record Blades(Lie lie, @Nullable RailwayTime movingUntil) {
        static final Blades AT_REST = new Blades(Lie.NORMAL, null);
    }

    /**
     * Which rosters have been put on the layout.
     *
     * @param before every roster with a lower number has been
     * @param others and so have these
     * @param trains counts every train ever placed
     */
    public record Placed(int before, List<Integer> others, int trains) {
        public Placed {
            others = others.stream().sorted().toList();
        }

        public boolean includes(int roster) {
            return roster < before || Collections.binarySearch(others, roster) >= 0;
        }

        Placed and(@Nullable Integer roster) {
            List<Integer> later = new ArrayList<>(others);
            if (roster != null) {
                later.add(roster);
            }
            int next = before;
            while (later.remove(Integer.valueOf(next))) {
                next++;
            }
            return new Placed(next, List.copyOf(later), trains + 1);
        }
    }

    public Blades blades(PointsId id) {
        return points.getOrDefault(id, Blades.AT_REST);
    }

    /** The first train with this headcode. Another may have it too. */
    public Optional<Train> train(Headcode headcode) {
        return trains.stream()
                .filter(train -> train.headcode().equals(headcode))
                .findFirst();
    }

    /** The trains that have a session with a control centre, or a signaller's word to pass a signal. */
    List<Train> trainsInTouch() {
        return TrainList.of(trains).inTouch();
    }

    WorldState withTrain(Train changed) {
        return withTrains(TrainList.of(trains).with(changed));
    }

    WorldState withFaults(Faults next) {
        return new WorldState(
                clock,
                placed,
                trains,
                signals,
                points,
                staffs,
                failed,
                occupied,
                silent,
                next,
                failedClear,
                shared,
                held,
                exercise);
    }

    WorldState withClock(ClockSet next) {
        return new WorldState(
                next,
                placed,
                trains,
                signals,
                points,
                staffs,
                failed,
                occupied,
                silent,
                faults,
                failedClear,
                shared,
                held,
                exercise);
    }

    WorldState withTrains(List<Train> next) {
        return new WorldState(
                clock,
                placed,
                next,
                signals,
                points,
                staffs,
                failed,
                occupied,
                silent,
                faults,
                failedClear,
                shared,
                held,
                exercise);
    }

    WorldState withPlaced(Placed next) {
        return new WorldState(
                clock,
                next,
                trains,
                signals,
                points,
                staffs,
                failed,
                occupied,
                silent,
                faults,
                failedClear,
                shared,
                held,
                exercise);
    }

    /** With nothing {@code shown}, the signal is on. */
    WorldState withSignal(SignalId signal, @Nullable Shown shown) {
        Map<SignalId, Shown> next = SignalsOff.of(signals).with(signal, shown);
        return new WorldState(
                clock,
                placed,
                trains,
                next,
                points,
                staffs,
                failed,
                occupied,
                silent,
                faults,
                failedClear,
                shared,
                held,
                exercise);
    }

    WorldState withBlades(PointsId id, Blades blades) {
        return new WorldState(
                clock,
                placed,
                trains,
                signals,
                blades.equals(Blades.AT_REST) ? Copies.without(points, id) : Copies.with(points, id, blades),
                staffs,
                failed,
                occupied,
                silent,
                faults,
                failedClear,
                shared,
                held,
                exercise);
    }

    WorldState withStaffs(Map<SectionId, Headcode> next) {
        return new WorldState(
                clock,
                placed,
                trains,
                signals,
                points,
                next,
                failed,
                occupied,
                silent,
                faults,
                failedClear,
                shared,
                held,
                exercise);
    }

    WorldState withFailed(List<CircuitId> showingOccupied, List<CircuitId> showingClear) {
        return new WorldState(
                clock,
                placed,
                trains,
                signals,
                points,
                staffs,
                showingOccupied,
                occupied,
                silent,
                faults,
                showingClear,
                shared,
                held,
                exercise);
    }

    WorldState withShared(List<HeadcodeShared> next) {
        return new WorldState(
                clock,
                placed,
                trains,
                signals,
                points,
                staffs,
                failed,
                occupied,
                silent,
                faults,
                failedClear,
                next,
                held,
                exercise);
    }

    WorldState withOccupied(List<CircuitId> next) {
        return new WorldState(
                clock,
                placed,
                trains,
                signals,
                points,
                staffs,
                failed,
                next instanceof CircuitList ? next : List.copyOf(next),
                silent,
                faults,
                failedClear,
                shared,
                held,
                exercise);
    }

    WorldState withSilent(List<BoxId> next) {
        return new WorldState(
                clock,
                placed,
                trains,
                signals,
                points,
                staffs,
                failed,
                occupied,
                next,
                faults,
                failedClear,
                shared,
                held,
                exercise);
    }

    WorldState withHeld(List<TrainHeld> next) {
        return new WorldState(
                clock,
                placed,
                trains,
                signals,
                points,
                staffs,
                failed,
                occupied,
                silent,
                faults,
                failedClear,
                shared,
                next,
                exercise);
    }

    WorldState withExercise(ExerciseProgress next) {
        return new WorldState(
                clock,
                placed,
                trains,
                signals,
                points,
                staffs,
                failed,
                occupied,
                silent,
                faults,
                failedClear,
                shared,
                held,
                next);
    }
}
