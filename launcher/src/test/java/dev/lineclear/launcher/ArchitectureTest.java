package dev.lineclear.launcher;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.lineclear.model.TextFile;
import dev.lineclear.rules.procedure.Reminders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            // ArchUnit's own option knows only target/test-classes, and the lint build has another folder.
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("dev.lineclear");

    @Test
    void theServicesNeverImportEachOther() {
        var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String module : List.of(
                "model",
                "rules",
                "runtime",
                "blocksection",
                "interlocking",
                "register",
                "gateway",
                "simulator",
                "proof",
                "launcher")) {
            layers = layers.layer(module).definedBy("dev.lineclear." + module + "..");
        }
        layers.whereLayer("model")
                .mayNotAccessAnyLayer()
                .whereLayer("rules")
                .mayOnlyAccessLayers("model")
                .whereLayer("runtime")
                .mayOnlyAccessLayers("model")
                .whereLayer("register")
                .mayOnlyAccessLayers("model", "runtime")
                .whereLayer("blocksection")
                .mayOnlyAccessLayers("model", "rules", "runtime")
                .whereLayer("interlocking")
                .mayOnlyAccessLayers("model", "rules", "runtime")
                .whereLayer("gateway")
                .mayOnlyAccessLayers("model", "rules", "runtime")
                .whereLayer("simulator")
                .mayOnlyAccessLayers("model", "rules", "runtime")
                .whereLayer("proof")
                .mayOnlyAccessLayers("model", "rules", "runtime", "simulator")
                .check(SOURCE);
    }

    @Test
    void ruleCodeUsesNoFramework() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.lineclear.rules..", "dev.lineclear.model..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.springframework..", "org.apache.kafka..", "java.sql..", "javax.sql..", "tools.jackson..")
                .check(SOURCE);
    }

    @Test
    void ruleCodeReadsNoClockAndThrowsNoDice() {
        noClasses()
                .that()
                .resideInAPackage("dev.lineclear.rules..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.time..", "java.io..", "java.nio..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(System.class, Random.class, Thread.class)
                .check(SOURCE);
    }

    @Test
    void neitherTheGatewayNorTheSimulatorDecidesForABox() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.lineclear.gateway..", "dev.lineclear.simulator..")
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "decides or evolves",
                        call -> Set.of("decide", "evolve", "hear").contains(call.getName())
                                && !call.getTargetOwner().equals(call.getOriginOwner())))
                .check(SOURCE);
    }

    /** Its state holds the procedures' reminders, and it asks them everything through one interface. */
    @Test
    void theInterlockingAndTheGateKnowNoProcedure() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "dev.lineclear.rules.interlocking..",
                        "dev.lineclear.rules.internal.gate..",
                        "dev.lineclear.rules.internal.hold..")
                .should()
                .dependOnClassesThat(resideInAPackage("dev.lineclear.rules.procedure..")
                        .and(DescribedPredicate.not(belongToAnyOf(Reminders.class))))
                .check(SOURCE);
    }

    @Test
    void theWorldJudgesWithoutTheRules() {
        noClasses()
                .that()
                .resideInAPackage("dev.lineclear.simulator.world..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.lineclear.rules..")
                .check(SOURCE);
    }

    /** Comparing a method with a constant would hide a place that a new method must answer. A switch shows it to the compiler. */
    @Test
    void nothingComparesAMethodOfWorkingWithAConstant() throws IOException {
        Pattern comparison =
                Pattern.compile("[!=]=\\s*Method\\.[A-Z]|Method\\.[A-Z_2]+\\s*([!=]=|\\.equals)|equals\\(Method\\.");
        try (Stream<Path> files = Files.find(
                Path.of(".."),
                12,
                (file, attributes) -> file.toString().matches("\\.\\./[a-z-]+/src/main/.*\\.java"))) {
            assertThat(files)
                    .isNotEmpty()
                    .noneMatch(file ->
                            comparison.matcher(TextFile.read(file).text()).find());
        }
    }

    @Test
    void theProceduresPackagesFormNoCycleAmongThemselves() {
        slices().matching("dev.lineclear.rules.procedure.internal.(*)")
                .should()
                .beFreeOfCycles()
                .check(SOURCE);
    }

    /** Released public classes, which cannot move, tie each listed package into a cycle. Take a line out when its dependency goes. */
    @Test
    void noNewDependencyJoinsACycleOfPackages() throws IOException {
        Map<String, Set<String>> uses = new TreeMap<>();
        SOURCE.forEach(type -> type.getDirectDependenciesFromSelf().stream()
                .map(dependency -> dependency.getTargetClass().getPackageName())
                .filter(target -> target.startsWith("dev.lineclear") && !target.equals(type.getPackageName()))
                .forEach(target -> uses.computeIfAbsent(type.getPackageName(), from -> new TreeSet<>())
                        .add(target)));
        List<String> inCycles = uses.keySet().stream()
                .flatMap(from -> uses.get(from).stream()
                        .filter(to -> reachedFrom(to, uses).contains(from))
                        .map(to -> (from + " -> " + to).replace("dev.lineclear.", "")))
                .toList();

        assertThat(inCycles)
                .containsExactlyElementsOf(Files.readAllLines(Path.of("src/test/resources/package-cycles.txt")));
    }

    private static Set<String> reachedFrom(String start, Map<String, Set<String>> uses) {
        Set<String> reached = new TreeSet<>();
        for (Deque<String> next = new ArrayDeque<>(List.of(start)); !next.isEmpty(); ) {
            uses.getOrDefault(next.remove(), Set.of()).stream()
                    .filter(reached::add)
                    .forEach(next::add);
        }
        return reached;
    }
}
