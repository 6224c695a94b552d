package dev.waymark.igp.isis;

import dev.waymark.topology.Binding;
import dev.waymark.topology.Finding;
import dev.waymark.topology.Label;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import dev.waymark.topology.advert.SidMapping;
import dev.waymark.wire.IsisPrefixAttributes;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One SID/Label Binding TLV (RFC 8667 section 2.4), with the EROs of draft-ietf-isis-segment-routing-extensions-05. */
final class BindingTlv {
    private static final int IPV6 = 0x80;
    private static final int MIRROR = 0x40;
    private static final int DOMAIN_WIDE = 0x20;
    private static final int LEAKED_DOWN = 0x10;
    private static final int ATTACHED = 0x08;
    private static final int LOOSE = 0x80;
    private static final int SID_LABEL = 1;
    private static final int ERO_METRIC = 10;
    private static final int IPV4_ERO = 11;
    private static final int IPV6_ERO = 12;
    private static final int UNNUMBERED_ERO = 13;
    private static final int IPV4_BACKUP_ERO = 14;
    private static final int IPV6_BACKUP_ERO = 15;
    private static final int UNNUMBERED_BACKUP_ERO = 16;

    private final NodeTlvs tlvs;
    private final int flags;
    private final int weight;
    private final int range;
    private final Prefix fec;
    private final List<SidMapping> mappings = new ArrayList<>();
    private final List<Binding.Hop> ero = new ArrayList<>();
    private final List<Binding.Hop> backupEro = new ArrayList<>();
    private @Nullable Label label;
    private @Nullable Long metric;
    private boolean hasSid;
    private boolean damaged;

    BindingTlv(Slice value, NodeTlvs tlvs, RouterCapabilities capabilities) throws MalformedException {
        this.tlvs = tlvs;
        flags = value.u8();
        weight = value.u8();
        range = value.u16();
        fec = value.prefix(has(IPV6), value.u8(), 1);
        if (range == 0) {
            throw new MalformedException("the range of " + fec + " is empty");
        }
        damaged = !tlvs.eachSub(value, (type, sub) -> read(type, sub, capabilities));
        if (!hasSid && !damaged) {
            tlvs.ignore("the binding of " + fec + " has neither a label nor a Prefix-SID");
        }
    }

    private void read(int type, Slice value, RouterCapabilities capabilities) throws MalformedException {
        switch (type) {
            case SID_LABEL -> {
                hasSid = true;
                if (label == null) {
                    label = value.remaining() == 4
                            ? capabilities.label(value.u32())
                            : value.exactly(3).label();
                }
            }
            case IsisPrefixAttributes.PREFIX_SID -> readMapping(value);
            case ERO_METRIC ->
                metric = Objects.requireNonNullElse(metric, value.exactly(4).u32());
            case IPV4_ERO -> ero.add(numbered(value.exactly(5)));
            case IPV6_ERO -> ero.add(numbered(value.exactly(17)));
            case UNNUMBERED_ERO -> ero.add(unnumbered(value));
            case IPV4_BACKUP_ERO -> backupEro.add(numbered(value.exactly(5)));
            case IPV6_BACKUP_ERO -> backupEro.add(numbered(value.exactly(17)));
            case UNNUMBERED_BACKUP_ERO -> backupEro.add(unnumbered(value));
            default -> {}
        }
    }

    /** A mapping's Prefix-SID flags are ignored (section 2.4.4.1), and the A flag only holds where the TLV was originated. */
    private void readMapping(Slice value) throws MalformedException {
        hasSid = true;
        value.skip(1);
        int algorithm = value.u8();
        if (value.remaining() == 3) {
            tlvs.ignore("the mapping of " + fec + " has a local label in place of an index");
        } else {
            mappings.add(new SidMapping(fec, range, algorithm, value.exactly(4).u32(), has(ATTACHED) && !leakedDown()));
        }
    }

    private static Binding.Hop numbered(Slice value) throws MalformedException {
        boolean loose = (value.u8() & LOOSE) != 0;
        return new Binding.Hop(IpAddress.of(value.toArray()), loose, null);
    }

    /** The draft's figure has a flags octet, making 9 or 21 octets, where its text says 8 or 20. */
    private Binding.Hop unnumbered(Slice value) throws MalformedException {
        int length = value.remaining();
        boolean loose = false;
        if (length == 9 || length == 21) {
            loose = (value.u8() & LOOSE) != 0;
        } else if (length == 8 || length == 20) {
            tlvs.report(Finding.Code.DRAFT_ENCODING, "an unnumbered hop has no flags", "it is taken as strict");
        } else {
            throw new MalformedException("length " + length + " should be 9 or 21");
        }
        return new Binding.Hop(length < 20 ? value.ipv4() : value.ipv6(), loose, value.u32());
    }

    /** The binding of the range's first prefix; null where the TLV has no label. */
    @Nullable
    Binding binding() {
        return label == null ? null : new Binding(label, fec, ero, backupEro, metric, weight);
    }

    List<SidMapping> mappings() {
        return mappings;
    }

    Prefix fec() {
        return fec;
    }

    int range() {
        return range;
    }

    /** Whether a sub-TLV could not be read, so that the path may lack a hop. */
    boolean damaged() {
        return damaged;
    }

    boolean mirror() {
        return has(MIRROR);
    }

    boolean domainWide() {
        return has(DOMAIN_WIDE);
    }

    boolean leakedDown() {
        return has(LEAKED_DOWN);
    }

    private boolean has(int flag) {
        return (flags & flag) != 0;
    }
}
