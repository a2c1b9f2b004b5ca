package dev.lineclear.launcher.bench;

import dev.lineclear.gateway.Gateway;
import dev.lineclear.launcher.Stopped;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One client of the stream. All of them share one thread, to leave the cores to the railway. */
final class Listener implements WebSocket.Listener, AutoCloseable {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .executor(Runnable::run)
            .build();

    private static final int ATTEMPTS = 5;
    private static final int SNAPSHOT_SECONDS = 5;

    private final CompletableFuture<Boolean> begun = new CompletableFuture<>();
    private final Consumer<String> hearer;
    private final StringBuilder partial = new StringBuilder();
    private final WebSocket socket;
    private volatile @Nullable String ended;

    /** The JDK's client now and then loses bytes that come hard behind the handshake, so it is tried until the snapshot is whole. */
    static Listener open(Api api, String query, Consumer<String> hearer) {
        for (int attempt = 1; attempt < ATTEMPTS; attempt++) {
            Listener stream = new Listener(api, query, hearer);
            if (stream.begun
                    .completeOnTimeout(false, SNAPSHOT_SECONDS, TimeUnit.SECONDS)
                    .join()) {
                return stream;
            }
            stream.close();
        }
        return new Listener(api, query, hearer);
    }

    private Listener(Api api, String query, Consumer<String> hearer) {
        this.hearer = hearer;
        socket = HTTP.newWebSocketBuilder()
                .header("Authorization", "Bearer " + api.token())
                .buildAsync(URI.create(api.url().replaceFirst("http", "ws") + Gateway.API + "/stream" + query), this)
                .join();
    }

    @Override
    public void onOpen(WebSocket opened) {
        opened.request(Long.MAX_VALUE);
    }

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
        if (last) {
            begun.complete(true);
        }
        if (last && partial.length() == 0) {
            hearer.accept(text.toString());
        } else {
            partial.append(text);
            if (last) {
                hearer.accept(partial.toString());
                partial.setLength(0);
            }
        }
        return null;
    }

    @Override
    public @Nullable CompletionStage<?> onClose(WebSocket from, int status, String reason) {
        ended = status + " " + reason;
        return null;
    }

    @Override
    public void onError(WebSocket from, Throwable error) {
        ended = error + (error.getCause() == null ? "" : ": " + error.getCause().getMessage());
        begun.complete(false);
    }

    /** The last message must have gone, as it has once it is answered. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void send(String text) {
        socket.sendText(text, true);
    }

    void checkOpen() {
        if (ended != null) {
            throw new Stopped("a stream was closed: " + ended);
        }
    }

    static boolean is(String type, String message) {
        return message.startsWith(type, "{\"type\":\"".length());
    }

    @Override
    public void close() {
        socket.abort();
    }
}
