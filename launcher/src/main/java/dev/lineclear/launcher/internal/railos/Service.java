package dev.lineclear.launcher.internal.railos;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One entry of a RailOS timetable, before its repeats. Times are seconds from the first midnight. */
final class Service {
    /** What a new train is made of. */
    record Stock(int kph, double tonnes, double brakeTonnes, double kilowatts) {}

    /** A stop or a pass. */
    static final class Call {
        /** Empty where the service starts in another's place, until that is known. */
        String place;

        final int arrive;
        final boolean stops;
        int depart;
        boolean reverses;
        boolean isJoined;

        Call(String place, int time, boolean stops) {
            this.place = place;
            this.stops = stops;
            arrive = time;
            depart = time;
        }
    }

    /** A portion that is left at a call, with its shares of the mass and of the power. */
    record Split(String ref, int call, int time, double mass, double power) {}

    record Repeat(int seconds, int digits, int more) {}

    /** Another service that this one names, and when. */
    record Link(String ref, int time) {}

    final String ref;
    final List<Call> calls = new ArrayList<>();
    final List<Split> splits = new ArrayList<>();

    /** The services that bring its train, or are joined to it. */
    final Set<String> fedBy = new HashSet<>();

    final Set<String> joinedBy = new HashSet<>();

    String description = "";
    int starts;
    int ends;

    /** Where a new train appears, and what it is. */
    @Nullable
    Cell rear;

    @Nullable
    Cell front;

    @Nullable
    Stock stock;

    /** It is standing at its first call when it starts. */
    boolean startsStanding;

    /** Only its first run is a new train. */
    boolean opensShuttle;

    /** The continuations that it may leave by. */
    List<Cell> exits = List.of();

    /** What each run becomes: that run of {@code forms}, or the next of {@code shuttle}. The last run of a shuttle becomes {@code afterShuttle}. */
    @Nullable
    Link forms;

    @Nullable
    Link shuttle;

    @Nullable
    Link afterShuttle;

    @Nullable
    Link joins;

    Repeat repeat = new Repeat(0, 0, 0);

    Service(String ref) {
        this.ref = ref;
    }

    Call lastCall() {
        return calls.get(calls.size() - 1);
    }
}
