package dev.lineclear.model;

/** A value that is written as one string, and read back by a constructor that takes that string. */
public interface Textual {
    String text();
}
