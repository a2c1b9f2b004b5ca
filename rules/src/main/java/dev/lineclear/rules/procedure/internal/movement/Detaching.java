package dev.lineclear.rules.procedure.internal.movement;

import static dev.lineclear.model.node.Guards.require;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Rule;
import dev.lineclear.model.command.ProcedureCommand.Divide;
import dev.lineclear.model.event.InterlockingEvent.Described;
import dev.lineclear.model.event.ProcedureEvent.Dividing;
import dev.lineclear.model.event.ProcedureEvent.LineUnshared;
import dev.lineclear.model.event.ProcedureEvent.NotDivided;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.Locking;
import dev.lineclear.rules.internal.gate.Gate;
import dev.lineclear.rules.internal.gate.TrackOccupation;
import dev.lineclear.rules.internal.hold.Grounds;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Dividing a train where it stands. Its line is then shared, just as if the further part had been called on behind the nearer. */
public final class Detaching {
    private Detaching() {}

    public static Decision divide(Frame frame, Divide order) {
        Headcode train = order.train();
        CircuitId line = frame.layout().berthOf(order.signal());
        Route out = frame.layout().routesFrom(order.signal()).get(0);
        Rule rule = Clause.PERMISSIVE.at(frame.layout(), order.signal());
        boolean nearer = Boolean.TRUE.equals(order.nearer());
        return require(
                        frame.layout().isStandingRoom(line),
                        rule,
                        () -> "a train is divided only on plain track in station limits, which " + line + " is not")
                .and(
                        SectionEnds.trainAt(frame, order.signal()).equals(Optional.of(train)),
                        rule,
                        () -> train + " is not shown at " + order.signal())
                .and(!CallingOn.isShared(frame, line), rule, () -> line + " already has two trains")
                .and(!order.portion().equals(train), rule, () -> "the portion needs a headcode of its own")
                .andEach(
                        frame.lockedRoutes(),
                        route -> require(
                                !frame.layout().berthOf(route.entry()).equals(line),
                                rule,
                                () -> Locking.describe(frame, route)))
                .and(() -> Gate.allows(frame, standing(frame, train, out, line)))
                .then(() -> Decision.done(Copies.plus(
                        nearer ? List.of(Effect.log(new Described(order.portion(), line, null))) : List.<Effect>of(),
                        Effect.send(
                                NodeId.WORLD,
                                new Dividing(train, order.portion(), order.metres(), nearer, out.id(), line),
                                rule))));
    }

    /** The parts draw apart, so the line must be free of everything but the train itself. */
    private static Move standing(Frame frame, Headcode train, Route out, CircuitId line) {
        return new Move(
                Move.Way.PROCEED,
                train,
                frame.layout().signal(out.entry()).heading().direction(),
                null,
                List.of(line),
                null,
                ClearingPoint.NONE,
                null,
                null,
                Grounds.NONE.waiving(
                        Hold.Kind.TRAIN, hold -> line.equals(hold.circuit()) && !TrackOccupation.isLost(frame, line)));
    }

    public static Decision notDivided(Frame frame, NotDivided report) {
        CircuitId line = report.trackCircuit();
        List<Effect> effects = new ArrayList<>(List.of(Effect.log(report)));
        if (CallingOn.isShared(frame, line)) {
            effects.add(Effect.log(new LineUnshared(line)));
            if (frame.state().descriptions().containsKey(line)) {
                effects.add(Effect.log(new Described(report.train(), line, null)));
            }
        }
        return Decision.done(effects);
    }
}
