package dev.lineclear.model.incident;

/** What a driver can see by. */
public record Weather(boolean fog, boolean dark) {
    public static final Weather FINE = new Weather(false, false);
}
