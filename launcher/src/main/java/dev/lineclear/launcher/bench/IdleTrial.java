package dev.lineclear.launcher.bench;

/** What the usual railway costs when it has no trains. Its clock still runs. */
final class IdleTrial {
    private IdleTrial() {}

    static void run(Trial trial, Figures figures) {
        try (BenchRailway railway = new BenchRailway(trial, "settle-carlisle", "--no-trains")) {
            trial.progress().accept("Leaving it for " + trial.warmUp().toSeconds() + " s");
            LoadGenerators.rest(trial.warmUp());
            long began = System.nanoTime();
            double before = railway.cpuSeconds();
            LoadGenerators.rest(trial.measuring());
            figures.add(
                    "idlePercent",
                    "With nothing moving, Kafka and PostgreSQL included",
                    100 * (railway.cpuSeconds() - before) / LoadGenerators.secondsSince(began),
                    "% of a core");
        }
    }
}
