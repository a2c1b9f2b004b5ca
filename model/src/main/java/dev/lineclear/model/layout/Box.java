package dev.lineclear.model.layout;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Mileage;
import org.jspecify.annotations.Nullable;

/** A signal box. Where it stands matters only to drawings. */
public record Box(BoxId id, String name, @Nullable Mileage at) {}
