package dev.lineclear.proof.seeded;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Indication;
import dev.lineclear.model.Lie;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.Words;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.node.NodeId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes one seeded scenario: a few trains, worked automatically, while careless people and faults get in the way. */
final class Mischief {
    private static final int STEPS = 60;

    /** Four trains can be signalled into a lock on a single line that only setting back would undo. */
    private static final int TRAINS = 3;

    private static final List<String> CODES = List.of("1", "1", "1", "2", "2-1", "3-1", "3-5");

    private final Layout layout;
    private final SplittableRandom random;
    private final List<BoxId> boxes;
    private final List<Signal> signals;
    private final List<String> lines = new ArrayList<>();
    private final Set<CircuitId> failed = new LinkedHashSet<>();
    private final Set<CircuitId> everFailed = new LinkedHashSet<>();
    private int faults;
    private final @Nullable Mishaps mishaps;
    private final List<String> trains = new ArrayList<>();

    /** On a large layout it keeps to one box and its neighbours, so that things happen where the trains are. */
    Mischief(Layout layout, SplittableRandom random, boolean withMishaps) {
        this.layout = layout;
        this.random = random;
        BoxId centre = any(layout.boxes()).id();
        boxes = Stream.concat(
                        Stream.of(centre), layout.sectionsAt(centre).stream().map(section -> section.across(centre)))
                .distinct()
                .toList();
        signals = boxes.stream()
                .flatMap(box -> layout.signalsAt(box).stream())
                .filter(signal -> !leadsToTerminus(signal))
                .toList();
        mishaps = withMishaps ? new Mishaps(layout, random, boxes, trains) : null;
    }

    /** Likewise a second train sent up to a terminus with one platform traps the first. */
    private boolean leadsToTerminus(Signal signal) {
        return layout.routesFrom(signal.id()).stream()
                .map(Route::exit)
                .filter(Objects::nonNull)
                .flatMap(exit -> layout.routesFrom(exit).stream())
                .anyMatch(route -> route.exit() == null
                        && route.section() == null
                        && layout.signal(route.entry()).kind() == Signal.Kind.HOME);
    }

    int faults() {
        return faults;
    }

    /** Everything up to the point where the faults stop. */
    List<String> story() {

        for (int step = 0; step < STEPS; step++) {
            if (step % (STEPS / 2 / TRAINS) == 0 && step < STEPS / 2) {
                placeTrain("2A" + (10 + step));
            }
            int roll = random.nextInt(10);
            if (roll < 6) {
                lines.add("try " + careless() + (random.nextInt(4) == 0 ? " while " + careless() : ""));
            } else if (roll < 9) {
                lines.add(fault());
            } else {
                lines.add("the network recovers");
            }
            if (random.nextInt(4) > 0) {
                lines.add("wait " + (1 + random.nextInt(random.nextBoolean() ? 4 : 45)) + " seconds");
            }
        }
        return lines;
    }

    /** After a mishap a train may be where nothing can fetch it, so only safety is asked for. */
    List<String> ending() {
        return Stream.of(
                        Stream.of("the network recovers"),
                        everFailed.stream().map(circuit -> "track " + circuit + " is repaired"),
                        mishaps == null
                                ? Stream.of("wait until every train has gone")
                                : Stream.concat(mishaps.repairs().stream(), Stream.of("wait 20 minutes")))
                .flatMap(part -> part)
                .toList();
    }

    /** Only the first train may be put down to turn back: a later one could face a train that has no way past it. */
    private void placeTrain(String headcode) {
        List<Signal> stands = signals.stream()
                .filter(signal -> signal.isStop()
                        && layout.isStandingRoom(layout.berthOf(signal.id()))
                        && !layout.graph().beyond(signal.heading().reversed()).isEmpty()
                        && layout.graph()
                                .track(signal.heading())
                                .allows(signal.heading().direction())
                        && (trains.isEmpty() || signal.kind() != Signal.Kind.SHUNT))
                .toList();
        trains.add(headcode);
        lines.add("try place " + headcode + " at " + any(stands).id());
    }

    private String fault() {
        faults++;
        if (mishaps != null && random.nextInt(4) == 0) {
            return mishaps.fault();
        }
        BoxId box = any(boxes);
        CircuitId circuit = any(layout.circuitsAt(box)).id();
        NodeId node = random.nextBoolean() ? NodeId.block(box) : NodeId.interlocking(box);
        NodeId other = any(List.of(NodeId.WORLD, NodeId.block(any(boxes)), NodeId.interlocking(any(boxes))));
        return switch (random.nextInt(7)) {
            case 0 -> node + " crashes";
            case 1 -> "messages from " + node + " to " + other + " are held up";
            case 2 -> "messages from " + other + " to " + node + " are held up";
            case 3 -> "messages are repeated";
            case 4 -> "track " + circuit + " flickers";
            default -> failOrRepair(circuit);
        };
    }

    private String failOrRepair(CircuitId circuit) {
        if (failed.isEmpty() || random.nextInt(3) == 0) {
            failed.add(circuit);
            everFailed.add(circuit);
            return "track " + circuit + " fails";
        }
        CircuitId repaired = any(failed);
        failed.remove(repaired);
        return "track " + repaired + " is repaired";
    }

    private String careless() {
        if (mishaps != null && random.nextBoolean()) {
            return mishaps.careless();
        }
        Signal signal = any(signals);
        BoxId box = signal.box();
        List<String> commands =
                new ArrayList<>(List.of("pulls " + signal.id(), "replaces " + signal.id(), "replaces " + signal.id()));
        layout.routesFrom(signal.id()).forEach(route -> commands.add("routes " + signal.id() + " to " + route.id()));
        layout.pointsAt(box).stream()
                .limit(4)
                .forEach(points -> commands.add(
                        "sets " + any(layout.pointsAt(box)).id() + " " + Words.of(any(List.of(Lie.values())))));
        List<String> block = blockCommands(box, any(layout.sectionsAt(box)));
        return box + " " + any(block.isEmpty() || random.nextBoolean() ? commands : block);
    }

    private List<String> blockCommands(BoxId box, Section section) {
        SectionId id = section.id();
        return switch (section.method()) {
            case ABSOLUTE_BLOCK ->
                List.of(
                        "offers 2Z99 on " + id,
                        "accepts " + id,
                        "sends train entering " + id,
                        "sends train out of " + id,
                        "cancels " + id,
                        "cancels " + id + " as no train passed",
                        "turns " + id + " " + Words.of(any(List.of(Indication.values()))),
                        "winds the Welwyn release for " + id,
                        "rings " + section.across(box) + " " + any(CODES),
                        "rings " + section.across(box) + " " + any(CODES));
            case TOKENLESS_BLOCK ->
                List.of(
                        "offers on " + id,
                        "switches " + id + " to accept",
                        "switches " + id + " to normal",
                        "sends train arrived on " + id,
                        "cancels " + id,
                        "cancels " + id + " as no train passed");
            case ONE_TRAIN_WORKING ->
                List.of(
                        "hands the " + id + " staff to 2Z99",
                        "takes the " + id + " staff",
                        "sends train arrived on " + id,
                        "cancels " + id + " as no train passed");
            case TRACK_CIRCUIT_BLOCK, ERTMS_LEVEL_2 ->
                section.needsSlot() && section.towards(box).isPresent()
                        ? List.of("gives the slot for " + id, "takes back the slot for " + id)
                        : List.of();
        };
    }

    private <T> T any(Collection<T> choices) {
        return List.copyOf(choices).get(random.nextInt(choices.size()));
    }
}
