package dev.waymark.lab.replicas;

import dev.waymark.db.postgres.Login;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** Carries TCP from a port on loopback to a database, as a network that can be cut without a word to either end. */
final class Relay implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final AtomicInteger cuts = new AtomicInteger();
    private final Login server;
    private final int serverPort;
    private volatile boolean down;

    Relay(Login server) throws IOException {
        this.server = server;
        serverPort = URI.create(server.url().substring("jdbc:".length())).getPort();
        start(this::accept);
    }

    Login login() {
        return new Login(
                server.url().replace(":" + serverPort + "/", ":" + listener.getLocalPort() + "/"),
                server.user(),
                server.password());
    }

    /** Nothing more passes on the connections that are open, not even their end. */
    void forgetConnections() {
        cuts.incrementAndGet();
    }

    /** The same, and for all that are made until it is mended. */
    void cut() {
        down = true;
        forgetConnections();
    }

    void mend() {
        down = false;
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    private void accept() throws IOException {
        while (true) {
            Socket client = listener.accept();
            sockets.add(client);
            int era = cuts.get();
            if (!down) {
                connect(client, era);
            }
        }
    }

    private void connect(Socket client, int era) throws IOException {
        try {
            Socket onward = new Socket(InetAddress.getLoopbackAddress(), serverPort);
            sockets.add(onward);
            start(() -> carry(client, onward, era));
            start(() -> carry(onward, client, era));
        } catch (IOException refused) {
            client.close();
        }
    }

    private void carry(Socket from, Socket to, int era) throws IOException {
        try {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[8192];
            InputStream in = from.getInputStream();
            for (int count = in.read(buffer); count >= 0 && cuts.get() == era; count = in.read(buffer)) {
                to.getOutputStream().write(buffer, 0, count);
            }
        } finally {
            if (cuts.get() == era) {
                to.close();
            }
        }
    }

    private interface Loop {
        void run() throws IOException;
    }

    private static void start(Loop loop) {
        Thread thread = new Thread(
                () -> {
                    try {
                        loop.run();
                    } catch (IOException expected) {
                        // One of its sockets was closed.
                    }
                },
                "relay");
        thread.setDaemon(true);
        thread.start();
    }
}
