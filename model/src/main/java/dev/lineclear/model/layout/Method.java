package dev.lineclear.model.layout;

/** A method of working: the regulations under which trains pass through a section. */
public enum Method {
    ABSOLUTE_BLOCK
}
