package dev.lineclear.proof.internal.recovery;

import dev.lineclear.model.Copies;
import dev.lineclear.model.command.WorldCommand.TrainFault;
import dev.lineclear.model.event.WorldEvent.TrainFailed;
import dev.lineclear.model.node.LogRecord.Entry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Mends every fault, and leaves the trains to the automatic signaller. Whenever all comes to a stand short of normal
 * working, it tries the next thing that a signaller or a controller would.
 */
public final class Recovery {
    /** The actor of the commands that take a train away. */
    public static final String ACTOR = "recovery";

    /** Far more than any recovery needs. It ends one that keeps finding new ways to go round in circles. */
    private static final int MAX_STANDSTILLS = 80;

    private final Railway railway;
    private final Boxes boxes;
    private final FinishedTrains finished;
    private final Map<String, Set<String>> tried = new HashMap<>();

    private Recovery(Railway railway) {
        this.railway = railway;
        boxes = new Boxes(railway);
        finished = new FinishedTrains(boxes);
    }

    /** Returns what is stuck and why, unless normal working is restored. Every box must be left to the automatic signaller first. */
    public static Optional<String> run(Railway railway) {
        return new Recovery(railway).run();
    }

    /** Whether an entry records a train that recovery had to take away. */
    public static boolean isRemoval(Entry entry) {
        return entry.actor().equals(ACTOR)
                && entry.event() instanceof TrainFailed fault
                && fault.fault() == TrainFault.REMOVED;
    }

    private Optional<String> run() {
        Repairs.mendEverything(railway);
        boxes.handBack();
        for (int standstills = 0; standstills < MAX_STANDSTILLS && !railway.isBroken(); standstills++) {
            if (!Standstill.await(railway, finished::takeOffArrivals)) {
                return unrecovered("the trains never come to rest");
            }
            // A driver may report a failure only once he has stopped.
            Repairs.mendEverything(railway);
            List<String> left = UnfinishedWork.of(railway);
            if (left.isEmpty()) {
                return Optional.empty();
            }
            Set<String> before =
                    tried.computeIfAbsent(LightEngines.unnumbered(String.join("; ", left)), unseen -> new HashSet<>());
            // An attempt that failed may still have set something going.
            if (!boxes.anyDone(() -> trySomethingNew(before))
                    && UnfinishedWork.of(railway).equals(left)) {
                return unrecovered("nothing more can be done");
            }
        }
        return UnfinishedWork.of(railway).isEmpty() ? Optional.empty() : unrecovered("it goes round in circles");
    }

    private void trySomethingNew(Set<String> before) {
        for (RecoveryStep remedy : remedies()) {
            if (before.add(LightEngines.unnumbered(remedy.name()))) {
                if (remedy.attempt().getAsBoolean()) {
                    return;
                }
            }
        }
    }

    /** The least drastic first. */
    private List<RecoveryStep> remedies() {
        List<RecoveryStep> remedies = new ArrayList<>(Removals.ofWrecks(boxes));
        remedies.add(new RecoveryStep("tidy up", () -> boxes.byHand(this::tidy)));
        remedies.add(new RecoveryStep("start afresh", () -> boxes.byHand(this::startAfresh)));
        List<RecoveryStep> moves = new ArrayList<>(finished.atStandstill());
        moves.addAll(new TrainMoves(boxes).onwards());
        moves.addAll(new VehicleRecovery(boxes).ways());
        moves.addAll(new TrainMoves(boxes).pastSignals());
        moves.addAll(new TrainMoves(boxes).backwards());

        moves.forEach(move -> remedies.add(afresh(move)));
        remedies.addAll(new LightEngines(boxes).forCautions());
        remedies.addAll(Removals.ofUnreachable(boxes));
        new TrainMoves(boxes).outOfTheOtherEnd().forEach(move -> remedies.add(afresh(move)));
        return remedies;
    }

    private RecoveryStep afresh(RecoveryStep move) {
        return new RecoveryStep(
                move.name(),
                () -> boxes.byHand(() -> {
                    startAfresh();
                    return move.attempt().getAsBoolean();
                }));
    }

    private boolean tidy() {
        return boxes.anyDone(() -> {
            new Equipment(boxes).restore();
            new IncidentSteps(boxes).takeAll();
        });
    }

    /** Takes back every authority that is not being used, so that nothing waits on anything but a train. */
    private boolean startAfresh() {
        return boxes.anyDone(() -> {
            tidy();
            if (new Authorities(boxes).takeBack()) {
                tidy();
            }
            new Authorities(boxes).restoreInstruments();
        });
    }

    private Optional<String> unrecovered(String why) {
        return Optional.of("unrecovered: " + why + ": "
                + String.join("; ", Copies.joined(UnfinishedWork.of(railway), UnfinishedWork.refusedSteps(railway))));
    }
}
