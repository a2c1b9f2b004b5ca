package dev.lineclear.gateway.diagram;

import dev.lineclear.gateway.internal.IdWords;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.Signal;
import java.util.regex.Pattern;

/** What is written on a box's signals and points, and how much room the pages need for it. */
final class Lettering {
    /** The widest that a letter of 12 px is taken to be, on average. */
    private static final double LETTER = 7.8;

    private static final int SIGNAL_HEAD = 44;
    private static final int ONE_LINE = 9;
    private static final int ANY_NUMBER = 88;
    private static final Pattern NUMBERED = Pattern.compile(".*-[0-9]+");
    private static final Pattern DIGIT = Pattern.compile("[0-9]");

    private final Layout layout;
    private final BoxId box;

    Lettering(Layout layout, BoxId box) {
        this.layout = layout;
        this.box = box;
    }

    /** The signals along a line between stations are told apart by their numbers. */
    String name(Signal signal) {
        boolean nameless = !IdWords.areIn(signal.id())
                || (signal.kind() == Signal.Kind.INTERMEDIATE
                        && NUMBERED.matcher(signal.id().text()).matches());
        return layout.nameOf(signal.id())
                .orElseGet(() -> nameless
                        ? (signal.heading().direction() == Direction.UP ? "Up" : "Down")
                                + (signal.form().isMarker() ? " Marker" : " Signal")
                        : IdWords.of(signal.id(), box));
    }

    String name(Points points) {
        return IdWords.areIn(points.id()) ? IdWords.of(points.id(), box) : "Points";
    }

    /** A signal that the layout has given a number is known by that alone. */
    String label(Signal signal, int number) {
        return layout.nameOf(signal.id())
                .filter(given -> DIGIT.matcher(given).find())
                .orElse(name(signal) + " (" + number + ")");
    }

    int width(Signal signal) {
        return SIGNAL_HEAD + width(label(signal, ANY_NUMBER));
    }

    /** The pages break a longer text in two, at whichever space leaves it narrowest. */
    static int width(String text) {
        int letters = text.length();
        for (int space = text.indexOf(' ');
                space >= 0 && text.length() > ONE_LINE;
                space = text.indexOf(' ', space + 1)) {
            letters = Math.min(letters, Math.max(space, text.length() - space - 1));
        }
        return (int) Math.ceil(letters * LETTER);
    }
}
