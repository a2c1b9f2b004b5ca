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
        return List.of(callOn(), setBack(), assistance(), lentStaff());
    }

    /** The opening goes on until a train is off the track of the box that sends it. */
    private static List<String> departing(List<String> opening, String train) {
        return Stream.of(opening, Collections.nCopies(4, train + " moves"), List.of("time passes"))
                .flatMap(List::stream)
                .toList();
    }

    /** A second train joins the first in a platform that has a signal at each end. */
    private static Study callOn() {
        return Study.of(
                        "call-on",
                        "method: track-circuit-block",
                        "[{id: a, at: 1m0ch}, {id: b, at: 3m0ch, turn-back: [down], platforms: [permissive-platform]}]",
                        new Bounds(1, 1, 1, 3),
                        departing(
                                List.of(
                                        "place 2A01 at b-down-starter",
                                        "place 2A02 at a-down-starter",
                                        "b gives the slot for a-b-down",
                                        "a routes a-down-starter to b-down-home"),
                                "2A02"),
                        List.of(
                                "b routes b-down-home to b-down-starter",
                                "b replaces b-down-home",
                                "b routes b-down-starter to b-down-exit",
                                "b routes b-down-turnback to a-up-home"),
                        "b calls 2A02 on past b-down-home for sharing with room",
                        "b authorises 2A02 past b-down-home",
                        "b tells 2A02 to stay",
                        "b tells 2A02 to proceed")
                .reaching(
                        "2A01 faces down on b-down-platform while 2A02 faces down on b-down-platform",
                        "2A01 faces down on b-down-exit while 2A02 faces down on b-down-platform",
                        "2A01 faces down on b-down-platform while 2A02 faces up on b-up-advance");
    }

    /** An alarm stops the first train in the section, and it is set back to a platform that the second may be taking. */
    private static Study setBack() {
        return Study.of(
                        "set-back",
                        "method: absolute-block",
                        Study.TWO_BOXES,
                        new Bounds(1, 1, 1, 3),
                        Copies.joined(
                                ONE_IN_SECTION,
                                List.of("place 2A02 at a-down-home", "b declares emergency-alarm on a-b-down")),
                        List.of("a routes a-down-home to a-down-starter", "a replaces a-down-home"),
                        "a authorises 2A02 past a-down-home",
                        "a tells 2A01 to stay",
                        "a sets 2A01 back behind a-down-starter",
                        "a sets 2A02 back behind a-down-home")
                .reaching("2A01 faces down on a-down-platform", "2A02 faces up on a-down-overlap");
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

    /** The first train is never handed the staff, so it gets on to the branch only with a pilot. */
    private static Study lentStaff() {
        return Study.of(
                        "lent-staff",
                        "method: one-train-working, staff: true",
                        Study.BRANCH,
                        new Bounds(1, 1, 1, 3),
                        List.of("place 2A01 at a-down-starter", "place 2A02 at a-down-home"),
                        List.of(
                                "a routes a-down-home to a-down-starter",
                                "a routes a-down-starter to end-down-platform",
                                "a routes a-up-home to a-up-starter"),
                        "a lends the a-end staff to the track gang",
                        "a hands the a-end staff to 2A02",
                        "a takes the a-end staff",
                        "a declares pilot-working on a-end saying the pilot",
                        "a agrees pilot-working on a-end",
                        "a ends pilot-working on a-end",
                        "a asks to send 2A01 into a-end",
                        "a briefs 2A01 for a-end",
                        "a authorises 2A01 past a-down-starter",
                        "a reports 2A01 out of a-end")
                .reaching("the a-end staff is lent", "2A01 faces down on end-down-platform");
    }
}
