package dev.lineclear.proof.scenario;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.node.NodeId;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The sentences that are addressed to the stage: time passing, and what goes wrong between the nodes. */
final class Directions {
    private static final int MAX_WAIT_SECONDS = RailwayTime.SECONDS_PER_DAY;

    static final Phrasebook<Check> PHRASES = new Phrasebook<Check>()
            .say("wait N seconds?", line -> passing(line.number()))
            .say("wait N minutes?", line -> passing(line.number() * 60))
            .say("BOX is automatic", line -> always(line.box(), Stage::leaveToAutomatic))
            .say(
                    "messages from NODE to OTHER are held up",
                    line -> always(
                            List.of(line.node("NODE"), line.node("OTHER")),
                            (stage, ends) -> stage.railway().holdUp(ends.get(0), ends.get(1))))
            .say("accidents may happen", line -> always(true, (stage, unused) -> stage.allowAccidents()))
            .say(
                    "messages are repeated",
                    line -> always(true, (stage, unused) -> stage.railway().repeatMessages()))
            .say("NODE crashes", Directions::crash)
            .say("normal working is restored", line -> Restoration::restore)
            .say("the network recovers", line -> always(true, (stage, unused) -> stage.mend()));

    private Directions() {}

    private static Check passing(int seconds) {
        if (seconds > MAX_WAIT_SECONDS) {
            throw new BadInput("one wait may last up to a day");
        }
        return always(seconds, Stage::pass);
    }

    private static Check crash(Sentence line) {
        if (line.node("NODE").equals(NodeId.WORLD)) {
            throw new BadInput("the world keeps the time, so a scenario cannot go on without it");
        }
        return always(line.node("NODE"), (stage, node) -> stage.railway().crash(node));
    }

    private static <T> Check always(T subject, BiConsumer<Stage, T> direction) {
        return stage -> {
            direction.accept(stage, subject);
            return Optional.empty();
        };
    }
}
