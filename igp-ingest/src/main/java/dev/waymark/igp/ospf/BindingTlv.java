package dev.waymark.igp.ospf;

import dev.waymark.topology.Binding;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.SidValue;
import dev.waymark.wire.Slice;
import dev.waymark.wire.Tlv;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The SID/Label Binding sub-TLV of draft-ietf-ospf-segment-routing-extensions-16 section 6, which RFC 8665 dropped. */
record BindingTlv(
        boolean mirror,
        int topology,
        int weight,
        SidValue sid,
        List<Binding.Hop> ero,
        List<Binding.Hop> backupEro,
        @Nullable Long metric) {
    static final String DRAFT = "draft-ietf-ospf-segment-routing-extensions-16";

    private static final int IPV4_ERO = 4;
    private static final int UNNUMBERED_ERO = 5;
    private static final int IPV4_BACKUP_ERO = 6;
    private static final int UNNUMBERED_BACKUP_ERO = 7;
    private static final int ERO_METRIC = 8;

    private static final int MIRROR = 0x80;
    private static final int LOOSE = 0x80;

    /** A damaged hop costs the whole binding, since the rest would describe another path. */
    static BindingTlv read(Reading reading, Slice value) throws MalformedException {
        boolean mirror = (value.u8() & MIRROR) != 0;
        value.skip(1);
        int topology = value.u8();
        int weight = value.u8();
        List<SidValue> sids = new ArrayList<>(1);
        List<Binding.Hop> ero = new ArrayList<>();
        List<Binding.Hop> backupEro = new ArrayList<>();
        List<Long> metrics = new ArrayList<>(1);
        while (value.hasMore()) {
            Tlv sub = Tlv.readOspf(value);
            switch (sub.type()) {
                case SidValue.SUB_TLV -> sids.add(SidValue.read(sub.value()));
                case IPV4_ERO, UNNUMBERED_ERO -> ero.add(hop(sub.value(), sub.type() == UNNUMBERED_ERO));
                case IPV4_BACKUP_ERO, UNNUMBERED_BACKUP_ERO ->
                    backupEro.add(hop(sub.value(), sub.type() == UNNUMBERED_BACKUP_ERO));
                case ERO_METRIC -> metrics.add(sub.value().exactly(4).u32());
                default -> {}
            }
        }
        if (sids.isEmpty()) {
            throw new MalformedException("it has no SID/Label sub-TLV");
        }
        if (!V2Lsas.isTopology(topology)) {
            throw new MalformedException("MT-ID " + topology + " is not in 0..127");
        }
        if (sids.size() > 1) {
            reading.ignore("the binding of SID " + sids.get(0).value() + " has a second SID/Label sub-TLV");
        }
        reading.draft("it has a SID/Label Binding sub-TLV, which RFC 8665 dropped", DRAFT);
        return new BindingTlv(
                mirror,
                topology,
                weight,
                sids.get(0),
                List.copyOf(ero),
                List.copyOf(backupEro),
                metrics.isEmpty() ? null : metrics.get(0));
    }

    private static Binding.Hop hop(Slice value, boolean unnumbered) throws MalformedException {
        boolean loose = (value.exactly(unnumbered ? 12 : 8).u8() & LOOSE) != 0;
        value.skip(3);
        return new Binding.Hop(value.ipv4(), loose, unnumbered ? value.u32() : null);
    }
}
