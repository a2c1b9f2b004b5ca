package dev.lineclear.proof.search;

import dev.lineclear.model.Copies;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The studies of trains that move on a signaller's word. Each has milestones that only its own movement can reach. */
final class SpokenMovements {
    /** The first train is wholly in the absolute block section, and the route behind it is free. */
    private static final List<String> ONE_IN_SECTION = departing(
            List.of(
                    "place 2A01 at a-down-starter",
                    "a offers 2A01 on a-b-down",
                    "b accepts a-b-down",
                    "a routes a-down-starter to b-down-home",
                    "a sends train entering a-b-down"),
            "2A01");

    private SpokenMovements() {}

    static List<Study> studies() {
        return List.of(assistance());
    }

    /** The opening goes on until a train is off the track of the box that sends it. */
    private static List<String> departing(List<String> opening, String train) {
        return Stream.of(opening, Collections.nCopies(4, train + " moves"), List.of("time passes"))
                .flatMap(List::stream)
                .toList();
    }

    /** The first train may fail at any moment, and the second is sent in to push it out. */
    private static Study assistance() {
        return Study.of(
                        "assistance",
                        "method: absolute-block",
                        Study.TWO_BOXES,
                        new Bounds(1, 1, 1, 5),
                        Copies.plus(ONE_IN_SECTION, "place 2A02 at a-down-starter"),
                        List.of("b routes b-down-home to b-down-starter"),
                        "train 2A01 fails",
                        "b tells 2A01 to stay",
                        "a asks to send 2A02 into a-b-down for assist and take it down",
                        "b permits 2A02 into a-b-down",
                        "a briefs 2A02 for a-b-down",
                        "a authorises 2A02 past a-down-starter",
                        "a tells 2A02 to couple",
                        "b tells 2A01 to proceed")
                .reaching("the trains are coupled while 2A01 faces down on b-down-platform");
    }
}
