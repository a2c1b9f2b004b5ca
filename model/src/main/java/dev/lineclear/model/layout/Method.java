package dev.lineclear.model.layout;

/** A method of working: the regulations under which trains pass through a section. */
public enum Method {
    ABSOLUTE_BLOCK,
    TOKENLESS_BLOCK,
    TRACK_CIRCUIT_BLOCK,
    ONE_TRAIN_WORKING,
    ERTMS_LEVEL_2;

    /** Whether track circuits alone prove the line clear, so that signallers exchange no block messages. */
    public boolean isDetectedThroughout() {
        return this == TRACK_CIRCUIT_BLOCK || this == ERTMS_LEVEL_2;
    }
}
