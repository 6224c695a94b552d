package dev.waymark.igp.isis;

import dev.waymark.api.WaymarkException;
import dev.waymark.igp.IgpOptions;
import dev.waymark.topology.Finding;
import dev.waymark.topology.SystemId;
import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One level's LSPs, and the advertisements that a sink has been sent of them. It does no I/O and is not thread-safe. */
public final class LevelDatabase {
    static final int MOST_LSPS = 1_000_000;
    private static final long MOST_OCTETS = 512L << 20;

    final Lsdb lsdb = new Lsdb();
    private final AdvertSink sink;
    private final Supplier<LevelAdverts> noAdverts;
    private LevelAdverts adverts;
    private @Nullable LevelDatabase above;

    /** Which of a router's level-2 bindings are its own depends on its LSPs in the level {@code below}, where that is known. */
    public LevelDatabase(int level, @Nullable LevelDatabase below, IgpOptions options, AdvertSink sink) {
        this.sink = sink;
        Function<NodeId, List<Lsp>> lspsBelow = below == null ? node -> List.of() : below.lsdb::usable;
        noAdverts = () -> new LevelAdverts(level, lsdb, lspsBelow, options, sink);
        adverts = noAdverts.get();
        if (below != null) {
            below.above = this;
        }
    }

    /**
     * Takes an LSP whose checksum is right, unless a newer instance is held.
     *
     * @throws WaymarkException if the database is full
     */
    public void store(Slice lsp, Instant now) throws MalformedException {
        lsdb.offer(Lsp.read(lsp), now);
        requireRoom(lsdb.count(), MOST_LSPS, lsdb.octets());
    }

    static void requireRoom(int lsps, int mostLsps, long octets) {
        if (lsps > mostLsps || octets > MOST_OCTETS) {
            throw WaymarkException.tooLarge(
                    "the IS-IS database is past its limit of " + mostLsps + " LSPs or " + (MOST_OCTETS >> 20) + " MiB");
        }
    }

    /** The instance that is held, with the lifetime that it came with. */
    public @Nullable LspEntry held(LspId id) {
        return lsdb.entry(id);
    }

    /** Both ends are included. */
    public List<LspEntry> heldBetween(LspId first, LspId last) {
        return lsdb.entries(first, last);
    }

    public void remove(LspId id) {
        lsdb.remove(id);
    }

    public void clear() {
        heldBetween(LspId.FIRST, LspId.LAST).forEach(entry -> remove(entry.id()));
    }

    /** Forgets the LSPs that have expired, and purges after their minute. Time must never go back after it. */
    public void age(Instant now) {
        expire(now);
        lsdb.forgetDead(now);
    }

    void expire(Instant now) {
        lsdb.age(
                now,
                lsp -> sink.report(lsp.finding(
                        Finding.Code.IGNORED_ADVERTISEMENT, "its lifetime ran out with no refresh", "it is dropped")));
    }

    /** Says that the sink has emptied itself, so that the next flush puts everything and withdraws nothing. */
    public void sinkEmptied() {
        adverts = noAdverts.get();
        lsdb.touchAll();
    }

    /** Sends what has changed since the last call, and tells whether any LSP had. */
    public boolean flush() {
        Set<NodeId> changed = lsdb.takeChanged();
        adverts.update(changed);
        if (above != null) {
            changed.forEach(above.lsdb::touch);
        }
        return !changed.isEmpty();
    }

    public boolean setsAttachedBit(SystemId router) {
        List<Lsp> lsps = lsdb.usable(new NodeId(router, 0));
        return !lsps.isEmpty() && lsps.get(0).attached();
    }

    /** Whether a router uses the TLVs with six-bit metrics, and none of those that can carry SIDs. */
    public boolean hasOnlyNarrowMetrics(SystemId router) {
        List<Lsp> lsps = lsdb.usable(new NodeId(router, 0));
        IntPredicate has = type -> lsps.stream().anyMatch(lsp -> lsp.has(type));
        return IntStream.of(TlvType.IS_NEIGHBOURS, TlvType.IP_INTERNAL_REACH).anyMatch(has)
                && IntStream.of(TlvType.EXTENDED_IS_REACH, TlvType.EXTENDED_IP_REACH, TlvType.MT_IS_REACH)
                        .noneMatch(has);
    }

    /** The routers that a router lists in any topology, itself or as the DIS or a member of a LAN. */
    public Set<SystemId> neighboursOf(SystemId router) {
        Set<SystemId> routers = new HashSet<>();
        for (NodeId listed : listedBy(new NodeId(router, 0))) {
            routers.add(listed.system());
            if (listed.isLan()) {
                listedBy(listed).forEach(member -> routers.add(member.system()));
            }
        }
        routers.remove(router);
        return routers;
    }

    private Set<NodeId> listedBy(NodeId node) {
        List<Lsp> lsps = lsdb.usable(node);
        return lsps.isEmpty() ? Set.of() : Neighbours.inAnyTopology(new NodeTlvs(lsps));
    }
}
