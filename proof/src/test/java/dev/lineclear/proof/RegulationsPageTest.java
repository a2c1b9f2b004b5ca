package dev.lineclear.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.Rule;
import dev.lineclear.model.TextFile;
import dev.lineclear.proof.scenario.Performance;
import dev.lineclear.proof.scenario.Scenario;
import dev.lineclear.rules.AbsoluteBlockRules;
import dev.lineclear.rules.ErtmsRules;
import dev.lineclear.rules.InterlockingRules;
import dev.lineclear.rules.OneTrainRules;
import dev.lineclear.rules.TokenlessRules;
import dev.lineclear.rules.TrackCircuitBlockRules;
import dev.lineclear.rules.procedure.Clause;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Every rule has a scenario, and {@code docs/regulations.md} says which. {@code -Dlineclear.approve} writes it. */
@Tag("slow")
class RegulationsPageTest {
    private static final List<String> MODULES = List.of(
            "AB Absolute block",
            "ABX Absolute block: general practice",
            "IL Interlocking: general practice",
            "TS2 Track circuit block",
            "TS5 Tokenless block",
            "TS8 One-train working",
            "TS10 ERTMS level 2");
    private static final String HEAD = """
            # Regulations

            Each rule that Lineclear acts on, with a [scenario](scenarios.md) that shows it. *Refuses* marks
            a scenario in which a command is refused under the rule. `AB-` and `TS` ids come from published
            texts. `ABX-` and `IL-` ids are general British practice, from secondary sources. Nothing here
            claims conformance to today's Rule Book.

            This page is written by `mvn test -pl proof -am -Dlineclear.approve`, and a test keeps it current.""";

    private record Played(Path file, List<Rule> shows, Performance performance) {
        boolean showsBothWays(Rule rule) {
            return performance.allowed().contains(rule.text()) && refuses(rule);
        }

        boolean refuses(Rule rule) {
            return performance.refused().contains(rule.text());
        }

        String row(Rule rule) {
            String name = ScenariosTest.SCENARIOS.relativize(file).toString().replace('\\', '/');
            return "| %s | [%s](../scenarios/%s) | %s | %s |"
                    .formatted(
                            rule,
                            name.replace(".scenario", ""),
                            name,
                            TextFile.read(file)
                                    .text()
                                    .lines()
                                    .findFirst()
                                    .orElseThrow()
                                    .substring("# ".length()),
                            refuses(rule) ? "yes" : "");
        }
    }

    private static List<Rule> ofNormalWorking() throws IllegalAccessException {
        List<Rule> rules = new ArrayList<>();
        for (Class<?> module : List.of(
                AbsoluteBlockRules.class,
                InterlockingRules.class,
                TokenlessRules.class,
                TrackCircuitBlockRules.class,
                OneTrainRules.class,
                ErtmsRules.class)) {
            for (Field rule : module.getFields()) {
                rules.add((Rule) rule.get(null));
            }
        }
        return rules;
    }

    /** So that 3.2 comes before 10.1. */
    private static String padded(Rule rule) {
        return rule.text().replaceAll("(?<=[-.])(\\d)(?!\\d)", "0$1");
    }

    @Test
    void listsEveryRuleWithAScenario() throws IllegalAccessException, IOException {
        List<Played> played = ScenariosTest.files().parallelStream()
                .map(file -> {
                    Scenario scenario = Scenario.read(file);
                    return new Played(file, scenario.shows(), scenario.play());
                })
                .filter(each -> each.performance().failure() == null)
                .toList();
        Map<Rule, String> rows = new TreeMap<>(Comparator.comparing(RegulationsPageTest::padded));
        for (Rule rule : ofNormalWorking()) {
            rows.put(
                    rule,
                    played.stream()
                            .filter(each -> each.showsBothWays(rule))
                            .min(Comparator.comparing(
                                            (Played each) -> !each.shows().isEmpty()
                                                    || each.file().toString().contains("accidents"))
                                    .thenComparing(
                                            each -> each.performance().refused().size()))
                            .orElseThrow(() -> new AssertionError("no scenario shows " + rule + " allowed and refused"))
                            .row(rule));
        }
        Stream.of(Clause.values())
                .flatMap(clause -> clause.rules().stream())
                .forEach(rule -> rows.put(
                        rule,
                        played.stream()
                                .filter(each -> each.shows().contains(rule))
                                .min(Comparator.comparing(each -> !each.refuses(rule)))
                                .orElseThrow(() -> new AssertionError("no scenario shows " + rule))
                                .row(rule)));

        List<String> page = new ArrayList<>(HEAD.lines().toList());
        for (String module : MODULES) {
            String[] words = module.split(" ", 2);
            page.addAll(List.of(
                    "", "## " + words[1], "", "| Rule | Scenario | What happens | Refuses |", "|---|---|---|---|"));
            rows.keySet().stream()
                    .filter(rule -> rule.text().startsWith(words[0] + "-"))
                    .map(rows::get)
                    .forEach(page::add);
        }
        assertThat(page).containsAll(rows.values());
        ApprovedTextTest.assertApproved(Path.of("../docs/regulations.md"), page);
    }
}
