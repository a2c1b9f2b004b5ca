package dev.lineclear.model.incident;

/** Why a train is to go into a section that the usual equipment will not let it into. */
public enum Purpose {
    /** To run through, under a special method of working. */
    THROUGH,
    EXAMINE,
    /** To work to and from an obstruction, or to serve a station or siding short of it. */
    TO_OBSTRUCTION,
    /** To assist a failed train. */
    ASSIST,
    EVACUATE,
    REMOVE_PORTION,
    /** To remove vehicles that have proceeded without authority. */
    REMOVE_VEHICLES;

    public boolean isAssistance() {
        return compareTo(ASSIST) >= 0;
    }
}
