package dev.lineclear.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** A user's text file, decoded as editors and spreadsheets really save it. */
public record TextFile(String name, String text) {
    public static final int MAX_BYTES = 16 << 20;
    private static final int MAX_LINE_LENGTH = 100_000;
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    public static TextFile read(Path path) {
        try (InputStream in = open(path)) {
            return read(path.toString(), in);
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    public static TextFile read(String name, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new BadInput(name + ": the file is over the limit of " + (MAX_BYTES >> 20) + " MB");
        }
        String text = decode(bytes).replace("\r\n", "\n").replace('\r', '\n').replace('\u00a0', ' ');
        if (text.indexOf('\0') >= 0) {
            throw new BadInput(name + ": this is not a text file");
        }
        return new TextFile(name, text.replace("\ufeff", "").replace("\u001a", ""));
    }

    public static InputStream open(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new BadInput(path + ": this is a folder, not a file");
        }
        return Files.newInputStream(path);
    }

    public static BadInput unreadable(Path path, IOException cause) {
        String why = cause instanceof NoSuchFileException
                ? "there is no such file"
                : cause instanceof AccessDeniedException
                        ? "permission denied"
                        : "cannot be read: " + cause.getMessage();
        return new BadInput(path + ": " + why, cause);
    }

    /** The UTF-16 form that a file's first two bytes give away, with or without a byte-order mark. */
    public static Optional<Charset> wideCharset(byte[] start) {
        if (start.length < 2) {
            return Optional.empty();
        }
        if ((start[0] == (byte) 0xFF && start[1] == (byte) 0xFE) || (start[0] != 0 && start[1] == 0)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        if ((start[0] == (byte) 0xFE && start[1] == (byte) 0xFF) || (start[0] == 0 && start[1] != 0)) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return Optional.empty();
    }

    private static String decode(byte[] bytes) {
        try {
            return wideCharset(bytes)
                    .orElse(UTF_8)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUnicode) {
            return new String(bytes, WINDOWS);
        }
    }

    /** Parsers take far longer than they should over one enormous line. */
    public void checkLineLengths() {
        int line = 1;
        for (int from = 0; from < text.length(); line++) {
            int end = text.indexOf('\n', from) < 0 ? text.length() : text.indexOf('\n', from);
            if (end - from > MAX_LINE_LENGTH) {
                throw mistake(line, "this line is over the limit of " + MAX_LINE_LENGTH + " characters");
            }
            from = end + 1;
        }
    }

    public BadInput mistake(long line, String cause) {
        return new BadInput(name + ":" + line + ": " + cause);
    }
}
