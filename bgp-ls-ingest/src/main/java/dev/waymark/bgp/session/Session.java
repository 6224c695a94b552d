package dev.waymark.bgp.session;

import com.google.common.base.Ticker;
import dev.waymark.api.v1.Source;
import dev.waymark.bgp.message.Cause;
import dev.waymark.bgp.message.Message;
import dev.waymark.bgp.message.MessageType;
import dev.waymark.bgp.message.Notification;
import dev.waymark.bgp.message.Open;
import dev.waymark.bgp.message.SessionError;
import dev.waymark.bgp.message.Update;
import dev.waymark.wire.source.Feed;
import dev.waymark.wire.source.SourceStatus;
import dev.waymark.wire.source.SourceStatus.Counter;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The peering with one BGP-LS speaker (RFC 4271 section 8). It takes routes and advertises none. One thread at a time tells it what has
 * happened, and calls {@link #tick} after each event and whenever the time that it returned is over.
 */
public final class Session {
    private static final Duration FIRST_RETRY = Duration.ofSeconds(1);
    private static final Duration LONGEST_RETRY = Duration.ofSeconds(30);

    private final PeerSettings settings;
    private final SourceStatus status;
    private final Ticker ticker;
    private final Runnable dial;
    private final Routes routes;
    private final Timer retry;
    private Duration backOff = FIRST_RETRY;
    private @Nullable Exchange opening;
    private @Nullable Exchange established;
    private Source.State idleState = Source.State.CONNECTING;
    private String idleReason = "";
    private boolean stopped;

    /** An active session calls {@code dial} to start a connection, which ends in {@link #connected} or {@link #unconnected} */
    public Session(PeerSettings settings, Feed feed, SourceStatus status, Ticker ticker, Runnable dial) {
        this.settings = settings;
        this.status = status;
        this.ticker = ticker;
        this.dial = dial;
        routes = new Routes(settings.endOfRibWait(), feed, status, ticker);
        retry = new Timer(ticker);
        if (!settings.passive()) {
            retry.start(Duration.ZERO);
        }
    }

    /** Says that the peer can now connect. */
    public void listening(String reason) {
        idle(Source.State.CONNECTING, reason);
    }

    /** Says that no connection could be had. The state is DOWN where the fault is on this machine. */
    public void unconnected(Source.State state, String problem) {
        status.error(problem);
        idle(state, problem);
        retryLater();
    }

    public void connected(Connection connection) {
        if (stopped) {
            connection.close();
            return;
        }
        if (opening != null) {
            // Both come from the peer, so it has given up the first.
            opening.send(Notification.of(Cause.CONNECTION_COLLISION).encode());
            opening.close();
        }
        idleState = Source.State.CONNECTING;
        opening = new Exchange(connection, settings, status, ticker);
    }

    public void received(Connection connection, byte[] octets) {
        Exchange exchange = on(connection);
        if (exchange == null) {
            return;
        }
        exchange.framer().add(octets);
        try {
            for (Message message;
                    on(connection) != null && (message = exchange.framer().next()) != null; ) {
                status.count(Counter.RECEIVED);
                handle(exchange, message);
                exchange.heard();
            }
        } catch (SessionError e) {
            status.count(e.notification().isAboutForm() ? Counter.MALFORMED : Counter.REJECTED);
            fail(exchange, e);
        }
    }

    public void disconnected(Connection connection, String how) {
        Exchange exchange = on(connection);
        if (exchange != null) {
            end(
                    exchange,
                    null,
                    exchange.hasOpen() ? how : how + " before its OPEN; it may not have this address as a neighbour");
        }
    }

    /** Does what is due, brings the status up to date, and tells how long nothing more will be. */
    public Duration tick() {
        for (Exchange exchange : exchanges()) {
            if (exchange.hold().fires()) {
                fail(exchange, exchange.silence());
            }
        }
        long start = ticker.read();
        routes.tick();
        // Nothing was read in that time, so it says nothing of the peer.
        Duration busy = Duration.ofNanos(ticker.read() - start);
        exchanges().forEach(exchange -> exchange.hold().postpone(busy));
        if (retry.fires()) {
            dial.run();
        }
        publish();
        return exchanges().stream()
                .map(exchange -> exchange.hold().left())
                .reduce(Timer.soonest(retry.left(), routes.untilTick()), Timer::soonest);
    }

    /** Starts afresh after a fault of Waymark's own. */
    public void abort(String problem) {
        cease(Notification.of(Cause.OUT_OF_RESOURCES));
        unconnected(Source.State.CONNECTING, problem);
    }

    public void stop() {
        idle(Source.State.DOWN, "it has been stopped");
        stopped = true;
        retry.stop();
        cease(Notification.shutdown("Waymark is stopping"));
    }

    private void cease(Notification notification) {
        List<Exchange> open = exchanges();
        opening = null;
        established = null;
        for (Exchange exchange : open) {
            exchange.send(notification.encode());
            exchange.close();
        }
        routes.sessionDown(Duration.ZERO, ticker.read());
    }

    private void handle(Exchange exchange, Message message) throws SessionError {
        MessageType type = message.type();
        if (type == MessageType.NOTIFICATION) {
            Notification notification = Notification.read(message.body());
            end(exchange, notification, exchange.explain(notification));
        } else if (!exchange.hasOpen()) {
            expect(type == MessageType.OPEN, Cause.UNEXPECTED_MESSAGE_IN_OPENSENT, type);
            opened(exchange, Open.read(message.body()));
        } else if (exchange == opening) {
            expect(type == MessageType.KEEPALIVE, Cause.UNEXPECTED_MESSAGE_IN_OPENCONFIRM, type);
            opening = null;
            established = exchange;
            // A peer that restarts waits for this before it sends its own routes (RFC 4724 section 4.1).
            exchange.send(Update.endOfRibMarker());
            routes.sessionUp(exchange.open().capabilities().restart());
        } else if (type == MessageType.UPDATE) {
            routes.apply(Update.read(message.body(), exchange.dialect()));
        } else {
            expect(type != MessageType.OPEN, Cause.UNEXPECTED_MESSAGE_IN_ESTABLISHED, type);
        }
    }

    private static void expect(boolean inTurn, Cause cause, MessageType type) throws SessionError {
        if (!inTurn) {
            throw new SessionError(cause, "the peer's " + type + " came out of turn");
        }
    }

    private void opened(Exchange exchange, Open open) throws SessionError {
        exchange.check(open);
        if (established != null) {
            // RFC 4271 section 6.8 keeps the old connection, and RFC 4724 section 4.2 the new.
            if (established.restartTime(null).isZero()) {
                throw new SessionError(
                        Cause.CONNECTION_COLLISION, "the peer opened a second connection while its session is up");
            }
            end(established, null, "the peer opened a new connection");
        }
        exchange.confirm(open);
    }

    private void fail(Exchange exchange, SessionError error) {
        exchange.send(error.notification().encode());
        end(exchange, error.notification(), error.getMessage());
    }

    private void end(Exchange exchange, @Nullable Notification notification, String problem) {
        exchange.close();
        if (exchange == established) {
            established = null;
            status.count(Counter.LOSSES);
            backOff = routes.isComplete() ? FIRST_RETRY : backOff;
            routes.sessionDown(exchange.restartTime(notification), exchange.heardAt());
        } else {
            opening = null;
        }
        unconnected(Source.State.CONNECTING, problem);
    }

    private void retryLater() {
        if (!settings.passive() && !stopped) {
            // A restart time may be short, and none of it is to be lost in waiting.
            retry.start(routes.areKept() ? FIRST_RETRY : backOff);
            backOff = Timer.soonest(backOff.multipliedBy(routes.areKept() ? 1 : 2), LONGEST_RETRY);
        }
    }

    private void idle(Source.State state, String reason) {
        if (!stopped) {
            idleState = state;
            idleReason = reason;
        }
    }

    private void publish() {
        if (established != null) {
            status.neighbours(List.of(established.describe("Established")));
        } else {
            status.neighbours(
                    opening != null && opening.hasOpen() ? List.of(opening.describe("OpenConfirm")) : List.of());
        }
        if (routes.isComplete()) {
            status.enter(Source.State.SYNCHRONISED, "");
        } else {
            Source.State state = established != null ? Source.State.SYNCHRONISING : idleState;
            status.enter(
                    routes.areKept() ? Source.State.RESTARTING : state,
                    established != null ? routes.awaited() : idleReason);
        }
    }

    private @Nullable Exchange on(Connection connection) {
        if (established != null && established.isOn(connection)) {
            return established;
        }
        return opening != null && opening.isOn(connection) ? opening : null;
    }

    private List<Exchange> exchanges() {
        return Stream.of(established, opening).filter(Objects::nonNull).toList();
    }
}
