package dev.lineclear.model;

/** Names a route, as its entry signal and its exit. */
public record RouteId(String text) implements Textual {
    public RouteId {
        Names.check(text);
    }

    @Override
    public String toString() {
        return text;
    }
}
