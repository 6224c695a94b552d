package dev.waymark.push.pcep.message;

import dev.waymark.api.v1.Dataplane;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a router says of itself.
 *
 * @param depths the MSD of each data plane that it announces; 0 where it sets no limit
 */
public record Open(
        Timers timers,
        boolean stateful,
        boolean updates,
        boolean initiates,
        Map<Dataplane, Integer> depths,
        Set<Integer> associationTypes) {
    private static final int UPDATE = 0x1;
    private static final int INSTANTIATION = 0x4;
    private static final int NO_MSD_LIMIT = 0x100;
    private static final int MAX_H_ENCAPS = 44;
    private static final int ANSWERS_REQUESTS = 0x10;

    /** In seconds. The dead timer is 0 where there are no keepalives. */
    public record Timers(int keepalive, int deadTimer) {
        public static Timers read(PcepObject open) throws MalformedException {
            Slice in = open.slice();
            return new Timers(in.peek(1), in.peek(1) == 0 ? 0 : in.peek(2));
        }
    }

    public static Open read(PcepObject object) throws MalformedException, Rejection {
        Slice in = object.slice();
        if (in.u8() >> 5 != Message.VERSION) {
            throw new Rejection(ErrorCode.VERSION, "its Open is not of PCEP version 1");
        }
        in.skip(3);
        Tlvs tlvs = new Tlvs(in);
        Set<Integer> associationTypes = new HashSet<>();
        for (Slice list = tlvs.first(Tlvs.ASSOCIATION_TYPES); list != null && list.hasMore(); ) {
            associationTypes.add(list.u16());
        }
        long flags = tlvs.word(Tlvs.STATEFUL_CAPABILITY);
        return new Open(
                Timers.read(object),
                tlvs.first(Tlvs.STATEFUL_CAPABILITY) != null,
                (flags & UPDATE) != 0,
                (flags & INSTANTIATION) != 0,
                Map.copyOf(depths(tlvs)),
                Set.copyOf(associationTypes));
    }

    /** Waymark's own. It has the SR capability in the place of the drafts too, as appendix A of RFC 8664 allows. */
    public static Message write(Timers timers, int sessionId, Dialect dialect) {
        Octets srCapability = new Octets().tlv(Tlvs.SR_CAPABILITY, new Octets().u32(NO_MSD_LIMIT));
        Octets open = new Octets()
                .u8(Message.VERSION << 5)
                .u8(timers.keepalive)
                .u8(timers.deadTimer)
                .u8(sessionId)
                .tlv(Tlvs.STATEFUL_CAPABILITY, new Octets().u32(UPDATE | INSTANTIATION));
        Octets setupTypes = new Octets()
                .u32(2)
                .u8(SetupType.SR_MPLS.code)
                .u8(SetupType.SRV6.code)
                .padded();
        setupTypes.add(srCapability).tlv(Tlvs.SRV6_CAPABILITY, new Octets().u32(0));
        Octets associations = new Octets().u16(Colours.SR_POLICY_ASSOCIATION);
        if (dialect == Dialect.AUTO || dialect == Dialect.JUNIPER) {
            associations.u16(Colours.JUNIPER_ASSOCIATION);
        }
        open.tlv(Tlvs.SETUP_TYPE_CAPABILITY, setupTypes)
                .add(srCapability)
                .tlv(Tlvs.ASSOCIATION_TYPES, associations)
                .tlv(Tlvs.SR_POLICY_CAPABILITY, new Octets().u32(ANSWERS_REQUESTS));
        return Message.of(Message.OPEN, PcepObject.of(PcepObject.OPEN, open));
    }

    public boolean takesPolicyAssociation() {
        return associationTypes.contains(Colours.SR_POLICY_ASSOCIATION);
    }

    /** RFC 8664 would end a session that lists SR without its sub-TLV, but routers that follow the drafts do just that. */
    private static Map<Dataplane, Integer> depths(Tlvs tlvs) throws MalformedException, Rejection {
        Map<Dataplane, Integer> depths = new EnumMap<>(Dataplane.class);
        int early = (int) tlvs.word(Tlvs.SR_CAPABILITY);
        Slice capability = tlvs.first(Tlvs.SETUP_TYPE_CAPABILITY);
        if (capability == null) {
            return tlvs.first(Tlvs.SR_CAPABILITY) == null ? Map.of() : Map.of(Dataplane.MPLS, mplsDepth(early));
        }
        int count = (int) capability.u32() & 0xff;
        Set<SetupType> types = EnumSet.noneOf(SetupType.class);
        for (int i = 0; i < count; i++) {
            types.add(SetupType.of(capability.u8()));
        }
        capability.skip(Math.min(-count & 3, capability.remaining()));
        Tlvs details = new Tlvs(capability);
        if (types.contains(SetupType.SR_MPLS)) {
            Slice sr = details.first(Tlvs.SR_CAPABILITY);
            int word = sr == null ? early : (int) sr.u32();
            if (sr != null && (word & (NO_MSD_LIMIT | 0xff)) == 0) {
                throw new Rejection(ErrorCode.ZERO_MSD, "its Open gives an MSD of 0");
            }
            depths.put(Dataplane.MPLS, mplsDepth(word));
        }
        if (types.contains(SetupType.SRV6)) {
            depths.put(Dataplane.SRV6, srv6Depth(details.first(Tlvs.SRV6_CAPABILITY)));
        }
        if (depths.isEmpty()) {
            throw new Rejection(ErrorCode.NO_COMMON_SETUP_TYPE, "its Open announces neither SR-MPLS nor SRv6");
        }
        return depths;
    }

    private static int mplsDepth(int word) {
        return (word & NO_MSD_LIMIT) != 0 ? 0 : word & 0xff;
    }

    /** A router that can push no SRH can still encapsulate to one SID (RFC 9352 section 4.3). */
    private static int srv6Depth(@Nullable Slice capability) throws MalformedException {
        if (capability != null) {
            capability.skip(4);
            while (capability.hasMore()) {
                int type = capability.u8();
                int value = capability.u8();
                if (type == MAX_H_ENCAPS) {
                    return Math.max(value, 1);
                }
            }
        }
        return 0;
    }
}
