package dev.lineclear.simulator.world;

import dev.lineclear.model.Copies;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.WorldCommand.SectionFault;
import dev.lineclear.model.event.WorldEvent.FailureRateSet;
import dev.lineclear.model.event.WorldEvent.SectionFailed;
import dev.lineclear.model.incident.Weather;
import dev.lineclear.model.node.Command;
import java.util.List;

/**
 * What is wrong on the ground, apart from the track circuits and the trains.
 *
 * @param repairs what the technicians will put right by themselves, and when
 */
public record Faults(
        List<SignalId> signals,
        List<PointsId> points,
        List<SectionFailed> sections,
        Weather weather,
        FailureRateSet rate,
        List<Repair> repairs) {
    static final Faults NONE =
            new Faults(List.of(), List.of(), List.of(), Weather.FINE, new FailureRateSet(0, 0), List.of());

    public record Repair(RailwayTime at, Command command) {}

    public boolean has(SectionId section, SectionFault fault) {
        return !sections.isEmpty() && sections.contains(new SectionFailed(section, fault, true));
    }

    private static <T> List<T> listed(List<T> list, T item, boolean wanted) {
        List<T> others = Copies.minus(list, item::equals);
        return wanted ? Copies.plus(others, item) : others;
    }

    Faults with(SignalId signal, boolean failed) {
        return new Faults(listed(signals, signal, failed), points, sections, weather, rate, repairs);
    }

    Faults with(PointsId set, boolean failed) {
        return new Faults(signals, listed(points, set, failed), sections, weather, rate, repairs);
    }

    Faults with(SectionFailed fault) {
        return new Faults(
                signals,
                points,
                listed(sections, new SectionFailed(fault.section(), fault.fault(), true), fault.failed()),
                weather,
                rate,
                repairs);
    }

    Faults with(Weather next) {
        return new Faults(signals, points, sections, next, rate, repairs);
    }

    Faults with(FailureRateSet next) {
        return new Faults(signals, points, sections, weather, next, repairs);
    }

    Faults withRepairs(List<Repair> next) {
        return new Faults(signals, points, sections, weather, rate, next);
    }
}
