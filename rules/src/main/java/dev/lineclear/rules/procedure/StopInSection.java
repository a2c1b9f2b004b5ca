package dev.lineclear.rules.procedure;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.Speed;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.incident.Particulars;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.Timer;
import dev.lineclear.rules.internal.NotOffered;
import dev.lineclear.rules.procedure.internal.assistance.AssistingTrains;
import dev.lineclear.rules.procedure.internal.common.DriverOrders;
import dev.lineclear.rules.procedure.internal.incident.IncidentRecords;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The procedure for a train that is to stop in the section for a stated time, and is overdue only after that. */
public final class StopInSection implements Procedure {
    private static final Speed SLOWEST_RUNNING = new Speed(20);
    private static final int GRACE_SECONDS = 300;

    StopInSection() {}

    /** Longer than any train that is not in trouble takes over a section. */
    public static long allowanceSeconds(Layout layout, Section section) {
        return Math.round(layout.graph()
                                .metres(layout.through(section, section.first().direction()))
                        / SLOWEST_RUNNING.metresPerSecond())
                + GRACE_SECONDS;
    }

    @Override
    public Clause clause(Case incident) {
        return Clause.STOP_IN_SECTION;
    }

    @Override
    public Guards canOpen(Case incident) {
        Particulars given = incident.particulars();
        return incident.require(
                        incident.isAtSender(),
                        Clause.STOP_IN_SECTION,
                        () -> "it is advised by the box that sends the train")
                .and(
                        given.train() != null && given.text() != null && given.minutes() != null,
                        incident.rule(Clause.STOP_IN_SECTION),
                        () -> "give the train, where it is to stop and why as the text, and the minutes");
    }

    @Override
    public List<Effect> onOpening(Case incident) {
        Frame frame = incident.frame();
        return List.of(Effect.send(
                NodeId.WORLD,
                new DriverInstructed(
                        frame.box(),
                        frame.reminders().numbered() + 1,
                        requireNonNull(incident.train()),
                        Instruction.STOP_IN_SECTION,
                        incident.opened().section(),
                        null,
                        null,
                        null,
                        incident.particulars().minutes(),
                        null),
                incident.rule(Clause.STOP_IN_SECTION)));
    }

    @Override
    public List<Effect> onEntering(Case incident, Route route, @Nullable Headcode train) {
        return noteEntry(incident, route, train);
    }

    @NotOffered
    public static List<Effect> noteEntry(Case incident, Route route, @Nullable Headcode train) {
        boolean itself = train == null || incident.train() == null || train.equals(incident.train());
        return itself && incident.opened().section().equals(route.section()) && !incident.found(Finding.ENTERED)
                ? List.of(incident.note(Finding.ENTERED, incident.procedure().clause(incident)))
                : List.of();
    }

    static Stream<Timer> timers(Frame frame) {
        return Case.all(frame).stream()
                .filter(incident -> incident.kind() == IncidentKind.STOP_IN_SECTION
                        && incident.isAtReceiver()
                        && !incident.found(Finding.OVERDUE))
                .flatMap(incident -> incident.finding(Finding.ENTERED).stream()
                        .map(entered -> new Timer(
                                entered.at()
                                        .plus(requireNonNull(incident.particulars()
                                                                .minutes())
                                                        * 60L
                                                + allowanceSeconds(frame.layout(), incident.section())),
                                incident.note(Finding.OVERDUE, Clause.STOP_IN_SECTION))));
    }

    @Override
    public boolean allowsReturn(Case incident) {
        return !incident.section().method().isDetectedThroughout();
    }

    @Override
    public Optional<Clause> clearsHere(Case incident) {
        return Optional.of(Clause.RETURNS_TO_SENDER)
                .filter(clause -> AssistingTrains.isWhereItWasSent(incident) && incident.found(Finding.ENTERED));
    }

    @Override
    public boolean endsWithArrival(Case incident) {
        return incident.found(Finding.ENTERED);
    }

    @Override
    public List<Effect> consequences(Case incident) {
        return incident.section().method().isDetectedThroughout()
                        && incident.isAtReceiver()
                        && incident.found(Finding.ENTERED)
                        && incident.cameIn() > 0
                ? IncidentRecords.close(incident, Clause.STOP_IN_SECTION)
                : List.of();
    }

    @Override
    public Ending ending(Case incident) {
        return Ending.BY_OPENER;
    }

    @Override
    public Guards canEnd(Case incident) {
        return incident.require(
                !incident.found(Finding.ENTERED) || incident.cameIn() > 0 || incident.found(Finding.OVERDUE),
                Clause.STOP_IN_SECTION,
                () -> incident.trainWords() + " is in " + incident.section().id());
    }

    @Override
    public List<Effect> onClosing(Case incident) {
        return cancelErrand(incident);
    }

    @NotOffered
    public static List<Effect> cancelErrand(Case incident) {
        return incident.found(Finding.ENTERED)
                ? List.of()
                : List.of(DriverOrders.tell(
                        incident.frame(),
                        requireNonNull(incident.train()),
                        Instruction.CANCELLED,
                        incident.opened().section()));
    }
}
