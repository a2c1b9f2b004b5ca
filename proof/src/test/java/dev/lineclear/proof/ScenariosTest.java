package dev.lineclear.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lineclear.model.BadInput;
import dev.lineclear.proof.scenario.Scenario;
import dev.lineclear.proof.scenario.ScenarioFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ScenariosTest {
    static final Path SCENARIOS = Path.of("../scenarios");

    @TempDir
    Path folder;

    static List<Path> files() {
        return ScenarioFiles.at(SCENARIOS);
    }

    @ParameterizedTest
    @MethodSource("files")
    void passes(Path file) {
        assertThat(Scenario.read(file).play().failure()).isNull();
    }

    private Scenario read(String steps) throws IOException {
        return Scenario.read(
                Files.writeString(folder.resolve("s.scenario"), "layout three-boxes\n" + steps.replace(";", "\n")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a pulls a-up-starter                                         | it was refused under AB-starter
            a pulls a-up-starter refused AB-distant                      | it was refused under AB-starter
            a rings b 1 refused AB-codes                                 | it was allowed
            expect a-b-up line-clear                                     | a-b-up is normal, not line-clear
            expect signal a-up-home off                                  | a-up-home is on, not off
            expect a has entered offer                                   | a has no such entry
            place 2H04 at a-up-starter;wait until 2H04 stands at b-up-home | after 8 hours, 2H04 is standing on a-up-platform
            """)
    void aScenarioFailsWhenTheRailwayDoesOtherwise(String steps, String found) throws IOException {
        assertThat(read(steps).play().failure().found()).contains(found);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            a pulls                 | s.scenario:2: 'a pulls' is not understood; the nearest is 'BOX pulls SIGNAL'
            ;a pulls a-up-startre   | s.scenario:3: there is no signal 'a-up-startre'
            a pulls b-up-home       | s.scenario:2: signal b-up-home belongs to b, not to a
            "# nothing"             | the scenario has no steps
            """)
    void aLineThatMakesNoSenseIsNamed(String steps, String message) {
        assertThatThrownBy(() -> read(steps)).isInstanceOf(BadInput.class).hasMessageContaining(message);
    }

    @Test
    void reportsTheRulesThatTheEngineCitedAndNotThoseThatTheFileNames() throws IOException {
        assertThat(read("a rings b 1 # AB-starter").play().rules()).containsExactly("AB-call-attention");
    }
}
