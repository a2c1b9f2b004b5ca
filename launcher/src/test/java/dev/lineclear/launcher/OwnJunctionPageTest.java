package dev.lineclear.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the manual's page from an empty file, and holds what each command prints against it. */
class OwnJunctionPageTest {
    @Test
    void eachCommandPrintsWhatThePageShows(@TempDir Path folder) throws IOException {
        List<MatchResult> blocks = Pattern.compile("(?s)```(yaml|csv|console)\n(.*?)```")
                .matcher(Files.readString(Path.of("../docs/building-a-railway/your-own-junction.md")))
                .results()
                .toList();

        for (MatchResult block : blocks) {
            if (block.group(1).equals("console")) {
                String[] shown = block.group(2).split("\n", 2);
                Ran ran = Ran.lineclear(Stream.of(shown[0].split(" ", -1))
                        .skip(2)
                        .map(word ->
                                word.startsWith("dale.") ? folder.resolve(word).toString() : word)
                        .toArray(String[]::new));

                assertThat(ran.err()).isEmpty();
                assertThat(ran.out())
                        .matches(Stream.of(shown[1].split("…", -1))
                                .map(Pattern::quote)
                                .collect(Collectors.joining("(?s:.*)")));
            } else {
                Files.writeString(
                        folder.resolve("dale." + block.group(1)),
                        block.group(2),
                        StandardOpenOption.CREATE,
                        StandardOpenOption.APPEND);
            }
        }
        assertThat(folder.resolve("dale.svg")).content().contains("Fell Halt");
    }
}
