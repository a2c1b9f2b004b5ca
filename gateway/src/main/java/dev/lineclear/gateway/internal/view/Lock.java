package dev.lineclear.gateway.internal.view;

/**
 * Something that a refusal blames.
 *
 * @param kind signal, points, route, track-circuit, section or train
 */
public record Lock(String kind, String id) {}
