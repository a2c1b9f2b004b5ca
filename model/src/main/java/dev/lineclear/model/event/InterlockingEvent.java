package dev.lineclear.model.event;

import dev.lineclear.model.Aspect;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.LinesideReport.Detection;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Named;
import dev.lineclear.model.node.Refusal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Events of a box's interlocking. */
public sealed interface InterlockingEvent extends Event {
    @Named("track-occupied")
    record TrackOccupied(CircuitId trackCircuit) implements InterlockingEvent {}

    /**
     * A track circuit shows clear, but is not believed until it has stayed so.
     *
     * @param dueWallMillis the real time that must also have come, if an outside client reported it
     */
    @Named("track-clearing")
    record TrackClearing(
            CircuitId trackCircuit,
            RailwayTime due,
            @Nullable Long dueWallMillis) implements InterlockingEvent {

        public TrackClearing(CircuitId trackCircuit, RailwayTime due) {
            this(trackCircuit, due, null);
        }
    }

    @Named("track-clear")
    record TrackClear(CircuitId trackCircuit) implements InterlockingEvent {}

    /** Why a track circuit is not clear, as far as the order in which the track circuits changed can show. */
    enum Cause {
        TRAIN,
        /** No train was near it when it became occupied, or a person has said that none is on it. */
        FAULT,
        /** A train has since run on to that fault. */
        TRAIN_ON_FAULT,
        /** It shows clear, but its train was not seen to leave. */
        LOST_TRAIN
    }

    @Named("track-held")
    record TrackHeld(CircuitId trackCircuit, Cause cause) implements InterlockingEvent {}

    @Named("points-called")
    record PointsCalled(PointsId points, Lie position) implements InterlockingEvent {}

    @Named("points-detected")
    record PointsDetected(PointsId points, Detection detection) implements InterlockingEvent {}

    /** A route was locked. It names the {@code train} if it is for one driver, who is told to pass the signal. */
    @Named("route-locked")
    record RouteLocked(
            RouteId route, Purpose purpose, @Nullable Headcode train) implements InterlockingEvent {

        public RouteLocked(RouteId route, Purpose purpose) {
            this(route, purpose, null);
        }
    }

    enum Purpose {
        /** The signal is to clear. */
        SIGNALLED,
        /** A driver has been told to pass the signal, which stays on. */
        AUTHORISED
    }

    /** A route was cancelled while its signal was still waiting to clear. */
    @Named("route-cancelled")
    record RouteCancelled(RouteId route) implements InterlockingEvent {}

    @Named("overlap-locked")
    record OverlapLocked(SignalId signal, RouteId route, ClearingPoint overlap) implements InterlockingEvent {}

    /** A train has come up to the signal, and the overlap will be freed once it must have stopped. */
    @Named("overlap-timing-out")
    record OverlapTimingOut(SignalId signal, RailwayTime due) implements InterlockingEvent {}

    @Named("overlap-freed")
    record OverlapFreed(SignalId signal) implements InterlockingEvent {}

    @Named("automatic-working")
    record AutomaticWorking(SignalId signal, boolean on) implements InterlockingEvent {}

    @Named("ground-frame")
    record GroundFrameWorked(PointsId points, boolean released) implements InterlockingEvent {}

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

    /** A block marker's route is set and proved, so a movement authority may be given over it. */
    @Named("route-open")
    record RouteOpened(SignalId signal, long identity, RouteId route) implements InterlockingEvent {}

    /** A train has passed the signal into a section that the box's block working looks after. */
    @Named("section-signal-passed")
    record SignalPassed(SectionId section, Movement movement) implements InterlockingEvent, MovementEvent {}

    /** A signal that is off stepped up or down, as the signal ahead of it changed. */
    @Named("aspect-changed")
    record AspectChanged(SignalId signal, Aspect aspect, long identity) implements InterlockingEvent {}

    @Named("signal-on")
    record SignalOn(SignalId signal, long identity) implements InterlockingEvent {}

    @Named("signal-proved-on")
    record SignalProvedOn(SignalId signal, long identity) implements InterlockingEvent {}

    @Named("clearing-point-locked")
    record ClearingPointLocked(
            SectionId section, Movement movement, Map<PointsId, Lie> points, List<CircuitId> trackCircuits)
            implements InterlockingEvent, MovementEvent {}

    enum Arrival {
        /** The train is known: accepted on tokenless block, gone out on to a branch, or sent on a slot. */
        EXPECTED,
        BERTH_OCCUPIED,
        STOOD_AT_HOME,
        BERTH_CLEARED,
        PAST_HOME,
        PAST_CLEARING_POINT,
        /** The train is off the track circuits of the box in rear. */
        LEFT_REAR
    }

    /** A step of a train's arrival that only time can prove. */
    @Named("arrival-timing")
    record ArrivalTiming(SectionId section, Movement movement, Arrival step, RailwayTime due)
            implements InterlockingEvent, MovementEvent {}

    /** The points in a one-train section's clearing point were moved, to set the returning train's route. */
    @Named("clearing-point-swung")
    record ClearingPointSwung(SectionId section, Movement movement, ClearingPoint clearingPoint)
            implements InterlockingEvent, MovementEvent {}

    @Named("slot-given")
    record SlotGiven(SectionId section, Movement movement) implements InterlockingEvent, MovementEvent {}

    /** The train that took a slot is off the track circuits of the box in rear. */
    @Named("slot-used")
    record SlotUsed(SectionId section, Movement movement) implements InterlockingEvent, MovementEvent {}

    /**
     * What the box in rear must know of the line that its slot covers.
     *
     * @param aspect of the home signal
     * @param clear the track is clear and the points detected, as far as the end of the overlap
     */
    @Named("fringe")
    record FringeChanged(SectionId section, BoxId from, Aspect aspect, boolean clear) implements InterlockingEvent {}

    /**
     * A description was put in a berth.
     *
     * @param from the berth that it stepped from, which is then empty
     */
    @Named("description")
    record Described(
            Headcode train, CircuitId berth, @Nullable CircuitId from) implements InterlockingEvent {}

    /** A description was cancelled, or left the box's area with its train. */
    @Named("description-cleared")
    record DescriptionCleared(Headcode train, CircuitId berth) implements InterlockingEvent {}

    /**
     * An ERTMS train said which marker is next ahead of it.
     *
     * @param simulated it answers at once, so a command can wait for it
     */
    @Named("position-reported")
    record PositionReported(
            Headcode train,
            SignalId signal,
            boolean simulated,
            @Nullable Integer trainId) implements InterlockingEvent {

        public PositionReported(Headcode train, SignalId signal, boolean simulated) {
            this(train, signal, simulated, null);
        }
    }

    @Named("authority-requested")
    record AuthorityRequested(
            Headcode train, SignalId signal, @Nullable Integer trainId) implements InterlockingEvent {

        public AuthorityRequested(Headcode train, SignalId signal) {
            this(train, signal, null);
        }
    }

    /**
     * A movement authority was issued or extended.
     *
     * @param markers those that the train may now pass as well
     * @param end its end of authority; absent at a buffer stop or the edge of the layout
     */
    @Named("authority")
    record AuthorityGiven(
            Headcode train,
            List<SignalId> markers,
            @Nullable SignalId end,
            boolean extension,
            @Nullable Integer trainId)
            implements InterlockingEvent {

        public AuthorityGiven(Headcode train, List<SignalId> markers, @Nullable SignalId end, boolean extension) {
            this(train, markers, end, extension, null);
        }
    }

    @Named("shortening-requested")
    record ShorteningRequested(
            Headcode train, SignalId signal, @Nullable Integer trainId) implements InterlockingEvent {

        public ShorteningRequested(Headcode train, SignalId signal) {
            this(train, signal, null);
        }
    }

    /**
     * A train's authority now ends at this marker.
     *
     * @param agreed the train has said that it can stop there; if not, the route has stopped being safe
     */
    @Named("authority-shortened")
    record AuthorityShortened(
            Headcode train,
            SignalId signal,
            boolean agreed,
            @Nullable Integer trainId) implements InterlockingEvent {

        public AuthorityShortened(Headcode train, SignalId signal, boolean agreed) {
            this(train, signal, agreed, null);
        }
    }

    @Named("shortening-declined")
    record ShorteningDeclined(Headcode train, SignalId signal) implements InterlockingEvent {}

    @Named("cab-signalling-ended")
    record SessionEnded(Headcode train, @Nullable Integer trainId) implements InterlockingEvent {

        public SessionEnded(Headcode train) {
            this(train, null);
        }
    }

    /** A driver is to pass a marker without a movement authority, on the signaller's word or on his own. */
    @Named("authorised-past")
    record AuthorisedPast(Headcode train, SignalId signal, boolean ownAuthority) implements InterlockingEvent {}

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
        /** And that train is off the route. */
        SPENT,
        /** Withdrawn before a signal was pulled. */
        WITHDRAWN,
        /** Given back to the box, so that the train can be cancelled. */
        SURRENDERED
    }

    @Named("release")
    record ReleaseChanged(
            SectionId section,
            Movement movement,
            ReleaseStage stage,
            @Nullable RouteId route) implements InterlockingEvent, MovementEvent {}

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

    /** A reminder collar has been put on one signal, set of points or route, or taken off it. */
    @Named("collar")
    record Collared(
            @Nullable SignalId signal,
            @Nullable PointsId points,
            @Nullable RouteId route,
            boolean on,
            @Nullable String text)
            implements InterlockingEvent {
        public boolean isAboutSame(Collared other) {
            return Objects.equals(signal, other.signal)
                    && Objects.equals(points, other.points)
                    && Objects.equals(route, other.route);
        }
    }
}
