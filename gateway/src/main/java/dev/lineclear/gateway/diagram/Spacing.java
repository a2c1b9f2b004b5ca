package dev.lineclear.gateway.diagram;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Direction;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How far across the diagram each joint is. Every track is given room for its own labels, so that none can overlap another. */
final class Spacing {
    static final int SLANT = 44;
    static final int PLATE = 30;
    static final int PLATFORM_PLATE = 34;
    static final int MARGIN = 16;
    static final int BERTH = 58;
    private static final int PLAIN = 28;
    private static final int BOLD_LETTER = 9;

    private record Gap(String from, String to, int width) {}

    private final Map<String, String> alignedWith = new HashMap<>();
    private final Map<String, Integer> across = new HashMap<>();

    /** {@code berths} are the tracks that show a headcode. */
    Spacing(Area area, Captions captions, Set<TrackId> berths) {
        Map<Track.Stretch, Track> first = new HashMap<>();
        for (Track track : area.tracks) {
            Track beside = track.stretch() == null ? track : first.computeIfAbsent(track.stretch(), stretch -> track);
            align(
                    track,
                    track.crosses() != null && area.tracks.contains(area.graph.track(track.crosses()))
                            ? area.graph.track(track.crosses())
                            : beside);
        }
        solve(area.tracks.stream()
                .map(track -> new Gap(
                        column(track.upEnd()),
                        column(track.downEnd()),
                        width(area, captions, track, berths.contains(track.id()))))
                .toList());
    }

    int of(String joint) {
        return MARGIN + requireNonNull(across.get(column(joint)));
    }

    int width() {
        return across.values().stream().reduce(0, Math::max) + 2 * MARGIN;
    }

    private void align(Track one, Track other) {
        for (Direction end : Direction.values()) {
            if (!column(one.end(end)).equals(column(other.end(end)))) {
                alignedWith.put(column(one.end(end)), column(other.end(end)));
            }
        }
    }

    private String column(String joint) {
        String other = alignedWith.get(joint);
        return other == null ? joint : column(other);
    }

    private static int width(Area area, Captions captions, Track track, boolean berth) {
        Area.Road road = area.roadOf(track.id());
        if (area.isCrossover(road)) {
            return Math.max(PLAIN, SLANT / road.tracks().size());
        }
        int slants = SLANT
                * (int) Area.ends(track).stream()
                        .filter(joint -> area.turnsOut(track, joint))
                        .count();
        int plates = PLATE
                * (int) Area.ends(track).stream()
                        .filter(joint -> area.isToe(track, joint))
                        .count();
        int signals = area.signalsOn(track).stream()
                .collect(Collectors.groupingBy(Signal::heading, Collectors.summingInt(area.lettering::width)))
                .values()
                .stream()
                .reduce(0, Math::max);
        int caption = captions.over(track)
                .map(words -> (words.station() ? words.text().length() * BOLD_LETTER : Lettering.width(words.text()))
                        + MARGIN)
                .orElse(0);
        int beside = Math.max(
                plates > 0 ? PLATE : 0, area.layout.platformAt(track.id()).isPresent() ? PLATFORM_PLATE : 0);
        int onTheLine = berth ? BERTH + PLAIN / 2 + 2 * beside : plates + (slants > 0 ? 0 : PLAIN / 2);
        return Math.max(
                track.crosses() != null ? SLANT : PLAIN, slants + Math.max(Math.max(caption, signals), onTheLine));
    }

    /** Each column as far left as it can go, and then drawn back up to those that follow it. */
    private void solve(List<Gap> gaps) {
        Map<String, List<Gap>> leaving =
                gaps.stream().collect(Collectors.groupingBy(Gap::from, LinkedHashMap::new, Collectors.toList()));
        Set<String> seen = new HashSet<>();
        List<String> lastFirst = new ArrayList<>();
        leaving.keySet().forEach(column -> visit(column, leaving, seen, lastFirst));
        Map<String, Integer> rank = new HashMap<>();
        lastFirst.forEach(column -> {
            rank.put(column, rank.size());
            across.put(column, 0);
        });
        // A track that closes a circle cannot also run from left to right.
        Function<String, Stream<Gap>> onwards = column -> leaving.getOrDefault(column, List.of()).stream()
                .filter(gap -> requireNonNull(rank.get(gap.to())) < requireNonNull(rank.get(column)));
        for (int i = lastFirst.size() - 1; i >= 0; i--) {
            onwards.apply(lastFirst.get(i))
                    .forEach(gap ->
                            across.merge(gap.to(), requireNonNull(across.get(gap.from())) + gap.width(), Math::max));
        }
        lastFirst.forEach(column -> onwards.apply(column)
                .mapToInt(gap -> requireNonNull(across.get(gap.to())) - gap.width())
                .min()
                .ifPresent(latest -> across.put(column, latest)));
    }

    private static void visit(String column, Map<String, List<Gap>> leaving, Set<String> seen, List<String> lastFirst) {
        if (seen.add(column)) {
            leaving.getOrDefault(column, List.of()).forEach(gap -> visit(gap.to(), leaving, seen, lastFirst));
            lastFirst.add(column);
        }
    }
}
