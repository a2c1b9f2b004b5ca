package dev.lineclear.gateway.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.gateway.internal.view.Lock;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.InterlockingCommand.Lever;
import dev.lineclear.model.command.InterlockingCommand.WorkSignal;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Refusal;
import dev.lineclear.rules.InterlockingRules;
import java.util.List;
import org.junit.jupiter.api.Test;

class LocksTest {
    private static final Command PULL = new WorkSignal(new SignalId("b-up-home"), Lever.OFF);

    private static List<String> holding(String layout, String detail) {
        return holding(layout, new Refusal(InterlockingRules.IL_CONFLICT, detail));
    }

    private static List<String> holding(String layout, Refusal refusal) {
        List<Lock> locks = new Locks(LayoutFiles.load(layout)).holding(PULL, refusal);
        return locks.stream().map(lock -> lock.kind() + " " + lock.id()).toList();
    }

    @Test
    void eachThingThatIsNamedIsGivenOnceWithItsKind() {
        assertThat(holding(
                        "three-boxes",
                        "b-up-overlap and b-up-crossover are held for 2H04 on a-b-up, until 2H04 is at b-up-starter."))
                .containsExactly(
                        "track-circuit b-up-overlap",
                        "points b-up-crossover",
                        "train 2H04",
                        "section a-b-up",
                        "signal b-up-starter");
    }

    @Test
    void aRouteIsFoundByItsEndsOrItsId() {
        assertThat(holding("three-boxes", "the route from b-up-turnback to b-up-siding is set"))
                .containsExactly("route b-up-turnback:b-up-siding", "signal b-up-turnback");
        assertThat(holding("three-boxes", "it conflicts with b-up-turnback:a-down-home"))
                .containsExactly("route b-up-turnback:a-down-home");
    }

    @Test
    void whatWasAskedForHoldsItselfOnlyByACollar() {
        assertThat(holding("three-boxes", "b-up-home cannot be pulled")).isEmpty();
        assertThat(holding(
                        "three-boxes",
                        new Refusal(null, "there is a collar on b-up-home, which must be taken off first")))
                .containsExactly("signal b-up-home");
    }

    @Test
    void anOrdinaryWordIsNotTakenForAnId() {
        assertThat(holding("../scenarios/layouts/markers.yaml", "the last train is at semi"))
                .containsExactly("signal semi");
    }
}
