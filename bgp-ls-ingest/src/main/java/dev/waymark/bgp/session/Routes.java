package dev.waymark.bgp.session;

import com.google.common.base.Ticker;
import dev.waymark.api.WaymarkException;
import dev.waymark.bgp.linkstate.LinkStateTable;
import dev.waymark.bgp.message.Capabilities;
import dev.waymark.bgp.message.Cause;
import dev.waymark.bgp.message.SessionError;
import dev.waymark.bgp.message.Update;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import dev.waymark.wire.source.Feed;
import dev.waymark.wire.source.SourceStatus;
import dev.waymark.wire.source.SourceStatus.Counter;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A peer's routes from session to session, and when its feed hears of them. */
final class Routes {
    private static final Duration PAUSE = Duration.ofMillis(20);
    private static final Duration LONGEST_BURST = Duration.ofSeconds(1);
    /** The stale timer of RFC 8538 section 4.1. */
    private static final Duration STALE_TIME = Duration.ofMinutes(3);
    /** How long a peer that has promised an End-of-RIB may pause in its first table. */
    private static final Duration PROMISE_WAIT = Duration.ofMinutes(1);

    private final Duration endOfRibWait;
    private final SourceStatus status;
    private final Ticker ticker;
    private final View view;
    private final Timer pause;
    private final Timer burst;
    private final Timer quiet;
    private final Timer kept;
    private LinkStateTable table;
    private Duration quietTime;
    private int largest;
    private boolean complete;
    private boolean hadRouters;
    private long lastHeardAt;

    Routes(Duration endOfRibWait, Feed feed, SourceStatus status, Ticker ticker) {
        this.endOfRibWait = endOfRibWait;
        this.status = status;
        this.ticker = ticker;
        view = new View(feed);
        pause = new Timer(ticker);
        burst = new Timer(ticker);
        quiet = new Timer(ticker);
        kept = new Timer(ticker);
        table = new LinkStateTable(view);
        quietTime = endOfRibWait;
    }

    boolean isComplete() {
        return complete;
    }

    /** Whether the routes of an earlier session are still in use. */
    boolean areKept() {
        return kept.isRunning();
    }

    String awaited() {
        return table.size() == 0
                ? "the peer has sent no BGP-LS route yet"
                : "waiting for End-of-RIB, or for " + Timer.seconds(quietTime) + " without a new route";
    }

    void sessionUp(Capabilities.@Nullable Restart restart) {
        quietTime = restart != null && endOfRibWait.compareTo(PROMISE_WAIT) < 0 ? PROMISE_WAIT : endOfRibWait;
        if (!areKept()) {
            return;
        }
        if (restart != null && restart.stateKept()) {
            kept.start(STALE_TIME);
        } else {
            giveUp("the peer is back from its restart without having kept its BGP-LS state");
        }
    }

    void apply(Update update) throws SessionError {
        if (update.problem() != null) {
            status.count(Counter.MALFORMED);
            status.error("in an UPDATE, " + update.problem().fault() + "; "
                    + update.problem().action());
        }
        if (update.hasRoutes()) {
            store(update);
            if (!complete) {
                awaitRest();
            } else {
                pause.start(PAUSE);
                if (!burst.isRunning()) {
                    burst.start(LONGEST_BURST);
                }
            }
        } else if (update.endOfRib() && !complete) {
            // A reflector that has just started says this before its own clients are back. It is no reason to forget
            // the network.
            if (table.size() == 0 && hadRouters) {
                quietTime = endOfRibWait;
            } else {
                complete();
            }
        }
    }

    /** A large network is never quiet, so only a table that still grows is waited for. */
    private void awaitRest() {
        if (table.size() > largest || !quiet.isRunning()) {
            largest = table.size();
            quiet.start(quietTime);
        }
    }

    private void store(Update update) throws SessionError {
        try {
            for (Slice nlris : update.withdrawn()) {
                count(table.withdraw(nlris));
            }
            if (update.announced() != null) {
                count(table.announce(update.announced(), update.attribute()));
            }
        } catch (MalformedException e) {
            throw Update.unreadable(e);
        } catch (WaymarkException e) {
            throw new SessionError(Cause.TOO_MANY_PREFIXES, e.getMessage());
        }
    }

    private void count(LinkStateTable.Outcome outcome) {
        status.count(Counter.UPDATES, outcome.changed());
        if (outcome.malformed() > 0) {
            status.count(Counter.MALFORMED, outcome.malformed());
            status.error("an UPDATE has a malformed BGP-LS NLRI or attribute");
        }
    }

    /**
     * @param restartTime how long the routes stay in use without a session
     * @param heardAt the ticker's reading at the session's last message
     */
    void sessionDown(Duration restartTime, long heardAt) {
        if (complete) {
            lastHeardAt = heardAt;
        }
        if (complete && !restartTime.isZero()) {
            if (burst.isRunning()) {
                commit();
            }
            kept.start(restartTime);
        } else {
            lose();
        }
        complete = false;
        table = new LinkStateTable(view);
        List.of(pause, burst, quiet).forEach(Timer::stop);
    }

    void lose() {
        kept.stop();
        view.lose(Duration.ofNanos(ticker.read() - lastHeardAt));
    }

    void tick() {
        if (pause.fires() || burst.fires()) {
            commit();
        }
        if (quiet.fires() && table.size() > 0) {
            complete();
        }
        if (kept.fires()) {
            giveUp("the peer did not finish its graceful restart in time");
        }
    }

    Duration untilTick() {
        return Timer.soonest(pause.left(), burst.left(), quiet.left(), kept.left());
    }

    private void giveUp(String problem) {
        status.error(problem);
        lose();
    }

    private void complete() {
        quiet.stop();
        kept.stop();
        complete = true;
        view.replaceWith(table);
        hadRouters = !view.isEmpty();
    }

    private void commit() {
        pause.stop();
        burst.stop();
        view.follow(table);
        hadRouters |= !view.isEmpty();
    }
}
