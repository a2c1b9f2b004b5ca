package dev.lineclear.model.incident;

/** The visibility that drivers have. */
public record Weather(boolean fog, boolean dark) {
    public static final Weather FINE = new Weather(false, false);
}
