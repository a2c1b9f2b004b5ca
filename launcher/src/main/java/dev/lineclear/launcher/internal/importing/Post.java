package dev.lineclear.launcher.internal.importing;

import dev.lineclear.model.layout.Signal;

/**
 * A signal, at the end of its berth.
 *
 * @param name empty if it has none
 */
public record Post(String id, String name, Course berth, Signal.Kind kind, Signal.Form form, boolean semiAutomatic) {}
