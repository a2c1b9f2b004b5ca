package dev.lineclear.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.proof.scenario.Scenario;
import dev.lineclear.proof.scenario.ScenarioFiles;
import dev.lineclear.proof.search.Search;
import dev.lineclear.proof.seeded.SeededRun;
import dev.lineclear.rules.internal.hold.Grounds;
import dev.lineclear.rules.internal.hold.Hold;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestReporter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * The gate needs every kind of hold: with any one kind always waived, an invariant is broken. Some kinds take thousands of
 * seeds, so the scenarios are played instead, unless {@code -Dlineclear.holdSeeds=N} asks for the proof itself.
 */
@Tag("slow")
class HoldRemovalTest {
    private static final String BROKEN = " is broken: ";
    private static Function<String, String> proveWithout;

    /** Runs inside the altered classes. */
    public static final class Switch implements Function<String, String> {
        private static final int SEEDS = Integer.getInteger("lineclear.holdSeeds", 0);
        private static String off = "";

        public static boolean isOff(Object hold) {
            return ((Hold) hold).kind().name().equals(off);
        }

        @Override
        public String apply(String kind) {
            Stream<Supplier<String>> checks = SEEDS == 0 ? scenarios() : Stream.concat(searches(), seeds());
            return checks.map(check -> brokenWithout(kind, check))
                    .filter(found -> !found.isEmpty())
                    .findFirst()
                    .orElse("nothing");
        }

        private static String brokenWithout(String kind, Supplier<String> check) {
            String found;
            off = kind;
            try {
                found = check.get();
            } catch (RuntimeException thrown) {
                // The rules behind the gate rely on it, and may throw before any invariant is broken.
                found = "";
            } finally {
                off = "";
            }
            return found.contains(BROKEN) && !check.get().contains(BROKEN) ? found : "";
        }

        private static Stream<Supplier<String>> scenarios() {
            return ScenarioFiles.at(Path.of("../scenarios")).stream()
                    .map(file -> () -> file + ": " + Scenario.read(file).play().failure());
        }

        private static Stream<Supplier<String>> searches() {
            return ProofTest.shortStudies().stream()
                    .map(study -> () -> study.name() + ": " + Search.of(study).violation());
        }

        private static Stream<Supplier<String>> seeds() {
            return LongStream.rangeClosed(1, SEEDS)
                    .mapToObj(seed -> () ->
                            "seed " + seed + ": " + new SeededRun(seed).found().orElse(""));
        }
    }

    @BeforeAll
    static void alterTheGate() throws ReflectiveOperationException {
        proveWithout =
                new AlteredClasses(Set.of(Grounds.class.getName()), HoldRemovalTest::withSwitch).copyOf(Switch.class);
    }

    private static MethodVisitor withSwitch(String owner, String name, String type, MethodVisitor method) {
        if (name.equals("waives")) {
            Label usual = new Label();
            method.visitVarInsn(Opcodes.ALOAD, 1);
            method.visitMethodInsn(
                    Opcodes.INVOKESTATIC,
                    Switch.class.getName().replace('.', '/'),
                    "isOff",
                    "(Ljava/lang/Object;)Z",
                    false);
            method.visitJumpInsn(Opcodes.IFEQ, usual);
            method.visitInsn(Opcodes.ICONST_1);
            method.visitInsn(Opcodes.IRETURN);
            method.visitLabel(usual);
            method.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
            method.visitInsn(Opcodes.NOP);
        }
        return method;
    }

    @ParameterizedTest
    @EnumSource(Hold.Kind.class)
    void theProofNoticesAMissingHold(Hold.Kind kind, TestReporter reporter) {
        String found = proveWithout.apply(kind.name());
        reporter.publishEntry(kind.name(), found);
        assertThat(found).contains(BROKEN);
    }
}
