/** What hosting a node means, whether on Kafka or in memory. */
@NullMarked
package dev.lineclear.runtime.host;

import org.jspecify.annotations.NullMarked;
