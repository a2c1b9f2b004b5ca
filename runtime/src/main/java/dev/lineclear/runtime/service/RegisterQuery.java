package dev.lineclear.runtime.service;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.NodeId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The filters and page of a query that the gateway sends to the register. Each filter that is present must match.
 *
 * @param after the position of the last entry already seen
 * @param from the earliest railway time wanted
 * @param to the railway time before which entries are wanted
 * @param including entries that the answer should wait a moment for
 */
public record RegisterQuery(
        @Nullable BoxId box,
        @Nullable NodeId node,
        @Nullable Headcode train,
        @Nullable SectionId section,
        List<String> types,
        @Nullable RailwayTime from,
        @Nullable RailwayTime to,
        long after,
        int limit,
        List<LogRecord.Ref> including) {
    public static final String PATH = "/entries";
    public static final String STATUS_PATH = "/status";
    public static final int MAX_LIMIT = 1000;

    /** The same query, for the page after a position. */
    public RegisterQuery pageAfter(long position, int entries) {
        return new RegisterQuery(box, node, train, section, types, from, to, position, entries, including);
    }
}
