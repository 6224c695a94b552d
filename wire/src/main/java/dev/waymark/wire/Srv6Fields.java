package dev.waymark.wire;

import dev.waymark.topology.Srv6Sid;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The parts of an SRv6 SID's advertisement that are the same in every protocol. */
public final class Srv6Fields {
    /** The behaviour of a Mirror SID. */
    public static final int END_M = 74;

    // IANA's SRv6 Endpoint Behaviors: the flavours of RFC 8986, then those with NEXT-CSID and REPLACE-CSID of RFC 9800.
    private static final BitSet END = ranges(1, 4, 28, 31, 42, 50, 101, 104, 128, 131);
    private static final BitSet END_X = ranges(5, 8, 32, 35, 51, 59, 105, 108, 132, 135);

    private static final int END_X_NEXT_CSID = 52;
    /** FRRouting 10.3 sends this for End.X with NEXT-CSID. To IANA it is a flavour of End, which has no place on a link. */
    private static final int FRR_END_X_NEXT_CSID = 44;
    /** End.DX6 and End.DX4, plain and with NEXT-CSID: they share the End.X TLV, but are services and no segments. */
    private static final Set<Integer> DECAPSULATING = Set.of(16, 17, 60, 61);

    private Srv6Fields() {}

    /** A link's SID as an End.X SID; null where it is none, which {@code ignore} is told unless it is a service SID. */
    public static @Nullable Srv6Sid asEndX(Srv6Sid sid, Consumer<String> ignore) {
        if (sid.behavior() == FRR_END_X_NEXT_CSID) {
            return new Srv6Sid(sid.address(), END_X_NEXT_CSID, sid.structure());
        }
        if (!isEndX(sid.behavior()) && !DECAPSULATING.contains(sid.behavior())) {
            ignore.accept("SID " + sid.address() + " has behaviour " + sid.behavior() + ", which is no End.X");
        }
        return isEndX(sid.behavior()) ? sid : null;
    }

    /** Whether a behaviour is End, of any flavour. */
    public static boolean isEnd(int behavior) {
        return END.get(behavior);
    }

    /** Whether a behaviour is End.X, of any flavour. */
    public static boolean isEndX(int behavior) {
        return END_X.get(behavior);
    }

    /** The value of a SID Structure TLV (RFC 9352 section 9). */
    public static Srv6Sid.Structure structure(Slice value) throws MalformedException {
        value.exactly(4);
        Srv6Sid.Structure lengths = new Srv6Sid.Structure(value.u8(), value.u8(), value.u8(), value.u8());
        int bits = lengths.block() + lengths.node() + lengths.function() + lengths.argument();
        if (bits > 128) {
            throw new MalformedException("the SID structure adds up to " + bits + " bits");
        }
        return lengths;
    }

    /** The protected SIDs or locators of a Mirror SID: each a length in bits, then as few octets as hold it. */
    public static List<Prefix> prefixes(Slice value) throws MalformedException {
        List<Prefix> prefixes = new ArrayList<>();
        while (value.hasMore()) {
            prefixes.add(value.prefix(true, value.u8(), 1));
        }
        return prefixes;
    }

    private static BitSet ranges(int... firstAndLast) {
        BitSet members = new BitSet();
        for (int i = 0; i < firstAndLast.length; i += 2) {
            members.set(firstAndLast[i], firstAndLast[i + 1] + 1);
        }
        return members;
    }
}
