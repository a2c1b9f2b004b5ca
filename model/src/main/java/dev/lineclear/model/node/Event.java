package dev.lineclear.model.node;

/** Something that has happened at a node. The register files it under its {@code train} and {@code section}. */
public interface Event {
    /** Changes state but is too frequent to log, such as trains moving. The host stores the state instead. */
    interface Unlogged extends Event {}
}
