package dev.lineclear.launcher.bench;

/** What can be measured. */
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
            case WATCHERS -> Crowd.run(trial, figures);
            case RESTART -> Restart.run(trial, figures);
            case REGISTER -> RegisterSearch.run(trial, figures);
            case IDLE -> Idling.run(trial, figures);
        }
    }
}
