package dev.lineclear.register;

import dev.lineclear.model.node.NodeId;
import dev.lineclear.runtime.json.Digest;
import java.util.HashMap;
import java.util.Map;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;

/** The end of one node's chain. */
record ChainHead(long sequence, String hash, long logOffset) {
    static final ChainHead NONE = new ChainHead(0, "", -1);

    /** An entry's hash covers the one before it, so no entry can change without changing all that follow. */
    static String hash(String previous, String body) {
        return Digest.of(previous + "\n" + body);
    }

    ChainHead then(RegisterRow entry, long offset) {
        return new ChainHead(entry.sequence(), hash(hash, entry.body()), offset);
    }

    static Map<NodeId, ChainHead> readAll(JdbcTemplate database) {
        Map<NodeId, ChainHead> heads = new HashMap<>();
        database.query("select node, sequence, hash, log_offset from register_head", (RowCallbackHandler)
                row -> heads.put(
                        new NodeId(row.getString(1)), new ChainHead(row.getLong(2), row.getString(3), row.getLong(4))));
        return heads;
    }
}
