package dev.lineclear.model;

/** The id of a regulation, such as AB-starter. Events and refusals cite it. */
public record Rule(String text) implements Textual {
    @Override
    public String toString() {
        return text;
    }
}
