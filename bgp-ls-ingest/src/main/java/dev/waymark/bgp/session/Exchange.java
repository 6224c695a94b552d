package dev.waymark.bgp.session;

import com.google.common.base.Ticker;
import dev.waymark.api.v1.Source;
import dev.waymark.bgp.message.Capabilities;
import dev.waymark.bgp.message.Cause;
import dev.waymark.bgp.message.Dialect;
import dev.waymark.bgp.message.Framer;
import dev.waymark.bgp.message.MessageType;
import dev.waymark.bgp.message.Notification;
import dev.waymark.bgp.message.Open;
import dev.waymark.bgp.message.SessionError;
import dev.waymark.wire.source.SourceStatus;
import dev.waymark.wire.source.SourceStatus.Counter;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The talk on one connection: OpenSent, OpenConfirm and Established of RFC 4271 section 8.2.2. */
final class Exchange {
    /** RFC 4271 suggests four minutes, in which an active session would try nothing else. */
    private static final Duration OPEN_WAIT = Duration.ofSeconds(30);

    private final Connection connection;
    private final PeerSettings settings;
    private final SourceStatus status;
    private final Framer framer = new Framer();
    private final Timer hold;
    private final Ticker ticker;
    private Duration holdTime = OPEN_WAIT;
    private @Nullable Open open;
    private long heardAt;

    Exchange(Connection connection, PeerSettings settings, SourceStatus status, Ticker ticker) {
        this.connection = connection;
        this.settings = settings;
        this.status = status;
        this.ticker = ticker;
        this.hold = new Timer(ticker);
        heard();
        send(Open.encode(settings.localAs(), settings.holdTime(), settings.routerId()));
    }

    boolean isOn(Connection other) {
        return connection.equals(other);
    }

    Framer framer() {
        return framer;
    }

    Timer hold() {
        return hold;
    }

    boolean hasOpen() {
        return open != null;
    }

    Open open() {
        return Objects.requireNonNull(open);
    }

    /** The ticker's reading at the last message. */
    long heardAt() {
        return heardAt;
    }

    void heard() {
        heardAt = ticker.read();
        if (holdTime.isZero()) {
            hold.stop();
        } else {
            hold.start(holdTime);
        }
    }

    /** RFC 4271 section 6.2, with RFC 6286 on identifiers. */
    void check(Open offer) throws SessionError {
        if (offer.as() != settings.peerAs()) {
            throw new SessionError(
                    Cause.BAD_PEER_AS,
                    "the peer is in AS " + offer.as() + ", but AS " + settings.peerAs() + " is configured for it");
        }
        if (offer.identifier().high() == 0) {
            throw new SessionError(Cause.BAD_BGP_IDENTIFIER, "the peer's BGP identifier is 0.0.0.0");
        }
        if (settings.isInternal() && offer.identifier().equals(settings.routerId())) {
            throw new SessionError(
                    Cause.BAD_BGP_IDENTIFIER,
                    "the peer's BGP identifier " + offer.identifier() + " is Waymark's router ID too");
        }
        if (!PeerSettings.isHoldTime(offer.holdTime())) {
            throw new SessionError(
                    Cause.UNACCEPTABLE_HOLD_TIME,
                    "the peer offers a hold time of " + Timer.seconds(offer.holdTime()) + ", and the least is 3 s");
        }
        if (!offer.capabilities().linkState()) {
            throw new SessionError(
                    Cause.UNSUPPORTED_CAPABILITY,
                    "the peer does not offer BGP-LS (AFI 16388, SAFI 71); enable that family for this neighbour",
                    Capabilities.required());
        }
    }

    void confirm(Open offer) {
        open = offer;
        holdTime = Timer.soonest(settings.holdTime(), offer.holdTime());
        heard();
        send(MessageType.KEEPALIVE.frame());
        if (!holdTime.isZero()) {
            connection.repeat(MessageType.KEEPALIVE.frame(), holdTime.dividedBy(3));
        }
    }

    Dialect dialect() {
        boolean fourOctets = open().capabilities().fourOctetAs() != null;
        return new Dialect(
                fourOctets ? Dialect.AsLength.FOUR_OCTETS : Dialect.AsLength.TWO_OCTETS, settings.isInternal());
    }

    /** How long the peer's routes outlive this connection: zero unless it is a graceful restart (RFC 4724, RFC 8538). */
    Duration restartTime(@Nullable Notification ending) {
        Capabilities.Restart restart = open().capabilities().restart();
        if (restart == null || !restart.linkState()) {
            return Duration.ZERO;
        }
        boolean graceful = ending == null
                || (restart.afterNotification() && !ending.is(Cause.HARD_RESET) && !ending.is(Cause.TOO_MANY_PREFIXES));
        return graceful ? restart.time() : Duration.ZERO;
    }

    SessionError silence() {
        return new SessionError(
                Cause.HOLD_TIMER_EXPIRED,
                hasOpen()
                        ? "the peer sent nothing for the hold time of " + Timer.seconds(holdTime)
                        : "the peer sent no OPEN within " + Timer.seconds(holdTime));
    }

    /** Puts a notification in words, with what Waymark said that the peer may object to. */
    String explain(Notification notification) {
        String ours = "";
        if (notification.is(Cause.BAD_PEER_AS)) {
            ours = "; Waymark is in AS " + settings.localAs() + ", and the peer expects another";
        } else if (notification.is(Cause.BAD_BGP_IDENTIFIER)) {
            ours = "; Waymark's router ID is " + settings.routerId();
        } else if (notification.is(Cause.UNACCEPTABLE_HOLD_TIME)) {
            ours = "; Waymark offers " + Timer.seconds(settings.holdTime())
                    + (hasOpen() ? " and the peer " + Timer.seconds(open().holdTime()) : "");
        } else if (notification.is(Cause.UNSUPPORTED_CAPABILITY)) {
            ours = "; Waymark offers BGP-LS and no other family";
        }
        return "the peer sent a NOTIFICATION: " + notification + ours;
    }

    Source.Neighbour describe(String state) {
        return Source.Neighbour.newBuilder()
                .setId(open().identifier().toString())
                .setAddress(settings.peer().toString())
                .setState(state + ", AS " + open().as() + ", hold time " + Timer.seconds(holdTime))
                .build();
    }

    void send(byte[] message) {
        status.count(Counter.SENT);
        connection.send(message);
    }

    void close() {
        connection.close();
    }
}
