package dev.lineclear.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.proof.search.Study;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProofTest {
    static List<Study> shortStudies() {
        return Study.all().stream().map(study -> study.withInFlight(0)).toList();
    }

    @Test
    void noOrderOfEventsIsUnsafe() {
        Proof proof = Proof.of(shortStudies(), 1, 0, news -> {});
        assertThat(proof.searches()).hasSize(9).allSatisfy(search -> {
            assertThat(search.violation()).as("%s", search.trace()).isNull();
            assertThat(search.bothTrainsRan()).as(search.name()).isTrue();
        });
    }

    @Test
    void noSeedIsUnsafeOrLeavesATrainStanding() {
        Proof proof = Proof.of(List.of(), 1, 100, news -> {});
        assertThat(proof.failures()).isEmpty();
        assertThat(proof.faults()).isGreaterThan(1000);
    }
}
