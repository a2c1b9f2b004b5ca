package dev.lineclear.proof.scenario;

import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.command.BlockCommand.CloseBox;
import dev.lineclear.model.command.BlockCommand.Correct;
import dev.lineclear.model.command.BlockCommand.LendStaff;
import dev.lineclear.model.command.BlockCommand.OpenBox;
import dev.lineclear.model.command.BlockCommand.Redescribe;
import dev.lineclear.model.command.ProcedureCommand.AskPermit;
import dev.lineclear.model.command.ProcedureCommand.Assurance;
import dev.lineclear.model.command.ProcedureCommand.AuthoriseEmergency;
import dev.lineclear.model.command.ProcedureCommand.CallOn;
import dev.lineclear.model.command.ProcedureCommand.Declare;
import dev.lineclear.model.command.ProcedureCommand.Divide;
import dev.lineclear.model.command.ProcedureCommand.Instruct;
import dev.lineclear.model.command.ProcedureCommand.PermitAction;
import dev.lineclear.model.command.ProcedureCommand.SetBack;
import dev.lineclear.model.command.ProcedureCommand.Sharing;
import dev.lineclear.model.command.ProcedureCommand.TakeStep;
import dev.lineclear.model.command.ProcedureCommand.WorkPermit;
import dev.lineclear.model.command.WorldCommand;
import dev.lineclear.model.command.WorldCommand.FailPoints;
import dev.lineclear.model.command.WorldCommand.FailSection;
import dev.lineclear.model.command.WorldCommand.FailSignal;
import dev.lineclear.model.command.WorldCommand.FailTrain;
import dev.lineclear.model.command.WorldCommand.SectionFault;
import dev.lineclear.model.command.WorldCommand.SetWeather;
import dev.lineclear.model.command.WorldCommand.TrainFault;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.incident.Particulars;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.proof.scenario.Actions.Action;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sentences that work a procedure, and those that make something go wrong. */
final class IncidentActions {
    private IncidentActions() {}

    static SentencePatterns<Action> addTo(SentencePatterns<Action> phrases) {
        return faults(drivers(permits(incidents(phrases))));
    }

    private static SentencePatterns<Action> incidents(SentencePatterns<Action> phrases) {
        return phrases.say(
                        "BOX declares KIND on SECTION [for TRAIN] [going DIRECTION] [at CIRCUIT] [lasting N minutes] [because of REASON] [saying WORDS]",
                        line -> Actions.at(
                                line,
                                new Declare(
                                        line.section().id(),
                                        kind(line),
                                        train(line),
                                        words(line),
                                        direction(line, "DIRECTION"),
                                        line.has("CIRCUIT") ? line.circuit().id() : null,
                                        line.has("N") ? line.number() : null,
                                        line.has("REASON") ? line.choice("REASON", Particulars.Reason.class) : null)))
                .say(
                        "BOX confirms STEP of KIND on SECTION [for TRAIN] [saying WORDS]",
                        line -> Actions.at(
                                line,
                                new TakeStep(
                                        line.section().id(),
                                        kind(line),
                                        line.choice("STEP", Step.class),
                                        train(line),
                                        words(line))))
                .say("BOX agrees KIND on SECTION", line -> step(line, Step.AGREE))
                .say("BOX declines KIND on SECTION", line -> step(line, Step.DECLINE))
                .say("BOX ends KIND on SECTION", line -> step(line, Step.END))
                .say(
                        "BOX redescribes SECTION as TRAIN",
                        line -> Actions.at(line, new Redescribe(line.section().id(), line.train())))
                .say(
                        "BOX lends the SECTION staff to WORDS",
                        line -> Actions.at(line, new LendStaff(line.section().id(), line.word("WORDS"))))
                .say(
                        "BOX corrects entry N saying WORDS",
                        line -> Actions.at(
                                line, new Correct(NodeId.block(line.box()), line.number(), line.word("WORDS"))))
                .say("BOX closes", line -> Actions.at(line, new CloseBox()))
                .say("BOX opens", line -> Actions.at(line, new OpenBox()));
    }

    private static SentencePatterns<Action> permits(SentencePatterns<Action> phrases) {
        return phrases.say(
                        "BOX asks to send TRAIN into SECTION [for PURPOSE] [going DIRECTION] [and take it WAY] [leaving by SIGNAL] [ahead of the pilot]",
                        line -> Actions.at(
                                line,
                                new AskPermit(
                                        line.section().id(),
                                        line.train(),
                                        line.has("PURPOSE") ? line.choice("PURPOSE", Purpose.class) : Purpose.THROUGH,
                                        direction(line, "DIRECTION"),
                                        direction(line, "WAY"),
                                        line.has("SIGNAL") ? line.signal().id() : null,
                                        line.says("ahead of") ? true : null)))
                .say(
                        "BOX permits TRAIN into SECTION [having seen the line clear]",
                        line -> Actions.at(
                                line,
                                new WorkPermit(
                                        line.section().id(),
                                        PermitAction.GIVE,
                                        line.train(),
                                        null,
                                        line.says("having seen") ? true : null)))
                .say("BOX refuses TRAIN into SECTION", line -> permit(line, PermitAction.DECLINE))
                .say("BOX briefs TRAIN for SECTION", line -> permit(line, PermitAction.BRIEF))
                .say("BOX withdraws TRAIN from SECTION", line -> permit(line, PermitAction.WITHDRAW))
                .say(
                        "BOX reports TRAIN out of SECTION [without tail lamp]",
                        line -> Actions.at(
                                line,
                                new WorkPermit(
                                        line.section().id(),
                                        PermitAction.TRAIN_OUT,
                                        line.train(),
                                        !line.says("without"))));
    }

    private static SentencePatterns<Action> drivers(SentencePatterns<Action> phrases) {
        return phrases.say(
                        "BOX tells TRAIN [number N] to INSTRUCTION [going DIRECTION]",
                        line -> Actions.at(
                                line,
                                new Instruct(
                                        line.train(),
                                        line.choice("INSTRUCTION", Instruction.class),
                                        direction(line, "DIRECTION"),
                                        null,
                                        line.has("N") ? line.number() : null)))
                .say(
                        "BOX cautions TRAIN for SECTION",
                        line -> Actions.at(
                                line,
                                new Instruct(
                                        line.train(),
                                        Instruction.CAUTION,
                                        null,
                                        line.section().id())))
                .say(
                        "BOX sets TRAIN back behind SIGNAL",
                        line -> Actions.at(
                                line, new SetBack(line.train(), line.signal().id())))
                .say(
                        "BOX calls TRAIN on past SIGNAL for PURPOSE [with room] [though not booked] [having told the driver] [as empty stock] [as mpvs]",
                        line -> Actions.at(
                                line,
                                new CallOn(
                                        line.train(),
                                        line.signal().id(),
                                        line.choice("PURPOSE", Sharing.class),
                                        Stream.of(Assurance.values())
                                                .filter(assurance -> line.says(
                                                        switch (assurance) {
                                                            case ROOM -> "with room";
                                                            case DRIVER_TOLD -> "having told";
                                                            case EMPTY_STOCK -> "as empty stock";
                                                            case MPV -> "as mpvs";
                                                        }))
                                                .toList(),
                                        !line.says("not booked"))))
                .say(
                        "BOX detaches PORTION of N metres from TRAIN at SIGNAL [at the front]",
                        line -> Actions.at(
                                line,
                                new Divide(
                                        line.train(),
                                        line.signal().id(),
                                        new Headcode(line.word("PORTION")),
                                        line.number(),
                                        line.says("at the front"))))
                .say(
                        "control authorises TRAIN past SIGNAL in emergency",
                        line -> Actions.at(
                                line,
                                line.signal().box(),
                                new AuthoriseEmergency(
                                        line.train(), line.signal().id())));
    }

    private static SentencePatterns<Action> faults(SentencePatterns<Action> phrases) {
        return phrases.say(
                        "train TRAIN [number ID] FAULT [for N metres]",
                        line -> world(
                                line,
                                new FailTrain(
                                        line.train(),
                                        line.choice("FAULT", TrainFault.class),
                                        line.has("N") ? line.number() : null,
                                        line.has("ID") ? line.number("ID") : null)))
                .say(
                        "signal SIGNAL fails",
                        line -> world(line, new FailSignal(line.signal().id(), true)))
                .say(
                        "signal SIGNAL is repaired",
                        line -> world(line, new FailSignal(line.signal().id(), false)))
                .say(
                        "points POINTS fail",
                        line -> world(line, new FailPoints(line.points().id(), true)))
                .say(
                        "points POINTS are repaired",
                        line -> world(line, new FailPoints(line.points().id(), false)))
                .say(
                        "section SECTION loses its FAULT",
                        line -> section(line, line.choice("FAULT", SectionFault.class), true))
                .say(
                        "section SECTION regains its FAULT",
                        line -> section(line, line.choice("FAULT", SectionFault.class), false))
                .say("section SECTION is obstructed", line -> section(line, SectionFault.OBSTRUCTION, true))
                .say("section SECTION is cleared", line -> section(line, SectionFault.OBSTRUCTION, false))
                .say("fog comes down", line -> world(line, new SetWeather(true, null)))
                .say("fog lifts", line -> world(line, new SetWeather(false, null)))
                .say("night falls", line -> world(line, new SetWeather(null, true)))
                .say("day breaks", line -> world(line, new SetWeather(null, false)));
    }

    private static IncidentKind kind(Sentence line) {
        return line.choice("KIND", IncidentKind.class);
    }

    private static @Nullable Headcode train(Sentence line) {
        return line.has("TRAIN") ? line.train() : null;
    }

    private static @Nullable String words(Sentence line) {
        return line.has("WORDS") ? line.word("WORDS") : null;
    }

    private static @Nullable Direction direction(Sentence line, String name) {
        return line.has(name) ? line.choice(name, Direction.class) : null;
    }

    private static Action step(Sentence line, Step step) {
        return Actions.at(line, new TakeStep(line.section().id(), kind(line), step, null, null));
    }

    private static Action permit(Sentence line, PermitAction action) {
        return Actions.at(line, new WorkPermit(line.section().id(), action, line.train(), null));
    }

    private static Action section(Sentence line, SectionFault fault, boolean failed) {
        return world(line, new FailSection(line.section().id(), fault, failed));
    }

    private static Action world(Sentence line, WorldCommand command) {
        return Actions.at(line, NodeId.WORLD.box(), command);
    }
}
