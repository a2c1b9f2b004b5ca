package dev.lineclear.launcher.generate;

import dev.lineclear.model.Mileage;
import dev.lineclear.model.Words;
import dev.lineclear.model.layout.Method;
import java.util.stream.IntStream;

/** Writes a network as a layout file: the lines in the short form, and the junctions between them in the long. */
final class NetworkLayout {
    /** From a junction's mileage to the home signals on either side of it. */
    private static final int REACH_CHAINS = 25;

    private static final String TRACKS = """
              - {id: J-d-over, from: J-down-west, to: J-d1, metres: 200, one-way: down, mph: 75, circuit: J-down-overlap, box: J}
              - {id: J-d-stand, from: J-d1, to: J-d2, line: J, miles: [0m00ch, 0m20ch], one-way: down, mph: 75, circuit: J-down-platform, box: J}
              - {id: J-d-lead, from: J-d2, to: J-d3, metres: 200, one-way: down, mph: 75, circuit: J-down-lead, box: J}
              - {id: J-d-toe, from: J-d3, to: J-d4, metres: 40, one-way: down, mph: 75, circuit: J-down-junction, box: J}
              - {id: J-d-main, from: J-d4, to: J-down-east, metres: 160, one-way: down, mph: 75, circuit: J-down-junction, box: J}
              - {id: J-d-turn, from: J-d4, to: J-d5, metres: 40, one-way: down, mph: 50, circuit: J-down-junction, box: J}
              - {id: J-d-diamond, from: J-d5, to: J-d6, metres: 30, one-way: down, mph: 50, crosses: J-u-diamond, circuit: J-diamond, box: J}
              - {id: J-d-branch, from: J-d6, to: J-down-north, metres: 90, one-way: down, mph: 50, circuit: J-down-branch, box: J}
              - {id: J-u-out, from: J-up-west, to: J-u1, metres: 200, one-way: up, mph: 75, circuit: J-up-advance, box: J}
              - {id: J-u-stand, from: J-u1, to: J-u2, line: J, miles: [0m00ch, 0m20ch], one-way: up, mph: 75, circuit: J-up-platform, box: J}
              - {id: J-u-toe, from: J-u2, to: J-u3, metres: 130, one-way: up, mph: 75, circuit: J-up-junction, box: J}
              - {id: J-u-main, from: J-u3, to: J-u4, metres: 40, one-way: up, mph: 75, circuit: J-up-junction, box: J}
              - {id: J-u-diamond, from: J-u4, to: J-u5, metres: 30, one-way: up, mph: 75, circuit: J-diamond, box: J}
              - {id: J-u-over, from: J-u5, to: J-up-east, metres: 200, one-way: up, mph: 75, circuit: J-up-overlap, box: J}
              - {id: J-u-turn, from: J-u3, to: J-u6, metres: 70, one-way: up, mph: 50, circuit: J-up-junction, box: J}
              - {id: J-u-branch, from: J-u6, to: J-up-north, metres: 200, one-way: up, mph: 50, circuit: J-up-branch, box: J}
            """;
    private static final String POINTS = """
              - {id: J-down-junction, box: J, toe: J-d-toe, normal: J-d-main, reverse: J-d-turn}
              - {id: J-up-junction, box: J, toe: J-u-toe, normal: J-u-main, reverse: J-u-turn}
            """;
    private static final String SIGNALS = """
              - {id: J-down-starter, box: J, kind: starter, form: three-aspect, track: J-d-stand, facing: down}
              - {id: J-up-starter, box: J, kind: starter, form: three-aspect, track: J-u-stand, facing: up}
            """;

    private final Network network;
    private final StringBuilder yaml = new StringBuilder();

    private NetworkLayout(Network network) {
        this.network = network;
    }

    static String of(Network network) {
        return new NetworkLayout(network).write();
    }

    private String write() {
        line("# An invented railway, written by 'lineclear generate'.");
        line("format: 1");
        line("name: A network of " + network.boxes() + " boxes");
        line("lines:");
        for (int junction = 0; junction <= network.junctions(); junction++) {
            mainLineUpTo(junction);
        }
        IntStream.range(0, network.junctions()).forEach(this::branch);
        atEachJunction("boxes", "  - {id: J, name: NAME Junction}\n");
        atEachJunction("tracks", TRACKS);
        atEachJunction("points", POINTS);
        atEachJunction("signals", SIGNALS);
        atEachJunction("places", "  - {tiploc: NAME, name: NAME Junction, line: J, at: 0m10ch}\n");
        return yaml.toString();
    }

    private void mainLineUpTo(int junction) {
        boolean first = junction == 0;
        boolean last = junction == network.junctions();
        int from = first ? 0 : network.junction(junction - 1);
        int to = last ? network.lastPlace() : network.junction(junction);
        begin("main-" + (junction + 1), Network.MAIN_MPH);
        for (int place = from; place <= to; place++) {
            int chains = place * Network.CHAINS_APART;
            if (place == from && !first) {
                joint(place, "east", chains + REACH_CHAINS);
            } else if (place == to && !last) {
                joint(place, "west", chains - REACH_CHAINS);
            } else {
                Method onward = network.onwardFrom(place);
                boolean changes = place > from && place < to && onward != network.onwardFrom(place - 1);
                box(Network.main(place), chains, changes ? onward(onward, Network.MAIN_MPH, "") : "");
            }
        }
    }

    /** Double as far as its first box, then tokenless block, and one train to the terminus. */
    private void branch(int junction) {
        begin("branch-" + (junction + 1), Network.BRANCH_MPH);
        joint(network.junction(junction), "north", REACH_CHAINS);
        for (int place = 1; place <= Network.BRANCH_BOXES + 1; place++) {
            String more = "";
            if (place == 1) {
                more = onward(Method.TOKENLESS_BLOCK, Network.BRANCH_MPH, "");
            } else if (place == Network.BRANCH_BOXES) {
                more = onward(Method.ONE_TRAIN_WORKING, Network.BRANCH_MPH, ", staff: " + (junction % 2 == 0));
            } else if (place > Network.BRANCH_BOXES) {
                more = ", terminus: true, worked-by: " + Network.branch(junction, Network.BRANCH_BOXES);
            }
            box(Network.branch(junction, place), place * Network.CHAINS_APART, more);
        }
    }

    private void begin(String id, int mph) {
        line("  - id: " + id);
        line("    method: " + Words.of(Method.TRACK_CIRCUIT_BLOCK));
        line("    mph: " + mph);
        line("    boxes:");
    }

    private static String onward(Method method, int mph, String more) {
        return ", onward: {method: " + Words.of(method) + ", mph: " + mph + more + "}";
    }

    private void box(String id, int chains, String more) {
        line("      - {id: " + id + ", name: " + Network.tiploc(id) + ", at: " + mileage(chains) + ", tiploc: "
                + Network.tiploc(id) + more + "}");
    }

    private void joint(int place, String side, int chains) {
        line("      - {id: J-S, at: M, down-joint: J-down-S, up-joint: J-up-S, worked-by: J}"
                .replace("J", Network.main(place))
                .replace("S", side)
                .replace("M", mileage(chains)));
    }

    private static String mileage(int chains) {
        return new Mileage(chains * Mileage.METRES_PER_CHAIN).toString();
    }

    private void atEachJunction(String list, String items) {
        line(list + ":");
        for (int junction = 0; junction < network.junctions(); junction++) {
            String id = Network.main(network.junction(junction));
            yaml.append(items.replaceAll("\\bJ\\b", id).replace("NAME", Network.tiploc(id)));
        }
    }

    private void line(String text) {
        yaml.append(text).append('\n');
    }
}
