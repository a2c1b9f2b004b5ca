package dev.lineclear.model.event;

import dev.lineclear.model.Aspect;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.LinesideReport.Detection;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Named;
import dev.lineclear.model.node.Refusal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Events of a box's interlocking. */
public sealed interface InterlockingEvent extends Event {
    @Named("track-occupied")
    record TrackOccupied(CircuitId trackCircuit) implements InterlockingEvent {}

    /** A track circuit shows clear, but is not believed until it has stayed so. */
    @Named("track-clearing")
    record TrackClearing(CircuitId trackCircuit, RailwayTime due) implements InterlockingEvent {}

    @Named("track-clear")
    record TrackClear(CircuitId trackCircuit) implements InterlockingEvent {}

    @Named("points-called")
    record PointsCalled(PointsId points, Lie position) implements InterlockingEvent {}

    @Named("points-detected")
    record PointsDetected(PointsId points, Detection detection) implements InterlockingEvent {}

    @Named("route-locked")
    record RouteLocked(RouteId route) implements InterlockingEvent {}

    /** A train has reached the first {@code trackCircuits} track circuits of the route. */
    @Named("route-entered")
    record RouteEntered(RouteId route, int trackCircuits) implements InterlockingEvent {}

    /** The first {@code trackCircuits} track circuits of the route are free behind the train. */
    @Named("route-released")
    record RouteReleased(RouteId route, int trackCircuits) implements InterlockingEvent {}

    /** The signal is proved at danger and no train is on the route, which will be freed when this runs out. */
    @Named("route-timing-out")
    record RouteTimingOut(RouteId route, RailwayTime due) implements InterlockingEvent {}

    @Named("route-freed")
    record RouteFreed(RouteId route) implements InterlockingEvent {}

    /**
     * A signal was cleared.
     *
     * @param identity tells this aspect from every other that the signal has shown; it admits one train
     */
    @Named("signal-off")
    record SignalOff(
            SignalId signal,
            Aspect aspect,
            long identity,
            @Nullable RouteId route) implements InterlockingEvent {}

    @Named("signal-on")
    record SignalOn(SignalId signal, long identity) implements InterlockingEvent {}

    @Named("signal-proved-on")
    record SignalProvedOn(SignalId signal, long identity) implements InterlockingEvent {}

    @Named("clearing-point-locked")
    record ClearingPointLocked(
            SectionId section, Movement movement, Map<PointsId, Lie> points, List<CircuitId> trackCircuits)
            implements InterlockingEvent, MovementEvent {}

    enum Arrival {
        BERTH_OCCUPIED,
        BERTH_CLEARED,
        PAST_HOME,
        PAST_CLEARING_POINT
    }

    /** The track circuits have shown one more step of the accepted train's arrival. */
    @Named("train-detected")
    record TrainDetected(SectionId section, Movement movement, Arrival step)
            implements InterlockingEvent, MovementEvent {}

    @Named("arrival-proved")
    record ArrivalProved(SectionId section, Movement movement) implements InterlockingEvent, MovementEvent {}

    @Named("clearing-point-freed")
    record ClearingPointFreed(SectionId section, Movement movement) implements InterlockingEvent, MovementEvent {}

    /** The section's last train never worked the berth track circuit, so Line Clear is locked. */
    @Named("welwyn-locked")
    record WelwynLocked(SectionId section) implements InterlockingEvent {}

    @Named("welwyn-release-wound")
    record WelwynReleaseWound(SectionId section, RailwayTime due) implements InterlockingEvent {}

    @Named("welwyn-released")
    record WelwynReleased(SectionId section) implements InterlockingEvent {}

    enum ReleaseStage {
        /** A signal into the section may be pulled. */
        GIVEN,
        PULLED,
        /** A train has passed the signal. */
        USED,
        /** Withdrawn before a signal was pulled. */
        WITHDRAWN,
        /** Given back to the box, so that the train can be cancelled. */
        SURRENDERED
    }

    @Named("release")
    record ReleaseChanged(SectionId section, Movement movement, ReleaseStage stage)
            implements InterlockingEvent, MovementEvent {}

    /** The release was not used and never will be. */
    @Named("release-surrendered")
    record ReleaseSurrendered(SectionId section, Movement movement) implements InterlockingEvent, MovementEvent {}

    /** The interlocking cannot do what its box asked. */
    @Named("request-declined")
    record RequestDeclined(SectionId section, Movement movement, Refusal refusal)
            implements InterlockingEvent, MovementEvent {}

    @Named("train-placed")
    record TrainPlaced(
            Headcode train,
            SignalId signal,
            CircuitId trackCircuit,
            int lengthMetres,
            @Nullable Integer roster) implements InterlockingEvent {}

    @Named("train-removed")
    record TrainRemoved(CircuitId trackCircuit) implements InterlockingEvent {}
}
