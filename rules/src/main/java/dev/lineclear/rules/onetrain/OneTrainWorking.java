package dev.lineclear.rules.onetrain;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.OneTrainRules.TS8_ONE_TRAIN;
import static dev.lineclear.rules.OneTrainRules.TS8_STAFF_HOLDER;
import static dev.lineclear.rules.OneTrainRules.TS8_WITHOUT_STAFF;
import static dev.lineclear.rules.OneTrainRules.TS8_WITH_STAFF;
import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.BlockCommand;
import dev.lineclear.model.command.BlockCommand.Cancel;
import dev.lineclear.model.command.BlockCommand.HandStaff;
import dev.lineclear.model.command.BlockCommand.LendStaff;
import dev.lineclear.model.command.BlockCommand.SendArrived;
import dev.lineclear.model.command.BlockCommand.TakeStaff;
import dev.lineclear.model.event.BlockEvent.ClearingPointGivenUp;
import dev.lineclear.model.event.BlockEvent.InterlockingAnswered;
import dev.lineclear.model.event.BlockEvent.InterlockingAsked;
import dev.lineclear.model.event.BlockEvent.Medium;
import dev.lineclear.model.event.BlockEvent.Question;
import dev.lineclear.model.event.BlockEvent.SectionSignalReleased;
import dev.lineclear.model.event.BlockEvent.StaffHanded;
import dev.lineclear.model.event.BlockEvent.StaffLent;
import dev.lineclear.model.event.BlockEvent.StaffTaken;
import dev.lineclear.model.event.BlockEvent.TrainArrived;
import dev.lineclear.model.event.BlockEvent.TrainEntering;
import dev.lineclear.model.event.InterlockingEvent.SignalPassed;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.event.MovementEvent;
import dev.lineclear.model.event.ProcedureEvent.SectionRestored;
import dev.lineclear.model.event.ProcedureEvent.StaffReplaced;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Dispatch;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Guards;
import dev.lineclear.model.node.Input;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.block.MethodOfWorking;
import dev.lineclear.rules.block.Post;
import dev.lineclear.rules.onetrain.OneTrainState.Branch;
import dev.lineclear.rules.onetrain.OneTrainState.Stage;
import dev.lineclear.rules.procedure.Clause;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides one box's commands and messages for its one-train sections. The interlocking keeps the section signal locked
 * until the train is reported back.
 */
public final class OneTrainWorking implements MethodOfWorking<OneTrainState> {
    private record BranchEnd(BoxId box, Section section, Branch branch) implements Post {
        @Override
        public Movement train() {
            return branch.movement();
        }

        Rule rule() {
            return section.staff() ? TS8_WITH_STAFF : TS8_WITHOUT_STAFF;
        }

        Decision ask(Question question) {
            return ask(
                    branch.asking() != null, new InterlockingAsked(id(), train(), question, Medium.INSTRUMENT), rule());
        }
    }

    private static final Dispatch<BranchEnd, Decision> CONTROLS = new Dispatch<BranchEnd, Decision>()
            .on(HandStaff.class, OneTrainWorking::handStaff)
            .on(LendStaff.class, OneTrainWorking::lendStaff)
            .on(TakeStaff.class, OneTrainWorking::takeStaff)
            .on(SendArrived.class, OneTrainWorking::trainArrived)
            .on(Cancel.class, OneTrainWorking::cancel);

    private static final Dispatch<Branch, Branch> HISTORY = new Dispatch<Branch, Branch>()
            .on(StaffHanded.class, (branch, event) -> branch.at(Stage.STAFF_OUT, event.movement()))
            .on(TrainEntering.class, (branch, event) -> branch.at(Stage.TRAIN_IN_SECTION, event.movement()))
            .on(StaffTaken.class, (branch, event) -> branch.at(Stage.NORMAL, event.movement()))
            .on(TrainArrived.class, (branch, event) -> branch.at(Stage.NORMAL, event.movement()))
            .on(InterlockingAsked.class, (branch, event) -> branch.asking(event.question()))
            .on(InterlockingAnswered.class, (branch, event) -> branch.asking(null))
            .on(
                    StaffLent.class,
                    (branch, event) -> new Branch(
                            branch.stage(), branch.movement(), branch.asking(), event.to(), branch.replaced()))
            .on(
                    StaffReplaced.class,
                    (branch, event) ->
                            new Branch(branch.stage(), branch.movement(), branch.asking(), null, branch.staff()));

    private final Layout layout;
    private final BoxId box;

    public OneTrainWorking(Layout layout, BoxId box) {
        this.layout = layout;
        this.box = box;
    }

    @Override
    public Decision decide(OneTrainState state, Command command) {
        BranchEnd end = end(state, ((BlockCommand.OnSection) command).section());
        return CONTROLS.apply(
                end,
                command,
                Decision.refused(
                        end.rule(),
                        end.id() + " is a one-train section, which is worked with "
                                + (end.section().staff()
                                        ? "hand-staff and take-staff"
                                        : "its signal and train-arrived")));
    }

    private static Decision handStaff(BranchEnd end, HandStaff hand) {
        Movement train = new Movement(end.train().number() + 1, null, hand.train(), null);
        return hasStaff(end)
                .and(() -> isNotLent(end))
                .and(
                        requireNonNullElse(hand.staff(), end.branch().staff())
                                == end.branch().staff(),
                        Clause.STAFF_LOST.in(end.section()),
                        () -> "staff " + hand.staff() + " is void; the one in use for " + end.id() + " is staff "
                                + end.branch().staff())
                .and(() -> require(
                                end.branch().stage() == Stage.NORMAL,
                                TS8_STAFF_HOLDER,
                                () -> "the staff for " + end.id() + " is with "
                                        + end.train().words())
                        .also(TS8_ONE_TRAIN))
                .and(
                        requireNonNullElse(hand.locomotives(), 1) == 1 || Boolean.TRUE.equals(hand.shownToAll()),
                        TS8_STAFF_HOLDER,
                        () -> "show the staff to every driver of " + hand.train()
                                + " before giving it to the leading one")
                .then(
                        Effect.send(NodeId.WORLD, new StaffHanded(end.id(), train), TS8_STAFF_HOLDER),
                        end.tellInterlocking(new SectionSignalReleased(end.id(), train), TS8_WITH_STAFF));
    }

    /** The section signal is released only for a driver who is given the staff, so lending it leaves no signal free. */
    private static Decision lendStaff(BranchEnd end, LendStaff lend) {
        Rule rule = Clause.STAFF_LENT.in(end.section());
        return hasStaff(end)
                .and(() -> isNotLent(end))
                .and(
                        end.branch().stage() == Stage.NORMAL,
                        rule,
                        () -> "the staff for " + end.id() + " is with "
                                + end.train().words())
                .then(Effect.log(
                        new StaffLent(end.id(), Movement.numbered(end.train().number()), lend.to()), rule));
    }

    private static Guards isNotLent(BranchEnd end) {
        return require(
                end.branch().lentTo() == null,
                Clause.STAFF_LENT.in(end.section()),
                () -> "the staff for " + end.id() + " is with " + end.branch().lentTo() + ", for engineering work");
    }

    private static Decision takeStaff(BranchEnd end, TakeStaff take) {
        if (end.branch().lentTo() != null) {
            return Decision.done(Effect.log(
                    new StaffTaken(end.id(), Movement.numbered(end.train().number())),
                    Clause.STAFF_LENT.in(end.section())));
        }
        return hasStaff(end)
                .and(
                        end.branch().stage() != Stage.NORMAL,
                        TS8_STAFF_HOLDER,
                        () -> "the staff for " + end.id() + " is already in the box")
                .then(() -> end.branch().stage() == Stage.STAFF_OUT
                        ? end.ask(Question.SURRENDER_RELEASE)
                        : proveBack(end, take.tailLamp()));
    }

    private static Decision trainArrived(BranchEnd end, SendArrived arrived) {
        return require(!end.section().staff(), TS8_WITH_STAFF, () -> end.id() + " is cleared by taking back its staff")
                .and(
                        end.branch().stage() == Stage.TRAIN_IN_SECTION,
                        TS8_WITHOUT_STAFF,
                        () -> "there is no train in " + end.id())
                .then(() -> proveBack(end, arrived.tailLamp()));
    }

    private static Decision cancel(BranchEnd end, Cancel cancel) {
        return require(
                        end.branch().stage() != Stage.NORMAL,
                        end.rule(),
                        () -> "there is no train to cancel on " + end.id())
                .then(() -> end.ask(cancel.disownsTrain() ? Question.RECLAIM_RELEASE : Question.SURRENDER_RELEASE));
    }

    private static Decision proveBack(BranchEnd end, @Nullable Boolean tailLamp) {
        return end.sawTailLamp(Boolean.TRUE.equals(tailLamp), TS8_ONE_TRAIN)
                .then(() -> end.ask(Question.PROVE_ARRIVAL));
    }

    private static Guards hasStaff(BranchEnd end) {
        return require(end.section().staff(), TS8_WITHOUT_STAFF, () -> end.id() + " has no staff");
    }

    @Override
    public Decision hear(OneTrainState state, Input.News news) {
        if (news.event() instanceof StaffReplaced replaced) {
            BranchEnd end = end(state, replaced.section());
            // A driver who was given the old staff must not go on it.
            return Decision.done(
                            end.branch().stage() == Stage.STAFF_OUT
                                    ? end.ask(Question.SURRENDER_RELEASE).effects()
                                    : List.of())
                    .after(List.of(Effect.log(replaced, Clause.STAFF_LOST.in(end.section()))));
        }
        MovementEvent about = (MovementEvent) news.event();
        BranchEnd end = end(state, about.section());
        if (about instanceof SectionRestored) {
            return end.branch().stage() == Stage.TRAIN_IN_SECTION
                            && end.train().number() == about.movement().number()
                    ? clear(end).preceded(List.of(Effect.log(about)))
                    : Decision.NOTHING;
        }
        if (about instanceof SignalPassed) {
            return Decision.done(Effect.log(
                    new TrainEntering(end.id(), about.movement(), Medium.INSTRUMENT), TS8_ONE_TRAIN, end.rule()));
        }
        Question asking = end.branch().asking();
        return asking == null
                ? Decision.NOTHING
                : end.answered(
                        asking,
                        about,
                        () -> news.overdue()
                                ? Decision.expired(List.of())
                                : end.branch().stage() == Stage.NORMAL ? Decision.NOTHING : clear(end));
    }

    private static Decision clear(BranchEnd end) {
        Effect cleared = end.section().staff()
                ? Effect.send(NodeId.WORLD, new StaffTaken(end.id(), end.train()), TS8_STAFF_HOLDER)
                : Effect.log(new TrainArrived(end.id(), end.train()), TS8_WITHOUT_STAFF);
        return Decision.done(cleared, end.tellInterlocking(new ClearingPointGivenUp(end.id(), end.train())));
    }

    @Override
    public OneTrainState evolve(OneTrainState state, Event event) {
        SectionId section =
                event instanceof StaffReplaced replaced ? replaced.section() : ((MovementEvent) event).section();
        Branch branch = state.branch(section);
        return new OneTrainState(Copies.with(state.branches(), section, HISTORY.apply(branch, event, branch)));
    }

    private BranchEnd end(OneTrainState state, SectionId section) {
        return new BranchEnd(box, layout.section(section), state.branch(section));
    }
}
