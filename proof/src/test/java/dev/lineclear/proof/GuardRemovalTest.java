package dev.lineclear.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.proof.search.Study;
import dev.lineclear.proof.seeded.SeededRun;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks can fail: with any one of these guards cut out of the rules, the proof finds a broken invariant. */
@Tag("slow")
class GuardRemovalTest {

    /** Runs inside the altered classes. It is given a study's name, or the word seeds. */
    public static final class Check implements Function<String, String> {
        @Override
        public String apply(String where) {
            List<Study> studies = ProofTest.shortStudies().stream()
                    .filter(study -> study.name().equals(where))
                    .toList();
            if (!studies.isEmpty()) {
                return String.valueOf(
                        Proof.of(studies, 1, 0, news -> {}).searches().get(0).violation());
            }
            return IntStream.rangeClosed(1, 100)
                    .mapToObj(seed -> Proof.of(List.of(), seed, 1, news -> {}))
                    .flatMap(proof -> proof.failures().stream())
                    .map(SeededRun.Failure::found)
                    .filter(found -> found.contains(" is broken: "))
                    .findFirst()
                    .orElse("nothing");
        }
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            interlocking.SectionSignals, canSurrender,    absolute-block
            interlocking.SectionSignals, isAtRest,        absolute-block
            interlocking.ClearingPoints, hasArrived,      absolute-block
            interlocking.PointsLevers,   areUnlocked,     tokenless-block
            interlocking.Locking,        freeOfRoutes,    tokenless-block
            interlocking.OneTrainLocks,  mayEnter,        one-train-no-staff
            interlocking.Frame,          requireClear,    track-circuit-block
            internal.gate.Gate,          allows,          call-on
            internal.gate.Gate,          allows,          set-back
            internal.gate.Gate,          allows,          assistance
            procedure.internal.working.LentStaff, isInBox, lent-staff
            interlocking.Frame,          requireDetected, seeds
            interlocking.Placing,        canPlace,        seeds
            interlocking.Placing,        isUnwanted,      seeds
            """)
    void theProofNoticesAMissingGuard(String owner, String guard, String where) throws ReflectiveOperationException {
        AtomicInteger removed = new AtomicInteger();
        Function<String, String> check = new AlteredClasses(
                        Set.of("dev.lineclear.rules." + owner), (type, name, shape, method) -> {
                            if (!name.equals(guard) || !shape.endsWith(AlteredClasses.GUARDS + ";")) {
                                return method;
                            }
                            removed.incrementAndGet();
                            AlteredClasses.returnMet(method);
                            method.visitMaxs(0, 0);
                            return null;
                        })
                .copyOf(Check.class);
        assertThat(check.apply(where)).contains(" is broken: ");
        assertThat(removed.get()).isPositive();
    }
}
