package dev.lineclear.simulator;

import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Copies;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.timetable.CsvTimetable;
import dev.lineclear.simulator.timetable.Schedule;
import dev.lineclear.simulator.timetable.TimeOfDay;
import dev.lineclear.simulator.timetable.Timetable;
import dev.lineclear.simulator.timetable.TimetableFiles;
import dev.lineclear.simulator.world.World;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings under {@code lineclear.simulator}.
 *
 * @param timetable a CIF, SCHEDULE JSON or CSV file; by default the layout's own
 * @param updates to that timetable, oldest first
 * @param date the day to run, which must not change once the railway has started
 * @param start the time of day at which the railway's clock started, which must not change either; by default when the first train is due away
 * @param speed of the clock; by default as it was left, or {@link #USUAL_SPEED} on a new railway
 * @param trains whether the timetable's trains run
 * @param auto whether the automatic signaller works the unattended boxes
 * @param lineside whether simulated signals and points answer the interlockings
 * @param asRequired whether the paths that run only when required are run, which must not change either
 */
@ConfigurationProperties("lineclear.simulator")
public record SimulatorSettings(
        @Nullable String timetable,
        @DefaultValue List<String> updates,
        @Nullable String date,
        @Nullable String start,
        @Nullable Integer speed,
        @DefaultValue("true") boolean trains,
        @DefaultValue("true") boolean auto,
        @DefaultValue("true") boolean lineside,
        boolean asRequired) {
    public static final int USUAL_SPEED = 10;

    /** Any fixed day would do for a timetable that names none. A moving one would shift the trains on a restart. */
    public static final LocalDate USUAL_DATE = LocalDate.of(2020, 1, 1);

    @org.springframework.boot.context.properties.bind.ConstructorBinding
    public SimulatorSettings {}

    public SimulatorSettings(
            @Nullable String timetable,
            List<String> updates,
            @Nullable String date,
            @Nullable String start,
            @Nullable Integer speed,
            boolean trains,
            boolean auto,
            boolean lineside) {
        this(timetable, updates, date, start, speed, trains, auto, lineside, false);
    }

    /** Fits the timetable to the layout, which is the one that {@code layoutName} names. */
    public DayPlan plan(Layout layout, String layoutName, Consumer<String> progress) {
        return plan(layout, layoutName, progress, false);
    }

    /** A stored train knows its working only by number, so a railway from the {@code firstRelease} keeps the plan that it had. */
    public DayPlan plan(Layout layout, String layoutName, Consumer<String> progress, boolean firstRelease) {
        if (timetable == null && !updates.isEmpty()) {
            throw new BadInput("an update needs the --timetable that it is for");
        }
        LocalDate given = date == null ? null : LocalDate.parse(date);
        LocalDate day = requireNonNullElse(given, USUAL_DATE);
        if (!trains) {
            return DayPlan.of(layout, Timetable.empty(day));
        }
        Timetable read = timetable != null
                ? TimetableFiles.read(
                        Stream.concat(Stream.of(timetable), updates.stream())
                                .map(Path::of)
                                .toList(),
                        given,
                        day,
                        progress,
                        firstRelease,
                        layout)
                : LayoutFiles.timetableOf(layoutName)
                        .map(own -> CsvTimetable.read(own, day, firstRelease, layout))
                        .orElse(Timetable.empty(day));
        Timetable running = asRequired ? read : chosen(read, layout, firstRelease);
        RailwayTime opening = startAfter(RailwayTime.midnight(read.date())).orElse(RailwayTime.START);
        return firstRelease ? DayPlan.asFirstReleased(layout, running, opening) : DayPlan.of(layout, running, opening);
    }

    private static Timetable chosen(Timetable read, Layout layout, boolean all) {
        long here = read.schedules().stream()
                .filter(schedule -> schedule.asRequired()
                        && schedule.calls().stream()
                                        .filter(call ->
                                                layout.place(call.tiploc()).isPresent())
                                        .count()
                                > 1)
                .count();
        String paths = here + (here == 1 ? " path here runs" : " paths here run") + " only when required";
        return new Timetable(
                read.date(),
                read.daily(),
                all ? read.schedules() : Copies.minus(read.schedules(), Schedule::asRequired),
                here == 0
                        ? read.warnings()
                        : Copies.plus(
                                read.warnings(),
                                paths
                                        + (all
                                                ? ". This railway was started with such trains, and keeps them"
                                                : ", and none is run without --as-required")),
                read.placeNames());
    }

    public World.Opening opening(DayPlan plan) {
        return new World.Opening(
                startAfter(plan.midnight()).orElseGet(plan::opening), requireNonNullElse(speed, USUAL_SPEED), lineside);
    }

    private Optional<RailwayTime> startAfter(RailwayTime midnight) {
        return Optional.ofNullable(start).map(given -> midnight.plus(TimeOfDay.parse(given)));
    }
}
