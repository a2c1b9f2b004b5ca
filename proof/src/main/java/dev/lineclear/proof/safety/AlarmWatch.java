package dev.lineclear.proof.safety;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.ProcedureEvent.IncidentClosed;
import dev.lineclear.model.event.ProcedureEvent.IncidentOpened;
import dev.lineclear.model.event.ProcedureEvent.Overrun;
import dev.lineclear.model.event.ProcedureEvent.StepTaken;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.simulator.world.WorldState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Checks that an alarm follows a danger. For what no lock can prevent: once a train without authority, or without its
 * tail lamp, has been seen, the boxes at both ends have an incident and no signal admits another train. It must be so
 * by the time that the messages have arrived.
 */
public final class AlarmWatch {
    private record Seen(BoxId box, DriverReported report) {}

    private final Layout layout;
    private final List<Seen> unchecked = new ArrayList<>();
    private final Map<BoxId, List<IncidentOpened>> open = new HashMap<>();
    private final Map<BoxId, List<IncidentOpened>> lately = new HashMap<>();
    private final List<StepTaken> notStopped = new ArrayList<>();
    private final Set<Overrun> overruns = new HashSet<>();

    public AlarmWatch(Layout layout) {
        this.layout = layout;
    }

    public void read(Entry entry) {
        BoxId box = entry.node().box();
        if (entry.event() instanceof DriverReported report
                && entry.to() != null
                && (report.finding() == Finding.WITHOUT_AUTHORITY || report.finding() == Finding.LAMP_MISSING)) {
            unchecked.add(new Seen(entry.to().box(), report));
        } else if (entry.event() instanceof IncidentOpened opened) {
            open.computeIfAbsent(box, none -> new ArrayList<>()).add(opened);
            lately.computeIfAbsent(box, none -> new ArrayList<>()).add(opened);
        } else if (entry.event() instanceof IncidentClosed closed) {
            open.computeIfAbsent(box, none -> new ArrayList<>())
                    .removeIf(opened -> opened.incident().equals(closed.incident()));
        } else if (entry.event() instanceof StepTaken taken
                && taken.step() == Step.TRAIN_NOT_STOPPED
                && taken.kind() == IncidentKind.OBSTRUCTION
                && taken.from().equals(box)) {
            notStopped.add(taken);
        } else if (entry.event() instanceof Overrun overrun) {
            overruns.add(overrun);
        }
    }

    /** To be asked whenever no message is on its way. */
    public Optional<Violation> check(WorldState world) {
        Optional<String> wrong = Stream.concat(
                        unchecked.stream().map(this::unanswered),
                        notStopped.stream().map(this::unanswered))
                .flatMap(Optional::stream)
                .findFirst();
        notStopped.clear();
        unchecked.clear();
        open.forEach((box, incidents) -> lately.put(box, new ArrayList<>(incidents)));
        return wrong.map(detail -> new Violation(Violation.Invariant.ALARM_FOLLOWS_DETECTION, detail))
                .or(() -> checkProtection(world));
    }

    /** A train that could not be kept from an obstruction is running without authority. */
    private Optional<String> unanswered(StepTaken answer) {
        return hasHad(
                        answer.from(),
                        opened -> opened.kind() == IncidentKind.WITHOUT_AUTHORITY
                                && opened.section().equals(answer.section()))
                ? Optional.empty()
                : Optional.of(answer.from() + " has no incident for the train that it could not keep out of "
                        + answer.section());
    }

    private boolean hasHad(BoxId box, Predicate<IncidentOpened> wanted) {
        return lately.getOrDefault(box, List.of()).stream().anyMatch(wanted);
    }

    private Optional<String> unanswered(Seen seen) {
        DriverReported report = seen.report();
        if (report.signal() != null) {
            boolean hasIncident = layout.sectionsAt(seen.box()).isEmpty()
                    || hasHad(seen.box(), opened -> report.train().equals(opened.train()));
            String missing = !overruns.contains(new Overrun(report.train(), report.signal()))
                    ? "alarm"
                    : hasIncident ? null : "incident";
            return Optional.ofNullable(missing)
                    .map(what ->
                            seen.box() + " has no " + what + " for " + report.train() + " passing " + report.signal());
        }
        Section section = layout.section(requireNonNull(report.section()));
        boolean runaway = report.finding() == Finding.WITHOUT_AUTHORITY;
        Predicate<IncidentOpened> answers = opened -> opened.section().equals(section.id())
                && report.train().equals(opened.train())
                && (runaway == (opened.kind() == IncidentKind.WITHOUT_AUTHORITY));
        return Stream.of(section.first().rear(), section.first().advance())
                .filter(box -> !hasHad(box, answers))
                .map(box -> box + " has no incident for " + report.train() + " in " + section.id())
                .findFirst();
    }

    /** While a runaway or a divided train is open at the box that works it, no signal leads into its section. */
    private Optional<Violation> checkProtection(WorldState world) {
        return open.entrySet().stream()
                .flatMap(box -> box.getValue().stream()
                        .filter(opened -> opened.kind() == IncidentKind.WITHOUT_AUTHORITY
                                || opened.kind() == IncidentKind.TRAIN_DIVIDED)
                        .flatMap(opened -> layout.routesInto(layout.section(opened.section())).stream())
                        .filter(route -> route.box().equals(box.getKey())
                                && world.signals().containsKey(route.entry())
                                && route.points().entrySet().stream()
                                        .allMatch(points ->
                                                world.blades(points.getKey()).lie() == points.getValue())))
                .findFirst()
                .map(route -> new Violation(
                        Violation.Invariant.ALARM_FOLLOWS_DETECTION,
                        route.entry() + " is still off for " + route.section()));
    }
}
