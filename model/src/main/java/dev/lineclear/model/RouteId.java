package dev.lineclear.model;

/** Names a route, as its entry signal and its exit. */
public final class RouteId extends Name {
    public RouteId(String text) {
        super(text);
    }
}
