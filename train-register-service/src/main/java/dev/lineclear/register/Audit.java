package dev.lineclear.register;

import dev.lineclear.model.node.NodeId;
import dev.lineclear.runtime.json.Subjects;
import dev.lineclear.runtime.kafka.Clients;
import dev.lineclear.runtime.kafka.Replay;
import dev.lineclear.runtime.kafka.Topics;
import dev.lineclear.runtime.kafka.Wire;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.sql.DataSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/** Checks the register against its own hash chains, and then against the logs on Kafka. */
public final class Audit {
    private static final int MAX_PROBLEMS = 100;
    private static final int FETCH_SIZE = 5000;
    private static final String WITH_MINUTES =
            "select *, position between first_position and last_position as in_minute from register_entry"
                    + " left join register_minute on minute = date_trunc('minute', railway_time)";

    /**
     * What was found.
     *
     * @param pending entries that Kafka has and the register has yet to reach, which is no fault
     */
    public record Report(boolean intact, int nodes, long entries, long pending, List<Problem> problems) {}

    public record Problem(String node, long sequence, String found) {}

    private final List<Problem> problems = new ArrayList<>();
    private final Map<String, ChainHead> stored = new TreeMap<>();
    private final Map<NodeId, ChainHead> claimed = new HashMap<>();
    private long entries;
    private long pending;

    private Audit() {}

    public static Report of(DataSource source, Clients clients, Topics topics) {
        Audit audit = new Audit();
        JdbcTemplate database = new JdbcTemplate(source);
        database.setFetchSize(FETCH_SIZE);
        TransactionTemplate snapshot = new TransactionTemplate(new DataSourceTransactionManager(source));
        snapshot.setIsolationLevel(TransactionDefinition.ISOLATION_REPEATABLE_READ);
        snapshot.executeWithoutResult(transaction -> {
            audit.claimed.putAll(ChainHead.readAll(database));
            // A register that has not been started since its first version has no minutes, and is not searched by them.
            boolean hasMinutes = hasTable(database, "register_minute");
            boolean isPacked = hasTable(database, "register_row");
            // Rows come in the order of whichever index it has. A large register's sort would outlast the connection.
            database.execute("set local enable_sort = off");
            database.query(
                    (hasMinutes ? WITH_MINUTES : "select *, true as in_minute from register_entry")
                            + (isPacked ? " order by hashtextextended(node, 0), sequence" : " order by node, sequence"),
                    (RowCallbackHandler) audit::check);
        });
        audit.compare(clients, topics);
        return new Report(
                audit.problems.isEmpty(),
                audit.stored.size(),
                audit.entries,
                audit.pending,
                List.copyOf(audit.problems));
    }

    private static boolean hasTable(JdbcTemplate database, String name) {
        return Boolean.TRUE.equals(database.queryForObject("select to_regclass(?) is not null", Boolean.class, name));
    }

    private void check(ResultSet row) throws SQLException {
        String node = row.getString("node");
        long sequence = row.getLong("sequence");
        ChainHead before = stored.getOrDefault(node, ChainHead.NONE);
        if (sequence != before.sequence() + 1) {
            found(node, before.sequence() + 1, range(before.sequence() + 1, sequence - 1) + " been removed");
        } else if (!ChainHead.hash(before.hash(), row.getString("body")).equals(row.getString("hash"))) {
            found(
                    node,
                    sequence,
                    "entry " + sequence
                            + " has been altered: its hash does not follow from its text and the entry before");
        } else if (!columnsAgree(row)) {
            found(
                    node,
                    sequence,
                    "entry " + sequence + " has been altered: it is filed under something other than what it says");
        } else if (!row.getBoolean("in_minute")) {
            found(
                    node,
                    sequence,
                    "entry " + sequence + " is hidden from searches by time: register_minute has been altered");
        }
        stored.put(node, new ChainHead(sequence, row.getString("hash"), -1));
        entries++;
    }

    private static boolean columnsAgree(ResultSet row) throws SQLException {
        RegisterRow entry;
        try {
            entry = RegisterRow.of(row.getString("body"));
        } catch (RuntimeException unreadable) {
            return false;
        }
        return entry.node().text().equals(row.getString("node"))
                && entry.sequence() == row.getLong("sequence")
                && entry.node().box().text().equals(row.getString("box"))
                && entry.type().equals(row.getString("type"))
                && entry.time().dateTime().equals(row.getObject("railway_time", LocalDateTime.class))
                && entry.subjects().equals(new Subjects(row.getString("train"), row.getString("section")));
    }

    /** A chain cannot show that its own end is missing, or that it was rewritten whole. The logs can. */
    private void compare(Clients clients, Topics topics) {
        Map<NodeId, ChainHead> logged = new HashMap<>();
        try (Replay replay = new Replay(clients, topics)) {
            replay.ends(topics.logs())
                    .forEach((log, end) -> replay.read(log, 0, end, record -> {
                        if (Wire.isEntry(record)) {
                            RegisterRow entry = RegisterRow.of(record);
                            ChainHead head = logged.getOrDefault(entry.node(), ChainHead.NONE)
                                    .then(entry, record.offset());
                            logged.put(entry.node(), head);
                            compare(entry.node(), head);
                        }
                    }));
        }
        Map<String, Long> lastLogged = new HashMap<>();
        logged.forEach((node, head) -> lastLogged.put(node.text(), head.sequence()));
        stored.forEach((node, head) -> {
            long last = lastLogged.getOrDefault(node, 0L);
            if (head.sequence() > last) {
                found(node, last + 1, range(last + 1, head.sequence()) + " been added: Kafka's log ends at " + last);
            }
        });
        logged.forEach(this::checkTail);
    }

    private void compare(NodeId node, ChainHead logged) {
        ChainHead head = stored.getOrDefault(node.text(), ChainHead.NONE);
        if (head.sequence() == logged.sequence()
                && !head.hash().equals(logged.hash())
                && problems.stream().noneMatch(problem -> problem.node().equals(node.text()))) {
            found(
                    node.text(),
                    head.sequence(),
                    "the chain up to entry " + head.sequence() + " has been rewritten: it differs from Kafka's log");
        }
    }

    private void checkTail(NodeId node, ChainHead logged) {
        long last = stored.getOrDefault(node.text(), ChainHead.NONE).sequence();
        long once = Math.min(claimed.getOrDefault(node, ChainHead.NONE).sequence(), logged.sequence());
        if (last < once) {
            found(
                    node.text(),
                    last + 1,
                    "the tail has been cut off: " + range(last + 1, once) + " gone, and Kafka's log runs to "
                            + logged.sequence());
        }
        pending += Math.max(0, logged.sequence() - Math.max(last, once));
    }

    private static String range(long first, long last) {
        return first >= last ? "entry " + first + " has" : "entries " + first + " to " + last + " have";
    }

    private void found(String node, long sequence, String what) {
        if (problems.size() < MAX_PROBLEMS) {
            problems.add(new Problem(node, sequence, what));
        }
    }
}
