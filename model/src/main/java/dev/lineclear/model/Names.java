package dev.lineclear.model;

import java.util.regex.Pattern;

/** The one spelling of identifiers, so that they are safe in URLs, topics and file names. */
final class Names {
    private static final int MAX_LENGTH = 160;
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9:._-]*");

    private Names() {}

    static void check(String text) {
        if (text.length() > MAX_LENGTH || !NAME.matcher(text).matches()) {
            throw new BadInput(BadInput.quote(text) + " is not an id: use up to " + MAX_LENGTH
                    + " lower-case letters, digits and hyphens");
        }
    }
}
