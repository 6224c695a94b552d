package dev.waymark.agent;

import com.google.common.base.Stopwatch;
import com.google.common.base.Throwables;
import com.google.common.collect.Comparators;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.ControllerMessage;
import dev.waymark.api.v1.HeadendServiceGrpc;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Keeps a stream to the leading controller open and carries out its instructions. While there is none it changes nothing. */
public final class HeadendAgent implements AutoCloseable {
    private static final int KEEPALIVE_SECONDS = 20;

    /** How long a hello may go unanswered. It doubles while no controller is in time, as on a slow router. */
    private static final Duration FIRST_PATIENCE = Duration.ofSeconds(3);

    /** With a single address there is no other to hurry to, and giving up would only waste a slow start. */
    private static final Duration LONE_PATIENCE = Duration.ofMinutes(5);

    private static final Duration LONGEST_PATIENCE = Duration.ofMinutes(1);

    private final Controllers controllers;
    private final Transport transport;
    private final String node;
    private final Forwarding forwarding;
    private final Consumer<String> events;
    private final Thread thread;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Backoff backoff = new Backoff(new Random());
    private Duration patience = FIRST_PATIENCE;
    private long epoch;
    private String lastEvent = "";

    private HeadendAgent(
            Controllers controllers, Transport transport, String node, Forwarding forwarding, Consumer<String> events) {
        this.controllers = controllers;
        this.transport = transport;
        this.node = node;
        this.forwarding = forwarding;
        this.events = events;
        thread = new Thread(this::run, "headend-agent");
    }

    /** In plain text, with no credentials and no word about the connection. */
    public static HeadendAgent start(String target, String node, Forwarding forwarding) {
        return start(target, node, forwarding, event -> {});
    }

    /** In plain text, with no credentials. */
    public static HeadendAgent start(String target, String node, Forwarding forwarding, Consumer<String> events) {
        return start(target, Transport.PLAIN, node, forwarding, events);
    }

    /**
     * Returns at once, and connects in the background until it is closed.
     *
     * @param target the controller's gRPC address, as {@code host:port}; those of replicas have commas between them
     * @param node the router's name or router ID
     * @param events gets a line for each change of the connection
     */
    public static HeadendAgent start(
            String target, Transport transport, String node, Forwarding forwarding, Consumer<String> events) {
        if (node.isBlank()) {
            throw WaymarkException.badRequest("the agent needs its router's name or router ID");
        }
        HeadendAgent agent = new HeadendAgent(new Controllers(target), transport, node, forwarding, events);
        agent.thread.start();
        return agent;
    }

    /** Throws what {@link #start} would for this address, for a caller who wants to know before touching the router. */
    public static void checkAddress(String target) {
        Controllers unused = new Controllers(target);
    }

    /** Leaves the installed entries in place. */
    @Override
    public void close() {
        closing.countDown();
        thread.interrupt();
        Uninterruptibles.joinUninterruptibly(thread);
    }

    private void run() {
        try {
            Duration pause;
            do {
                pause = round();
            } while (!closing.await(pause.toMillis(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Tries the controllers until one leads, stays with that one, and gives the time to wait afterwards. */
    private Duration round() throws InterruptedException {
        Map<String, String> reasons = new TreeMap<>();
        boolean standby = false;
        boolean slow = false;
        List<Controllers.Target> targets = controllers.round();
        for (Controllers.Target target : targets) {
            Stopwatch connected = Stopwatch.createStarted();
            ManagedChannel channel;
            try {
                channel = dial(target);
            } catch (WaymarkException e) {
                reasons.putIfAbsent(target.toString(), e.getMessage());
                continue;
            }
            Conversation conversation = new Conversation(
                    HeadendServiceGrpc.newBlockingV2Stub(channel).connect(),
                    forwarding,
                    epoch,
                    greeting -> greeted(target, greeting));
            Status end;
            try {
                end = conversation.run(node, targets.size() == 1 ? LONE_PATIENCE : patience);
            } finally {
                channel.shutdownNow();
            }
            epoch = conversation.epoch();
            if (conversation.led()) {
                controllers.led(target);
                patience = FIRST_PATIENCE;
                announceLoss(Map.of(target.toString(), reason(end)));
                return backoff.after(end.getCode(), connected.elapsed());
            }
            reasons.putIfAbsent(target.toString(), reason(end));
            standby |= conversation.standby();
            slow |= end.getCode() == Status.Code.DEADLINE_EXCEEDED;
        }
        if (slow && !(standby && backoff.isEager())) {
            patience = Comparators.min(patience.multipliedBy(2), LONGEST_PATIENCE);
        }
        announceLoss(reasons);
        return standby ? backoff.afterStandby() : backoff.after(Status.Code.UNAVAILABLE, Duration.ZERO);
    }

    /** A channel for each attempt keeps gRPC's own back-off, which grows to two minutes, out of it. */
    private ManagedChannel dial(Controllers.Target target) {
        return Grpc.newChannelBuilderForAddress(
                        target.address(),
                        target.name().getPort(),
                        transport.to(target.name().getHost()))
                .overrideAuthority(target.name().toString())
                .keepAliveTime(KEEPALIVE_SECONDS, TimeUnit.SECONDS)
                .build();
    }

    private void greeted(Controllers.Target target, ControllerMessage greeting) {
        announce("connected to " + target
                + (greeting.hasWelcome()
                        ? " as " + greeting.getWelcome().getNode()
                        : ", whose topology has no router " + Text.quoted(node) + "; waiting for it"));
    }

    private void announceLoss(Map<String, String> reasons) {
        announce(reasons.entrySet().stream()
                .map(each -> each.getKey() + " (" + each.getValue() + ")")
                .collect(Collectors.joining(" or ", "no stream to ", "; keeping what is installed, and trying again")));
    }

    private String reason(Status status) {
        Throwable cause = status.getCause();
        String words = cause == null
                ? status.getDescription()
                : Throwables.getRootCause(cause).getMessage();
        if (words == null) {
            return status.getCode().name();
        }
        // That is all that gRPC sees of a server that expects TLS.
        return transport.isPlain() && words.startsWith("Network closed for unknown reason")
                ? "it hung up; if it speaks TLS, give --ca or --tls"
                : words;
    }

    private void announce(String event) {
        if (!event.equals(lastEvent)) {
            lastEvent = event;
            events.accept(Text.printable(event));
        }
    }
}
