package dev.lineclear.gateway.stream;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.web.socket.TextMessage;

/** Watchers with the same interest, and the news that they have yet to be given. */
final class Audience {
    private final Interest interest;
    private final Set<Watcher> watchers = new LinkedHashSet<>();

    /** By what each is about. A message that nothing can replace is about itself. */
    private final Map<Object, Written> news = new LinkedHashMap<>();

    /** A message that is turned into text once, when the first watcher is given it. */
    static final class Written {
        private final Message message;
        private @Nullable TextMessage text;

        Written(Message message) {
            this.message = message;
        }

        private TextMessage text() {
            if (text == null) {
                text = message.text();
            }
            return text;
        }
    }

    Audience(Interest interest) {
        this.interest = interest;
    }

    Interest interest() {
        return interest;
    }

    Set<Watcher> watchers() {
        return watchers;
    }

    /** A box or the trains are sent whole, so only the latest is worth sending. */
    void tell(Written written) {
        Object about = written.message instanceof Message.BoxChanged changed
                ? changed.box().id()
                : written.message instanceof Message.TrainsMoved ? News.TRAINS : written;
        news.remove(about);
        news.put(about, written);
    }

    /** Puts the news in each watcher's queue. */
    void handOut() {
        if (!news.isEmpty()) {
            Watcher.Batch batch =
                    new Watcher.Batch(news.values().stream().map(Written::text).toList());
            news.clear();
            watchers.forEach(watcher -> watcher.queue(batch));
        }
    }
}
