package dev.waymark.igp.ospf.listener;

import dev.waymark.igp.ospf.Lsa;
import dev.waymark.igp.ospf.LsaHeader;
import dev.waymark.igp.ospf.LsaId;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.time.Instant;

/**
 * The time for which a router asks to be taken as Full while it restarts (RFC 3623, RFC 5187).
 *
 * @param over whether the router is back at work, and only the listener has yet to catch up
 */
record Grace(Instant from, Instant until, boolean over) {
    private static final int V2_LINK_OPAQUE = 9;
    private static final int V2_OPAQUE_TYPE = 3;
    private static final int V3_TYPE = 0x000b;
    private static final int PERIOD_TLV = 1;

    /** LSRefreshTime, after which the router's LSAs would start to age out (RFC 3623 section 2.1). */
    private static final long LONGEST_SECONDS = 1800;

    static boolean isGraceLsa(boolean v3, LsaId id) {
        return v3 ? id.type() == V3_TYPE : id.type() == V2_LINK_OPAQUE && id.id() >>> 24 == V2_OPAQUE_TYPE;
    }

    static Grace read(Lsa lsa, Instant now) throws MalformedException {
        Slice in = lsa.body();
        while (in.u16() != PERIOD_TLV) {
            in.skip((in.u16() + 3) & ~3);
        }
        long period = Math.min(in.take(in.u16()).u32(), LONGEST_SECONDS);
        return new Grace(now, now.plusSeconds(period - lsa.header().age()), false);
    }

    Grace finished(Instant caughtUpBy) {
        return over ? this : new Grace(from, caughtUpBy, true);
    }

    /** A router originates no router LSA until its restart is over (RFC 3623 section 2.3). Ages are whole seconds. */
    boolean isEndedBy(LsaHeader routerLsa, Instant now) {
        return now.minusSeconds(routerLsa.age() + 1L).isAfter(from);
    }
}
