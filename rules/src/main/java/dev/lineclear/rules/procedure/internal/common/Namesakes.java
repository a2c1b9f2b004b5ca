package dev.lineclear.rules.procedure.internal.common;

import static dev.lineclear.model.node.Guards.require;
import static java.util.stream.Collectors.joining;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.ProcedureCommand.Instruct;
import dev.lineclear.model.event.ProcedureEvent.CalledOn;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.WorldEvent.HeadcodeShared;
import dev.lineclear.model.event.WorldEvent.Namesake;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.Case;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Tells apart two trains at one box that have the same headcode. Their radios tell the box, and a command must then mean just one. */
public final class Namesakes {
    private Namesakes() {}

    public static List<Namesake> of(Frame frame, Headcode train) {
        return frame.reminders()
                .first(HeadcodeShared.class, shared -> shared.train().equals(train))
                .map(HeadcodeShared::trains)
                .orElse(List.of());
    }

    /** Carries an instruction out for the train that it means, or refuses it and names each that it could. */
    public static Decision resolve(Frame frame, Instruct order, Function<Addressee, Decision> carryOut) {
        List<Namesake> all = of(frame, order.train());
        if (all.isEmpty()) {
            return carryOut.apply(new Addressee(order.train(), order.trainId()));
        }
        List<Namesake> meant = meant(frame, order, all);
        if (meant.isEmpty() && order.trainId() != null) {
            return Decision.refused(
                    null,
                    "no " + order.train() + " here has the trainId " + order.trainId() + "; it could be " + words(all));
        }
        return meant.size() == 1
                ? carryOut.apply(new Addressee(order.train(), meant.get(0).trainId()))
                : Decision.refused(null, order.train() + " could be " + words(all) + "; give its \"trainId\"");
    }

    /** One that is leaving is not meant, unless the box has an incident about that headcode or is holding it. */
    private static List<Namesake> meant(Frame frame, Instruct order, List<Namesake> all) {
        Integer id = order.trainId();
        if (id != null) {
            return Copies.minus(all, train -> train.trainId() != id);
        }
        List<Namesake> calledOn = Copies.minus(
                all,
                train -> !frame.reminders()
                        .any(CalledOn.class, called -> Objects.equals(called.trainId(), train.trainId())));
        if (order.instruction() == Instruction.COUPLE && !calledOn.isEmpty()) {
            return calledOn;
        }
        List<Namesake> held =
                Copies.minus(all, train -> !DriverOrders.isHeld(frame, new Addressee(order.train(), train.trainId())));
        if (order.instruction() == Instruction.PROCEED && !held.isEmpty()) {
            return held;
        }
        return Case.all(frame).stream().anyMatch(incident -> order.train().equals(incident.train()))
                ? all
                : Copies.minus(all, Namesake::leaving);
    }

    private static String words(List<Namesake> trains) {
        return trains.stream().map(Namesake::words).collect(joining(" or "));
    }

    /** The train with a headcode that is standing on some track, for an authority that says where it is. */
    public static Addressee standingOn(Frame frame, Headcode train, List<CircuitId> circuits) {
        return frame.reminders()
                .first(
                        DriverReported.class,
                        report -> report.train().equals(train)
                                && report.where() != null
                                && circuits.stream()
                                        .anyMatch(circuit -> circuit.equals(frame.layout()
                                                .graph()
                                                .track(report.where().front())
                                                .circuit())))
                .map(Addressee::of)
                .orElse(new Addressee(train, null));
    }

    /** The train with a headcode that is in a section. */
    public static Addressee in(Frame frame, Headcode train, SectionId section) {
        return new Addressee(
                train,
                of(frame, train).stream()
                        .filter(each -> section.equals(each.section()))
                        .map(Namesake::trainId)
                        .findFirst()
                        .orElse(null));
    }

    /** A section's incidents know trains by their headcodes, so two with the same one are never let in together. */
    public static Guards areNoneIn(Frame frame, Headcode train, Section section, Rule rule) {
        List<Namesake> all = of(frame, train);
        return require(
                all.stream().noneMatch(each -> section.id().equals(each.section())),
                rule,
                () -> train + " could be " + words(all) + ", so send a train with another headcode");
    }
}
