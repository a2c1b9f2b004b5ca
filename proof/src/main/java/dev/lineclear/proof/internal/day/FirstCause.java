package dev.lineclear.proof.internal.day;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where trains first stuck, with all that came to wait for them.
 *
 * @param trains one that waits for no other, or several that wait for each other in a ring
 */
public record FirstCause(List<StuckTrain> trains, List<StuckTrain> behind) {
    /** The earliest first. */
    public static List<FirstCause> of(List<StuckTrain> stuck) {
        Map<String, StuckTrain> byUid = new HashMap<>();
        stuck.forEach(train -> byUid.put(train.uid(), train));
        Map<StuckTrain, FirstCause> causes = new HashMap<>();
        List<FirstCause> all = new ArrayList<>();
        for (StuckTrain train : stuck) {
            List<StuckTrain> chain = new ArrayList<>();
            StuckTrain next = train;
            for (;
                    next != null && !causes.containsKey(next) && !chain.contains(next);
                    next = byUid.get(next.behind())) {
                chain.add(next);
            }
            FirstCause cause = next == null ? null : causes.get(next);
            if (cause == null) {
                List<StuckTrain> first =
                        chain.subList(next == null ? chain.size() - 1 : chain.indexOf(next), chain.size());
                cause = new FirstCause(
                        first.stream()
                                .sorted(Comparator.comparing(StuckTrain::since))
                                .toList(),
                        new ArrayList<>());
                all.add(cause);
            }
            for (StuckTrain each : chain) {
                causes.put(each, cause);
                if (!cause.trains().contains(each)) {
                    cause.behind().add(each);
                }
            }
        }
        all.forEach(cause -> cause.behind().sort(Comparator.comparing(StuckTrain::since)));
        all.sort(Comparator.comparing(cause -> cause.trains().get(0).since()));
        return all;
    }
}
