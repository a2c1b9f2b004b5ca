package dev.lineclear.model.layout.file;

import static dev.lineclear.model.layout.file.Fields.oneOf;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.Words;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An entry in the {@code boxes} of a line in the short form. It is a signal box, unless another box works it.
 *
 * @param joints where the line meets other track, for each direction; none for a station of its own
 * @param intermediateBlock the directions in which it works an intermediate block signal,  and where, if not half way
 * @param runsOn its line goes on off the layout from here, even if another line begins here
 */
record Station(
        String id,
        @Nullable String name,
        @Nullable Tiploc tiploc,
        @Nullable BoxId workedBy,
        Facilities has,
        Map<Direction, String> joints,
        Map<Direction, Optional<Mileage>> intermediateBlock,
        boolean runsOn,
        Fields source) {
    private static final List<String> JOINT_KEYS = List.of("joint", "down-joint", "up-joint");
    static final List<String> KEYS = Stream.of(
                    List.of(
                            "id",
                            "name",
                            "at",
                            "tiploc",
                            "worked-by",
                            "onward",
                            "becomes",
                            "intermediate-block",
                            "runs-on"),
                    Facilities.KEYS,
                    JOINT_KEYS)
            .flatMap(List::stream)
            .toList();

    static Station read(Fields box) {
        Supplier<BoxId> id = box.needed("id", Fields.id(BoxId::new));
        String name = box.optional("name", String::valueOf).orElse(null);
        Tiploc tiploc = box.optional("tiploc", Tiploc::new).orElse(null);
        BoxId workedBy = box.optional("worked-by", Fields.id(BoxId::new)).orElse(null);
        Facilities has = Facilities.read(box);
        boolean runsOn = box.flag("runs-on");
        Map<Direction, Optional<Mileage>> intermediateBlock = intermediateBlock(box);
        Map<Direction, String> joints = new EnumMap<>(Direction.class);
        for (Direction direction : Direction.values()) {
            if (JOINT_KEYS.stream().anyMatch(box::has)) {
                joints.put(
                        direction,
                        box.required(
                                box.has("joint") ? "joint" : Words.of(direction) + "-joint",
                                Fields.id(String::valueOf)));
            }
        }
        return new Station(id.get().text(), name, tiploc, workedBy, has, joints, intermediateBlock, runsOn, box);
    }

    private static Map<Direction, Optional<Mileage>> intermediateBlock(Fields box) {
        Map<Direction, Optional<Mileage>> signals = new EnumMap<>(Direction.class);
        if (box.isMapping("intermediate-block")) {
            box.each("intermediate-block", "the intermediate block", List.of("down", "up"), at -> {
                for (Direction direction : Direction.values()) {
                    at.optional(Words.of(direction), Mileage::parse)
                            .ifPresent(mileage -> signals.put(direction, Optional.of(mileage)));
                }
            });
        } else {
            box.list("intermediate-block", oneOf(Direction.class))
                    .forEach(direction -> signals.put(direction, Optional.empty()));
        }
        return signals;
    }

    BoxId box() {
        return workedBy == null ? new BoxId(id) : workedBy;
    }

    boolean isJoin() {
        return !joints.isEmpty();
    }

    /** Notes a mistake at the line of one of its keys. */
    void fault(String key, String cause) {
        source.fault(key, "box " + id + " " + cause);
    }
}
