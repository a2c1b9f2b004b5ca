package dev.lineclear.model.command;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BellCode;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Indication;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Named;
import dev.lineclear.model.node.NodeId;
import org.jspecify.annotations.Nullable;

/** Commands for a box's block working: bells, instruments and the register. */
public sealed interface BlockCommand extends Command {
    int MAX_TEXT_LENGTH = 1000;

    @Override
    default NodeId decidedBy(BoxId box) {
        return NodeId.block(box);
    }

    /** A command about a section, which must begin or end at the box. */
    sealed interface OnSection extends BlockCommand {
        SectionId section();

        @Override
        default void check(Layout layout, BoxId box) {
            layout.sectionAt(box, section());
        }
    }

    /** Offers a train: as if by telephone on absolute block, and with the offer button on tokenless block. */
    @Named("offer")
    record Offer(SectionId section, @Nullable Headcode train) implements OnSection {}

    /** Corrects the description of a train that has been accepted, and changes nothing else. */
    @Named("redescribe")
    record Redescribe(SectionId section, Headcode train) implements OnSection {}

    /** Accepts the train on offer and gives Line Clear. */
    @Named("accept")
    record Accept(SectionId section) implements OnSection {}

    /** Reports the train entering the section, which puts the instrument to Train on Line. */
    @Named("train-entering")
    record SendEntering(SectionId section) implements OnSection {}

    /** Reports the train out of the section, and returns the instrument to Normal. */
    @Named("train-out-of-section")
    record SendOutOfSection(SectionId section, @Nullable Boolean tailLamp) implements OnSection {}

    /**
     * Withdraws a train that was offered or accepted but will not go.
     *
     * @param noTrainPassed the signaller's word that a track circuit which showed a train passing the signal had failed
     */
    @Named("cancel")
    record Cancel(SectionId section, @Nullable Boolean noTrainPassed) implements OnSection {
        public boolean disownsTrain() {
            return Boolean.TRUE.equals(noTrainPassed);
        }
    }

    enum Acceptance {
        NORMAL,
        ACCEPT
    }

    /** Turns a tokenless section's acceptance switch. */
    @Named("acceptance-switch")
    record TurnSwitch(SectionId section, Acceptance position) implements OnSection {}

    /** Tells the other end of a tokenless section why its trains are not being accepted. */
    @Named("give-reason")
    record GiveReason(SectionId section, String text) implements OnSection {
        public GiveReason {
            Limits.checkText(text);
        }
    }

    /** Reports the train out of a tokenless section, or back from a one-train section that has no staff. */
    @Named("train-arrived")
    record SendArrived(SectionId section, @Nullable Boolean tailLamp) implements OnSection {}

    /**
     * Hands a section's staff to a train's leading driver.
     *
     * @param locomotives how many there are at the front of the train, each with its driver
     * @param shownToAll the staff has been shown to every one of those drivers
     * @param staff which of the section's staffs it is, counting from 1; the one in use unless it is given
     */
    @Named("hand-staff")
    record HandStaff(
            SectionId section,
            Headcode train,
            @Nullable Integer locomotives,
            @Nullable Boolean shownToAll,
            @Nullable Integer staff)
            implements OnSection {
        private static final int MAX_LOCOMOTIVES = 10;

        public HandStaff(
                SectionId section, Headcode train, @Nullable Integer locomotives, @Nullable Boolean shownToAll) {
            this(section, train, locomotives, shownToAll, null);
        }

        public HandStaff {
            if (locomotives != null && (locomotives < 1 || locomotives > MAX_LOCOMOTIVES)) {
                throw new BadInput(
                        "a train has from 1 to " + MAX_LOCOMOTIVES + " locomotives at its front, not " + locomotives);
            }
        }
    }

    /** Gives the staff to the person in charge of engineering work. */
    @Named("lend-staff")
    record LendStaff(SectionId section, String to) implements OnSection {
        public LendStaff {
            Limits.checkText(to);
        }
    }

    /** Takes the staff back from a train that has returned or never went, or from the engineers. */
    @Named("take-staff")
    record TakeStaff(SectionId section, @Nullable Boolean tailLamp) implements OnSection {}

    @Named("commutator")
    record TurnCommutator(SectionId section, Indication position) implements OnSection {}

    /**
     * Rings a neighbour.
     *
     * @param train the headcode to enter against an offer
     * @param repeat whether this answers the neighbour's signal; worked out from the exchange so far if absent
     * @param tailLamp ringing train out of section states that the lamp was seen, unless this is false
     */
    @Named("bell")
    record Ring(
            BoxId to,
            BellCode code,
            @Nullable Headcode train,
            @Nullable Boolean repeat,
            @Nullable Boolean tailLamp) implements BlockCommand {
        @Override
        public void check(Layout layout, BoxId box) {
            if (!layout.bellsFrom(box).contains(to)) {
                throw BadInput.unknown("bell from " + box + " to", to, layout.bellsFrom(box));
            }
        }
    }

    /** Telephones another box, or the driver of a train. */
    @Named("telephone")
    record Telephone(@Nullable BoxId to, @Nullable Headcode train, String text) implements BlockCommand {
        public Telephone {
            Limits.checkText(text);
            if ((to == null) == (train == null)) {
                throw new BadInput("a call is either \"to\" a box, or to the driver of a \"train\"");
            }
        }

        @Override
        public void check(Layout layout, BoxId box) {
            if (to != null && layout.box(to).id().equals(box)) {
                throw new BadInput(box + " cannot telephone itself");
            }
        }
    }

    /** Answers the calls that are ringing: that {@code from} a box, that from the driver of a {@code train}, or with neither, all. */
    @Named("answer-call")
    record AnswerCall(@Nullable BoxId from, @Nullable Headcode train) implements BlockCommand {
        @Override
        public void check(Layout layout, BoxId box) {
            if (from != null) {
                layout.box(from);
            }
        }
    }

    /**
     * Takes the box over from the automatic signaller.
     *
     * @param whileConnected the gateway is to sign this person off if they go on having no stream open
     */
    @Named("sign-on")
    record SignOn(@Nullable Boolean whileConnected) implements BlockCommand {
        public SignOn() {
            this(null);
        }
    }

    /**
     * Hands the box back to the automatic signaller.
     *
     * @param signaller only if this is who is on duty
     */
    @Named("sign-off")
    record SignOff(@Nullable String signaller) implements BlockCommand {
        public SignOff {
            if (signaller != null) {
                Limits.checkText(signaller);
            }
        }

        public SignOff() {
            this(null);
        }
    }

    /** Closes the box. Between two absolute block sections it is switched out, and they are worked as one. */
    @Named("close-box")
    record CloseBox() implements BlockCommand {}

    @Named("open-box")
    record OpenBox() implements BlockCommand {}

    /** Corrects one of this box's register entries by adding another. */
    @Named("correct")
    record Correct(NodeId node, long sequence, String text) implements BlockCommand {
        public Correct {
            Limits.checkText(text);
        }

        @Override
        public void check(Layout layout, BoxId box) {
            if (!node.equals(NodeId.block(box)) && !node.equals(NodeId.interlocking(box))) {
                throw new BadInput(box + " can correct only its own entries, not those of " + node);
            }
        }
    }
}
