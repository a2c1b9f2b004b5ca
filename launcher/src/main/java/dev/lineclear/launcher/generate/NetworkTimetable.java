package dev.lineclear.launcher.generate;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.simulator.timetable.TimeOfDay;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A day's trains for a network. Each runs one stage, in a path of a regular grid, and its stock works on into the next
 * stage if that path is used too. The busier the hour, the more paths are used.
 */
final class NetworkTimetable {
    static final int BUSIEST_HOUR = 8;

    private static final int FIRST_HOUR = 4;

    /** How busy each hour is, from the first, as a share of the busiest. */
    private static final double[] TRAFFIC = {
        .3, .5, .8, .92, 1, .85, .75, .75, .75, .75, .75, .8, .88, .92, .88, .75, .65, .55, .45, .3
    };

    private static final int HEADWAY_SECONDS = 320;
    private static final int PATHS = TRAFFIC.length * 3600 / HEADWAY_SECONDS;
    private static final int PATHS_BETWEEN_BRANCH_TRAINS = 12;
    private static final int MAIN_SECONDS = 144;
    private static final int BRANCH_SECONDS = 216;
    private static final int STARTING_SECONDS = 34;
    private static final int STOPPING_SECONDS = 28;
    private static final int DWELL_SECONDS = 30;
    private static final int TURN_ROUND_SECONDS = 150;
    private static final int BRANCH_METRES = 60;

    /** Where in its stage a main line train calls. */
    private static final int CALLS_AT = 7;

    /** Multiples of it fall evenly between whole numbers, so the paths that are used are spread out. */
    private static final double GOLDEN_RATIO = 1.618_033_988_75;

    /** X and Y are left for the portions of divided trains. */
    private static final String LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWZ";

    /** A place, and the time from the one before at line speed. */
    private record Point(String place, int seconds, boolean calls) {}

    /** A train that could run. Those of the lowest {@code rank} do. */
    private record Train(List<Point> points, int departs, int metres, double rank) {}

    private final Network network;
    private final List<Train> possible = new ArrayList<>();

    NetworkTimetable(Network network) {
        this.network = network;
        int stagePaths = (secondsFor(mainLine(0), Integer.MAX_VALUE) + TURN_ROUND_SECONDS - 1) / HEADWAY_SECONDS + 1;
        for (int stage = 0; stage < network.stages(); stage++) {
            addStage(stage, stage * stagePaths);
        }
        possible.sort(Comparator.comparingDouble(Train::rank));
    }

    int room() {
        return possible.size();
    }

    private void addStage(int stage, int pathsFromStart) {
        List<Point> down = mainLine(stage);
        List<Point> up = reversed(down);
        Set<Integer> downTaken = new HashSet<>();
        Set<Integer> upTaken = new HashSet<>();
        if (network.hasJunction(stage)) {
            for (int path = stage % PATHS_BETWEEN_BRANCH_TRAINS;
                    path < PATHS - PATHS_BETWEEN_BRANCH_TRAINS;
                    path += PATHS_BETWEEN_BRANCH_TRAINS) {
                downTaken.add(path);
                upTaken.add(addBranchTrains(stage, path, up));
            }
        }
        for (int path = 0; path < PATHS; path++) {
            if (!downTaken.contains(path)) {
                add(down, path, path - pathsFromStart);
            }
            if (!upTaken.contains(path)) {
                add(up, path, path + pathsFromStart);
            }
        }
    }

    /** Each {@code diagram} differs in length from those near it, so that an arrival forms only its own next train. */
    private void add(List<Point> points, int path, int diagram) {
        double share = diagram * GOLDEN_RATIO - Math.floor(diagram * GOLDEN_RATIO);
        possible.add(new Train(points, departure(path), 100 + 20 * Math.floorMod(diagram, 5), share / traffic(path)));
    }

    /** Out in this path, and back in the first Up path that it can reach the junction for. Returns that path. */
    private int addBranchTrains(int stage, int path, List<Point> up) {
        List<Point> out = new ArrayList<>(mainLine(stage).subList(0, Network.JUNCTION_AT + 1));
        for (int place = 1; place <= Network.BRANCH_BOXES + 1; place++) {
            out.add(new Point(Network.branch(stage / 2, place), BRANCH_SECONDS, true));
        }
        List<Point> back = reversed(out);
        int toJunction = secondsFor(back, Network.BRANCH_BOXES + 1);
        int mainToJunction = secondsFor(up, up.size() - 1 - Network.JUNCTION_AT);
        int soonest = departure(path) + secondsFor(out, Integer.MAX_VALUE) + TURN_ROUND_SECONDS + toJunction;
        int upPath = (soonest - mainToJunction - departure(0)) / HEADWAY_SECONDS + 1;
        double rank = TRAFFIC[0] / traffic(path) / 2;
        possible.add(new Train(out, departure(path), BRANCH_METRES, rank));
        int leaves = departure(upPath) + mainToJunction - toJunction;
        if (leaves < RailwayTime.SECONDS_PER_DAY) {
            possible.add(new Train(back, leaves, BRANCH_METRES, rank));
        }
        return upPath;
    }

    private static int departure(int path) {
        return FIRST_HOUR * 3600 + path * HEADWAY_SECONDS;
    }

    private static double traffic(int path) {
        return TRAFFIC[path * HEADWAY_SECONDS / 3600];
    }

    private List<Point> mainLine(int stage) {
        int start = network.start(stage);
        int end = network.end(stage);
        return IntStream.rangeClosed(start, end)
                .mapToObj(place -> new Point(
                        Network.main(place), MAIN_SECONDS, place == start || place == end || place == start + CALLS_AT))
                .toList();
    }

    private static List<Point> reversed(List<Point> points) {
        int last = points.size() - 1;
        return IntStream.rangeClosed(0, last)
                .mapToObj(index -> new Point(
                        points.get(last - index).place(),
                        points.get(Math.min(last, last - index + 1)).seconds(),
                        points.get(last - index).calls()))
                .toList();
    }

    /** From leaving the first point to reaching another, or the last. */
    private static int secondsFor(List<Point> points, int reached) {
        int seconds = 0;
        for (int index = 1; index <= Math.min(reached, points.size() - 1); index++) {
            Point point = points.get(index);
            if (points.get(index - 1).calls()) {
                seconds += STARTING_SECONDS + (index > 1 ? DWELL_SECONDS : 0);
            }
            seconds += point.seconds() + (point.calls() ? STOPPING_SECONDS : 0);
        }
        return seconds;
    }

    /** Headcodes are given in turn, so no two trains on the line at once share one. */
    String csv(int trains) {
        List<Train> running = possible.stream()
                .limit(trains)
                .sorted(Comparator.comparingInt(Train::departs))
                .toList();
        StringBuilder csv = new StringBuilder(
                "# Lineclear timetable format 1. The railway and its trains are invented.\nheadcode,tiploc,arrive,depart,pass,metres\n");
        for (int number = 0; number < running.size(); number++) {
            Train train = running.get(number);
            String headcode = String.format(
                    Locale.ROOT,
                    "%d%c%02d",
                    1 + number / 100 / LETTERS.length() % 2,
                    LETTERS.charAt(number / 100 % LETTERS.length()),
                    number % 100);
            for (int index = 0; index < train.points().size(); index++) {
                csv.append(String.join(
                                ",",
                                headcode,
                                Network.tiploc(train.points().get(index).place()),
                                times(train, index),
                                index == 0 ? Integer.toString(train.metres()) : ""))
                        .append('\n');
            }
        }
        return csv.toString();
    }

    private static String times(Train train, int index) {
        int seconds = train.departs() + secondsFor(train.points(), index);
        String time = TimeOfDay.format(seconds);
        if (index == 0) {
            return "," + time + ",";
        }
        if (index == train.points().size() - 1) {
            return time + ",,";
        }
        return train.points().get(index).calls()
                ? time + "," + TimeOfDay.format(seconds + DWELL_SECONDS) + ","
                : ",," + time;
    }
}
