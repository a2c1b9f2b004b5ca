package dev.lineclear.model.layout;

/**
 * A method of working: the regulations under which trains pass through a section. Code asks a method what it can do, or
 * switches over them all with no default, so that the compiler finds every place that a new method must answer.
 */
public enum Method {
    ABSOLUTE_BLOCK,
    TOKENLESS_BLOCK,
    TRACK_CIRCUIT_BLOCK,
    ONE_TRAIN_WORKING,
    ERTMS_LEVEL_2;

    /** Whether track circuits alone prove the line clear, so that signallers exchange no block messages. */
    public boolean isDetectedThroughout() {
        return switch (this) {
            case TRACK_CIRCUIT_BLOCK, ERTMS_LEVEL_2 -> true;
            case ABSOLUTE_BLOCK, TOKENLESS_BLOCK, ONE_TRAIN_WORKING -> false;
        };
    }

    /** Whether each train is offered by bell, and accepted on a three-position block instrument. */
    public boolean hasBlockInstruments() {
        return switch (this) {
            case ABSOLUTE_BLOCK -> true;
            case TOKENLESS_BLOCK, TRACK_CIRCUIT_BLOCK, ONE_TRAIN_WORKING, ERTMS_LEVEL_2 -> false;
        };
    }

    /** Whether each end of a single line has a switch that accepts whichever train is offered next. */
    public boolean hasAcceptanceSwitch() {
        return switch (this) {
            case TOKENLESS_BLOCK -> true;
            case ABSOLUTE_BLOCK, TRACK_CIRCUIT_BLOCK, ONE_TRAIN_WORKING, ERTMS_LEVEL_2 -> false;
        };
    }

    /** Whether one box works the section, and a train leaves it by the end at which it entered. */
    public boolean isOutAndBack() {
        return switch (this) {
            case ONE_TRAIN_WORKING -> true;
            case ABSOLUTE_BLOCK, TOKENLESS_BLOCK, TRACK_CIRCUIT_BLOCK, ERTMS_LEVEL_2 -> false;
        };
    }

    /** Whether it works only single lines. One that is not detected throughout otherwise works only double lines. */
    public boolean needsSingleLine() {
        return switch (this) {
            case TOKENLESS_BLOCK, ONE_TRAIN_WORKING -> true;
            case ABSOLUTE_BLOCK, TRACK_CIRCUIT_BLOCK, ERTMS_LEVEL_2 -> false;
        };
    }

    /** Whether every section carries trains both ways between two boxes, and so has a home signal at each end. */
    public boolean needsTwoHomes() {
        return switch (this) {
            case TOKENLESS_BLOCK -> true;
            case ABSOLUTE_BLOCK, TRACK_CIRCUIT_BLOCK, ONE_TRAIN_WORKING, ERTMS_LEVEL_2 -> false;
        };
    }

    /** Whether two boxes agree each train on instruments of some kind, which can fail. */
    public boolean hasInstruments() {
        return switch (this) {
            case ABSOLUTE_BLOCK, TOKENLESS_BLOCK -> true;
            case TRACK_CIRCUIT_BLOCK, ONE_TRAIN_WORKING, ERTMS_LEVEL_2 -> false;
        };
    }

    /** Whether a driver has his authority by radio, and not from lineside signals. */
    public boolean hasCabSignalling() {
        return switch (this) {
            case ERTMS_LEVEL_2 -> true;
            case ABSOLUTE_BLOCK, TOKENLESS_BLOCK, TRACK_CIRCUIT_BLOCK, ONE_TRAIN_WORKING -> false;
        };
    }

    /** Whether one line of a pair may be put under a pilot, to carry the trains of both. */
    public boolean allowsSingleLineWorking() {
        return switch (this) {
            case TRACK_CIRCUIT_BLOCK -> true;
            case ABSOLUTE_BLOCK, TOKENLESS_BLOCK, ONE_TRAIN_WORKING, ERTMS_LEVEL_2 -> false;
        };
    }
}
