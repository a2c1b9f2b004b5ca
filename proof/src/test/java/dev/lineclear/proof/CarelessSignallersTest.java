package dev.lineclear.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.BellCode;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Indication;
import dev.lineclear.model.Lie;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.BlockCommand.Accept;
import dev.lineclear.model.command.BlockCommand.Acceptance;
import dev.lineclear.model.command.BlockCommand.Cancel;
import dev.lineclear.model.command.BlockCommand.HandStaff;
import dev.lineclear.model.command.BlockCommand.Offer;
import dev.lineclear.model.command.BlockCommand.Ring;
import dev.lineclear.model.command.BlockCommand.SendArrived;
import dev.lineclear.model.command.BlockCommand.SendEntering;
import dev.lineclear.model.command.BlockCommand.SendOutOfSection;
import dev.lineclear.model.command.BlockCommand.TakeStaff;
import dev.lineclear.model.command.BlockCommand.TurnCommutator;
import dev.lineclear.model.command.BlockCommand.TurnSwitch;
import dev.lineclear.model.command.InterlockingCommand.CancelDescription;
import dev.lineclear.model.command.InterlockingCommand.Grant;
import dev.lineclear.model.command.InterlockingCommand.Lever;
import dev.lineclear.model.command.InterlockingCommand.MovePoints;
import dev.lineclear.model.command.InterlockingCommand.SetRoute;
import dev.lineclear.model.command.InterlockingCommand.WindWelwynRelease;
import dev.lineclear.model.command.InterlockingCommand.WorkAutomatically;
import dev.lineclear.model.command.InterlockingCommand.WorkSignal;
import dev.lineclear.model.command.InterlockingCommand.WorkSlot;
import dev.lineclear.model.event.WorldEvent;
import dev.lineclear.model.event.WorldEvent.Collided;
import dev.lineclear.model.event.WorldEvent.Derailed;
import dev.lineclear.model.event.WorldEvent.TrainTimed;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.simulator.plan.DayPlan;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random commands are thrown at every box, several at once so that their messages cross, while trains run. */
@Tag("slow")
class CarelessSignallersTest {
    private static <T> T any(Random random, Collection<T> choices) {
        return List.copyOf(choices).get(random.nextInt(choices.size()));
    }

    private static Command careless(Random random, Layout layout, BoxId box) {
        List<Command> commands = new ArrayList<>();
        for (Section section : layout.sectionsAt(box)) {
            SectionId id = section.id();
            Headcode train = new Headcode("2Z99");
            commands.addAll(
                    switch (section.method()) {
                        case TOKENLESS_BLOCK ->
                            List.of(
                                    new Offer(id, null),
                                    new TurnSwitch(id, any(random, List.of(Acceptance.values()))),
                                    new SendArrived(id, true),
                                    new Cancel(id, null));
                        case ONE_TRAIN_WORKING ->
                            List.of(
                                    new HandStaff(id, train, null, null),
                                    new TakeStaff(id, true),
                                    new SendArrived(id, true));
                        case TRACK_CIRCUIT_BLOCK, ERTMS_LEVEL_2 ->
                            section.needsSlot() && section.towards(box).isPresent()
                                    ? List.of(new WorkSlot(id, any(random, List.of(Grant.values()))))
                                    : List.of();
                        case ABSOLUTE_BLOCK ->
                            List.of(
                                    new Offer(id, train),
                                    new Accept(id),
                                    new SendEntering(id),
                                    new SendOutOfSection(id, true),
                                    new Cancel(id, null),
                                    new TurnCommutator(id, any(random, List.of(Indication.values()))),
                                    new WindWelwynRelease(id),
                                    new Ring(
                                            section.across(box),
                                            new BellCode(any(random, List.of("1", "1", "2", "2-1", "3-1", "3-5"))),
                                            null,
                                            null,
                                            null));
                    });
        }
        layout.signalsAt(box)
                .forEach(signal ->
                        commands.add(new WorkSignal(signal.id(), random.nextInt(4) == 0 ? Lever.ON : Lever.OFF)));
        layout.pointsAt(box)
                .forEach(points -> commands.add(new MovePoints(points.id(), any(random, List.of(Lie.values())))));
        Route route = any(random, layout.routesAt(box));
        if (!route.circuits().isEmpty()) {
            commands.addAll(List.of(
                    new SetRoute(route.entry(), route.id().text(), null),
                    new SetRoute(route.entry(), route.id().text(), null),
                    new WorkAutomatically(route.entry(), random.nextBoolean()),
                    new CancelDescription(route.entry())));
        }
        return any(random, commands);
    }

    @ParameterizedTest
    @MethodSource("dev.lineclear.proof.DayTest#layouts")
    void noCommandsPutTwoTrainsInASectionOrWreckOne(String name) {
        DayPlan plan = DayTest.plan(name);
        Layout layout = plan.layout();
        List<Event> events = new ArrayList<>();
        for (int seed = 0; seed < 5; seed++) {
            Random random = new Random(seed);
            Simulation railway = new Simulation(plan, plan.opening(), box -> true, seed, record -> {
                if (record instanceof Entry entry && entry.event() instanceof WorldEvent) {
                    events.add(entry.event());
                }
            });
            for (int second = 0; second < 5400; second++) {
                while (random.nextInt(3) == 0) {
                    BoxId box = any(random, layout.boxes()).id();
                    railway.railway().send(box, careless(random, layout, box), "careless");
                }
                railway.step();
                assertThat(railway.world().trains().stream()
                                .flatMap(train -> train.body().path().stream()
                                        .flatMap(heading -> layout.sectionOver(heading.track()).stream())
                                        .map(Section::id)
                                        .distinct()))
                        .as("seed %d at %s", seed, railway.now())
                        .doesNotHaveDuplicates();
            }
            assertThat(events)
                    .as("seed %d", seed)
                    .noneMatch(event -> event instanceof Collided || event instanceof Derailed);
        }
        assertThat(events).anyMatch(TrainTimed.class::isInstance);
    }
}
