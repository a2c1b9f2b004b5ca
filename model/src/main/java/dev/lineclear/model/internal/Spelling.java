package dev.lineclear.model.internal;

import java.util.Collection;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Finds what a person may have meant by a word that was mistyped. */
public final class Spelling {
    private static final int LETTERS_FOR_TWO_SLIPS = 8;
    private static final int LEAST_LETTERS = 3;

    private Spelling() {}

    /** The choice that is the fewest slips away, if one is near enough and no other is as near. */
    public static Optional<String> meant(String typed, Collection<?> choices) {
        int fewest = typed.length() < LEAST_LETTERS ? 0 : typed.length() < LETTERS_FOR_TWO_SLIPS ? 1 : 2;
        Set<String> nearest = new HashSet<>();
        for (Object each : choices) {
            String choice = each.toString();
            int slips = Math.abs(choice.length() - typed.length()) > fewest ? fewest + 1 : slips(typed, choice);
            if (slips < fewest) {
                fewest = slips;
                nearest.clear();
            }
            if (slips == fewest) {
                nearest.add(choice);
            }
        }
        return nearest.size() == 1 ? nearest.stream().findFirst() : Optional.empty();
    }

    /** A slip adds, drops or changes a letter, or swaps two that are side by side. */
    public static int slips(String one, String other) {
        int[][] slips = new int[one.length() + 1][other.length() + 1];
        for (int i = 0; i <= one.length(); i++) {
            for (int j = 0; j <= other.length(); j++) {
                if (i == 0 || j == 0) {
                    slips[i][j] = i + j;
                    continue;
                }
                int changed = slips[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
                slips[i][j] = Math.min(changed, Math.min(slips[i - 1][j], slips[i][j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && one.charAt(i - 1) == other.charAt(j - 2)
                        && one.charAt(i - 2) == other.charAt(j - 1)) {
                    slips[i][j] = Math.min(slips[i][j], slips[i - 2][j - 2] + 1);
                }
            }
        }
        return slips[one.length()][other.length()];
    }
}
