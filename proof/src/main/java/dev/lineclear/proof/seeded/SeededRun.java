package dev.lineclear.proof.seeded;

import static java.util.stream.Collectors.joining;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.command.ProcedureCommand.Sharing;
import dev.lineclear.model.event.ProcedureEvent.CalledOn;
import dev.lineclear.model.event.WorldEvent.TrainDivided;
import dev.lineclear.model.event.WorldEvent.TrainsCoupled;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.model.layout.file.LayoutReader;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.LogRecord.Answer;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.model.node.Outcome;
import dev.lineclear.proof.Simulation;
import dev.lineclear.proof.internal.recovery.Recovery;
import dev.lineclear.proof.scenario.Actions;
import dev.lineclear.proof.scenario.Performance;
import dev.lineclear.proof.scenario.Scenario;
import dev.lineclear.runtime.json.Vocabulary;
import dev.lineclear.simulator.plan.DayPlan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Generates and plays one seed's random railway and scenario. The scenario is written while it is played. */
public final class SeededRun {
    /** A bundled layout is long, and takes far more time to clear than a random one. */
    private static final int BUNDLED_ONE_IN = 20;

    private static final List<String> ENDING = List.of("normal working is restored");
    private static final Map<String, Layout> BUNDLED = new ConcurrentHashMap<>();

    /**
     * A run that broke an invariant, or could not be brought back to normal working.
     *
     * @param layout the text of the layout file that the scenario names, unless that is a bundled one
     */
    public record Failure(
            long seed,
            String found,
            String scenario,
            @Nullable String layout) {
        public String name() {
            return "seed-" + seed;
        }
    }

    private final long seed;
    private final SeededRandom random;
    private final String layoutName;
    private final @Nullable String yaml;
    private final Layout layout;
    private final List<String> lines = new ArrayList<>();
    private final Set<String> rules = new HashSet<>();
    private final Set<String> accepted = new HashSet<>();
    private final Deque<String> opening;
    private final Deque<String> ending = new ArrayDeque<>(ENDING);
    private final Optional<String> found;
    private @Nullable RandomScenario story;
    private int removals;
    private final Set<Headcode> attaching = new HashSet<>();
    private boolean joined;
    private boolean divided;

    /** Plays the seed. */
    public SeededRun(long seed) {
        this.seed = seed;
        random = new SeededRandom(seed);
        boolean bundled = seed % BUNDLED_ONE_IN == 0;
        // It alone has a junction, so it has every other turn.
        layoutName =
                !bundled ? "seed-" + seed + ".yaml" : random.oneIn(2) ? "junction" : random.any(LayoutFiles.BUNDLED);
        yaml = bundled ? null : RandomLayout.yaml(random);
        layout = yaml == null
                ? BUNDLED.computeIfAbsent(layoutName, LayoutFiles::load)
                : LayoutReader.read(new TextFile(layoutName, yaml));
        opening = new ArrayDeque<>(opening(layout));
        found = outcome(() -> Scenario.playAsWritten(layout, this::nextLine, this::read));
    }

    private static List<String> opening(Layout layout) {
        return Stream.concat(
                        Stream.of("accidents may happen"),
                        layout.boxes().stream().map(box -> box.id() + " is automatic"))
                .toList();
    }

    private Optional<String> nextLine(DayPlan plan, Simulation railway) {
        if (!opening.isEmpty()) {
            return Optional.of(opening.removeFirst());
        }
        story = story == null ? new RandomScenario(plan, railway, random) : story;
        Optional<String> line = ending.size() == ENDING.size() ? story.nextLine() : Optional.empty();
        line.ifPresent(lines::add);
        return line.or(() -> Optional.ofNullable(ending.pollFirst()));
    }

    private void read(LogRecord record) {
        if (record instanceof Entry entry) {
            entry.rules().forEach(rule -> rules.add(rule.text()));
            removals += Recovery.isRemoval(entry) ? 1 : 0;
            noteStockChange(entry.event());
        } else if (record instanceof Answer answer
                && answer.outcome() == Outcome.DONE
                && ending.size() == ENDING.size()) {
            accepted.add(Vocabulary.nameOf(answer.order().command()));
        }
    }

    private void noteStockChange(Event event) {
        if (event instanceof CalledOn called && called.purpose() == Sharing.ATTACHING) {
            attaching.add(called.train());
        } else if (event instanceof TrainsCoupled coupled) {
            joined |= attaching.contains(coupled.train()) || attaching.contains(coupled.other());
        }
        divided |= event instanceof TrainDivided;
    }

    /** Whether a train was called on to attach, and was then coupled. */
    boolean joinedTrains() {
        return joined;
    }

    boolean dividedTrain() {
        return divided;
    }

    /** A node that throws has failed this seed, and no other. */
    private static Optional<String> outcome(Supplier<Optional<String>> play) {
        try {
            return play.get();
        } catch (RuntimeException | StackOverflowError thrown) {
            return Optional.of(thrown.getClass().getSimpleName()
                    + " was thrown"
                    + Stream.of(thrown.getStackTrace())
                            .filter(call -> call.getClassName().startsWith("dev.lineclear."))
                            .findFirst()
                            .map(call -> " at " + call)
                            .orElse("")
                    + ": " + thrown.getMessage());
        }
    }

    public int faults() {
        return story == null ? 0 : story.faults();
    }

    /** The rules that the railway cited. */
    public Set<String> rules() {
        return Collections.unmodifiableSet(rules);
    }

    /** The types of command that were carried out before recovery began. */
    public Set<String> commandsAccepted() {
        return Collections.unmodifiableSet(accepted);
    }

    /** How many trains were taken off to bring back normal working. */
    public int removals() {
        return removals;
    }

    /** What went wrong, if anything did. */
    public Optional<String> found() {
        return found;
    }

    /** The same, with a scenario that repeats it. Making that short takes many more runs. */
    public Optional<Failure> play() {
        return found.map(this::shorten);
    }

    private Optional<String> play(List<String> kept) {
        return outcome(() -> Optional.ofNullable(Scenario.read(new TextFile("seed " + seed, text(kept)), name -> layout)
                        .play()
                        .failure())
                .map(Performance.Failure::found));
    }

    /** Drops ever smaller runs of lines, for as long as the scenario still fails in the same way. */
    private Failure shorten(String first) {
        List<String> kept = withWaitsJoined(lines);
        String latest = first;
        for (int run = Math.max(1, kept.size() / 2); run > 0; ) {
            int before = kept.size();
            for (int from = 0; from < kept.size(); ) {
                List<String> fewer = new ArrayList<>(kept);
                fewer.subList(from, Math.min(fewer.size(), from + run)).clear();
                Optional<String> still = play(fewer).filter(now -> kind(now).equals(kind(first)));
                latest = still.orElse(latest);
                kept = still.isPresent() ? fewer : kept;
                from += still.isPresent() ? 0 : run;
            }
            run = run == 1 && kept.size() < before ? 1 : run / 2;
        }
        return new Failure(
                seed,
                latest,
                text(withWaitsJoined(kept).stream().map(this::inWords).toList()),
                yaml);
    }

    private static List<String> withWaitsJoined(List<String> all) {
        List<String> joined = new ArrayList<>();
        int seconds = 0;
        for (String line : all) {
            boolean waits = line.startsWith("wait ");
            if (waits && seconds > 0) {
                joined.remove(joined.size() - 1);
            }
            seconds = waits ? seconds + Integer.parseInt(line.replaceAll("\\D", "")) : 0;
            joined.add(waits ? RandomScenario.waitFor(seconds) : line);
        }
        return joined;
    }

    private String inWords(String line) {
        return !line.startsWith("try ")
                ? line
                : Stream.of(line.substring("try ".length()).split(" while ", -1))
                        .map(order -> Actions.write(Actions.read(order, layout), layout))
                        .collect(joining(" while ", "try ", ""));
    }

    private static String kind(String text) {
        return text.substring(0, Math.max(0, text.indexOf(' ')));
    }

    private String text(List<String> kept) {
        return Stream.of(List.of("layout " + layoutName), opening(layout), kept, ENDING)
                .flatMap(List::stream)
                .collect(joining("\n", "", "\n"));
    }
}
