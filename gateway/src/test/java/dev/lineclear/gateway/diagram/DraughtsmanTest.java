package dev.lineclear.gateway.diagram;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.model.layout.file.LayoutReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DraughtsmanTest {
    static Stream<String> layouts() throws IOException {
        try (Stream<Path> others = Files.list(Path.of("../scenarios/layouts"))) {
            return Stream.concat(LayoutFiles.BUNDLED.stream(), others.map(Path::toString)).toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void everyTrackRunsFromLeftToRightWithinTheDiagramAndEveryLeverHasItsOwnNumber(String name) {
        Layout layout = LayoutFiles.load(name);

        assertThat(layout.boxes()).map(box -> Draughtsman.of(layout, box.id())).allSatisfy(diagram -> {
            assertThat(diagram.tracks())
                    .isNotEmpty()
                    .allSatisfy(track -> assertThat(track.line())
                            .isSortedAccordingTo(Comparator.comparing(Diagram.Spot::x))
                            .allMatch(spot -> spot.x() > 0
                                    && spot.x() < diagram.width()
                                    && spot.y() > 0
                                    && spot.y() < diagram.height()));
            assertThat(Stream.concat(
                            diagram.signals().stream().map(Diagram.DrawnSignal::number),
                            diagram.points().stream().map(Diagram.DrawnPoints::number)))
                    .doesNotHaveDuplicates();
        });
    }

    @Test
    void theDownLineIsAboveTheUp() {
        Map<String, Integer> heights =
                Draughtsman.of(LayoutFiles.load("three-boxes"), new BoxId("b")).signals().stream()
                        .collect(Collectors.toMap(
                                Diagram.DrawnSignal::name, signal -> signal.at().y()));

        assertThat(heights.get("Down Home")).isLessThan(heights.get("Up Home"));
        assertThat(heights.get("Up Home")).isLessThan(heights.get("Up Siding Exit"));
    }

    @Test
    void aBoxWithNoTrackHasAnEmptyDiagram() {
        Layout layout = LayoutReader.read(
                new TextFile("idle", LayoutFiles.source("three-boxes").text() + "boxes: [{id: idle}]\n"));

        assertThat(Draughtsman.of(layout, new BoxId("idle")).tracks()).isEmpty();
    }

    @Test
    void fourTracksAndTheirPlatformsAreInOrderFromTheDownSide() {
        Layout layout = LayoutFiles.load("terminus");

        assertThat(layout.boxes())
                .allSatisfy(box -> assertThat(Draughtsman.of(layout, box.id()).tracks().stream()
                                .filter(track -> track.id().startsWith(box.id().text()))
                                .sorted(Comparator.comparing(
                                        track -> track.line().get(0).y()))
                                .flatMap(track -> layout.platformAt(new TrackId(track.id())).stream()))
                        .hasSizeGreaterThan(3)
                        .isSorted());
    }
}
