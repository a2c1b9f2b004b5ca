package dev.lineclear.launcher.internal.division;

import java.util.List;
import java.util.Locale;

/** A line of stations in one box, written as an import writes it. Station 0 has the TIPLOC S0, and so on. */
final class OneBox {
    private final StringBuilder tracks = new StringBuilder();
    private final StringBuilder points = new StringBuilder();
    private final StringBuilder signals = new StringBuilder();
    private final List<String> names;

    private OneBox(List<String> names) {
        this.names = names;
    }

    /**
     * <pre>
     * ---|>--[S0]|>------|>--[S1]|>---
     * ---<|[S0]--<|------<|[S1]--<|---
     * </pre>
     */
    static String doubleLine(List<String> names) {
        OneBox line = new OneBox(names);
        int count = 2 * names.size() + 1;
        for (String way : List.of("down", "up")) {
            int y = way.equals("down") ? 0 : 30;
            for (int at = 0; at < count; at++) {
                String more = ", one-way: " + way + (at % 2 == 1 ? platform(at / 2, way.equals("down") ? 1 : 2) : "");
                line.track(way + at, way + "-j" + at, way + "-j" + (at + 1), at % 2 == 1 ? 180 : 1501, at, y, more);
                if (at != (way.equals("down") ? count - 1 : 0)) {
                    line.signal(way + at, way);
                }
            }
        }
        return line.yaml("down-j0", "up-j0", "down-j" + count, "up-j" + count);
    }

    /**
     * <pre>
     *        /-[S0]|>\            /-[S1]|>\
     * ---|>-+-<|[S0]--+-<|----|>-+-<|[S1]--+-<|---
     * </pre>
     */
    static String singleLine(List<String> names) {
        OneBox line = new OneBox(names);
        for (int at = 0; at <= names.size(); at++) {
            line.track("single" + at, "east" + at, "west" + at, 3000, 4 * at, 30, "");
            if (at > 0) {
                line.signal("single" + at, "up");
            }
            if (at < names.size()) {
                line.signal("single" + at, "down");
                line.loop(at);
            }
        }
        return line.yaml("east0", "west" + names.size());
    }

    private void loop(int at) {
        String in = "in" + at;
        String out = "out" + at;
        track(in + ".toe", "west" + at, in, 20, 4 * at + 1, 30, "");
        track(out + ".toe", out, "east" + (at + 1), 20, 4 * at + 3, 30, "");
        for (String way : List.of("down", "up")) {
            String oneWay = ", one-way: " + way;
            int y = way.equals("down") ? 0 : 30;
            track(in + "." + way, in, in + way, 20, 4 * at + 1, y, oneWay);
            track(way + at, in + way, out + way, 300, 4 * at + 2, y, oneWay + platform(at, y == 0 ? 1 : 2));
            track(out + "." + way, out + way, out, 20, 4 * at + 3, y, oneWay);
            signal(way + at, way);
        }
        for (String id : List.of(in, out)) {
            points.append("  - {id: ID, box: panel, toe: ID.toe, normal: ID.up, reverse: ID.down}\n".replace("ID", id));
        }
    }

    private static String platform(int station, int number) {
        return ", line: s" + station + ", miles: [1m00ch, 1m10ch], platform: \"" + number + "\"";
    }

    /** Tracks whose ids are alike up to a full stop share a track circuit. */
    private void track(String id, String from, String to, int metres, int column, int y, String more) {
        tracks.append(String.format(
                Locale.ROOT,
                "  - {id: %s, from: %s, to: %s, metres: %d%s, circuit: c-%s, box: panel, drawn: [%d %d, %d %d]}\n",
                id,
                from,
                to,
                metres,
                more,
                id.replaceAll("\\..*", ""),
                100 * column,
                y,
                100 * column + 100,
                y));
    }

    private void signal(String track, String facing) {
        signals.append("  - {id: s-" + track + "-" + facing + ", box: panel, kind: starter, form: three-aspect,"
                + " overlap-metres: 0, track: " + track + ", facing: " + facing + ", name: \"007\"}\n");
    }

    private String yaml(String... edges) {
        StringBuilder yaml =
                new StringBuilder("# The licence.\nformat: 1\nname: Line\nboxes:\n  - {id: panel}\nboundaries:\n");
        for (String edge : edges) {
            yaml.append("  - {joint: " + edge + "}\n");
        }
        yaml.append("tracks:\n" + tracks + (points.isEmpty() ? "" : "points:\n" + points));
        yaml.append("signals:\n" + signals + "places:\n");
        for (int at = 0; at < names.size(); at++) {
            yaml.append("  - {tiploc: S" + at + ", name: '" + names.get(at) + "', line: s" + at + ", at: 1m05ch}\n");
        }
        return yaml.toString();
    }
}
