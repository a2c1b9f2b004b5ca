package dev.lineclear.model.command;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Role;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.Words;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.incident.Particulars;
import dev.lineclear.model.incident.Particulars.Reason;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Named;
import dev.lineclear.model.node.NodeId;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Commands for when things go wrong. The interlocking decides them, as it is what protects the line. */
public sealed interface ProcedureCommand extends Command {
    @Override
    default NodeId decidedBy(BoxId box) {
        return NodeId.interlocking(box);
    }

    /** A command about a section, which must begin or end at the box. */
    sealed interface AboutSection extends ProcedureCommand {
        SectionId section();

        @Override
        default void check(Layout layout, BoxId box) {
            layout.sectionAt(box, section());
        }
    }

    /** An authority for one train at one of the box's stop signals. */
    sealed interface AtSignal extends ProcedureCommand {
        SignalId signal();

        @Override
        default void check(Layout layout, BoxId box) {
            if (!layout.signalAt(box, signal()).isStop()) {
                throw new BadInput(signal() + " is a distant, and this needs a stop signal");
            }
        }
    }

    /** Opens an incident, and tells the box at the other end. The fields are those of {@link Particulars}. */
    @Named("declare")
    record Declare(
            SectionId section,
            IncidentKind incident,
            @Nullable Headcode train,
            @Nullable String text,
            @Nullable Direction direction,
            @Nullable CircuitId trackCircuit,
            @Nullable Integer minutes,
            @Nullable Reason reason)
            implements AboutSection {
        public Declare {
            Limits.checkText(text);
            Limits.checkMinutes(minutes);
        }

        public static Declare of(SectionId section, IncidentKind incident, Particulars given) {
            return new Declare(
                    section,
                    incident,
                    given.train(),
                    given.text(),
                    given.direction(),
                    given.trackCircuit(),
                    given.minutes(),
                    given.reason());
        }

        public Particulars particulars() {
            return new Particulars(train, text, direction, trackCircuit, minutes, reason);
        }

        @Override
        public void check(Layout layout, BoxId box) {
            layout.sectionAt(box, section);
            if (trackCircuit != null) {
                layout.circuitAt(box, trackCircuit);
            }
        }
    }

    @Named("step")
    record TakeStep(
            SectionId section,
            IncidentKind incident,
            Step step,
            @Nullable Headcode train,
            @Nullable String text) implements AboutSection {
        public TakeStep {
            Limits.checkText(text);
        }

        @Override
        public Role role() {
            return step.needsController() ? Role.CONTROLLER : Role.SIGNALLER;
        }
    }

    /**
     * Asks the other box to let one train into a section that an incident has closed.
     *
     * @param direction in which it will enter, where one box works both ends
     * @param to the direction in which an assisted train will be taken out
     * @param exit the signal whose route a wrong-direction train will leave over
     * @param pilotFollows the pilot stays behind, to ride with a later train
     */
    @Named("ask-permit")
    record AskPermit(
            SectionId section,
            Headcode train,
            Purpose purpose,
            @Nullable Direction direction,
            @Nullable Direction to,
            @Nullable SignalId exit,
            @Nullable Boolean pilotFollows)
            implements AboutSection {}

    enum PermitAction {
        GIVE,
        DECLINE,
        /** Tells the driver what is to happen, and gives him any ticket. */
        BRIEF,
        WITHDRAW,
        /** The train has left the section. */
        TRAIN_OUT
    }

    /**
     * Takes a permit on to its next stage. The train need be named only where a section has two.
     *
     * @param seenClear in giving it, the line has been seen to be clear where a track circuit has failed
     */
    @Named("permit")
    record WorkPermit(
            SectionId section,
            PermitAction action,
            @Nullable Headcode train,
            @Nullable Boolean tailLamp,
            @Nullable Boolean seenClear)
            implements AboutSection {

        public WorkPermit(
                SectionId section, PermitAction action, @Nullable Headcode train, @Nullable Boolean tailLamp) {
            this(section, action, train, tailLamp, null);
        }
    }

    /**
     * Tells a driver something.
     *
     * @param direction in which he is to proceed, if that may mean changing ends
     * @param section that he is cautioned for
     * @param trainId which train it is, where two at the box have the headcode
     */
    @Named("instruct")
    record Instruct(
            Headcode train,
            Instruction instruction,
            @Nullable Direction direction,
            @Nullable SectionId section,
            @Nullable Integer trainId)
            implements ProcedureCommand {

        public Instruct(
                Headcode train, Instruction instruction, @Nullable Direction direction, @Nullable SectionId section) {
            this(train, instruction, direction, section, null);
        }

        public Instruct {
            if (!instruction.isSpoken()) {
                throw BadInput.unknown(
                        "instruction",
                        Words.of(instruction),
                        Stream.of(Instruction.values())
                                .filter(Instruction::isSpoken)
                                .map(Words::of)
                                .toList());
            }
            if (instruction == Instruction.CAUTION && section == null) {
                throw new BadInput("say which \"section\" the driver is cautioned for");
            }
        }

        public static Instruct of(Headcode train, Instruction instruction) {
            return new Instruct(train, instruction, null, null);
        }

        @Override
        public void check(Layout layout, BoxId box) {
            if (section != null) {
                layout.sectionAt(box, section);
            }
        }
    }

    /** Sends a train the wrong way over the route that the points lie for from a signal, until it is behind that signal. */
    @Named("set-back")
    record SetBack(Headcode train, SignalId signal) implements AtSignal {}

    /** Why a second train is let on to a line that is occupied. */
    enum Sharing {
        SHARING,
        ATTACHING,
        /** A traction unit is to attach, detach or remove vehicles. */
        SHUNTING,
        EMERGENCY,
        /** It is to couple to a train that cannot move, or to vehicles, within station limits. */
        ASSISTING
    }

    /** What has been made sure of outside the box, before a second train is let in. */
    enum Assurance {
        ROOM,
        DRIVER_TOLD,
        /** Whichever of the two trains is class 3 is empty coaching stock. */
        EMPTY_STOCK,
        /** Whichever of the two its class would keep out is only multi-purpose vehicles, treating the railhead or inspecting. */
        MPV
    }

    /**
     * Lets a train past a signal on to an occupied line.
     *
     * @param booked the train is booked to call there; taken as so unless it is false
     */
    @Named("call-on")
    record CallOn(
            Headcode train,
            SignalId signal,
            Sharing purpose,
            @Nullable List<Assurance> confirmed,
            @Nullable Boolean booked)
            implements AtSignal {
        public boolean confirms(Assurance assurance) {
            return confirmed != null && confirmed.contains(assurance);
        }
    }

    /**
     * Has a train that stands at a signal uncoupled into two, each with a driver.
     *
     * @param portion the headcode of the part that is detached
     * @param metres the length of that part
     * @param nearer it is the part nearer the signal, and not the further one
     */
    @Named("divide")
    record Divide(
            Headcode train,
            SignalId signal,
            Headcode portion,
            int metres,
            @Nullable Boolean nearer) implements AtSignal {
        public Divide {
            Limits.checkLength(metres);
        }
    }

    /** Control's authority for one emergency permissive movement. */
    @Named("authorise-emergency")
    record AuthoriseEmergency(Headcode train, SignalId signal) implements AtSignal {
        @Override
        public Role role() {
            return Role.CONTROLLER;
        }
    }

    /** The signaller's word that no train stands unseen on a track circuit that has lost one or has failed, or beyond it. */
    @Named("confirm-clear")
    record ConfirmClear(CircuitId trackCircuit) implements ProcedureCommand {
        @Override
        public void check(Layout layout, BoxId box) {
            layout.circuitAt(box, trackCircuit);
        }
    }
}
