package dev.waymark.wire;

import dev.waymark.topology.Label;
import dev.waymark.topology.Offers;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.ReachablePrefix;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What IS-IS says of one prefix or locator beside its metric (RFC 7794, RFC 8667 section 2.1, RFC 9350 section 8). */
public final class IsisPrefixAttributes {
    public static final int PREFIX_SID = 3;
    public static final int FLAGS = 4;
    private static final int FLEX_ALGO_METRIC = 6;

    private static final int EXTERNAL = 0x80;
    private static final int LEAKED = 0x40;

    private static final int SID_READVERTISED = 0x80;
    private static final int SID_NO_PHP = 0x20;
    private static final int SID_EXPLICIT_NULL = 0x10;
    private static final int SID_VALUE = 0x08;
    private static final int SID_LOCAL = 0x04;

    private final Set<Sid> sids = new LinkedHashSet<>();
    private final Map<Integer, Long> flexAlgoMetrics = new HashMap<>();
    private @Nullable Integer flags;

    private record Sid(
            int flags, int algorithm, long index, @Nullable Label label) {
        boolean has(int flag) {
            return (flags & flag) != 0;
        }
    }

    /** Takes any IS-IS sub-TLV of a prefix. */
    public void read(int type, Slice value, Consumer<String> ignore) throws MalformedException {
        switch (type) {
            case PREFIX_SID -> readSid(value.u8(), value.u8(), value, ignore);
            case FLAGS -> flags(value.hasMore() ? value.u8() : 0);
            case FLEX_ALGO_METRIC -> flexAlgoMetric(value.exactly(5).u8(), value.u32());
            default -> {}
        }
    }

    private void readSid(int sidFlags, int algorithm, Slice value, Consumer<String> ignore) throws MalformedException {
        switch (sidFlags & (SID_VALUE | SID_LOCAL)) {
            case 0 -> sid(sidFlags, algorithm, SidValue.read(value.exactly(4)));
            case SID_VALUE | SID_LOCAL -> sid(sidFlags, algorithm, SidValue.read(value.exactly(3)));
            default -> ignore.accept("the V and L flags of a Prefix-SID differ (RFC 8667 section 2.1.1.1)");
        }
    }

    public void sid(int sidFlags, int algorithm, SidValue sid) {
        sids.add(
                sid.isLabel()
                        ? new Sid(sidFlags, algorithm, 0, sid.label())
                        : new Sid(sidFlags, algorithm, sid.value(), null));
    }

    /** The first octet of RFC 7794's flags. */
    public void flags(int first) {
        flags = Objects.requireNonNullElse(flags, first);
    }

    public void flexAlgoMetric(int algorithm, long metric) {
        flexAlgoMetrics.putIfAbsent(algorithm, metric);
    }

    /** The X flag: the prefix is redistributed from another protocol. */
    public boolean external() {
        return flags != null && (flags & EXTERNAL) != 0;
    }

    /**
     * The R flag, where that of RFC 7794 prevails over those of the SIDs (RFC 8667 section 2.1.1.2). Only the SIDs' flag also covers
     * redistribution, so on an external prefix it is no contradiction.
     */
    public boolean readvertised(boolean external) {
        if (flags != null && ((flags & LEAKED) != 0 || !external)) {
            return (flags & LEAKED) != 0;
        }
        for (Sid sid : sids) {
            if (sid.has(SID_READVERTISED)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the prefix is another router's. A redistributed one is, unless the router claims it with a SID whose R flag is clear. */
    public boolean isAnothers(boolean down, boolean external) {
        return down || readvertised(external) || (external && sids.isEmpty());
    }

    /** Whether RFC 7794's flags show the prefix to be on the router itself. */
    public boolean isAttached(boolean down, boolean external) {
        return flags != null && !down && !external && !readvertised(false);
    }

    public void addSids(Offers.Builder offers, ReachablePrefix route) {
        for (Sid sid : sids) {
            offers.add(new PrefixSid(
                    route.prefix(),
                    route.area(),
                    sid.algorithm,
                    sid.index,
                    sid.label,
                    PrefixSid.LastHop.of(sid.has(SID_NO_PHP), sid.has(SID_EXPLICIT_NULL)),
                    route.readvertised(),
                    null,
                    flexAlgoMetrics.get(sid.algorithm)));
        }
    }
}
