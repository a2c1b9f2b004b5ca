package dev.lineclear.proof.seeded;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Lie;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.BlockCommand.Accept;
import dev.lineclear.model.command.BlockCommand.Acceptance;
import dev.lineclear.model.command.BlockCommand.HandStaff;
import dev.lineclear.model.command.BlockCommand.Offer;
import dev.lineclear.model.command.BlockCommand.TurnSwitch;
import dev.lineclear.model.command.InterlockingCommand.Grant;
import dev.lineclear.model.command.InterlockingCommand.MovePoints;
import dev.lineclear.model.command.InterlockingCommand.SetRoute;
import dev.lineclear.model.command.InterlockingCommand.WorkGroundFrame;
import dev.lineclear.model.command.InterlockingCommand.WorkSlot;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.proof.scenario.Actions.Action;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The commands that lead up to a movement over one route, in order. Drawn one at a time, they would seldom all come. */
final class Routing {
    private Routing() {}

    /** Whatever lets a train into the section beyond, under any method, and then the route. Most will not apply. */
    static List<Action> signalling(Layout layout, Route route, Headcode train) {
        List<Action> actions = new ArrayList<>();
        SectionId section = route.section();
        if (section != null) {
            BoxId ahead = layout.section(section).receiver(route.last().direction());
            actions.add(new Action(ahead, new WorkSlot(section, Grant.GIVEN)));
            actions.add(new Action(ahead, new TurnSwitch(section, Acceptance.ACCEPT)));
            actions.add(new Action(route.box(), new Offer(section, train)));
            actions.add(new Action(ahead, new Accept(section)));
            actions.add(new Action(route.box(), new HandStaff(section, train, null, null)));
        }
        actions.add(
                new Action(route.box(), new SetRoute(route.entry(), route.id().text(), null)));
        return actions;
    }

    /** Every way of moving a box's points. */
    static List<Action> swinging(Layout layout, BoxId box) {
        return layout.pointsAt(box).stream()
                .flatMap(points ->
                        Stream.of(Lie.values()).map(lie -> new Action(box, new MovePoints(points.id(), lie))))
                .toList();
    }

    /** For a movement that is made on the signaller's word, with the points set by hand. */
    static List<Action> settingPoints(Layout layout, Route route) {
        List<Action> actions = new ArrayList<>();
        route.allPoints(ClearingPoint.NONE).forEach((points, lie) -> {
            if (layout.points(points).groundFrame()) {
                actions.add(new Action(route.box(), new WorkGroundFrame(points, Grant.GIVEN)));
            }
            actions.add(new Action(route.box(), new MovePoints(points, lie)));
        });
        return actions;
    }
}
