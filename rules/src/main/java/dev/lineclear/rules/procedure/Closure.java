package dev.lineclear.rules.procedure;

import static dev.lineclear.model.node.Guards.require;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Lie;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.InterlockingCommand.Lever;
import dev.lineclear.model.command.InterlockingCommand.WorkSignal;
import dev.lineclear.model.event.BlockEvent.BoxClosed;
import dev.lineclear.model.event.InterlockingEvent.Arrival;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Particulars;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.Locking;
import dev.lineclear.rules.interlocking.SignalLevers;
import dev.lineclear.rules.internal.NotOffered;
import dev.lineclear.rules.internal.gate.Collars;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.common.SetBacks;
import dev.lineclear.rules.procedure.internal.incident.IncidentRecords;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * The checks on closing a box, and on commands given while it is closed. One between two absolute block sections is
 * switched out, and lets trains through by itself.
 */
public final class Closure {
    /** The section that trains come by, and the one that they go on by. */
    public record Through(Section inward, Section outward) {}

    private Closure() {}

    /** The lines through a box, or none if it cannot be switched out. */
    public static List<Through> linesThrough(Layout layout, BoxId box) {
        List<Section> sections = layout.sectionsAt(box);
        List<Through> lines = sections.stream()
                .filter(section -> section.first().advance().equals(box))
                .flatMap(inward -> sections.stream()
                        .filter(outward -> outward.first().rear().equals(box)
                                && outward.first().direction() == inward.first().direction())
                        .map(outward -> new Through(inward, outward)))
                .toList();
        return 2 * lines.size() == sections.size()
                        && sections.stream()
                                .allMatch(section -> section.method().hasBlockInstruments())
                ? lines
                : List.of();
    }

    public static List<Rule> rules(Layout layout, BoxId box, Clause clause) {
        List<Rule> rules =
                layout.sectionsAt(box).stream().map(clause::in).distinct().toList();
        return rules.isEmpty() ? List.of(clause.in(Method.TRACK_CIRCUIT_BLOCK)) : rules;
    }

    public static boolean isClosed(Frame frame) {
        return frame.reminders().any(BoxClosed.class, BoxClosed::closed);
    }

    public static Guards isOpen(Layout layout, BoxId box, boolean closed) {
        return closed
                ? require(false, rules(layout, box, Clause.CLOSING).get(0), () -> box + " is closed")
                : Guards.MET;
    }

    @NotOffered
    public static List<Hold> holdsOn(Frame frame, Move move) {
        if (!isClosed(frame) || !linesThrough(frame.layout(), frame.box()).isEmpty()) {
            return List.of();
        }
        Route route = move.route();
        SectionId section = move.within();
        Rule rule = route != null
                ? Clause.CLOSING.at(frame.layout(), route.entry())
                : section != null
                        ? Clause.CLOSING.in(frame.layout().section(section))
                        : rules(frame.layout(), frame.box(), Clause.CLOSING).get(0);
        return List.of(Hold.of(Hold.Kind.CLOSED_BOX, require(false, rule, () -> frame.box() + " is closed")));
    }

    static Guards canClose(Frame frame) {
        Layout layout = frame.layout();
        Rule usual = rules(layout, frame.box(), Clause.CLOSING).get(0);
        return Collars.allowClosing(frame)
                .andEach(
                        Case.all(frame),
                        incident -> incident.refuse(
                                Clause.CLOSING,
                                incident.kind().words() + " is open on "
                                        + incident.section().id()))
                .andEach(
                        layout.sectionsAt(frame.box()),
                        section -> require(
                                        SectionEnds.trainComing(frame, section).isEmpty(),
                                        Clause.CLOSING.in(section),
                                        () -> "a train is coming through " + section.id())
                                .and(
                                        !section.slotted()
                                                || !frame.state().holds().containsKey(section.id()),
                                        Clause.CLOSING.in(section),
                                        () -> "the slot for " + section.id() + " is given, so a train may be sent"))
                .andEach(
                        layout.signalsAt(frame.box()),
                        signal -> !signal.isStop() || signal.kind() == Signal.Kind.SHUNT
                                ? Guards.MET
                                : frame.requireClear(
                                        List.of(layout.berthOf(signal.id())),
                                        Clause.CLOSING.at(layout, signal.id()),
                                        ", so a train has yet to be dealt with"))
                .andEach(
                        frame.lockedRoutes(),
                        route -> require(
                                layout.signal(route.entry()).working().isAutomatic(),
                                Clause.CLOSING.at(layout, route.entry()),
                                () -> Locking.describe(frame, route)))
                .andEach(
                        SetBacks.inProgress(frame),
                        move -> require(false, usual, () -> move.train() + " is still setting back"))
                .andEach(
                        linesThrough(layout, frame.box()).isEmpty() ? List.<Points>of() : layout.pointsAt(frame.box()),
                        points -> frame.requireDetected(Map.of(points.id(), Lie.NORMAL), usual));
    }

    /** A box that is switched out clears its signals for each train that is coming, and passes any alarm along. */
    static List<Effect> consequences(Frame frame) {
        for (Through line : isClosed(frame) ? linesThrough(frame.layout(), frame.box()) : List.<Through>of()) {
            for (List<Effect> next : List.of(
                    passAlarm(frame, line.inward(), line.outward()),
                    passAlarm(frame, line.outward(), line.inward()),
                    clearSignals(frame, line))) {
                if (!next.isEmpty()) {
                    return next;
                }
            }
        }
        return List.of();
    }

    private static List<Effect> passAlarm(Frame frame, Section from, Section to) {
        boolean raised = Case.in(frame, from.id()).stream()
                .anyMatch(incident -> incident.procedure().isEmergency() && !incident.isOurs());
        return raised && Restrictions.ofSection(frame, to.id()).met()
                ? IncidentRecords.raise(
                        frame,
                        to.id(),
                        IncidentKind.ADJACENT_LINE,
                        Particulars.of(
                                null, "there is an emergency in " + from.id() + ", which is worked as one with it"),
                        Clause.CLOSING)
                : List.of();
    }

    private static List<Effect> clearSignals(Frame frame, Through line) {
        if (SectionEnds.trainComing(frame, line.inward())
                .filter(hold -> hold.hasSeen(Arrival.EXPECTED))
                .isEmpty()) {
            return List.of();
        }
        Direction direction = line.inward().first().direction();
        // The section signal goes first, as its release lasts only until the next box hears that the train has entered.
        return frame.layout().signalsAt(frame.box()).stream()
                .filter(signal -> signal.heading().direction() == direction
                        && signal.kind() != Signal.Kind.SHUNT
                        && !frame.state().signal(signal.id()).off())
                .sorted(Comparator.comparing(Signal::kind).reversed())
                .map(signal -> SignalLevers.work(frame, new WorkSignal(signal.id(), Lever.OFF))
                        .effects())
                .filter(effects -> !effects.isEmpty())
                .findFirst()
                .orElse(List.of());
    }
}
