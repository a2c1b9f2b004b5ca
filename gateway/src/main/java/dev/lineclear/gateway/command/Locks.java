package dev.lineclear.gateway.command;

import dev.lineclear.gateway.internal.view.Lock;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Refusal;
import dev.lineclear.runtime.json.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Finds what holds a lock: the things that a refusal names, other than those that the command asked to work. */
final class Locks {
    private static final Pattern WORD =
            Pattern.compile("(?:\\b(an?|the|no) )?\\b([0-9][A-Z][0-9]{2}|[a-z0-9](?:[a-z0-9:#-]*[a-z0-9])?)\\b");
    private static final Pattern ROUTE = Pattern.compile("the route from ([a-z0-9-]+) to ([a-z0-9-]+)");
    private static final Pattern HEADCODE = Pattern.compile("[0-9][A-Z][0-9]{2}");
    private static final Pattern PLAIN_WORD = Pattern.compile("[a-z]+");

    private final Map<String, String> kinds = new HashMap<>();

    Locks(Layout layout) {
        for (Box box : layout.boxes()) {
            layout.circuitsAt(box.id())
                    .forEach(circuit -> kinds.put(circuit.id().text(), "track-circuit"));
            layout.pointsAt(box.id()).forEach(points -> kinds.put(points.id().text(), "points"));
        }
        layout.sections().forEach(section -> kinds.put(section.id().text(), "section"));
        layout.routes().forEach(route -> kinds.put(route.id().text(), "route"));
        layout.signals().forEach(signal -> kinds.put(signal.id().text(), "signal"));
    }

    List<Lock> holding(Command command, Refusal refusal) {
        JsonNode given = Json.MAPPER.valueToTree(command);
        // A collar holds the very thing that was asked for.
        Set<String> asked = refusal.rule() == null
                ? Set.of()
                : Stream.of("signal", "points", "from", "train")
                        .map(field -> given.path(field).asString(""))
                        .collect(Collectors.toSet());
        Stream<Lock> routes = ROUTE.matcher(refusal.detail())
                .results()
                .map(route -> route.group(1) + ":" + route.group(2))
                .filter(kinds::containsKey)
                .map(id -> new Lock("route", id));
        Stream<Lock> named = WORD.matcher(ROUTE.matcher(refusal.detail()).replaceAll("$1"))
                .results()
                // An id may be an ordinary word, such as "line", but it never follows an article.
                .filter(word -> word.group(1) == null
                        || !PLAIN_WORD.matcher(word.group(2)).matches())
                .map(word -> word.group(2))
                .filter(id -> !asked.contains(id))
                .flatMap(id -> Stream.ofNullable(HEADCODE.matcher(id).matches() ? "train" : kinds.get(id))
                        .map(kind -> new Lock(kind, id)));
        return Stream.concat(routes, named).distinct().toList();
    }
}
