package dev.lineclear.launcher.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.lineclear.gateway.Gateway;
import dev.lineclear.launcher.Stopped;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.net.URI;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Many streams, read by one thread, to leave the cores to the railway. */
final class WebSocketReader implements AutoCloseable {
    private final ApiClient api;
    private final Selector selector;
    private final List<SocketChannel> channels = new ArrayList<>();
    private final Thread reader = new Thread(this::read, "streams");
    private volatile boolean closed;
    private volatile @Nullable Exception failure;

    WebSocketReader(ApiClient api) {
        this.api = api;
        try {
            selector = Selector.open();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        reader.start();
    }

    /** Returns once the snapshot has come. {@code hearer} is given each message, or the first 8 KB of a longer one. */
    RawWebSocket open(String query, BiConsumer<RawWebSocket, String> hearer) {
        try {
            SocketChannel channel = connect(query, false);
            RawWebSocket socket = new RawWebSocket(channel, hearer);
            channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, socket);
            selector.wakeup();
            LoadGenerators.until("a stream's snapshot", Duration.ofMillis(1), () -> {
                checkOpen();
                return socket.hasBegun();
            });
            return socket;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** This one never reads, and has so small a buffer that it is soon full. */
    void openStalled() {
        try {
            connect("", true);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private SocketChannel connect(String query, boolean stalled) throws IOException {
        SocketChannel channel = SocketChannel.open().setOption(StandardSocketOptions.TCP_NODELAY, true);
        channels.add(channel);
        if (stalled) {
            channel.setOption(StandardSocketOptions.SO_RCVBUF, 1024);
        }
        URI gateway = URI.create(api.url());
        channel.connect(new InetSocketAddress(gateway.getHost(), gateway.getPort()));
        channel.write(ISO_8859_1.encode(String.join(
                        "\r\n",
                        "GET " + Gateway.API + "/stream" + query + " HTTP/1.1",
                        "Host: " + gateway.getAuthority(),
                        "Authorization: Bearer " + api.token(),
                        "Upgrade: websocket",
                        "Connection: Upgrade",
                        "Sec-WebSocket-Version: 13",
                        "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==")
                + RawWebSocket.END_OF_HEADERS));
        return channel;
    }

    private void read() {
        try {
            while (!closed) {
                selector.select();
                for (SelectionKey key : selector.selectedKeys()) {
                    ((RawWebSocket) key.attachment()).read();
                }
                selector.selectedKeys().clear();
            }
        } catch (IOException | RuntimeException e) {
            failure = e;
        }
    }

    /** Throws if any stream has ended, or its hearer has thrown. */
    void checkOpen() {
        Exception cause = failure;
        if (cause != null) {
            throw new Stopped("a stream failed: " + cause.getMessage(), cause);
        }
    }

    static boolean is(String type, String message) {
        return message.startsWith(type, "{\"type\":\"".length());
    }

    @Override
    public void close() {
        closed = true;
        selector.wakeup();
        LoadGenerators.until("the streams to stop", () -> !reader.isAlive());
        try (selector) {
            for (SocketChannel channel : channels) {
                channel.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
