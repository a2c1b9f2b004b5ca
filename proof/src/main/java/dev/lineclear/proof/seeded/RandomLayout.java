package dev.lineclear.proof.seeded;

import java.util.ArrayList;
import java.util.List;

/** Small railways of random shape, in which any method of working may adjoin any other. */
final class RandomLayout {
    private enum Link {
        ABSOLUTE("absolute-block", false),
        TOKENLESS("tokenless-block", true),
        TOKENLESS_SEMAPHORE("tokenless-block, signals: semaphore", true),
        CIRCUITED("track-circuit-block", false),
        CIRCUITED_FOUR_ASPECT("track-circuit-block, signals: four-aspect", false),
        CIRCUITED_SINGLE("track-circuit-block, single: true", true),
        ERTMS("ertms-level-2", false),
        ERTMS_SINGLE("ertms-level-2, single: true", true),
        BRANCH("one-train-working, staff: false", true),
        STAFF_BRANCH("one-train-working, staff: true", true);

        private final String method;
        private final boolean single;

        Link(String method, boolean single) {
            this.method = method;
            this.single = single;
        }
    }

    private static final List<Link> BETWEEN_BOXES = List.of(
            Link.ABSOLUTE,
            Link.ABSOLUTE,
            Link.TOKENLESS,
            Link.TOKENLESS,
            Link.TOKENLESS_SEMAPHORE,
            Link.CIRCUITED,
            Link.CIRCUITED,
            Link.CIRCUITED_FOUR_ASPECT,
            Link.CIRCUITED_SINGLE,
            Link.ERTMS,
            Link.ERTMS,
            Link.ERTMS_SINGLE);

    private RandomLayout() {}

    static String yaml(SeededRandom random) {
        if (random.oneIn(8)) {
            return random.any(DrawnLayouts.ALL);
        }
        List<Link> links = new ArrayList<>(List.of(random.any(BETWEEN_BOXES)));
        if (random.oneIn(2)) {
            links.add(random.oneIn(2) ? links.get(0) : random.any(BETWEEN_BOXES));
        }
        boolean branch = random.oneIn(4);
        if (branch) {
            links.add(random.anyOf(Link.BRANCH, Link.STAFF_BRANCH, Link.STAFF_BRANCH));
        }
        StringBuilder yaml = new StringBuilder(
                "format: 1\nlines:\n  - id: line\n    method: absolute-block\n    mph: 40\n    boxes:\n");
        List<String> instructions = new ArrayList<>();
        int chains = 80;
        for (int index = 0; index <= links.size(); index++) {
            char box = (char) ('a' + index);
            yaml.append("      - {id: %s, at: %dm%dch, tiploc: %SBOX".formatted(box, chains / 80, chains % 80, box));
            if (index == links.size() && branch) {
                yaml.append(", terminus: true, worked-by: ").append((char) (box - 1));
            } else {
                yaml.append(station(random, index > 0 && !links.get(index - 1).single));
            }
            if (index < links.size()) {
                Link link = links.get(index);
                yaml.append(", onward: {method: %s, mph: 40%s}"
                        .formatted(link.method, random.oneIn(5) ? ", tunnel: true" : ""));
                String section = box + "-" + (char) (box + 1);
                if (link.single && random.oneIn(2)) {
                    instructions.add("{section: " + section + ", allows: [modified-working]}");
                } else if (link == Link.ABSOLUTE && random.oneIn(2)) {
                    instructions.add(
                            "{section: " + random.anyOf(section + "-down", (char) (box + 1) + "-" + box + "-up")
                                    + ", allows: [restricted-acceptance]}");
                }
            }
            yaml.append("}\n");
            // On the longer ones, a double line that is track-circuited has signals between the boxes.
            chains += random.oneIn(4) ? 170 + random.below(60) : 115 + random.below(20);
        }
        return yaml + (instructions.isEmpty() ? "" : "instructions: " + instructions + "\n");
    }

    private static String station(SeededRandom random, boolean onDoubleLine) {
        return random.anyOf(
                        "",
                        ", turn-back: [down]",
                        ", turn-back: [up]",
                        ", turn-back: [down, up]",
                        ", turn-back: [down, up]")
                + random.anyOf(
                        "",
                        ", platforms: [permissive-platform]",
                        ", platforms: [permissive-platform]",
                        ", platforms: [permissive-platform]",
                        ", platforms: [permissive-platform]",
                        ", platforms: [attaching-platform]",
                        ", platforms: [goods-line]",
                        ", platforms: [permissive-line]")
                + (onDoubleLine && random.oneIn(6) ? ", sidings: [down]" : "");
    }
}
