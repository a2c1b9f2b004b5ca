package dev.lineclear.rules.procedure.internal.common;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.event.ProcedureEvent.FindingNoted;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.layout.Section;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.Case;
import java.util.Optional;

/** Trains that had stopped in a section, and have been sent on towards this box. */
public final class SentTrains {
    private SentTrains() {}

    /** The train that has been sent on towards this box under one of a section's incidents, and has yet to come in. */
    public static Optional<Headcode> towards(Frame frame, Section section) {
        return Case.in(frame, section.id()).stream()
                .flatMap(incident -> here(incident).stream())
                .findFirst()
                .map(FindingNoted::train);
    }

    /** Under an incident that lets trains run as usual, the instruments hold the clearing point. */
    public static Optional<FindingNoted> here(Case incident) {
        if (!incident.closesSection() && !incident.procedure().allowsReturn(incident)) {
            return Optional.empty();
        }
        return incident.findings().stream()
                .filter(noted -> noted.finding() == Finding.MOVING_AGAIN && noted.direction() != null)
                .reduce((earlier, later) -> later)
                .filter(sent -> incident.section()
                                .towards(incident.box())
                                .filter(towards -> towards.direction() == sent.direction())
                                .isPresent()
                        && incident.cameIn() == 0
                        && incident.assured().isEmpty()
                        && !incident.found(Finding.REMOVED));
    }
}
