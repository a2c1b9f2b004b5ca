package dev.lineclear.simulator.world;

import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.LinesideReport;
import dev.lineclear.model.command.LinesideReport.Detection;
import dev.lineclear.model.command.WorldCommand.FailPoints;
import dev.lineclear.model.command.WorldCommand.FailSection;
import dev.lineclear.model.command.WorldCommand.FailSignal;
import dev.lineclear.model.command.WorldCommand.SectionFault;
import dev.lineclear.model.command.WorldCommand.SetWeather;
import dev.lineclear.model.event.WorldEvent.PointsFailed;
import dev.lineclear.model.event.WorldEvent.SectionFailed;
import dev.lineclear.model.event.WorldEvent.SignalFailed;
import dev.lineclear.model.event.WorldEvent.WeatherChanged;
import dev.lineclear.model.incident.Weather;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Track;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.Stream;

/** Failures on the ground. Each is to the safe side, and the box that it affects is told as its equipment would tell it. */
final class EquipmentFaults {
    private EquipmentFaults() {}

    static void failSignal(Scene scene, FailSignal order) {
        scene.change(scene.state().withFaults(scene.state().faults().with(order.signal(), order.failed())));
        if (order.failed()) {
            scene.change(scene.state().withSignal(order.signal(), null));
        }
        scene.tell(scene.layout().signal(order.signal()).box(), new SignalFailed(order.signal(), order.failed()));
    }

    /** The blades still move when they are called, but nothing says where they lie. */
    static void failPoints(Scene scene, FailPoints order) {
        scene.change(scene.state().withFaults(scene.state().faults().with(order.points(), order.failed())));
        scene.log(new PointsFailed(order.points(), order.failed()));
        WorldState.Blades blades = scene.state().blades(order.points());
        scene.report(
                scene.layout().points(order.points()).box(),
                LinesideReport.of(
                        order.points(),
                        order.failed() || blades.movingUntil() != null ? Detection.NONE : Detection.of(blades.lie())));
    }

    static void failSection(Scene scene, FailSection order) {
        SectionFailed fault = new SectionFailed(order.section(), order.fault(), order.failed());
        scene.change(scene.state().withFaults(scene.state().faults().with(fault)));
        scene.tell(scene.layout().section(order.section()).first().advance(), fault);
    }

    static void setWeather(Scene scene, SetWeather order) {
        Weather before = scene.state().faults().weather();
        Weather now = new Weather(
                requireNonNullElse(order.fog(), before.fog()), requireNonNullElse(order.dark(), before.dark()));
        scene.change(scene.state().withFaults(scene.state().faults().with(now)));
        scene.layout().boxes().forEach(box -> scene.tell(box.id(), new WeatherChanged(now)));
    }

    /** The middle of a section's longest track, where an obstruction lies and a train that is to stop does so. */
    static Body.Span middleOf(Layout layout, SectionId section) {
        Track longest = Collections.max(
                layout.section(section).tracks().stream()
                        .map(layout.graph()::track)
                        .toList(),
                Comparator.comparingDouble(Track::metres));
        return new Body.Span(longest.id(), longest.metres() / 2, longest.metres() / 2 + 1);
    }

    static Stream<SectionId> obstructed(WorldState state) {
        return state.faults().sections().stream()
                .filter(fault -> fault.fault() == SectionFault.OBSTRUCTION)
                .map(SectionFailed::section);
    }
}
