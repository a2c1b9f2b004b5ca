package dev.lineclear.runtime.kafka;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.layout.Differences;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutReader;
import dev.lineclear.runtime.kafka.internal.KafkaFaults;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.errors.InterruptException;

/**
 * Stores on Kafka the layout that a railway's logs were written under, and checks a service's layout against it. It is
 * kept beside them, so that no service can bring another.
 */
public final class KeptLayout {
    private static final int RELEASE = 2;

    private KeptLayout() {}

    /** Whether a railway has ever been started on these topics. */
    public static boolean isKept(Clients clients, Topics topics) {
        try (Replay replay = new Replay(clients, topics)) {
            return requireNonNull(replay.ends(List.of(topics.layout())).get(topics.layout())) > 0;
        }
    }

    public static boolean isFromFirstRelease(Clients clients, Topics topics) {
        try (Replay replay = new Replay(clients, topics)) {
            return first(replay, topics).filter(kept -> kept.release() == null).isPresent();
        }
    }

    /**
     * Keeps this layout if the railway is new, and otherwise compares the two.
     *
     * @throws BadInput naming the differences, if the logs would mean something else under this one
     */
    public static void check(Clients clients, Topics topics, TextFile source, Layout layout) {
        Wire.LayoutText kept;
        try (Replay replay = new Replay(clients, topics)) {
            kept = first(replay, topics).orElseGet(() -> {
                keep(clients, topics, source);
                // Services that start together each offer theirs, and the first to arrive counts.
                return first(replay, topics)
                        .orElseThrow(
                                () -> new BadInput(
                                        "topic " + topics.layout().topic()
                                                + " has lost its first record, so Kafka has not kept this railway; start a new one"));
            });
        }
        if (!kept.text().equals(source.text())) {
            Differences.between(
                            LayoutReader.read(new TextFile(topics.layout().topic(), kept.text())),
                            layout,
                            kept.release() != null)
                    .ifPresent(differences -> {
                        throw new BadInput(source.name() + " is not the layout that this railway was started with: "
                                + differences + ". Go back to that layout, or start a new railway");
                    });
        }
    }

    private static Optional<Wire.LayoutText> first(Replay replay, Topics topics) {
        List<Wire.LayoutText> texts = new ArrayList<>();
        long end = requireNonNull(replay.ends(List.of(topics.layout())).get(topics.layout()));
        replay.read(
                topics.layout(), 0, Math.min(1, end), record -> texts.add(Wire.read(record, Wire.LayoutText.class)));
        return texts.stream().findFirst();
    }

    private static void keep(Clients clients, Topics topics, TextFile source) {
        try (Producer<String, byte[]> producer = clients.patient()) {
            producer.send(Wire.record(
                            topics.layout(), Wire.Kind.LAYOUT, null, new Wire.LayoutText(source.text(), RELEASE)))
                    .get();
        } catch (ExecutionException e) {
            throw new BadInput(
                    "Kafka would not keep the layout: " + KafkaFaults.fatal(e).orElse(String.valueOf(e.getCause())), e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
