package dev.lineclear.proof.internal.judge;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Name;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import dev.lineclear.simulator.world.Train;
import java.util.Optional;

/** Which parts of the layout a train is on. */
final class Places {
    private Places() {}

    static boolean isOn(Layout layout, Train train, CircuitId circuit) {
        for (Heading heading : train.body().path()) {
            if (circuit.equals(layout.graph().track(heading).circuit())) {
                return true;
            }
        }
        return false;
    }

    static boolean isIn(Train train, Section section) {
        for (Heading heading : train.body().path()) {
            if (section.tracks().contains(heading.track())) {
                return true;
            }
        }
        return false;
    }

    /** What holds one train at a time: the section that a track is in, or else its track circuit. */
    static Name of(Layout layout, Heading heading) {
        Optional<Section> section = layout.sectionOver(heading.track());
        CircuitId circuit = layout.graph().track(heading).circuit();
        return section.isPresent() ? section.get().id() : circuit != null ? circuit : heading.track();
    }
}
