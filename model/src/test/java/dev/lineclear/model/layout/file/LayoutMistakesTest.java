package dev.lineclear.model.layout.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.lineclear.model.TextFile;
import dev.lineclear.model.layout.file.LayoutMistakes.Mistake;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mistake is reported once, at its own line, with what would be accepted. */
class LayoutMistakesTest {
    private static final String NETWORK = """
            format: 1
            lines:
              - id: main
                method: absolute-block
                mph: 60
                boxes:
                  - {id: a, at: 1m00ch, tiploc: AAA, terminus: 3}
                  - id: b
                    name: Bee
                    at: 5m00ch
                    loops: [down]
                  - {id: c, at: 9m00ch, intermediate-block: up}
                  - {id: d, at: 13m00ch}
                places:
                  - {tiploc: HALT, at: 3m00ch}
              - id: branch
                method: one-train-working
                mph: 30
                boxes:
                  - {id: b, at: 0m00ch}
                  - id: e
                    at: 4m00ch
                    terminus: true
                    worked-by: b
            instructions:
              - {section: a-b-down, allows: restricted-acceptance}
            """;

    private static List<Mistake> mistakes(String yaml, String... swaps) {
        String changed = yaml;
        for (int i = 0; i < swaps.length; i += 2) {
            assertThat(changed).containsOnlyOnce(swaps[i]);
            changed = changed.replace(swaps[i], swaps[i + 1]);
        }
        TextFile file = new TextFile("f.yaml", changed);
        return catchThrowableOfType(LayoutMistakes.class, () -> LayoutReader.read(file))
                .mistakes();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            at: 5m00ch            | at: 50m00ch                    | 10 | box b at 50m00ch is out of order: mileages rise
            at: 1m00ch            | at: 10m00ch                    | 7  | box a at 10m00ch is out of order
            at: 13m00ch           | at: 3m00ch                     | 13 | say what it 'becomes:'
            at: 5m00ch            | at: 2m00ch                     | 10 | under 'places:'
            at: 5m00ch            | at: 5                          | 10 | like 256m52ch, or kilometres, like 12.5km
            loops: [down]         | lops: [down]                   | 11 | did you mean 'loops'?
            loops: [down]         | platforms: 4                   | 11 | give 'terminus: 4', or 'loops:' or 'bays:'
            loops: [down]         | platform-names: [1, 2, 3]      | 11 | expected 2, for the Down platform, the Up platform
            loops: [down]         | terminus: true                 | 11 | give it 'turn-back:' or 'bays:'
            loops: [down]         | crossovers: true               | 11 | has no fast and slow lines
            terminus: 3           | terminus: 41                   | 7  | expected true, or from 1 to 40 platforms
            terminus: 3           | "terminus: 3, bays: up"        | 7  | as in 'terminus: 4'
            mph: 60               | mhp: 60                        | 5  | did you mean 'mph'?
            "mph: 60"             | "mph: 60\\n    tracks: 4"      | 6  | for 4 tracks, choose from track-circuit-block, ertms-level-2
            "mph: 60"             | "mph: 60\\n    signals: marker" | 6 | (choose from semaphore, two-aspect)
            worked-by: b          | worked-by: c                   | 24 | give it 'terminus: true, worked-by: b'
            "id: d,"              | "id: d, worked-by: cc,"        | 13 | there is no box 'cc' (choose from c,
            terminus: true        | terminus: 2                    | 23 | has one platform and no points
            "id: b, at: 0m00ch"   | "id: b, at: 0m00ch, bays: up"  | 20 | is already described at line 8
            "id: b, at: 0m00ch"   | "id: b, at: 0m00ch, name: Sea" | 20 | has another 'name:' at line 8
            block: up             | "block: {up: 8m70ch}"          | 12 | which must be from
            "id: d,"              | "id: d, intermediate-block: down," | 13 | has no down section on this line
            at: 3m00ch            | at: 30m00ch                    | 15 | which has track from 0m70ch to
            section: a-b-down     | section: a-b-dwn               | 26 | (choose from a-b-down,
            """)
    void oneMistakeGivesOneMessage(String right, String wrong, int line, String cause) {
        assertThat(mistakes(NETWORK, right, wrong.translateEscapes()))
                .singleElement()
                .satisfies(mistake -> {
                    assertThat(mistake.cause()).contains(cause);
                    assertThat(mistake.line()).isEqualTo(line);
                });
    }

    @Test
    void mistakesInTheShortFormDoNotHideOneAnother() {
        assertThat(mistakes(
                        NETWORK,
                        "tiploc: AAA",
                        "tiploc: 'A A A A A'",
                        "loops:",
                        "lops:",
                        "at: 13m00ch",
                        "at: 3m00ch, worked-by: z",
                        "mph: 30",
                        "mph: slow",
                        "at: 4m00ch",
                        "at: four",
                        "terminus: true",
                        "terminus: maybe"))
                .extracting(Mistake::line)
                .containsExactly(7, 11, 13, 13, 18, 22, 23);
    }

    @Test
    void mistakesInTheLongFormDoNotHideOneAnotherOrBreedMore() {
        String junction = LayoutFiles.source("junction").text();

        assertThat(mistakes(
                        junction,
                        "to: d2, metres: 40",
                        "to: d2, metres: forty",
                        "normal: u-main,",
                        "normal: u-mian,",
                        "track: g-loop, facing: down",
                        "track: g-loop, facing: up",
                        "line: central, at: 6m00ch",
                        "line: centre, at: 6m00ch",
                        "track: s-siding, facing: up",
                        "track: s-siding, facing: down"))
                .extracting(Mistake::cause)
                .satisfiesExactly(
                        cause -> assertThat(cause).contains("'forty'"),
                        cause -> assertThat(cause).contains("'u-mian' (choose from u-main,"),
                        cause -> assertThat(cause).contains("has no track beyond it"),
                        cause -> assertThat(cause).contains("there is no line 'centre' (choose from central,"));
    }

    @Test
    void aMistakeInANameDoesNotKeepRoutesAndSectionsFromBeingChecked() {
        assertThat(mistakes(
                        NETWORK + "routes: [{id: 'b-down-home:b-dwn-starter', remove: true}]\n",
                        "HALT",
                        "'H A L T S'",
                        "a-b-down",
                        "a-d-down"))
                .extracting(Mistake::line)
                .containsExactly(15, 26, 27);
    }
}
