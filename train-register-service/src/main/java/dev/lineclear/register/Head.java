package dev.lineclear.register;

import dev.lineclear.model.node.NodeId;
import dev.lineclear.runtime.json.Digest;
import java.util.HashMap;
import java.util.Map;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;

/** The end of one node's chain. */
record Head(long sequence, String hash, long logOffset) {
    static final Head NONE = new Head(0, "", -1);

    /** An entry's hash covers the one before it, so no entry can change without changing all that follow. */
    static String hash(String previous, String body) {
        return Digest.of(previous + "\n" + body);
    }

    Head then(Logged entry, long offset) {
        return new Head(entry.sequence(), hash(hash, entry.body()), offset);
    }

    static Map<NodeId, Head> readAll(JdbcTemplate database) {
        Map<NodeId, Head> heads = new HashMap<>();
        database.query("select node, sequence, hash, log_offset from register_head", (RowCallbackHandler) row ->
                heads.put(new NodeId(row.getString(1)), new Head(row.getLong(2), row.getString(3), row.getLong(4))));
        return heads;
    }
}
