package dev.lineclear.launcher.internal.importing;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutMistakes;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Another simulator's railway, as the texts of a layout and its timetable.
 *
 * @param csv absent if it came with no timetable
 * @param leftOut what the original has that these do not
 * @param added what these need that the original does not have
 */
public record Imported(
        String yaml,
        Layout layout,
        @Nullable String csv,
        int routes,
        int trains,
        List<String> leftOut,
        List<String> added) {
    /** Runs a conversion, and puts the file's name on whatever it refuses. */
    public static <T> T from(String file, Supplier<T> conversion) {
        try {
            return conversion.get();
        } catch (LayoutMistakes e) {
            throw new BadInput(
                    file + ": its track cannot be worked safely here: "
                            + e.mistakes().get(0).cause(),
                    e);
        } catch (BadInput e) {
            throw new BadInput(file + ": " + e.reason(), e);
        }
    }
}
