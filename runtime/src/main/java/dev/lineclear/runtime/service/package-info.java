/** What the five Spring Boot services have in common. */
@NullMarked
package dev.lineclear.runtime.service;

import org.jspecify.annotations.NullMarked;
