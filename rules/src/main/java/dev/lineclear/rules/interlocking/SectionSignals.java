package dev.lineclear.rules.interlocking;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.InterlockingRules.IL_SLOT;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.BlockEvent.InterlockingAsked;
import dev.lineclear.model.event.BlockEvent.Medium;
import dev.lineclear.model.event.BlockEvent.Question;
import dev.lineclear.model.event.BlockEvent.ReleaseWithdrawn;
import dev.lineclear.model.event.BlockEvent.TrainEntering;
import dev.lineclear.model.event.InterlockingEvent.Arrival;
import dev.lineclear.model.event.InterlockingEvent.ClearingPointFreed;
import dev.lineclear.model.event.InterlockingEvent.ReleaseChanged;
import dev.lineclear.model.event.InterlockingEvent.ReleaseStage;
import dev.lineclear.model.event.InterlockingEvent.SignalPassed;
import dev.lineclear.model.event.InterlockingEvent.SlotUsed;
import dev.lineclear.model.event.InterlockingEvent.TrainDetected;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.event.MovementEvent;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.InterlockingState.Release;
import dev.lineclear.rules.internal.Citations;
import dev.lineclear.rules.internal.Procedures;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the signals into a section locked until the block working releases them. One release admits one train. */
public final class SectionSignals {
    private SectionSignals() {}

    public static Guards isReleased(Frame frame, Route route) {
        Section section = frame.releasing(route).orElse(null);
        if (section == null) {
            return Guards.MET;
        }
        if (section.method().isOutAndBack()) {
            return OneTrainLocks.mayEnter(frame, section, route);
        }
        ReleaseStage stage = stageOf(frame, section.id());
        Rule rule = Citations.of(section).release();
        BoxId other = section.across(frame.box());
        if (section.needsSlot()) {
            return require(
                            stage == ReleaseStage.GIVEN || stage == ReleaseStage.PULLED,
                            rule,
                            () -> route.entry() + " is locked until " + other + " gives its slot for " + section.id())
                    .and(
                            !frame.state().silent().contains(other),
                            rule,
                            () -> other + " is not answering, so no train is sent towards it");
        }
        return require(
                        stage != ReleaseStage.PULLED,
                        rule,
                        () -> "the acceptance on " + section.id()
                                + " has had its one pull; cancel the train and offer it again")
                .and(
                        stage == ReleaseStage.GIVEN,
                        rule,
                        () -> route.entry() + " is locked until " + other
                                + (section.method().hasBlockInstruments()
                                        ? " gives Line Clear on "
                                        : " accepts a train on ")
                                + section.id());
    }

    public static List<Effect> pulled(Frame frame, Route route) {
        return frame.releasing(route)
                .map(section -> List.of(
                        change(section, OneTrainLocks.movementInto(frame, section), ReleaseStage.PULLED, route.id())))
                .orElse(List.of());
    }

    /** A release from the box's own block working, or a slot from another box's interlocking. */
    static Decision released(Frame frame, MovementEvent released) {
        Release last = frame.state().releases().get(released.section());
        // A cancellation can overtake the Line Clear that it cancels.
        return last != null && last.movement().number() >= released.movement().number()
                ? Decision.NOTHING
                : Decision.done(change(
                        frame.layout().section(released.section()), released.movement(), ReleaseStage.GIVEN, null));
    }

    /** A signal that is already off stays off: train entering section is sent before the train reaches it. */
    static Decision withdrawn(Frame frame, ReleaseWithdrawn withdrawn) {
        return stageOf(frame, withdrawn) == ReleaseStage.GIVEN
                ? Decision.done(change(
                        frame.layout().section(withdrawn.section()),
                        withdrawn.movement(),
                        ReleaseStage.WITHDRAWN,
                        null))
                : Decision.NOTHING;
    }

    /** A failed track circuit looks just like a train, so only the signaller can say that none has passed. */
    static Guards canSurrender(Frame frame, InterlockingAsked asked) {
        ReleaseStage stage = stageOf(frame, asked);
        Rule rule = Citations.of(frame.layout().section(asked.section())).cancel();
        boolean used = stage == ReleaseStage.USED || stage == ReleaseStage.SPENT;
        return require(
                        !used || asked.question() == Question.RECLAIM_RELEASE,
                        rule,
                        () -> "a train has passed the signal into " + asked.section())
                .andEach(
                        frame.layout().section(asked.section()).passages().stream()
                                .flatMap(passage -> passage.entries().stream())
                                .map(frame.layout()::route)
                                .filter(route ->
                                        route.box().equals(frame.box()) && (used || stage == ReleaseStage.PULLED))
                                .toList(),
                        route -> isAtRest(frame, route, used, rule));
    }

    private static Guards isAtRest(Frame frame, Route route, boolean used, Rule rule) {
        return require(
                        !frame.state().routes().containsKey(route.id()),
                        rule,
                        () -> frame.state().signal(route.entry()).off()
                                ? route.entry() + " is still off"
                                : Locking.describe(frame, route))
                .and(() -> frame.requireClear(used ? route.circuits() : List.of(), rule, ""));
    }

    static List<Effect> consequences(Frame frame) {
        for (Map.Entry<SectionId, Release> released : frame.state().releases().entrySet()) {
            RouteId taken = released.getValue().route();
            List<Effect> next = taken == null
                    ? List.of()
                    : follow(
                            frame,
                            frame.layout().section(released.getKey()),
                            released.getValue(),
                            frame.layout().route(taken));
            if (!next.isEmpty()) {
                return next;
            }
        }
        return List.of();
    }

    private static List<Effect> follow(Frame frame, Section section, Release release, Route route) {
        boolean locked = frame.state().routes().containsKey(route.id());
        boolean oneTrain = section.method().isOutAndBack();
        if (release.stage() == ReleaseStage.PULLED
                && locked
                && !frame.state().isClear(route.circuits().get(0))) {
            return used(frame, section, release.movement().describedAs(Describer.at(frame, route.entry())), route);
        }
        if (!oneTrain && !section.needsSlot()) {
            return List.of();
        }
        if (release.stage() == ReleaseStage.PULLED && !locked) {
            // A slot or a staff is for a train and not for a pull, so a cancelled route leaves it as it was.
            return Stream.concat(
                            Stream.of(change(
                                    section,
                                    release.movement(),
                                    oneTrain && !section.staff() ? ReleaseStage.WITHDRAWN : ReleaseStage.GIVEN,
                                    null)),
                            oneTrain
                                    ? Stream.of(Effect.log(new ClearingPointFreed(section.id(), release.movement())))
                                    : Stream.empty())
                    .toList();
        }
        if (release.stage() == ReleaseStage.USED && !locked && frame.areClear(route.circuits())) {
            return List.of(
                    change(section, release.movement(), ReleaseStage.SPENT, null),
                    oneTrain
                            ? Effect.log(new TrainDetected(section.id(), release.movement(), Arrival.EXPECTED))
                            : frame.tellAcross(section, new SlotUsed(section.id(), release.movement()), IL_SLOT));
        }
        return List.of();
    }

    /** Everywhere but on absolute block, the train itself tells the other end that it is coming. */
    private static List<Effect> used(Frame frame, Section section, Movement movement, Route route) {
        Effect used = change(section, movement, ReleaseStage.USED, route.id());
        TrainEntering entering = new TrainEntering(
                section.id(), Procedures.ALL.asDescribed(frame, section.id(), movement), Medium.INSTRUMENT);
        if (section.method().hasBlockInstruments()) {
            return List.of(used);
        }
        return List.of(
                used,
                section.needsSlot()
                        ? frame.tellAcross(section, entering)
                        : frame.tellBox(new SignalPassed(section.id(), movement)));
    }

    static ReleaseStage stageOf(Frame frame, SectionId section) {
        Release release = frame.state().releases().get(section);
        return release == null ? ReleaseStage.WITHDRAWN : release.stage();
    }

    private static ReleaseStage stageOf(Frame frame, MovementEvent about) {
        Release release = frame.state().releases().get(about.section());
        return release != null
                        && release.movement().number() == about.movement().number()
                ? release.stage()
                : ReleaseStage.WITHDRAWN;
    }

    private static Effect change(Section section, Movement movement, ReleaseStage stage, @Nullable RouteId route) {
        return Effect.log(
                new ReleaseChanged(section.id(), movement, stage, route),
                Citations.of(section).release());
    }
}
