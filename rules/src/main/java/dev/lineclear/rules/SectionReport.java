package dev.lineclear.rules;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Indication;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.Words;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.layout.Circuit;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Section;
import dev.lineclear.rules.absolute.Instrument;
import dev.lineclear.rules.block.BlockState;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.onetrain.OneTrainState;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Permits;
import dev.lineclear.rules.tokenless.Indicator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A section's state for display, in the words of its own method of working.
 *
 * @param trains those that the signalling shows in it
 * @param movement the train that its boxes have in hand, and the {@code stage} that it has reached
 * @param equipment the method's own: each end's acceptance switch, where the staff is, whether a slot is given
 */
public record SectionReport(
        String state,
        List<Headcode> trains,
        @Nullable Movement movement,
        @Nullable String stage,
        Map<String, String> equipment) {
    private static final Set<String> HOLDING = Set.of("train-on-line", "train-in-section", "occupied");
    private static final Set<IncidentKind> OCCUPYING = EnumSet.of(
            IncidentKind.WITHOUT_AUTHORITY,
            IncidentKind.TRAIN_DIVIDED,
            IncidentKind.TRAIN_FAILED,
            IncidentKind.PORTION_LEFT);

    /** The section as its owner knows it: on absolute block the box in advance, and on a single line whichever end knows the worse. */
    public static SectionReport of(Section section, Function<BoxId, BlockState> block, Function<BoxId, Frame> frame) {
        SectionReport usual = switch (section.method()) {
            case ABSOLUTE_BLOCK ->
                absolute(block.apply(section.first().advance()).absoluteBlock().instrument(section.id()));
            case TOKENLESS_BLOCK -> tokenless(section, block);
            case ONE_TRAIN_WORKING ->
                oneTrain(
                        section,
                        block.apply(section.first().advance()).oneTrain().branch(section.id()));
            case TRACK_CIRCUIT_BLOCK, ERTMS_LEVEL_2 -> detected(section, frame);
        };
        return section.method().isDetectedThroughout()
                ? usual
                : usual.during(section, frame.apply(section.first().advance()));
    }

    /** A section that something is in, or may be in, is never shown clear, although its instruments know of no train. */
    private SectionReport during(Section section, Frame frame) {
        List<Case> incidents = Case.in(frame, section.id());
        List<Headcode> permitted = Permits.in(frame, section.id()).stream()
                .filter(permit -> permit.stage() == PermitStage.ENTERED)
                .map(Permit::train)
                .toList();
        boolean absolute = section.method().hasBlockInstruments();
        if (permitted.isEmpty()
                && incidents.stream()
                        .noneMatch(incident ->
                                incident.closesSection() && (absolute || OCCUPYING.contains(incident.kind())))) {
            return this;
        }
        return new SectionReport(
                absolute ? Words.of(Indication.TRAIN_ON_LINE) : Words.of(Indicator.Shows.TRAIN_IN_SECTION),
                Stream.concat(trains.stream(), permitted.stream()).distinct().toList(),
                movement,
                stage,
                equipment);
    }

    private static SectionReport absolute(Instrument instrument) {
        Movement movement = instrument.stage() == Instrument.Stage.IDLE ? null : instrument.train();
        boolean inSection =
                instrument.position() == Indication.TRAIN_ON_LINE || instrument.stage() == Instrument.Stage.ENTERED;
        return new SectionReport(
                Words.of(instrument.position()),
                named(inSection, movement),
                movement,
                Words.of(instrument.stage()),
                Map.of());
    }

    private static SectionReport tokenless(Section section, Function<BoxId, BlockState> block) {
        Map<String, String> switches = new TreeMap<>();
        List<Indicator> ends = new ArrayList<>();
        for (Passage passage : section.passages()) {
            Indicator end = block.apply(passage.advance()).tokenless().indicator(section.id());
            switches.put("switch:" + passage.advance(), Words.of(end.acceptance()));
            ends.add(end);
        }
        Indicator worse = Collections.max(ends, Comparator.comparing(Indicator::shows));
        boolean inSection = worse.shows() == Indicator.Shows.TRAIN_IN_SECTION;
        Movement movement = worse.shows() == Indicator.Shows.NORMAL ? null : worse.movement();
        return new SectionReport(
                Words.of(worse.shows()),
                named(inSection, movement),
                movement,
                inSection ? "entered" : worse.cancelled() ? "cancelled" : "accepted",
                switches);
    }

    private static SectionReport oneTrain(Section section, OneTrainState.Branch branch) {
        if (branch.lentTo() != null) {
            return new SectionReport(
                    Words.of(OneTrainState.Stage.STAFF_OUT), List.of(), null, null, Map.of("staff", branch.lentTo()));
        }
        Movement movement = branch.stage() == OneTrainState.Stage.NORMAL ? null : branch.movement();
        boolean inSection = branch.stage() == OneTrainState.Stage.TRAIN_IN_SECTION;
        return new SectionReport(
                Words.of(branch.stage()),
                named(inSection, movement),
                movement,
                inSection ? "entered" : "accepted",
                section.staff()
                        ? Map.of(
                                "staff",
                                movement == null ? section.first().advance().text() : movement.words())
                        : Map.of());
    }

    private static SectionReport detected(Section section, Function<BoxId, Frame> frames) {
        Layout layout = frames.apply(section.first().advance()).layout();
        boolean occupied = false;
        for (TrackId track : section.tracks()) {
            Circuit circuit =
                    layout.circuit(requireNonNull(layout.graph().track(track).circuit()));
            occupied |= !frames.apply(circuit.box()).state().isClear(circuit.id());
        }
        boolean set = false;
        List<Headcode> trains = new ArrayList<>();
        Map<String, String> slots = new TreeMap<>();
        for (Passage passage : section.passages()) {
            InterlockingState advance = frames.apply(passage.advance()).state();
            set |= passage.entries().stream()
                    .anyMatch(frames.apply(passage.rear()).state().routes()::containsKey);
            Optional.ofNullable(advance.descriptions().get(passage.berth())).ifPresent(trains::add);
            if (section.needsSlot()) {
                slots.put("slot:" + passage.advance(), advance.holds().containsKey(section.id()) ? "given" : "normal");
            }
        }
        return new SectionReport(
                occupied ? "occupied" : set ? "route-set" : "clear", occupied ? trains : List.of(), null, null, slots);
    }

    public boolean holdsTrain() {
        return HOLDING.contains(state);
    }

    /** Whether a train has been in it for longer than it should, or than was advised. */
    public static boolean isOverdue(Section section, Function<BoxId, BlockState> block, Function<BoxId, Frame> frame) {
        return block.apply(section.first().rear()).isOverdue(section.id())
                || block.apply(section.first().advance()).isOverdue(section.id())
                || Case.in(frame.apply(section.first().advance()), section.id()).stream()
                        .anyMatch(incident -> incident.found(Finding.OVERDUE));
    }

    /** The states that a section worked by this method can be in. */
    public static List<String> statesOf(Method method) {
        return switch (method) {
            case ABSOLUTE_BLOCK -> words(Indication.values());
            case TOKENLESS_BLOCK -> words(Indicator.Shows.values());
            case ONE_TRAIN_WORKING -> words(OneTrainState.Stage.values());
            case TRACK_CIRCUIT_BLOCK, ERTMS_LEVEL_2 -> List.of("clear", "route-set", "occupied");
        };
    }

    private static List<String> words(Enum<?>[] constants) {
        return Stream.of(constants).map(Words::of).toList();
    }

    private static List<Headcode> named(boolean inSection, @Nullable Movement movement) {
        return inSection && movement != null && movement.train() != null ? List.of(movement.train()) : List.of();
    }
}
