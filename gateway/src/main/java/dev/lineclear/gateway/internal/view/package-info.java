/** Parts of the API's answers that are not offered as Java types. */
@NullMarked
package dev.lineclear.gateway.internal.view;

import org.jspecify.annotations.NullMarked;
