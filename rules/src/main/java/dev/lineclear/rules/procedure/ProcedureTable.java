package dev.lineclear.rules.procedure;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.rules.procedure.internal.assistance.AssistedTrain;
import dev.lineclear.rules.procedure.internal.assistance.FailedTrain;
import dev.lineclear.rules.procedure.internal.assistance.WrongDirection;
import dev.lineclear.rules.procedure.internal.emergency.DetectionFailure;
import dev.lineclear.rules.procedure.internal.emergency.DividedTrain;
import dev.lineclear.rules.procedure.internal.emergency.Obstruction;
import dev.lineclear.rules.procedure.internal.emergency.StationOverrun;
import dev.lineclear.rules.procedure.internal.emergency.WithoutAuthority;
import dev.lineclear.rules.procedure.internal.inspection.Cautioning;
import dev.lineclear.rules.procedure.internal.inspection.StopAndExamine;
import dev.lineclear.rules.procedure.internal.inspection.TailLamp;
import dev.lineclear.rules.procedure.internal.shunting.BlockingBack;
import dev.lineclear.rules.procedure.internal.shunting.Shunt;
import dev.lineclear.rules.procedure.internal.working.BellWorking;
import dev.lineclear.rules.procedure.internal.working.LostStaff;
import dev.lineclear.rules.procedure.internal.working.ModifiedWorking;
import java.util.EnumMap;
import java.util.Map;

/** The procedure for each kind of incident. */
final class ProcedureTable {
    private static final Map<IncidentKind, Procedure> BY_KIND = new EnumMap<>(IncidentKind.class);

    static {
        for (IncidentKind kind : IncidentKind.values()) {
            BY_KIND.put(kind, make(kind));
        }
    }

    private ProcedureTable() {}

    static Procedure of(IncidentKind kind) {
        return requireNonNull(BY_KIND.get(kind));
    }

    private static Procedure make(IncidentKind kind) {
        return switch (kind) {
            case EMERGENCY_ALARM, OBSTRUCTION, ADJACENT_LINE -> new Obstruction();
            case WITHOUT_AUTHORITY -> new WithoutAuthority();
            case TRAIN_DIVIDED -> new DividedTrain();
            case TAIL_LAMP_MISSING, TAIL_LAMP_OUT -> new TailLamp();
            case STOP_AND_EXAMINE -> new StopAndExamine();
            case TRAIN_FAILED, PORTION_LEFT -> new FailedTrain();
            case ASSISTED_TRAIN -> new AssistedTrain();
            case WRONG_DIRECTION -> new WrongDirection();
            case SHUNT -> new Shunt();
            case BLOCKING_BACK_INSIDE, BLOCKING_BACK_OUTSIDE -> new BlockingBack();
            case RESTRICTED_ACCEPTANCE -> new RestrictedAcceptance();
            case STOP_IN_SECTION -> new StopInSection();
            case CAUTION_NEXT_TRAIN, CAUTION_IN_TUNNEL -> new Cautioning();
            case EQUIPMENT_FAILED, BELLS_FAILED, DESCRIBER_FAILED, COMMUNICATION_LOST -> new EquipmentFailure();
            case UNKNOWN_TRAIN -> new UnknownTrain();
            case STAFF_LOST -> new LostStaff();
            case BELL_WORKING -> new BellWorking();
            case PILOT_WORKING, PILOT_TO_OBSTRUCTION -> new PilotWorking();
            case MODIFIED_WORKING -> new ModifiedWorking();
            case SINGLE_LINE_WORKING -> new SingleLineWorking();
            case OVERRUN -> new StationOverrun();
            case TRAIN_LOST, TRACK_CIRCUIT_FAILED -> new DetectionFailure();
        };
    }
}
