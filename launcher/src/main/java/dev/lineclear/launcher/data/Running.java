package dev.lineclear.launcher.data;

import java.util.Map;
import dev.lineclear.launcher.live.Servers;
/**
 * Where a running railway's parts are.
 *
 * @param services each with its health and metrics under {@code /actuator}
 */
public record Running(int format, long pid, String url, Servers servers, Map<String, String> services) {}
