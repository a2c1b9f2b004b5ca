package dev.lineclear.runtime.host;

/**
 * Thrown when a log cannot be replayed. Going on would mean guessing at a node's state, so whoever reads it stops and
 * says so.
 */
public final class DamagedLog extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public DamagedLog(String message) {
        super(message);
    }

    public DamagedLog(String message, Throwable cause) {
        super(message, cause);
    }
}
