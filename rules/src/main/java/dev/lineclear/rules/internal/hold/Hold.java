package dev.lineclear.rules.internal.hold;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Guards;
import org.jspecify.annotations.Nullable;

/**
 * Something else that has a claim on a movement's track. The rest of it says which thing, so that grounds can name it.
 *
 * @param refusal what the signaller is told, unless it is waived
 * @param inOverlap it is beyond the signal at which the movement is to stop
 * @param incident the id of the incident that declares it
 */
public record Hold(
        Kind kind,
        Guards refusal,
        boolean inOverlap,
        @Nullable SectionId section,
        @Nullable CircuitId circuit,
        @Nullable Route route,
        @Nullable Headcode train,
        @Nullable String incident) {

    public enum Kind {
        /** An incident keeps trains out of the section. */
        CLOSED_SECTION,
        LENT_STAFF,
        PILOT_ELSEWHERE,
        CLOSED_BOX,
        OBSTRUCTION,
        /** The box ahead has said that one of its own holds covers the approach. */
        RESTRICTION,
        /** The section has not been granted for this movement, so it may have been for another. */
        UNRELEASED_SECTION,
        CLEARING_POINT,
        OVERLAP,
        /** Another movement's route, or track that a procedure keeps for one. */
        MOVEMENT,
        /** A train that is on the track, may be, or must not be moved. */
        TRAIN
    }

    public static Hold of(Kind kind, Guards refusal) {
        return new Hold(kind, refusal, false, null, null, null, null, null);
    }

    public Hold inOverlap(boolean beyond) {
        return new Hold(kind, refusal, beyond, section, circuit, route, train, incident);
    }

    public Hold in(@Nullable SectionId id) {
        return new Hold(kind, refusal, inOverlap, id, circuit, route, train, incident);
    }

    public Hold on(CircuitId id) {
        return new Hold(kind, refusal, inOverlap, section, id, route, train, incident);
    }

    public Hold over(Route taken) {
        return new Hold(kind, refusal, inOverlap, taken.section(), circuit, taken, train, incident);
    }

    public Hold forTrain(@Nullable Headcode headcode) {
        return new Hold(kind, refusal, inOverlap, section, circuit, route, headcode, incident);
    }

    public Hold declaredBy(@Nullable String id) {
        return new Hold(kind, refusal, inOverlap, section, circuit, route, train, id);
    }
}
