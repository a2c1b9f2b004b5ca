package dev.lineclear.gateway.internal.view;

/** A platform beside a {@code track}, whose name goes at {@code x} and {@code y}. */
public record DrawnPlatform(String name, String track, int x, int y) {}
