package dev.lineclear.launcher.internal.railos;

import static java.util.Objects.requireNonNull;

import dev.lineclear.launcher.internal.importing.Headcodes;
import dev.lineclear.launcher.internal.importing.LeftOut;
import dev.lineclear.launcher.internal.railos.Service.Link;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.RailwayTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Every run of a timetable's services, linked to those that it forms, leaves and joins. */
final class Trains {
    private static final int LAST_SECOND = 4 * RailwayTime.SECONDS_PER_DAY;

    /** Two trains that are this close in time are not given one headcode. */
    private static final int APART_SECONDS = 30 * 60;

    /** In the order that they start, and each after the one that brings its stock. */
    final List<Train> all = new ArrayList<>();

    private final Map<String, List<Service>> byRef;
    private final Map<Service, List<Train>> runs = new LinkedHashMap<>();
    private final LeftOut leftOut;

    Trains(List<Service> services, LeftOut leftOut) {
        this.leftOut = leftOut;
        byRef = services.stream().collect(Collectors.groupingBy(service -> service.ref));
        for (Service service : services) {
            List<Train> own = IntStream.rangeClosed(0, service.repeat.more())
                    .takeWhile(run -> service.starts + (long) run * service.repeat.seconds() < LAST_SECOND)
                    .mapToObj(run -> new Train(service, run))
                    .toList();
            if (own.size() <= service.repeat.more()) {
                leftOut.add("repeats that would start after 95:59", service.ref);
            }
            runs.put(service, own);
        }
        services.forEach(this::link);
        putInOrder();
    }

    private void link(Service service) {
        List<Train> own = requireNonNull(runs.get(service));
        List<Train> formed = linked(service, service.forms, other -> other.fedBy);
        List<Train> shuttle = linked(service, service.shuttle, other -> other.fedBy);
        List<Train> after = linked(service, service.afterShuttle, other -> other.fedBy);
        List<Train> joined = linked(service, service.joins, other -> other.joinedBy);
        for (Train train : own) {
            train.joins = train.run < joined.size() ? joined.get(train.run) : null;
            train.forms = service.shuttle == null
                    ? take(train, formed, train.run)
                    : train.run < service.repeat.more() ? take(train, shuttle, train.run + 1) : take(train, after, 0);
        }
        for (Service.Split split : service.splits) {
            List<Train> portions = linked(service, new Link(split.ref(), split.time()), other -> other.fedBy);
            own.forEach(train -> Optional.ofNullable(take(train, portions, train.run))
                    .ifPresent(portion -> train.portions.put(split, portion)));
        }
    }

    /** A reference may be used again, so it means the service that names this one back, and is nearest in time. */
    private List<Train> linked(Service service, @Nullable Link link, Function<Service, Set<String>> namedBack) {
        if (link == null) {
            return List.of();
        }
        Optional<Service> found = byRef.getOrDefault(link.ref(), List.of()).stream()
                .filter(other ->
                        !other.equals(service) && namedBack.apply(other).contains(service.ref))
                .min(Comparator.comparingInt(
                        other -> Math.max(0, Math.max(other.starts - link.time(), link.time() - other.ends))));
        if (found.isEmpty()) {
            leftOut.add("links to a service that is missing, or does not link back", service.ref + " to " + link.ref());
        }
        return found.map(runs::get).orElse(List.of());
    }

    /** A run gets its stock from one train only, and from none that starts after it. */
    private static @Nullable Train take(Train from, List<Train> others, int run) {
        Train next = run < others.size() ? others.get(run) : null;
        if (next == null || next.from != null || next.starts() < from.starts() || from.service.calls.isEmpty()) {
            return null;
        }
        next.from = from;
        return next;
    }

    private void putInOrder() {
        PriorityQueue<Train> ready =
                new PriorityQueue<>(Comparator.comparingInt(Train::starts).thenComparing(train -> train.service.ref));
        runs.values().stream()
                .flatMap(List::stream)
                .filter(train -> train.from == null)
                .forEach(ready::add);
        while (!ready.isEmpty()) {
            Train train = ready.remove();
            all.add(train);
            train.portions.forEach((split, portion) -> handOver(train.service.calls.get(split.call()), portion, ready));
            if (train.forms != null) {
                handOver(train.service.lastCall(), train.forms, ready);
            }
        }
        Set<Train> reached = new HashSet<>(all);
        runs.values().stream()
                .flatMap(List::stream)
                .filter(train -> !reached.contains(train))
                .forEach(train -> leftOut.add("services that only form each other", train.ref()));
        all.stream().filter(train -> !reached.contains(train.joins)).forEach(train -> train.joins = null);
    }

    private static void handOver(Service.Call at, Train next, PriorityQueue<Train> ready) {
        Service.Call first = next.service.calls.get(0);
        first.place = first.place.isEmpty() ? at.place : first.place;
        ready.add(next);
    }

    /** Takes out those that cannot run. Any that they would have formed starts by itself. */
    void drop(Predicate<Train> unwanted) {
        all.removeIf(unwanted);
        for (Train train : all) {
            train.portions.values().removeIf(unwanted);
            train.forms =
                    Optional.ofNullable(train.forms).filter(unwanted.negate()).orElse(null);
            train.joins =
                    Optional.ofNullable(train.joins).filter(unwanted.negate()).orElse(null);
            train.from =
                    Optional.ofNullable(train.from).filter(unwanted.negate()).orElse(null);
        }
    }

    /** Signallers and timetables know a train by its headcode, so no two that are about together may have the same. */
    void giveHeadcodes() {
        Map<String, List<Train>> given = new HashMap<>();
        for (boolean ownFirst : List.of(true, false)) {
            for (Train train : Copies.minus(all, each -> !each.headcode.isEmpty())) {
                String own = train.ref().substring(Math.max(0, train.ref().length() - 4));
                Predicate<String> free =
                        code -> given.getOrDefault(code, List.of()).stream().allMatch(other -> areApart(train, other));
                if (ownFirst && !(Headcode.isValid(own) && free.test(own))) {
                    continue;
                }
                train.headcode = ownFirst ? own : Headcodes.nearest(own, free);
                given.computeIfAbsent(train.headcode, none -> new ArrayList<>()).add(train);
                if (!ownFirst) {
                    leftOut.add(
                            (Headcode.isValid(own)
                                            ? "headcodes that another train has at the time"
                                            : "references that are not headcodes")
                                    + ", which the notes column keeps",
                            train.ref());
                }
            }
        }
    }

    private static boolean areApart(Train one, Train other) {
        return isWellBefore(one, other) || isWellBefore(other, one);
    }

    private static boolean isWellBefore(Train one, Train other) {
        int needed = other.from == null
                ? other.starts()
                : Math.min(other.starts(), other.from.at(other.from.service.lastCall().arrive));
        return one.at(one.service.ends) + APART_SECONDS < needed;
    }
}
