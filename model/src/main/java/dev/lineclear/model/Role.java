package dev.lineclear.model;

/** What the holder of a token may do. */
public enum Role {
    VIEWER,
    SIGNALLER,
    CONTROLLER,
    LINESIDE
}
