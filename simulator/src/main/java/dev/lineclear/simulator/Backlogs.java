package dev.lineclear.simulator;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The boxes at which the automatic signaller has given one command after another with no rest. A box takes one at a time, so
 * at a busy one the clock must wait for the whole run of them, or the trains would outpace the signaller.
 */
final class Backlogs {
    /** A shorter run is ordinary working, and waiting for it would only slow a large railway. */
    private static final int LEAST_COMMANDS = 3;

    /** A signaller that never comes to rest must not stop the clock. */
    private static final int MOST_COMMANDS = 100;

    private record Run(int commands, RailwayTime since) {}

    private final Map<BoxId, Run> runs = new HashMap<>();

    void given(BoxId box, RailwayTime now) {
        Run run = runs.getOrDefault(box, new Run(0, now));
        int commands = run.commands() % MOST_COMMANDS + 1;
        runs.put(box, new Run(commands, commands <= LEAST_COMMANDS ? now : run.since()));
    }

    void endWhere(Predicate<BoxId> isAtRest) {
        runs.keySet().removeIf(isAtRest);
    }

    /** When each began. */
    Stream<RailwayTime> times() {
        return runs.values().stream()
                .filter(run -> run.commands() >= LEAST_COMMANDS)
                .map(Run::since);
    }
}
