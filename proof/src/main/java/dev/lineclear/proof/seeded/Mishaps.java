package dev.lineclear.proof.seeded;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.Words;
import dev.lineclear.model.command.WorldCommand.SectionFault;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The lines of a seeded scenario in which things go wrong, and careless people work the procedures for them. */
final class Mishaps {
    private static final List<String> TRAIN_FAULTS = List.of(
            "fails",
            "fails",
            "loses-lamp",
            "lamp-goes-out",
            "divides",
            "leaves-portion",
            "overruns",
            "runs-away for 600 metres",
            "runs-away-backwards for 300 metres");

    private final Layout layout;
    private final SplittableRandom random;
    private final List<BoxId> boxes;
    private final List<String> trains;
    private final Set<String> repairs = new LinkedHashSet<>();

    Mishaps(Layout layout, SplittableRandom random, List<BoxId> boxes, List<String> trains) {
        this.layout = layout;
        this.random = random;
        this.boxes = boxes;
        this.trains = trains;
    }

    /** What puts right everything that has gone wrong. */
    Set<String> repairs() {
        return repairs;
    }

    String fault() {
        BoxId box = any(boxes);
        Section section = any(layout.sectionsAt(box));
        List<Signal> signals =
                layout.signalsAt(box).stream().filter(Signal::canFail).toList();
        return switch (random.nextInt(6)) {
            case 0 -> {
                SectionFault fault = any(
                        Stream.of(SectionFault.values())
                                .filter(each -> each.canAffect(section) && each != SectionFault.OBSTRUCTION)
                                .toList(),
                        SectionFault.OBSTRUCTION);
                yield until(
                        "section " + section.id() + " loses its " + Words.of(fault),
                        "section " + section.id() + " regains its " + Words.of(fault));
            }
            case 1 ->
                signals.isEmpty()
                        ? "night falls"
                        : equipment("signal " + any(signals).id(), " fails", " is repaired");
            case 2 ->
                layout.pointsAt(box).isEmpty()
                        ? until("fog comes down", "fog lifts")
                        : equipment("points " + any(layout.pointsAt(box)).id(), " fail", " are repaired");
            default -> "try train " + any(trains) + " " + any(TRAIN_FAULTS);
        };
    }

    private String equipment(String name, String fails, String isRepaired) {
        return until(name + fails, name + isRepaired);
    }

    private String until(String fault, String repair) {
        repairs.add(repair);
        return fault;
    }

    String careless() {
        BoxId box = any(boxes);
        SectionId section = any(layout.sectionsAt(box)).id();
        String train = any(trains);
        String incident = wordFor(IncidentKind.values()) + " on " + section;
        SignalId signal = any(layout.signalsAt(box).stream()
                        .filter(Signal::isStop)
                        .toList())
                .id();
        return box + " "
                + any(List.of(
                        "declares " + incident + " for " + train + " lasting 2 minutes because of failure saying so",
                        "confirms " + wordFor(Step.values()) + " of " + incident + " for " + train + " saying so",
                        "ends " + incident,
                        "asks to send " + train + " into " + section + " for " + wordFor(Purpose.values())
                                + " and take it " + wordFor(Direction.values()),
                        "permits " + train + " into " + section,
                        "briefs " + train + " for " + section,
                        "withdraws " + train + " from " + section,
                        "reports " + train + " out of " + section,
                        "authorises " + train + " past " + signal,
                        "sets " + train + " back behind " + signal,
                        "calls " + train + " on past " + signal + " for sharing with room",
                        "tells " + train + " to "
                                + any(List.of("stay", "proceed", "proceed going up", "proceed going down", "couple")),
                        any(List.of("closes", "opens"))));
    }

    private String wordFor(Enum<?>[] constants) {
        return Words.of(any(List.of(constants)));
    }

    private <T> T any(List<T> choices, T rarely) {
        return choices.isEmpty() || random.nextInt(4) == 0 ? rarely : any(choices);
    }

    private <T> T any(Collection<T> choices) {
        return List.copyOf(choices).get(random.nextInt(choices.size()));
    }
}
