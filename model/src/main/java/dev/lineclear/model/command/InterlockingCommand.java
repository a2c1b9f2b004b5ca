package dev.lineclear.model.command;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.Role;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Named;
import dev.lineclear.model.node.NodeId;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Commands for a box's interlocking: levers, releases, and what the lineside reports. */
public sealed interface InterlockingCommand extends Command {
    @Override
    default NodeId decidedBy(BoxId box) {
        return NodeId.interlocking(box);
    }

    enum Lever {
        ON,
        OFF
    }

    /** Pulls a signal off, for the route that the points are lying for, or puts it back. */
    @Named("signal")
    record WorkSignal(SignalId signal, Lever position) implements InterlockingCommand {
        @Override
        public void check(Layout layout, BoxId box) {
            layout.signalAt(box, signal);
        }
    }

    /** A command about a stop signal of the box. */
    sealed interface AtStopSignal extends InterlockingCommand {
        SignalId signal();

        @Override
        default void check(Layout layout, BoxId box) {
            if (!layout.signalAt(box, signal()).isStop()) {
                throw new BadInput(signal() + " is a distant, and this needs a stop signal");
            }
        }
    }

    enum Overlap {
        FULL,
        REDUCED
    }

    /**
     * Sets a route by its entrance and exit. The points move by themselves, and the signal clears when they have.
     *
     * @param to the exit signal, the last track where there is none, or the route's whole id
     */
    @Named("route")
    record SetRoute(SignalId from, String to, @Nullable Overlap overlap) implements InterlockingCommand {
        @Override
        public void check(Layout layout, BoxId box) {
            layout.signalAt(box, from);
            route(layout);
        }

        public Route route(Layout layout) {
            List<Route> routes = layout.routesFrom(from);
            return routes.stream()
                    .filter(route ->
                            route.id().text().equals(to) || route.id().text().equals(from + ":" + to))
                    .findFirst()
                    .orElseThrow(() -> BadInput.unknown(
                            "route from " + from + " to",
                            to,
                            routes.stream()
                                    .map(route -> route.id()
                                            .text()
                                            .substring(from.text().length() + 1))
                                    .toList()));
        }
    }

    /** Leaves a semi-automatic signal to work by itself, or takes it back. */
    @Named("automatic")
    record WorkAutomatically(SignalId signal, boolean on) implements AtStopSignal {}

    enum Grant {
        GIVEN,
        NORMAL
    }

    /** Gives the box in rear a slot for one train, or asks for it back. */
    @Named("slot")
    record WorkSlot(SectionId section, Grant position) implements InterlockingCommand {
        @Override
        public void check(Layout layout, BoxId box) {
            Section slotted = layout.sectionAt(box, section);
            if (!slotted.needsSlot() || slotted.towards(box).isEmpty()) {
                throw new BadInput(box + " has no slot to give for " + section);
            }
        }
    }

    /** Releases a ground frame, or locks it again. */
    @Named("ground-frame")
    record WorkGroundFrame(PointsId points, Grant position) implements InterlockingCommand {
        @Override
        public void check(Layout layout, BoxId box) {
            if (!layout.pointsAt(box, points).groundFrame()) {
                throw new BadInput(points + " is not worked from a ground frame");
            }
        }
    }

    /**
     * Puts a reminder collar on a signal, a set of points or a route, or takes it off.
     *
     * @param text what it is a reminder of
     */
    @Named("collar")
    record Collar(
            @Nullable SignalId signal,
            @Nullable PointsId points,
            @Nullable RouteId route,
            boolean on,
            @Nullable String text)
            implements InterlockingCommand {
        public Collar {
            Limits.checkText(text);
            if (Stream.of(signal, points, route).filter(Objects::nonNull).count() != 1) {
                throw new BadInput("a collar is for one \"signal\", one set of \"points\" or one \"route\"");
            }
        }

        @Override
        public void check(Layout layout, BoxId box) {
            if (points != null) {
                layout.pointsAt(box, points);
            } else {
                layout.signalAt(
                        box,
                        route == null
                                ? requireNonNull(signal)
                                : layout.route(route).entry());
            }
        }
    }

    /** Puts a description in a signal's berth, in place of any that is there. */
    @Named("interpose")
    record Interpose(SignalId signal, Headcode train) implements AtStopSignal {}

    @Named("cancel-description")
    record CancelDescription(SignalId signal) implements AtStopSignal {}

    /** Tells one train's driver to pass one signal at danger, or one marker without an authority, once and at caution. */
    @Named("authorise-past")
    record AuthorisePast(SignalId signal, Headcode train) implements AtStopSignal {}

    /**
     * What an outside ERTMS train tells the control centre.
     *
     * @param trainId any number that tells it from another train with the same headcode
     */
    @Named("radio")
    record Radio(
            Headcode train,
            RadioMessage.Says says,
            SignalId signal,
            @Nullable Integer trainId) implements AtStopSignal {

        public Radio(Headcode train, RadioMessage.Says says, SignalId signal) {
            this(train, says, signal, null);
        }

        @Override
        public Role role() {
            return Role.LINESIDE;
        }
    }

    @Named("points")
    record MovePoints(PointsId points, Lie position) implements InterlockingCommand {
        @Override
        public void check(Layout layout, BoxId box) {
            layout.pointsAt(box, points);
        }
    }

    /** Starts the timed release that stands in for a train the berth track circuit never saw. */
    @Named("welwyn-release")
    record WindWelwynRelease(SectionId section) implements InterlockingCommand {
        @Override
        public void check(Layout layout, BoxId box) {
            layout.sectionAt(box, section);
        }
    }

    /**
     * Puts a train on the line, standing in rear of a signal.
     *
     * @param roster the timetable's number for the train's day of work; a train without one runs straight on
     */
    @Named("place-train")
    record PlaceTrain(
            Headcode train,
            SignalId signal,
            @Nullable Integer lengthMetres,
            @Nullable Integer roster) implements AtStopSignal {
        public static final int USUAL_LENGTH_METRES = 70;
        public static final int MAX_LENGTH_METRES = 2000;

        public PlaceTrain {
            Limits.checkLength(lengthMetres);
        }

        @Override
        public Role role() {
            return Role.CONTROLLER;
        }
    }

    /** Takes away the train that is standing on a track circuit. */
    @Named("remove-train")
    record RemoveTrain(CircuitId trackCircuit) implements InterlockingCommand {
        @Override
        public Role role() {
            return Role.CONTROLLER;
        }

        @Override
        public void check(Layout layout, BoxId box) {
            layout.circuitAt(box, trackCircuit);
        }
    }

    /** What an outside lineside client has seen. */
    @Named("lineside")
    record ReportLineside(LinesideReport report) implements InterlockingCommand {
        @Override
        public Role role() {
            return Role.LINESIDE;
        }

        @Override
        public void check(Layout layout, BoxId box) {
            report.trackCircuits().keySet().forEach(circuit -> layout.circuitAt(box, circuit));
            report.points().keySet().forEach(points -> layout.pointsAt(box, points));
            report.signalsAtDanger().keySet().forEach(signal -> layout.signalAt(box, signal));
        }
    }
}
