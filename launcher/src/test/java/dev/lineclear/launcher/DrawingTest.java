package dev.lineclear.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.Words;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class DrawingTest {
    @TempDir
    Path folder;

    static Stream<String> bundled() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../layouts"))) {
            return files.map(Path::toString).filter(file -> file.endsWith(".yaml")).sorted().toList().stream();
        }
    }

    private Element drawn(String layout) throws Exception {
        Path file = folder.resolve("drawing.svg");
        Ran ran = Ran.lineclear("check", layout, "--draw", file.toString(), "--json");
        assertThat(ran.json().path("drawing").asString()).as(ran.err()).isEqualTo(file.toString());
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(file.toFile())
                .getDocumentElement();
    }

    private static List<Element> all(Element svg, String tag) {
        NodeList found = svg.getElementsByTagName(tag);
        return IntStream.range(0, found.getLength())
                .mapToObj(index -> (Element) found.item(index))
                .toList();
    }

    private static List<String> words(Element svg) {
        return all(svg, "text").stream().map(Element::getTextContent).toList();
    }

    /** As a monospaced font of the smallest size would set it. */
    private static Rectangle inkOf(Element text) {
        Rectangle ink = new Rectangle(
                Integer.parseInt(text.getAttribute("x")),
                Integer.parseInt(text.getAttribute("y")) - 8,
                6 * text.getTextContent().length(),
                10);
        for (var above = text.getParentNode(); above instanceof Element group; above = above.getParentNode()) {
            String[] shift = group.getAttribute("transform").split("[( )]", -1);
            if (shift.length > 2) {
                ink.translate(Integer.parseInt(shift[1]), Integer.parseInt(shift[2]));
            }
        }
        return ink;
    }

    private void assertEverythingIsNamedLegibly(String name) throws Exception {
        Element svg = drawn(name);
        Layout layout = LayoutFiles.load(name);
        List<String> wanted = new ArrayList<>();
        layout.boxes().forEach(box -> {
            wanted.add(box.name());
            layout.signalsAt(box.id()).forEach(signal -> wanted.add(signal.id().text()));
            layout.pointsAt(box.id()).forEach(points -> wanted.add(points.id().text()));
        });
        layout.sections().forEach(section -> wanted.addAll(List.of(section.id().text(), Words.of(section.method()))));
        layout.places()
                .forEach(place ->
                        wanted.addAll(List.of(place.name(), place.tiploc().text())));
        layout.graph()
                .tracks()
                .forEach(track ->
                        layout.platformAt(track.id()).ifPresent(platform -> wanted.add("platform " + platform)));
        assertThat(words(svg).stream().flatMap(text -> Stream.of(text, text.replaceAll(" \\(.*\\)$", ""))))
                .containsAll(wanted);

        Rectangle sheet = new Rectangle(
                Integer.parseInt(svg.getAttribute("width")), Integer.parseInt(svg.getAttribute("height")));
        List<Rectangle> taken = new ArrayList<>();
        for (Element text : all(svg, "text")) {
            Rectangle ink = inkOf(text);
            assertThat(sheet.contains(ink) && taken.stream().noneMatch(ink::intersects))
                    .as("%s is on the sheet, and clear of other names", text.getTextContent())
                    .isTrue();
            taken.add(ink);
        }
    }

    @ParameterizedTest
    @MethodSource("bundled")
    void everythingIsNamedAndNoNameCoversAnother(String layout) throws Exception {
        assertEverythingIsNamedLegibly(layout);
    }

    @Test
    void soItIsInALayoutsOwnDrawing() throws Exception {
        String imported = folder.resolve("terminus.yaml").toString();
        Ran.lineclear("import", "ts2", Ts2Test.TERMINUS.toString(), "--out", imported);
        assertEverythingIsNamedLegibly(imported);
    }

    @Test
    void aBoxThatWorksALongLineIsCutIntoStrips() throws Exception {
        Element svg = drawn("cambrian");
        assertThat(Integer.parseInt(svg.getAttribute("width"))).isLessThan(2600);
        assertThat(words(svg)).contains("to 1 below", "from 1 above");
    }

    @Test
    void aNameStaysText() throws Exception {
        Path layout = Files.writeString(folder.resolve("odd.yaml"), """
                format: 1
                name: "</title><script>1</script> \\x01 \\uFFFF"
                lines:
                  - id: line
                    method: absolute-block
                    mph: 40
                    boxes:
                      - {id: a, name: "<b>A & \\"B\\"</b>", at: 0m00ch, tiploc: AAA}
                      - {id: b, name: "]]> &amp; 東京", at: 4m00ch}
                """);
        Element svg = drawn(layout.toString());
        assertThat(all(svg, "script")).isEmpty();
        assertThat(words(svg)).contains("<b>A & \"B\"</b>", "]]> &amp; 東京");
    }

    @Test
    void itReplacesAnSvgAndNothingElse() throws Exception {
        Files.writeString(folder.resolve("drawing.svg"), "<?xml version=\"1.0\"?>\n<!-- old -->\n<svg/>");
        assertThat(words(drawn("st-ives"))).isNotEmpty();

        for (String name : List.of("notes.svg", "layout.yaml")) {
            Path file = Files.writeString(folder.resolve(name), "my <svg> notes");
            Ran ran = Ran.lineclear("check", "st-ives", "--draw", file.toString());
            assertThat(ran.status()).isEqualTo(2);
            assertThat(ran.err()).contains(name);
            assertThat(file).hasContent("my <svg> notes");
        }
    }
}
