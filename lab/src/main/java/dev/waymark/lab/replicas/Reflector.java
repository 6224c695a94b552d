package dev.waymark.lab.replicas;

import com.google.common.collect.Maps;
import com.google.common.primitives.Bytes;
import dev.waymark.bgp.message.MessageType;
import dev.waymark.lab.bgp.Adverts;
import dev.waymark.lab.bgp.BgpLsEncoder;
import dev.waymark.lab.bgp.LinkStateRoute;
import dev.waymark.topology.Topology;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A BGP-LS peer that gives its network to whoever connects, and then the changes. It has no hold time, so a frozen replica stays connected. */
final class Reflector implements AutoCloseable {
    static final int AS = 64496;
    private static final byte[] OPEN = HexFormat.of().parseHex("04fbf00000c0000265" + "080206010440040047");

    private final ServerSocket server = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
    private final List<Socket> sessions = new ArrayList<>();
    private Map<ByteBuffer, LinkStateRoute> routes;
    private boolean silent;

    Reflector(Topology network) throws IOException {
        routes = routesOf(network);
        inBackground(this::accept);
    }

    int port() {
        return server.getLocalPort();
    }

    synchronized void announce(Topology network) {
        Map<ByteBuffer, LinkStateRoute> next = routesOf(network);
        byte[] updates = updatesFor(next);
        routes = next;
        sessions.removeIf(session -> !send(session, updates));
    }

    /** Tells the replica that connected last, and no later one, of a network that is not there. */
    synchronized void mislead(Topology network) {
        send(sessions.remove(sessions.size() - 1), updatesFor(routesOf(network)));
    }

    /** While it is silent, a replica that connects waits for its OPEN. */
    synchronized void silence(boolean value) {
        silent = value;
        notifyAll();
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private byte[] updatesFor(Map<ByteBuffer, LinkStateRoute> next) {
        return Bytes.concat(Stream.concat(
                        Maps.filterKeys(routes, key -> !next.containsKey(key)).values().stream()
                                .map(LinkStateRoute::withdrawal),
                        Maps.filterKeys(next, key -> !routes.containsKey(key)).values().stream()
                                .map(LinkStateRoute::announcement))
                .toArray(byte[][]::new));
    }

    private void accept() {
        try {
            while (true) {
                Socket session = server.accept();
                session.setTcpNoDelay(true);
                inBackground(() -> serve(session));
            }
        } catch (IOException expected) {
            // It was closed.
        }
    }

    private void serve(Socket session) {
        try (session) {
            greet(session);
            session.getInputStream().transferTo(OutputStream.nullOutputStream());
        } catch (IOException | InterruptedException expected) {
            // The replica was killed.
        }
    }

    private synchronized void greet(Socket session) throws InterruptedException {
        while (silent) {
            wait();
        }
        send(
                session,
                Bytes.concat(
                        MessageType.OPEN.frame(OPEN),
                        MessageType.KEEPALIVE.frame(),
                        Bytes.concat(routes.values().stream()
                                .map(LinkStateRoute::announcement)
                                .toArray(byte[][]::new)),
                        LinkStateRoute.endOfRib()));
        sessions.add(session);
    }

    private static boolean send(Socket session, byte[] messages) {
        try {
            session.getOutputStream().write(messages);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static Map<ByteBuffer, LinkStateRoute> routesOf(Topology network) {
        return Maps.uniqueIndex(
                BgpLsEncoder.routes(Adverts.inLevelTwo(network), AS), route -> ByteBuffer.wrap(route.nlri()));
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "reflector");
        thread.setDaemon(true);
        thread.start();
    }
}
