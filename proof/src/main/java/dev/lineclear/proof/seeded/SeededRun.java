package dev.lineclear.proof.seeded;

import static java.util.stream.Collectors.joining;

import dev.lineclear.model.TextFile;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.model.layout.file.LayoutReader;
import dev.lineclear.proof.scenario.Performance;
import dev.lineclear.proof.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One seed's railway and scenario. */
public final class SeededRun {
    /** A bundled layout is long, and takes far more time to clear than a random one. */
    private static final int BUNDLED_ONE_IN = 10;

    private static final int MISHAPS_ONE_IN = 3;

    private static final Map<String, Layout> BUNDLED = new ConcurrentHashMap<>();

    /**
     * A run that broke an invariant, or left a train unable to finish.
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
    private final String layoutName;
    private final @Nullable String yaml;
    private final Layout layout;
    private final List<String> story;
    private final List<String> ending;
    private final int faults;

    public SeededRun(long seed) {
        this.seed = seed;
        SplittableRandom random = new SplittableRandom(seed);
        boolean bundled = seed % BUNDLED_ONE_IN == 0;
        layoutName = bundled
                ? LayoutFiles.BUNDLED.get(Math.floorMod(seed / BUNDLED_ONE_IN, LayoutFiles.BUNDLED.size()))
                : "seed-" + seed + ".yaml";
        yaml = bundled ? null : RandomLayout.yaml(random);
        layout = yaml == null
                ? BUNDLED.computeIfAbsent(layoutName, LayoutFiles::load)
                : LayoutReader.read(new TextFile(layoutName, yaml));
        Mischief mischief = new Mischief(layout, random, seed % MISHAPS_ONE_IN == 0);
        story = mischief.story();
        ending = mischief.ending();
        faults = mischief.faults();
    }

    public int faults() {
        return faults;
    }

    public Optional<Failure> play() {
        return play(story).map(this::shorten);
    }

    private Optional<String> play(List<String> lines) {
        return Optional.ofNullable(Scenario.read(new TextFile("seed " + seed, text(lines)), name -> layout)
                        .play()
                        .failure())
                .map(Performance.Failure::found);
    }

    /** Drops ever smaller runs of lines, for as long as the scenario still fails in the same way. */
    private Failure shorten(String first) {
        List<String> kept = story;
        String found = first;
        for (int run = kept.size() / 2; run > 0; run /= 2) {
            for (int from = 0; from < kept.size(); ) {
                List<String> fewer = new ArrayList<>(kept);
                fewer.subList(from, Math.min(fewer.size(), from + run)).clear();
                Optional<String> still = play(fewer).filter(now -> kind(now).equals(kind(first)));
                found = still.orElse(found);
                kept = still.isPresent() ? fewer : kept;
                from += still.isPresent() ? 0 : run;
            }
        }
        return new Failure(seed, found, text(kept), yaml);
    }

    private static String kind(String found) {
        return found.substring(0, Math.max(0, found.indexOf(' ')));
    }

    private String text(List<String> lines) {
        return Stream.of(
                        Stream.of("layout " + layoutName, seed % MISHAPS_ONE_IN == 0 ? "accidents may happen" : ""),
                        layout.boxes().stream().map(box -> box.id() + " is automatic"),
                        lines.stream(),
                        ending.stream())
                .flatMap(part -> part)
                .collect(joining("\n", "", "\n"));
    }
}
