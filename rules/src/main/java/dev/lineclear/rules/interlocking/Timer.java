package dev.lineclear.rules.interlocking;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.node.Effect;

/** Something that happens when railway time reaches {@code due}. */
public record Timer(RailwayTime due, Effect effect) {}
