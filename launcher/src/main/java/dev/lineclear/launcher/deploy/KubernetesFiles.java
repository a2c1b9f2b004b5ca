package dev.lineclear.launcher.deploy;

import static java.util.stream.Collectors.joining;

import dev.lineclear.launcher.live.Service;
import dev.lineclear.model.Words;
import java.util.Map;
import java.util.stream.Collectors;

/** A railway for Kustomize. Each program but the gateway is a StatefulSet of one, so it keeps its name and never runs twice. */
final class KubernetesFiles {
    private static final String VARIABLE = "- {name: %s, value: %s}";
    private static final int GATEWAYS = 2;

    private KubernetesFiles() {}

    static Map<String, String> of(Deployment deployment) {
        Map<Boolean, String> programs = deployment.programs.stream()
                .collect(Collectors.partitioningBy(
                        program -> program.settings().containsKey("LINECLEAR_BOXES"),
                        Collectors.mapping(
                                program -> workload(program, !deployment.mounted.isEmpty()), joining("---\n"))));
        return Map.of(
                "kustomization.yaml",
                        Templates.fill(
                                "kustomization.yaml",
                                Map.of(
                                        "common",
                                        Templates.settings(deployment.common, "- %s=%s")
                                                .replace("\"", ""),
                                        "railway",
                                        deployment.mounted.isEmpty()
                                                ? ""
                                                : "- name: railway\n  files: ["
                                                        + deployment.mounted.keySet().stream()
                                                                .map(name -> "railway/" + name)
                                                                .collect(joining(", "))
                                                        + "]")),
                "kafka.yaml",
                        Templates.fill(
                                "kafka.yaml",
                                Map.of("settings", Templates.settings(Deployment.KAFKA_SETTINGS, VARIABLE))),
                "postgres.yaml",
                        Templates.fill(
                                "postgres.yaml",
                                Map.of("settings", Templates.settings(Deployment.POSTGRES_SETTINGS, VARIABLE))),
                "boxes.yaml", programs.getOrDefault(true, ""),
                "services.yaml", programs.getOrDefault(false, ""));
    }

    private static String workload(Program program, boolean mounts) {
        boolean gateway = program.service() == Service.GATEWAY;
        String secrets = program.secrets().entrySet().stream()
                .map(secret -> "- {name: %s, valueFrom: {secretKeyRef: {name: lineclear, key: %s}}}\n"
                        .formatted(secret.getKey(), Words.of(secret.getValue())))
                .collect(joining());
        return Templates.fill(
                "workload.yaml",
                Map.of(
                        "name",
                        program.name(),
                        "service",
                        Words.of(program.service()),
                        "megabytes",
                        program.megabytes(),
                        "kind",
                        gateway ? "Deployment" : "StatefulSet",
                        "headless",
                        gateway ? "" : "clusterIP: None",
                        "copies",
                        gateway ? "replicas: " + GATEWAYS : "replicas: 1\nserviceName: " + program.name(),
                        "settings",
                        Templates.settings(program.settings(), VARIABLE) + secrets,
                        "mounts",
                        mounts ? "- {name: railway, mountPath: " + Deployment.MOUNT + ", readOnly: true}" : "",
                        "volumes",
                        mounts ? "- {name: railway, configMap: {name: railway}}" : ""));
    }
}
