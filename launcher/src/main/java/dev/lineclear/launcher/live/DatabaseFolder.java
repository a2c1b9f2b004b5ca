package dev.lineclear.launcher.live;

import dev.lineclear.launcher.Stopped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** The embedded PostgreSQL's files, and the processes that are using them. */
record DatabaseFolder(Path path) {
    private static final String PID_FILE = "postmaster.pid";
    private static final String PASSWORD_ONLY =
            "host all all 127.0.0.1/32 scram-sha-256\nhost all all ::1/128 scram-sha-256\n";
    private static final Set<String> PROGRAMS = Set.of("postgres", "initdb", "pg_ctl");
    private static final Duration TO_STOP = Duration.ofSeconds(3);
    private static final Duration TO_DIE = Duration.ofSeconds(30);

    /** The two templates and {@code postgres}, which {@code initdb} makes last. */
    private static final int FIRST_DATABASES = 3;

    /** Clears up after a run that was killed. */
    void prepare() throws IOException {
        stopProcesses();
        if (isUnfinished()) {
            org.springframework.util.FileSystemUtils.deleteRecursively(path);
        }
        // Its number may since have gone to another process, which PostgreSQL would take for a live server.
        Files.deleteIfExists(path.resolve(PID_FILE));
    }

    /** No register is put in a database until it asks for a password, so nothing is lost with one of these. */
    private boolean isUnfinished() throws IOException {
        if (!Files.isDirectory(path) || asksForPassword()) {
            return false;
        }
        if (!Files.exists(path.resolve("postmaster.opts")) || !Files.isDirectory(path.resolve("base"))) {
            return true;
        }
        try (Stream<Path> databases = Files.list(path.resolve("base"))) {
            return databases.count() < FIRST_DATABASES;
        }
    }

    private Path rules() {
        return path.resolve("pg_hba.conf");
    }

    private boolean asksForPassword() throws IOException {
        return Files.exists(rules())
                && Files.readString(rules())
                        .contains(PASSWORD_ONLY.lines().findFirst().orElseThrow());
    }

    boolean asksOnlyForPassword() throws IOException {
        return Files.readString(rules()).equals(PASSWORD_ONLY);
    }

    void askOnlyForPassword() throws IOException {
        Path draft = Files.createTempFile(path, "pg_hba", ".new");
        Files.writeString(draft, PASSWORD_ONLY, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Files.move(draft, rules(), StandardCopyOption.ATOMIC_MOVE);
    }

    /** A server outlives a JVM that is killed, and so does {@code initdb}. */
    void stopProcesses() {
        server().ifPresent(ProcessHandle::destroy);
        long beganNanos = System.nanoTime();
        for (List<ProcessHandle> left = processes(); !left.isEmpty(); left = processes()) {
            long waitedNanos = System.nanoTime() - beganNanos;
            if (waitedNanos > TO_DIE.toNanos()) {
                throw new Stopped(
                        "PostgreSQL process " + left.get(0).pid() + " is using " + path + ", and will not stop");
            }
            if (waitedNanos > TO_STOP.toNanos() || server().isEmpty()) {
                left.forEach(ProcessHandle::destroyForcibly);
            }
            LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
        }
    }

    private List<ProcessHandle> processes() {
        return Stream.concat(server().stream(), ProcessHandle.allProcesses().filter(this::isUsing))
                .distinct()
                .toList();
    }

    Optional<ProcessHandle> server() {
        try {
            List<String> lines = Files.readAllLines(path.resolve(PID_FILE));
            return lines.size() < 2 || !lines.get(0).matches("[0-9]{1,18}")
                    ? Optional.empty()
                    : ProcessHandle.of(Long.parseLong(lines.get(0)))
                            .filter(process -> isUsing(process) || wasMovedFrom(process, lines.get(1)));
        } catch (IOException notRunning) {
            return Optional.empty();
        }
    }

    /** A copy of the folder names the original's server too, and that one must be left alone. */
    private static boolean wasMovedFrom(ProcessHandle process, String old) {
        return isPostgres(process) && names(process, old) && !Files.exists(Path.of(old));
    }

    /** Linux says where a server is working, whatever the folder was called when it started. */
    private boolean isUsing(ProcessHandle process) {
        if (!isPostgres(process)) {
            return false;
        }
        try {
            return Files.isSameFile(workingFolder(process), path)
                    || (names(process, path.toString()) && !hasProgram(process, "postgres"));
        } catch (IOException unknown) {
            return names(process, path.toString())
                    && (!Files.exists(workingFolder(process)) || !hasProgram(process, "postgres"));
        }
    }

    private static Path workingFolder(ProcessHandle process) {
        return Path.of("/proc", Long.toString(process.pid()), "cwd");
    }

    private static boolean isPostgres(ProcessHandle process) {
        return PROGRAMS.stream().anyMatch(program -> hasProgram(process, program));
    }

    private static boolean hasProgram(ProcessHandle process, String name) {
        return process.info()
                .command()
                .filter(program -> program.endsWith("/" + name) || program.endsWith("/" + name + " (deleted)"))
                .isPresent();
    }

    private static boolean names(ProcessHandle process, String folder) {
        return process.info()
                .commandLine()
                .filter(line -> (line + " ").contains("-D " + folder + " "))
                .isPresent();
    }
}
