package dev.lineclear.proof.scenario;

import dev.lineclear.model.BellCode;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Indication;
import dev.lineclear.model.Lie;
import dev.lineclear.model.command.BlockCommand;
import dev.lineclear.model.command.BlockCommand.Accept;
import dev.lineclear.model.command.BlockCommand.Acceptance;
import dev.lineclear.model.command.BlockCommand.Cancel;
import dev.lineclear.model.command.BlockCommand.GiveReason;
import dev.lineclear.model.command.BlockCommand.HandStaff;
import dev.lineclear.model.command.BlockCommand.Offer;
import dev.lineclear.model.command.BlockCommand.Ring;
import dev.lineclear.model.command.BlockCommand.SendArrived;
import dev.lineclear.model.command.BlockCommand.SendEntering;
import dev.lineclear.model.command.BlockCommand.SendOutOfSection;
import dev.lineclear.model.command.BlockCommand.SignOff;
import dev.lineclear.model.command.BlockCommand.SignOn;
import dev.lineclear.model.command.BlockCommand.TakeStaff;
import dev.lineclear.model.command.BlockCommand.TurnCommutator;
import dev.lineclear.model.command.BlockCommand.TurnSwitch;
import dev.lineclear.model.command.InterlockingCommand.AuthorisePast;
import dev.lineclear.model.command.InterlockingCommand.CancelDescription;
import dev.lineclear.model.command.InterlockingCommand.Collar;
import dev.lineclear.model.command.InterlockingCommand.Grant;
import dev.lineclear.model.command.InterlockingCommand.Interpose;
import dev.lineclear.model.command.InterlockingCommand.Lever;
import dev.lineclear.model.command.InterlockingCommand.MovePoints;
import dev.lineclear.model.command.InterlockingCommand.Overlap;
import dev.lineclear.model.command.InterlockingCommand.PlaceTrain;
import dev.lineclear.model.command.InterlockingCommand.Radio;
import dev.lineclear.model.command.InterlockingCommand.RemoveTrain;
import dev.lineclear.model.command.InterlockingCommand.ReportLineside;
import dev.lineclear.model.command.InterlockingCommand.SetRoute;
import dev.lineclear.model.command.InterlockingCommand.WindWelwynRelease;
import dev.lineclear.model.command.InterlockingCommand.WorkAutomatically;
import dev.lineclear.model.command.InterlockingCommand.WorkGroundFrame;
import dev.lineclear.model.command.InterlockingCommand.WorkSignal;
import dev.lineclear.model.command.InterlockingCommand.WorkSlot;
import dev.lineclear.model.command.LinesideReport;
import dev.lineclear.model.command.LinesideReport.Detection;
import dev.lineclear.model.command.LinesideReport.Occupancy;
import dev.lineclear.model.command.ProcedureCommand.ConfirmClear;
import dev.lineclear.model.command.RadioMessage.Says;
import dev.lineclear.model.command.WorldCommand;
import dev.lineclear.model.command.WorldCommand.FailTrackCircuit;
import dev.lineclear.model.command.WorldCommand.Fault;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.runtime.json.Json;
import dev.lineclear.runtime.json.Shape;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses the scenario sentences that give a command. */
public final class Actions {
    public record Action(BoxId box, Command command) {}

    static final SentencePatterns<Action> PHRASES = IncidentActions.addTo(new SentencePatterns<Action>())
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
                    "BOX offers [TRAIN] on SECTION",
                    line -> at(line, new Offer(line.section().id(), line.has("TRAIN") ? line.train() : null)))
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
                    "BOX cancels [on] SECTION [as no train passed]",
                    line -> at(line, new Cancel(line.section().id(), line.says("no train") ? true : null)))
            .say(
                    "BOX winds the welwyn release for SECTION",
                    line -> at(line, new WindWelwynRelease(line.section().id())))
            .say(
                    "BOX switches SECTION to POSITION",
                    line -> at(line, new TurnSwitch(line.section().id(), line.choice("POSITION", Acceptance.class))))
            .say(
                    "BOX keeps SECTION at normal because WORDS",
                    line -> at(line, new GiveReason(line.section().id(), line.word("WORDS"))))
            .say(
                    "BOX sends train arrived on SECTION [without tail lamp]",
                    line -> at(line, new SendArrived(line.section().id(), !line.says("without"))))
            .say(
                    "BOX hands the SECTION staff to TRAIN [with N locomotives] [after showing it] [as staff STAFF]",
                    line -> at(
                            line,
                            new HandStaff(
                                    line.section().id(),
                                    line.train(),
                                    line.has("N") ? line.number() : null,
                                    line.says("after showing"),
                                    line.has("STAFF") ? line.number("STAFF") : null)))
            .say(
                    "BOX takes the SECTION staff [without tail lamp]",
                    line -> at(line, new TakeStaff(line.section().id(), !line.says("without"))))
            .say(
                    "BOX pulls SIGNAL",
                    line -> at(line, new WorkSignal(line.signal().id(), Lever.OFF)))
            .say(
                    "BOX replaces SIGNAL",
                    line -> at(line, new WorkSignal(line.signal().id(), Lever.ON)))
            .say(
                    "BOX sets POINTS LIE",
                    line -> at(line, new MovePoints(line.points().id(), line.choice("LIE", Lie.class))))
            .say(
                    "BOX routes SIGNAL to EXIT [with reduced overlap]",
                    line -> at(
                            line,
                            new SetRoute(
                                    line.signal().id(),
                                    line.word("EXIT"),
                                    line.says("reduced") ? Overlap.REDUCED : null)))
            .say(
                    "BOX leaves SIGNAL to work automatically",
                    line -> at(line, new WorkAutomatically(line.signal().id(), true)))
            .say(
                    "BOX gives the slot for SECTION",
                    line -> at(line, new WorkSlot(line.section().id(), Grant.GIVEN)))
            .say(
                    "BOX takes back the slot for SECTION",
                    line -> at(line, new WorkSlot(line.section().id(), Grant.NORMAL)))
            .say(
                    "BOX releases ground frame POINTS",
                    line -> at(line, new WorkGroundFrame(line.points().id(), Grant.GIVEN)))
            .say(
                    "BOX locks ground frame POINTS",
                    line -> at(line, new WorkGroundFrame(line.points().id(), Grant.NORMAL)))
            .say(
                    "BOX interposes TRAIN at SIGNAL",
                    line -> at(line, new Interpose(line.signal().id(), line.train())))
            .say(
                    "BOX cancels the description at SIGNAL",
                    line -> at(line, new CancelDescription(line.signal().id())))
            .say(
                    "BOX authorises TRAIN past SIGNAL",
                    line -> at(line, new AuthorisePast(line.signal().id(), line.train())))
            .say(
                    "BOX telephones the driver of TRAIN saying WORDS",
                    line -> at(line, new BlockCommand.Telephone(null, line.train(), line.word("WORDS"))))
            .say(
                    "BOX telephones OTHER saying WORDS",
                    line -> at(line, new BlockCommand.Telephone(line.box("OTHER"), null, line.word("WORDS"))))
            .say("BOX answers the telephone", line -> at(line, new BlockCommand.AnswerCall(null, null)))
            .say(
                    "BOX collars signal SIGNAL",
                    line -> at(line, new Collar(line.signal().id(), null, null, true, null)))
            .say(
                    "BOX collars points POINTS",
                    line -> at(line, new Collar(null, line.points().id(), null, true, null)))
            .say(
                    "BOX uncollars signal SIGNAL",
                    line -> at(line, new Collar(line.signal().id(), null, null, false, null)))
            .say(
                    "BOX uncollars points POINTS",
                    line -> at(line, new Collar(null, line.points().id(), null, false, null)))
            .say("BOX signs on", line -> at(line, new SignOn()))
            .say("BOX signs off", line -> at(line, new SignOff()))
            .say("TRAIN reports itself at SIGNAL", line -> radio(line, Says.POSITION))
            .say("TRAIN asks to pass SIGNAL", line -> radio(line, Says.REQUEST))
            .say("TRAIN passes SIGNAL on its own authority", line -> radio(line, Says.OWN_AUTHORITY))
            .say(
                    "place TRAIN [of N metres] at SIGNAL",
                    line -> at(
                            line,
                            line.signal().box(),
                            new PlaceTrain(
                                    line.train(), line.signal().id(), line.has("N") ? line.number() : null, null)))
            .say(
                    "remove the train on CIRCUIT",
                    line -> at(
                            line,
                            line.circuit().box(),
                            new RemoveTrain(line.circuit().id())))
            .say(
                    "track CIRCUIT shows STATE",
                    line -> at(
                            line,
                            line.circuit().box(),
                            new ReportLineside(
                                    LinesideReport.of(line.circuit().id(), line.choice("STATE", Occupancy.class)))))
            .say("track CIRCUIT fails", line -> fault(line, Fault.OCCUPIED))
            .say("track CIRCUIT fails clear", line -> fault(line, Fault.CLEAR))
            .say(
                    "BOX confirms CIRCUIT clear",
                    line -> at(line, new ConfirmClear(line.circuit().id())))
            .say("track CIRCUIT flickers", line -> fault(line, Fault.FLICKER))
            .say("track CIRCUIT is repaired", line -> fault(line, Fault.REPAIRED))
            .say(
                    "points POINTS show DETECTION",
                    line -> at(
                            line,
                            line.points().box(),
                            new ReportLineside(
                                    LinesideReport.of(line.points().id(), line.choice("DETECTION", Detection.class)))));

    private static final Pattern AS_JSON = Pattern.compile("([^ ]+) commands (\\{.*)", Pattern.CASE_INSENSITIVE);
    private static final Pattern JSON_PART =
            Pattern.compile("(?<= commands )\\{.*?}(?= while | refused|$)", Pattern.CASE_INSENSITIVE);

    private Actions() {}

    /** Reads one command, as a scenario would write it. */
    public static Action read(String words, Layout layout) {
        Matcher json = AS_JSON.matcher(words);
        if (!json.matches()) {
            return PHRASES.read(words.toLowerCase(Locale.ROOT), layout).orElseThrow(() -> PHRASES.puzzled(words));
        }
        BoxId named = new BoxId(json.group(1).toLowerCase(Locale.ROOT));
        Command command = Shape.command(Json.parse(json.group(2).getBytes(StandardCharsets.UTF_8)));
        BoxId box = command instanceof WorldCommand && named.equals(NodeId.WORLD.box())
                ? named
                : layout.box(named).id();
        command.check(layout, box);
        return new Action(box, command);
    }

    /** Writes one command in words, or as JSON if no sentence says exactly the same. */
    public static String write(Action action, Layout layout) {
        return CommandSentences.of(action, layout).orElseGet(() -> asJson(action));
    }

    /** The one sentence that can give any command. */
    public static String asJson(Action action) {
        return action.box() + " commands " + Json.write(action.command());
    }

    /** Letter case matters only in JSON. */
    static String inLowerCase(String text) {
        StringBuilder words = new StringBuilder();
        int from = 0;
        for (Matcher json = JSON_PART.matcher(text); json.find(); from = json.end()) {
            words.append(text.substring(from, json.start()).toLowerCase(Locale.ROOT))
                    .append(json.group());
        }
        return words + text.substring(from).toLowerCase(Locale.ROOT);
    }

    private static Action fault(Sentence line, Fault fault) {
        return at(line, NodeId.WORLD.box(), new FailTrackCircuit(line.circuit().id(), fault));
    }

    private static Action radio(Sentence line, Says says) {
        return at(
                line,
                line.signal().box(),
                new Radio(line.train(), says, line.signal().id()));
    }

    static Action at(Sentence line, Command command) {
        return at(line, line.box(), command);
    }

    static Action at(Sentence line, BoxId box, Command command) {
        command.check(line.layout(), box);
        return new Action(box, command);
    }
}
