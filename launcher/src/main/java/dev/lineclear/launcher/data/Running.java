package dev.lineclear.launcher.data;

import dev.lineclear.launcher.live.Servers;
import java.util.Map;

/**
 * Where a running railway's parts are.
 *
 * @param services each with its health and metrics under {@code /actuator}
 */
public record Running(int format, long pid, String url, Servers servers, Map<String, String> services) {}
