package dev.lineclear.systemtest;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Stands in front of a server on loopback, and can make its connections go quiet without closing them. */
final class TestProxy implements AutoCloseable {
    private final ServerSocket door = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final Set<Socket> quiet = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile boolean down;

    TestProxy(int port) throws IOException {
        var unused = threads.submit(() -> {
            while (true) {
                Socket client = door.accept();
                Socket server = new Socket(InetAddress.getLoopbackAddress(), port);
                sockets.addAll(List.of(client, server));
                if (down) {
                    quiet.addAll(List.of(client, server));
                }
                threads.execute(() -> copy(client, server));
                threads.execute(() -> copy(server, client));
            }
        });
    }

    private void copy(Socket from, Socket to) {
        byte[] bytes = new byte[8192];
        try {
            for (int count = from.getInputStream().read(bytes);
                    count >= 0;
                    count = from.getInputStream().read(bytes)) {
                if (!quiet.contains(from)) {
                    to.getOutputStream().write(bytes, 0, count);
                }
            }
            if (!quiet.contains(from)) {
                to.close();
            }
        } catch (IOException closed) {
            // One end has gone.
        }
    }

    int port() {
        return door.getLocalPort();
    }

    /** Every connection is silent for good, and so is each new one until {@link #takeNewConnections}. */
    void goQuiet() {
        down = true;
        quiet.addAll(sockets);
    }

    void takeNewConnections() {
        down = false;
    }

    @Override
    public void close() throws IOException {
        door.close();
        for (Socket socket : sockets) {
            socket.close();
        }
        threads.shutdownNow();
    }
}
