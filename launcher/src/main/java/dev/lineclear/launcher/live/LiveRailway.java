package dev.lineclear.launcher.live;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.lineclear.gateway.Gateway;
import dev.lineclear.gateway.access.Holder;
import dev.lineclear.gateway.access.Tokens;
import dev.lineclear.launcher.Stopped;
import dev.lineclear.launcher.data.DataFolder;
import dev.lineclear.launcher.data.Running;
import dev.lineclear.launcher.data.StoredRailway;
import dev.lineclear.launcher.internal.DiskSpace;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.Role;
import dev.lineclear.model.Words;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.runtime.json.Json;
import dev.lineclear.runtime.kafka.Topics;
import dev.lineclear.runtime.service.Secret;
import dev.lineclear.runtime.service.Services;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Starts a railway's servers and then its services, and waits until it can be worked. */
public final class LiveRailway {
    private static final Duration TO_BE_READY = Duration.ofMinutes(10);
    private static final Duration LOOK_EVERY = Duration.ofMillis(100);
    private static final Duration BETWEEN_NEWS = Duration.ofSeconds(30);

    /** What may differ from one run of a railway to the next. */
    public record Options(
            String host,
            int port,
            @Nullable Integer speed,
            boolean auto,
            boolean lineside,
            boolean processPerBox,
            boolean fsync,
            List<String> origins,
            long reserveMegabytes) {
        public Options(
                String host,
                int port,
                @Nullable Integer speed,
                boolean auto,
                boolean lineside,
                boolean processPerBox,
                boolean fsync) {
            this(host, port, speed, auto, lineside, processPerBox, fsync, List.of(), DiskSpace.USUAL_RESERVE_MB);
        }
    }

    private final DataFolder folder;
    private final StoredRailway stored;
    private final Options options;
    private final Teardown teardown;
    private final Consumer<String> progress;
    private final BlockingQueue<String> failures = new LinkedBlockingQueue<>();
    private final Map<String, String> urls = new ConcurrentSkipListMap<>();
    private final Map<String, BoxProcess> processes = new LinkedHashMap<>();
    private final List<String> common = new ArrayList<>();
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public LiveRailway(
            DataFolder folder, StoredRailway stored, Options options, Teardown teardown, Consumer<String> progress) {
        this.folder = folder;
        this.stored = stored;
        this.options = options;
        this.teardown = teardown;
        this.progress = progress;
    }

    public Running start() throws InterruptedException {
        progress.accept("Starting Kafka and PostgreSQL");
        Servers servers = Servers.start(folder, stored, options.fsync(), teardown);
        common.addAll(List.of(
                "--lineclear.layout=" + folder.layoutFile(),
                "--lineclear.railway=" + stored.railway(),
                "--lineclear.shards=" + stored.shards(),
                "--spring.kafka.bootstrap-servers=" + servers.kafka()));
        progress.accept(
                options.processPerBox()
                        ? "Starting the services, with two processes for each box"
                        : "Starting the services");
        String secret = "--" + Secret.SETTING + "=" + folder.secretText();
        int registerPort = Ports.free();
        int simulatorPort = Ports.free();
        List<CompletableFuture<?>> starting = new ArrayList<>();
        starting.add(begin(
                Service.GATEWAY,
                options.host(),
                options.port() == 0 ? Ports.free() : options.port(),
                secret,
                "--lineclear.allow-origins=" + String.join(",", options.origins()),
                "--lineclear.register-url=" + url(Ports.LOOPBACK, registerPort),
                "--lineclear.simulator-url=" + url(Ports.LOOPBACK, simulatorPort)));
        starting.add(begin(
                Service.TRAIN_REGISTER_SERVICE,
                Ports.LOOPBACK,
                registerPort,
                secret,
                "--spring.datasource.url=" + servers.database(),
                "--spring.datasource.username=" + servers.user(),
                "--spring.datasource.password=" + Servers.password(folder, stored)));
        if (options.processPerBox()) {
            startBoxProcesses();
        } else {
            starting.add(begin(Service.BLOCK_SECTION_SERVICE, Ports.LOOPBACK, Ports.free()));
            starting.add(begin(Service.INTERLOCKING_SERVICE, Ports.LOOPBACK, Ports.free()));
        }
        Together.finish(starting);
        awaitHealth();
        // The clock starts last, so that no train meets a box that is not yet there.
        Together.finish(List.of(begin(Service.SIMULATOR, Ports.LOOPBACK, simulatorPort, simulatorSettings(secret))));
        awaitHealth();
        String gateway = requireNonNull(urls.get(Words.of(Service.GATEWAY)));
        awaitRailway(gateway);
        teardown.start(() -> new DiskWatch(
                folder,
                gateway,
                options.reserveMegabytes(),
                warning -> progress.accept("warning: " + warning),
                failures::add));
        Running running =
                new Running(StoredRailway.FORMAT, ProcessHandle.current().pid(), gateway, servers, urls);
        folder.publish(running);
        teardown.add(() -> progress.accept("Stopping"));
        return running;
    }

    /** Blocks until a service says that it cannot go on. */
    public String awaitFailure() throws InterruptedException {
        return failures.take();
    }

    private String[] simulatorSettings(String secret) {
        Map<String, @Nullable Object> settings = new LinkedHashMap<>();
        settings.put("timetable", Files.exists(folder.timetableFile()) ? folder.timetableFile() : null);
        settings.put(
                "updates", folder.updateFiles().stream().map(Path::toString).collect(joining(",")));
        settings.put("date", stored.date());
        settings.put("start", stored.start());
        settings.put("speed", options.speed());
        settings.put("trains", stored.trains());
        settings.put("as-required", stored.asRequired());
        settings.put("auto", options.auto());
        settings.put("lineside", options.lineside());
        return Stream.concat(
                        Stream.of(secret),
                        settings.entrySet().stream()
                                .filter(setting -> setting.getValue() != null)
                                .map(setting -> "--lineclear.simulator." + setting.getKey() + "=" + setting.getValue()))
                .toArray(String[]::new);
    }

    private CompletableFuture<?> begin(Service service, String host, int port, String... own) {
        urls.put(Words.of(service), url(host, port));
        String[] settings = Stream.of(
                        common.stream(),
                        Stream.of(own),
                        Stream.of(
                                "--server.address=" + host,
                                "--server.port=" + port,
                                "--spring.main.register-shutdown-hook=false"))
                .flatMap(each -> each)
                .toArray(String[]::new);
        return Together.begin(() -> teardown.start(
                () -> Services.start(service.application(), Words.of(service), failures::add, settings)));
    }

    private void startBoxProcesses() {
        Layout layout = folder.layout();
        Topics topics = new Topics(stored.railway(), layout, stored.shards());
        for (int shard = 1; shard < topics.shards(); shard++) {
            List<NodeId> nodes = topics.nodesOf(shard);
            Service service = nodes.get(0).kind() == NodeId.Kind.BLOCK
                    ? Service.BLOCK_SECTION_SERVICE
                    : Service.INTERLOCKING_SERVICE;
            String name = nodes.get(0).box() + "-" + Words.of(service);
            int port = Ports.free();
            List<String> settings = new ArrayList<>(common);
            settings.addAll(List.of(
                    "--lineclear.boxes="
                            + nodes.stream().map(node -> node.box().text()).collect(joining(",")),
                    "--server.port=" + port));
            urls.put(name, url(Ports.LOOPBACK, port));
            processes.put(
                    name, teardown.start(() -> new BoxProcess(name, service, settings, folder.log(name), progress)));
        }
        teardown.add(() -> processes.values().forEach(BoxProcess::askToStop));
    }

    private static String url(String host, int port) {
        String reachable = host.equals("0.0.0.0") || host.equals("::") ? Ports.LOOPBACK : host;
        return "http://" + (reachable.contains(":") ? "[" + reachable + "]" : reachable) + ":" + port;
    }

    private void awaitHealth() throws InterruptedException {
        for (Map.Entry<String, String> service : urls.entrySet()) {
            // The register is listening by now, and signalling does not wait for it to catch up.
            if (!service.getKey().equals(Words.of(Service.TRAIN_REGISTER_SERVICE))) {
                until(
                        service.getKey(),
                        HttpRequest.newBuilder(URI.create(service.getValue() + "/actuator/health")),
                        health -> true);
            }
        }
    }

    /** Ready means that the gateway has heard from every box, and that the clock has been set. */
    private void awaitRailway(String gateway) throws InterruptedException {
        String token = "Bearer "
                + Tokens.issue(
                        folder.secret(),
                        new Holder("launcher", Role.VIEWER, List.of()),
                        Instant.now().plus(TO_BE_READY));
        Function<String, HttpRequest.Builder> get = path ->
                HttpRequest.newBuilder(URI.create(gateway + Gateway.API + path)).header("Authorization", token);
        until(
                "every box",
                get.apply("/boxes"),
                boxes -> boxes.valueStream().allMatch(box -> box.path("online").asBoolean()));
        until(
                "the clock",
                get.apply("/clock"),
                clock -> clock.path("online").asBoolean()
                        && !clock.path("time").asString().equals(RailwayTime.START.text()));
    }

    private void until(String what, HttpRequest.Builder request, Predicate<JsonNode> ready)
            throws InterruptedException {
        long giveUpNanos = System.nanoTime() + TO_BE_READY.toNanos();
        long sayNanos = System.nanoTime() + BETWEEN_NEWS.toNanos();
        while (!answers(request.timeout(TO_BE_READY).build(), ready)) {
            String failure = failures.poll(LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS);
            if (failure != null) {
                throw new Stopped(failure);
            }
            if (sayNanos - System.nanoTime() < 0) {
                sayNanos += BETWEEN_NEWS.toNanos();
                progress.accept("Still waiting for " + what + "; the logs are in "
                        + folder.log("").getParent());
            }
            if (giveUpNanos - System.nanoTime() < 0
                    || processes.values().stream().anyMatch(BoxProcess::hasGivenUp)) {
                throw new Stopped(processes.values().stream()
                        .filter(BoxProcess::hasGivenUp)
                        .flatMap(process -> process.lastError().stream())
                        .findFirst()
                        .orElse(what + " did not become ready; the logs in "
                                + folder.log("").getParent() + " say why"));
            }
        }
    }

    private boolean answers(HttpRequest request, Predicate<JsonNode> ready) throws InterruptedException {
        try {
            HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
            return response.statusCode() == 200 && ready.test(Json.MAPPER.readTree(response.body()));
        } catch (IOException notListeningYet) {
            return false;
        }
    }
}
