package dev.lineclear.simulator.timetable;

import dev.lineclear.model.Headcode;
import dev.lineclear.simulator.timetable.Schedule.Call;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the train that a CSV timetable means by a headcode under forms, joins or divides. A headcode may be used again. */
final class CsvAssociations {
    /** A train that is booked away up to this long before its stock arrives waits for it. */
    private static final int MOST_OUT_OF_ORDER_SECONDS = 30 * 60;

    /** A cell that names another train, on the row of one of a train's calls. */
    record Mention(CsvHeading column, Headcode other, int train, int call, long line) {}

    private final String file;
    private final List<Schedule> schedules;
    private final Map<Headcode, List<Schedule>> uses;
    private final List<String> warnings;
    private final int toleranceSeconds;

    CsvAssociations(String file, List<Schedule> schedules, List<String> warnings, boolean firstRelease) {
        this.file = file;
        this.schedules = schedules;
        this.warnings = warnings;
        uses = schedules.stream().collect(Collectors.groupingBy(Schedule::headcode));
        toleranceSeconds = firstRelease ? 0 : MOST_OUT_OF_ORDER_SECONDS;
    }

    void link(Mention mention) {
        Schedule train = schedules.get(mention.train());
        schedules.set(
                mention.train(),
                switch (mention.column()) {
                    case FORMS -> forms(train, mention);
                    case JOINS -> joins(train, mention);
                    default -> divides(train, mention);
                });
    }

    private Schedule forms(Schedule train, Mention mention) {
        int arrives = train.destination().arrive();
        Function<Schedule, Stream<Call>> start = other -> Stream.of(other.origin());
        Optional<String> formed = first(train, mention, arrives, start);
        Optional<String> earlier = first(train, mention, arrives - toleranceSeconds, start);
        if (formed.isEmpty()) {
            warn(
                    mention,
                    "no " + mention.other() + " leaves after " + train.headcode() + " arrives, so "
                            + (earlier.isEmpty()
                                    ? "it forms nothing"
                                    : "the one that is booked away just before will be late"));
        }
        return train.forming(formed.or(() -> earlier).orElse(null));
    }

    private Schedule joins(Schedule train, Mention mention) {
        Call end = train.destination();
        Optional<String> main = first(
                train,
                mention,
                end.arrive(),
                other -> other.calls().stream()
                        .filter(call -> call.stops() && call.tiploc().equals(end.tiploc())));
        if (main.isEmpty()) {
            warn(
                    mention,
                    "no " + mention.other() + " calls at " + end.tiploc() + " after " + train.headcode()
                            + " has ended there, so it joins nothing");
        }
        return main.map(uid -> train.with(train.moves().joining(uid))).orElse(train);
    }

    private Schedule divides(Schedule train, Mention mention) {
        Call here = train.calls().get(mention.call());
        // Users put this on a train's first row, as they do 'forms', so a later stop will do.
        Optional<String> portion = train.calls().stream()
                .skip(mention.call())
                .filter(Call::stops)
                .flatMap(stop -> first(
                        train,
                        mention,
                        stop.arrive(),
                        other -> Stream.of(other.origin())
                                .filter(call -> call.tiploc().equals(stop.tiploc())))
                        .stream())
                .findFirst();
        if (portion.isEmpty()) {
            warn(
                    mention,
                    "no " + mention.other() + " starts from " + here.tiploc() + ", or a later stop, after "
                            + train.headcode() + " has stopped there, so it does not divide");
        }
        return portion.map(uid -> train.with(train.moves().detaching(uid))).orElse(train);
    }

    /** The uid of the first of that name to leave one of these calls, from a time on. */
    private Optional<String> first(Schedule train, Mention mention, int from, Function<Schedule, Stream<Call>> calls) {
        return uses.getOrDefault(mention.other(), List.of()).stream()
                .filter(other -> toleranceSeconds == 0 || !other.uid().equals(train.uid()))
                .flatMap(other -> calls.apply(other).map(call -> Map.entry(call.depart(), other.uid())))
                .filter(leaving -> leaving.getKey() >= from)
                .min(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue);
    }

    private void warn(Mention mention, String why) {
        warnings.add(file + ":" + mention.line() + ": " + why);
    }
}
