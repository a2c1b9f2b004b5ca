package dev.lineclear.rules.procedure;

import dev.lineclear.model.Rule;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * One requirement, with the id that each method gives it: ABX for absolute block, TS5 for tokenless block, TS2 for
 * track circuit block, TS8 for one-train working and TS10 for ERTMS. A method with no rule of its own borrows the first.
 */
public enum Clause {
    ALARM("TS2-3.1.4 TS10-3.2.5 ABX-obstruction TS5-4.1 TS8-4.1"),
    OBSTRUCTION("TS2-4.1.1 TS10-4.1.1 ABX-obstruction TS5-4.1 TS8-4.1"),
    OBSTRUCTION_HEARD("TS2-4.1.1 TS10-4.1.1 ABX-obstruction TS5-4.2 TS8-4.1"),
    KEPT_CLOSED("TS2-4.1.1 TS10-3.2.3"),
    RELEASES_TO_NORMAL("TS2-4.1.2 TS10-4.1.2 ABX-obstruction TS5-4.1 TS8-4.1"),
    OBSTRUCTED_OVERLAP("TS2-4.1.3 TS10-4.1.3 ABX-obstruction TS5-4.1 TS8-4.1"),
    DETAINED("TS2-4.1.4 TS10-4.1.4"),
    OTHER_BOX_ANSWERS("TS2-4.2 TS10-4.3 ABX-obstruction TS5-4.2 TS8-4.1"),
    ENTERING_OBSTRUCTED("TS2-4.3 TS10-4.2 ABX-obstruction TS5-4.2 TS8-4.2"),
    RESUMING("TS2-4.3 TS10-4.2 ABX-obstruction TS5-4.3 TS8-4.3"),

    WITHOUT_AUTHORITY("TS2-5.1 TS10-5.1 ABX-runaway TS5-5.1 TS8-5.1"),
    RUNNING_TOWARDS("TS2-5.2 TS10-5.2 ABX-runaway TS5-5.2 TS8-5.1"),
    TWO_TRAINS("TS5-5.3 TS2-5.1 TS10-5.1 ABX-runaway"),
    ARRIVES_COMPLETE("TS5-5.4 ABX-runaway TS8-5.3"),
    FRESH_AUTHORITY("TS2-5.1 TS10-5.3 ABX-runaway TS5-5.1 TS8-5.2"),
    DIVIDED("TS2-5.1 TS10-5.1 ABX-runaway TS5-5.5 TS8-5.1"),
    PORTIONS_GO_ON("TS5-5.6 TS2-5.2 TS10-5.2 ABX-runaway"),
    MAKING_SURE("TS2-5.3 TS10-5.4 ABX-runaway TS5-5.7 TS8-5.3"),
    NEXT_DRIVER("TS5-5.3 TS10-5.4 TS8-5.3 TS2-5.3 ABX-runaway"),
    REMOVING_VEHICLES("TS2-7.1 TS10-5.5 ABX-assist TS5-7.1 TS8-5.4"),

    NO_LAMP("TS2-6 TS10-6 ABX-tail-lamp TS5-6.1.1 TS8-6"),
    LAMP_CHECKED("TS2-6 TS10-6 ABX-tail-lamp TS5-6.1.2 TS8-6"),
    LAMP_RUNS_ON("TS2-6 TS10-6 ABX-tail-lamp TS5-6.1.3 TS8-6"),
    LAMP_AHEAD("TS2-6 TS10-6 ABX-tail-lamp TS5-6.2 TS8-6"),
    LAMP_OUT("TS2-6 TS10-6 ABX-tail-lamp TS5-6.3 TS8-6"),
    STOP_AND_EXAMINE("ABX-examine"),

    ASSISTANCE("TS2-7.1 TS10-7.1 ABX-assist TS5-7.1 TS8-7.1"),
    CLEARING_POINT_USED("TS2-7.2 TS10-7.1 ABX-assist TS5-7.2 TS8-7.1.4"),
    ASSISTANCE_PERMITTED("TS2-7.1 TS10-7.2 ABX-assist TS5-7.3 TS8-7.1"),
    WITHDRAWN_TO_REAR("TS5-7.4 ABX-assist"),
    BOTH_TRAINS_OUT("TS2-7.3 TS10-7.3 ABX-assist TS5-7.5 TS8-7.3"),
    ASSISTED_ONWARD("TS2-7.3 TS10-7.2 ABX-assist TS5-7.6 TS8-7.3"),
    FAILED_IN_CLEARING_POINT("TS5-7.7 TS2-7.1 TS10-7.1 ABX-assist TS8-7.1"),
    PORTION_LEFT("TS2-7.1 TS10-7.1 ABX-assist TS5-7.8 TS8-7.2"),
    STAFF_AT_GROUND_FRAME("TS8-7.1.5"),
    AFTER_ASSISTANCE("TS8-7.3"),

    SIGNAL_ON_FIRST("TS2-3.1.2 TS10-3.2.2"),
    FOULING_OVERLAP("TS2-3.1.3 TS10-3.2.4 ABX-blocking-back"),
    WRONG_DIRECTION("TS2-3.6.1 TS10-3.6"),
    FACING_CROSSOVER("TS2-3.6.2 TS10-3.6"),
    TRAILING_CROSSOVER("TS2-3.6.3 TS10-3.6"),

    SHUNT("TS5-3.7.1 ABX-shunt-forward"),
    SHUNT_BACK("TS5-3.7.2 ABX-shunt-forward"),
    BLOCKING_BACK("ABX-blocking-back"),
    RESTRICTED("ABX-restricted"),
    MISDESCRIBED("ABX-misdescribed"),
    STOP_IN_SECTION("TS2-3.2 TS10-3.3 ABX-stop-in-section TS5-3.8.1"),
    RETURNS_TO_SENDER("TS5-3.8.2 ABX-stop-in-section"),

    PERMISSIVE("TS2-3.3.1 TS10-3.4"),
    PERMISSIVE_CLASSES("TS2-3.3.2 TS10-3.4"),
    PERMISSIVE_IN_FOG("TS2-3.3.3"),
    PERMISSIVE_PLATFORM("TS2-3.3.4 TS10-3.4"),
    EMERGENCY_PERMISSIVE("TS2-3.4 TS10-3.4.6"),

    BELL_WORKING("TS2-3.5.1 TS10-3.5"),
    BELLS_ENTERED("TS2-3.5.2 TS10-3.5"),
    BELL_METHOD("TS2-3.5.3 TS10-3.5"),
    TELEPHONE_WORDS("TS2-3.5.4 TS10-3.5"),
    BELL_WORKING_ENDS("TS2-3.5.5 TS10-3.5"),
    DESCRIBER("TS2-8.1 TS10-8.2"),
    COMMUNICATION("TS2-8.2 TS10-8.3 TS5-8.5.2"),

    PILOT("TS5-8.1 TS8-8.1"),
    SIGNAL_WILL_NOT_CLEAR("TS2-3.5.1 TS10-3.5 TS5-8.1 TS8-8.2"),
    PILOT_TO_OBSTRUCTION("TS5-8.2 TS8-8.1"),
    SWITCH_AT_NORMAL("TS5-8.3 TS8-8.1"),
    DISTANT_AT_CAUTION("TS5-8.4"),
    PILOT_PERMISSION("TS5-8.5.1 TS8-8.1"),
    PILOT_ABSENT("TS5-8.5.2"),
    STAFF_LENT("TS8-3.4"),
    STAFF_LOST("TS8-8.1"),

    RIGHT_DIRECTION("TS2-9.1"),
    TO_MAIN_SIGNAL("TS2-9.2.1"),
    TO_HANDSIGNALLER("TS2-9.2.2"),
    TO_CROSSOVER("TS2-9.2.3"),
    PAST_HANDSIGNALLER("TS2-9.3.1"),
    BACK_TO_PROPER_LINE("TS2-9.3.2"),
    TWO_HALVES("TS2-9.4"),
    GROUND_FRAME("TS2-9.5"),
    BETWEEN_BOXES("TS2-9.6"),
    SINGLE_LINE_TIMES("TS2-9.7"),

    OPENING("TS2-10.1 TS10-10.1 ABX-switch-out TS5-10.1"),
    CLOSING("TS2-10.2 TS10-10.2 ABX-switch-out TS5-10.2"),
    TRACK_CIRCUITS("IL-sectional-release");

    private final String ids;

    Clause(String ids) {
        this.ids = ids;
    }

    public List<Rule> rules() {
        return Stream.of(ids.split(" ", -1)).map(Rule::new).toList();
    }

    public Rule in(Method method) {
        String module = switch (method) {
            case ABSOLUTE_BLOCK -> "ABX-";
            case TOKENLESS_BLOCK -> "TS5-";
            case TRACK_CIRCUIT_BLOCK -> "TS2-";
            case ONE_TRAIN_WORKING -> "TS8-";
            case ERTMS_LEVEL_2 -> "TS10-";
        };
        int start = Math.max(0, ids.indexOf(module));
        int end = ids.indexOf(' ', start);
        return new Rule(ids.substring(start, end < 0 ? ids.length() : end));
    }

    public Rule in(Section section) {
        return in(section.method());
    }

    /** Within station limits, by the section that the signal ends or leads into, or else by its form. */
    public Rule at(Layout layout, SignalId signal) {
        return layout.signal(signal).form().isMarker()
                ? in(Method.ERTMS_LEVEL_2)
                : layout.routesFrom(signal).stream()
                        .map(Route::section)
                        .filter(Objects::nonNull)
                        .map(layout::section)
                        .findFirst()
                        .or(() -> layout.sectionEndingAt(signal))
                        .map(this::in)
                        .orElseGet(() -> in(Method.TRACK_CIRCUIT_BLOCK));
    }
}
