package dev.lineclear.launcher.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.lineclear.launcher.Stopped;
import dev.lineclear.launcher.internal.PrivateFolders;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A real PostgreSQL server as a child process, on loopback, with a password and with fsync on. */
public final class EmbeddedDatabase implements AutoCloseable {
    public static final String USER = "postgres";

    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final Pattern FAULT =
            Pattern.compile("(?m)(?:FATAL|PANIC|error|^postgres):\\s+(?!the database system is)(.*)$");

    private final EmbeddedPostgres server;
    private final DatabaseFolder folder;

    public EmbeddedDatabase(Path folder, String password, Path log) {
        this(folder, password, log, Ports.free());
    }

    public EmbeddedDatabase(Path folder, String password, Path log, int port) {
        this.folder = new DatabaseFolder(folder);
        long logged = log.toFile().length();
        try {
            this.folder.prepare();
            Path programs = programsFolder(folder).resolve("postgres");
            server = start(
                    EmbeddedPostgres.builder()
                            .setOverrideWorkingDirectory(programs.toFile())
                            .setDataDirectory(folder)
                            .setCleanDataDirectory(false)
                            .setRegisterShutdownHook(false)
                            .setPort(port)
                            .setPGStartupWait(PATIENCE)
                            .setLocaleConfig("locale", "C")
                            .setConnectConfig("password", password)
                            .setOutputRedirector(ProcessBuilder.Redirect.appendTo(log.toFile()))
                            .setErrorRedirector(ProcessBuilder.Redirect.appendTo(log.toFile()))
                            .setServerConfig("fsync", "on")
                            .setServerConfig("synchronous_commit", "on")
                            .setServerConfig("max_connections", "30")
                            .setServerConfig("listen_addresses", Ports.LOOPBACK)
                            .setServerConfig("unix_socket_directories", "''"),
                    log,
                    logged);
            PrivateFolders.make(programs);
            // The library lets anyone write to the folder that it unpacks into.
            try (Stream<Path> versions = Files.list(programs)) {
                for (Path version : versions.filter(Files::isDirectory).toList()) {
                    PrivateFolders.make(version);
                }
            }
        } catch (IOException | ExecutionException e) {
            this.folder.stopProcesses();
            String why = FAULT.matcher(since(log, logged))
                    .results()
                    .findFirst()
                    .map(found -> found.group(1))
                    .orElse(String.valueOf(e.getMessage()));
            throw new Stopped("PostgreSQL did not start: " + why + "; " + log + " says more", e);
        }
        requirePassword(password);
    }

    /** The library would unpack them in the shared temporary folder, where anyone could change them. */
    private static Path programsFolder(Path data) throws IOException {
        String cache = requireNonNullElse(System.getenv("XDG_CACHE_HOME"), "");
        Path usual = (cache.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(cache))
                .resolve("lineclear");
        try {
            if (usual.isAbsolute()) {
                return PrivateFolders.make(usual);
            }
        } catch (IOException noHome) {
            // They are kept beside the data.
        }
        return PrivateFolders.make(data.resolveSibling("programs"));
    }

    /** The library would wait a whole minute for a server that has already given up. */
    private static EmbeddedPostgres start(EmbeddedPostgres.Builder builder, Path log, long logged)
            throws IOException, ExecutionException {
        FutureTask<EmbeddedPostgres> starting = new FutureTask<>(builder::start);
        Thread thread = new Thread(starting, "postgres");
        thread.setDaemon(true);
        thread.start();
        try {
            while (true) {
                try {
                    return starting.get(100, TimeUnit.MILLISECONDS);
                } catch (TimeoutException notYet) {
                    if (since(log, logged).contains("pg_ctl: could not start server")) {
                        thread.interrupt();
                        starting.get().close();
                        throw new IOException("it stopped at once");
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("it was not waited for", e);
        }
    }

    private static String since(Path log, long offset) {
        try (InputStream in = Files.newInputStream(log)) {
            in.skipNBytes(offset);
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException nothingYet) {
            return "";
        }
    }

    /** The server's process, while it is alive. */
    public Optional<ProcessHandle> process() {
        return folder.server();
    }

    /** That of any server that is using this folder. */
    public static Optional<ProcessHandle> processOf(Path folder) {
        return new DatabaseFolder(folder).server();
    }

    private void requirePassword(String password) {
        try (Connection connection =
                        server.getPostgresDatabase(Map.of("password", password)).getConnection();
                Statement sql = connection.createStatement()) {
            if (!folder.asksOnlyForPassword()) {
                sql.execute("alter role " + USER + " password " + sql.enquoteLiteral(password));
                folder.askOnlyForPassword();
                sql.execute("select pg_reload_conf()");
            }
        } catch (SQLException | IOException e) {
            close();
            throw new Stopped("PostgreSQL's password could not be set: " + e.getMessage(), e);
        }
    }

    public String url() {
        return "jdbc:postgresql://" + Ports.LOOPBACK + ":" + server.getPort() + "/postgres";
    }

    @Override
    public void close() {
        try {
            server.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            folder.stopProcesses();
        }
    }
}
