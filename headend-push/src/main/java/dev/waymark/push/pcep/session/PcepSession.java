package dev.waymark.push.pcep.session;

import dev.waymark.push.pcep.message.ErrorCode;
import dev.waymark.push.pcep.message.Message;
import dev.waymark.push.pcep.message.Messages;
import dev.waymark.push.pcep.message.Messages.Closing;
import dev.waymark.push.pcep.message.Open;
import dev.waymark.push.pcep.message.PcepObject;
import dev.waymark.push.pcep.message.Rejection;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.MalformedException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection's life (RFC 5440 appendix A). Every method is an event, to be run by the context's own executor. */
public final class PcepSession {
    /** How often {@link #tick} is due. */
    public static final Duration TICK = Duration.ofMillis(250);

    private static final Duration OPEN_WAIT = Duration.ofMinutes(1);
    private static final int MOST_UNKNOWN_A_MINUTE = 5;
    private static final Logger LOG = LoggerFactory.getLogger(PcepSession.class);

    private final PeerSettings settings;
    private final int id;
    private final Line line;
    private final Context context;
    private final Deque<Long> unknownUntil = new ArrayDeque<>();
    private Duration keepalive;
    private @Nullable Open theirs;
    private boolean oursAccepted;
    private boolean renegotiated;
    private @Nullable Headend headend;
    private boolean closed;
    private long speakBy;
    private long hearBy;
    private String lastError = "";

    /** The ID is the low octet of a count of the router's sessions. */
    public PcepSession(PeerSettings settings, int id, Line line, Context context) {
        this.settings = settings;
        this.id = id;
        this.context = context;
        keepalive = settings.keepalive();
        this.line = new Line() {
            @Override
            public IpAddress localAddress() {
                return line.localAddress();
            }

            @Override
            public void send(Message message) {
                if (!closed) {
                    speakBy = context.after(keepalive.minus(TICK));
                    line.send(message);
                }
            }

            @Override
            public void close() {
                line.close();
            }
        };
    }

    public void start() {
        sendOpen(settings.deadTimer());
    }

    public boolean isUp() {
        return headend != null && !closed;
    }

    public boolean isClosed() {
        return closed;
    }

    /** Takes one whole message. */
    public void received(byte[] octets) {
        if (closed) {
            return;
        }
        try {
            Message message = Message.decode(octets);
            if (message.type() == Message.CLOSE) {
                end("the router closed the session: " + Messages.whyClosed(message) + lastError);
            } else if (headend == null) {
                negotiate(message);
            } else {
                heard();
                dispatch(message, headend);
            }
        } catch (MalformedException e) {
            malformed(e.getMessage());
        } catch (Rejection e) {
            fail(Messages.error(e.code()), e.getMessage());
        }
    }

    public void malformed(String problem) {
        fail(
                headend == null ? Messages.error(ErrorCode.INVALID_OPEN) : Messages.close(Closing.MALFORMED),
                "it sent a malformed message: " + problem);
    }

    public void tick() {
        if (closed) {
            return;
        }
        if (headend == null && context.hasCome(hearBy)) {
            fail(
                    Messages.error(theirs == null ? ErrorCode.NO_OPEN : ErrorCode.NO_KEEPALIVE),
                    theirs == null ? "it sent no Open within a minute" : "it did not accept the Open within a minute");
        } else if (headend != null && deadTimer() != 0 && context.hasCome(hearBy)) {
            fail(Messages.close(Closing.DEAD_TIMER), "it sent nothing for its dead timer of " + deadTimer() + " s");
        } else if (headend != null) {
            if (!keepalive.isZero() && context.hasCome(speakBy)) {
                line.send(Messages.KEEPALIVE);
            }
            headend.tick();
        }
    }

    /** Sends a keepalive out of turn, which a router that has lost the connection answers with a reset. */
    public void probe() {
        line.send(Messages.KEEPALIVE);
    }

    /** Ends the session from this side. The router keeps what it has. */
    public void stop(String reason) {
        fail(Messages.close(Closing.UNEXPLAINED), reason);
    }

    public void disconnected(String reason) {
        end(reason + lastError);
    }

    private void negotiate(Message message) throws MalformedException, Rejection {
        List<PcepObject> opens = message.all(PcepObject.OPEN);
        if (message.type() == Message.OPEN && opens.size() == 1) {
            theirs = Open.read(opens.get(0));
            line.send(Messages.KEEPALIVE);
        } else if (message.type() == Message.KEEPALIVE && theirs != null) {
            oursAccepted = true;
        } else if (message.type() == Message.ERROR) {
            renegotiate(Messages.complaints(message), opens);
        } else {
            throw new Rejection(
                    ErrorCode.INVALID_OPEN,
                    "it sent a message of type " + message.type() + " before the session was up");
        }
        if (theirs != null && oursAccepted) {
            Peer peer = new Peer(settings, theirs, line);
            LOG.info(
                    "PCEP session with {} is up: dialect {}, MSD {}",
                    settings.node(),
                    peer.dialect.name().toLowerCase(Locale.ROOT),
                    new TreeMap<>(theirs.depths()));
            headend = new Headend(peer, context, this::stop);
            heard();
            headend.start();
        }
    }

    /** Takes, once, the timers that the router proposes. */
    private void renegotiate(List<Messages.Complaint> complaints, List<PcepObject> proposals)
            throws MalformedException, Rejection {
        ErrorCode code = complaints.isEmpty()
                ? ErrorCode.INVALID_OPEN
                : complaints.get(0).code();
        if (!code.equals(ErrorCode.NEGOTIABLE) || proposals.isEmpty()) {
            end("it refuses the session: " + code);
            return;
        }
        Open.Timers timers = Open.Timers.read(proposals.get(0));
        if (renegotiated || (timers.keepalive() != 0 && timers.deadTimer() <= timers.keepalive())) {
            throw new Rejection(ErrorCode.BAD_PROPOSAL, "no timers can be agreed with it");
        }
        renegotiated = true;
        keepalive = Duration.ofSeconds(timers.keepalive());
        sendOpen(Duration.ofSeconds(timers.deadTimer()));
    }

    private void dispatch(Message message, Headend router) throws MalformedException {
        switch (message.type()) {
            case Message.KEEPALIVE -> lastError = "";
            case Message.REQUEST -> router.asked(message);
            case Message.REPORT -> router.reported(message);
            case Message.NOTIFICATION -> router.notified(message);
            case Message.ERROR -> {
                Messages.complaints(message).forEach(complaint -> lastError = ", after " + complaint.code());
                router.complained(message);
            }
            default -> unknown(message);
        }
    }

    /** RFC 5440 section 6.9. */
    private void unknown(Message message) {
        unknownUntil.removeIf(context::hasCome);
        unknownUntil.add(context.after(Duration.ofMinutes(1)));
        if (unknownUntil.size() < MOST_UNKNOWN_A_MINUTE) {
            line.send(Messages.error(ErrorCode.UNSUPPORTED_MESSAGE));
        } else {
            fail(
                    Messages.close(Closing.UNKNOWN_MESSAGES),
                    "it keeps sending messages that are not for a PCE, the last of type " + message.type());
        }
    }

    private void sendOpen(Duration deadTimer) {
        hearBy = context.after(OPEN_WAIT);
        line.send(Open.write(
                new Open.Timers((int) keepalive.toSeconds(), (int) deadTimer.toSeconds()), id, settings.dialect()));
    }

    private int deadTimer() {
        return Objects.requireNonNull(theirs).timers().deadTimer();
    }

    private void heard() {
        hearBy = context.after(Duration.ofSeconds(deadTimer()));
    }

    private void fail(Message last, String reason) {
        line.send(last);
        end(reason);
    }

    private void end(String reason) {
        if (closed) {
            return;
        }
        closed = true;
        line.close();
        if (headend != null) {
            headend.end(reason);
        }
        context.headends().note(settings.node(), reason);
        context.log().accept("the session has ended: " + reason);
    }
}
