package dev.lineclear.rules.internal;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Marks what is public only for the {@code internal} packages, and may change in any release: a member of a released
 * class, or a type that a released class's signatures keep in its package.
 */
@Documented
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface NotOffered {}
