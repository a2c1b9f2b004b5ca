package dev.lineclear.rules.procedure.internal.assistance;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.ProcedureEvent.Whereabouts;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.layout.Route;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.internal.gate.TrackOccupation;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the trains and vehicles that cannot move and stand in station limits. */
public final class Casualties {

    private Casualties() {}

    /** Whether the first train that a driver would come to on the route is one of these, and has promised to stay. */
    public static boolean leadsTo(Frame frame, Route route, Predicate<Headcode> named) {
        return casualties(frame, route).stream().anyMatch(report -> named.test(report.train()));
    }

    public static CircuitId firstOccupied(Frame frame, Route route) {
        return route.circuits().stream()
                .filter(circuit -> TrackOccupation.mayHoldTrain(frame, circuit))
                .findFirst()
                .orElse(SectionEnds.destination(route));
    }

    /** The trains that have promised to stay on the first track circuit of the route that holds one. */
    public static List<DriverReported> casualties(Frame frame, Route route) {
        return standingOn(frame, firstOccupied(frame, route));
    }

    public static List<DriverReported> standingOn(Frame frame, CircuitId circuit) {
        return frame.reminders()
                .all(
                        DriverReported.class,
                        report -> report.finding() == Finding.STANDING
                                && circuitsUnder(frame, report).contains(circuit));
    }

    public static List<CircuitId> circuitsUnder(Frame frame, DriverReported report) {
        Whereabouts where = report.where();
        return where == null
                ? List.of()
                : Stream.of(where.front(), where.tail())
                        .filter(Objects::nonNull)
                        .map(track -> frame.layout().graph().track(track).circuit())
                        .filter(Objects::nonNull)
                        .toList();
    }
}
