package dev.lineclear.launcher.bench;

import dev.lineclear.gateway.Gateway;
import dev.lineclear.launcher.generate.Generated;
import dev.lineclear.launcher.live.EmbeddedDatabase;
import dev.lineclear.launcher.live.EmbeddedKafka;
import dev.lineclear.launcher.live.Ports;
import dev.lineclear.launcher.live.Service;
import dev.lineclear.launcher.live.Teardown;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.Role;
import dev.lineclear.model.Words;
import dev.lineclear.model.event.InterlockingEvent.TrainPlaced;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.proof.Simulation;
import dev.lineclear.runtime.kafka.Topics;
import dev.lineclear.runtime.kafka.Wire;
import dev.lineclear.runtime.service.Secret;
import dev.lineclear.runtime.service.Services;
import dev.lineclear.simulator.SimulatorSettings;
import dev.lineclear.simulator.plan.DayPlan;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.apache.kafka.clients.producer.Producer;
import org.springframework.util.FileSystemUtils;

/** Pages from a large register. Its entries are a simulated morning's, written to Kafka and entered by the register itself. */
final class RegisterSearch {
    private static final int ENTRIES = 5_000_000;
    private static final int PER_SECOND = 10;
    private static final String HISTORY = "history";

    private final Trial trial;
    private final Path layoutFile;
    private final DayPlan plan;
    private final SplittableRandom random = new SplittableRandom(1);
    private final Set<Headcode> trains = new LinkedHashSet<>();
    private long written;
    private RailwayTime last;

    private RegisterSearch(Trial trial) {
        this.trial = trial;
        layoutFile = trial.write("register", Generated.of(trial.boxes(Generated.BRITAINS_BOXES)));
        plan = new SimulatorSettings(null, List.of(), null, null, null, true, true, true)
                .plan(LayoutFiles.load(layoutFile.toString()), layoutFile.toString(), trial.progress());
        last = plan.opening();
    }

    static void run(Trial trial, Figures figures) {
        Path data = trial.folder().resolve("register");
        try (Teardown teardown = new Teardown()) {
            new RegisterSearch(trial).measure(data, teardown, figures);
        } finally {
            FileSystemUtils.deleteRecursively(data.toFile());
        }
    }

    private void measure(Path data, Teardown teardown, Figures figures) {
        String secret = Secret.generate();
        String kafka =
                teardown.start(() -> new EmbeddedKafka(data.resolve("kafka"))).address();
        String database = teardown.start(() -> new EmbeddedDatabase(
                        data.resolve("postgres"), secret, trial.folder().resolve("postgres.log")))
                .url();
        List<String> common = List.of(
                "--lineclear.layout=" + layoutFile,
                "--lineclear.shards=1",
                "--" + Secret.SETTING + "=" + secret,
                "--spring.kafka.bootstrap-servers=" + kafka,
                "--spring.main.register-shutdown-hook=false");
        ApiClient register = start(
                Service.TRAIN_REGISTER_SERVICE,
                teardown,
                common,
                secret,
                "--lineclear.railway=" + HISTORY,
                "--spring.datasource.url=" + database,
                "--spring.datasource.username=" + EmbeddedDatabase.USER,
                "--spring.datasource.password=" + secret);
        // The gateway has topics of its own, which spares it replaying a history that only the register needs.
        ApiClient gateway = start(
                Service.GATEWAY,
                teardown,
                common,
                secret,
                "--lineclear.register-url=" + register.url(),
                "--lineclear.requests-per-second=1000000");
        trial.progress().accept("Entering " + trial.sized(ENTRIES) + " entries");
        writeHistory(kafka);
        LoadGenerators.until(
                "the register", Duration.ofMillis(500), () -> register.metric("lineclear.register.entries") >= written);
        figures.count("registerEntries", "Entries in the register", written);
        List<Box> boxes = List.copyOf(plan.layout().boxes());
        List<Headcode> run = List.copyOf(trains);
        Map<String, Supplier<String>> filters = new LinkedHashMap<>();
        filters.put(
                "Box", () -> "box=" + boxes.get(random.nextInt(boxes.size())).id());
        filters.put("Train", () -> "train=" + run.get(random.nextInt(run.size())));
        filters.put("Time", () -> "from=" + someTime());
        filters.put(
                "BoxAndTime",
                () -> "box=" + boxes.get(random.nextInt(boxes.size())).id() + "&from=" + someTime());
        filters.values()
                .forEach(filter -> LoadGenerators.flatOut(trial.warmUp().dividedBy(10), () -> page(gateway, filter)));
        filters.forEach((name, filter) -> {
            Histogram nanos = Figures.nanoseconds();
            LoadGenerators.steadily(PER_SECOND, trial.measuring(), 1, () -> page(gateway, filter), nanos);
            figures.latency(
                    "pageBy" + name,
                    "A page of 100 by " + name.replace("And", " and ").toLowerCase(Locale.ROOT),
                    nanos);
        });
    }

    private RailwayTime someTime() {
        return plan.opening().plus(random.nextLong(1 + last.secondsSince(plan.opening())));
    }

    private static long page(ApiClient gateway, Supplier<String> filter) {
        gateway.fetch(Gateway.API + "/register?" + filter.get(), null);
        return System.nanoTime();
    }

    private ApiClient start(Service service, Teardown teardown, List<String> common, String secret, String... own) {
        int port = Ports.free();
        String[] settings = Stream.of(common.stream(), Stream.of(own), Stream.of("--server.port=" + port))
                .flatMap(each -> each)
                .toArray(String[]::new);
        teardown.start(() -> Services.start(service.application(), Words.of(service), trial.progress(), settings));
        return ApiClient.of("http://" + Ports.LOOPBACK + ":" + port, new Secret(secret), Role.VIEWER);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The register's count shows what arrived.
    private void writeHistory(String kafka) {
        Topics topics = new Topics(HISTORY, plan.layout(), 1);
        try (Producer<String, byte[]> producer = BareKafka.clients(kafka).transactional(HISTORY)) {
            producer.initTransactions();
            producer.beginTransaction();
            Simulation day = new Simulation(plan, plan.opening(), box -> true, 0, record -> {
                if (record instanceof Entry entry) {
                    producer.send(Wire.record(
                            topics.log(topics.shardOf(entry.node())), Wire.Kind.ENTRY, entry.node(), entry));
                    written++;
                    if (entry.event() instanceof TrainPlaced placed) {
                        trains.add(placed.train());
                    }
                }
            });
            while (written < trial.sized(ENTRIES)) {
                day.step();
                if (day.now().seconds() % 60 == 0) {
                    producer.commitTransaction();
                    producer.beginTransaction();
                }
            }
            producer.commitTransaction();
            last = day.now();
        }
    }
}
