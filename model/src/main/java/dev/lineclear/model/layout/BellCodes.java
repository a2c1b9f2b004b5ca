package dev.lineclear.model.layout;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BellCode;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Words;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The bell codes in force. Codes vary with era and region, so a layout can change any of them. */
public final class BellCodes {
    /** Each signal that can be rung. The first listed for a class is the one used when a train is offered whole. */
    public enum Signal {
        CALL_ATTENTION("1", BellMeaning.CALL_ATTENTION),
        TRAIN_ENTERING("2", BellMeaning.TRAIN_ENTERING),
        TRAIN_OUT_OF_SECTION("2-1", BellMeaning.TRAIN_OUT_OF_SECTION),
        CANCELLING("3-5", BellMeaning.CANCELLING),
        CLASS_0("2-3", 0),
        CLASS_1("4", 1),
        CLASS_2("3-1", 2),
        CLASS_3("1-3-1", 3),
        CLASS_4("3-1-1", 4),
        CLASS_5("2-2-1", 5),
        CLASS_6("5", 6),
        CLASS_7("4-1", 7),
        CLASS_8("3-2", 8),
        CLASS_9A("1-2-2", 9),
        CLASS_9B("1-4", 9),
        FREIGHTLINER("3-2-5", 4),
        ROYAL_TRAIN("4-4-4", 1),
        STOPPING_IN_SECTION("2-2-3", BellMeaning.IS_LINE_CLEAR),
        INCORRECTLY_DESCRIBED("5-3", BellMeaning.INCORRECTLY_DESCRIBED),
        OBSTRUCTION_DANGER("6", BellMeaning.OBSTRUCTION_DANGER),
        STOP_AND_EXAMINE("7", BellMeaning.STOP_AND_EXAMINE),
        NO_TAIL_LAMP_TO_ADVANCE("9", BellMeaning.NO_TAIL_LAMP_TO_ADVANCE),
        NO_TAIL_LAMP_TO_REAR("4-5", BellMeaning.NO_TAIL_LAMP_TO_REAR),
        TRAIN_DIVIDED("5-5", BellMeaning.TRAIN_DIVIDED),
        WITHOUT_AUTHORITY_RIGHT_DIRECTION("4-5-5", BellMeaning.WITHOUT_AUTHORITY_RIGHT_DIRECTION),
        WITHOUT_AUTHORITY_WRONG_DIRECTION("2-5-5", BellMeaning.WITHOUT_AUTHORITY_WRONG_DIRECTION),
        RESTRICTED_ACCEPTANCE("3-5-5", BellMeaning.RESTRICTED_ACCEPTANCE),
        BLOCKING_BACK_INSIDE("2-4", BellMeaning.BLOCKING_BACK_INSIDE),
        BLOCKING_BACK_OUTSIDE("3-3", BellMeaning.BLOCKING_BACK_OUTSIDE),
        SHUNT_FORWARD("3-3-2", BellMeaning.SHUNT_FORWARD),
        SHUNT_WITHDRAWN("8", BellMeaning.SHUNT_WITHDRAWN),
        OPENING_BOX("5-5-5", BellMeaning.OPENING_BOX),
        CLOSING_BOX("7-5-5", BellMeaning.CLOSING_BOX),
        TESTING("16", BellMeaning.TESTING),
        TELEPHONE("1-2", BellMeaning.TELEPHONE);

        private static final int ANY_CLASS = -1;

        private final String standard;
        private final BellMeaning meaning;
        private final int trainClass;

        Signal(String standard, BellMeaning meaning) {
            this(standard, meaning, ANY_CLASS);
        }

        Signal(String standard, int trainClass) {
            this(standard, BellMeaning.IS_LINE_CLEAR, trainClass);
        }

        Signal(String standard, BellMeaning meaning, int trainClass) {
            this.standard = standard;
            this.meaning = meaning;
            this.trainClass = trainClass;
        }

        public BellMeaning meaning() {
            return meaning;
        }

        public boolean describes(Headcode train) {
            return trainClass == ANY_CLASS || trainClass == train.trainClass();
        }
    }

    private final Map<Signal, BellCode> codes = new EnumMap<>(Signal.class);
    private final Map<BellCode, Signal> signals = new HashMap<>();

    /** The standard codes, but for these. */
    public BellCodes(Map<Signal, BellCode> changes) {
        for (Signal signal : Signal.values()) {
            BellCode code = changes.getOrDefault(signal, new BellCode(signal.standard));
            Signal other = signals.put(code, signal);
            if (other != null) {
                throw new BadInput(
                        "bell code " + code + " would mean both " + Words.of(other) + " and " + Words.of(signal));
            }
            codes.put(signal, code);
        }
    }

    public Optional<Signal> signalOf(BellCode code) {
        return Optional.ofNullable(signals.get(code));
    }

    public BellCode codeOf(Signal signal) {
        return requireNonNull(codes.get(signal));
    }

    /** The code that offers a train of this class. */
    public BellCode offerOf(Headcode train) {
        for (Signal signal : Signal.values()) {
            if (signal.trainClass == train.trainClass()) {
                return codeOf(signal);
            }
        }
        throw new IllegalStateException("every class has a code");
    }

    public Map<Signal, BellCode> all() {
        return Collections.unmodifiableMap(codes);
    }
}
