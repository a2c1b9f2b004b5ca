package dev.lineclear.model.layout.file;

import dev.lineclear.model.Copies;
import dev.lineclear.model.Direction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A line of the short form, as it was read.
 *
 * @param posts in the order that a Down train meets them
 * @param whole whether all of it could be read, and so it can be laid
 */
record LineOfRoute(List<Milepost> posts, List<Halt> places, boolean whole) {
    Stream<Station> stations() {
        return posts.stream().flatMap(post -> Stream.ofNullable(post.station()));
    }

    /** Joins each line that ends at a joint to the one that begins there, with a change of mileage. */
    static List<LineOfRoute> joinedEndToEnd(List<LineOfRoute> lines) {
        Map<Map<Direction, String>, LineOfRoute> beginning = new HashMap<>();
        Set<Map<Direction, String>> ending = new HashSet<>();
        for (LineOfRoute line : lines) {
            line.joints(0).ifPresent(joints -> beginning.putIfAbsent(joints, line));
            line.joints(line.posts.size() - 1).ifPresent(ending::add);
        }
        List<LineOfRoute> joined = new ArrayList<>();
        for (LineOfRoute line : lines) {
            if (line.joints(0).filter(ending::contains).isEmpty()) {
                LineOfRoute longer = line;
                for (Optional<LineOfRoute> next = longer.takeNext(beginning);
                        next.isPresent();
                        next = longer.takeNext(beginning)) {
                    longer = longer.followedBy(next.get());
                }
                joined.add(longer);
            }
        }
        // Lines that make a circle have no first, and are left as they are.
        lines.stream()
                .filter(line -> line.joints(0)
                        .filter(joints -> ending.contains(joints) && beginning.containsKey(joints))
                        .isPresent())
                .forEach(joined::add);
        return joined;
    }

    private Optional<Map<Direction, String>> joints(int index) {
        return whole
                ? Optional.ofNullable(posts.get(index).station())
                        .filter(Station::isJoin)
                        .map(Station::joints)
                : Optional.empty();
    }

    private Optional<LineOfRoute> takeNext(Map<Map<Direction, String>, LineOfRoute> beginning) {
        return joints(posts.size() - 1).map(beginning::remove);
    }

    private LineOfRoute followedBy(LineOfRoute next) {
        Milepost end = posts.get(posts.size() - 1);
        Milepost start = next.posts.get(0);
        List<Milepost> all = new ArrayList<>(posts.subList(0, posts.size() - 1));
        all.add(new Milepost(start.line(), end.at(), start.leaving(), null, start.onward(), end.source()));
        all.addAll(next.posts.subList(1, next.posts.size()));
        List<Halt> halts = new ArrayList<>(Copies.joined(places, next.places));
        Stream.of(end, start).flatMap(post -> Halt.at(post).stream()).limit(1).forEach(halts::add);
        return new LineOfRoute(all, halts, true);
    }
}
