/** What clients are shown. These records are the API, so they are kept apart from the rules' own state. */
@NullMarked
package dev.lineclear.gateway.view;

import org.jspecify.annotations.NullMarked;
