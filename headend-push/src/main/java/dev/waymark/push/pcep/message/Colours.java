package dev.waymark.push.pcep.message;

import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What says which SR Policy an LSP belongs to, in each dialect. */
final class Colours {
    static final int SR_POLICY_ASSOCIATION = 6;
    static final int CISCO_ASSOCIATION = 0x14;
    static final int JUNIPER_ASSOCIATION = 0xffe1;

    private static final int CISCO_ENTERPRISE = 9;
    private static final int CISCO_COLOUR = 1;
    private static final int CISCO_PREFERENCE = 3;
    private static final int ORIGIN_PCEP = 10;
    private static final int REMOVAL = 0x1;

    private Colours() {}

    /** A colour, with the endpoint where the object has one. */
    record Identity(int colour, @Nullable IpAddress endpoint) {}

    static @Nullable Identity read(PcepObject object) throws MalformedException {
        Slice in = object.slice();
        if (object.objectClass() == PcepObject.VENDOR && in.u32() == CISCO_ENTERPRISE) {
            return readCisco(in);
        }
        if (object.objectClass() != PcepObject.ASSOCIATION || bindsToOthers(object)) {
            return null;
        }
        in.skip(object.type() == 2 ? 24 : 12);
        Tlvs tlvs = new Tlvs(in);
        Slice id = tlvs.first(Tlvs.EXTENDED_ASSOCIATION_ID);
        id = id != null ? id : tlvs.first(Tlvs.JUNIPER_EXTENDED_ASSOCIATION_ID);
        return id == null || (id.remaining() != 8 && id.remaining() != 20)
                ? null
                : new Identity((int) id.u32(), IpAddress.of(id.toArray()));
    }

    /** Whether an association asks for something, such as disjointness, and does not just name an SR Policy or leave a group. */
    static boolean bindsToOthers(PcepObject association) throws MalformedException {
        Slice in = association.slice();
        return (in.u32() & REMOVAL) == 0
                && !Set.of(SR_POLICY_ASSOCIATION, CISCO_ASSOCIATION, JUNIPER_ASSOCIATION)
                        .contains(in.u16());
    }

    /** RFC 9862 section 4. A policy has one candidate path from Waymark, so the discriminator never varies. */
    static PcepObject standard(Candidate candidate) {
        Octets originator = new Octets()
                .add(new byte[candidate.originator().ipv6() ? 0 : 12])
                .address(candidate.originator());
        return association(
                SR_POLICY_ASSOCIATION,
                1,
                candidate,
                new Octets()
                        .tlv(Tlvs.EXTENDED_ASSOCIATION_ID, identity(candidate))
                        .tlv(Tlvs.POLICY_NAME, new Octets().text(candidate.policy()))
                        .tlv(
                                Tlvs.CANDIDATE_ID,
                                new Octets()
                                        .u32(ORIGIN_PCEP << 24)
                                        .u32(0)
                                        .add(originator)
                                        .u32(1))
                        .tlv(Tlvs.PREFERENCE, new Octets().u32(candidate.preference())));
    }

    static PcepObject juniper(Candidate candidate) {
        return association(
                JUNIPER_ASSOCIATION,
                0,
                candidate,
                new Octets()
                        .tlv(Tlvs.JUNIPER_EXTENDED_ASSOCIATION_ID, identity(candidate))
                        .tlv(Tlvs.JUNIPER_CANDIDATE_ID, new Octets().add(new byte[28]))
                        .tlv(Tlvs.JUNIPER_PREFERENCE, new Octets().u32(candidate.preference())));
    }

    /** FRR finds the colour only in first place. */
    static PcepObject cisco(Candidate candidate) {
        return PcepObject.of(
                PcepObject.VENDOR,
                new Octets()
                        .u32(CISCO_ENTERPRISE)
                        .tlv(CISCO_COLOUR, new Octets().u32(candidate.colour()))
                        .tlv(CISCO_PREFERENCE, new Octets().u32(candidate.preference())));
    }

    /** A vendor's object has no public layout, so one that does not read as expected is not an error. */
    private static @Nullable Identity readCisco(Slice in) {
        try {
            int colour = (int) new Tlvs(in).word(CISCO_COLOUR);
            return colour == 0 ? null : new Identity(colour, null);
        } catch (MalformedException e) {
            return null;
        }
    }

    private static Octets identity(Candidate candidate) {
        return new Octets().u32(candidate.colour()).address(candidate.endpoint());
    }

    private static PcepObject association(int type, int id, Candidate candidate, Octets tlvs) {
        return PcepObject.of(
                PcepObject.ASSOCIATION,
                PcepObject.typeFor(candidate.headend()),
                new Octets()
                        .u32(0)
                        .u16(type)
                        .u16(id)
                        .address(candidate.headend())
                        .add(tlvs));
    }
}
