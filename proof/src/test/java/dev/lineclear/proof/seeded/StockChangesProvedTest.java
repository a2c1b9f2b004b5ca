package dev.lineclear.proof.seeded;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class StockChangesProvedTest {
    @Test
    @Tag("slow")
    void theSeedsJoinTrainsAndDivideThem() {
        boolean joined = false;
        boolean divided = false;
        for (int seed = 1; seed <= 1000 && !(joined && divided); seed++) {
            SeededRun run = new SeededRun(seed);
            joined |= run.joinedTrains();
            divided |= run.dividedTrain();
        }
        assertThat(joined).as("joined").isTrue();
        assertThat(divided).as("divided").isTrue();
    }
}
