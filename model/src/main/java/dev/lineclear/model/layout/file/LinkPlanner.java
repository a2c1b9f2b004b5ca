package dev.lineclear.model.layout.file;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Direction;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.Words;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks that there is room for the line between two stations of the short form, and lays each of its tracks. */
final class LinkPlanner {
    private static final int SPARE_METRES = 50;

    private final StationEntry before;
    private final StationEntry after;
    private final Link link;
    private final List<LinkEnd> starts;
    private final List<LinkEnd> ends;
    private final double metres;

    LinkPlanner(StationEntry before, StationPlan planBefore, StationEntry after, StationPlan planAfter) {
        this.before = before;
        this.after = after;
        link = after.approach(Direction.DOWN).link();
        starts = planBefore.ends(before.approach(Direction.UP));
        ends = planAfter.ends(after.approach(Direction.DOWN));
        metres = apart() - (starts.get(0).reachMetres() + ends.get(0).reachMetres());
    }

    private double apart() {
        return (after.site().along() - before.site().along())
                * after.site().mileposts().downSign();
    }

    /** {@code suffix} tells its sections from those of another line between the same stations. False if it has a mistake. */
    boolean lay(Draft draft, String suffix) {
        if (metres < LinkTrack.leastMetres(link)) {
            after.station()
                    .fault(
                            "at",
                            "is " + Math.round(apart()) + " m from "
                                    + before.station().id() + ", and their signals need "
                                    + Math.round(apart() - metres + LinkTrack.leastMetres(link)) + " m at "
                                    + link.speed().mph()
                                    + " mph; move it, shorten the platforms with 'standing-metres:', or list a station that needs no signals under 'places:'");
            return false;
        }
        for (int pair = 0; pair < ends.size(); pair++) {
            lay(draft, before, starts.get(pair), ends.get(pair), Direction.DOWN, suffix);
            lay(draft, after, ends.get(pair), starts.get(pair), Direction.UP, suffix);
        }
        return true;
    }

    private void lay(Draft draft, StationEntry rear, LinkEnd from, LinkEnd to, Direction direction, String suffix) {
        Optional<Double> intermediate = intermediateBlock(rear, from, direction);
        if (direction == Direction.DOWN || !link.single()) {
            LinkTrack track = new LinkTrack(
                    draft, Site.joined(from.site().id(), to.site().id(), suffix), from, to, direction, link, metres);
            intermediate.ifPresent(track::intermediateBlock);
            track.lay();
        }
    }

    /** How far its intermediate block signal is from the station, if it has one. */
    private Optional<Double> intermediateBlock(StationEntry rear, LinkEnd from, Direction direction) {
        Optional<Mileage> given = rear.station().intermediateBlock().get(direction);
        if (!rear.station().intermediateBlock().containsKey(direction)) {
            return Optional.empty();
        }
        String signal =
                "has an intermediate block signal on its " + (direction == Direction.DOWN ? "Down" : "Up") + " line, ";
        if (!link.method().hasBlockInstruments()) {
            rear.station()
                    .fault(
                            "intermediate-block",
                            signal + "which needs absolute-block, and not " + Words.of(link.method()));
            return Optional.empty();
        }
        double least = link.warningMetres() + SPARE_METRES;
        double most = metres - link.throatMetres() - LinkTrack.leastMetres(link);
        Mileposts mileposts = rear.site().mileposts();
        int sign = mileposts.downSign() * (direction == Direction.DOWN ? 1 : -1);
        Optional<Double> distance = requireNonNull(given)
                .map(at -> mileposts.find(at, line -> true).stream()
                        .map(along -> (along - rear.site().along()) * sign - from.reachMetres()))
                .orElse(Stream.of(Math.min(most, Math.max(least, metres / 2))))
                .filter(each -> least <= each && each <= most)
                .findFirst();
        if (distance.isEmpty()) {
            rear.station()
                    .fault(
                            "intermediate-block",
                            signal
                                    + (least > most
                                            ? "for which the next box must be " + Math.round(apart() + least - most)
                                                    + " m away, and it is " + Math.round(apart())
                                            : "which must be from " + Math.round(least + from.reachMetres()) + " to "
                                                    + Math.round(most + from.reachMetres()) + " m beyond the box"));
        }
        return distance;
    }
}
