package dev.lineclear.launcher.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.function.BiConsumer;

/**
 * One WebSocket to the gateway. The JDK's client costs more for each message than the gateway does, and shares
 * its cores, so this reads and writes the frames itself.
 */
final class RawWebSocket {
    static final String END_OF_HEADERS = "\r\n\r\n";

    private static final int BUFFER_BYTES = 32 << 10;
    private static final int OPCODE = 0x0f;
    private static final int TEXT = 1;
    private static final int CLOSE = 8;
    private static final int WHOLE = 0x80;
    private static final int MASKED = 0x80;
    private static final int LENGTH = 0x7f;
    private static final int LENGTH_FOLLOWS = 126;

    private final SocketChannel channel;
    private final BiConsumer<RawWebSocket, String> hearer;
    private final byte[] array = new byte[BUFFER_BYTES];
    private final ByteBuffer unread = ByteBuffer.wrap(array);
    private final ByteBuffer unsent = ByteBuffer.allocate(4 * BUFFER_BYTES);
    private boolean upgraded;
    private volatile boolean begun;

    RawWebSocket(SocketChannel channel, BiConsumer<RawWebSocket, String> hearer) {
        this.channel = channel;
        this.hearer = hearer;
    }

    boolean hasBegun() {
        return begun;
    }

    /** It goes at the next {@link #flush}, or once all that has been read is heard. */
    synchronized void send(String message) {
        byte[] text = message.getBytes(UTF_8);
        unsent.put((byte) (WHOLE | TEXT)).put((byte) (MASKED | Math.min(text.length, LENGTH_FOLLOWS)));
        if (text.length >= LENGTH_FOLLOWS) {
            unsent.putChar((char) text.length);
        }
        // A mask of zero leaves the text as it is.
        unsent.putInt(0).put(text);
    }

    synchronized void flush() {
        try {
            for (unsent.flip(); unsent.hasRemaining(); ) {
                channel.write(unsent);
            }
            unsent.clear();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void read() throws IOException {
        if (channel.read(unread) < 0) {
            throw new IOException("the gateway hung up");
        }
        unread.flip();
        upgraded = upgraded || passHeaders();
        if (upgraded) {
            takeFrames();
        }
        unread.compact();
        flush();
    }

    private boolean passHeaders() throws IOException {
        String text = new String(array, 0, unread.limit(), ISO_8859_1);
        int end = text.indexOf(END_OF_HEADERS);
        if (end >= 0 && !text.startsWith("HTTP/1.1 101")) {
            throw new IOException("it was refused: " + text.lines().findFirst().orElse(""));
        }
        unread.position(end < 0 ? 0 : end + END_OF_HEADERS.length());
        return end >= 0;
    }

    /** The gateway sends no frame of more than 8 KB, so a length takes two bytes at most. */
    private void takeFrames() throws IOException {
        while (unread.remaining() >= 4) {
            int at = unread.position();
            int stated = array[at + 1] & LENGTH;
            int start = at + (stated == LENGTH_FOLLOWS ? 4 : 2);
            int length = stated == LENGTH_FOLLOWS ? unread.getChar(at + 2) : stated;
            if (start + length > unread.limit()) {
                return;
            }
            if ((array[at] & OPCODE) == CLOSE) {
                throw new IOException("the gateway closed it: " + new String(array, start + 2, length - 2, UTF_8));
            }
            if ((array[at] & OPCODE) == TEXT) {
                hearer.accept(this, new String(array, start, length, ISO_8859_1));
                begun = true;
            }
            unread.position(start + length);
        }
    }
}
