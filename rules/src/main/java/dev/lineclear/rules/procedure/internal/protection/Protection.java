package dev.lineclear.rules.procedure.internal.protection;

import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.InterlockingEvent.GroundFrameWorked;
import dev.lineclear.model.event.InterlockingEvent.ReleaseChanged;
import dev.lineclear.model.event.InterlockingEvent.ReleaseStage;
import dev.lineclear.model.event.InterlockingEvent.ReleaseSurrendered;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.event.ProcedureEvent.IncidentOpened;
import dev.lineclear.model.event.ProcedureEvent.LineNotice;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Refusal;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Restrictions;
import dev.lineclear.rules.procedure.SingleLineWorking;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What an interlocking does by itself to protect a section that an incident has closed. */
public final class Protection {
    private Protection() {}

    /** A Line Clear, an acceptance or a slot that has not been used is given up. A staff stays with its driver. */
    public static List<Effect> giveUpReleases(Frame frame) {
        for (Map.Entry<SectionId, InterlockingState.Release> given :
                frame.state().releases().entrySet()) {
            Section section = frame.layout().section(given.getKey());
            if (given.getValue().stage() == ReleaseStage.GIVEN
                    && !section.method().isOutAndBack()
                    && (!Restrictions.ofSection(frame, section.id()).met()
                            || (section.needsSlot()
                                    && !section.slotted()
                                    && ApproachRestrictions.isRestricted(frame, section)))) {
                Movement movement = given.getValue().movement();
                Rule rule = Clause.RELEASES_TO_NORMAL.in(section);
                return List.of(
                        section.needsSlot()
                                ? frame.tellAcross(section, new ReleaseSurrendered(section.id(), movement), rule)
                                : Effect.log(
                                        new ReleaseChanged(section.id(), movement, ReleaseStage.WITHDRAWN, null),
                                        rule));
            }
        }
        return List.of();
    }

    /** A ground frame's release is taken back too, as soon as its points are normal. */
    public static List<Effect> lockGroundFrames(Frame frame) {
        for (Map.Entry<PointsId, InterlockingState.PointsState> points :
                frame.state().points().entrySet()) {
            PointsId id = points.getKey();
            Refusal barred = points.getValue().released() && points.getValue().isDetected(Lie.NORMAL)
                    ? Restrictions.ofReleasing(frame, id).refusal().orElse(null)
                    : null;
            if (barred != null && SingleLineWorking.allowsLocking(frame, id).met()) {
                return List.of(new Effect(new GroundFrameWorked(id, false), barred.rules(), null));
            }
        }
        return List.of();
    }

    /** The box's block working holds a copy of what it needs to know. */
    public static List<Effect> notifyBlock(Frame frame) {
        return Stream.concat(
                        frame.reminders().all(IncidentOpened.class).stream().map(IncidentOpened::section),
                        frame.reminders().all(LineNotice.class).stream().map(LineNotice::section))
                .distinct()
                .map(section -> notice(frame, section))
                .filter(notice -> !frame.reminders().any(LineNotice.class, notice::equals))
                .findFirst()
                .map(notice -> List.of(frame.tellBox(notice)))
                .orElse(List.of());
    }

    private static LineNotice notice(Frame frame, SectionId section) {
        List<Case> incidents = Case.in(frame, section);
        return new LineNotice(
                section,
                incidents.stream().map(Case::kind).distinct().toList(),
                Restrictions.ofSection(frame, section).refusal().orElse(null),
                incidents.stream()
                        .filter(incident ->
                                incident.procedure().clearsHere(incident).isPresent())
                        .map(Case::kind)
                        .findFirst()
                        .orElse(null),
                PermitRecords.in(frame, section).stream()
                        .filter(permit -> permit.terms().purpose() == Purpose.EXAMINE
                                && frame.layout().section(section).staff())
                        .map(Permit::train)
                        .findFirst()
                        .orElse(null));
    }
}
