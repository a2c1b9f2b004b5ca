package dev.lineclear.launcher.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lineclear.launcher.deploy.Program.Confidence;
import dev.lineclear.launcher.live.Service;
import dev.lineclear.model.Copies;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.runtime.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The programs that make up one layout's railway, and the files that have Compose or Kubernetes run them. */
public final class Deployment {
    static final String KAFKA = "kafka";
    static final String POSTGRES = "postgres";
    static final String MOUNT = "/railway";

    /** One broker, which syncs each write because it has no replica to fall back on. */
    static final Map<String, String> KAFKA_SETTINGS = new TreeMap<>(Map.ofEntries(
            Map.entry("KAFKA_NODE_ID", "1"),
            Map.entry("KAFKA_PROCESS_ROLES", "broker,controller"),
            Map.entry("KAFKA_LISTENERS", "PLAINTEXT://0.0.0.0:9092,CONTROLLER://localhost:9093"),
            Map.entry("KAFKA_ADVERTISED_LISTENERS", "PLAINTEXT://kafka:9092"),
            Map.entry("KAFKA_CONTROLLER_LISTENER_NAMES", "CONTROLLER"),
            Map.entry("KAFKA_CONTROLLER_QUORUM_VOTERS", "1@localhost:9093"),
            Map.entry("KAFKA_LOG_DIRS", "/var/lib/kafka/data/logs"),
            Map.entry("KAFKA_LOG_FLUSH_INTERVAL_MESSAGES", "1"),
            Map.entry("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false"),
            Map.entry("KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR", "1"),
            Map.entry("KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR", "1"),
            Map.entry("KAFKA_TRANSACTION_STATE_LOG_MIN_ISR", "1"),
            Map.entry("KAFKA_TRANSACTION_STATE_LOG_NUM_PARTITIONS", "4"),
            Map.entry("KAFKA_ADD_PARTITIONS_TO_TXN_RETRY_BACKOFF_MS", "1")));

    static final Map<String, String> POSTGRES_SETTINGS = new TreeMap<>(Map.of(
            "POSTGRES_USER", "lineclear", "POSTGRES_DB", "lineclear", "PGDATA", "/var/lib/postgresql/data/register"));

    private static final int CONFIG_MAP_BYTES = 1 << 20;

    /** {@code kubectl apply} copies an object, as JSON, into an annotation of up to 256 KB. This leaves room for the rest of it. */
    private static final int APPLIED_BYTES = 255 << 10;

    private static final int BOX_MEGABYTES = 384;
    private static final int SHARED_MEGABYTES = 768;

    /** A StatefulSet's name must leave room for what Kubernetes adds to it. */
    private static final String HOST_NAME = "[a-z0-9]([a-z0-9-]{0,28}[a-z0-9])?";

    final List<Program> programs = new ArrayList<>();

    /** The layout and its timetable, unless they are bundled. */
    final Map<String, String> mounted = new TreeMap<>();

    final Map<String, String> common = new TreeMap<>(Map.of(
            "SPRING_KAFKA_BOOTSTRAP_SERVERS",
            KAFKA + ":9092",
            "SERVER_ADDRESS",
            "0.0.0.0",
            "SERVER_PORT",
            Integer.toString(Program.PORT)));

    public Deployment(String layoutName) {
        Layout layout = LayoutFiles.load(layoutName);
        if (!LayoutFiles.BUNDLED.contains(layoutName)) {
            mounted.put("layout.yaml", LayoutFiles.source(layoutName).text());
            LayoutFiles.timetableOf(layoutName).ifPresent(timetable -> mounted.put("layout.csv", timetable.text()));
        }
        common.put("LINECLEAR_LAYOUT", mounted.isEmpty() ? layoutName : MOUNT + "/layout.yaml");
        for (Box box : layout.boxes()) {
            String host = box.id().text().matches(HOST_NAME) ? "box-" + box.id() : "box" + (programs.size() / 2 + 1);
            Map<String, String> settings = Map.of("LINECLEAR_BOXES", box.id().text());
            programs.add(new Program(
                    host + "-block", Service.BLOCK_SECTION_SERVICE, settings, Map.of(), List.of(KAFKA), BOX_MEGABYTES));
            programs.add(new Program(
                    host + "-interlocking",
                    Service.INTERLOCKING_SERVICE,
                    settings,
                    Map.of(),
                    List.of(KAFKA),
                    BOX_MEGABYTES));
        }
        Map<String, Confidence> secret = Map.of(Confidence.SECRET.variable(), Confidence.SECRET);
        // The clock starts last, so that no train meets a box that is not yet there.
        programs.add(new Program(
                "simulator",
                Service.SIMULATOR,
                Map.of(),
                secret,
                programs.stream().map(Program::name).toList(),
                SHARED_MEGABYTES));
        programs.add(new Program(
                "register",
                Service.TRAIN_REGISTER_SERVICE,
                Map.of(
                        "SPRING_DATASOURCE_URL",
                        "jdbc:postgresql://" + POSTGRES + ":5432/lineclear",
                        "SPRING_DATASOURCE_USERNAME",
                        "lineclear"),
                Copies.with(secret, "SPRING_DATASOURCE_PASSWORD", Confidence.DATABASE_PASSWORD),
                List.of(KAFKA, POSTGRES),
                SHARED_MEGABYTES));
        programs.add(new Program(
                "gateway",
                Service.GATEWAY,
                Map.of(
                        "LINECLEAR_REGISTER_URL",
                        "http://register:" + Program.PORT,
                        "LINECLEAR_SIMULATOR_URL",
                        "http://simulator:" + Program.PORT),
                secret,
                List.of(KAFKA),
                SHARED_MEGABYTES));
    }

    /** By their paths within one folder. */
    public Map<String, String> files() {
        Map<String, String> files = new TreeMap<>(ComposeFiles.of(this));
        KubernetesFiles.of(this).forEach((name, text) -> files.put("k8s/" + name, text));
        mounted.forEach((name, text) -> files.put("k8s/railway/" + name, text));
        return files;
    }

    public List<String> warnings() {
        if (mounted.values().stream()
                        .mapToInt(text -> text.getBytes(UTF_8).length)
                        .sum()
                >= CONFIG_MAP_BYTES) {
            return List.of(
                    "the layout and its timetable are over the 1 MB that a ConfigMap holds, so under Kubernetes put them on a volume at "
                            + MOUNT);
        }
        // Go's JSON writes each of these as six characters.
        return Json.write(mounted).replaceAll("[<>&]", "______").getBytes(UTF_8).length < APPLIED_BYTES
                ? List.of()
                : List.of(
                        "the layout and its timetable are over the 256 KB that 'kubectl apply' can record, so use 'kubectl apply --server-side -k k8s'");
    }
}
