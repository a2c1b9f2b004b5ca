package dev.lineclear.proof.search;

import dev.lineclear.proof.safety.Violation;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Checks where the trains are against what the logs permit, and notes the study's milestones as they are reached. */
final class GroundVerdicts {

    private final Study study;
    private final ValueNumbering<Object> states;
    private final ValueNumbering<Permissions> permissions;
    private final Map<Long, Optional<Violation>> verdicts = new HashMap<>();
    private final Set<String> unreached = new LinkedHashSet<>();

    GroundVerdicts(Study study, ValueNumbering<Object> states, ValueNumbering<Permissions> permissions) {
        this.study = study;
        this.states = states;
        this.permissions = permissions;
    }

    /** What the opening passed through is no part of the search. */
    void startSearch() {
        verdicts.clear();
        unreached.addAll(study.milestones());
    }

    /** Each pair of the two is looked at once. */
    Optional<Violation> of(int ground, int permitted) {
        return verdicts.computeIfAbsent((long) permitted << 32 | ground, unseen -> {
            AbstractWorld world = (AbstractWorld) states.get(ground);
            Permissions standing = permissions.get(permitted);
            List<String> facts = Stream.concat(
                            world.facts(), standing.staffsLent().map(section -> "the " + section + " staff is lent"))
                    .toList();
            unreached.removeIf(milestone -> facts.containsAll(List.of(milestone.split(" while ", -1))));
            return standing.check(study.layout(), world);
        });
    }

    /** The study's milestones that no position has shown so far. */
    List<String> unreached() {
        return List.copyOf(unreached);
    }
}
