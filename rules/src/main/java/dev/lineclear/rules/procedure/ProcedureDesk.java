package dev.lineclear.rules.procedure;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.command.BlockCommand.CloseBox;
import dev.lineclear.model.command.InterlockingCommand.AuthorisePast;
import dev.lineclear.model.command.ProcedureCommand.AskPermit;
import dev.lineclear.model.command.ProcedureCommand.AuthoriseEmergency;
import dev.lineclear.model.command.ProcedureCommand.CallOn;
import dev.lineclear.model.command.ProcedureCommand.Declare;
import dev.lineclear.model.command.ProcedureCommand.Instruct;
import dev.lineclear.model.command.ProcedureCommand.SetBack;
import dev.lineclear.model.command.ProcedureCommand.TakeStep;
import dev.lineclear.model.command.ProcedureCommand.WorkPermit;
import dev.lineclear.model.command.WorldCommand.SectionFault;
import dev.lineclear.model.event.BlockEvent.BoxClosed;
import dev.lineclear.model.event.HostEvent.Refused;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.ProcedureEvent.EmergencyAlarm;
import dev.lineclear.model.event.ProcedureEvent.FindingNoted;
import dev.lineclear.model.event.ProcedureEvent.IncidentOpened;
import dev.lineclear.model.event.ProcedureEvent.OfIncident;
import dev.lineclear.model.event.ProcedureEvent.RelayAnswered;
import dev.lineclear.model.event.ProcedureEvent.RelayAsked;
import dev.lineclear.model.event.ProcedureEvent.Relayed;
import dev.lineclear.model.event.ProcedureEvent.TrainAssisted;
import dev.lineclear.model.event.WorldEvent.SectionFailed;
import dev.lineclear.model.event.WorldEvent.SignalFailed;
import dev.lineclear.model.event.WorldEvent.WeatherChanged;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Particulars;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Dispatch;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Refusal;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.Timer;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The way in to the procedures, for the interlocking that hosts them. */
public final class ProcedureDesk {
    private static final Dispatch<Frame, Decision> COMMANDS = new Dispatch<Frame, Decision>()
            .on(Declare.class, Incidents::declare)
            .on(TakeStep.class, Steps::take)
            .on(AskPermit.class, Permits::ask)
            .on(WorkPermit.class, Permits::work)
            .on(Instruct.class, Drivers::instruct)
            .on(SetBack.class, SettingBack::authorise)
            .on(AuthorisePast.class, PassingAtDanger::authorise)
            .on(CallOn.class, Permissive::callOn)
            .on(AuthoriseEmergency.class, Permissive::authoriseEmergency)
            .on(CloseBox.class, (frame, close) -> Closure.canClose(frame).then());

    private static final Dispatch<Frame, Decision> NEWS = new Dispatch<Frame, Decision>()
            .on(DriverReported.class, DriverReports::heard)
            .on(
                    EmergencyAlarm.class,
                    (frame, alarm) -> Decision.done(
                            Effect.log(alarm, Clause.ALARM.in(frame.layout().section(alarm.section())))))
            .on(SignalFailed.class, ProcedureDesk::enter)
            .on(WeatherChanged.class, ProcedureDesk::enter)
            .on(BoxClosed.class, ProcedureDesk::enter)
            .on(SectionFailed.class, ProcedureDesk::sectionFailed)
            .on(
                    RelayAsked.class,
                    (frame, asked) -> Decision.done(frame.tellBox(new RelayAnswered(
                            asked.relayed(),
                            asked.bell(),
                            weigh(frame, asked.relayed()).refusal()))))
            .on(Relayed.class, ProcedureDesk::relayed);

    /** Findings are shared before anything is closed on the strength of them, and the block is told last. */
    private static final List<Function<Frame, List<Effect>>> CONSEQUENCES = List.of(
            SuspectTrains::shareFindings,
            StandingTrains::consequences,
            ProcedureDesk::ofEachIncident,
            Protection::cancelRoutes,
            Protection::giveUpReleases,
            EquipmentFailure::follow,
            AssistedTrain::advise,
            Overruns::consequences,
            Permissive::consequences,
            Closure::consequences,
            Protection::notifyBlock);

    private ProcedureDesk() {}

    /** What a command would lead to. It changes nothing, so a page can ask it too. */
    public static Decision weigh(Frame frame, Command command) {
        return COMMANDS.apply(frame, command, Decision.refused(null, "an interlocking has no such control"));
    }

    public static Decision heard(Frame frame, Event event) {
        if (!(event instanceof OfIncident entry)) {
            return NEWS.apply(frame, event, Decision.NOTHING);
        }
        List<Effect> assisted = entry instanceof FindingNoted noted
                ? AssistedTrain.remember(frame, noted)
                : entry instanceof IncidentOpened opened && opened.kind() == IncidentKind.ASSISTED_TRAIN
                        ? List.of(Effect.log(new TrainAssisted(requireNonNull(opened.train()))))
                        : List.of();
        return Decision.done(
                Stream.of(Incidents.heard(frame, entry).effects(), assisted, UnknownTrain.described(frame, entry))
                        .flatMap(List::stream)
                        .toList());
    }

    private static Decision enter(Frame frame, Event event) {
        return Decision.done(Effect.log(event));
    }

    private static Decision sectionFailed(Frame frame, SectionFailed fault) {
        boolean obstructed = fault.fault() == SectionFault.OBSTRUCTION && fault.failed();
        return Decision.done(
                        obstructed
                                ? Incidents.raise(
                                        frame,
                                        fault.section(),
                                        IncidentKind.OBSTRUCTION,
                                        Particulars.of(null, "something has been seen lying across the line"))
                                : List.of())
                .after(List.of(Effect.log(fault)));
    }

    /** Things may have changed since it was asked. Nobody is waiting for the answer now, so a refusal is only entered. */
    private static Decision relayed(Frame frame, Relayed relayed) {
        Decision decision = weigh(frame, relayed.relayed());
        Refusal refusal = decision.refusal();
        return refusal == null
                ? decision
                : Decision.done(new Effect(new Refused(relayed.relayed(), refusal), refusal.rules(), null));
    }

    private static List<Effect> ofEachIncident(Frame frame) {
        return Case.all(frame).stream()
                .map(Steps::consequences)
                .filter(effects -> !effects.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    public static List<Effect> consequences(Frame frame) {
        return frame.reminders().isEmpty()
                ? List.of()
                : CONSEQUENCES.stream()
                        .map(rule -> rule.apply(frame))
                        .filter(effects -> !effects.isEmpty())
                        .findFirst()
                        .orElse(List.of());
    }

    public static Stream<Timer> timers(Frame frame) {
        return frame.reminders().isEmpty() ? Stream.empty() : StopInSection.timers(frame);
    }
}
