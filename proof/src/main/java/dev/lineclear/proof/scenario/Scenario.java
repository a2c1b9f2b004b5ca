package dev.lineclear.proof.scenario;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.Rule;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.event.WorldEvent.Collided;
import dev.lineclear.model.event.WorldEvent.Derailed;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.LogRecord.Answer;
import dev.lineclear.model.node.Refusal;
import dev.lineclear.runtime.json.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scenario file, read and checked against its layout but not yet played. */
public final class Scenario {
    public static final int FORMAT = 1;
    private static final int MAX_WAIT_SECONDS = RailwayTime.SECONDS_PER_DAY;
    private static final Pattern REFUSED = Pattern.compile("(.*) refused(?: ([^ ]+))?");

    record Line(int number, String text, Check check) {}

    private static final Phrasebook<Check> DIRECTIONS = new Phrasebook<Check>()
            .say("wait N seconds?", line -> passing(line.number()))
            .say("wait N minutes?", line -> passing(line.number() * 60))
            .say("BOX is automatic", line -> automatic(line.box()));

    private final TextFile file;
    private final List<Line> lines = new ArrayList<>();
    private @Nullable Layout layout;

    private Scenario(TextFile file) {
        this.file = file;
    }

    /**
     * Reads a scenario. A layout file that it names is looked for beside it.
     *
     * @throws BadInput naming the first line that cannot be understood
     */
    public static Scenario read(Path path) {
        Scenario scenario = new Scenario(TextFile.read(path));
        int number = 0;
        for (String raw : scenario.file.text().lines().toList()) {
            number++;
            String text = raw.replaceFirst("#.*", "").strip().replaceAll("\\s+", " ");
            try {
                if (!text.isEmpty()) {
                    scenario.add(number, text, path);
                }
            } catch (BadInput e) {
                throw scenario.file.mistake(number, e.reason());
            }
        }
        if (scenario.lines.isEmpty()) {
            throw scenario.file.mistake(Math.max(1, number), "the scenario has no steps");
        }
        return scenario;
    }

    private void add(int number, String text, Path path) {
        String words = text.toLowerCase(Locale.ROOT);
        if (layout != null) {
            lines.add(new Line(number, text, check(words, layout)));
        } else if (words.startsWith("layout ")) {
            String name = text.substring("layout ".length());
            String bundled = name.toLowerCase(Locale.ROOT);
            layout = LayoutFiles.load(
                    LayoutFiles.BUNDLED.contains(bundled) || !name.contains(".")
                            ? bundled
                            : path.resolveSibling(name).toString());
        } else if (!words.matches("format [0-9]{1,6}")) {
            throw new BadInput("a scenario begins by naming its layout, as in 'layout three-boxes'");
        } else if (Integer.parseInt(words.substring("format ".length())) > FORMAT) {
            throw new BadInput("this is scenario " + words + ", and this Lineclear reads up to format " + FORMAT);
        }
    }

    private static Check check(String words, Layout layout) {
        if (words.startsWith("expect ")) {
            return statement(words.substring("expect ".length()), layout);
        }
        if (words.startsWith("wait until ")) {
            Check until = statement(words.substring("wait until ".length()), layout);
            return stage -> stage.waitFor(until);
        }
        Optional<Check> direction = DIRECTIONS.read(words, layout);
        if (direction.isPresent() || words.startsWith("wait")) {
            return direction.orElseThrow(() -> DIRECTIONS.puzzled(words));
        }
        Matcher refused = REFUSED.matcher(words);
        List<Actions.Action> actions = Stream.of((refused.matches() ? refused.group(1) : words).split(" while ", -1))
                .map(order -> Actions.PHRASES.read(order, layout).orElseThrow(() -> Actions.PHRASES.puzzled(order)))
                .toList();
        Function<Answer, Optional<String>> judge = refused.matches()
                ? refusal(refused.group(2))
                : answer -> Optional.ofNullable(answer.refusal()).map(Scenario::wasRefused);
        return stage -> stage.give(actions).stream()
                .flatMap(answer -> judge.apply(answer).stream())
                .findFirst();
    }

    private static Check statement(String words, Layout layout) {
        return Statements.PHRASES.read(words, layout).orElseThrow(() -> Statements.PHRASES.puzzled(words));
    }

    private static Function<Answer, Optional<String>> refusal(@Nullable String rule) {
        return answer -> {
            Refusal refusal = answer.refusal();
            if (refusal == null) {
                return Optional.of("it was allowed");
            }
            return rule == null
                            || refusal.rules().stream()
                                    .anyMatch(cited -> cited.text().equalsIgnoreCase(rule))
                    ? Optional.empty()
                    : Optional.of(wasRefused(refusal));
        };
    }

    private static String wasRefused(Refusal refusal) {
        return "it was refused"
                + (refusal.rule() == null
                        ? ""
                        : refusal.rules().stream().map(Rule::text).collect(joining(" and ", " under ", "")))
                + ": " + refusal.detail();
    }

    private static Check passing(int seconds) {
        if (seconds > MAX_WAIT_SECONDS) {
            throw new BadInput("one wait may last up to a day");
        }
        return stage -> {
            stage.pass(seconds);
            return Optional.empty();
        };
    }

    private static Check automatic(BoxId box) {
        return stage -> {
            stage.leaveToAutomatic(box);
            return Optional.empty();
        };
    }

    /** Plays it, as far as the first line that turns out otherwise than it says. */
    public Performance play() {
        Stage stage = new Stage(requireNonNull(layout));
        for (Line line : lines) {
            int before = stage.entries().size();
            Optional<String> wrong = line.check().wrong(stage).or(() -> accident(stage, before));
            if (wrong.isPresent()) {
                return Performance.of(
                        file.name(), stage.entries(), new Performance.Failure(line.number(), line.text(), wrong.get()));
            }
        }
        return Performance.of(file.name(), stage.entries(), null);
    }

    /** No scenario passes with a wreck in it, whatever its lines expect. */
    private static Optional<String> accident(Stage stage, int since) {
        return stage.entries().subList(since, stage.entries().size()).stream()
                .map(LogRecord.Entry::event)
                .filter(event -> event instanceof Collided || event instanceof Derailed)
                .findFirst()
                .map(event -> "there was an accident: " + Json.write(event));
    }
}
