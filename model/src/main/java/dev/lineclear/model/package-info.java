/** The railway's names and measures, shared by every other module. */
@NullMarked
package dev.lineclear.model;

import org.jspecify.annotations.NullMarked;
