/** The one name by which people know each thing that the API knows by an id. */
@NullMarked
package dev.lineclear.gateway.internal.names;

import org.jspecify.annotations.NullMarked;
