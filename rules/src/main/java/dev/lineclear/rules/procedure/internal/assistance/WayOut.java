package dev.lineclear.rules.procedure.internal.assistance;

import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.internal.common.LineAhead;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a wrong-direction train leaves a section: backwards over one of the routes that lead into it.
 *
 * @param end the last of the section's track that it runs over
 */
public record WayOut(Frame frame, Route route, Heading end) {
    /** The way that the permit names, or else the one over a crossover and back to the proper line. */
    public static WayOut of(Case incident, Permit permit) {
        Frame frame = incident.frame();
        List<Heading> through =
                frame.layout().through(incident.section(), permit.terms().direction());
        Route route = Collections.min(
                frame.layout().routesInto(incident.section()),
                Comparator.comparing((Route each) ->
                                !each.entry().equals(permit.terms().exit()))
                        .thenComparing(each -> !crossesOver(frame, each))
                        .thenComparing(each -> !each.isMain()));
        return new WayOut(frame, route, through.get(through.size() - 1));
    }

    private static boolean crossesOver(Frame frame, Route route) {
        return route.points().entrySet().stream()
                .anyMatch(points -> points.getValue() == Lie.REVERSE
                        && frame.layout().points(points.getKey()).ends().size() > 1);
    }

    /** A train turns through a facing crossover as it comes to it. Any other it runs over, before it sets back. */
    public boolean isFacing() {
        return crossesOver(frame, route);
    }

    public Clause crossover() {
        return isFacing() ? Clause.FACING_CROSSOVER : Clause.TRAILING_CROSSOVER;
    }

    /** A signal of its own that faces the train, where the section ends. */
    @Nullable
    public Signal mainSignal() {
        return frame.layout().graph().stopSignalAt(end);
    }

    /** Whether the line goes on into another section, with no station between. */
    public boolean isIntermediate() {
        return frame.layout().sectionEndingAt(route.entry()).isPresent();
    }

    /** The route's points, and the track that they are in. */
    ClearingPoint overPoints() {
        return new ClearingPoint(
                route.points(),
                route.points().keySet().stream()
                        .flatMap(points -> frame.layout().circuitsOver(points).stream())
                        .distinct()
                        .toList(),
                0);
    }

    public ClearingPoint clearFor(int metres) {
        return new LineAhead(frame, end).forMetres(metres);
    }

    /** As far as the overlap of the next signal beyond a facing crossover, or a distance beyond a trailing one. */
    public ClearingPoint beyondCrossover(int trailingMetres) {
        ClearingPoint ahead = isFacing() ? new LineAhead(frame, end).throughNextOverlap() : clearFor(trailingMetres);
        Map<PointsId, Lie> points = new LinkedHashMap<>(ahead.points());
        points.putAll(route.points());
        return new ClearingPoint(Collections.unmodifiableMap(points), ahead.circuits(), ahead.metres());
    }
}
