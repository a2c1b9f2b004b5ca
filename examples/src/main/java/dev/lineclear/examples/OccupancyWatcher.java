package dev.lineclear.examples;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Prints each section's state as it changes, and each train that enters one. If the connection is lost it comes back
 * with its cursor, and so misses no train.
 *
 * <p>Arguments: the gateway's address, and perhaps a filter such as {@code box=b}. The token is in {@code LINECLEAR_TOKEN}.
 */
public final class OccupancyWatcher implements WebSocket.Listener {
    private static final JsonMapper JSON = new JsonMapper();

    private final StringBuilder text = new StringBuilder();
    private final CompletableFuture<String> lost = new CompletableFuture<>();
    private volatile String cursor;

    private OccupancyWatcher(String cursor) {
        this.cursor = cursor;
    }

    public static void main(String[] arguments) throws InterruptedException {
        if (arguments.length == 0 || System.getenv("LINECLEAR_TOKEN") == null) {
            System.err.println("Give the gateway's address, and set LINECLEAR_TOKEN.");
            System.exit(2);
        }
        HttpClient http = HttpClient.newHttpClient();
        String stream = arguments[0].replaceFirst("^http", "ws") + "/api/v1/stream?"
                + (arguments.length > 1 ? arguments[1] : "");
        for (String cursor = ""; ; Thread.sleep(1000)) {
            OccupancyWatcher watcher = new OccupancyWatcher(cursor);
            try {
                http.newWebSocketBuilder()
                        .header("Authorization", "Bearer " + System.getenv("LINECLEAR_TOKEN"))
                        .buildAsync(URI.create(stream + (cursor.isEmpty() ? "" : "&after=" + cursor)), watcher)
                        .join();
                System.err.println("Connection lost: " + watcher.lost.join());
            } catch (CompletionException e) {
                if (e.getCause() instanceof WebSocketHandshakeException refused) {
                    System.err.println("Refused: " + refused.getResponse().body());
                    System.exit(1);
                }
                System.err.println("Cannot connect: " + e.getCause());
            }
            cursor = watcher.cursor;
        }
    }

    @Override
    public CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
        text.append(part);
        if (last) {
            heard(JSON.readTree(text.toString()));
            text.setLength(0);
        }
        socket.request(1);
        return CompletableFuture.completedFuture(true);
    }

    private void heard(JsonNode message) {
        switch (message.path("type").asString()) {
            case "snapshot" -> message.path("sections").forEach(OccupancyWatcher::print);
            case "section" -> print(message.path("section"));
            case "event" -> {
                JsonNode entry = message.path("entry");
                // A message is entered at both its boxes, and this is the sender's entry.
                if (entry.path("type").asString().equals("train-entering") && entry.has("to")) {
                    System.out.println(entry.path("time").asString() + " "
                            + entry.path("train").asString("A train") + " entered "
                            + entry.path("section").asString());
                }
            }
            default -> {}
        }
        cursor = message.path("cursor").asString(cursor);
    }

    private static void print(JsonNode section) {
        System.out.println(
                section.path("id").asString() + " " + section.path("state").asString() + " " + section.path("trains"));
    }

    @Override
    public CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
        lost.complete(code + " " + reason);
        return CompletableFuture.completedFuture(true);
    }

    @Override
    public void onError(WebSocket socket, Throwable error) {
        lost.complete(error.toString());
    }
}
