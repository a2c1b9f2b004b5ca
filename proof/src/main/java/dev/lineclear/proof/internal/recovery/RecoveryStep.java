package dev.lineclear.proof.internal.recovery;

import java.util.function.BooleanSupplier;

/**
 * One thing to try at a standstill.
 *
 * @param name is the same whenever the same thing is meant, so that it is not tried twice in vain
 * @param attempt says whether anything was done
 */
record RecoveryStep(String name, BooleanSupplier attempt) {}
