package dev.lineclear.launcher.live;

import dev.lineclear.launcher.Stopped;
import dev.lineclear.model.BadInput;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.security.SecureRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** Finds and checks TCP ports on this machine. */
public final class Ports {
    public static final String LOOPBACK = "127.0.0.1";
    private static final int HIGHEST = 65_535;

    /** Below the range that systems take outgoing connections from, so that none of those takes a port just chosen. */
    private static final int FIRST_CHOICE = 20_000;

    private static final int CHOICES = 12_000;
    private static final AtomicInteger NEXT = new AtomicInteger(new SecureRandom().nextInt(CHOICES));

    private Ports() {}

    public static int free() {
        for (int tried = 0; tried < CHOICES; tried++) {
            int port = FIRST_CHOICE + NEXT.getAndIncrement() % CHOICES;
            try {
                bind(LOOPBACK, port);
                return port;
            } catch (IOException taken) {
                // Try the next.
            }
        }
        throw new Stopped("no port is free on " + LOOPBACK);
    }

    public static void checkFree(String host, int port) {
        if (port < 0 || port > HIGHEST) {
            throw new BadInput("--port must be from 0 to " + HIGHEST + ", not " + port);
        }
        try {
            bind(host, port);
        } catch (IOException e) {
            throw new BadInput(
                    String.valueOf(e.getMessage()).contains("in use")
                            ? "port " + port + " is already in use on " + host + "; choose another with --port"
                            : "cannot listen on " + host + " port " + port + ": " + e.getMessage(),
                    e);
        }
    }

    private static void bind(String host, int port) throws IOException {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(host, port));
        }
    }
}
