package dev.lineclear.launcher.internal.railos;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a RailOS railway from a drawing, with one character for each cell of 100 m.
 *
 * <pre>
 * - | r 7 L J   plain track and corners        &lt; &gt;  signals, and ( ) ground signals
 * y z           points that turn down          u n  points that turn up; y and u have their toes on the left
 * [ ]           buffers                        { }  continuations
 * + #           a crossing and a bridge        « »  the two ends of a gap
 * A to H        track at a place
 * </pre>
 */
public final class Sketch {
    private static final String CELLS = "-|r7LJ<>()yzun[]{}+#«»";
    private static final List<Integer> TAGS =
            List.of(1, 2, 3, 4, 5, 6, 69, 68, 69, 68, 9, 10, 7, 8, 60, 61, 80, 81, 15, 48, 88, 89);

    /** A single line with a loop at B, and a terminus at C where a locomotive can run round. */
    public static final String BRANCH = """
            {->-A->-y<BB>z-<-»
                    L<BB>J
            «->y<CC>z(D]
               L<EE)J
            """;

    public static final String BRANCH_TRAINS = timetable(
            "* Down",
            "2A01;Down;40;80;200;60;1000,07:00;Snt;0-0 1-0,07:02;07:02;A,07:05;07:06;B,07:10;C,07:11;rsp;5A01;75-0,07:12;Fns;0A01",
            "5A01;Coaches,07:11;Sfs;2A01,07:26;Fjo;0A01",
            "0A01;Engine,07:12;Sns;2A01,07:13;C,07:14;D,07:15;cdt,07:16;D,07:17;pas;E,07:19;B,07:20;cdt,07:21;B,07:24;C,07:26;jbo;5A01,07:27;cdt,07:28;Fns;2A02",
            "2A02;Up,07:28;Sns;0A01,07:35;C,07:39;07:40;B,07:43;pas;A,07:45;Fer;0-0");

    private final List<String> fields = new ArrayList<>();

    private Sketch() {}

    public static String timetable(String... services) {
        return "A title\0" + "06:00 START\0" + String.join("\0", services) + "\0";
    }

    /** Each row that is named in {@code rightwards} has a preferred direction along its plain track. */
    public static String railway(String drawing, Integer... rightwards) {
        List<int[]> cells = new ArrayList<>();
        List<String> rows = drawing.lines().toList();
        for (int v = 0; v < rows.size(); v++) {
            for (int h = 0; h < rows.get(v).length(); h++) {
                if (rows.get(v).charAt(h) != ' ') {
                    cells.add(new int[] {rows.get(v).charAt(h), h, v});
                }
            }
        }
        Sketch file = new Sketch().add("v2.20.0\0", 0, 0, cells.size(), "**Active elements**\0");
        IntStream.range(0, cells.size()).forEach(index -> file.element(index, cells));
        file.add(1, "**Inactive elements**\0", 0, 144, 1, 0, "\0", "******\0");
        file.add(1, 16, 16, "A label\0", "Arial\0", 10, 0, 1, 0);
        List<Integer> preferred = IntStream.range(0, cells.size())
                .filter(index ->
                        List.of(rightwards).contains(cells.get(index)[2]) && "-<>".indexOf(cells.get(index)[0]) >= 0)
                .boxed()
                .toList();
        file.add(preferred.size());
        preferred.forEach(index -> file.add(0, index, 4, 0, 6, 1, 0, 0, 0, 0, 0, "******\0"));
        return String.join("\r\n", file.fields) + "\r\n";
    }

    private void element(int index, List<int[]> cells) {
        char cell = (char) cells.get(index)[0];
        boolean named = CELLS.indexOf(cell) < 0;
        add(index, named ? 1 : TAGS.get(CELLS.indexOf(cell)), cells.get(index)[1], cells.get(index)[2]);
        if ("«»".indexOf(cell) >= 0) {
            add(
                    0,
                    IntStream.range(0, cells.size())
                            .filter(other -> cells.get(other)[0] == (cell == '«' ? '»' : '«'))
                            .findFirst()
                            .orElse(-1));
        } else if ("<>()".indexOf(cell) >= 0) {
            add(0, 0);
        } else if ("yzun".indexOf(cell) >= 0) {
            add(0);
        }
        boolean two = "yzun+#".indexOf(cell) >= 0;
        add(100, two ? 120 : -1, 80, two ? 40 : -1, "\0", (named ? String.valueOf(cell) : "") + "\0");
        add(("()".indexOf(cell) >= 0 ? "G" : "<>".indexOf(cell) >= 0 ? "3" : "*") + "*****\0");
    }

    private Sketch add(Object... values) {
        Stream.of(values).map(String::valueOf).forEach(fields::add);
        return this;
    }
}
