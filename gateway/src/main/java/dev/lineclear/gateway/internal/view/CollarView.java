package dev.lineclear.gateway.internal.view;

import org.jspecify.annotations.Nullable;

/** A reminder collar on one signal, set of points or route. */
public record CollarView(
        @Nullable String signal,
        @Nullable String points,
        @Nullable String route,
        @Nullable String text) {}
