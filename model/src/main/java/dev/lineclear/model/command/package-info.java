/** What people and programs can ask of the railway. */
@NullMarked
package dev.lineclear.model.command;

import org.jspecify.annotations.NullMarked;
