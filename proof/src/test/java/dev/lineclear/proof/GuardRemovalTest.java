package dev.lineclear.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.proof.search.Study;
import dev.lineclear.proof.seeded.SeededRun;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The checks can fail: with any one of these guards cut out of the rules, the proof finds a broken invariant. */
class GuardRemovalTest {
    private static final String GUARDS = "dev/lineclear/model/node/Guards";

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

    /** Loads Lineclear afresh, with every method of one name in one class answering that its conditions are met. */
    static final class Without extends ClassLoader {
        private final String owner;
        private final String guard;
        int removed;

        Without(String owner, String guard) {
            super(GuardRemovalTest.class.getClassLoader());
            this.owner = "dev.lineclear.rules.interlocking." + owner;
            this.guard = guard;
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            Class<?> loaded =
                    name.startsWith("dev.lineclear.") ? findLoadedClass(name) : super.loadClass(name, resolve);
            if (loaded != null) {
                return loaded;
            }
            try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
                if (in == null) {
                    throw new ClassNotFoundException(name);
                }
                byte[] code = name.equals(owner) ? cut(in.readAllBytes()) : in.readAllBytes();
                return defineClass(name, code, 0, code.length);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private byte[] cut(byte[] code) {
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            new ClassReader(code)
                    .accept(
                            new ClassVisitor(Opcodes.ASM9, writer) {
                                @Override
                                public MethodVisitor visitMethod(
                                        int access, String name, String type, String generic, String[] thrown) {
                                    MethodVisitor method = super.visitMethod(access, name, type, generic, thrown);
                                    if (!name.equals(guard) || !type.endsWith(GUARDS + ";")) {
                                        return method;
                                    }
                                    removed++;
                                    method.visitFieldInsn(Opcodes.GETSTATIC, GUARDS, "MET", "L" + GUARDS + ";");
                                    method.visitInsn(Opcodes.ARETURN);
                                    method.visitMaxs(0, 0);
                                    return null;
                                }
                            },
                            0);
            return writer.toByteArray();
        }
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            SectionSignals, canSurrender,    absolute-block
            SectionSignals, isAtRest,        absolute-block
            ClearingPoints, hasArrived,      absolute-block
            PointsLevers,   areUnlocked,     tokenless-block
            Locking,        freeOfRoutes,    tokenless-block
            OneTrainLocks,  mayEnter,        one-train-no-staff
            Frame,          requireClear,    track-circuit-block
            Frame,          requireDetected, seeds
            Placing,        canPlace,        seeds
            Placing,        isUnwanted,      seeds
            """)
    @SuppressWarnings("unchecked")
    void theProofNoticesAMissingGuard(String owner, String guard, String where) throws ReflectiveOperationException {
        Without loader = new Without(owner, guard);
        Function<String, String> check = (Function<String, String>)
                loader.loadClass(Check.class.getName()).getConstructor().newInstance();
        assertThat(check.apply(where)).contains(" is broken: ");
        assertThat(loader.removed).isPositive();
    }
}
