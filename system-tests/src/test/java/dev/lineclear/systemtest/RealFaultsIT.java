package dev.lineclear.systemtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.lineclear.model.node.NodeId;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/**
 * Kills, freezes and replaces real processes while trains run and clients give commands. One round has each kind of
 * fault once, and {@code -Dlineclear.rounds=N} plays more. The times are printed and not asserted.
 */
@Tag("slow")
class RealFaultsIT {
    private static final String BLOCK = "block-section-service:c";
    private static final String INTERLOCKING = "interlocking-service:c";
    private static final String REGISTER = "train-register-service";
    private static final String GATEWAY = "gateway";
    private static final List<String> OTHERS =
            List.of("block-section-service:a,b", "interlocking-service:a,b", INTERLOCKING, REGISTER, GATEWAY);

    private final Map<String, List<Long>> millis = new TreeMap<>();
    private TestCluster cluster;
    private int kills;

    @Test
    void nothingIsLostOrDoneTwiceAndEveryTrainFinishes(@TempDir Path folder) throws IOException {
        try (TestCluster started = new TestCluster(folder)) {
            cluster = started;
            cluster.startServers();
            try (Spawned lone = cluster.stranger("--lineclear.kafka.replicas=1")) {
                lone.awaitOutput("topic other.log has a single replica on a cluster of 3 brokers");
            }
            cluster.deleteStrangersTopics();
            OTHERS.forEach(cluster::start);
            OTHERS.forEach(cluster::awaitStarted);
            cluster.start("simulator");
            cluster.awaitStarted("simulator");
            neighboursWorkOnWithoutABox();

            Pesterer clients = new Pesterer(cluster);
            try (clients) {
                for (int round = 0; round < Integer.getInteger("lineclear.rounds", 1); round++) {
                    List.<Runnable>of(
                                    () -> killBox(BLOCK),
                                    () -> killBox(INTERLOCKING),
                                    () -> killService(REGISTER),
                                    () -> killService(GATEWAY),
                                    this::killDatabase,
                                    this::killLeader,
                                    this::killEveryBroker,
                                    this::startSecondCopy,
                                    this::freezeReplaceAndWake)
                            .forEach(fault -> {
                                fault.run();
                                awaitTraffic();
                            });
                }
            }
            List<JsonNode> register = finishTheTrains();
            clients.assertEachEnteredAsTold(register);
            assertThat(cluster.audit().problems()).isEmpty();
            aLostRegisterIsRebuilt(register);
            System.out.printf(
                    "%d kills, %d trains, %d entries, commands by last status %s%n",
                    kills, cluster.register("type=train-completed").size(), register.size(), clients.statuses());
            millis.forEach((what, times) ->
                    System.out.println(what + ", ms: " + times.stream().sorted().toList()));
        }
    }

    private void neighboursWorkOnWithoutABox() {
        cluster.assertSignalledThrough("2H04", "a-b-up");

        assertThat(cluster.state("b-c-up")).isEqualTo("unknown");
        assertThat(cluster.command("c", "{'type': 'accept', 'section': 'b-c-up'}")
                        .status())
                .isEqualTo(503);
        assertThat(cluster.command("b", "{'type': 'signal', 'signal': 'b-up-starter', 'position': 'off'}")
                        .rule())
                .isEqualTo("409 AB-starter");
        cluster.start(BLOCK);
        cluster.assertSignalledThrough("2H04", "b-c-up");
    }

    private void kill(String name) {
        cluster.kill(name);
        kills++;
    }

    private void killBox(String name) {
        kill(name);
        timed("From kill to unknown", () -> until(() -> cluster.state("b-c-up").equals("unknown")));
        assertThat(cluster.state("a-b-up")).isNotEqualTo("unknown");
        assertThat(cluster.command("c", "{'type': 'sign-on'}").status()).isEqualTo(503);
        cluster.start(name);
        cluster.awaitStarted(name);
        timed(
                "From a box's process being ready to its sections being known",
                () -> until(() -> !cluster.state("b-c-up").equals("unknown")));
    }

    private void killService(String name) {
        kill(name);
        if (!name.equals(GATEWAY)) {
            signallingGoesOnWithoutTheRegister();
        }
        cluster.start(name);
        cluster.awaitStarted(name);
    }

    private void killDatabase() {
        cluster.killDatabase();
        kills++;
        signallingGoesOnWithoutTheRegister();
        cluster.startDatabase();
    }

    private void signallingGoesOnWithoutTheRegister() {
        assertThat(cluster.request(cluster.controller, "/register", null).status())
                .isEqualTo(503);
        awaitTraffic();
    }

    private void killLeader() {
        String leader = cluster.leaderOf(NodeId.WORLD);
        kill(leader);
        timed("From a leader's kill to a command done", this::awaitCommand);
        awaitTraffic();
        cluster.start(leader);
        cluster.awaitReplicas();
    }

    private void killEveryBroker() {
        TestCluster.BROKERS.forEach(this::kill);
        until(() ->
                cluster.get("/sections").findValuesAsString("state").stream().allMatch("unknown"::equals));
        TestCluster.BROKERS.forEach(cluster::start);
        cluster.awaitReplicas();
        awaitCommand();
    }

    private void startSecondCopy() {
        assertExitsSayingWhy(cluster.replace(BLOCK), "c/block");
    }

    private void freezeReplaceAndWake() {
        Spawned frozen = cluster.process(INTERLOCKING);
        CrashIT.signal("STOP", frozen.process().pid());
        until(() -> cluster.state("b-c-up").equals("unknown"));
        cluster.replace(INTERLOCKING);
        until(() -> !cluster.state("b-c-up").equals("unknown"));
        CrashIT.signal("CONT", frozen.process().pid());
        timed("From waking a replaced box to its exit", () -> assertExitsSayingWhy(frozen, "c/interlocking"));
    }

    private static void assertExitsSayingWhy(Spawned replaced, String node) {
        assertThat(replaced.status()).isEqualTo(1);
        assertThat(replaced.output()).contains("error: another process has taken over " + node);
    }

    private void awaitCommand() {
        until(() ->
                cluster.request(cluster.controller, "/clock", "{'speed': 60}").status() == 200);
    }

    /** Every box is answering, and the signalling has moved a section on. */
    private void awaitTraffic() {
        until(() -> cluster.get("/boxes")
                .valueStream()
                .allMatch(box -> box.path("online").asBoolean()));
        JsonNode before = cluster.get("/sections");
        until(() -> {
            JsonNode now = cluster.get("/sections");
            return !now.equals(before) && !now.findValuesAsString("state").contains("unknown");
        });
    }

    private List<JsonNode> finishTheTrains() {
        cluster.clock("{'speed': 600}");
        List<String> trains = cluster.register("type=train-placed,train-timed").stream()
                .map(entry -> entry.path("train").asString())
                .distinct()
                .toList();
        assertThat(trains).hasSizeGreaterThan(2).allSatisfy(cluster::awaitCompleted);
        cluster.clock("{'paused': true}");
        assertThat(cluster.register("type=signal-passed-at-danger,collision,derailment"))
                .isEmpty();
        return cluster.register("limit=1000");
    }

    private void aLostRegisterIsRebuilt(List<JsonNode> register) {
        cluster.loseDatabase();
        cluster.startDatabase();
        until(() -> cluster.request(cluster.controller, "/register", null).status() == 200
                && cluster.audit().pending() == 0);

        assertThat(hashes(cluster.register("limit=1000"))).containsAllEntriesOf(hashes(register));
        assertThat(cluster.audit().problems()).isEmpty();
    }

    private static Map<String, String> hashes(List<JsonNode> register) {
        return register.stream()
                .collect(Collectors.toMap(
                        entry -> entry.path("node") + " " + entry.path("sequence"),
                        entry -> entry.path("hash").asString()));
    }

    private void timed(String what, Runnable wait) {
        long startNanos = System.nanoTime();
        wait.run();
        millis.computeIfAbsent(what, unused -> new ArrayList<>())
                .add(Duration.ofNanos(System.nanoTime() - startNanos).toMillis());
    }

    /** The gateway may itself be starting. */
    private static void until(Callable<Boolean> condition) {
        await().atMost(Spawned.PATIENCE)
                .pollInterval(Duration.ofMillis(100))
                .ignoreExceptionsInstanceOf(CompletionException.class)
                .until(condition);
    }
}
