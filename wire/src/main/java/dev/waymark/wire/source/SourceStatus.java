package dev.waymark.wire.source;

import com.google.protobuf.util.Timestamps;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Source;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLongArray;

/** What a source tells the operator of itself. Any thread may write and read it. */
public final class SourceStatus {
    public enum Counter {
        /** Packets or messages. */
        RECEIVED,
        SENT,
        /** LSAs, LSPs or NLRIs that said something new. */
        UPDATES,
        RETRANSMITTED,
        MALFORMED,
        AUTHENTICATION_FAILED,
        /** Well formed, but at odds with the settings, or from a peer that is not configured. */
        REJECTED,
        /** Times that an adjacency or session that was up went down. */
        LOSSES;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final InstantSource clock;
    private final AtomicLongArray counters = new AtomicLongArray(Counter.values().length);
    private final Source.Builder status = Source.newBuilder();
    private Instant since;

    public SourceStatus(InstantSource clock) {
        this.clock = clock;
        since = clock.instant();
        status.setState(Source.State.DOWN).setReason("it has not started yet");
    }

    /** The reason is in the operator's terms, and empty where the state says it all. */
    public synchronized void enter(Source.State state, String reason) {
        if (state != status.getState()) {
            since = clock.instant();
        }
        status.setState(state).setReason(Text.printable(reason));
    }

    /** Records what went wrong. It stays until the next error. */
    public synchronized void error(String problem) {
        status.setLastError(Text.printable(problem)).setLastErrorAt(Timestamps.fromMillis(clock.millis()));
    }

    public synchronized void neighbours(List<Source.Neighbour> neighbours) {
        status.clearNeighbours().addAllNeighbours(neighbours);
    }

    public void count(Counter counter) {
        count(counter, 1);
    }

    @SuppressWarnings("EnumOrdinal") // Only an index, never stored.
    public void count(Counter counter, long more) {
        counters.addAndGet(counter.ordinal(), more);
    }

    @SuppressWarnings("EnumOrdinal")
    public long counted(Counter counter) {
        return counters.get(counter.ordinal());
    }

    public synchronized Source.State state() {
        return status.getState();
    }

    public synchronized boolean isInUse() {
        return status.getState() == Source.State.SYNCHRONISED || status.getState() == Source.State.LISTENING;
    }

    public synchronized Source read() {
        Source.Builder copy = status.clone().setSince(Timestamps.fromMillis(since.toEpochMilli()));
        if (isInUse()) {
            copy.setUptimeSeconds(
                    (int) Math.max(0, Duration.between(since, clock.instant()).toSeconds()));
        }
        for (Counter counter : Counter.values()) {
            copy.putCounters(counter.label(), counted(counter));
        }
        return copy.build();
    }
}
