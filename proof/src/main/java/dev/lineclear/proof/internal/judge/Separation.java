package dev.lineclear.proof.internal.judge;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Name;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.InterlockingEvent.AuthorisedPast;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import dev.lineclear.proof.safety.Violation;
import dev.lineclear.proof.safety.Violation.Invariant;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.Trouble;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps every two trains apart. They may come together only where an entry names the pair, or where one of them was
 * beyond the reach of the locks. They may then stay together until they have parted.
 */
final class Separation {
    private record Pair(int first, int second) {
        static Pair of(Train one, Train other) {
            return new Pair(Math.min(one.id(), other.id()), Math.max(one.id(), other.id()));
        }

        boolean has(int train) {
            return first == train || second == train;
        }
    }

    /** How two trains came to be together. */
    private enum Cause {
        ALLOWED,
        UNAVOIDABLE
    }

    /**
     * Two trains are in one place, or the first may run to where the second is or may run.
     *
     * @param past the signal that the first has yet to pass
     * @param atSpeed that signal is off, so no permit or call-on makes it safe
     */
    private record Meeting(
            Train train,
            Train other,
            Name place,
            @Nullable Signal past,
            boolean atSpeed,
            Invariant invariant,
            String words) {}

    private final Layout layout;
    private final StandingEntries records;
    private final ExcusedTrains excuses;
    private final Map<Integer, Train> leftBy = new HashMap<>();
    private Map<Pair, Map<Name, Cause>> together = new HashMap<>();

    Separation(Layout layout, StandingEntries records, ExcusedTrains excuses) {
        this.layout = layout;
        this.records = records;
        this.excuses = excuses;
    }

    /** Notes which train each new portion was part of, and which trains have been coupled into one. */
    void follow(Map<Integer, Train> before, Map<Integer, Train> now) {
        for (Train train : now.values()) {
            Train was = before.get(train.id());
            int grown =
                    was == null ? 0 : train.stock().lengthMetres() - was.stock().lengthMetres();
            if (grown < 0) {
                now.values().stream()
                        .filter(portion -> !before.containsKey(portion.id())
                                && portion.condition().has(Trouble.DRIVERLESS))
                        .forEach(portion -> leftBy.put(portion.id(), train));
            } else if (grown > 0) {
                before.keySet().stream().filter(id -> !now.containsKey(id)).forEach(lost -> inherit(train.id(), lost));
            }
        }
    }

    private void inherit(int kept, int lost) {
        Map.copyOf(together).forEach((pair, places) -> {
            if (pair.has(lost)) {
                int third = pair.first() + pair.second() - lost;
                together.putIfAbsent(new Pair(Math.min(kept, third), Math.max(kept, third)), places);
            }
        });
    }

    /** Whether one of them came into the other's way when nothing could prevent it, and they have not parted since. */
    boolean wasUnavoidable(Train one, Train other) {
        return together.getOrDefault(Pair.of(one, other), Map.of()).containsValue(Cause.UNAVOIDABLE);
    }

    /** {@code sent} are the trains that have been told to move, and have not yet started. */
    Optional<Violation> check(List<Run> runs, Set<Integer> sent, boolean quiet) {
        List<Meeting> meetings = new ArrayList<>();
        for (Run run : runs) {
            for (Run other : runs) {
                if (run.train.id() < other.train.id()) {
                    addSharing(meetings, run.train, other.train);
                    addCrossing(meetings, run, other);
                }
            }
        }
        for (Run run : runs) {
            addTrainAhead(meetings, run);
            if (quiet && runs.size() > 1) {
                addFouledOverlap(meetings, run, runs, sent.contains(run.train.id()));
                addRunsIntoOverlap(meetings, run, runs, sent);
            }
        }
        Map<Pair, Map<Name, Cause>> next = new HashMap<>();
        for (Meeting meeting : meetings) {
            Cause cause = causeOf(meeting);
            if (cause == null) {
                return Optional.of(new Violation(meeting.invariant(), meeting.words()));
            }
            next.computeIfAbsent(Pair.of(meeting.train(), meeting.other()), pair -> new HashMap<>())
                    .put(meeting.place(), cause);
        }
        if (!quiet) {
            // An overlap is not looked at until the messages have arrived.
            together.forEach(next::putIfAbsent);
        }
        together = next;
        return Optional.empty();
    }

    private @Nullable Cause causeOf(Meeting meeting) {
        Train train = meeting.train();
        Train other = meeting.other();
        if (excuses.covers(train) || excuses.covers(other)) {
            return Cause.UNAVOIDABLE;
        }
        Map<Name, Cause> before = together.getOrDefault(Pair.of(train, other), Map.of());
        Cause earlier = meeting.past() != null || before.isEmpty()
                ? before.get(meeting.place())
                : Collections.max(before.values());
        if (earlier == Cause.UNAVOIDABLE) {
            return earlier;
        }
        return !meeting.atSpeed()
                        && (earlier != null
                                || isInOneQueue(meeting)
                                || isNamed(train, other, meeting.place())
                                || isNamed(other, train, meeting.place()))
                ? Cause.ALLOWED
                : null;
    }

    /** A train that was let in behind another shares the place with whatever is already there with that one. */
    private boolean isInOneQueue(Meeting meeting) {
        return meeting.invariant() == Invariant.ONE_TRAIN_IN_A_SECTION
                && (hasJoined(meeting.train().id(), meeting.other().id(), meeting.place())
                        || hasJoined(meeting.other().id(), meeting.train().id(), meeting.place()));
    }

    private boolean hasJoined(int train, int other, Name place) {
        return together.keySet().stream()
                .filter(pair -> pair.has(train))
                .map(pair -> pair.first() + pair.second() - train)
                .anyMatch(between -> earlierCause(train, between, place) == Cause.ALLOWED
                        && earlierCause(between, other, place) != null);
    }

    private @Nullable Cause earlierCause(int one, int other, Name place) {
        return together.getOrDefault(new Pair(Math.min(one, other), Math.max(one, other)), Map.of())
                .get(place);
    }

    /** Whether an entry lets the first train come up to the second. */
    private boolean isNamed(Train train, Train other, Name place) {
        Train whole = leftBy.get(other.id());
        return (whole != null && whole.id() == train.id())
                || records.areDividedAt(place, train, other)
                || records.permitsFor(train)
                        .anyMatch(permit -> permit.terms().purpose() != Purpose.THROUGH
                                && (records.namedBy(permit).contains(other.headcode())
                                        || (whole != null
                                                && (records.namedBy(permit).contains(whole.headcode())
                                                        || records.isForPortionOf(permit, whole)))
                                        || records.permitsFor(other).anyMatch(theirs -> areEitherSide(permit, theirs))))
                || records.callOnsFor(train)
                        .anyMatch(called -> Places.isOn(layout, other, called.trackCircuit())
                                && (called.trackCircuit().equals(place)
                                        || isOnRoute(layout.route(called.route()), place)))
                || records.authorityOf(train)
                        .filter(past -> mayFollow(past, other, place))
                        .isPresent();
    }

    /**
     * TS10-1.2 lets a driver follow another train past a passable marker. On the signaller's word he may do so only
     * between intermediate markers, where there is neither a section nor a platform to share.
     */
    private boolean mayFollow(AuthorisedPast past, Train other, Name place) {
        Signal marker = layout.signal(past.signal());
        return (past.ownAuthority()
                        || (marker.form().isMarker()
                                && marker.kind() == Signal.Kind.INTERMEDIATE
                                && !(place instanceof SectionId)))
                && other.body().front().direction() == marker.heading().direction()
                && layout.routesFrom(marker.id()).stream().anyMatch(route -> isOnRoute(route, place));
    }

    private boolean isOnRoute(Route route, Name place) {
        return route.path().stream()
                .anyMatch(heading -> Places.of(layout, heading).equals(place));
    }

    private static boolean areEitherSide(Permit one, Permit other) {
        return one.section().equals(other.section())
                && one.terms().purpose() == Purpose.TO_OBSTRUCTION
                && other.terms().purpose() == Purpose.TO_OBSTRUCTION
                && one.terms().direction() != other.terms().direction();
    }

    private void addSharing(List<Meeting> meetings, Train train, Train other) {
        for (Heading heading : train.body().path()) {
            Name place = Places.of(layout, heading);
            if (other.body().path().stream()
                    .anyMatch(theirs -> Places.of(layout, theirs).equals(place))) {
                meetings.add(new Meeting(
                        train,
                        other,
                        place,
                        null,
                        false,
                        Invariant.ONE_TRAIN_IN_A_SECTION,
                        train.headcode() + " and " + other.headcode() + " are both in " + place));
            }
        }
    }

    /** Each may run over the same track, or over the two tracks of a flat crossing. */
    private void addCrossing(List<Meeting> meetings, Run run, Run other) {
        for (Run.Leg leg : run.legs) {
            Track track = layout.graph().track(leg.heading());
            for (Run.Leg theirs : other.legs) {
                if (theirs.heading().track().equals(track.id())
                        || theirs.heading().track().equals(track.crosses())) {
                    meetings.add(new Meeting(
                            run.train,
                            other.train,
                            Places.of(layout, leg.heading()),
                            leg.past() != null ? leg.past() : theirs.past(),
                            isAtSpeed(run, leg.past()) || isAtSpeed(other, theirs.past()),
                            Invariant.NO_OPPOSING_MOVEMENT,
                            run.words(leg.past()) + " and " + other.words(theirs.past()) + ", both over "
                                    + track.id()));
                }
            }
        }
    }

    private static boolean isAtSpeed(Run run, @Nullable Signal past) {
        return past != null && !run.isToldToPass(past);
    }

    private void addTrainAhead(List<Meeting> meetings, Run run) {
        Train other = run.blockedBy;
        Run.Leg leg = run.blockedAt;
        if (other != null && leg != null) {
            boolean facing = other.body().path().contains(leg.heading().reversed());
            meetings.add(new Meeting(
                    run.train,
                    other,
                    Places.of(layout, leg.heading()),
                    leg.past(),
                    isAtSpeed(run, leg.past()),
                    facing ? Invariant.NO_OPPOSING_MOVEMENT : Invariant.PROCEED_ONLY_INTO_CLEAR_SET_TRACK,
                    run.words(leg.past()) + ", and " + other.headcode() + " is on "
                            + leg.heading().track()));
        }
    }

    /**
     * A driver who is told to pass a signal is ready to stop short of anything, and needs no overlap, unless his permit
     * stands in for the signal. One who is sent on from a stand in a section needs that section's.
     */
    private void addFouledOverlap(List<Meeting> meetings, Run run, List<Run> runs, boolean sent) {
        Signal end = run.end;
        Signal past = run.lastPassed;
        if (end == null || (past == null && !sent)) {
            return;
        }
        Optional<SectionId> section = layout.sectionEndingAt(end.id()).map(Section::id);
        boolean needed = past == null
                ? section.filter(ahead -> !isYetToEnterOnErrand(run.train, ahead))
                        .isPresent()
                : isAtSpeed(run, past) || records.permitsFor(run.train).anyMatch(permit -> standsInFor(permit, past));
        if (!needed || section.filter(this::isAcceptedToHomeOnly).isPresent()) {
            return;
        }
        for (CircuitId circuit : run.overlap()) {
            for (Run other : runs) {
                if (other.train.id() != run.train.id() && Places.isOn(layout, other.train, circuit)) {
                    meetings.add(new Meeting(
                            run.train,
                            other.train,
                            circuit,
                            past,
                            false,
                            Invariant.OVERLAP_IS_CLEAR,
                            run.words(past) + " up to " + end.id() + ", and " + other.train.headcode() + " is on "
                                    + circuit));
                }
            }
        }
    }

    /** One that was stopped just beyond the signal goes on as it would have from behind it. */
    private boolean isYetToEnterOnErrand(Train train, SectionId section) {
        return !Places.isIn(train, layout.section(section))
                && records.permitsFor(train)
                        .anyMatch(permit -> permit.section().equals(section)
                                && permit.terms().purpose() != Purpose.THROUGH);
    }

    private boolean standsInFor(Permit permit, Signal signal) {
        return permit.terms().purpose() == Purpose.THROUGH
                && layout.routesFrom(signal.id()).stream()
                        .anyMatch(route -> permit.section().equals(route.section()));
    }

    /** Nor may another train be given a way on to an overlap that a train is running towards. */
    private void addRunsIntoOverlap(List<Meeting> meetings, Run run, List<Run> runs, Set<Integer> sent) {
        Signal end = run.end;
        List<CircuitId> overlap = run.overlapNeeded();
        if (end == null
                || overlap.isEmpty()
                || layout.sectionEndingAt(end.id())
                        .map(Section::id)
                        .filter(this::isAcceptedToHomeOnly)
                        .isPresent()) {
            return;
        }
        for (Run other : runs) {
            for (Run.Leg leg : other.train.id() == run.train.id() ? List.<Run.Leg>of() : other.legs) {
                CircuitId circuit = layout.graph().track(leg.heading()).circuit();
                if (circuit != null
                        && overlap.contains(circuit)
                        && (leg.past() != null || sent.contains(other.train.id()))) {
                    meetings.add(new Meeting(
                            other.train,
                            run.train,
                            circuit,
                            leg.past(),
                            false,
                            Invariant.OVERLAP_IS_CLEAR,
                            other.words(leg.past()) + " on to " + circuit + ", and " + run.train.headcode()
                                    + " is running up to " + end.id()));
                }
            }
        }
    }

    private boolean isAcceptedToHomeOnly(SectionId section) {
        return records.incidents().stream()
                .anyMatch(incident -> incident.isOn(section, Set.of(IncidentKind.RESTRICTED_ACCEPTANCE))
                        && !incident.agreed.isEmpty());
    }
}
