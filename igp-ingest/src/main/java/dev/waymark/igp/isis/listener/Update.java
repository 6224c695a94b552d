package dev.waymark.igp.isis.listener;

import com.google.common.collect.Range;
import dev.waymark.igp.isis.LevelDatabase;
import dev.waymark.igp.isis.LspEntry;
import dev.waymark.igp.isis.LspId;
import dev.waymark.igp.isis.TlvType;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import dev.waymark.wire.source.SourceStatus;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The receiving half of the update process (ISO 10589 section 7.3.15), for one level while its adjacencies last. It acknowledges and asks,
 * and never offers what it has learnt.
 */
final class Update {
    /** As many as fit {@link Circuit#LEAST_MTU} with the longest key. */
    private static final int ENTRIES_PER_PSNP = 60;

    /** Paces the requests, and with them the answers. */
    private static final Duration REQUEST_GAP = Duration.ofMillis(20);

    private static final Duration PROBE_INTERVAL = Duration.ofSeconds(1);
    private static final int MOST_PROBES = 30;

    /** No checksum or digest covers an LSP's lifetime, so a short one is not believed (RFC 7987). */
    private static final int MAX_AGE_SECONDS = 1200;

    private final int level;
    private final Circuit circuit;
    private final LevelDatabase database;
    private final OwnLsp own;
    private final Doubts doubts;
    private final Coverage coverage = new Coverage();
    private final List<LspEntry> acknowledgements = new ArrayList<>();
    final Requests requests;
    private Instant nextRequest = Instant.MIN;
    private Instant nextProbe = Instant.MIN;
    private int probes;

    Update(int level, Circuit circuit, LevelDatabase database, OwnLsp own) {
        this.level = level;
        this.circuit = circuit;
        this.database = database;
        this.own = own;
        doubts = new Doubts(database);
        requests = new Requests(circuit.status);
    }

    /** Takes an authentic LSP, and tells whether it was news. */
    boolean receive(Pdu pdu, LspEntry lsp, Instant now) throws MalformedException {
        boolean news = false;
        if (own.bearsOurId(lsp.id())) {
            own.receive(pdu, lsp, now);
        } else {
            LspEntry held = database.held(lsp.id());
            if (held != null && !lsp.replaces(held) && held.replaces(lsp)) {
                if (!doubts.raise(lsp.id(), now)) {
                    // With no acknowledgement, the neighbour sends it again if it still means it.
                    return false;
                }
                held = null;
            }
            doubts.settle(lsp.id());
            news = held == null ? !lsp.isPurge() : lsp.replaces(held);
            if (news) {
                store(pdu, lsp, now);
            }
        }
        requests.arrived(lsp, now);
        acknowledge(lsp);
        return news;
    }

    private void store(Pdu pdu, LspEntry lsp, Instant now) throws MalformedException {
        byte[] octets = pdu.copy();
        if (!lsp.isPurge()) {
            ByteBuffer.wrap(octets).putShort(Pdu.LSP_LIFETIME, (short) Math.max(lsp.lifetime(), MAX_AGE_SECONDS));
        }
        database.store(Slice.of(octets), now);
        circuit.status.count(SourceStatus.Counter.UPDATES);
    }

    /** An LSP that failed authentication may be forged, or news under a key that has changed. The neighbour's own copy tells which. */
    void verify(LspId id, Instant now) {
        LspEntry held = database.held(id);
        if (held != null && !held.isPurge() && !requests.has(id)) {
            requests.add(held, now);
        }
    }

    void acknowledge(LspEntry lsp) {
        if (!circuit.isLan()) {
            acknowledgements.add(lsp);
            if (acknowledgements.size() == ENTRIES_PER_PSNP) {
                sendAcknowledgements();
            }
        }
    }

    /** A CSNP that is not {@code trusted} can have LSPs asked for, but none removed. */
    void receive(Snp snp, boolean trusted, Instant now) {
        Range<LspId> range = snp.range();
        if (range == null) {
            snp.entries().stream().filter(entry -> own.bearsOurId(entry.id())).forEach(own::listed);
            return;
        }
        Map<LspId, LspEntry> listed = new HashMap<>();
        for (LspEntry entry : snp.entries()) {
            // Sequence number 0 stands for an LSP that the sender itself is waiting for.
            if (entry.sequence() != 0 && range.contains(entry.id())) {
                listed.put(entry.id(), entry);
            }
        }
        if (trusted) {
            compare(range, listed, now);
        }
        if (range.contains(own.id) && !listed.containsKey(own.id)) {
            own.unlisted();
        }
        listed.values().removeIf(entry -> !lacks(entry));
        requests.retain(range, listed.keySet());
        if (listed.values().stream().allMatch(entry -> requests.add(entry, now))) {
            coverage.add(snp.source(), range);
        }
    }

    private void compare(Range<LspId> range, Map<LspId, LspEntry> listed, Instant now) {
        for (LspEntry held : database.heldBetween(range.lowerEndpoint(), range.upperEndpoint())) {
            LspEntry theirs = listed.get(held.id());
            if (theirs == null || (held.replaces(theirs) && !theirs.replaces(held))) {
                doubts.raise(held.id(), now);
            } else {
                doubts.settle(held.id());
            }
        }
    }

    private boolean lacks(LspEntry listed) {
        if (own.bearsOurId(listed.id())) {
            return own.listed(listed);
        }
        LspEntry held = database.held(listed.id());
        if (listed.isPurge() && (held == null || held.isPurge())) {
            return false;
        }
        return held == null || listed.replaces(held);
    }

    /** Whether one router's CSNPs have described its whole database. */
    boolean isDescribed() {
        return coverage.isWhole();
    }

    /** Runs while an adjacency is up. */
    void tick(Instant now) {
        sendAcknowledgements();
        doubts.prune();
        if (!now.isBefore(nextProbe) && probes < MOST_PROBES && (probes == 0 || !isDescribed())) {
            probe();
            nextProbe = now.plus(PROBE_INTERVAL);
        }
        if (!now.isBefore(nextRequest)) {
            sendPsnp(requests.due(ENTRIES_PER_PSNP, now));
            nextRequest = now.plus(REQUEST_GAP);
        }
    }

    /**
     * Asks for the LSP with the listener's ID ahead of all others, since an adjacency under a router's ID can draw that router's traffic.
     * On a point-to-point link, an empty CSNP then asks for the rest (section 7.3.17).
     */
    private void probe() {
        sendPsnp(List.of(new LspEntry(0, own.id, 0, 0)));
        if (probes++ == 0 && !circuit.isLan()) {
            circuit.send(
                    level,
                    snp(PduType.CSNP)
                            .number(8, LspId.FIRST.bits())
                            .number(8, LspId.LAST.bits())
                            .authenticate()
                            .finish());
        }
    }

    private void sendAcknowledgements() {
        sendPsnp(acknowledgements);
        acknowledgements.clear();
    }

    private void sendPsnp(List<LspEntry> entries) {
        if (!entries.isEmpty()) {
            circuit.send(
                    level,
                    snp(PduType.PSNP)
                            .authenticate()
                            .list(TlvType.LSP_ENTRIES, entries, PduWriter::octets)
                            .finish());
        }
    }

    private PduWriter snp(PduType type) {
        return circuit.writer(type, level)
                .length()
                .number(6, circuit.self().value())
                .number(1, 0);
    }
}
