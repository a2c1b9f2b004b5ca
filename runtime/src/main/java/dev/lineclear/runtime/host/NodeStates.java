package dev.lineclear.runtime.host;

import dev.lineclear.model.node.NodeId;

/** The latest known state of every node, to be read and never changed. */
public interface NodeStates {
    <S> S state(NodeId node, Class<S> type);
}
