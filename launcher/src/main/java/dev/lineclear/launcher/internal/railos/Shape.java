package dev.lineclear.launcher.internal.railos;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What RailOS draws in a cell. Its links are numbered like a telephone's keys, with the cell's centre at 5.
 *
 * @param links the first two are the ends of one track, and any others those of a second
 */
record Shape(Kind kind, String links) {
    enum Kind {
        PLAIN("1:46 2:28 3:68 4:48 5:26 6:24 18:37 19:19 20:76 21:49 22:16 23:43 24:38 25:18 26:29 27:27 "
                + "125:46 126:46 127:28 128:28 140:37 141:37 142:19 143:19 129:46 130:28 145:46 146:28"),
        /** Both tracks start at the toe, and the first is the normal one. */
        POINTS("7:4642 8:6462 9:4648 10:6468 11:8284 12:8286 13:2824 14:2826 28:4643 29:6461 30:4649 31:6467 "
                + "32:8281 33:8283 34:2827 35:2829 36:9192 37:7372 38:3738 39:1918 40:9194 41:7376 42:3734 43:1916 "
                + "132:8183 133:4349 134:2927 135:6761 136:9492 137:7276 138:1618 139:3834"),
        CROSSING("15:4628 16:1937 44:1928 45:2837 46:4637 47:1946"),
        /** The first track is above. */
        BRIDGE("48:2846 49:4628 50:3719 51:1937 52:2819 53:2837 54:3728 55:1928 56:4637 57:4619 58:1946 59:3746"),
        /** The first link is the dead end. */
        BUFFERS("60:46 61:64 62:82 63:28 64:19 65:37 66:73 67:91"),
        /** The first link is the edge of the map. */
        CONTINUATION("80:46 81:64 82:82 83:28 84:19 85:37 86:73 87:91"),
        /** The first link leads to another gap, anywhere on the map. */
        GAP("88:46 89:64 90:82 91:28 92:19 93:37 94:73 95:91"),
        /** It governs trains that leave by the second link. */
        SIGNAL("68:46 69:64 70:82 71:28 72:91 73:73 74:37 75:19");

        private final String tags;

        Kind(String tags) {
            this.tags = tags;
        }
    }

    private static final Map<Integer, Shape> BY_TAG = Stream.of(Kind.values())
            .flatMap(kind -> Stream.of(kind.tags.split(" "))
                    .map(tag -> tag.split(":", 2))
                    .map(tag -> Map.entry(Integer.valueOf(tag[0]), new Shape(kind, tag[1]))))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    static Optional<Shape> of(int tag) {
        return Optional.ofNullable(BY_TAG.get(tag));
    }

    int link(int slot) {
        return links.charAt(slot) - '0';
    }

    /** How far right of the centre a slot's link is: -1, 0 or 1. */
    int across(int slot) {
        return (link(slot) - 1) % 3 - 1;
    }

    int down(int slot) {
        return (link(slot) - 1) / 3 - 1;
    }
}
