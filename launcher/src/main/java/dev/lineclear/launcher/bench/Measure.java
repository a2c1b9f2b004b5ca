package dev.lineclear.launcher.bench;

import java.util.function.BiConsumer;
/** What can be measured. */
public enum Measure {
    COMMANDS(CommandTrial::run),
    HOUR(BusiestHour::run),
    DAY(WholeDay::run),
    WATCHERS(Crowd::run),
    RESTART(Restart::run),
    REGISTER(RegisterSearch::run),
    IDLE(Idling::run);

    private final BiConsumer<Trial, Figures> way;

    Measure(BiConsumer<Trial, Figures> way) {
        this.way = way;
    }

    public void take(Trial trial, Figures figures) {
        way.accept(trial, figures);
    }
}
