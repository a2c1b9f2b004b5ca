package dev.lineclear.model.command;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.Role;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Named;
import dev.lineclear.model.node.NodeId;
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
            @Nullable Integer roster) implements InterlockingCommand {
        public static final int USUAL_LENGTH_METRES = 70;
        public static final int MAX_LENGTH_METRES = 2000;

        public PlaceTrain {
            if (lengthMetres != null && (lengthMetres < 5 || lengthMetres > MAX_LENGTH_METRES)) {
                throw new BadInput("a train must be 5 to " + MAX_LENGTH_METRES + " metres long, not " + lengthMetres);
            }
        }

        @Override
        public Role role() {
            return Role.CONTROLLER;
        }

        @Override
        public void check(Layout layout, BoxId box) {
            if (!layout.signalAt(box, signal).isStop()) {
                throw new BadInput("a train is placed at a stop signal, and " + signal + " is a distant");
            }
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
