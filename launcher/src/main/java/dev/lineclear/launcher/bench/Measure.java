package dev.lineclear.launcher.bench;

/** The benchmarks that {@code bench} can run. */
public enum Measure {
    COMMANDS,
    HOUR,
    DAY,
    WATCHERS,
    RESTART,
    REGISTER,
    IDLE;

    public void take(Trial trial, Figures figures) {
        switch (this) {
            case COMMANDS -> CommandTrial.run(trial, figures);
            case HOUR -> BusiestHour.run(trial, figures);
            case DAY -> WholeDay.run(trial, figures);
            case WATCHERS -> WatchersTrial.run(trial, figures);
            case RESTART -> RestartTrial.run(trial, figures);
            case REGISTER -> RegisterSearch.run(trial, figures);
            case IDLE -> IdleTrial.run(trial, figures);
        }
    }
}
