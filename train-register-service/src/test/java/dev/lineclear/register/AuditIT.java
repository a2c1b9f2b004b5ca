package dev.lineclear.register;

import static dev.lineclear.register.TestEntries.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.lineclear.runtime.kafka.Connection;
import dev.lineclear.runtime.kafka.Wire;
import dev.lineclear.runtime.service.RegisterQuery;
import dev.lineclear.runtime.service.Secret;
import dev.lineclear.runtime.service.Services;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.apache.kafka.clients.producer.Producer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.kafka.test.EmbeddedKafkaBroker;
import org.springframework.kafka.test.context.EmbeddedKafka;

/** The register's service alone, on a real broker and database, and what the audit makes of each way of tampering with it. */
@EmbeddedKafka(
        brokerProperties = {
            "transaction.state.log.replication.factor=1",
            "transaction.state.log.min.isr=1",
            "transaction.state.log.num.partitions=1"
        })
class AuditIT {

    private static final int ENTRIES = 5;
    private static final String SECRET = Secret.generate();

    private static EmbeddedPostgres postgres;
    private static ConfigurableApplicationContext service;
    private static Connection kafka;
    private static JdbcTemplate database;

    @BeforeAll
    static void start(EmbeddedKafkaBroker broker) throws IOException {
        postgres = EmbeddedPostgres.builder()
                .setOverrideWorkingDirectory(
                        Path.of("target", "postgres").toAbsolutePath().toFile())
                .setLocaleConfig("locale", "C")
                .setPGStartupWait(Duration.ofMinutes(2))
                .start();
        service = Services.start(
                TrainRegisterService.class,
                TrainRegisterService.NAME,
                why -> {},
                "--spring.kafka.bootstrap-servers=" + broker.getBrokersAsString(),
                "--spring.datasource.url=" + postgres.getJdbcUrl("postgres", "postgres"),
                "--lineclear.layout=three-boxes",
                "--server.port=0",
                "--lineclear.secret=" + SECRET);
        kafka = service.getBean(Connection.class);
        database = new JdbcTemplate(postgres.getPostgresDatabase());
        writeLog();
        await().atMost(Duration.ofMinutes(2)).until(() -> audit().entries() == ENTRIES);
        service.getBean(RegisterIngester.class).stop();
        database.execute("create table original as table register_row");
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private static void writeLog() {
        try (Producer<String, byte[]> producer = kafka.clients().transactional("test")) {
            producer.initTransactions();
            producer.beginTransaction();
            IntStream.rangeClosed(1, ENTRIES)
                    .mapToObj(sequence -> entry("a/block", sequence, sequence, null))
                    .forEach(entry ->
                            producer.send(Wire.record(kafka.topics().log(1), Wire.Kind.ENTRY, entry.node(), entry)));
            producer.commitTransaction();
        }
    }

    @AfterAll
    static void stop() throws IOException {
        service.close();
        postgres.close();
    }

    @BeforeEach
    void restore() {
        tamper("delete from register_row; insert into register_row overriding system value table original");
    }

    private static Audit.Report audit() {
        return Audit.of(postgres.getPostgresDatabase(), kafka.clients(), kafka.topics());
    }

    /** As the database's owner could. */
    private static void tamper(String sql) {
        database.execute("alter table register_row disable trigger user; " + sql
                + "; alter table register_row enable always trigger register_is_append_only");
    }

    @Test
    void aRegisterThatIsLeftAloneIsIntact() {
        assertThat(audit()).isEqualTo(new Audit.Report(true, 1, ENTRIES, 0, List.of()));
    }

    /** A sort of millions of entries sends nothing for so long that the connection is given up. */
    @Test
    void theRegisterIsNotSortedEvenWhereThePlannerWouldRather() {
        tamper("""
                insert into register_row (position, node, sequence, box, type, railway_time, body, hash) overriding system value
                select 100 + n, node, 100 + n, box, type, railway_time, body, 'none'
                from original, generate_series(1, 3000) n where sequence = 1; analyze register_row""");
        Properties noRoomToSort = new Properties();
        noRoomToSort.put("options", "-c cpu_index_tuple_cost=100 -c work_mem=64kB -c temp_file_limit=0");
        DataSource source = new DriverManagerDataSource(postgres.getJdbcUrl("postgres", "postgres"), noRoomToSort);

        assertThat(Audit.of(source, kafka.clients(), kafka.topics()).entries()).isEqualTo(ENTRIES + 3000);
    }

    @Test
    void theViewPutsBackEachPhraseThatIsPackedBesideEveryOther() {
        String select = "select body from register_entry where sequence = 1";
        RegisterRow row = RegisterRow.of(database.queryForObject(select, String.class));
        List<String> phrases = PackedBody.phrasesFor(row);
        for (String phrase : phrases) {
            String body = phrase + String.join(phrase, phrases);
            String packed = PackedBody.of(
                    new RegisterRow(row.node(), 1, row.clock(), row.time(), row.type(), row.subjects(), null, body));
            tamper("update register_row set body = $$" + packed + "$$ where sequence = 1");

            assertThat(packed).doesNotContain(phrase);
            assertThat(database.queryForObject(select, String.class)).isEqualTo(body);
        }
    }

    @Test
    void aFirstCheckThatIsSlowIsToldFromADatabaseThatIsDown() throws SQLException {
        try (var holder = postgres.getPostgresDatabase().getConnection();
                Statement lock = holder.createStatement()) {
            lock.execute("begin; lock table register_row");
            assertThat(askForStatus()).isEqualTo(202);
        }
        await().atMost(Duration.ofMinutes(2)).until(() -> askForStatus() == 200);
    }

    private static int askForStatus() {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:"
                        + service.getEnvironment().getProperty("local.server.port") + RegisterQuery.STATUS_PATH))
                .header("Authorization", new Secret(SECRET).registerAuthorization())
                .build();
        return HttpClient.newHttpClient()
                .sendAsync(request, HttpResponse.BodyHandlers.discarding())
                .join()
                .statusCode();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            update register_row set body = replace(body, 'tester', 'other') where sequence = 2 | entry 2 has been altered: its hash
            update register_row set train = '1A01' where sequence = 3                          | entry 3 has been altered: it is filed
            delete from register_row where sequence in (2, 3)                                  | entries 2 to 3 have been removed
            delete from register_row where sequence > 3                                        | the tail has been cut off: entries 4 to 5
            """)
    void tamperingIsFoundAndNamed(String sql, String found) {
        tamper(sql);

        assertThat(audit().problems())
                .singleElement()
                .satisfies(problem -> assertThat(problem.found()).startsWith(found));
    }
}
