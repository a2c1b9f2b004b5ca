package dev.lineclear.simulator.world;

import dev.lineclear.model.event.ProcedureEvent.StopCall;
import dev.lineclear.model.event.ProcedureEvent.WayBack;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.simulator.plan.Reach;

/** Each driver who hears of an obstruction, and has no signal left between him and it, stops and rings the box. */
final class StopCallReception {
    private StopCallReception() {}

    static void hear(WorldUpdate update, StopCall call) {
        for (Train train : update.state().trains()) {
            DrivingContext cab = new DrivingContext(update, train);
            if (!train.wrecked()
                    && !train.condition().has(Trouble.DRIVERLESS)
                    && !call.except().contains(train.headcode())
                    && !cab.isHeldBy(call.from())
                    && isRunningTowards(cab, call)) {
                InstructionExecution.halt(cab, call.from());
                update.change(update.state().withTrain(cab.after()));
            }
        }
    }

    private static boolean isRunningTowards(DrivingContext cab, StopCall call) {
        WayBack back =
                cab.errand(Instruction.SET_BACK).map(move -> move.told().way()).orElse(null);
        Reach at = cab.front();
        if (call.trackCircuit().equals(at.track().circuit())) {
            return cab.speed > 0 && back == null;
        }
        for (int passed = 0; passed < cab.update.plan().road().tracks(); passed++) {
            Signal signal = back == null ? at.stopSignal() : null;
            if (signal != null && signal.form() != Signal.Form.NONE && !mayPass(cab, signal)) {
                return call.homes().contains(signal.id()) && (passed > 0 || cab.speed > 0);
            }
            at = cab.update.beyond(at);
            if (at == null || (back != null && !back.path().contains(at.heading()))) {
                return false;
            }
            if (call.trackCircuit().equals(at.track().circuit())) {
                return true;
            }
        }
        return false;
    }

    private static boolean mayPass(DrivingContext cab, Signal signal) {
        return signal.id().equals(cab.toldToPass)
                || (signal.form().isMarker() ? cab.mayPass.contains(signal.id()) : cab.update.showsOff(signal, true));
    }
}
