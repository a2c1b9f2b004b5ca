package dev.lineclear.launcher.live;

import dev.lineclear.launcher.Stopped;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** A real PostgreSQL server as a child process, on loopback, with a password and with fsync on. */
public final class EmbeddedDatabase implements AutoCloseable {
    public static final String USER = "postgres";
    private static final String PID_FILE = "postmaster.pid";
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final String PASSWORD_ONLY =
            "host all all 127.0.0.1/32 scram-sha-256\nhost all all ::1/128 scram-sha-256\n";

    private final EmbeddedPostgres server;

    private final Path folder;

    public EmbeddedDatabase(Path folder, String password, Path log) {
        this(folder, password, log, Ports.free());
    }

    public EmbeddedDatabase(Path folder, String password, Path log, int port) {
        this.folder = folder;
        stopOrphan(folder);
        try {
            server = EmbeddedPostgres.builder()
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
                    .setServerConfig("unix_socket_directories", "''")
                    .start();
        } catch (IOException | IllegalStateException e) {
            throw new Stopped("PostgreSQL did not start; " + log + " says why", e);
        }
        requirePassword(folder.resolve("pg_hba.conf"), password);
    }

    /** A server outlives a JVM that is killed, and still holds its folder. */
    private static void stopOrphan(Path folder) {
        Path pidFile = folder.resolve(PID_FILE);
        try {
            Optional<ProcessHandle> orphan = processOf(folder);
            orphan.ifPresent(ProcessHandle::destroy);
            long giveUpNanos = System.nanoTime() + PATIENCE.toNanos();
            while (orphan.filter(process -> serves(process, folder)).isPresent()) {
                if (giveUpNanos - System.nanoTime() < 0) {
                    throw new Stopped("PostgreSQL process " + orphan.get().pid()
                            + " from an earlier run still has clients, and will not stop");
                }
                LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
            }
            // Its number may since have gone to another process, which PostgreSQL would take for a live server.
            Files.deleteIfExists(pidFile);
        } catch (IOException e) {
            throw new Stopped(pidFile + " cannot be removed", e);
        }
    }

    /** The server's process, while it is alive. */
    public Optional<ProcessHandle> process() {
        return processOf(folder);
    }

    /** That of any server that is using this folder. */
    public static Optional<ProcessHandle> processOf(Path folder) {
        try {
            return Files.readAllLines(folder.resolve(PID_FILE)).stream()
                    .findFirst()
                    .filter(pid -> pid.matches("[0-9]{1,18}"))
                    .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)))
                    .filter(process -> serves(process, folder));
        } catch (IOException notRunning) {
            return Optional.empty();
        }
    }

    private static boolean serves(ProcessHandle process, Path folder) {
        return process.info()
                .commandLine()
                .filter(line -> line.contains("postgres") && line.contains("-D " + folder))
                .isPresent();
    }

    private void requirePassword(Path rules, String password) {
        try (Connection connection =
                        server.getPostgresDatabase(Map.of("password", password)).getConnection();
                Statement sql = connection.createStatement()) {
            if (!Files.readString(rules).equals(PASSWORD_ONLY)) {
                sql.execute("alter role " + USER + " password " + sql.enquoteLiteral(password));
                Files.writeString(rules, PASSWORD_ONLY);
                sql.execute("select pg_reload_conf()");
            }
        } catch (SQLException | IOException e) {
            close();
            throw new Stopped("PostgreSQL's password could not be set", e);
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
        }
    }
}
