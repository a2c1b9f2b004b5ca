package dev.lineclear.launcher.deploy;

import dev.lineclear.launcher.live.Service;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One of a railway's services, as a container runs it.
 *
 * @param name its host name
 * @param secrets each variable that holds one, and which
 * @param after the programs and servers that should be healthy first
 */
record Program(
        String name,
        Service service,
        Map<String, String> settings,
        Map<String, Confidence> secrets,
        List<String> after,
        int megabytes) {
    static final int PORT = 8080;

    /** A secret, by its variable under Compose and its key under Kubernetes. */
    enum Confidence {
        SECRET,
        DATABASE_PASSWORD;

        String variable() {
            return "LINECLEAR_" + name();
        }
    }

    Program {
        settings = new TreeMap<>(settings);
        secrets = new TreeMap<>(secrets);
    }
}
