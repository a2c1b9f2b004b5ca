package dev.lineclear.proof.scenario;

import dev.lineclear.model.BellCode;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Indication;
import dev.lineclear.model.Lie;
import dev.lineclear.model.command.BlockCommand.Accept;
import dev.lineclear.model.command.BlockCommand.Cancel;
import dev.lineclear.model.command.BlockCommand.Offer;
import dev.lineclear.model.command.BlockCommand.Ring;
import dev.lineclear.model.command.BlockCommand.SendEntering;
import dev.lineclear.model.command.BlockCommand.SendOutOfSection;
import dev.lineclear.model.command.BlockCommand.SignOff;
import dev.lineclear.model.command.BlockCommand.SignOn;
import dev.lineclear.model.command.BlockCommand.TurnCommutator;
import dev.lineclear.model.command.InterlockingCommand.Lever;
import dev.lineclear.model.command.InterlockingCommand.MovePoints;
import dev.lineclear.model.command.InterlockingCommand.PlaceTrain;
import dev.lineclear.model.command.InterlockingCommand.RemoveTrain;
import dev.lineclear.model.command.InterlockingCommand.ReportLineside;
import dev.lineclear.model.command.InterlockingCommand.WindWelwynRelease;
import dev.lineclear.model.command.InterlockingCommand.WorkSignal;
import dev.lineclear.model.command.LinesideReport;
import dev.lineclear.model.command.LinesideReport.Detection;
import dev.lineclear.model.command.LinesideReport.Occupancy;
import dev.lineclear.model.node.Command;

/** The sentences that give a command. */
final class Actions {
    record Action(BoxId box, Command command) {}

    static final Phrasebook<Action> PHRASES = new Phrasebook<Action>()
            .say(
                    "BOX rings OTHER CODE [for TRAIN] [without tail lamp]",
                    line -> at(
                            line,
                            new Ring(
                                    line.box("OTHER"),
                                    new BellCode(line.word("CODE")),
                                    line.has("TRAIN") ? line.train() : null,
                                    null,
                                    line.says("without") ? false : null)))
            .say(
                    "BOX turns SECTION [to] POSITION",
                    line -> at(
                            line, new TurnCommutator(line.section().id(), line.choice("POSITION", Indication.class))))
            .say(
                    "BOX offers TRAIN on SECTION",
                    line -> at(line, new Offer(line.section().id(), line.train())))
            .say(
                    "BOX accepts [on] SECTION",
                    line -> at(line, new Accept(line.section().id())))
            .say(
                    "BOX sends train entering SECTION",
                    line -> at(line, new SendEntering(line.section().id())))
            .say(
                    "BOX sends train out of SECTION [without tail lamp]",
                    line -> at(line, new SendOutOfSection(line.section().id(), !line.says("without"))))
            .say(
                    "BOX cancels [on] SECTION",
                    line -> at(line, new Cancel(line.section().id())))
            .say(
                    "BOX winds the welwyn release for SECTION",
                    line -> at(line, new WindWelwynRelease(line.section().id())))
            .say(
                    "BOX pulls SIGNAL",
                    line -> at(line, new WorkSignal(line.signal().id(), Lever.OFF)))
            .say(
                    "BOX replaces SIGNAL",
                    line -> at(line, new WorkSignal(line.signal().id(), Lever.ON)))
            .say(
                    "BOX sets POINTS LIE",
                    line -> at(line, new MovePoints(line.points().id(), line.choice("LIE", Lie.class))))
            .say("BOX signs on", line -> at(line, new SignOn()))
            .say("BOX signs off", line -> at(line, new SignOff()))
            .say(
                    "place TRAIN [of N metres] at SIGNAL",
                    line -> new Action(
                            line.signal().box(),
                            new PlaceTrain(
                                    line.train(), line.signal().id(), line.has("N") ? line.number() : null, null)))
            .say(
                    "remove the train on CIRCUIT",
                    line -> new Action(
                            line.circuit().box(), new RemoveTrain(line.circuit().id())))
            .say(
                    "track CIRCUIT shows STATE",
                    line -> new Action(
                            line.circuit().box(),
                            new ReportLineside(
                                    LinesideReport.of(line.circuit().id(), line.choice("STATE", Occupancy.class)))))
            .say(
                    "points POINTS show DETECTION",
                    line -> new Action(
                            line.points().box(),
                            new ReportLineside(
                                    LinesideReport.of(line.points().id(), line.choice("DETECTION", Detection.class)))));

    private Actions() {}

    private static Action at(Sentence line, Command command) {
        command.check(line.layout(), line.box());
        return new Action(line.box(), command);
    }
}
