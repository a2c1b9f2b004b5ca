/** A railway's track graph and equipment, with the routes, sections and clearing points derived from them. */
@NullMarked
package dev.lineclear.model.layout;

import org.jspecify.annotations.NullMarked;
