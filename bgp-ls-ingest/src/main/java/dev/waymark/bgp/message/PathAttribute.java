package dev.waymark.bgp.message;

import com.google.common.collect.Maps;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The path attributes that are read or checked, with the rules of RFC 7606 section 7. */
enum PathAttribute {
    ORIGIN(1, Kind.WELL_KNOWN),
    AS_PATH(2, Kind.WELL_KNOWN),
    NEXT_HOP(3, Kind.WELL_KNOWN),
    MULTI_EXIT_DISC(4, Kind.NON_TRANSITIVE),
    LOCAL_PREF(5, Kind.WELL_KNOWN),
    ATOMIC_AGGREGATE(6, Kind.WELL_KNOWN),
    AGGREGATOR(7, Kind.TRANSITIVE),
    COMMUNITIES(8, Kind.TRANSITIVE),
    ORIGINATOR_ID(9, Kind.NON_TRANSITIVE),
    CLUSTER_LIST(10, Kind.NON_TRANSITIVE),
    MP_REACH_NLRI(14, Kind.NON_TRANSITIVE),
    MP_UNREACH_NLRI(15, Kind.NON_TRANSITIVE),
    EXTENDED_COMMUNITIES(16, Kind.TRANSITIVE),
    IPV6_EXTENDED_COMMUNITIES(25, Kind.TRANSITIVE),
    LINK_STATE(29, Kind.NON_TRANSITIVE),
    LARGE_COMMUNITIES(32, Kind.TRANSITIVE);

    static final int OPTIONAL = 0x80;
    static final int EXTENDED_LENGTH = 0x10;

    private static final Map<Integer, PathAttribute> BY_CODE =
            Maps.uniqueIndex(List.of(values()), attribute -> attribute.code);

    /** The Optional and Transitive bits. */
    private enum Kind {
        WELL_KNOWN(0x40),
        NON_TRANSITIVE(0x80),
        TRANSITIVE(0xc0);

        private final int flags;

        Kind(int flags) {
            this.flags = flags;
        }
    }

    enum Remedy {
        DISCARD,
        WITHDRAW,
        RESET
    }

    private final int code;
    private final Kind kind;

    PathAttribute(int code, Kind kind) {
        this.code = code;
        this.kind = kind;
    }

    static @Nullable PathAttribute of(int code) {
        return BY_CODE.get(code);
    }

    int code() {
        return code;
    }

    /** Whether it is passed over unread. NEXT_HOP is for IPv4 routes alone (RFC 4760 section 3). */
    boolean isIgnored(Dialect dialect) {
        return switch (this) {
            case NEXT_HOP -> true;
            case LOCAL_PREF, ORIGINATOR_ID, CLUSTER_LIST -> !dialect.internal();
            default -> false;
        };
    }

    Remedy remedy() {
        return switch (this) {
            case MP_REACH_NLRI, MP_UNREACH_NLRI -> Remedy.RESET;
            case ATOMIC_AGGREGATE, AGGREGATOR -> Remedy.DISCARD;
            default -> Remedy.WITHDRAW;
        };
    }

    /** What is wrong with it, if anything. */
    @Nullable
    String fault(int flags, Slice value, Dialect dialect) throws MalformedException {
        // Some routers mark the BGP-LS attribute as transitive, which matters only to a speaker that passes it on.
        int significant = this == LINK_STATE ? OPTIONAL : 0xc0;
        if ((flags & significant) != kind.flags) {
            return "%s has the flags 0x%02x, not 0x%02x".formatted(this, flags & 0xc0, kind.flags);
        }
        if (!allows(value.remaining(), dialect)) {
            return this + " has the length " + value.remaining();
        }
        if (this == ORIGIN && value.peek(0) > 2) {
            return "ORIGIN has the value " + value.peek(0);
        }
        return this == AS_PATH && !withAs(dialect, octets -> isPath(value.copy(), octets))
                ? "AS_PATH is malformed"
                : null;
    }

    private boolean allows(int length, Dialect dialect) {
        return switch (this) {
            case ORIGIN -> length == 1;
            case NEXT_HOP, MULTI_EXIT_DISC, LOCAL_PREF, ORIGINATOR_ID -> length == 4;
            case ATOMIC_AGGREGATE -> length == 0;
            case AGGREGATOR -> withAs(dialect, octets -> length == octets + 4);
            case COMMUNITIES, CLUSTER_LIST -> isList(length, 4);
            case EXTENDED_COMMUNITIES -> isList(length, 8);
            case LARGE_COMMUNITIES -> isList(length, 12);
            case IPV6_EXTENDED_COMMUNITIES -> isList(length, 20);
            case MP_REACH_NLRI -> length >= 5;
            case MP_UNREACH_NLRI -> length >= 3;
            case AS_PATH, LINK_STATE -> true;
        };
    }

    private static boolean isList(int length, int each) {
        return length > 0 && length % each == 0;
    }

    private static boolean withAs(Dialect dialect, IntPredicate fits) {
        return switch (dialect.asLength()) {
            case TWO_OCTETS -> fits.test(2);
            case FOUR_OCTETS -> fits.test(4);
            case EITHER -> fits.test(4) || fits.test(2);
        };
    }

    private static boolean isPath(Slice segments, int asOctets) {
        try {
            while (segments.hasMore()) {
                int type = segments.u8();
                int count = segments.u8();
                // A set, a sequence, or either in a confederation (RFC 5065).
                if (type < 1 || type > 4 || count == 0) {
                    return false;
                }
                segments.skip(count * asOctets);
            }
            return true;
        } catch (MalformedException e) {
            return false;
        }
    }
}
