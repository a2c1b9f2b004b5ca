package dev.lineclear.proof.seeded;

import java.util.List;
import java.util.SplittableRandom;

/** Small railways of random shape, in which any method of working may adjoin any other. */
final class RandomLayout {
    private static final List<String> LINKS = List.of(
            "method: absolute-block",
            "method: tokenless-block",
            "method: tokenless-block, signals: semaphore",
            "method: track-circuit-block",
            "method: track-circuit-block, signals: four-aspect",
            "method: track-circuit-block, single: true",
            "method: ertms-level-2",
            "method: ertms-level-2, single: true");

    private RandomLayout() {}

    static String yaml(SplittableRandom random) {
        int boxes = 2 + random.nextInt(2);
        StringBuilder yaml = new StringBuilder(
                "format: 1\nlines:\n  - id: line\n    method: absolute-block\n    mph: 50\n    boxes:\n");
        int chains = 80;
        String branch = random.nextInt(3) == 0 ? "method: one-train-working, staff: " + random.nextBoolean() : null;
        for (int i = 0; i < boxes; i++) {
            String onward = i < boxes - 1 ? LINKS.get(random.nextInt(LINKS.size())) : branch;
            yaml.append("      - {id: ")
                    .append((char) ('a' + i))
                    .append(", at: ")
                    .append(mileage(chains))
                    .append(List.of("", "", ", turn-back: [down]", ", turn-back: [up]")
                            .get(random.nextInt(4)))
                    .append(onward == null ? "" : ", onward: {" + onward + ", mph: 50}")
                    .append("}\n");
            chains += 170 + random.nextInt(100);
        }
        if (branch != null) {
            yaml.append("      - {id: end, at: ")
                    .append(mileage(chains))
                    .append(", terminus: true, worked-by: ")
                    .append((char) ('a' + boxes - 1))
                    .append("}\n");
        }
        return yaml.toString();
    }

    private static String mileage(int chains) {
        return chains / 80 + "m" + chains % 80 + "ch";
    }
}
