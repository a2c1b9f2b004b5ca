package dev.lineclear.model.layout.file;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.Words;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.file.StationPlan.Approach;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Declares all that the lines of the short form stand for. A box that is on two lines is a junction between them. */
final class ShortForm {
    private final Draft draft;
    private final Map<String, List<Station>> named = new HashMap<>();
    private final Map<String, Boolean> workedTermini = new HashMap<>();
    private final IdentityHashMap<Station, List<Station>> together = new IdentityHashMap<>();
    private final IdentityHashMap<Station, StationEntry> entries = new IdentityHashMap<>();
    private final IdentityHashMap<List<Station>, StationPlanner> planners = new IdentityHashMap<>();
    private final IdentityHashMap<StationPlanner, Optional<StationPlan>> plans = new IdentityHashMap<>();
    private final Set<Station> farEnds = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<List<String>> linked = new HashSet<>();

    private ShortForm(Draft draft) {
        this.draft = draft;
    }

    static void declare(List<LineOfRoute> lines, Draft draft) {
        ShortForm form = new ShortForm(draft);
        List<LineOfRoute> distinct = lines.stream().map(form::group).toList();
        distinct.forEach(line -> line.stations().forEach(form::declareBox));
        if (draft.boxes.all().size() > LayoutReader.MAX_BOXES) {
            throw new BadInput("a layout may have up to " + LayoutReader.MAX_BOXES + " boxes");
        }
        List<List<StationEntry>> measured = distinct.stream().map(form::measure).toList();
        measured.forEach(form::findFarEnds);
        for (int i = 0; i < measured.size(); i++) {
            List<StationEntry> line = measured.get(i);
            form.lay(line);
            if (!line.isEmpty()) {
                distinct.get(i).places().forEach(halt -> halt.declare(line, draft));
            }
        }
    }

    /** Finds the other entries of each station. */
    private LineOfRoute group(LineOfRoute line) {
        Map<String, Station> seen = new HashMap<>();
        boolean whole = line.whole();
        for (Station station : line.stations().toList()) {
            Station earlier = station.isJoin() ? null : seen.putIfAbsent(station.id(), station);
            if (earlier != null) {
                station.fault(
                        "id",
                        "is already declared at line " + earlier.source().line()
                                + "; a box can be on two lines, but only once on each");
                whole = false;
            }
            List<Station> all = station.isJoin() || isOtherEndOfItsNamesake(station, line)
                    ? new ArrayList<>()
                    : named.computeIfAbsent(station.id(), id -> new ArrayList<>());
            all.add(station);
            together.put(station, all);
        }
        return new LineOfRoute(line.posts(), line.places(), whole);
    }

    /** Format 1 has always let one line end, and another begin, at two termini of one id that another box works. */
    private boolean isOtherEndOfItsNamesake(Station station, LineOfRoute line) {
        if (!station.has().terminus() || station.workedBy() == null) {
            return false;
        }
        boolean first = line.posts().get(0).source().equals(station.source());
        Boolean namesakeIsFirst = workedTermini.putIfAbsent(station.id(), first);
        return namesakeIsFirst != null && namesakeIsFirst != first;
    }

    private List<Station> with(Station station) {
        return requireNonNull(together.get(station));
    }

    /** What any of a junction's entries says. */
    private <T> Optional<T> agreed(Station station, String key, Function<Station, @Nullable T> value) {
        Optional<Station> first =
                with(station).stream().filter(each -> value.apply(each) != null).findFirst();
        T own = value.apply(station);
        if (own != null && !own.equals(value.apply(first.orElseThrow()))) {
            station.fault(
                    key,
                    "has another '" + key + ":' at line " + first.get().source().line()
                            + "; a box that is on two lines is one junction, so give another place another id");
        }
        return first.map(value);
    }

    private BoxId boxOf(Station station) {
        return agreed(station, "worked-by", Station::workedBy).orElse(new BoxId(station.id()));
    }

    private String nameOf(Station station) {
        return agreed(station, "name", Station::name).orElse(station.id());
    }

    private void declareBox(Station station) {
        List<Station> all = with(station);
        if (all.stream().noneMatch(each -> each.source().has("worked-by"))) {
            if (all.get(0).source().equals(station.source())) {
                BoxId id = new BoxId(station.id());
                draft.boxes.add(
                        id,
                        new Box(
                                id,
                                nameOf(station),
                                station.source().optional("at", Mileage::parse).orElse(null)),
                        station.source().line());
            }
        } else if (station.workedBy() != null) {
            draft.workedBy.put(station.source(), station.workedBy());
        }
    }

    /** Places a line's stations and timing points along it. It has no entries if a mistake keeps it from being laid. */
    private List<StationEntry> measure(LineOfRoute line) {
        List<Milepost> posts = line.posts();
        Mileposts mileposts = posts.isEmpty() ? null : new Mileposts(posts);
        if (mileposts == null || !mileposts.areInOrder() || !line.whole() || !hasLinks(posts)) {
            line.stations().forEach(this::giveUp);
            posts.forEach(post -> draft.mistakes.doubt(post.line()));
            return List.of();
        }
        List<StationEntry> measured = new ArrayList<>();
        Link behind = null;
        for (int i = 0; i < posts.size(); i++) {
            Milepost post = posts.get(i);
            Station station = post.station();
            if (station != null) {
                Site site = new Site(
                        station.id(),
                        "",
                        boxOf(station),
                        mileposts,
                        mileposts.along(i),
                        station.source().line());
                Map<Direction, Approach> approaches = new EnumMap<>(Direction.class);
                if (behind != null) {
                    approaches.put(Direction.DOWN, new Approach(Direction.DOWN, behind, site, post.line(), false));
                }
                if (i < posts.size() - 1) {
                    behind = linkFrom(posts, i);
                    approaches.put(Direction.UP, new Approach(Direction.UP, behind, site, post.line(), false));
                }
                if (station.runsOn()) {
                    runOn(station, approaches);
                }
                StationEntry entry = new StationEntry(station, post, site, approaches);
                entries.put(station, entry);
                measured.add(entry);
            }
        }
        return measured;
    }

    private static void runOn(Station station, Map<Direction, Approach> approaches) {
        if (approaches.size() == 2 || station.isJoin() || station.has().terminus()) {
            station.fault(
                    "runs-on",
                    "cannot have 'runs-on:', which is for the first or last box of a line, and not for a terminus or a joint");
        } else {
            Approach fringe = approaches.values().iterator().next().carriedOn();
            approaches.put(fringe.arrival(), fringe);
        }
    }

    private void giveUp(Station station) {
        draft.mistakes.doubtAllAt(station.id());
        station.joints().values().forEach(draft.mistakes::doubt);
    }

    private static boolean hasLinks(List<Milepost> posts) {
        boolean readable = posts.stream().allMatch(post -> post.onward().isPresent());
        for (int i = 1; readable && i < posts.size(); i++) {
            Link before = posts.get(i - 1).onward().orElseThrow();
            Link after = posts.get(i).onward().orElseThrow();
            if (posts.get(i).station() == null
                    && (before.method() != after.method() || before.tracks() != after.tracks())) {
                posts.get(i)
                        .source()
                        .fault(
                                "",
                                "lines that meet at a joint must have one method and one number of tracks; to change either, end one line and begin the next at the same box");
                return false;
            }
        }
        return readable;
    }

    /** Where two lines meet between stations, the whole link has the lower of their speeds. */
    private static Link linkFrom(List<Milepost> posts, int index) {
        Link link = posts.get(index).onward().orElseThrow();
        for (int i = index + 1; posts.get(i).station() == null; i++) {
            link = link.noFasterThan(posts.get(i).onward().orElseThrow().speed());
        }
        return link;
    }

    private StationPlanner planner(StationEntry entry) {
        return planners.computeIfAbsent(
                with(entry.station()),
                all -> new StationPlanner(
                        all.stream().map(entries::get).filter(Objects::nonNull).toList()));
    }

    private Optional<StationPlan> plan(StationEntry entry) {
        return plans.computeIfAbsent(
                planner(entry),
                planner -> planner.plan(with(entry.station()).stream().anyMatch(farEnds::contains)));
    }

    /** A one-train branch ends at a terminus that the box at its other end works. */
    private void findFarEnds(List<StationEntry> line) {
        for (int i = 1; i < line.size(); i++) {
            StationEntry before = line.get(i - 1);
            StationEntry after = line.get(i);
            if (after.approach(Direction.DOWN).link().method().isOutAndBack()) {
                boolean beforeIsFar = planner(before).isTerminus()
                        && (!planner(after).isTerminus() || (after.isABox() && !before.isABox()));
                StationEntry far = beforeIsFar ? before : after;
                BoxId box = (beforeIsFar ? after : before).site().box();
                if (!planner(far).isTerminus() || !far.site().box().equals(box)) {
                    far.station()
                            .fault(
                                    planner(far).isTerminus() ? "worked-by" : "terminus",
                                    "is on a one-train branch, which must end at a 'terminus:' that is 'worked-by:' the box at its other end; give it 'terminus: true, worked-by: "
                                            + box + "', and list any station on the way under 'places:'");
                    plans.put(planner(far), Optional.empty());
                }
                farEnds.add(far.station());
            }
        }
    }

    private void lay(List<StationEntry> line) {
        for (int i = 0; i < line.size(); i++) {
            StationEntry entry = line.get(i);
            Station station = entry.station();
            if (i > 0) {
                layLink(line.get(i - 1), entry);
            }
            station.intermediateBlock().keySet().stream()
                    .filter(direction -> !entry.approaches().containsKey(direction.opposite())
                            || entry.approach(direction.opposite()).offLayout())
                    .forEach(direction -> station.fault(
                            "intermediate-block",
                            "has no " + Words.of(direction)
                                    + " section on this line for an intermediate block signal to divide"));
            Optional<Tiploc> tiploc = agreed(station, "tiploc", Station::tiploc);
            String name = nameOf(station);
            StationPlanner planner = planner(entry);
            Optional<StationPlan> plan = plan(entry);
            if (plan.isEmpty()) {
                giveUp(station);
                draft.mistakes.doubt(entry.post().line());
            } else if (planner.home().equals(entry)) {
                plan.get().lay(draft);
                planner.fringes()
                        .forEach(fringe -> plan.get()
                                .ends(fringe)
                                .forEach(end -> LinkTrack.fringe(draft, end, fringe.arrival(), fringe.link())));
                tiploc.ifPresent(code -> draft.addPlace(
                        new Draft.PlaceDraft(
                                code,
                                name,
                                entry.post().line(),
                                entry.post().at(),
                                entry.site().mileposts().mileagesAt(entry.site().along())),
                        station.source().line()));
            }
        }
    }

    private void layLink(StationEntry before, StationEntry after) {
        Optional<StationPlan> first = plan(before);
        Optional<StationPlan> second = plan(after);
        boolean again =
                !linked.add(List.of(before.station().id(), after.station().id()));
        if (first.isEmpty()
                || second.isEmpty()
                || !new LinkPlanner(before, first.get(), after, second.get())
                        .lay(draft, again ? after.post().line() : "")) {
            giveUp(before.station());
            giveUp(after.station());
            draft.mistakes.doubt(after.post().line());
        }
    }
}
