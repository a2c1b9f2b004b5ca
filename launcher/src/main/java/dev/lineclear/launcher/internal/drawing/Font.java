package dev.lineclear.launcher.internal.drawing;

import dev.lineclear.model.Words;

/** The kinds of lettering. All are monospaced, so the room that a text needs is known without the reader's fonts. */
enum Font {
    HEADING(18),
    PLACE(13),
    SIGNAL(11),
    POINTS(11),
    PLATFORM(11),
    SECTION(11),
    NOTE(11),
    TRACK(10);

    private static final double LETTER_WIDTH = 0.61;
    private static final int LAST_NARROW_SYMBOL = 0x21FF;

    final int size;

    Font(int size) {
        this.size = size;
    }

    double width(String text) {
        return size
                * LETTER_WIDTH
                * text.codePoints()
                        .map(letter -> letter > LAST_NARROW_SYMBOL ? 2 : 1)
                        .sum();
    }

    String write(Point at, String text) {
        return Svg.text(Words.of(this), at, text);
    }
}
