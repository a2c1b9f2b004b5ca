package dev.lineclear.launcher.internal.railos;

import dev.lineclear.launcher.internal.importing.LeftOut;
import dev.lineclear.model.BadInput;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.Speed;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a {@code .rly} file, which has one field on each line. */
final class RailwayFile {
    private static final int MAX_ELEMENTS = 50_000;
    private static final int MAX_RECORDS = 200_000;
    private static final int MAX_CELL = 20_000;
    private static final int MAX_METRES = 100_000;
    private static final int USUAL_METRES = 100;
    static final int LEAST_KPH = 10;
    private static final int MOST_KPH = 400;
    private static final int ERASED = 0;
    private static final int LEVEL_CROSSING = 144;
    private static final int CONCOURSE = 96;
    private static final int LAST_PARAPET = 124;
    private static final Pattern NUMBER = Pattern.compile("-?[0-9]{1,10}");

    /** A preferred direction: over an element from one of its slots to another. */
    record Preference(Element element, int entry, int exit) {}

    final Map<Cell, Element> elements = new LinkedHashMap<>();
    final List<Preference> preferences = new ArrayList<>();

    private final Map<Integer, Element> byIndex = new HashMap<>();
    private final RailOsText file;
    private final LeftOut leftOut;
    private final boolean hasNuls;
    private int offset;
    private int line;

    RailwayFile(RailOsText file, LeftOut leftOut) {
        this.file = file;
        this.leftOut = leftOut;
        hasNuls = file.text().indexOf('\0') >= 0;
        if (!file.text().contains("**Active elements**")) {
            throw new BadInput(file.name()
                    + ": this is not a RailOS railway, which has \"**Active elements**\" on its fifth line");
        }
        text();
        skip(2);
        int count = count("elements of track", MAX_ELEMENTS);
        boolean hasPictures = text().endsWith("1");
        IntStream.range(0, count).forEach(this::element);
        count = count("platforms and other elements", MAX_RECORDS);
        text();
        IntStream.range(0, count).forEach(index -> scenery());
        IntStream.range(0, count("labels", MAX_RECORDS)).forEach(index -> label());
        IntStream.range(0, count("preferred directions", MAX_RECORDS)).forEach(index -> preference());
        for (int left = hasPictures ? count("pictures", MAX_RECORDS) : 0; left > 0; left--) {
            leftOut.add("pictures", text());
            skip(2);
        }
        if (elements.isEmpty()) {
            throw new BadInput(file.name() + ": the railway has no track");
        }
    }

    static int mph(double kph) {
        return (int) Math.max(1, Math.min(Speed.MAX_MPH, Math.round(kph * 1000 / Mileage.METRES_PER_MILE)));
    }

    /** The name of the location in a cell, or an empty one. */
    String nameAt(Cell cell) {
        Element element = elements.get(cell);
        return element == null || element.is(Shape.Kind.CONTINUATION) ? "" : element.name();
    }

    /** The gap that a gap leads to, if each names the other. */
    Optional<Element> partnerOf(Element gap) {
        return Optional.ofNullable(byIndex.get(gap.partner()))
                .filter(other -> other.partner() == gap.index() && !other.equals(gap));
    }

    private void element(int index) {
        number();
        int tag = number();
        Shape shape = Shape.of(tag).orElse(null);
        if (shape == null && tag != ERASED) {
            throw mistake(tag + " is not a kind of track that RailOS has");
        }
        Cell cell = shape == null ? new Cell(number(), number()) : new Cell(coordinate(), coordinate());
        int partner = -1;
        switch (shape == null ? Shape.Kind.PLAIN : shape.kind()) {
            case GAP -> {
                number();
                partner = number();
            }
            case POINTS -> skip(1);
            case SIGNAL -> skip(2);
            case PLAIN, CROSSING, BRIDGE, BUFFERS, CONTINUATION -> {}
        }
        List<Integer> metres = List.of(metres(), metres());
        List<Integer> mph = List.of(speed(), speed());
        text();
        String name = text().strip();
        char aspects = marker().charAt(0);
        if (shape != null && elements.containsKey(cell)) {
            leftOut.add("elements in a cell that already has track", cell.toString());
        } else if (shape != null) {
            Element element = new Element(index, shape, cell, metres, mph, name, partner, aspects);
            elements.put(cell, element);
            byIndex.put(index, element);
        }
    }

    private int coordinate() {
        int value = number();
        if (value < -MAX_CELL || value > MAX_CELL) {
            throw mistake("track may be up to " + MAX_CELL + " cells from the origin, and this is at " + value);
        }
        return value;
    }

    private int metres() {
        int metres = number();
        if (metres > MAX_METRES) {
            throw mistake("an element may be up to " + MAX_METRES + " m long, and this is " + metres);
        }
        return metres < 0 ? USUAL_METRES : Math.max(2, metres);
    }

    private int speed() {
        return mph(Math.max(LEAST_KPH, Math.min(MOST_KPH, number())));
    }

    /** Track under a platform or a named location carries the name itself, so those need not be kept. */
    private void scenery() {
        number();
        int tag = number();
        Cell cell = new Cell(number(), number());
        text();
        marker();
        if (tag == LEVEL_CROSSING) {
            leftOut.add("level crossings", cell.toString());
        } else if (tag >= CONCOURSE && tag <= LAST_PARAPET) {
            leftOut.add("concourses and parapets in the drawing", "");
        }
    }

    private void label() {
        skip(2);
        leftOut.add("text in the drawing", text());
        text();
        skip(4);
    }

    private void preference() {
        number();
        Element element = byIndex.get(number());
        int entry = slot(element);
        int exit = slot(element);
        skip(5);
        marker();
        if (element != null && entry != exit && Math.min(entry, exit) >= 0) {
            preferences.add(new Preference(element, entry, exit));
        } else {
            leftOut.add("preferred directions that are on no track", "");
        }
    }

    /** It goes by the link, since a signal's slots are in another order here. It is -1 if the element has no such link. */
    private int slot(@Nullable Element element) {
        int link = number();
        number();
        return element == null || link < 1 || link > 9
                ? -1
                : element.shape().links().indexOf('0' + link);
    }

    private String marker() {
        String marker = text();
        if (!marker.endsWith("***")) {
            throw mistake("expected the asterisks that end a record, not " + BadInput.quote(marker));
        }
        return marker;
    }

    private int count(String what, int most) {
        int count = number();
        if (count < 0 || count > most) {
            throw mistake("a railway may have up to " + most + " " + what + ", and this says " + count);
        }
        return count;
    }

    private void skip(int numbers) {
        for (int left = numbers; left > 0; left--) {
            number();
        }
    }

    private int number() {
        String text = upTo('\n').strip();
        if (!NUMBER.matcher(text).matches()) {
            throw mistake("expected a whole number, not " + BadInput.quote(text));
        }
        return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, Long.parseLong(text)));
    }

    /** It ends at a NUL, and may have line ends in it. An editor may have dropped the NULs. */
    private String text() {
        if (!hasNuls) {
            return upTo('\n').strip();
        }
        String text = upTo('\0');
        int end = file.text().indexOf('\n', offset);
        offset = end < 0 ? file.text().length() : end + 1;
        line += (int) text.chars().filter(each -> each == '\n').count();
        return text;
    }

    private String upTo(char ending) {
        line++;
        if (offset >= file.text().length()) {
            throw mistake("the file ends too soon, so it may have been cut short");
        }
        int found = file.text().indexOf(ending, offset);
        int end = found < 0 ? file.text().length() : found;
        String field = file.text().substring(offset, end);
        offset = end + 1;
        return field;
    }

    private BadInput mistake(String cause) {
        return new BadInput(file.name() + ":" + line + ": " + cause);
    }
}
