package dev.lineclear.gateway.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.gateway.diagram.Draughtsman;
import dev.lineclear.gateway.internal.names.Diagrams;
import dev.lineclear.gateway.internal.names.PlainNames;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutReader;
import org.junit.jupiter.api.Test;

/** Two Down lines run from one box to another, whose track is drawn at the end of one row and the start of the next. */
class DividedRailwayTest {
    private final Layout layout = LayoutReader.read(new TextFile("divided", """
            format: 1
            boxes: [{id: ash, name: Ash}, {id: birch, name: Birch}]
            places:
              - {tiploc: ASH, name: Ash, line: a, at: 0m05ch}
              - {tiploc: BIRCHJ, name: Birch Junction, line: d, at: 2m01ch}
              - {tiploc: BIRCH, name: Birch, line: d, at: 2m05ch}
            tracks:
              - {id: a1, from: j01, to: j11, line: a, miles: [0m00ch, 0m10ch], circuit: a1, box: ash, drawn: [4800 10, 4850 10], one-way: down}
              - {id: a5, from: j05, to: j15, line: a, miles: [0m00ch, 0m10ch], circuit: a5, box: ash, drawn: [4800 50, 4850 50], one-way: down}
              - {id: b1, from: j11, to: j21, metres: 500, circuit: b1, box: ash, drawn: [4850 10, 4900 10], one-way: down}
              - {id: b5, from: j15, to: j25, metres: 500, circuit: b5, box: ash, drawn: [4850 50, 4900 50], one-way: down}
              - {id: c1, from: j21, to: j31, metres: 500, circuit: c1, box: birch, drawn: [4900 10, 5000 10], one-way: down}
              - {id: c5, from: j25, to: j35, metres: 500, circuit: c5, box: birch, drawn: [4900 50, 5000 50], one-way: down}
              - {id: d1, from: j31, to: j41, line: d, miles: [2m00ch, 2m10ch], circuit: d1, box: birch, drawn: [0 9010, 100 9010], one-way: down}
              - {id: d5, from: j35, to: j45, line: d, miles: [2m00ch, 2m10ch], circuit: d5, box: birch, drawn: [0 9050, 100 9050], one-way: down}
            signals:
              - {id: starter1, box: ash, kind: starter, form: three-aspect, overlap-metres: 0, track: a1, facing: down}
              - {id: starter5, box: ash, kind: starter, form: three-aspect, overlap-metres: 0, track: a5, facing: down}
              - {id: home1, box: birch, kind: home, form: three-aspect, overlap-metres: 0, track: c1, facing: down, name: B1}
              - {id: home5, box: birch, kind: home, form: three-aspect, overlap-metres: 0, track: c5, facing: down, name: B5}
            sections:
              - {id: line1, method: track-circuit-block, home: home1}
              - {id: line5, method: track-circuit-block, home: home5}
            """));

    @Test
    void linesSideBySideAreNamedByTheirSignalsAndByThePlacesThatNameTheBoxes() {
        PlainNames names = new PlainNames(layout, new Diagrams(layout), LayoutOutline.of(layout));

        assertThat(names.of(new SectionId("line5"))).isEqualTo("the Down line from Ash to Birch (to signal B5)");
    }

    @Test
    void theBlankBetweenTwoRowsIsClosedUp() {
        assertThat(Draughtsman.of(layout, new BoxId("birch")).width()).isLessThan(1500);
        assertThat(Draughtsman.of(layout, new BoxId("birch")).height()).isLessThan(900);
    }
}
