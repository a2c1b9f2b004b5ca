package dev.lineclear.launcher.deploy;

import static java.util.stream.Collectors.joining;

import dev.lineclear.launcher.live.Service;
import dev.lineclear.model.Words;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A railway for Docker Compose, with Prometheus and Grafana under a profile. */
final class ComposeFiles {
    private static final String SETTING = "%s: %s";

    private ComposeFiles() {}

    static Map<String, String> of(Deployment deployment) {
        Map<String, String> files = new TreeMap<>();
        files.put(
                "docker-compose.yml",
                Templates.fill(
                        "compose.yml",
                        Map.of(
                                "kafka",
                                Templates.settings(Deployment.KAFKA_SETTINGS, SETTING),
                                "postgres",
                                Templates.settings(Deployment.POSTGRES_SETTINGS, SETTING),
                                "common",
                                Templates.settings(deployment.common, SETTING),
                                "volumes",
                                deployment.mounted.isEmpty()
                                        ? ""
                                        : "volumes: [\"./k8s/railway:" + Deployment.MOUNT + ":ro\"]",
                                "programs",
                                deployment.programs.stream()
                                        .map(ComposeFiles::service)
                                        .collect(joining()))));
        // The gateway's metrics need a token, and occupancy is among the simulator's.
        files.put(
                "monitoring/prometheus.yml",
                Templates.fill(
                        "prometheus.yml",
                        Map.of(
                                "targets",
                                deployment.programs.stream()
                                        .filter(program -> program.service() != Service.GATEWAY)
                                        .map(program -> "- " + program.name() + ":" + Program.PORT + "\n")
                                        .collect(joining()))));
        Stream.of("grafana-source.yml", "grafana-dashboards.yml", "occupancy.json")
                .forEach(name -> files.put("monitoring/" + name, Templates.fill(name, Map.of())));
        return files;
    }

    private static String service(Program program) {
        Map<String, String> settings = new TreeMap<>(program.settings());
        program.secrets().forEach((variable, secret) -> settings.put(variable, "${" + secret.variable() + ":?}"));
        return Templates.fill(
                "compose-service.yml",
                Map.of(
                        "name",
                        program.name(),
                        "service",
                        Words.of(program.service()),
                        "megabytes",
                        program.megabytes(),
                        "settings",
                        Templates.settings(settings, SETTING),
                        "after",
                        program.after().stream()
                                .map(other -> other + ": {condition: service_healthy}\n")
                                .collect(joining()),
                        "ports",
                        program.service() == Service.GATEWAY
                                ? "ports: [\"127.0.0.1:8080:" + Program.PORT + "\"]"
                                : ""));
    }
}
