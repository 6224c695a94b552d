package dev.waymark.igp.isis.listener;

import dev.waymark.igp.isis.LspEntry;
import dev.waymark.igp.isis.LspId;
import dev.waymark.igp.isis.TlvType;
import dev.waymark.wire.source.SourceStatus;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The listener's one LSP at a level: its area, address families and host name, with the overload bit and no neighbour or prefix. It is
 * there so that routers can name the listener, and do not log a neighbour without an LSP.
 *
 * <p>An LSP with the listener's ID and any other shape is a router's. That one is neither purged nor superseded.
 */
final class OwnLsp {
    private static final int LIFETIME_SECONDS = 1200;
    private static final Duration REFRESH = Duration.ofMinutes(15);

    /** Between two instances, and two transmissions of one. */
    private static final Duration GAP = Duration.ofSeconds(5);

    /** A stale LSP is superseded once. One that comes back within this time has a live owner. */
    private static final Duration CONTEST = Duration.ofMinutes(2);

    /** One is kept for the purge. */
    private static final long LAST_SEQUENCE = 0xffff_fffeL;

    private static final int OVERLOAD = 0x04;
    private static final Set<Integer> OUR_TLVS =
            Set.of(TlvType.AUTHENTICATION, TlvType.AREA_ADDRESSES, TlvType.PROTOCOLS_SUPPORTED, TlvType.HOSTNAME);

    final LspId id;
    private final int level;
    private final Circuit circuit;

    /** The newest instance that is known, whoever made it. */
    private LspEntry newest;

    /** What {@link #newest} says, if the listener made it. */
    private @Nullable Profile issued;

    private Instant issuedAt = Instant.MIN;
    private Instant sentAt = Instant.MIN;
    private Instant contestedAt = Instant.MIN;
    private boolean unacknowledged;
    private @Nullable String conflict;

    OwnLsp(int level, Circuit circuit) {
        this.level = level;
        this.circuit = circuit;
        id = LspId.of(circuit.self());
        newest = new LspEntry(0, id, 0, 0);
    }

    boolean bearsOurId(LspId other) {
        return other.system().equals(circuit.self());
    }

    /** Whether a listener can have made it. */
    boolean hasOurShape(Pdu pdu, LspEntry lsp) {
        return lsp.id().equals(id) && pdu.hasOnly(OUR_TLVS) && (pdu.lspFlags() & OVERLOAD) != 0;
    }

    /** What shows that the system ID is another's, if anything does. */
    Optional<String> conflict() {
        return Optional.ofNullable(conflict);
    }

    void receive(Pdu pdu, LspEntry lsp, Instant now) {
        if (!lsp.isPurge() && !hasOurShape(pdu, lsp)) {
            conflict = "level-" + level + " LSP " + lsp.id() + " is a router's";
        } else if (listed(lsp) && lsp.replaces(newest)) {
            if (issued != null && now.isBefore(contestedAt.plus(CONTEST))) {
                conflict = "another listener keeps replacing level-" + level + " LSP " + id;
            }
            contestedAt = now;
            yieldTo(lsp);
        }
    }

    /** Takes a neighbour's word on an LSP with the listener's ID, and tells whether that LSP must be seen to be judged. */
    boolean listed(LspEntry theirs) {
        if (!theirs.id().equals(id)) {
            return !theirs.isPurge();
        }
        if (!theirs.replaces(newest)) {
            unacknowledged = newest.replaces(theirs);
            // A lower instance was not superseded by the listener's, and may be a router's.
            return unacknowledged && issued == null && !theirs.isPurge();
        }
        if (theirs.isPurge()) {
            yieldTo(theirs);
        }
        return !theirs.isPurge();
    }

    private void yieldTo(LspEntry theirs) {
        newest = theirs;
        issued = null;
    }

    void unlisted() {
        unacknowledged = true;
    }

    /** Runs while the level is synchronised, and so known to hold no router's LSP with this ID. */
    void tick(Profile profile, Instant now) {
        boolean current = issued != null
                && issued.areas().equals(profile.areas())
                && issued.families().equals(profile.families())
                && now.isBefore(issuedAt.plus(REFRESH));
        if (!current && !now.isBefore(issuedAt.plus(GAP)) && newest.sequence() < LAST_SEQUENCE) {
            issued = profile;
            issuedAt = now;
            send(profile, newest.sequence() + 1, now);
        } else if (issued != null
                && unacknowledged
                && !now.isBefore(sentAt.plus(GAP))
                && now.isBefore(issuedAt.plus(REFRESH))) {
            circuit.status.count(SourceStatus.Counter.RETRANSMITTED);
            send(issued, newest.sequence(), now);
        }
    }

    private void send(Profile profile, long sequence, Instant now) {
        int lifetime = LIFETIME_SECONDS - (int) Duration.between(issuedAt, now).toSeconds();
        byte[] pdu = profile.describe(header(lifetime, sequence))
                .tlv(TlvType.HOSTNAME, circuit.settings.hostname().getBytes(StandardCharsets.US_ASCII))
                .finish();
        circuit.send(level, pdu);
        newest = new LspEntry(lifetime, id, sequence, ByteBuffer.wrap(pdu).getChar(Pdu.LSP_CHECKSUM));
        sentAt = now;
        // On a LAN nothing is acknowledged, and the DIS's next CSNP shows a loss.
        unacknowledged = !circuit.isLan();
    }

    /** It names no originator, for which older routers would drop a signed purge (RFC 6232 section 5). */
    void purge() {
        if (issued != null && conflict == null) {
            circuit.send(level, header(0, newest.sequence() + 1).finish());
            issued = null;
        }
    }

    private PduWriter header(int lifetime, long sequence) {
        int isType = circuit.settings.levels().contains(2) ? 3 : 1;
        return circuit.writer(PduType.LSP, level)
                .length()
                .number(2, lifetime)
                .number(8, id.bits())
                .number(4, sequence)
                .number(2, 0)
                .number(1, OVERLOAD | isType)
                .authenticate();
    }
}
