package dev.lineclear.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.Rule;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.proof.scenario.Scenario;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.runtime.host.Clerk;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** A scenario that says it shows a rule must turn out otherwise with that rule switched off. */
@Tag("slow")
class RuleDependenceTest {
    /** These ask only for a message and a record, so the record is their outcome. */
    private static final Set<String> ENTERED = Set.of(
            "TS5-3.8.1",
            "TS5-10.1",
            "TS2-3.2",
            "TS2-3.5.2",
            "TS2-3.5.4",
            "TS2-7.3",
            "TS2-8.2",
            "TS2-9.7",
            "TS2-10.1",
            "TS8-6",
            "TS10-7.2",
            "TS10-8.3",
            "TS10-10.1");

    /** Runs inside the altered classes, where a rule that is off refuses nothing and, if need be, does nothing. */
    public static final class Switch implements BiFunction<Path, String, Boolean> {
        private static String off = "";
        private static boolean inert;

        public static boolean isOff(Object rule) {
            return rule.toString().equals(off);
        }

        public static boolean isDropped(Object effect) {
            return inert && ((Effect) effect).rules().stream().anyMatch(Switch::isOff);
        }

        @Override
        public Boolean apply(Path file, String rule) {
            String outcome = TextFile.read(file)
                    .text()
                    .lines()
                    .filter(line ->
                            !line.startsWith("shows ") && (ENTERED.contains(rule) || !line.contains(" has entered ")))
                    .collect(Collectors.joining("\n"));
            Scenario scenario = Scenario.read(new TextFile(file.toString(), outcome), Scenario.layoutsBeside(file));
            off = rule;
            return fails(scenario, false) || fails(scenario, true);
        }

        private static boolean fails(Scenario scenario, boolean doesNothing) {
            inert = doesNothing;
            try {
                return scenario.play().failure() != null;
            } catch (RuntimeException lost) {
                // The code that the rule guards, or that follows from it, cannot go on without it.
                return true;
            }
        }
    }

    private static MethodVisitor withSwitch(String owner, String name, String type, MethodVisitor method) {
        boolean condition = name.equals("and") && type.startsWith("(Z");
        boolean citation = name.equals("also") || name.equals("under");
        if (condition || citation || name.equals("write")) {
            Label usual = new Label();
            method.visitVarInsn(Opcodes.ALOAD, condition ? 2 : 1);
            method.visitMethodInsn(
                    Opcodes.INVOKESTATIC,
                    Switch.class.getName().replace('.', '/'),
                    condition || citation ? "isOff" : "isDropped",
                    "(Ljava/lang/Object;)Z",
                    false);
            method.visitJumpInsn(Opcodes.IFEQ, usual);
            if (citation) {
                AlteredClasses.returnMet(method);
            } else if (condition) {
                method.visitVarInsn(Opcodes.ALOAD, 0);
                method.visitInsn(Opcodes.ARETURN);
            } else {
                method.visitInsn(Opcodes.RETURN);
            }
            method.visitLabel(usual);
            method.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
            method.visitInsn(Opcodes.NOP);
        }
        return method;
    }

    @Test
    void everyRuleForThingsGoingWrongHasAScenarioThatDependsOnIt() throws ReflectiveOperationException {
        BiFunction<Path, String, Boolean> failsWithout = new AlteredClasses(
                        Set.of(Guards.class.getName(), Clerk.class.getName()), RuleDependenceTest::withSwitch)
                .copyOf(Switch.class);
        Map<Path, List<Rule>> shown = new LinkedHashMap<>();
        ScenariosTest.files()
                .forEach(file -> shown.put(file, Scenario.read(file).shows()));

        assertThat(failsWithout.apply(ScenariosTest.SCENARIOS.resolve("tokenless-block/pilot.scenario"), "TS2-6"))
                .isFalse();
        assertThat(Stream.of(Clause.values())
                        .flatMap(clause -> clause.rules().stream())
                        .distinct()
                        .filter(rule -> shown.keySet().stream()
                                .noneMatch(file ->
                                        shown.get(file).contains(rule) && failsWithout.apply(file, rule.text()))))
                .isEmpty();
    }
}
