package dev.waymark.wire;

import dev.waymark.topology.AdjSid;
import dev.waymark.topology.Label;
import dev.waymark.topology.SidFlags;
import dev.waymark.topology.advert.Adjacency;
import dev.waymark.topology.advert.Vertex;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A label, or an index into its router's SRGB. */
public record SidValue(long value, boolean isLabel) {
    /** The type of the IGPs' SID/Label sub-TLV. */
    public static final int SUB_TLV = 1;

    /** Three octets are a label, and four an index (RFC 8665 section 2.1). */
    public static SidValue read(Slice value) throws MalformedException {
        return switch (value.remaining()) {
            case 3 -> new SidValue(value.label().value(), true);
            case 4 -> new SidValue(value.u32(), false);
            default -> throw new MalformedException("a SID has " + value.remaining() + " octets, not 3 or 4");
        };
    }

    /** The end of a Prefix-SID or Adj-SID; null where its V and L flags differ (RFC 8665 section 5), which {@code ignore} is told. */
    public static @Nullable SidValue read(Consumer<String> ignore, Slice value, boolean valueFlag, boolean localFlag)
            throws MalformedException {
        SidValue sid = read(value);
        if (valueFlag != localFlag) {
            ignore.accept("SID " + sid.value + " has only one of the V and L flags");
            return null;
        }
        if (sid.isLabel != valueFlag) {
            throw new MalformedException("the length of SID " + sid.value + " does not suit its V flag");
        }
        return sid;
    }

    public Label label() {
        return new Label((int) value);
    }

    /** This SID as that of an adjacency. */
    public Adjacency.Sid towards(Vertex.Router neighbour, boolean ipv6, SidFlags flags) {
        return isLabel
                ? new Adjacency.LabelSid(neighbour, new AdjSid(label(), ipv6, flags))
                : new Adjacency.IndexSid(neighbour, value, ipv6, flags);
    }
}
