package dev.lineclear.proof.scenario;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.node.NodeId;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The sentences for time passing, and for what goes wrong between the nodes. */
final class FaultAndTimeSentences {
    private static final int MAX_WAIT_SECONDS = RailwayTime.SECONDS_PER_DAY;

    static final SentencePatterns<Check> PHRASES = new SentencePatterns<Check>()
            .say("wait N seconds?", line -> passing(line.number()))
            .say("wait N minutes?", line -> passing(line.number() * 60))
            .say("BOX is automatic", line -> always(line.box(), ScenarioContext::leaveToAutomatic))
            .say(
                    "messages from NODE to OTHER are held up",
                    line -> always(
                            List.of(line.node("NODE"), line.node("OTHER")),
                            (stage, ends) -> stage.railway().holdUp(ends.get(0), ends.get(1))))
            .say("accidents may happen", line -> always(true, (stage, unused) -> stage.allowAccidents()))
            .say(
                    "messages are repeated",
                    line -> always(true, (stage, unused) -> stage.railway().repeatMessages()))
            .say("NODE crashes", FaultAndTimeSentences::crash)
            .say("normal working is restored", line -> ScenarioRecovery::restore)
            .say("the network recovers", line -> always(true, (stage, unused) -> stage.mend()));

    private FaultAndTimeSentences() {}

    private static Check passing(int seconds) {
        if (seconds > MAX_WAIT_SECONDS) {
            throw new BadInput("one wait may last up to a day");
        }
        return always(seconds, ScenarioContext::pass);
    }

    private static Check crash(Sentence line) {
        if (line.node("NODE").equals(NodeId.WORLD)) {
            throw new BadInput("the world keeps the time, so a scenario cannot go on without it");
        }
        return always(line.node("NODE"), (stage, node) -> stage.railway().crash(node));
    }

    private static <T> Check always(T subject, BiConsumer<ScenarioContext, T> direction) {
        return stage -> {
            direction.accept(stage, subject);
            return Optional.empty();
        };
    }
}
