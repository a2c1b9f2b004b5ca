package dev.lineclear.rules.block;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.event.BlockEvent.TrainAwaited;
import dev.lineclear.model.event.BlockEvent.TrainOverdue;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.layout.BellCodes;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Effect;
import dev.lineclear.rules.absolute.Instrument;
import dev.lineclear.rules.interlocking.Timer;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.StopInSection;
import dev.lineclear.rules.tokenless.Indicator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The alarm for a train that has been unusually long in a section that no track circuit watches. */
final class Overdue {
    /** For a train that is offered as stopping in section, when no time has been advised. */
    private static final int USUAL_STOP_SECONDS = 30 * 60;

    private Overdue() {}

    private static Optional<Movement> coming(BlockState state, Section section, BoxId box) {
        return switch (section.method()) {
            case ABSOLUTE_BLOCK -> {
                Instrument instrument = state.absoluteBlock().instrument(section.id());
                yield instrument.stage() == Instrument.Stage.ENTERED
                                && section.first().advance().equals(box)
                        ? Optional.of(instrument.train())
                        : Optional.empty();
            }
            case TOKENLESS_BLOCK -> {
                Indicator indicator = state.tokenless().indicator(section.id());
                yield indicator.shows() == Indicator.Shows.TRAIN_IN_SECTION
                                && !box.equals(indicator.movement().from())
                        ? Optional.of(indicator.movement())
                        : Optional.empty();
            }
            case ONE_TRAIN_WORKING, TRACK_CIRCUIT_BLOCK, ERTMS_LEVEL_2 -> Optional.empty();
        };
    }

    static List<Effect> watch(Layout layout, BoxId box, BlockState state, RailwayTime now) {
        for (Section section : layout.sectionsAt(box)) {
            Movement train = coming(state, section, box).orElse(null);
            if (train != null
                    && !state.notes()
                            .any(
                                    TrainAwaited.class,
                                    awaited -> awaited.section().equals(section.id()))
                    && !state.isOverdue(section.id())) {
                boolean stopping = layout.bells()
                        .codeOf(BellCodes.Signal.STOPPING_IN_SECTION)
                        .equals(train.code());
                return List.of(Effect.log(new TrainAwaited(
                                section.id(),
                                train.number(),
                                now.plus(StopInSection.allowanceSeconds(layout, section)
                                        + (stopping ? USUAL_STOP_SECONDS : 0))))
                        .citingIf(stopping, Clause.STOP_IN_SECTION.in(section)));
            }
        }
        return List.of();
    }

    /** A train that the boxes know to be stopped raises no alarm here. One with a stated time has its own. */
    static Stream<Timer> timers(Layout layout, BoxId box, BlockState state) {
        return state
                .notes()
                .all(
                        TrainAwaited.class,
                        awaited -> state.notice(awaited.section())
                                .filter(notice -> notice.closed() != null
                                        || notice.incidents().contains(IncidentKind.STOP_IN_SECTION)
                                        || notice.incidents().contains(IncidentKind.SHUNT))
                                .isEmpty())
                .stream()
                .flatMap(awaited -> coming(state, layout.section(awaited.section()), box).stream()
                        .map(train -> new Timer(
                                awaited.due(),
                                Effect.log(new TrainOverdue(awaited.section(), awaited.number(), train.train())))));
    }
}
