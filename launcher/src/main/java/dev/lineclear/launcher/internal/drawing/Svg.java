package dev.lineclear.launcher.internal.drawing;

import dev.lineclear.model.BoxId;
import java.util.regex.Pattern;

/** Pieces of SVG. Every text is escaped here, so a name can never become markup. */
final class Svg {
    /** XML cannot hold these, even when they are escaped. */
    private static final Pattern UNWRITABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]");

    private Svg() {}

    static String escaped(String text) {
        return UNWRITABLE
                .matcher(text)
                .replaceAll(" ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** {@code at} is the left end of its baseline. */
    static String text(String style, Point at, String text) {
        return "<text class=\"" + style + "\" x=\"" + Math.round(at.x()) + "\" y=\"" + Math.round(at.y()) + "\">"
                + escaped(text) + "</text>\n";
    }

    static String path(String style, String path) {
        return "<path class=\"" + style + "\" d=\"" + path + "\"/>\n";
    }

    /** With words that show when the pointer rests on it. */
    static String path(String style, String path, String hint) {
        return "<path class=\"" + style + "\" d=\"" + path + "\"><title>" + escaped(hint) + "</title></path>\n";
    }

    static String line(Point from, Point to) {
        return "M" + from.text() + "L" + to.text();
    }

    static String dot(Point at) {
        return "M" + at.text() + "h0";
    }

    static String moved(Point by, String content) {
        return "<g transform=\"translate(" + by.text() + ")\">\n" + content + "</g>\n";
    }

    static String linked(BoxId box, String content) {
        return "<a href=\"#" + anchor(box) + "\">" + content + "</a>\n";
    }

    static String anchor(BoxId box) {
        return escaped("box-" + box);
    }
}
