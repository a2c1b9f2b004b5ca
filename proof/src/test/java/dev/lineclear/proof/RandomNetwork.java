package dev.lineclear.proof;

import dev.lineclear.model.TextFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** A main line and its branches, from any of the short form's keys, with trains over every part. */
final class RandomNetwork {
    private static final List<String> DOUBLE = List.of(
            "method: absolute-block",
            "method: absolute-block, signals: two-aspect",
            "method: track-circuit-block",
            "method: track-circuit-block, signals: two-aspect",
            "method: track-circuit-block, signals: four-aspect, tracks: 4",
            "method: ertms-level-2",
            "method: ertms-level-2, tracks: 4");
    private static final List<String> SINGLE = List.of(
            "method: tokenless-block",
            "method: tokenless-block, signals: semaphore",
            "method: track-circuit-block, tracks: 1",
            "method: ertms-level-2, tracks: 1");
    private static final List<String> DIRECTIONS = List.of("[down]", "[up]", "[down, up]", "[up, up]");
    private static final int KILOMETRES_APART = 8;
    private static final int MINUTES_APART = 11;

    private final Random random;
    private final StringBuilder yaml = new StringBuilder("format: 1\nlines:\n");
    private final StringBuilder csv = new StringBuilder("headcode,tiploc,arrive,depart,pass\n");
    private int trains;

    RandomNetwork(long seed) {
        random = new Random(seed * 7919 + 104_729);
        random.nextInt();
        List<String> main = List.of("a", "b", "c", "d").subList(0, 2 + random.nextInt(3));
        List<Boolean> termini = List.of(oneIn(2), oneIn(2));
        main(main, termini);
        List<List<String>> ways = new ArrayList<>(List.of(main));
        for (String end : List.of("x", "y", "z").subList(0, random.nextInt(4))) {
            int at = random.nextInt(main.size());
            boolean leavesDown =
                    (at == 0 && termini.get(0)) || (!(at == main.size() - 1 && termini.get(1)) && oneIn(2));
            branch(main.get(at), end, leavesDown);
            List<String> way = new ArrayList<>(leavesDown ? main.subList(0, at + 1) : main.subList(at, main.size()));
            way.add(leavesDown ? way.size() : 0, end);
            ways.add(way);
        }
        for (int round = 0; round < 2; round++) {
            for (List<String> way : ways) {
                List<String> back = new ArrayList<>(way);
                Collections.reverse(back);
                train(way);
                train(back);
            }
        }
    }

    private boolean oneIn(int chances) {
        return random.nextInt(chances) == 0;
    }

    private String any(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String link() {
        return any(oneIn(3) ? SINGLE : DOUBLE);
    }

    private void main(List<String> boxes, List<Boolean> termini) {
        yaml.append("  - id: main\n    method: absolute-block\n    kmh: 80\n    boxes:\n");
        int kilometre = 40;
        int step = oneIn(2) ? KILOMETRES_APART : -KILOMETRES_APART;
        String behind = "";
        for (int i = 0; i < boxes.size(); i++, kilometre += step) {
            boolean last = i == boxes.size() - 1;
            String ahead = last ? "" : oneIn(2) && i > 0 ? behind : link();
            yaml.append(entry(boxes.get(i), kilometre));
            if ((i == 0 && termini.get(0)) || (last && termini.get(1))) {
                terminus();
            } else {
                through((behind + ahead).contains("tracks: 4"));
            }
            if (oneIn(2) && (ahead.contains("absolute") || behind.contains("absolute"))) {
                yaml.append(", intermediate-block: ").append(ahead.contains("absolute") ? "down" : "up");
            }
            if (!last && oneIn(5)) {
                kilometre = 40 + random.nextInt(20);
                step = oneIn(2) ? step : -step;
                yaml.append(", becomes: ").append(kilometre).append("km");
            }
            yaml.append(last ? "}\n" : ", onward: {" + ahead + "}}\n");
            behind = ahead;
        }
    }

    private static String entry(String box, int kilometre) {
        return "      - {id: " + box + ", at: " + kilometre + "km, tiploc: "
                + box.toUpperCase(Locale.ROOT).repeat(3);
    }

    private void terminus() {
        yaml.append(", terminus: ").append(oneIn(3) ? "true" : 1 + random.nextInt(7));
        if (oneIn(3)) {
            yaml.append(", carriage-sidings: ").append(1 + random.nextInt(3));
        }
    }

    private void through(boolean fourTracks) {
        for (String key : List.of("turn-back", "sidings", "loops", "goods-loops", "bays")) {
            if (oneIn(4)) {
                yaml.append(", ").append(key).append(": ").append(any(DIRECTIONS));
            }
        }
        yaml.append(fourTracks && oneIn(2) ? ", crossovers: true" : "").append(oneIn(8) ? ", carriage-sidings: 2" : "");
    }

    private void branch(String junction, String end, boolean leavesDown) {
        boolean oneTrain = oneIn(4);
        String link = oneTrain ? "method: one-train-working, staff: " + oneIn(2) : link();
        yaml.append("  - id: to-")
                .append(end)
                .append("\n    mph: 40\n    ")
                .append(link.replace(", ", "\n    "))
                .append("\n    boxes:\n");
        String near = "      - {id: " + junction + ", at: 0km}\n";
        yaml.append(leavesDown ? near : "").append(entry(end, KILOMETRES_APART));
        if (oneTrain) {
            yaml.append(", terminus: true, worked-by: ").append(junction);
        } else if (oneIn(2)) {
            terminus();
        } else {
            through(link.contains("tracks: 4"));
        }
        yaml.append("}\n").append(leavesDown ? "" : near);
    }

    private void train(List<String> way) {
        String headcode = String.format(Locale.ROOT, "2A%02d", ++trains);
        int minute = 7 * 60 + trains * 9 + random.nextInt(6);
        for (int i = 0; i < way.size(); i++, minute += MINUTES_APART) {
            String time = String.format(Locale.ROOT, "%02d:%02d", minute / 60, minute % 60);
            String times = i == 0
                    ? "," + time + ","
                    : i == way.size() - 1 ? time + ",," : oneIn(3) ? ",," + time : time + "," + time + ":30,";
            csv.append(headcode)
                    .append(',')
                    .append(way.get(i).toUpperCase(Locale.ROOT).repeat(3))
                    .append(',')
                    .append(times)
                    .append('\n');
        }
    }

    TextFile layout() {
        return new TextFile("network.yaml", yaml.toString());
    }

    TextFile timetable() {
        return new TextFile("network.csv", csv.toString());
    }

    int trains() {
        return trains;
    }
}
