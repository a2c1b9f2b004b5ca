package dev.lineclear.simulator.signaller;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.internal.IdIndex;
import dev.lineclear.model.internal.TwoThreads;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.simulator.world.Train;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The way ahead of every train, kept up to date and filed under the boxes that it concerns. */
final class RouteAheadIndex {
    /** A train whose way is to be followed afresh, and its place among them all. */
    private record Stale(int place, @Nullable RouteAhead old, Train train) {}

    private final TrackClaims claims;
    private final DeadlockSearch search = new DeadlockSearch();
    private final Consumer<BoxId> alert;
    private final IdIndex<BoxId, List<RouteAhead>> byBox = new IdIndex<>();

    /** By the trains' ids, which is their order in the world too. */
    private List<RouteAhead> all = new ArrayList<>();

    private final List<Train> unusual = new ArrayList<>();
    private final List<RouteAhead> joining = new ArrayList<>();
    private List<Train> followed = List.of();
    private RailwayTime followedAt = RailwayTime.START;
    private @Nullable TwoThreads threads;

    /** {@code alert} is told of each box that a change may have given something to do. */
    RouteAheadIndex(TrackClaims claims, Consumer<BoxId> alert) {
        this.claims = claims;
        this.alert = alert;
    }

    void useTwoThreads() {
        threads = new TwoThreads();
    }

    /** Catches up with the trains and the time. */
    @SuppressWarnings("ReferenceEquality") // States never change, so the same list means the same trains.
    void follow(SignallerView view) {
        List<Train> trains = view.world().trains();
        if (trains == followed && view.now().equals(followedAt) && unusual.isEmpty()) {
            return;
        }
        followed = trains;
        followedAt = view.now();
        unusual.clear();
        List<RouteAhead> before = all;
        RouteAhead[] now = new RouteAhead[trains.size()];
        List<Stale> stale = new ArrayList<>();
        int next = 0;
        for (int index = 0; index < trains.size(); index++) {
            Train train = trains.get(index);
            for (; next < before.size() && before.get(next).train().id() < train.id(); next++) {
                drop(before.get(next));
            }
            RouteAhead known =
                    next < before.size() && before.get(next).train().id() == train.id() ? before.get(next++) : null;
            if (known != null && known.keepsUpWith(train, view.now())) {
                now[index] = known;
            } else {
                stale.add(new Stale(index, known, train));
                if (RouteAhead.isUnusual(train)) {
                    unusual.add(train);
                }
            }
        }
        before.subList(next, before.size()).forEach(this::drop);
        all = Arrays.asList(now);
        renew(view, stale);
    }

    /** Catches up with these boxes' signals. */
    void follow(SignallerView view, List<BoxId> boxes) {
        Set<RouteAhead> outdated = new LinkedHashSet<>();
        for (BoxId box : boxes) {
            List<RouteAhead> near = at(box);
            Frame frame = near.isEmpty() ? null : view.frame(box);
            for (int index = near.size() - 1; frame != null && index >= 0; index--) {
                if (!near.get(index).agreesWith(frame)) {
                    outdated.add(near.get(index));
                }
            }
        }
        List<Stale> stale = new ArrayList<>(outdated.size());
        outdated.forEach(old -> stale.add(new Stale(indexOf(old.train()), old, old.train())));
        renew(view, stale);
    }

    private int indexOf(Train train) {
        int low = 0;
        for (int high = all.size() - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (all.get(middle).train().id() < train.id()) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** One train's way depends on no other's, so they can be followed in any order. */
    private void renew(SignallerView view, List<Stale> stale) {
        IntConsumer follow = index -> {
            Stale one = stale.get(index);
            all.set(
                    one.place(),
                    new RouteAhead(view, claims, one.train(), isBehindAnother(view, one.train()), one.old()));
        };
        if (threads != null) {
            threads.run(stale.size(), follow);
        } else {
            IntStream.range(0, stale.size()).forEach(follow);
        }
        stale.forEach(one -> file(view, one.old(), all.get(one.place())));
    }

    private void file(SignallerView view, @Nullable RouteAhead old, RouteAhead fresh) {
        Train train = fresh.train();
        if (old != null) {
            unfile(old);
        }
        for (BoxId box : fresh.boxes()) {
            List<RouteAhead> near = byBox.computeIfAbsent(box, unseen -> new ArrayList<>());
            int place = near.size();
            while (place > 0 && near.get(place - 1).train().id() > train.id()) {
                place--;
            }
            near.add(place, fresh);
        }
        if (old == null || RouteAhead.isUnusual(train) || RouteAhead.isUnusual(old.train())) {
            fresh.boxes().forEach(alert);
        }
        if (train.speed() == 0) {
            view.plan().road().at(train.body().front()).boxes().forEach(alert);
        }
        for (Signal distant : fresh.distants()) {
            if (old != null && !old.comesTo(distant)) {
                alert.accept(distant.box());
            }
        }
        if (fresh.clearedTo().join() != null || fresh.clearedTo().joinAhead() != null) {
            joining.add(fresh);
        }
        alertTo(fresh);
    }

    /** Both ends of a section have a part in letting a train into it. */
    void alertTo(RouteAhead prospect) {
        if (prospect.wantsSignal()) {
            for (BoxId box : prospect.clearedTo().boxesOnward()) {
                alert.accept(box);
            }
        }
    }

    /** As in a shared platform, where the signal and the berth are the first train's. */
    private static boolean isBehindAnother(SignallerView view, Train train) {
        return train.cab().authority().onSight()
                && view.world().trains().stream()
                        .anyMatch(other ->
                                other.body().front().equals(train.body().front())
                                        && other.body().frontMetres()
                                                > train.body().frontMetres());
    }

    private void drop(RouteAhead gone) {
        unfile(gone);
        gone.boxes().forEach(alert);
    }

    private void unfile(RouteAhead ahead) {
        joining.remove(ahead);
        for (BoxId box : ahead.boxes()) {
            requireNonNull(byBox.get(box)).remove(ahead);
        }
    }

    List<RouteAhead> at(BoxId box) {
        return byBox.getOrDefault(box, List.of());
    }

    RouteAhead of(Train train) {
        return all.get(indexOf(train));
    }

    DeadlockSearch search() {
        return search;
    }

    TrackClaims claims() {
        return claims;
    }

    /** The trains that have yet to be joined to another. */
    List<RouteAhead> joining() {
        return joining;
    }

    /** The trains at a box and at those up to two away, which may soon want its track. */
    Collection<RouteAhead> around(BoxId box) {
        Set<RouteAhead> found = new LinkedHashSet<>(at(box));
        for (BoxId next : claims.layout().neighbours(box)) {
            found.addAll(at(next));
            claims.layout().neighbours(next).forEach(further -> found.addAll(at(further)));
        }
        return found;
    }

    /** The trains that have something amiss. */
    List<Train> unusual() {
        return unusual;
    }
}
