package dev.lineclear.launcher.bench;

import dev.lineclear.launcher.generate.Generated;
import dev.lineclear.launcher.live.Service;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.Words;
import dev.lineclear.simulator.timetable.TimeOfDay;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** A railway the size of Britain's, live through its busiest hour. The time that it takes to fill with trains is the warm-up. */
final class BusiestHour {
    /** The clock's ceiling. It runs slower if the railway cannot keep up. */
    private static final int SPEED = 25;

    private static final int HOUR_SECONDS = 3600;
    private static final Duration SAMPLE_EVERY = Duration.ofSeconds(5);

    /** Longer than a train takes over a stage. */
    private static final int FILLING_SECONDS = 30 * 60;

    private BusiestHour() {}

    /** Starts a railway, and runs it at this speed until the busiest hour begins. */
    static BenchRailway filled(Trial trial, int boxes, int speed) {
        int start = Generated.BUSIEST_HOUR * HOUR_SECONDS - trial.sized(FILLING_SECONDS);
        BenchRailway railway = new BenchRailway(
                trial,
                trial.write("hour", Generated.of(boxes)).toString(),
                "--start",
                TimeOfDay.format(start),
                "--speed",
                Integer.toString(speed));
        trial.progress().accept("Filling it with trains");
        try {
            LoadGenerators.until(
                    "the busiest hour",
                    Duration.ofMillis(500),
                    () -> railway.api().time().dateTime().getHour() >= Generated.BUSIEST_HOUR);
        } catch (RuntimeException e) {
            railway.close();
            throw e;
        }
        return railway;
    }

    static void run(Trial trial, Figures figures) {
        try (BenchRailway railway = filled(trial, trial.boxes(Generated.BRITAINS_BOXES), SPEED)) {
            trial.progress().accept("Running the busiest hour");
            ApiClient api = railway.api();
            long began = System.nanoTime();
            RailwayTime from = api.time();
            double cpu = railway.cpuSeconds();
            long entries = railway.entries();
            List<DoubleSummaryStatistics> lags = List.of(new DoubleSummaryStatistics(), new DoubleSummaryStatistics());
            DoubleSummaryStatistics heap = new DoubleSummaryStatistics();
            DoubleSummaryStatistics trains = new DoubleSummaryStatistics();
            int length = trial.sized(HOUR_SECONDS);
            long passed = 0;
            while (passed < length) {
                LoadGenerators.rest(SAMPLE_EVERY.multipliedBy(trial.percent()).dividedBy(100));
                lags.get(passed < length / 2 ? 0 : 1).accept(railway.awaitRegister());
                heap.accept(api.metric("jvm.memory.used?tag=area:heap"));
                trains.accept(railway.service(Words.of(Service.SIMULATOR)).metric("lineclear.trains"));
                passed = api.time().secondsSince(from);
            }
            double seconds = LoadGenerators.secondsSince(began);
            figures.add(
                    "hourSpeed",
                    "The busiest hour live, with the clock set to " + SPEED,
                    passed / seconds,
                    "times real time");
            figures.add("hourTrains", "Trains on the line, mean", trains.getAverage(), "");
            figures.add("hourEntriesPerSecond", "Entries", (railway.entries() - entries) / seconds, "/s");
            figures.add(
                    "hourCores",
                    "Processor time, with Kafka and PostgreSQL",
                    (railway.cpuSeconds() - cpu) / seconds,
                    "cores");
            figures.add(
                    "hourFirstHalfLagSeconds",
                    "The register's lag in the first half, mean",
                    lags.get(0).getAverage(),
                    "s");
            figures.add(
                    "hourSecondHalfLagSeconds", "And in the second", lags.get(1).getAverage(), "s");
            figures.add("hourHeapMb", "Most heap seen in use, of 4,096", heap.getMax() / (1 << 20), "MB");
            punctuality(api, from, figures);
        }
    }

    /** A fast clock is worth nothing if the signalling cannot keep the trains moving. */
    private static void punctuality(ApiClient api, RailwayTime from, Figures figures) {
        DoubleSummaryStatistics late = new DoubleSummaryStatistics();
        String completed = "/register?type=train-completed&limit=1000&from=" + from;
        for (JsonNode page = api.get(completed);
                !page.path("next").isNull();
                page = api.get(completed + "&after=" + page.path("next"))) {
            page.path("entries")
                    .forEach(entry -> late.accept(
                            (double) Math.max(0, entry.at("/event/lateSeconds").asLong())));
        }
        figures.count("hourCompleted", "Trains that finished", late.getCount());
        figures.add("hourMeanDelaySeconds", "Their mean delay", late.getAverage(), "s");
        figures.count(
                "hourAccidents",
                "Collisions, derailments and signals passed at danger",
                api.get("/register?type=collision,derailment,signal-passed-at-danger&limit=1000")
                        .path("entries")
                        .size());
    }
}
