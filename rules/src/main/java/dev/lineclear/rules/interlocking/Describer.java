package dev.lineclear.rules.interlocking;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.ErtmsRules.TS10_DESCRIBING;
import static dev.lineclear.rules.InterlockingRules.IL_BOUNDARY;
import static dev.lineclear.rules.InterlockingRules.IL_CONFLICT;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.InterlockingCommand.CancelDescription;
import dev.lineclear.model.command.InterlockingCommand.Interpose;
import dev.lineclear.model.event.InterlockingEvent.Described;
import dev.lineclear.model.event.InterlockingEvent.DescriptionCleared;
import dev.lineclear.model.event.InterlockingEvent.ReleaseStage;
import dev.lineclear.model.event.MovementEvent;
import dev.lineclear.model.event.ProcedureEvent.SecondTrainLeft;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.internal.Procedures;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The train describer, which keeps each train's headcode against the signal that it is approaching. Each stop signal
 * has a berth, and a description steps on as its train passes.
 */
public final class Describer {
    private Describer() {}

    static Decision interpose(Frame frame, Interpose interpose) {
        return Decision.done(cited(
                frame,
                interpose.signal(),
                new Described(interpose.train(), frame.layout().berthOf(interpose.signal()), null)));
    }

    static Decision cancel(Frame frame, CancelDescription cancel) {
        CircuitId berth = frame.layout().berthOf(cancel.signal());
        Headcode train = frame.state().descriptions().get(berth);
        if (train == null) {
            return Decision.refused(
                    frame.layout().signal(cancel.signal()).form().isMarker() ? TS10_DESCRIBING : null,
                    "the berth of " + cancel.signal() + " holds no description");
        }
        // An empty berth on a shared line is taken to mean that the first train has left.
        return require(
                        !Procedures.ALL.isShared(frame, berth),
                        IL_CONFLICT,
                        () -> berth + " is shared by two trains; interpose the right description instead")
                .then(cited(frame, cancel.signal(), new DescriptionCleared(train, berth)));
    }

    private static Effect cited(Frame frame, SignalId signal, Event event) {
        return Effect.log(event).citingIf(frame.layout().signal(signal).form().isMarker(), TS10_DESCRIBING);
    }

    /** The train that a signal is for. Of two in one platform, that is the nearer. */
    static @Nullable Headcode at(Frame frame, SignalId signal) {
        Headcode second = Procedures.ALL.secondTrainAt(frame, signal);
        return second != null
                ? second
                : frame.state().descriptions().get(frame.layout().berthOf(signal));
    }

    /** A train has entered a route. Beyond this box, the section's own messages carry its description. */
    public static List<Effect> step(Frame frame, Route route) {
        CircuitId from = frame.layout().berthOf(route.entry());
        Headcode second = Procedures.ALL.secondTrainAt(frame, route.entry());
        if (second != null) {
            return Copies.plus(
                    nextBerth(frame, route)
                            .map(to -> List.of(cited(frame, route.entry(), new Described(second, to, null))))
                            .orElse(List.of()),
                    Effect.log(new SecondTrainLeft(from)));
        }
        Headcode train = frame.state().descriptions().get(from);
        if (train == null) {
            return List.of();
        }
        boolean boundary = route.section() != null && frame.layout().isBoundary(frame.box());
        Event stepped = nextBerth(frame, route)
                .<Event>map(to -> new Described(train, to, from))
                .orElse(new DescriptionCleared(train, from));
        return List.of(cited(frame, route.entry(), stepped).citingIf(boundary, IL_BOUNDARY));
    }

    private static Optional<CircuitId> nextBerth(Frame frame, Route route) {
        Layout layout = frame.layout();
        if (route.exit() != null) {
            return Optional.of(route.exit())
                    .filter(exit -> layout.signal(exit).box().equals(frame.box()))
                    .map(layout::berthOf);
        }
        if (route.section() != null) {
            return Optional.of(frame.passage(route.section()).berth());
        }
        return layout.graph().leavesLayout(route.last())
                ? Optional.empty()
                : Optional.of(route.circuits().get(route.circuits().size() - 1));
    }

    /** A train is coming from another box, so its description goes in the home signal's berth. */
    static List<Effect> approaching(Frame frame, MovementEvent coming) {
        Headcode train = coming.movement().train();
        Passage passage = frame.passage(coming.section());
        return train == null
                ? List.of()
                : List.of(cited(frame, passage.home(), new Described(train, passage.berth(), null))
                        .citingIf(frame.layout().isBoundary(frame.box()), IL_BOUNDARY));
    }

    public static List<Effect> erase(Frame frame, CircuitId berth) {
        Headcode train = frame.state().descriptions().get(berth);
        return train == null ? List.of() : List.of(Effect.log(new DescriptionCleared(train, berth)));
    }

    /** Where the method changes, the next box can learn what a train is only from this one. */
    static Guards isDescribedAtBoundary(Frame frame, Route route) {
        if (route.section() == null
                || !frame.layout().isBoundary(frame.box())
                || frame.layout().signal(route.entry()).working().isAutomatic()) {
            return Guards.MET;
        }
        CircuitId berth = frame.layout().berthOf(route.entry());
        InterlockingState.Release release = frame.state().releases().get(route.section());
        boolean offeredByName = release != null
                && release.stage() == ReleaseStage.GIVEN
                && release.movement().train() != null;
        return require(
                frame.state().isClear(berth)
                        || offeredByName
                        || frame.state().descriptions().containsKey(berth),
                IL_BOUNDARY,
                () -> "the train at " + route.entry() + " has no description to take into " + route.section()
                        + "; interpose one");
    }
}
