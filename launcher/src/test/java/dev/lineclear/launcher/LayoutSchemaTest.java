package dev.lineclear.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lineclear.model.TextFile;
import dev.lineclear.model.Words;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.model.layout.file.LayoutReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class LayoutSchemaTest {
    @Test
    void theSchemaNamesEveryMethod() throws IOException {
        assertThat(Contract.yaml(Files.readString(Path.of("../docs/layout.schema.json")))
                        .at("/$defs/method/enum")
                        .valueStream()
                        .map(JsonNode::asString))
                .containsExactlyElementsOf(
                        Stream.of(Method.values()).map(Words::of).toList());
    }

    @Test
    void everyLayoutOfOursFitsTheSchema() throws IOException {
        try (Stream<Path> bundled = Files.walk(Path.of("../layouts"));
                Stream<Path> others = Files.walk(Path.of("../scenarios"))) {
            assertThat(Stream.concat(bundled, others)
                            .filter(file -> file.toString().endsWith(".yaml")))
                    .hasSizeGreaterThan(LayoutFiles.BUNDLED.size())
                    .allSatisfy(file -> Contract.LAYOUT.holds(Contract.yaml(Files.readString(file))));
        }
    }

    /** The reader lists the keys that it knows when it meets one that it does not. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            zzz: 1                       |
            bells: {zzz: 1}              | /properties/bells
            lines: [{zzz: 1}]            | /$defs/line
            lines: [{id: x, boxes: [{zzz: 1}]}] | /$defs/station
            boxes: [{zzz: 1}]            | /$defs/box
            tracks: [{zzz: 1}]           | /$defs/track
            points: [{zzz: 1}]           | /$defs/points
            signals: [{zzz: 1}]          | /$defs/signal
            sections: [{zzz: 1}]         | /$defs/section
            routes: [{zzz: 1}]           | /$defs/route
            instructions: [{zzz: 1}]     | /$defs/instruction
            places: [{zzz: 1}]           | /$defs/place
            """)
    void theSchemaAndTheReaderKnowTheSameKeys(String mistake, String part) {
        String layout = "format: 1\n" + mistake;
        assertThat(Contract.LAYOUT.mistakesIn(Contract.yaml(layout))).isNotEmpty();
        assertThatThrownBy(() -> LayoutReader.read(new TextFile("f.yaml", layout)))
                .satisfies(refusal -> {
                    Matcher keys = Pattern.compile("no key 'zzz'.*? ([a-z0-9-]+(, [a-z0-9-]+)+)")
                            .matcher(refusal.getMessage());
                    assertThat(keys.find()).as(refusal.getMessage()).isTrue();
                    assertThat(Contract.LAYOUT
                                    .schema()
                                    .getSchemaNode()
                                    .at((part == null ? "" : part) + "/properties")
                                    .propertyNames())
                            .containsExactlyInAnyOrder(keys.group(1).split(", "));
                });
    }
}
