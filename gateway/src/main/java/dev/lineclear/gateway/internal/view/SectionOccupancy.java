package dev.lineclear.gateway.internal.view;

/**
 * How much a section has been used.
 *
 * @param since when the gateway began to count
 * @param trains how many times it became occupied
 * @param percent of the time since then
 */
public record SectionOccupancy(String section, String since, long trains, long seconds, int percent) {}
