package dev.lineclear.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.proof.search.Search;
import dev.lineclear.proof.search.Study;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class ProofTest {
    static List<Study> shortStudies() {
        return Study.all().stream().map(study -> study.withInFlight(0)).toList();
    }

    @Test
    void noOrderOfEventsIsUnsafe() {
        Proof proof = Proof.of(shortStudies(), 1, 0, news -> {});
        assertThat(proof.searches()).hasSize(13).allSatisfy(search -> {
            assertThat(search.violation()).as("%s", search.trace()).isNull();
            assertThat(search.unreached()).as(search.name()).isEmpty();
        });
        assertThat(proof.searches())
                .filteredOn(search -> !search.bothTrainsRan())
                .extracting(Search.Result::name)
                .isSubsetOf("set-back", "lent-staff");
    }

    @Test
    void aSearchSaysWhichMovementItNeverSaw() {
        Study whole = shortStudies().stream()
                .filter(study -> study.name().equals("assistance"))
                .findFirst()
                .orElseThrow();
        Study noFailure = new Study(
                whole.name(),
                whole.layout(),
                whole.bounds(),
                whole.opening(),
                whole.commands().stream()
                        .filter(command -> !command.endsWith(" fails") && !command.contains(" tells "))
                        .toList(),
                whole.milestones());
        assertThat(Search.of(noFailure).unreached()).isNotEmpty().isEqualTo(whole.milestones());
    }

    @Test
    void noSeedIsUnsafeOrUnrecovered() {
        Proof proof = Proof.of(List.of(), 1, 100, news -> {});
        assertThat(proof.failures()).isEmpty();
        assertThat(proof.unrecovered()).isZero();
        assertThat(proof.faults()).isGreaterThan(100);
        assertThat(proof.rulesReached()).isGreaterThan(120);
    }
}
