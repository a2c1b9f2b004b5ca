package dev.lineclear.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.TextFile;
import dev.lineclear.proof.scenario.Performance;
import dev.lineclear.proof.scenario.Scenario;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Each invariant can fail. With the guard that keeps it cut out, a scenario that passes is found to break it. */
@Tag("slow")
class JudgeTest {
    private static final Cut GATE =
            new Cut("dev.lineclear.rules.internal.hold.Grounds", "waives", JudgeTest::waivingAllElse);
    private static final Cut OWN_SIGNAL =
            returning("simulator.world.SpeedSupervision", "seesTrainBeforeSignal", method -> {
                method.visitInsn(Opcodes.ICONST_0);
                method.visitInsn(Opcodes.IRETURN);
            });

    /** 2A03 is called on behind 2A01, and the signal at its own end is then cleared. */
    private static final String SHARED_PLATFORM = """
            layout ../layouts/double-line.yaml
            accidents may happen
            place 2A01 of 100 metres at q-down-starter
            place 2A03 of 100 metres at p-down-starter
            q gives the slot for p-q-down
            p pulls p-down-starter
            wait until 2A03 stands at q-down-home
            q calls 2A03 on past q-down-home for sharing with room
            wait 4 minutes
            p gives the slot for q-p-up
            q routes q-down-turnback to p-up-home
            wait 4 minutes
            """;

    /** 6A01 runs away into 2A03. */
    private static final String RUNAWAY = """
            layout ../layouts/double-line.yaml
            accidents may happen
            place 2A03 at q-down-starter
            place 6A01 at p-down-starter
            train 6A01 runs-away for 5000 metres
            wait until world has entered collision
            wait 1 minute
            """;

    private static final String INTO_OCCUPIED_PLATFORM = """
            place 2A05 at p-down-starter
            place 2A07 at p-down-home
            p cancels the description at p-down-starter
            try p authorises 2A07 past p-down-home
            """;
    private static final String RUNS_INTO_2A05 =
            "proceed-only-into-clear-set-track is broken: 2A07 may run past p-down-home, and 2A05";

    /** Runs inside the altered classes. It gives what a scenario's failing line found. */
    public static final class Player implements Function<String, String> {
        @Override
        public String apply(String text) {
            Performance.Failure failure = Scenario.read(
                            new TextFile("test", text), Scenario.layoutsBeside(Path.of("../scenarios/safety/test")))
                    .play()
                    .failure();
            return failure == null ? "passed" : failure.found();
        }
    }

    /** A method of one of Lineclear's classes, and what is to stand in its place. */
    private record Cut(String owner, String method, UnaryOperator<MethodVisitor> alteration) {}

    private static Cut returning(String owner, String name, Consumer<MethodVisitor> body) {
        return new Cut("dev.lineclear." + owner, name, method -> {
            body.accept(method);
            method.visitMaxs(0, 0);
            return null;
        });
    }

    private static Cut returningEmpty(String owner, String name, String type, String maker) {
        return returning(owner, name, method -> {
            method.visitMethodInsn(Opcodes.INVOKESTATIC, type, maker, "()L" + type + ";", type.endsWith("List"));
            method.visitInsn(Opcodes.ARETURN);
        });
    }

    /** A section must still be released for a train, as the rules cannot go on without its number. */
    private static MethodVisitor waivingAllElse(MethodVisitor method) {
        String hold = "dev/lineclear/rules/internal/hold/Hold";
        Label usual = new Label();
        method.visitVarInsn(Opcodes.ALOAD, 1);
        method.visitMethodInsn(Opcodes.INVOKEVIRTUAL, hold, "kind", "()L" + hold + "$Kind;", false);
        method.visitFieldInsn(Opcodes.GETSTATIC, hold + "$Kind", "UNRELEASED_SECTION", "L" + hold + "$Kind;");
        method.visitJumpInsn(Opcodes.IF_ACMPEQ, usual);
        method.visitInsn(Opcodes.ICONST_1);
        method.visitInsn(Opcodes.IRETURN);
        method.visitLabel(usual);
        method.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
        method.visitInsn(Opcodes.NOP);
        return method;
    }

    private static void firstTrain(MethodVisitor method) {
        String world = "dev/lineclear/simulator/world/";
        method.visitVarInsn(Opcodes.ALOAD, 0);
        method.visitMethodInsn(
                Opcodes.INVOKEVIRTUAL, world + "WorldUpdate", "state", "()L" + world + "WorldState;", false);
        method.visitMethodInsn(Opcodes.INVOKEVIRTUAL, world + "WorldState", "trains", "()Ljava/util/List;", false);
        method.visitInsn(Opcodes.ICONST_0);
        method.visitInsn(Opcodes.ICONST_1);
        method.visitMethodInsn(Opcodes.INVOKEINTERFACE, "java/util/List", "subList", "(II)Ljava/util/List;", true);
        method.visitInsn(Opcodes.ARETURN);
    }

    private static String playWithout(List<Cut> cuts, String scenario) throws ReflectiveOperationException {
        Set<Cut> made = new HashSet<>();
        String found = new AlteredClasses(
                        cuts.stream().map(Cut::owner).collect(Collectors.toSet()), (owner, name, type, method) -> {
                            for (Cut cut : cuts) {
                                if (cut.owner().equals(owner) && cut.method().equals(name)) {
                                    made.add(cut);
                                    return cut.alteration().apply(method);
                                }
                            }
                            return method;
                        })
                .<Function<String, String>>copyOf(Player.class)
                .apply(scenario);
        assertThat(made).containsAll(cuts);
        return found;
    }

    private static void assertFoundOnlyWithout(Cut cut, String scenario, String found)
            throws ReflectiveOperationException {
        assertThat(new Player().apply(scenario)).isEqualTo("passed");
        assertThat(playWithout(List.of(cut), scenario)).startsWith(found);
    }

    private static String safety(String name) {
        return TextFile.read(ScenariosTest.SCENARIOS.resolve("safety/" + name + ".scenario"))
                .text();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            authorise-past-head-on,              no-opposing-movement
            authority-withdrawn-absolute-block, not-sent-to-an-obstruction
            failed-train-waits-for-overlap,      overlap-is-clear
            lent-staff-under-pilot,              not-sent-while-the-staff-is-lent
            pilot-at-the-other-end,              not-sent-without-the-pilot
            """)
    void aMovementThatTheGateShouldHoldIsFound(String scenario, String invariant) throws ReflectiveOperationException {
        assertFoundOnlyWithout(GATE, safety(scenario), invariant + " is broken");
    }

    /** The call by place would stop this train too, so it must go with the gate. */
    @Test
    void aTrainSentTowardsAnObstructedClearingPointIsFound() throws ReflectiveOperationException {
        Cut call =
                returningEmpty("rules.procedure.internal.protection.StopCalls", "consequences", "java/util/List", "of");
        assertThat(playWithout(List.of(GATE, call), safety("obstruction-in-clearing-point")))
                .startsWith("overlap-is-clear is broken");
    }

    @Test
    void aTrainSentTowardsAClosedBoxIsFound() throws ReflectiveOperationException {
        Cut closing = returning("rules.procedure.Closure", "canClose", AlteredClasses::returnMet);
        assertThat(playWithout(List.of(GATE, closing), safety("closing-with-slot-given")))
                .startsWith("not-sent-to-a-closed-box is broken");
    }

    @Test
    void pointsThatMoveAheadOfATrainAreFound() throws ReflectiveOperationException {
        assertFoundOnlyWithout(
                returning("rules.interlocking.PointsLevers", "areUnlocked", AlteredClasses::returnMet),
                safety("dropout-holds-points"),
                "points-stay-ahead-of-trains is broken");
    }

    @Test
    void anInstructionThatReachesAnotherTrainIsFound() throws ReflectiveOperationException {
        assertFoundOnlyWithout(
                returning("simulator.world.Addressing", "addressedBy", JudgeTest::firstTrain),
                safety("same-headcode"),
                "an-instruction-reaches-its-train is broken");
    }

    @Test
    void anAuthorityThatALeverTakesAwayIsFound() throws ReflectiveOperationException {
        assertFoundOnlyWithout(
                returningEmpty("rules.interlocking.Authorities", "askToShorten", "java/util/Optional", "empty"),
                safety("same-headcode-ertms"),
                "sound-trains-stop-at-danger is broken");
    }

    @Test
    void anOverrunThatOpensNoIncidentIsFound() throws ReflectiveOperationException {
        assertFoundOnlyWithout(
                returningEmpty("rules.procedure.internal.common.SectionEnds", "nearest", "java/util/Optional", "empty"),
                """
                layout ../layouts/double-line.yaml
                place 6A01 at p-down-starter
                q gives the slot for p-q-down
                p pulls p-down-starter
                wait until 6A01 is in p-q-down
                train 6A01 overruns
                wait until 6A01 has passed q-down-home
                """,
                "alarm-follows-detection is broken: q has no incident");
    }

    @Test
    void aTrainNotStoppedThatOpensNoIncidentIsFound() throws ReflectiveOperationException {
        assertFoundOnlyWithout(
                returningEmpty("rules.procedure.internal.emergency.Obstruction", "onStep", "java/util/List", "of"),
                safety("train-not-stopped"),
                "alarm-follows-detection is broken: p has no incident");
    }

    @Test
    void aCollisionOfTrainsUnderControlIsNeverExcused() throws ReflectiveOperationException {
        assertFoundOnlyWithout(OWN_SIGNAL, SHARED_PLATFORM, "no-collision is broken: 2A03 has hit 2A01");
    }

    @Test
    void aRunawayIsExcusedOnlyWhereAccidentsMayHappen() {
        assertThat(new Player().apply(RUNAWAY)).isEqualTo("passed");
        assertThat(new Player().apply(RUNAWAY.replace("accidents may happen", "")))
                .startsWith("no-collision is broken");
    }

    @Test
    void theOtherTrainsAreStillCheckedAfterAWreck() throws ReflectiveOperationException {
        assertFoundOnlyWithout(GATE, RUNAWAY + INTO_OCCUPIED_PLATFORM, RUNS_INTO_2A05);
    }

    @Test
    void runningOnSightExcusesNoPairThatIsNotNamed() throws ReflectiveOperationException {
        assertFoundOnlyWithout(GATE, "layout ../layouts/double-line.yaml\n" + INTO_OCCUPIED_PLATFORM, RUNS_INTO_2A05);
    }
}
