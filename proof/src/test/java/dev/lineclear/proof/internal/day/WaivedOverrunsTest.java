package dev.lineclear.proof.internal.day;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.WorldCommand.Fault;
import dev.lineclear.model.event.InterlockingEvent.SignalOn;
import dev.lineclear.model.event.WorldEvent.SignalFailed;
import dev.lineclear.model.event.WorldEvent.SignalPassedAtDanger;
import dev.lineclear.model.event.WorldEvent.TrackCircuitFailed;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.model.node.Event;
import java.util.List;
import org.junit.jupiter.api.Test;

class WaivedOverrunsTest {
    private static final SignalId HOME = new SignalId("b-down-home");

    private static int waivedAfter(Event... events) {
        WaivedOverruns overruns = new WaivedOverruns(LayoutFiles.load("three-boxes"));
        List.of(events).forEach(overruns::read);
        overruns.read(new SignalPassedAtDanger(new Headcode("1A01"), HOME));
        return overruns.count();
    }

    @Test
    void anOverrunIsWaivedOnlyIfAFailurePutThatSignalBack() {
        Event putBack = new SignalOn(HOME, 1);

        assertThat(waivedAfter(new SignalFailed(HOME, true))).isOne();
        assertThat(waivedAfter(new TrackCircuitFailed(new CircuitId("b-down-platform"), Fault.OCCUPIED), putBack))
                .isOne();
        assertThat(waivedAfter(new TrackCircuitFailed(new CircuitId("c-up-platform"), Fault.OCCUPIED), putBack))
                .isZero();
        assertThat(waivedAfter(new SignalFailed(new SignalId("a-down-home"), true), putBack))
                .isZero();
    }
}
