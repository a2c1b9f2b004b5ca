package dev.lineclear.simulator.timetable;

import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.Headcode;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the national timetable says of a train, apart from its times. Any of the text may be blank. */
record ScheduleHeader(
        String uid,
        Validity validity,
        String status,
        String category,
        String identity,
        String speed,
        String characteristics) {
    private static final Set<String> BUS_OR_SHIP = Set.of("B", "5", "S", "4", "BR", "BS", "SS");
    private static final Set<String> FREIGHT_STATUS = Set.of("F", "2", "T", "3");

    static boolean isTrain(String status, String category) {
        return !BUS_OR_SHIP.contains(status) && !BUS_OR_SHIP.contains(category);
    }

    boolean isTrain() {
        return isTrain(status, category);
    }

    /** Q runs when required, and Y runs to its terminal or yard when required. */
    boolean isAsRequired() {
        return characteristics.contains("Q") || characteristics.contains("Y");
    }

    /** Most freight has its headcode left blank, so it is given one of the right class. */
    Headcode headcode() {
        return Headcode.isValid(identity)
                ? new Headcode(identity)
                : new Headcode(
                        trainClass() + "Z" + String.format(Locale.ROOT, "%02d", Math.floorMod(uid.hashCode(), 100)));
    }

    private int trainClass() {
        return switch (category) {
            case "XX", "XC", "XD", "XI", "XR", "XU", "XZ" -> 1;
            case "OO", "OL", "OU", "OS", "OW" -> 2;
            case "PM", "PP", "PV", "JJ" -> 3;
            case "EE", "EL", "ES" -> 5;
            case "ZZ" -> 0;
            default -> FREIGHT_STATUS.contains(status) ? freightClass(requireNonNullElse(mph(), 60)) : 2;
        };
    }

    private static int freightClass(int mph) {
        return mph > 60 ? 4 : mph > 45 ? 6 : mph > 35 ? 7 : 8;
    }

    @Nullable
    Integer mph() {
        return speed.matches("[0-2]?[0-9]{1,2}") && Integer.parseInt(speed) > 0 ? Integer.valueOf(speed) : null;
    }
}
