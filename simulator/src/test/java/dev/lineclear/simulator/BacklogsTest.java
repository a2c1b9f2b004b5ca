package dev.lineclear.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BacklogsTest {
    private static final BoxId PANEL = new BoxId("panel");

    private final Backlogs backlogs = new Backlogs();

    private void giveEachSecond(int from, int until) {
        IntStream.range(from, until).forEach(second -> backlogs.given(PANEL, RailwayTime.START.plus(second)));
    }

    @Test
    void aLongRunOfCommandsHoldsTheClockUntilItsBoxIsAtRest() {
        giveEachSecond(0, 2);
        assertThat(backlogs.times()).isEmpty();

        giveEachSecond(2, 30);
        assertThat(backlogs.times()).containsExactly(RailwayTime.START.plus(2));

        backlogs.endWhere(PANEL::equals);
        assertThat(backlogs.times()).isEmpty();
    }

    @Test
    void aRunThatNeverEndsLetsTheClockMoveOn() {
        giveEachSecond(0, 110);

        assertThat(backlogs.times()).containsExactly(RailwayTime.START.plus(102));
    }
}
