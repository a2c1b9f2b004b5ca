package dev.lineclear.runtime.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.LogRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Stored logs must open in every later release. Lines are added to these files, and never changed. */
class GoldenFormatTest {
    private static <T> List<T> readAndWriteBack(String file, Class<T> type) throws IOException {
        List<T> values = new ArrayList<>();
        for (String line : Files.readAllLines(Path.of("src/test/resources/golden", file))) {
            T value = Json.MAPPER.readValue(line, type);
            assertThat(Json.MAPPER.readTree(Json.write(value))).isEqualTo(Json.MAPPER.readTree(line));
            values.add(value);
        }
        return values;
    }

    @Test
    void everyEventKeepsItsForm() throws IOException {
        assertThat(readAndWriteBack("events.jsonl", Event.class).stream().map(Vocabulary::nameOf))
                .containsAll(Vocabulary.EVENTS.keySet());
    }

    @Test
    void everyCommandKeepsItsForm() throws IOException {
        List<Command> commands = readAndWriteBack("commands.jsonl", Command.class);
        assertThat(commands.stream().map(Vocabulary::nameOf)).containsAll(Vocabulary.COMMANDS.keySet());
        assertThat(commands)
                .allSatisfy(command -> assertThat(Shape.command(Json.MAPPER.valueToTree(command)))
                        .isEqualTo(command));
    }

    @Test
    void everyLogRecordKeepsItsForm() throws IOException {
        assertThat(readAndWriteBack("records.jsonl", LogRecord.class).stream().map(Vocabulary::nameOf))
                .containsAll(Vocabulary.RECORDS.keySet());
    }
}
