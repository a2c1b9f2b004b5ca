package dev.lineclear.model.internal;

/** Keeps the characters of a text whole. Java holds an emoji as two {@code char}s. One of them alone is no character, and cannot be written as UTF-8. */
public final class Characters {
    private static final int REPLACEMENT = 0xFFFD;

    private Characters() {}

    private static boolean isHalf(int codePoint) {
        return Character.getType(codePoint) == Character.SURROGATE;
    }

    public static boolean areWhole(String text) {
        for (int index = 0; index < text.length(); index++) {
            if (Character.isSurrogate(text.charAt(index))) {
                return text.codePoints().noneMatch(Characters::isHalf);
            }
        }
        return true;
    }

    /** With the replacement character in place of each half. */
    public static String mended(String text) {
        return areWhole(text)
                ? text
                : text.codePoints()
                        .map(each -> isHalf(each) ? REPLACEMENT : each)
                        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                        .toString();
    }

    /** Up to so many {@code char}s of it, cut between characters. */
    public static String start(String text, int length) {
        return text.length() <= length
                ? text
                : text.substring(0, Character.isHighSurrogate(text.charAt(length - 1)) ? length - 1 : length);
    }
}
