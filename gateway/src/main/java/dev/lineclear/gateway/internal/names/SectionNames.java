package dev.lineclear.gateway.internal.names;

import dev.lineclear.gateway.view.Views.Line;
import dev.lineclear.gateway.view.Views.Row;
import dev.lineclear.model.Direction;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Names each section for the stations at its ends. Several in a row are numbered in the order that a train meets them. */
final class SectionNames {
    private SectionNames() {}

    static Map<SectionId, String> of(Layout layout, List<Line> lines) {
        Map<String, List<Section>> alike = new HashMap<>();
        for (Line line : lines) {
            List<Row> rows = line.rows();
            for (int index = 1; index < rows.size() - 1; index++) {
                for (String id : rows.get(index).sections()) {
                    Section section = layout.section(new SectionId(id));
                    alike.computeIfAbsent(
                                    between(section, rows.get(index - 1), rows.get(index + 1)),
                                    name -> new ArrayList<>())
                            .add(section);
                }
            }
        }
        Map<SectionId, String> names = new HashMap<>();
        alike.forEach((name, sections) -> {
            // Of sections in a row, only one leads to another box.
            Map<String, List<Section>> byLine =
                    sections.stream().collect(Collectors.groupingBy(section -> lineOf(layout, section)));
            if (byLine.size() > 1 && !byLine.containsKey("")) {
                byLine.forEach((line, along) -> number(name + " (" + line + ")", along, names));
            } else if (sections.size() > 1 && sections.stream().allMatch(Section::joinsTwoBoxes)) {
                sideBySide(layout, name, sections, names);
            } else {
                number(name, sections, names);
            }
        });
        return names;
    }

    /** As a timetable books it, such as FL.  */
    private static String lineOf(Layout layout, Section section) {
        return layout.lineAt(section.tracks().get(section.tracks().size() - 1)).orElse("");
    }

    /** One whose far end has no name goes by the station that it leaves. */
    private static String branch(Row upEnd, Row downEnd) {
        boolean up = upEnd.box() == null;
        Row far = up ? upEnd : downEnd;
        return far.box() == null && far.tiploc() == null
                ? "the " + (up ? "Up" : "Down") + " branch from " + (up ? downEnd : upEnd).name()
                : "the " + far.name() + " branch";
    }

    private static String between(Section section, Row upEnd, Row downEnd) {
        if (section.method().isOutAndBack()) {
            return branch(upEnd, downEnd);
        } else if (section.passages().size() > 1) {
            return "the single line between " + upEnd.name() + " and " + downEnd.name();
        }
        return section.first().direction() == Direction.DOWN
                ? "the Down line from " + upEnd.name() + " to " + downEnd.name()
                : "the Up line from " + downEnd.name() + " to " + upEnd.name();
    }

    private static void sideBySide(Layout layout, String name, List<Section> alike, Map<SectionId, String> names) {
        for (int index = 0; index < alike.size(); index++) {
            Section section = alike.get(index);
            String which = layout.nameOf(section.first().home())
                    .map(plate -> "to signal " + plate)
                    .orElse("line " + (index + 1));
            names.put(section.id(), name + " (" + which + ")");
        }
    }

    /** They are listed from the Up end. */
    private static void number(String name, List<Section> alike, Map<SectionId, String> names) {
        for (int index = 0; index < alike.size(); index++) {
            Section section = alike.get(index);
            int number = section.passages().size() == 1 && section.first().direction() == Direction.UP
                    ? alike.size() - index
                    : index + 1;
            names.put(section.id(), alike.size() == 1 ? name : "section " + number + " of " + name);
        }
    }
}
