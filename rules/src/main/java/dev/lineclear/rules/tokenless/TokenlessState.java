package dev.lineclear.rules.tokenless;

import dev.lineclear.model.SectionId;
import java.util.Map;

/** A box's equipment for each of its tokenless sections. */
public record TokenlessState(Map<SectionId, Indicator> indicators) {
    public static final TokenlessState INITIAL = new TokenlessState(Map.of());

    public Indicator indicator(SectionId section) {
        return indicators.getOrDefault(section, Indicator.AT_REST);
    }
}
