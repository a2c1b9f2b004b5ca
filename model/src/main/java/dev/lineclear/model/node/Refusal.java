package dev.lineclear.model.node;

import dev.lineclear.model.Rule;
import org.jspecify.annotations.Nullable;

/**
 * Why a command was not carried out, in words a signaller would understand.
 *
 * @param rule absent only where no regulation is at stake, as when the command names a signal that does not exist
 */
public record Refusal(@Nullable Rule rule, String detail) {}
