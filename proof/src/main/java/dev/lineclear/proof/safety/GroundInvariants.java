package dev.lineclear.proof.safety;

import dev.lineclear.model.SectionId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.proof.safety.Violation.Invariant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks the invariants that can be seen from where the trains are. */
public final class GroundInvariants {
    private GroundInvariants() {}

    public static Optional<Violation> check(Ground ground) {
        return oneTrainInASection(ground)
                .or(() -> ground.trains().stream()
                        .filter(train -> !train.held() && !train.rogue())
                        .flatMap(train -> proceedIsSafe(ground, train).stream())
                        .findFirst());
    }

    /** The one recorded exception is a driver authorised to go on at caution. */
    private static Optional<Violation> oneTrainInASection(Ground ground) {
        Map<SectionId, Ground.Body> inside = new HashMap<>();
        for (Ground.Body train : ground.trains()) {
            for (Heading heading : train.onSight() || train.rogue() ? List.<Heading>of() : train.path()) {
                SectionId section = ground.layout()
                        .sectionOver(heading.track())
                        .map(Section::id)
                        .orElse(null);
                Ground.Body other = section == null ? null : inside.put(section, train);
                if (other != null && !other.equals(train)) {
                    return Optional.of(new Violation(
                            Invariant.ONE_TRAIN_IN_A_SECTION,
                            other.name() + " and " + train.name() + " are both in " + section));
                }
            }
        }
        return Optional.empty();
    }

    /** Follows the rails from a train, over each signal that it may pass, to one that it may not. */
    private static Optional<Violation> proceedIsSafe(Ground ground, Ground.Body train) {
        TrackGraph graph = ground.layout().graph();
        Heading at = train.path().get(train.path().size() - 1);
        Signal passed = null;
        for (int steps = 0; steps < graph.tracks().size() && !graph.beyond(at).isEmpty(); steps++) {
            Signal signal = graph.stopSignalAt(at);
            if (signal != null && !train.mayPass().test(signal.id())) {
                break;
            }
            passed = signal == null ? passed : signal;
            Optional<TrackGraph.Link> set = graph.beyond(at).stream()
                    .filter(link -> link.points() == null
                            || ground.lie().apply(link.points()).equals(Optional.of(link.lie())))
                    .findFirst();
            Heading from = at;
            if (set.isEmpty()) {
                return unsafe(train, passed, "the points beyond " + from.track() + " are not set for it");
            }
            at = set.get().to();
            TrackId ahead = at.track();
            Optional<Ground.Body> other = ground.trains().stream()
                    .filter(each -> !each.equals(train)
                            && !each.rogue()
                            && each.path().stream()
                                    .anyMatch(heading -> heading.track().equals(ahead)))
                    .findFirst();
            if (other.isPresent()) {
                return train.onSight() && passed == null
                        ? Optional.empty()
                        : unsafe(train, passed, other.get().name() + " is on " + ahead);
            }
        }
        return Optional.empty();
    }

    private static Optional<Violation> unsafe(Ground.Body train, @Nullable Signal passed, String why) {
        return Optional.of(new Violation(
                Invariant.PROCEED_ONLY_INTO_CLEAR_SET_TRACK,
                train.name() + " may run " + (passed == null ? "on" : "past " + passed.id()) + ", and " + why));
    }
}
