package dev.lineclear.launcher;

/** Thrown when the railway cannot start or go on, through no mistake in what the user asked for. */
public final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Stopped(String why) {
        super(why);
    }

    public Stopped(String why, Throwable cause) {
        super(why, cause);
    }
}
