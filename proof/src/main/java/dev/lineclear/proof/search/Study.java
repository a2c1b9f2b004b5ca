package dev.lineclear.proof.search;

import dev.lineclear.model.Copies;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutReader;
import java.util.List;
import java.util.stream.Stream;

/**
 * A small railway to be searched, with its opening, its commands and its bounds.
 *
 * @param opening the commands that put its two trains in place, and clear a way out for the first; "2A01 moves" and "time passes" may come among them
 * @param commands those that may be given at any moment, right or wrong, as a scenario would write them
 * @param milestones what some position must show, as in "2A01 faces up on a-down-overlap while the a-end staff is lent"
 */
public record Study(
        String name,
        Layout layout,
        Bounds bounds,
        List<String> opening,
        List<String> commands,
        List<String> milestones) {
    static final int TRAINS = 2;

    static final String TWO_BOXES = "[{id: a, at: 1m0ch}, {id: b, at: 3m0ch}]";
    static final String BRANCH = "[{id: a, at: 1m0ch}, {id: end, at: 3m0ch, terminus: true, worked-by: a}]";
    private static final List<String> FOLLOWING = List.of(
            "place 2A01 at a-down-starter", "place 2A02 at a-down-home", "b routes b-down-starter to b-down-exit");
    private static final List<String> QUEUEING =
            List.of("place 2A01 at a-down-starter", "place 2A02 at a-down-home", "a routes a-up-starter to a-up-exit");
    private static final List<String> OPPOSING = List.of("place 2A01 at a-down-starter", "place 2A02 at b-up-starter");

    private static final List<String> DOWN_SIGNALS = List.of(
            "a routes a-down-home to a-down-starter",
            "a routes a-down-starter to b-down-home",
            "a replaces a-down-starter",
            "b routes b-down-home to b-down-starter",
            "b replaces b-down-home");

    private static final List<String> SINGLE_LINE_SIGNALS = List.of(
            "a routes a-down-starter to b-down-home",
            "a replaces a-down-starter",
            "b routes b-down-home to b-down-starter",
            "b routes b-up-starter to a-up-home",
            "b replaces b-up-starter",
            "a routes a-up-home to a-up-starter",
            "b sets b-down-points reverse");

    private static final List<String> BRANCH_SIGNALS = List.of(
            "a routes a-down-home to a-down-starter",
            "a routes a-down-starter to end-down-platform",
            "a replaces a-down-starter",
            "a routes a-up-home to a-up-starter",
            "a sets a-up-points normal");

    public Study(String name, Layout layout, Bounds bounds, List<String> opening, List<String> commands) {
        this(name, layout, bounds, opening, commands, List.of());
    }

    public static List<Study> all() {
        return Copies.joined(ofSignalledTrains(), SpokenMovements.studies());
    }

    /** One for each method, both kinds of one-train working, a slot, and two procedures that take over from the instruments. */
    private static List<Study> ofSignalledTrains() {
        return List.of(
                of(
                        "absolute-block",
                        "method: absolute-block",
                        TWO_BOXES,
                        new Bounds(1, 2, 2, 0),
                        FOLLOWING,
                        DOWN_SIGNALS,
                        "a offers 2A01 on a-b-down",
                        "b accepts a-b-down",
                        "a sends train entering a-b-down",
                        "b sends train out of a-b-down",
                        "a cancels a-b-down",
                        "b turns a-b-down normal",
                        "b turns a-b-down line-clear",
                        "b winds the Welwyn release for a-b-down"),
                of(
                        "tokenless-block",
                        "method: tokenless-block",
                        TWO_BOXES,
                        new Bounds(1, 2, 2, 0),
                        OPPOSING,
                        SINGLE_LINE_SIGNALS,
                        "a offers on a-b",
                        "b offers on a-b",
                        "a switches a-b to accept",
                        "b switches a-b to accept",
                        "a switches a-b to normal",
                        "b switches a-b to normal",
                        "a sends train arrived on a-b",
                        "b sends train arrived on a-b",
                        "a cancels a-b",
                        "b cancels a-b"),
                of(
                        "track-circuit-block",
                        "method: track-circuit-block",
                        TWO_BOXES,
                        new Bounds(1, 3, 2, 0),
                        FOLLOWING,
                        DOWN_SIGNALS),
                of(
                        "slot",
                        "method: track-circuit-block, single: true",
                        TWO_BOXES,
                        new Bounds(1, 2, 1, 0),
                        OPPOSING,
                        SINGLE_LINE_SIGNALS,
                        "a gives the slot for a-b",
                        "b gives the slot for a-b",
                        "a takes back the slot for a-b",
                        "b takes back the slot for a-b"),
                of(
                        "one-train-staff",
                        "method: one-train-working, staff: true",
                        BRANCH,
                        new Bounds(1, 2, 2, 0),
                        QUEUEING,
                        BRANCH_SIGNALS,
                        "a hands the a-end staff to 2A01",
                        "a hands the a-end staff to 2A02",
                        "a takes the a-end staff"),
                of(
                        "one-train-no-staff",
                        "method: one-train-working, staff: false",
                        BRANCH,
                        new Bounds(1, 2, 2, 0),
                        QUEUEING,
                        BRANCH_SIGNALS,
                        "a sends train arrived on a-end"),
                of(
                        "ertms-level-2",
                        "method: ertms-level-2",
                        TWO_BOXES,
                        new Bounds(1, 3, 2, 0),
                        FOLLOWING,
                        DOWN_SIGNALS),
                of(
                        "emergency",
                        "method: absolute-block",
                        TWO_BOXES,
                        new Bounds(1, 1, 2, 2),
                        Copies.plus(FOLLOWING, "b declares emergency-alarm on a-b-down"),
                        List.of(
                                "a routes a-down-home to a-down-starter",
                                "a routes a-down-starter to b-down-home",
                                "b routes b-down-home to b-down-starter"),
                        "a confirms trains-stopped of emergency-alarm on a-b-down",
                        "a asks to send 2A01 into a-b-down for examine",
                        "b permits 2A01 into a-b-down",
                        "a briefs 2A01 for a-b-down",
                        "a authorises 2A01 past a-down-starter",
                        "b reports 2A01 out of a-b-down",
                        "a ends emergency-alarm on a-b-down",
                        "b ends emergency-alarm on a-b-down",
                        "a offers 2A02 on a-b-down",
                        "b accepts a-b-down",
                        "b sends train out of a-b-down"),
                of(
                        "pilot",
                        "method: tokenless-block",
                        TWO_BOXES,
                        new Bounds(1, 1, 1, 3),
                        OPPOSING,
                        List.of(
                                "b routes b-down-home to b-down-starter",
                                "b routes b-up-starter to a-up-home",
                                "a routes a-up-home to a-up-starter"),
                        "a declares pilot-working on a-b saying the pilot",
                        "a agrees pilot-working on a-b",
                        "b agrees pilot-working on a-b",
                        "a ends pilot-working on a-b",
                        "b ends pilot-working on a-b",
                        "a asks to send 2A01 into a-b",
                        "b permits 2A01 into a-b",
                        "a briefs 2A01 for a-b",
                        "a authorises 2A01 past a-down-starter",
                        "a withdraws 2A01 from a-b",
                        "b reports 2A01 out of a-b",
                        "a switches a-b to accept",
                        "b offers on a-b"));
    }

    static Study of(
            String name,
            String method,
            String boxes,
            Bounds bounds,
            List<String> trains,
            List<String> signals,
            String... block) {
        String yaml = "{format: 1, lines: [{id: line, mph: 50, " + method + ", boxes: " + boxes + "}]}";
        return new Study(
                name,
                LayoutReader.read(new TextFile(name, yaml)),
                bounds,
                trains,
                Stream.concat(signals.stream(), Stream.of(block)).toList());
    }

    public Study withInFlight(int messages) {
        return new Study(
                name,
                layout,
                new Bounds(messages, bounds.movements(), bounds.clearances(), bounds.papers()),
                opening,
                commands,
                milestones);
    }

    Study reaching(String... positions) {
        return new Study(name, layout, bounds, opening, commands, List.of(positions));
    }
}
