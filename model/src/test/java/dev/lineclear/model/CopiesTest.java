package dev.lineclear.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CopiesTest {
    /** "Aa" and "BB" have the same hash. */
    private static final List<String> KEYS = List.of("Aa", "BB", "AaAa", "BBBB", "c", "d", "e");

    @Test
    void aChangedMapHasTheOrderAndContentOfALinkedOneAndLeavesTheOldAsItWas() {
        SplittableRandom random = new SplittableRandom(1);
        Map<String, Integer> expected = new LinkedHashMap<>();
        Map<String, Integer> map = Map.of();
        for (int step = 0; step < 2000; step++) {
            Map<String, Integer> old = map;
            Map<String, Integer> oldContent = Map.copyOf(expected);
            String key = KEYS.get(random.nextInt(KEYS.size()));
            if (random.nextBoolean()) {
                map = Copies.with(map, key, step);
                expected.put(key, step);
            } else {
                map = Copies.without(map, key);
                expected.remove(key);
            }
            assertThat(map)
                    .containsExactlyEntriesOf(expected)
                    .isEqualTo(expected)
                    .hasSameHashCodeAs(expected);
            assertThat(KEYS.stream().map(map::get).toList())
                    .isEqualTo(KEYS.stream().map(expected::get).toList());
            assertThat(old).isEqualTo(oldContent);
        }
    }

    @Test
    void idsOfDifferentKindsOrTextsDifferEvenWithOneHash() {
        assertThat(Set.of(new SignalId("a"), new SectionId("a"), new SignalId("an"), new SignalId("c0")))
                .contains(new SignalId("c0"))
                .hasSize(4);
    }
}
