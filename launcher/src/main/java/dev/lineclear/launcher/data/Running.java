package dev.lineclear.launcher.data;

import dev.lineclear.launcher.live.Servers;
import java.util.Map;

/**
 * The addresses of a running railway's gateway and servers, as its data folder records them.
 *
 * @param services each with its health and metrics under {@code /actuator}
 */
public record Running(int format, long pid, String url, Servers servers, Map<String, String> services) {}
