package dev.lineclear.simulator.signaller;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoxScheduleTest {
    @ParameterizedTest
    @CsvSource({"3, 1", "16, 1", "20, 2", "80, 9"})
    void noBoxGoesLongWithoutALookHoweverTheOthersChange(int boxes, int mostSeconds, @TempDir Path folder)
            throws IOException {
        Path file = Files.writeString(
                folder.resolve("line.yaml"),
                IntStream.range(0, boxes)
                        .mapToObj(number ->
                                "      - {id: b%d, name: B%d, at: %dm00ch}\n".formatted(number, number, 2 * number + 1))
                        .collect(Collectors.joining(
                                "",
                                "format: 1\nname: Line\nlines:\n  - id: main\n    method: absolute-block\n    mph: 60\n    boxes:\n",
                                "")));
        Layout layout = LayoutFiles.load(file.toString());
        BoxSchedule schedule = new BoxSchedule(layout);
        Random random = new Random(boxes);
        Map<BoxId, Integer> looked = new HashMap<>();
        layout.boxes().forEach(box -> looked.put(box.id(), 0));
        for (int second = 1; second < 500; second++) {
            int now = second;
            schedule.secondPassed();
            schedule.noteChange(new BoxId("b" + random.nextInt(boxes)));
            schedule.takeChanged().forEach(box -> looked.put(box, now));
            assertThat(looked.values()).allMatch(last -> now - last < mostSeconds);
        }
    }
}
