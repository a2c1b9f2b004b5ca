package dev.lineclear.rules.internal;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks a member of a released class that is public only for the {@code internal} packages. It may change in any release. */
@Documented
@Target(ElementType.METHOD)
public @interface NotOffered {}
