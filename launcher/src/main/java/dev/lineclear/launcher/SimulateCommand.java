package dev.lineclear.launcher;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.command.WorldCommand.SetFailureRate;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.proof.Day;
import dev.lineclear.proof.DayReport;
import dev.lineclear.proof.internal.day.FirstCause;
import dev.lineclear.proof.internal.day.StuckTrain;
import dev.lineclear.simulator.SimulatorSettings;
import dev.lineclear.simulator.internal.stock.LeftOutTrain;
import dev.lineclear.simulator.plan.DayPlan;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "simulate", description = "Run a day in memory, at full speed, with every box automatic.")
final class SimulateCommand implements Callable<Integer> {
    private static final int MAX_LATE_MINUTES = 24 * 60;
    private static final int NAMED_BEHIND = 5;

    @Parameters(paramLabel = "LAYOUT", description = "A layout file, or a bundled name.")
    String name;

    @Option(
            names = "--timetable",
            paramLabel = "FILE",
            description = "CIF, SCHEDULE JSON or CSV. Default: the layout's own.")
    @Nullable
    String timetable;

    @Mixin
    TimetableOptions day;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Chooses how messages cross, and how late trains are. Default: 0.")
    long seed;

    @Option(names = "--late", paramLabel = "MINUTES", description = "Make each train reach the layout up to this late.")
    int lateMinutes;

    @Option(
            names = "--failures",
            paramLabel = "N",
            description = "Make about this many breakdowns and equipment failures happen in 24 hours.")
    int failures;

    @Option(names = "--as-required", description = "Also run the paths that run only when required.")
    boolean asRequired;

    @Mixin
    EntryLog log;

    @Mixin
    Output output;

    @Override
    public Integer call() {
        if (lateMinutes < 0 || lateMinutes > MAX_LATE_MINUTES) {
            throw new BadInput("--late must be from 0 to " + MAX_LATE_MINUTES + " minutes");
        }
        Layout layout = LayoutFiles.load(name);
        LocalDate date = day.date;
        DayPlan plan = new SimulatorSettings(
                        timetable,
                        day.updates.stream().map(Path::toString).toList(),
                        date == null ? null : date.toString(),
                        null,
                        null,
                        true,
                        true,
                        true,
                        asRequired)
                .plan(layout, name, output::progress);
        output.warn(plan.warnings());
        if (plan.trains() == 0
                && plan.leftOut().stream().allMatch(train -> train.reason().equals(LeftOutTrain.ELSEWHERE))) {
            throw new BadInput(
                    timetable == null && LayoutFiles.timetableOf(name).isEmpty()
                            ? name
                                    + " has no trains of its own: give --timetable, or put a CSV file of the same name beside it"
                            : requireNonNullElse(timetable, "the timetable beside " + name)
                                    + " has no train that runs over " + layout.name()
                                    + (date == null ? "" : " on " + date));
        }
        DayReport report =
                Day.run(plan, seed, lateMinutes * 60, new SetFailureRate(failures, seed).perDay(), log.to(output));
        output.result(report, out -> print(report, out));
        // A national timetable has trains that no layout could be expected to take.
        return report.isClean() && (report.leftOut().isEmpty() || !plan.isDaily()) ? Lineclear.OK : Lineclear.FAILED;
    }

    private static void print(DayReport day, PrintWriter out) {
        Output.table(
                out,
                List.of("Train", "Finished", "Late"),
                day.runs().stream()
                        .map(run -> List.of(
                                run.headcode().text(),
                                run.finished().timeOfDay(),
                                run.lateSeconds() > 0 ? run.lateSeconds() + " s" : "on time"))
                        .toList());
        day.leftOut().forEach(train -> out.println("Left out: " + train.headcode() + ": " + train.reason()));
        FirstCause.of(day.stuck()).forEach(cause -> print(cause, out));
        if (day.stuck().isEmpty()) {
            day.unfinished().forEach(train -> out.println("Still on the layout: " + train));
        }
        out.printf(
                Locale.ROOT,
                "%n%d of %d trains completed, with a mean delay of %.0f s.%n",
                day.completed(),
                day.trains(),
                day.meanDelaySeconds());
        if (day.completed() < day.trains()) {
            out.printf(
                    "%d left out, %d stuck.%n",
                    day.leftOut().size(), day.stuck().size());
        }
        if (day.bookedPlatformPercent() != null) {
            out.printf(
                    Locale.ROOT,
                    "%.1f%% of the calls with a booked platform were made at it.%n",
                    day.bookedPlatformPercent());
        }
        out.printf(
                "%d collisions, %d derailments, %d signals passed at danger, %d events.%n",
                day.collisions(), day.derailments(), day.signalsPassedAtDanger(), day.events());
        if (day.failures() > 0) {
            out.printf(
                    "%d failures, with %d trains assisted. They had put back %d of the signals passed at danger.%n",
                    day.failures(), day.assisted(), day.signalsWaived());
        }
    }

    private static void print(FirstCause cause, PrintWriter out) {
        for (StuckTrain train : cause.trains()) {
            out.printf(
                    "Stuck: %s since %s wants %s, held by %s%n",
                    train.headcode(), train.since().timeOfDay(), train.wants(), train.heldBy());
        }
        List<StuckTrain> behind = cause.behind();
        if (!behind.isEmpty()) {
            out.printf(
                    "  and %d behind: %s%n",
                    behind.size(),
                    behind.stream()
                            .limit(NAMED_BEHIND)
                            .map(train -> train.headcode().text())
                            .collect(joining(", ", "", behind.size() > NAMED_BEHIND ? ", …" : "")));
        }
    }
}
