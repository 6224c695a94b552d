package dev.waymark.wire;

import dev.waymark.topology.Label;
import dev.waymark.topology.LabelBlock;
import dev.waymark.topology.MplsFamilies;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The fields of a router's SR capabilities that the IGPs and BGP-LS share. */
public final class SrCapabilities {
    private static final int MPLS_IPV4 = 0x80;
    private static final int MPLS_IPV6 = 0x40;

    private SrCapabilities() {}

    /** The start of a label range. The examples of the drafts call it a SID value, and some routers send it in four octets. */
    public static int firstLabel(Slice value) throws MalformedException {
        long label =
                value.remaining() == 4 ? value.u32() : value.exactly(3).label().value();
        if (label > Label.MAX) {
            throw new MalformedException("a range starts at " + label + ", which is not a label");
        }
        return (int) label;
    }

    /** Each once, in the order of the list. */
    public static List<Integer> algorithms(Slice value) throws MalformedException {
        Set<Integer> listed = new LinkedHashSet<>();
        while (value.hasMore()) {
            listed.add(value.u8());
        }
        return List.copyOf(listed);
    }

    /** By the I and V flags of RFC 8667 section 3.1. */
    public static MplsFamilies families(int flags) {
        return switch (flags & (MPLS_IPV4 | MPLS_IPV6)) {
            case MPLS_IPV4 -> MplsFamilies.IPV4;
            case MPLS_IPV6 -> MplsFamilies.IPV6;
            default -> MplsFamilies.BOTH;
        };
    }

    /** An IS-IS router's SRGB, unless the same flags say that it has no use for one, which {@code ignore} is told. */
    public static LabelBlock inUse(LabelBlock srgb, int flags, Consumer<String> ignore) {
        if (!srgb.isEmpty() && (flags & (MPLS_IPV4 | MPLS_IPV6)) == 0) {
            ignore.accept("the router has an SRGB, but with the I and V flags clear it processes no MPLS");
            return LabelBlock.NONE;
        }
        return srgb;
    }
}
