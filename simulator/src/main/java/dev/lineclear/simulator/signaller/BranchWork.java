package dev.lineclear.simulator.signaller;

import dev.lineclear.model.command.BlockCommand.Cancel;
import dev.lineclear.model.command.BlockCommand.HandStaff;
import dev.lineclear.model.command.BlockCommand.SendArrived;
import dev.lineclear.model.command.BlockCommand.TakeStaff;
import dev.lineclear.model.layout.Section;
import dev.lineclear.rules.onetrain.OneTrainState;

/** Works a one-train section. */
final class BranchWork {
    private BranchWork() {}

    static void attend(BoxWork work, Section section) {
        OneTrainState.Branch branch = work.view().block(work.box()).oneTrain().branch(section.id());
        if (branch.asking() != null) {
            return;
        }
        switch (branch.stage()) {
            case NORMAL -> work.wants().into(section, work.box()).forEach(want -> send(work, section, want));
            case STAFF_OUT -> {
                if (work.isKeptInVain(section, branch.movement()) || work.isWasted(section, branch.movement())) {
                    work.give(new TakeStaff(section.id(), null));
                } else {
                    work.sendReleased(section, branch.movement());
                }
            }
            case TRAIN_IN_SECTION -> {
                if (work.hasArrivedComplete(section)) {
                    work.give(
                            section.staff() ? new TakeStaff(section.id(), true) : new SendArrived(section.id(), true));
                } else if (work.isGhost(section, branch.movement()) || work.isWasted(section, branch.movement())) {
                    work.give(new Cancel(section.id(), true));
                }
            }
        }
    }

    private static void send(BoxWork work, Section section, Want want) {
        if (!section.staff()) {
            work.clear(want);
        } else if (want.headcode() != null
                && (want.train() == null || want.train().speed() == 0)) {
            // A staff is handed to a driver who has stopped for it.
            work.grant(want, new HandStaff(section.id(), want.headcode(), null, null));
        }
    }
}
