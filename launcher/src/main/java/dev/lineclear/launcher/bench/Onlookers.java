package dev.lineclear.launcher.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lineclear.gateway.Gateway;
import dev.lineclear.launcher.Stopped;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Many streams, read by one thread. They share the railway's cores, and the JDK's client costs more for each message
 * than the gateway does, so this reads the frames itself.
 */
final class Onlookers implements AutoCloseable {
    private static final int BUFFER_BYTES = 32 << 10;
    private static final int LAST_OF_MESSAGE = 0x80;
    private static final int LENGTH = 0x7f;
    private static final int LENGTH_FOLLOWS = 126;
    private static final String END_OF_HEADERS = "\r\n\r\n";

    private final Api api;
    private final Consumer<String> hearer;
    private final Selector selector;
    private final List<SocketChannel> channels = new ArrayList<>();
    private final Thread reader = new Thread(this::read, "onlookers");
    private volatile boolean closed;
    private volatile @Nullable Exception failure;

    /** What has come on one stream and is not yet a whole frame. */
    private static final class Unread {
        private final byte[] array = new byte[BUFFER_BYTES];
        private final ByteBuffer bytes = ByteBuffer.wrap(array);
        private boolean upgraded;
    }

    /** {@code hearer} is given the last frame of each message, which for all but a long one is the whole of it. */
    Onlookers(Api api, Consumer<String> hearer) throws IOException {
        this.api = api;
        this.hearer = hearer;
        selector = Selector.open();
        reader.start();
    }

    void add() throws IOException {
        connect(opened()).configureBlocking(false).register(selector, SelectionKey.OP_READ, new Unread());
        selector.wakeup();
    }

    /** This one never reads, and has so small a buffer that it is soon full. */
    void addStalled() throws IOException {
        connect(opened().setOption(StandardSocketOptions.SO_RCVBUF, 1024));
    }

    private SocketChannel opened() throws IOException {
        SocketChannel channel = SocketChannel.open();
        channels.add(channel);
        return channel;
    }

    private SocketChannel connect(SocketChannel channel) throws IOException {
        URI gateway = URI.create(api.url());
        channel.connect(new InetSocketAddress(gateway.getHost(), gateway.getPort()));
        channel.write(UTF_8.encode(String.join(
                        "\r\n",
                        "GET " + Gateway.API + "/stream HTTP/1.1",
                        "Host: " + gateway.getAuthority(),
                        "Authorization: Bearer " + api.token(),
                        "Upgrade: websocket",
                        "Connection: Upgrade",
                        "Sec-WebSocket-Version: 13",
                        "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==")
                + END_OF_HEADERS));
        return channel;
    }

    private void read() {
        try {
            while (!closed) {
                selector.select();
                for (SelectionKey key : selector.selectedKeys()) {
                    Unread unread = (Unread) key.attachment();
                    if (((SocketChannel) key.channel()).read(unread.bytes) < 0) {
                        throw new IOException("the gateway closed a stream that was being read");
                    }
                    unread.bytes.flip();
                    unread.upgraded = unread.upgraded || passHeaders(unread.bytes, unread.array);
                    if (unread.upgraded) {
                        takeFrames(unread.bytes, unread.array);
                    }
                    unread.bytes.compact();
                }
                selector.selectedKeys().clear();
            }
        } catch (IOException | RuntimeException e) {
            failure = e;
        }
    }

    private static boolean passHeaders(ByteBuffer bytes, byte[] array) throws IOException {
        String text = new String(array, 0, bytes.limit(), ISO_8859_1);
        int end = text.indexOf(END_OF_HEADERS);
        if (end >= 0 && !text.startsWith("HTTP/1.1 101")) {
            throw new IOException(
                    "a stream was refused: " + text.lines().findFirst().orElse(""));
        }
        bytes.position(end < 0 ? 0 : end + END_OF_HEADERS.length());
        return end >= 0;
    }

    /** The gateway sends no frame of more than 8 KB, so a length takes two bytes at most. */
    private void takeFrames(ByteBuffer bytes, byte[] array) {
        while (bytes.remaining() >= 4) {
            int at = bytes.position();
            int stated = bytes.get(at + 1) & LENGTH;
            int start = at + (stated == LENGTH_FOLLOWS ? 4 : 2);
            int length = stated == LENGTH_FOLLOWS ? bytes.getChar(at + 2) : stated;
            if (start + length > bytes.limit()) {
                return;
            }
            if ((bytes.get(at) & LAST_OF_MESSAGE) != 0) {
                hearer.accept(new String(array, start, length, ISO_8859_1));
            }
            bytes.position(start + length);
        }
    }

    void checkOpen() {
        Exception cause = failure;
        if (cause != null) {
            throw new Stopped("the watchers failed: " + cause.getMessage(), cause);
        }
    }

    @Override
    public void close() throws IOException {
        closed = true;
        selector.wakeup();
        Pace.until("the watchers to stop", () -> !reader.isAlive());
        selector.close();
        for (SocketChannel channel : channels) {
            channel.close();
        }
    }
}
