package dev.lineclear.simulator.world;

import static java.util.stream.Collectors.joining;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.event.ProcedureEvent.WayBack;
import dev.lineclear.model.event.WorldEvent.HeadcodeShared;
import dev.lineclear.model.event.WorldEvent.Namesake;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which train a headcode means. Timetables repeat headcodes, so it depends on who is speaking, and about where. */
final class Addressing {
    private static final Set<Instruction> BEFORE_ENTERING = EnumSet.of(
            Instruction.EXAMINE,
            Instruction.TO_OBSTRUCTION,
            Instruction.TICKET,
            Instruction.TICKET_AND_STAFF,
            Instruction.CAUTION,
            Instruction.SHUNT,
            Instruction.STOP_IN_SECTION);

    private Addressing() {}

    static List<Train> named(WorldUpdate update, Headcode headcode, @Nullable Integer trainId) {
        return update.state().trains().stream()
                .filter(train -> trainId == null
                        ? train.headcode().equals(headcode)
                        : train.id() == trainId && answersTo(train, headcode))
                .toList();
    }

    /** A train can take up its next working between one instruction and the next. */
    private static boolean answersTo(Train train, Headcode headcode) {
        return train.headcode().equals(headcode)
                || train.errands().stream()
                        .anyMatch(errand -> errand.told().train().equals(headcode));
    }

    /** The trains that an instruction could be for. It is obeyed only if there is just one. */
    static List<Train> addressedBy(WorldUpdate update, DriverInstructed told) {
        List<Train> trains = named(update, told.train(), told.trainId());
        WayBack way = told.way();
        SignalId signal = told.signal();
        SectionId section = told.section();
        if (way != null) {
            List<Heading> route = update.layout().route(way.route()).path();
            trains = preferring(
                    trains,
                    train -> isOn(train, route.stream().map(Heading::track).toList()));
        } else if (signal != null) {
            trains = preferring(
                    trains, train -> isNextAt(update, train, update.layout().signal(signal)));
        }
        trains = preferring(trains, train -> isKnownTo(update.layout(), train, told.from()));
        if (section != null && told.instruction() == Instruction.CANCELLED) {
            trains = preferring(trains, train -> train.errands().stream().anyMatch(errand -> errand.isFor(section)));
        } else if (section != null && told.instruction() == Instruction.PROCEED) {
            trains = preferring(
                    trains,
                    train -> isOn(train, update.layout().section(section).tracks()));
        } else if (section != null && way == null && BEFORE_ENTERING.contains(told.instruction())) {
            trains = preferring(
                    preferring(trains, train -> canEnter(update, train, section, told.from())),
                    train -> facesEntry(update, train, section));
        }
        return preferring(trains, train -> isAtOrApproaching(update.layout(), train, told.from()));
    }

    static List<Train> calledFrom(WorldUpdate update, BoxId box, Headcode headcode) {
        return preferring(
                preferring(named(update, headcode, null), train -> isKnownTo(update.layout(), train, box)),
                train -> isAtOrApproaching(update.layout(), train, box));
    }

    private static List<Train> preferring(List<Train> trains, Predicate<Train> wanted) {
        List<Train> preferred =
                trains.size() < 2 ? trains : trains.stream().filter(wanted).toList();
        return preferred.isEmpty() ? trains : preferred;
    }

    private static boolean isOn(Train train, List<TrackId> tracks) {
        return train.body().path().stream().anyMatch(heading -> tracks.contains(heading.track()));
    }

    /** Whether a signal is the next for this train and for no other, if need be once its driver has changed ends. */
    static boolean isNextAt(WorldUpdate update, Train train, Signal signal) {
        DrivingContext cab = new DrivingContext(update, train);
        if (!cab.nextStopSignal().equals(Optional.of(signal))) {
            if (cab.speed > 0
                    || !cab.body
                            .within(cab.graph)
                            .equals(Optional.of(update.layout().berthOf(signal.id())))) {
                return false;
            }
            cab.body = cab.turned();
        }
        return cab.nextStopSignal().equals(Optional.of(signal)) && !new SpeedSupervision(cab).seesTrainBeforeSignal();
    }

    /** Whether it is first at one of the box's signals into a section, or is where it could be set back into it. */
    private static boolean canEnter(WorldUpdate update, Train train, SectionId id, BoxId box) {
        Layout layout = update.layout();
        Section section = layout.section(id);
        return layout.routesInto(section).stream()
                        .anyMatch(route ->
                                route.box().equals(box) && isNextAt(update, train, layout.signal(route.entry())))
                || section.towards(box).stream()
                        .flatMap(passage -> layout.routesFrom(passage.home()).stream())
                        .anyMatch(route -> isOn(
                                train, route.path().stream().map(Heading::track).toList()));
    }

    private static boolean facesEntry(WorldUpdate update, Train train, SectionId section) {
        return new DrivingContext(update, train)
                .nextStopSignal().stream()
                        .filter(signal -> isNextAt(update, train, signal))
                        .flatMap(signal -> update.layout().routesFrom(signal.id()).stream())
                        .anyMatch(route -> section.equals(route.section()));
    }

    private static boolean isAtOrApproaching(Layout layout, Train train, BoxId box) {
        Heading front = train.body().front();
        return layout.sectionOver(front.track())
                .filter(Section::joinsTwoBoxes)
                .map(section -> section.receiver(front.direction()).equals(box))
                .orElseGet(() -> boxesOver(layout, front).anyMatch(box::equals));
    }

    private static boolean isKnownTo(Layout layout, Train train, BoxId box) {
        return boxesConcerned(layout, train).anyMatch(box::equals);
    }

    /** The boxes on whose track or in whose section a train is, and those that are party to an instruction that it has yet to finish with. */
    static Stream<BoxId> boxesConcerned(Layout layout, Train train) {
        return Stream.concat(
                        train.body().path().stream().flatMap(heading -> boxesOver(layout, heading)),
                        train.errands().stream().flatMap(errand -> boxesBehind(layout, errand.told())))
                .distinct();
    }

    private static Stream<BoxId> boxesBehind(Layout layout, DriverInstructed told) {
        return Stream.concat(
                Stream.of(told.from()),
                Stream.ofNullable(told.section())
                        .map(layout::section)
                        .flatMap(section -> Stream.of(
                                section.first().rear(), section.first().advance())));
    }

    static Stream<BoxId> boxesOver(Layout layout, Heading heading) {
        return Stream.concat(
                Stream.ofNullable(layout.graph().track(heading).circuit())
                        .map(circuit -> layout.circuit(circuit).box()),
                layout.sectionOver(heading.track()).stream()
                        .flatMap(section -> Stream.of(
                                section.first().rear(), section.first().advance())));
    }

    static String place(Layout layout, Train train) {
        TrackId front = train.body().front().track();
        return layout.sectionOver(front).map(section -> "in " + section.id()).orElse("on " + front);
    }

    /** A train is in a section until its tail has left it. */
    private static @Nullable SectionId sectionUnder(Layout layout, Train train) {
        return train.body().path().stream()
                .flatMap(heading -> layout.sectionOver(heading.track()).stream())
                .map(Section::id)
                .reduce((rear, front) -> front)
                .orElse(null);
    }

    /** Says why nobody can take a message that is for none of these trains, or for more than one. */
    static String whyNoAnswer(Layout layout, Headcode headcode, List<Train> trains) {
        return trains.size() < 2
                ? "no answer"
                : headcode + " could be "
                        + trains.stream()
                                .map(train -> "train " + train.id() + " " + place(layout, train))
                                .collect(joining(" or "));
    }

    /** Tells each box when two of its trains have one headcode, where they are, and when that is over. */
    static void reportShared(WorldUpdate update) {
        List<HeadcodeShared> before = update.state().shared();
        List<HeadcodeShared> now = shared(update);
        if (now.equals(before)) {
            return;
        }
        before.stream()
                .filter(old -> now.stream()
                        .noneMatch(news ->
                                news.box().equals(old.box()) && news.train().equals(old.train())))
                .forEach(old -> update.tell(old.box(), new HeadcodeShared(old.box(), old.train(), List.of())));
        now.stream().filter(news -> !before.contains(news)).forEach(news -> update.tell(news.box(), news));
        update.change(update.state().withShared(now));
    }

    private static List<HeadcodeShared> shared(WorldUpdate update) {
        Layout layout = update.layout();
        Set<Headcode> seen = new HashSet<>();
        Set<Headcode> repeated = new LinkedHashSet<>();
        for (Train train : update.state().trains()) {
            if (!seen.add(train.headcode())) {
                repeated.add(train.headcode());
            }
        }
        List<HeadcodeShared> shared = new ArrayList<>();
        for (Headcode headcode : repeated) {
            Map<BoxId, List<Namesake>> byBox = new LinkedHashMap<>();
            for (Train train : named(update, headcode, null)) {
                boxesConcerned(layout, train)
                        .forEach(box -> byBox.computeIfAbsent(box, none -> new ArrayList<>())
                                .add(new Namesake(
                                        train.id(),
                                        place(layout, train),
                                        sectionUnder(layout, train),
                                        !isAtOrApproaching(layout, train, box))));
            }
            byBox.forEach((box, trains) -> {
                if (trains.size() > 1) {
                    shared.add(new HeadcodeShared(box, headcode, List.copyOf(trains)));
                }
            });
        }
        return List.copyOf(shared);
    }
}
