package dev.lineclear.model.command;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.SignalId;
import java.util.Map;

/**
 * What the equipment on the ground tells an interlocking.
 *
 * @param signalsAtDanger each signal that is proved at danger, with the identity of the aspect it no longer shows
 */
public record LinesideReport(
        Map<CircuitId, Occupancy> trackCircuits, Map<PointsId, Detection> points, Map<SignalId, Long> signalsAtDanger) {

    public enum Occupancy {
        CLEAR,
        OCCUPIED
    }

    public enum Detection {
        NORMAL,
        REVERSE,
        NONE;

        public static Detection of(Lie lie) {
            return lie == Lie.NORMAL ? NORMAL : REVERSE;
        }
    }

    public static LinesideReport of(CircuitId circuit, Occupancy occupancy) {
        return new LinesideReport(Map.of(circuit, occupancy), Map.of(), Map.of());
    }

    public static LinesideReport of(PointsId points, Detection detection) {
        return new LinesideReport(Map.of(), Map.of(points, detection), Map.of());
    }

    public static LinesideReport atDanger(SignalId signal, long identity) {
        return new LinesideReport(Map.of(), Map.of(), Map.of(signal, identity));
    }
}
