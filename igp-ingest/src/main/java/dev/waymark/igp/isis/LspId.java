package dev.waymark.igp.isis;

import dev.waymark.topology.SystemId;
import java.util.HexFormat;

/** A system ID, a pseudonode number and a fragment number, in the order that sequence number PDUs list them. */
public record LspId(long bits) implements Comparable<LspId> {
    public static final LspId FIRST = new LspId(0);
    public static final LspId LAST = new LspId(-1);

    /** A router's fragment 0. */
    public static LspId of(SystemId router) {
        return new LspId(router.value() << 16);
    }

    static LspId of(NodeId node, int fragment) {
        return new LspId(node.lan().id() << 8 | fragment);
    }

    public SystemId system() {
        return new SystemId(bits >>> 16);
    }

    NodeId node() {
        return new NodeId(system(), (int) (bits >>> 8) & 0xff);
    }

    int fragment() {
        return (int) bits & 0xff;
    }

    @Override
    public int compareTo(LspId other) {
        return Long.compareUnsigned(bits, other.bits);
    }

    @Override
    public String toString() {
        return node() + "-" + HexFormat.of().toHexDigits((byte) bits);
    }
}
