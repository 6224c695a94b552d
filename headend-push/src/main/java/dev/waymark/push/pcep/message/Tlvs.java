package dev.waymark.push.pcep.message;

import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import dev.waymark.wire.Tlv;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The TLVs of one object, and their code points in IANA's "PCEP TLV Type Indicators". */
final class Tlvs {
    static final int NO_PATH_VECTOR = 1;
    static final int STATEFUL_CAPABILITY = 16;
    static final int SYMBOLIC_NAME = 17;
    static final int IPV4_LSP_IDENTIFIERS = 18;
    static final int IPV6_LSP_IDENTIFIERS = 19;
    static final int LSP_ERROR = 20;
    static final int SR_CAPABILITY = 26;
    static final int SRV6_CAPABILITY = 27;
    static final int SETUP_TYPE = 28;
    static final int EXTENDED_ASSOCIATION_ID = 31;
    static final int SETUP_TYPE_CAPABILITY = 34;
    static final int ASSOCIATION_TYPES = 35;
    static final int BINDING = 55;
    static final int POLICY_NAME = 56;
    static final int CANDIDATE_ID = 57;
    static final int PREFERENCE = 59;
    static final int SR_ALGORITHM = 66;
    static final int SR_POLICY_CAPABILITY = 71;

    // From the experimental range, as routers used them before the RFCs.
    static final int EARLY_BINDING = 0xffe1;
    static final int JUNIPER_EXTENDED_ASSOCIATION_ID = 0xffe3;
    static final int JUNIPER_CANDIDATE_ID = 0xffe4;
    static final int JUNIPER_PREFERENCE = 0xffe5;

    private final List<Tlv> tlvs = new ArrayList<>();

    /** Reads the rest of a slice. PCEP frames its TLVs as OSPF does. */
    Tlvs(Slice in) throws MalformedException {
        while (in.hasMore()) {
            tlvs.add(Tlv.readOspf(in));
        }
    }

    List<Slice> all(int type) {
        return tlvs.stream()
                .filter(tlv -> tlv.type() == type)
                .map(tlv -> tlv.value().copy())
                .toList();
    }

    @Nullable
    Slice first(int type) {
        return all(type).stream().findFirst().orElse(null);
    }

    /** The value of a TLV that is one word, or 0 if there is none. */
    long word(int type) throws MalformedException {
        Slice value = first(type);
        return value == null ? 0 : value.u32();
    }
}
