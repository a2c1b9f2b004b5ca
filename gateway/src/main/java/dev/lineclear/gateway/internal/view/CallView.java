package dev.lineclear.gateway.internal.view;

import org.jspecify.annotations.Nullable;

/** A call that is ringing, {@code from} a box or from the driver of a {@code train}. */
public record CallView(@Nullable String from, @Nullable String train, String text) {}
