package dev.lineclear.launcher.bench;

/** What the usual railway costs when it has no trains. Its clock still runs. */
final class Idling {
    private Idling() {}

    static void run(Trial trial, Figures figures) {
        try (Rig rig = new Rig(trial, "settle-carlisle", "--no-trains")) {
            trial.progress().accept("Leaving it for " + trial.warmUp().toSeconds() + " s");
            Pace.rest(trial.warmUp());
            long began = System.nanoTime();
            double before = rig.cpuSeconds();
            Pace.rest(trial.measuring());
            figures.add(
                    "idlePercent",
                    "With nothing moving, Kafka and PostgreSQL included",
                    100 * (rig.cpuSeconds() - before) / Pace.secondsSince(began),
                    "% of a core");
        }
    }
}
