package dev.lineclear.rules.interlocking;

import dev.lineclear.model.node.Effect;
import dev.lineclear.model.RailwayTime;
/** Something that happens when railway time reaches {@code due}. */
record Timer(RailwayTime due, Effect effect) {}
