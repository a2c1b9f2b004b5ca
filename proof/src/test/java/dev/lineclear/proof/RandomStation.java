package dev.lineclear.proof;

import dev.lineclear.model.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A terminus or a through station of two to six platforms, with a morning's timetable that fits it. */
final class RandomStation {
    /** The seed of a terminus with six platforms. */
    static final long A_TERMINUS = 2;

    private static final int VISITS = 10;

    private final Random random;
    private final boolean through;
    private final int perRoad;
    private final StringBuilder tracks = new StringBuilder();
    private final StringBuilder points = new StringBuilder();
    private final StringBuilder signals = new StringBuilder();
    private final List<String> rows = new ArrayList<>();
    private final String yaml;
    private final int[] freeFrom;
    private int trains;
    private int joins;
    private int divisions;

    RandomStation(long seed) {
        random = new Random(seed * 7919);
        through = random.nextBoolean();
        perRoad = 1 + random.nextInt(3);
        freeFrom = new int[2 * perRoad];
        yaml = build(random.nextBoolean() ? "absolute-block" : "track-circuit-block");
        for (int visit = 0, minute = 7 * 60; visit < VISITS; visit++) {
            minute = book(minute) + 7 + random.nextInt(6);
        }
    }

    int joins() {
        return joins;
    }

    int divisions() {
        return divisions;
    }

    TextFile layout() {
        return new TextFile("station.yaml", yaml);
    }

    TextFile timetable() {
        return new TextFile(
                "station.csv",
                "headcode,tiploc,arrive,depart,pass,platform,metres,forms,joins,divides\n" + String.join("\n", rows)
                        + "\n");
    }

    private String build(String method) {
        throat("w", true);
        if (through) {
            throat("e", false);
        }
        for (int index = 0; index < freeFrom.length; index++) {
            tracks.append(
                    "  - {id: p%1$d, from: w-p%1$d, to: e-p%1$d, line: b, miles: [3m70ch, 4m%2$02dch], circuit: p%1$d, box: b, platform: %3$d, is: attaching-platform}\n"
                            .formatted(index, 2 + random.nextInt(6), index + 1));
            for (String facing : through ? List.of("up", "down") : List.of("up")) {
                signals.append("  - {id: p%1$d-%2$s, box: b, kind: starter, track: p%1$d, facing: %2$s}\n"
                        .formatted(index, facing));
            }
        }
        String line = "  - {id: %s, method: " + method + ", mph: 60, boxes: [%s, %s]}\n";
        String end = "{id: b-%1$s, at: %2$s, down-joint: %1$s-d0, up-joint: %1$s-u0, worked-by: b}";
        return "format: 1\nname: Random\nboxes: [{id: b, at: 4m00ch}]\nlines:\n"
                + line.formatted("w", "{id: a, at: 0m00ch, tiploc: AAA}", end.formatted("w", "3m40ch"))
                + (through ? line.formatted("e", end.formatted("e", "4m40ch"), "{id: c, at: 8m00ch, tiploc: CCC}") : "")
                + "tracks:\n" + tracks + "points:\n" + points + "signals:\n" + signals
                + "places: [{tiploc: BBB, line: b, at: 4m00ch}]\n";
    }

    /** Two crossovers, and then a ladder of points from each road to its platforms. Joints are numbered from the home inwards. */
    private void throat(String side, boolean west) {
        for (String road : List.of("d", "u")) {
            String name = side + "-" + road;
            String oneWay = ", one-way: " + (road.equals("d") ? "down" : "up");
            track(west, name + "0", name + "0", name + "1", 420, name + "-outer", oneWay);
            for (int index = 1; index <= 4; index++) {
                track(west, name + index, name + index, name + (index + 1), 30, name, index == 1 ? oneWay : "");
            }
            int first = road.equals("d") ? 0 : perRoad;
            for (int index = 0; index < perRoad; index++) {
                int joint = 5 + index;
                track(west, name + "-lead" + index, name + joint, side + "-p" + (first + index), 30, name, "");
                if (index < perRoad - 1) {
                    track(west, name + joint, name + joint, name + (joint + 1), 30, name, "");
                    points.append(
                            "  - {id: %1$s-ladder%2$d, box: b, toe: %1$s%3$d, normal: %1$s-lead%2$d, reverse: %1$s%4$d}\n"
                                    .formatted(name, index, joint - 1, joint));
                }
            }
        }
        String in = side + (west ? "-d" : "-u");
        String out = side + (west ? "-u" : "-d");
        crossover(west, side + "-trailing", out, in, 2);
        crossover(west, side + "-facing", in, out, 4);
    }

    /** It leaves one road at a joint, heading inwards, and meets the other at the same joint. */
    private void crossover(boolean west, String name, String from, String to, int joint) {
        track(west, name + "-1", from + joint, name, 15, from, "");
        track(west, name + "-2", name, to + joint, 15, to, "");
        points.append(
                "  - {id: %1$s, box: b, toe: %2$s%4$d, normal: %2$s%5$d, reverse: %1$s-1, other-end: {toe: %3$s%5$d, normal: %3$s%4$d, reverse: %1$s-2}}\n"
                        .formatted(name, from, to, joint - 1, joint));
    }

    private void track(boolean west, String id, String outer, String inner, int metres, String circuit, String more) {
        tracks.append("  - {id: %s, from: %s, to: %s, metres: %d, circuit: %s, box: b%s}\n"
                .formatted(id, west ? outer : inner, west ? inner : outer, metres, circuit, more));
    }

    /** Books one use of a platform, no sooner than this minute, and gives the time of its last arrival. */
    private int book(int earliest) {
        int index = random.nextInt(freeFrom.length);
        int at = Math.max(earliest, freeFrom[index]);
        String platform = random.nextInt(4) == 0 ? "" : String.valueOf(index + 1);
        String from = through && random.nextBoolean() ? "CCC" : "AAA";
        String to = through && random.nextInt(3) > 0 ? (from.equals("AAA") ? "CCC" : "AAA") : from;
        int away = at + 4 + random.nextInt(25);
        int lastArrival = at;
        String main = headcode();
        String other = headcode();
        switch (random.nextInt(4)) {
            case 0 -> {
                start(main, from, at - 8, "", 100, other + ",,");
                end(main, "BBB", at, platform);
                start(other, "BBB", away, platform, 100, ",,");
                end(other, to, away + 8, "");
            }
            case 1 -> {
                start(main, from, at - 8, "", 100, ",,");
                call(main, at, away, platform, to);
            }
            case 2 -> {
                joins++;
                lastArrival = at + 8;
                away += 12;
                start(main, from, at - 8, "", 100, ",,");
                call(main, at, away, platform, to);
                start(other, through && random.nextBoolean() ? "CCC" : "AAA", at, "", 80, "," + main + ",");
                end(other, "BBB", lastArrival, platform);
            }
            default -> {
                divisions++;
                away += 4;
                start(main, from, at - 8, "", 180, ",," + other);
                call(main, at, away, platform, to);
                away += 7;
                start(other, "BBB", away, platform, 80, ",,");
                end(other, to, away + 8, "");
            }
        }
        freeFrom[index] = away + 6;
        return lastArrival;
    }

    private String headcode() {
        return "2A%02d".formatted(++trains);
    }

    private void start(String train, String place, int minute, String platform, int metres, String stock) {
        rows.add("%s,%s,,%s,,%s,%d,%s".formatted(train, place, time(minute), platform, metres, stock));
    }

    private void call(String train, int arrive, int depart, String platform, String to) {
        rows.add("%s,BBB,%s,%s,,%s,,,,".formatted(train, time(arrive), time(depart), platform));
        end(train, to, depart + 8, "");
    }

    private void end(String train, String place, int minute, String platform) {
        rows.add("%s,%s,%s,,,%s,,,,".formatted(train, place, time(minute), platform));
    }

    private static String time(int minute) {
        return "%02d:%02d".formatted(minute / 60, minute % 60);
    }
}
