package dev.lineclear.gateway.access;

import dev.lineclear.model.BadInput;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Which names an invitation may have. A name is only for people to read, so it must not mislead them. */
final class InvitationNames {
    /** The railway's own, and those that {@code lineclear token} gives unless it is told otherwise. */
    private static final Pattern RESERVED =
            Pattern.compile("automatic|railway|launcher|low disk|(controller|signaller|viewer|lineside)( ?@.*)?");

    /** Controls, format characters, any space but the plain one, variation selectors, and letters that are drawn blank. */
    private static final Pattern INVISIBLE = Pattern.compile(
            "[\\p{Cc}\\p{Cf}\\p{Co}\\p{Z}\\u034F\\u115F\\u1160\\u17B4\\u17B5\\u180B-\\u180F\\u2800\\u3164\\uFE00-\\uFE0F\\uFFA0\\uFFFC\\x{1D159}\\x{E0000}-\\x{E0FFF}&&[^ ]]");

    /** Emoji and some scripts need a joiner, or the selector that makes a symbol an emoji. */
    private static final Pattern NEEDED =
            Pattern.compile("(?<=[^\\x00-\\u024F])(\\uFE0F|[\\u200C\\u200D](?=[^\\x00-\\u024F]))");

    private static final Pattern LEGIBLE = Pattern.compile("[\\p{L}\\p{N}\\p{S}\\p{P}]");

    /** Cyrillic and Greek letters that are drawn as these Latin ones are. */
    private static final String LOOK_LATIN = "асеіјорѕухαιον";

    private static final String LATIN = "aceijopsyxaiov";

    private InvitationNames() {}

    static void check(String name) {
        if (INVISIBLE.matcher(NEEDED.matcher(name).replaceAll("")).find()
                || !LEGIBLE.matcher(name).find()) {
            throw new BadInput("a name may not have invisible characters, and "
                    + BadInput.quote(INVISIBLE.matcher(name).replaceAll("?")) + " has");
        }
        if (isReserved(name)) {
            throw new BadInput(
                    "the name " + BadInput.quote(name) + " is kept for the railway's own use; choose another");
        }
    }

    static boolean isReserved(String name) {
        return RESERVED.matcher(plain(name)).matches();
    }

    static boolean lookAlike(String one, String other) {
        return plain(one).equals(plain(other));
    }

    private static String plain(String name) {
        String plain = INVISIBLE
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC))
                .replaceAll("")
                .strip()
                .replaceAll(" +", " ")
                .toLowerCase(Locale.ROOT);
        for (int letter = 0; letter < LATIN.length(); letter++) {
            plain = plain.replace(LOOK_LATIN.charAt(letter), LATIN.charAt(letter));
        }
        return plain;
    }
}
