package dev.waymark.igp.isis;

import dev.waymark.api.WaymarkException;
import dev.waymark.igp.IgpOptions;
import dev.waymark.topology.Finding;
import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;

/**
 * Both levels of an IS-IS network, as a capture or a tap shows them. PDUs go in, and {@link #flush} sends the advertisements that they changed.
 * It does no I/O and is not thread-safe.
 */
public final class IsisDatabase {

    /** Hellos come every few seconds, so a longer silence means that nobody was listening, and refreshes may have been missed. */
    private static final Duration LONGEST_SILENCE = Duration.ofMinutes(5);

    private final AdvertSink sink;
    private final int mostLsps;
    private final LevelDatabase level1;
    private final LevelDatabase level2;
    private final BitSet otherInstances = new BitSet();
    private Instant lastHeard = Instant.EPOCH;

    public IsisDatabase(IgpOptions options, AdvertSink sink) {
        this(options, sink, LevelDatabase.MOST_LSPS);
    }

    IsisDatabase(IgpOptions options, AdvertSink sink, int mostLsps) {
        this.sink = sink;
        this.mostLsps = mostLsps;
        this.level1 = new LevelDatabase(1, null, options, sink);
        this.level2 = new LevelDatabase(2, level1, options, sink);
    }

    /** Whether an OSI PDU is an IS-IS link-state PDU. */
    public static boolean isLsp(Slice pdu) {
        return Lsp.isLsp(pdu);
    }

    /** Whether an OSI PDU is an LSP with fewer octets than its header states. */
    public static boolean isPartialLsp(Slice pdu) {
        return Lsp.isLsp(pdu) && !Lsp.isWhole(pdu);
    }

    /**
     * Takes any OSI PDU. An LSP is stored; other IS-IS PDUs only show that time passes.
     *
     * @throws WaymarkException if the database is full
     */
    public void receive(Slice pdu, Instant time) {
        if (!Lsp.isIsis(pdu)) {
            return;
        }
        advanceTo(time);
        if (Lsp.isLsp(pdu)) {
            try {
                accept(Lsp.read(pdu), time);
            } catch (MalformedException e) {
                sink.report(
                        new Finding(Finding.Code.MALFORMED_PACKET, "", "IS-IS LSP", e.getMessage(), "it is ignored"));
            }
        }
    }

    /** Says that the feed has ended, as a capture file does. What is held no longer ages, since its refreshes cannot be seen. */
    public void endOfFeed() {
        level1.lsdb.stopAgeing();
        level2.lsdb.stopAgeing();
    }

    /** Forgets the LSPs that are purged or have expired. It is for a live feed, whose time never goes back. */
    public void forgetDead(Instant now) {
        level1.lsdb.forgetDead(now);
        level2.lsdb.forgetDead(now);
    }

    /** Sends what has changed since the last call. */
    public void flush() {
        level1.flush();
        level2.flush();
    }

    private void advanceTo(Instant time) {
        if (Duration.between(lastHeard, time).abs().compareTo(LONGEST_SILENCE) > 0) {
            endOfFeed();
        }
        lastHeard = time;
        level1.expire(time);
        level2.expire(time);
    }

    private void accept(Lsp lsp, Instant time) {
        if (!lsp.isIntact()) {
            String problem = "the checksum of sequence number " + lsp.sequence() + " is wrong";
            sink.report(lsp.finding(Finding.Code.BAD_CHECKSUM, problem, "that instance is ignored"));
            return;
        }
        int instance = lsp.instance();
        if (instance == 0) {
            (lsp.level() == 1 ? level1 : level2).lsdb.offer(lsp, time);
            LevelDatabase.requireRoom(
                    level1.lsdb.count() + level2.lsdb.count(), mostLsps, level1.lsdb.octets() + level2.lsdb.octets());
        } else if (!otherInstances.get(instance)) {
            otherInstances.set(instance);
            sink.report(new Finding(
                    Finding.Code.UNSUPPORTED,
                    "",
                    "IS-IS instance " + instance,
                    "only the standard instance is read (RFC 8202)",
                    "its LSPs are ignored"));
        }
    }
}
