package dev.lineclear.proof.internal.day;

import dev.lineclear.model.Name;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.WorldCommand.Fault;
import dev.lineclear.model.event.InterlockingEvent.SignalOff;
import dev.lineclear.model.event.InterlockingEvent.SignalOn;
import dev.lineclear.model.event.ProcedureEvent.ApproachRestricted;
import dev.lineclear.model.event.ProcedureEvent.IncidentClosed;
import dev.lineclear.model.event.ProcedureEvent.IncidentOpened;
import dev.lineclear.model.event.WorldEvent.PointsFailed;
import dev.lineclear.model.event.WorldEvent.SignalFailed;
import dev.lineclear.model.event.WorldEvent.SignalPassedAtDanger;
import dev.lineclear.model.event.WorldEvent.TrackCircuitFailed;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Event;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Counts the signals that were passed at danger because a failure had put that very signal back in the driver's face. */
public final class WaivedOverruns {
    private final Layout layout;
    private final Set<Name> failed = new HashSet<>();
    private final Map<String, IncidentOpened> incidents = new HashMap<>();
    private final Set<SectionId> restricted = new HashSet<>();
    private final Set<SignalId> putBack = new HashSet<>();
    private int waived;

    public WaivedOverruns(Layout layout) {
        this.layout = layout;
    }

    public int count() {
        return waived;
    }

    public void read(Event event) {
        if (event instanceof SignalOff off) {
            note(putBack, off.signal(), failed.contains(off.signal()) && putBack.contains(off.signal()));
        } else if (event instanceof SignalOn on) {
            if (isAffected(on.signal())) {
                putBack.add(on.signal());
            }
        } else if (event instanceof SignalPassedAtDanger passed) {
            waived += putBack.contains(passed.signal()) ? 1 : 0;
        } else if (event instanceof SignalFailed fault) {
            note(failed, fault.signal(), fault.failed());
            if (fault.failed()) {
                putBack.add(fault.signal());
            }
        } else if (event instanceof TrackCircuitFailed fault) {
            note(failed, fault.trackCircuit(), fault.fault() != Fault.REPAIRED);
        } else if (event instanceof PointsFailed fault) {
            note(failed, fault.points(), fault.failed());
        } else if (event instanceof ApproachRestricted news) {
            note(restricted, news.section(), news.why() != null);
        } else if (event instanceof IncidentOpened opened) {
            incidents.put(opened.incident(), opened);
        } else if (event instanceof IncidentClosed closed) {
            incidents.remove(closed.incident());
        }
    }

    private static <T> void note(Set<T> all, T thing, boolean present) {
        if (present) {
            all.add(thing);
        } else {
            all.remove(thing);
        }
    }

    /** Something that one of its routes depends on has failed, or an incident is open on the line that it protects. */
    private boolean isAffected(SignalId signal) {
        if (failed.isEmpty() && incidents.isEmpty()) {
            return false;
        }
        Set<Name> needed = new HashSet<>(List.of(signal));
        layout.sectionEndingAt(signal).ifPresent(section -> needed.add(section.id()));
        for (Route route : layout.routesFrom(signal)) {
            route.path()
                    .forEach(heading -> Optional.ofNullable(
                                    layout.graph().track(heading).circuit())
                            .ifPresent(needed::add));
            needed.addAll(route.protection().overlap().circuits());
            needed.addAll(route.allPoints(route.protection().overlap()).keySet());
            if (route.section() != null) {
                needed.add(route.section());
                layout.section(route.section()).passages().stream()
                        .flatMap(passage -> passage.clearingPoints().stream())
                        .forEach(clearing -> {
                            needed.addAll(clearing.circuits());
                            needed.addAll(clearing.points().keySet());
                        });
            }
        }
        return !Collections.disjoint(needed, failed)
                || !Collections.disjoint(needed, restricted)
                || incidents.values().stream()
                        .anyMatch(open -> needed.contains(open.section())
                                || needed.contains(open.particulars().trackCircuit()));
    }
}
