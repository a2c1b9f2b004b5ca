package dev.lineclear.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.proof.seeded.SeededRun;
import dev.lineclear.rules.internal.gate.Grounds;
import dev.lineclear.rules.internal.gate.Hold;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The gate needs every kind of hold: with any one kind always waived, the seeded runs break an invariant. */
@Tag("slow")
class HoldRemovalTest {
    private static Function<String, String> proveWithout;

    /** Runs inside the altered classes. */
    public static final class Switch implements Function<String, String> {
        private static final int SEEDS = 2000;
        private static String off = "";

        public static boolean isOff(Object hold) {
            return ((Hold) hold).kind().name().equals(off);
        }

        @Override
        public String apply(String kind) {
            for (long seed : LongStream.rangeClosed(1, SEEDS).toArray()) {
                off = kind;
                String found = new SeededRun(seed).found().orElse("");
                off = "";
                if (found.contains(" is broken: ")
                        && new SeededRun(seed).found().isEmpty()) {
                    return "seed " + seed + ": " + found;
                }
            }
            return "nothing";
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
    void theProofNoticesAMissingHold(Hold.Kind kind) {
        assertThat(proveWithout.apply(kind.name())).contains(" is broken: ");
    }
}
