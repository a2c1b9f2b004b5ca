package dev.lineclear.gateway.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.Tiploc;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Place;
import dev.lineclear.model.layout.file.LayoutFiles;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NearestPlacesTest {
    static List<String> layouts() {
        return List.copyOf(LayoutFiles.BUNDLED);
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void everyTrackIsNearSomewhereAndATrainAtAPlaceIsNearThatPlace(String name) {
        Layout layout = LayoutFiles.load(name);
        NearestPlaces nearest = new NearestPlaces(layout);

        assertThat(layout.graph().tracks())
                .allMatch(track -> nearest.to(track.id(), null).isPresent());
        assertThat(layout.places())
                .allSatisfy(place -> assertThat(place.positions())
                        .map(position -> nearest.to(
                                        position.heading().track(), place.at().miles())
                                .orElseThrow()
                                .name())
                        .containsOnly(place.name()));
    }

    @Test
    void aTrainNearTywynIsNotListedAtTheBoxThatWorksIt() {
        Layout layout = LayoutFiles.load("cambrian");
        NearestPlaces nearest = new NearestPlaces(layout);
        double tywyn = layout.place(new Tiploc("TYWYN")).orElseThrow().at().miles();

        assertThat(layout.graph().tracks())
                .filteredOn(track -> track.stretch() != null
                        && track.stretch().line().equals("coast")
                        && track.stretch().upEnd().miles() < tywyn + 1
                        && track.stretch().downEnd().miles() > tywyn - 1)
                .hasSizeGreaterThan(5)
                .allSatisfy(
                        track -> assertThat(nearest.to(track.id(), tywyn - 0.5).map(Place::name))
                                .as(track.id().text())
                                .contains("Tywyn"));
    }
}
