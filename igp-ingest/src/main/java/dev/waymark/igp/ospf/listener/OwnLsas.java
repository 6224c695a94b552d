package dev.waymark.igp.ospf.listener;

import dev.waymark.igp.ospf.AreaDatabase;
import dev.waymark.igp.ospf.Lsa;
import dev.waymark.igp.ospf.LsaHeader;
import dev.waymark.igp.ospf.LsaId;
import dev.waymark.wire.source.SourceStatus.Counter;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * LSAs that bear the listener's router ID. It originates none, so they are another router's, living or dead. With a link to the listener,
 * they could pass the two-way check and draw traffic. So no neighbour becomes Full until they are judged, and those of the dead flushed
 * (RFC 2328 section 13.4).
 */
final class OwnLsas {
    /** MinLSInterval, for which a router may put off saying that a neighbour has died. */
    private static final Duration ORIGINATION_DELAY = Duration.ofSeconds(5);

    private static final int FLUSHES_AT_ONCE = 200;

    private enum Phase {
        CLEAR,
        WATCHING,
        FLUSHING,
        OWNED
    }

    private final OspfSettings settings;
    private final Map<Exchange, Map<LsaId, Lsa>> unacknowledged = new LinkedHashMap<>();
    private Phase phase = Phase.CLEAR;
    private @Nullable Instant judgeAt;
    private Instant resendAt = Instant.MIN;
    private boolean flushedBefore;

    OwnLsas(OspfSettings settings) {
        this.settings = settings;
    }

    boolean isClear() {
        return phase == Phase.CLEAR;
    }

    /** Whether a router that may be alive has the ID. */
    boolean isOwned() {
        return phase == Phase.OWNED;
    }

    /** The database is empty again. */
    void reset() {
        phase = Phase.CLEAR;
        judgeAt = null;
        unacknowledged.clear();
    }

    /** Notes an LSA that is newer than the database's copy. */
    void notice(LsaHeader header) {
        if (header.id().router() != settings.id() || header.isFlushed()) {
            return;
        }
        if (phase == Phase.FLUSHING) {
            flushedBefore = true;
            phase = Phase.OWNED;
        } else if (phase == Phase.CLEAR) {
            phase = Phase.WATCHING;
        }
    }

    void acknowledged(Exchange exchange, LsaHeader header) {
        Map<LsaId, Lsa> flushes = unacknowledged.get(exchange);
        if (flushes != null && header.isFlushed()) {
            flushes.remove(header.id());
        }
    }

    void review(Circuit circuit, Neighbours neighbours, View view, Instant now) {
        if (phase == Phase.WATCHING && neighbours.exchanges().stream().anyMatch(Exchange::isLoaded)) {
            judge(neighbours, view, now);
        }
        if (phase == Phase.FLUSHING) {
            unacknowledged.keySet().retainAll(neighbours.exchanges());
            unacknowledged.values().removeIf(Map::isEmpty);
            if (unacknowledged.isEmpty()) {
                flushedBefore = true;
                reset();
            } else if (!now.isBefore(resendAt)) {
                flush(circuit, now);
            }
        }
    }

    /** LSAs of AS scope are left to age: their owner may be out of sight, and without a route to it they are not used. */
    private void judge(Neighbours neighbours, View view, Instant now) {
        AreaDatabase database = view.database();
        List<Lsa> all = database.originatedBy(settings.id());
        List<Lsa> local = all.stream()
                .filter(lsa -> !database.isAsWide(lsa.header().id()))
                .toList();
        if (judgeAt == null) {
            judgeAt = now.plus(settings.deadInterval()).plus(ORIGINATION_DELAY);
        }
        if (flushedBefore && !local.isEmpty()) {
            phase = Phase.OWNED;
        } else if (all.isEmpty()) {
            if (neighbours.exchanges().stream()
                    .allMatch(exchange -> exchange.requests().size() == 0)) {
                reset();
            }
        } else if (!now.isBefore(judgeAt)) {
            if (view.isLinked(settings.id(), now) || database.isKnownBeyond(settings.id())) {
                phase = Phase.OWNED;
            } else if (local.isEmpty()) {
                reset();
            } else {
                startFlush(local.stream().map(Lsa::flushed).toList(), neighbours, database, now);
            }
        }
    }

    private void startFlush(List<Lsa> flushes, Neighbours neighbours, AreaDatabase database, Instant now) {
        phase = Phase.FLUSHING;
        resendAt = Instant.MIN;
        flushes.forEach(lsa -> database.install(lsa, now));
        for (Exchange exchange : neighbours.exchanges()) {
            if (exchange.state().floods()) {
                Map<LsaId, Lsa> list = new LinkedHashMap<>();
                flushes.forEach(lsa -> list.put(lsa.header().id(), lsa));
                unacknowledged.put(exchange, list);
                flushes.forEach(lsa -> exchange.answer(lsa.header(), now));
            }
        }
    }

    /** A few at a time, so that many do not swamp the router. */
    private void flush(Circuit circuit, Instant now) {
        unacknowledged.forEach((exchange, flushes) -> flushes.values().stream()
                .limit(FLUSHES_AT_ONCE)
                .forEach(lsa -> {
                    ByteBuffer out = ByteBuffer.allocate(
                                    Integer.BYTES + lsa.header().length())
                            .putInt(1);
                    lsa.header().write(out);
                    circuit.send(
                            PacketType.UPDATE,
                            exchange.to(),
                            out.put(lsa.body().toArray()).array(),
                            now);
                    if (!resendAt.equals(Instant.MIN)) {
                        circuit.status().count(Counter.RETRANSMITTED);
                    }
                }));
        resendAt = now.plus(Circuit.RETRANSMIT_INTERVAL);
    }
}
