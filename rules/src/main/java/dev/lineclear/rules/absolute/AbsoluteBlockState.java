package dev.lineclear.rules.absolute;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.SectionId;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A box's block shelf: an instrument for each section, and a bell for each neighbour. */
public record AbsoluteBlockState(Map<SectionId, Instrument> instruments, Map<BoxId, Attention> bells) {
    public static final AbsoluteBlockState INITIAL = new AbsoluteBlockState(Map.of(), Map.of());

    public Instrument instrument(SectionId section) {
        return instruments.getOrDefault(section, Instrument.AT_REST);
    }

    public Attention bell(BoxId neighbour) {
        return bells.getOrDefault(neighbour, Attention.NONE);
    }

    AbsoluteBlockState changing(SectionId section, UnaryOperator<Instrument> change) {
        return new AbsoluteBlockState(Copies.with(instruments, section, change.apply(instrument(section))), bells);
    }

    AbsoluteBlockState withBell(BoxId neighbour, Attention attention) {
        return new AbsoluteBlockState(
                instruments,
                attention.equals(Attention.NONE)
                        ? Copies.without(bells, neighbour)
                        : Copies.with(bells, neighbour, attention));
    }
}
