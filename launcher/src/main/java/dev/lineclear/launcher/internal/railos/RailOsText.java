package dev.lineclear.launcher.internal.railos;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** The text of a RailOS file. It has NULs in it, so it is not a {@link TextFile}. */
record RailOsText(String name, String text) {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    static RailOsText read(String name, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(TextFile.MAX_BYTES + 1);
        if (bytes.length > TextFile.MAX_BYTES) {
            throw new BadInput(name + ": the file is over the limit of " + (TextFile.MAX_BYTES >> 20) + " MB");
        }
        return new RailOsText(
                name,
                decode(bytes)
                        .replaceAll("\r{1,2}\n|\r", "\n")
                        .replace('\u00a0', ' ')
                        .replaceAll("[\ufeff\u001a]", ""));
    }

    /** RailOS writes its author's Windows code page, but an editor may have saved the file as Unicode. */
    private static String decode(byte[] bytes) {
        // An empty first field is a NUL too, so UTF-16 must show in the second character as well.
        Charset likely = TextFile.wideCharset(bytes)
                .filter(wide -> bytes.length > 3 && (bytes[0] < 0 || (bytes[0] == 0 ? bytes[2] : bytes[3]) == 0))
                .orElse(StandardCharsets.UTF_8);
        try {
            return likely.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notUnicode) {
            return new String(bytes, WINDOWS);
        }
    }
}
