package dev.lineclear.runtime.host;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.node.LogRecord.Ref;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.model.node.Order;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** A node as it stood after one entry of its log. It bounds replay. */
public record Snapshot(
        NodeId node,
        long sequence,
        long clock,
        RailwayTime time,
        List<Ref> heard,
        List<Receipt> answered,
        List<Order> waiting,
        JsonNode state) {}
