package dev.lineclear.gateway.stream;

import dev.lineclear.gateway.view.Views.TrainView;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * What a client has asked to hear about. With no box and no section, that is everything.
 *
 * @param shown the sections asked for, and those at the boxes asked for
 * @param types of entry; with none, all are wanted
 */
record StreamFilter(
        Set<String> boxes, Set<String> sections, Set<String> shown, Set<OptionalMessage> news, Set<String> types) {
    static StreamFilter of(
            Layout layout, List<String> boxes, List<String> sections, Set<OptionalMessage> news, Set<String> types) {
        Stream<Section> atBoxes = boxes.stream()
                .flatMap(box -> layout.sectionsAt(layout.box(new BoxId(box)).id()).stream());
        Stream<Section> named = sections.stream().map(section -> layout.section(new SectionId(section)));
        return new StreamFilter(
                Set.copyOf(boxes),
                Set.copyOf(sections),
                Stream.concat(atBoxes, named)
                        .map(section -> section.id().text())
                        .collect(Collectors.toSet()),
                news,
                types);
    }

    boolean wants(OptionalMessage kind) {
        return news.contains(kind);
    }

    boolean isEverywhere() {
        return boxes.isEmpty() && sections.isEmpty();
    }

    boolean inBox(String box) {
        return isEverywhere() || boxes.contains(box);
    }

    boolean inSection(String section) {
        return isEverywhere() || shown.contains(section);
    }

    boolean ofType(String type) {
        return types.isEmpty() || types.contains(type);
    }

    boolean inEntry(JsonNode entry) {
        return wants(OptionalMessage.EVENT)
                && ofType(entry.path("type").asString())
                && (inBox(entry.path("box").asString())
                        || sections.contains(entry.path("section").asString("")));
    }

    List<TrainView> among(List<TrainView> trains) {
        if (!wants(OptionalMessage.TRAINS)) {
            return List.of();
        }
        return isEverywhere()
                ? trains
                : trains.stream()
                        .filter(train -> (train.box() != null && inBox(train.box()))
                                || (train.section() != null && inSection(train.section())))
                        .toList();
    }
}
