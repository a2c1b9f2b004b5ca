package dev.lineclear.gateway.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.gateway.internal.names.Diagrams;
import dev.lineclear.gateway.internal.names.PlainNames;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.Textual;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Circuit;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.file.LayoutFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** It is here, and not beside {@link PlainNames}, because sections are named from this package's outline of the layout. */
class PlainNamesTest {
    private static final Pattern LIKE_AN_ID = Pattern.compile("[a-z0-9]+(?:[-:][a-z0-9]+)+");

    static List<String> layouts() throws IOException {
        try (Stream<Path> others = Files.list(Path.of("../scenarios/layouts"))) {
            return Stream.concat(LayoutFiles.BUNDLED.stream(), others.map(Path::toString))
                    .toList();
        }
    }

    private static PlainNames names(Layout layout) {
        return new PlainNames(layout, new Diagrams(layout), LayoutOutline.of(layout));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void everythingAtABoxHasANameWithNoIdInIt(String name) {
        Layout layout = LayoutFiles.load(name);
        PlainNames names = names(layout);

        assertThat(layout.boxes()).map(Box::id).allSatisfy(box -> {
            Map<String, String> named = names.at(box);
            assertThat(named.keySet())
                    .containsAll(Stream.<Stream<Textual>>of(
                                    layout.signalsAt(box).stream().map(Signal::id),
                                    layout.pointsAt(box).stream().map(Points::id),
                                    layout.circuitsAt(box).stream().map(Circuit::id),
                                    layout.routesAt(box).stream().map(Route::id),
                                    layout.sectionsAt(box).stream().map(Section::id))
                            .flatMap(ids -> ids.map(Textual::text))
                            .toList());
            assertThat(named.values()).allSatisfy(words -> {
                assertThat(words).isNotBlank().isNotEqualTo("the line");
                assertThat(LIKE_AN_ID.matcher(words).results().map(found -> found.group()))
                        .as(words)
                        .noneMatch(named::containsKey);
            });
        });
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void noTwoSignalsPointsOrSectionsShareAName(String name) {
        Layout layout = LayoutFiles.load(name);
        PlainNames names = names(layout);

        assertThat(layout.signals()).map(signal -> names.of(signal.id())).doesNotHaveDuplicates();
        assertThat(layout.sections()).map(section -> names.of(section.id())).doesNotHaveDuplicates();
        assertThat(layout.boxes().stream().flatMap(box -> layout.pointsAt(box.id()).stream()))
                .map(points -> names.of(points.id()))
                .doesNotHaveDuplicates();
    }

    @Test
    void aBoxIsNamedOnlyWhenItIsNotTheSpeaker() {
        PlainNames names = names(LayoutFiles.load("settle-carlisle"));

        assertThat(names.at(new BoxId("blea-moor"))).containsEntry("blea-moor-down-overlap", "the Down Overlap track");
        assertThat(names.at(new BoxId("garsdale")))
                .containsEntry("blea-moor-down-overlap", "the Down Overlap track at Blea Moor");
    }

    @Test
    void aBranchIsNamedForItsFarEndOrElseForWhereItStarts() {
        Layout named = LayoutFiles.load("st-ives");
        assertThat(named.sections())
                .map(section -> names(named).of(section.id()))
                .containsExactly("the St Ives branch");

        Layout two = LayoutFiles.load("../scenarios/layouts/two-branches.yaml");
        assertThat(two.sections())
                .map(section -> names(two).of(section.id()))
                .containsExactlyInAnyOrder("the Up branch from j", "the Down branch from j");
    }

    @Test
    void theSectionsOfFourTracksAreDrawnSideBySideAndNamedByTheirLine() {
        Layout layout = LayoutFiles.load("terminus");
        Views.Row link = LayoutOutline.of(layout).get(0).rows().get(1);

        assertThat(link.lanes()).hasSameSizeAs(link.sections());
        for (int index = 0; index < link.sections().size(); index++) {
            assertThat(link.lanes().get(index))
                    .isEqualTo(link.sections().get(index).contains("slow") ? 1 : 0);
        }
        assertThat(names(layout).of(new SectionId("kingsgate-elm-park-down-slow-1")))
                .isEqualTo("section 1 of the Down line from Kingsgate to Elm Park (SL)");
        assertThat(LayoutOutline.of(LayoutFiles.load("junction")))
                .flatExtracting(Views.Line::rows)
                .allMatch(row -> row.lanes() == null);
    }
}
