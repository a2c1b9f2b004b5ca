package dev.lineclear.runtime.internal.enquiry;

/** A train that a box is keeping, with what it wants and what holds that. */
public record WaitingTrain(String train, String since, String wants, String heldBy) {}
