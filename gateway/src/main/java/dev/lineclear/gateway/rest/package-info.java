/** The REST routes. */
@NullMarked
package dev.lineclear.gateway.rest;

import org.jspecify.annotations.NullMarked;
