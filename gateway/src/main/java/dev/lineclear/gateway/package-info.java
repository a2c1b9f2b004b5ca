/** REST, WebSocket and the web pages. It replays the logs for its views, and never decides for a box. */
@NullMarked
package dev.lineclear.gateway;

import org.jspecify.annotations.NullMarked;
