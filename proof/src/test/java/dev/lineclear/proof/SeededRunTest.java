package dev.lineclear.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.proof.scenario.Actions;
import dev.lineclear.proof.seeded.SeededRun;
import dev.lineclear.runtime.json.Vocabulary;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SeededRunTest {
    private static final Layout JUNCTION = LayoutFiles.load("junction");

    /** It stops as soon as each has been, which is usually within the first few hundred. */
    @Test
    @Tag("slow")
    void everyCommandIsCarriedOutInSomeSeed() {
        Set<String> never = new TreeSet<>(Vocabulary.COMMANDS.keySet());
        for (int first = 1; first <= 2000 && !never.isEmpty(); first += 50) {
            IntStream.range(first, first + 50)
                    .parallel()
                    .mapToObj(SeededRun::new)
                    .toList()
                    .forEach(run -> never.removeAll(run.commandsAccepted()));
        }
        assertThat(never).isEmpty();
    }

    @Test
    void seedsThatArePlayedTogetherGiveWhatEachGivesAlone() {
        List<SeededRun> alone =
                IntStream.rangeClosed(1, 6).mapToObj(SeededRun::new).toList();
        Proof together = Proof.of(List.of(), 1, alone.size(), news -> {});
        assertThat(together.faults())
                .isPositive()
                .isEqualTo(alone.stream().mapToLong(SeededRun::faults).sum());
        assertThat(together.rulesReached())
                .isEqualTo(alone.stream()
                        .flatMap(run -> run.rules().stream())
                        .distinct()
                        .count());
        assertThat(together.removals())
                .isEqualTo(alone.stream().mapToLong(SeededRun::removals).sum());
    }

    @Test
    void aCommandIsWrittenInWordsIfASentenceSaysTheSame() {
        for (String sentence : List.of(
                "central pulls central-down-starter",
                "place 2A01 of 100 metres at central-down-starter",
                "track central-down-east shows clear",
                "central declares obstruction on westby-central-west-down at central-down-overlap saying a tree",
                "eastgate commands {\"type\":\"cancel\",\"section\":\"eastgate-fenwick\",\"noTrainPassed\":false}")) {
            assertThat(Actions.write(Actions.read(sentence, JUNCTION), JUNCTION))
                    .isEqualTo(sentence);
        }
    }
}
