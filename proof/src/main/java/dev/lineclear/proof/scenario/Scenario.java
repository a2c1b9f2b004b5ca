package dev.lineclear.proof.scenario;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Rule;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.LogRecord.Answer;
import dev.lineclear.model.node.Refusal;
import dev.lineclear.proof.Simulation;
import dev.lineclear.proof.safety.Violation;
import dev.lineclear.simulator.plan.DayPlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scenario file, read and checked against its layout but not yet played. */
public final class Scenario {
    public static final int FORMAT = 1;
    private static final int MAX_STEPS = 10_000;
    private static final int MAX_LINE_LENGTH = 2000;
    private static final Pattern REFUSED = Pattern.compile("(.*) refused(?: ([^ ]+))?");

    record Line(int number, String text, Check check) {}

    private final TextFile file;
    private final List<Line> lines = new ArrayList<>();
    private final List<Rule> shows = new ArrayList<>();
    private int showsLine;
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
        return read(TextFile.read(path), layoutsBeside(path));
    }

    /** The bundled layouts, and the files whose names are relative to a scenario's. */
    public static Function<String, Layout> layoutsBeside(Path path) {
        return name -> {
            String bundled = name.toLowerCase(Locale.ROOT);
            return LayoutFiles.load(
                    LayoutFiles.BUNDLED.contains(bundled) || !name.contains(".")
                            ? bundled
                            : path.resolveSibling(name).toString());
        };
    }

    public static Scenario read(TextFile file, Function<String, Layout> layouts) {
        Scenario scenario = new Scenario(file);
        int number = 0;
        for (String raw : (Iterable<String>) file.text().lines()::iterator) {
            number++;
            String text = raw.replaceFirst("#.*", "").strip().replaceAll("\\s+", " ");
            try {
                if (text.length() > MAX_LINE_LENGTH || scenario.lines.size() == MAX_STEPS) {
                    throw new BadInput("a scenario may have up to " + MAX_STEPS + " steps, of up to " + MAX_LINE_LENGTH
                            + " characters each");
                }
                if (!text.isEmpty()) {
                    scenario.add(number, text, layouts);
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

    private void add(int number, String text, Function<String, Layout> layouts) {
        String words = Actions.inLowerCase(text);
        if (words.startsWith("shows ")) {
            Stream.of(text.split(" ", -1)).skip(1).map(Rule::new).forEach(shows::add);
            showsLine = number;
        } else if (layout != null) {
            lines.add(new Line(number, text, check(words, layout)));
        } else if (words.startsWith("layout ")) {
            layout = layouts.apply(text.substring("layout ".length()));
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
            return context -> context.waitFor(until);
        }
        Optional<Check> direction = FaultAndTimeSentences.PHRASES.read(words, layout);
        if (direction.isPresent() || words.startsWith("wait")) {
            return direction.orElseThrow(() -> FaultAndTimeSentences.PHRASES.puzzled(words));
        }
        if (words.startsWith("try ")) {
            List<Actions.Action> attempts = actions(words.substring("try ".length()), layout);
            return context -> {
                context.give(attempts.stream()
                        .flatMap(attempt -> Honesty.of(attempt, context).stream())
                        .toList());
                return Optional.empty();
            };
        }
        Matcher refused = REFUSED.matcher(words);
        List<Actions.Action> actions = actions(refused.matches() ? refused.group(1) : words, layout);
        Function<Answer, Optional<String>> judge = refused.matches()
                ? refusal(refused.group(2))
                : answer -> Optional.ofNullable(answer.refusal()).map(Scenario::wasRefused);
        return context -> context.give(actions).stream()
                .flatMap(answer -> answer.map(judge).orElse(Optional.of("it had no answer")).stream())
                .findFirst();
    }

    private static List<Actions.Action> actions(String words, Layout layout) {
        return Stream.of(words.split(" while ", -1))
                .map(order -> Actions.read(order, layout))
                .toList();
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

    /** Plays it, as far as the first line that turns out otherwise than it says, or breaks an invariant. */
    public Performance play() {
        return play(entry -> {});
    }

    public Performance play(Consumer<LogRecord.Entry> reader) {
        ScenarioContext context = new ScenarioContext(requireNonNull(layout), record -> {
            if (record instanceof LogRecord.Entry entry) {
                reader.accept(entry);
            }
        });
        for (Line line : lines) {
            Optional<String> wrong = play(line.check(), context);
            if (wrong.isPresent()) {
                return Performance.of(
                        file.name(),
                        context.entries(),
                        new Performance.Failure(line.number(), line.text(), wrong.get()));
            }
        }
        Performance played = Performance.of(file.name(), context.entries(), null);
        return shows.stream()
                .filter(rule -> played.rules().stream().noneMatch(rule.text()::equalsIgnoreCase))
                .findFirst()
                .map(rule -> Performance.of(
                        file.name(),
                        context.entries(),
                        new Performance.Failure(showsLine, "shows " + rule, "the engine never cited it")))
                .orElse(played);
    }

    private static Optional<String> play(Check check, ScenarioContext context) {
        Optional<String> otherwise = check.wrong(context);
        return context.violation().map(Violation::toString).or(() -> otherwise);
    }

    /**
     * Plays lines as they are written, until there are no more or one fails.
     *
     * @param author gives each line, from how the railway then stands
     * @return what was found at the line that failed
     */
    public static Optional<String> playAsWritten(
            Layout layout, BiFunction<DayPlan, Simulation, Optional<String>> author, Consumer<LogRecord> reader) {
        ScenarioContext context = new ScenarioContext(layout, reader);
        Map<String, Check> known = new HashMap<>();
        while (true) {
            Optional<String> line = author.apply(context.plan(), context.simulation());
            Optional<String> wrong = line.flatMap(text ->
                    play(known.computeIfAbsent(text, unread -> check(Actions.inLowerCase(text), layout)), context));
            if (line.isEmpty() || wrong.isPresent()) {
                return wrong;
            }
        }
    }

    /** The rules that it says it is about. It fails unless the engine cites each. */
    public List<Rule> shows() {
        return List.copyOf(shows);
    }
}
