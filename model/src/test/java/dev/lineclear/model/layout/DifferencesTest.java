package dev.lineclear.model.layout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.TextFile;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.model.layout.file.LayoutReader;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DifferencesTest {
    private static final String TEXT = LayoutFiles.source("three-boxes").text();

    private static Optional<String> after(String old, String replacement) {
        assertThat(TEXT).contains(old);
        return Differences.between(
                LayoutFiles.load("three-boxes"),
                LayoutReader.read(new TextFile("changed", TEXT.replace(old, replacement))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        name: Three boxes | name: Our line
        name: B           | name: Bramley
        format: 1         | format: 1 # noted
        """)
    void namesAndCommentsMakeNoDifference(String old, String replacement) {
        assertThat(after(old, replacement)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        id: b                  | id: d                       | box b has gone; box d is new
        mph: 60                | mph: 50                     | differs in its speed
        method: absolute-block | method: track-circuit-block | differs in its method
        tiploc: BBOX           | tiploc: BRAM                | timing point BBOX has gone; timing point BRAM is new
        """)
    void anythingElseIsNamed(String old, String replacement, String difference) {
        assertThat(after(old, replacement))
                .hasValueSatisfying(found -> assertThat(found).contains(difference));
    }

    @Test
    void platformsMayBeNamedOnlyUnderARailwayThatBooksNone() {
        Layout before = LayoutFiles.load("three-boxes");
        Layout named = LayoutReader.read(
                new TextFile("named", TEXT.replaceFirst("( +)tiploc: BBOX", "$0\n$1platform-names: [1, 2]")));

        assertThat(Differences.between(before, named, true)).get().asString().contains("b-up-platform");
        assertThat(Differences.between(before, named, false)).isEmpty();
    }
}
