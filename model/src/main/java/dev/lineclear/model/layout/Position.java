package dev.lineclear.model.layout;

/** A point on the track, so many metres from where a train on this heading joins it. */
public record Position(Heading heading, double metres) {}
