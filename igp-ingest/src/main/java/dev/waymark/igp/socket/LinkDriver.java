package dev.waymark.igp.socket;

import com.google.common.util.concurrent.Uninterruptibles;
import com.sun.jna.Platform;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Source;
import dev.waymark.igp.link.Listener;
import dev.waymark.igp.link.Port;
import dev.waymark.igp.tap.Tap;
import dev.waymark.wire.source.SourceStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CountDownLatch;

/** Runs a listener on an interface, on a thread of its own, through all that happens to the interface. */
public final class LinkDriver implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(LinkDriver.class.getName());
    private static final Duration TICK = Duration.ofMillis(40);
    private static final Duration PORT_CHECK = Duration.ofMillis(250);

    /** After a full database or a fault, so that the neighbours are not made to flap. */
    private static final Duration REST = Duration.ofMinutes(1);

    private final String interfaceName;
    private final Framing framing;
    private final Listener listener;
    private final SourceStatus status;
    private final Thread thread;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Instant started = Instant.now();
    private final long startedNanos = System.nanoTime();
    private volatile boolean takeLeave = true;
    private String lastReason = "";

    private LinkDriver(String interfaceName, Framing framing, Listener listener, SourceStatus status) {
        this.interfaceName = interfaceName;
        this.framing = framing;
        this.listener = listener;
        this.status = status;
        thread = new Thread(this::run, "listener-" + interfaceName);
        thread.setDaemon(true);
    }

    public static LinkDriver ospf(int version, String interfaceName, Listener listener, SourceStatus status) {
        return new LinkDriver(interfaceName, version == 2 ? new Ospfv2Framing() : new Ospfv3Framing(), listener, status)
                .start();
    }

    public static LinkDriver isis(String interfaceName, Listener listener, SourceStatus status) {
        return new LinkDriver(interfaceName, new IsisFraming(), listener, status).start();
    }

    public static LinkDriver tap(String interfaceName, Tap tap, SourceStatus status) {
        return new LinkDriver(interfaceName, new TapFraming(), tap, status).start();
    }

    /** Ends without a word to the neighbours, as a crash does. */
    public void abandon() {
        takeLeave = false;
        close();
    }

    @Override
    public void close() {
        closing.countDown();
        Uninterruptibles.joinUninterruptibly(thread);
    }

    private LinkDriver start() {
        if (Platform.isLinux() && Platform.is64Bit()) {
            thread.start();
        } else {
            stayDown("a listener needs 64-bit Linux");
        }
        return this;
    }

    private void run() {
        Duration pause = Duration.ZERO;
        while (!Uninterruptibles.awaitUninterruptibly(closing, pause)) {
            pause = PORT_CHECK;
            try (RawSocket socket = framing.newSocket()) {
                Port port = Ports.read(interfaceName);
                socket.enlargeBuffer();
                framing.attach(socket, port);
                listen(socket, port);
            } catch (LinkException e) {
                stayDown(e.reason());
            } catch (WaymarkException e) {
                stayDown(e.getMessage() + "; it tries again in a minute");
                pause = REST;
            } catch (RuntimeException | Error e) {
                LOG.log(System.Logger.Level.ERROR, "the listener on " + interfaceName + " failed", e);
                stayDown("it failed with " + e + ", and starts again in a minute");
                pause = REST;
            }
        }
    }

    private void listen(RawSocket socket, Port port) throws LinkException {
        // A raw socket hears every interface until it is attached to one.
        for (RawSocket.Received stray = socket.receive(); stray != null; ) {
            stray = socket.receive();
        }
        lastReason = "";
        try {
            listener.up(port, (to, packet) -> send(socket, port, to, packet), now());
            for (Instant checked = now(); closing.getCount() > 0; ) {
                socket.await((int) TICK.toMillis());
                receiveBurst(socket, port);
                listener.tick(now());
                if (now().isAfter(checked.plus(PORT_CHECK))) {
                    checked = now();
                    if (!framing.essentials(Ports.read(interfaceName)).equals(framing.essentials(port))) {
                        throw new LinkException("the address or MTU of interface " + interfaceName + " changed");
                    }
                }
            }
        } catch (LinkException | RuntimeException | Error e) {
            listener.down(now());
            throw e;
        }
        if (takeLeave) {
            listener.stop(now());
        }
    }

    /** A flood must not keep the hellos from going out. */
    private void receiveBurst(RawSocket socket, Port port) {
        Instant end = now().plus(TICK);
        for (RawSocket.Received received; now().isBefore(end) && (received = socket.receive()) != null; ) {
            Framing.Arrival arrival = framing.unwrap(received, port);
            if (arrival != null) {
                listener.receive(arrival.from(), arrival.to(), arrival.packet(), now());
            }
        }
    }

    private void send(RawSocket socket, Port port, byte[] to, byte[] packet) {
        try {
            framing.send(socket, port, to, packet);
        } catch (LinkException e) {
            status.error(e.reason());
        }
    }

    private void stayDown(String reason) {
        status.enter(Source.State.DOWN, reason);
        if (!reason.equals(lastReason)) {
            status.error(reason);
        }
        lastReason = reason;
    }

    /** The time of day at the start, run on by a clock that nobody can set. */
    private Instant now() {
        return started.plusNanos(System.nanoTime() - startedNanos);
    }
}
