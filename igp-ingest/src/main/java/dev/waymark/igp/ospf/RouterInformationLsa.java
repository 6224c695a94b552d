package dev.waymark.igp.ospf;

import dev.waymark.topology.Label;
import dev.waymark.topology.LabelBlock;
import dev.waymark.wire.FlexAlgoBuilder;
import dev.waymark.wire.HostName;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Msds;
import dev.waymark.wire.SidValue;
import dev.waymark.wire.Slice;
import dev.waymark.wire.Tlv;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The Router Information LSA of both versions (RFC 7770), with the SR capabilities of RFC 8665 section 3. */
final class RouterInformationLsa {
    private static final int HOSTNAME = 7;
    private static final int SR_ALGORITHM = 8;
    private static final int SID_LABEL_RANGE = 9;
    private static final int NODE_MSD_OR_DRAFT_SRLB = 12;
    private static final int TUNNELS_OR_DRAFT_PREFERENCE = 13;
    private static final int SRLB = 14;
    private static final int SRMS_PREFERENCE = 15;
    private static final int FLEX_ALGO_DEFINITION = 16;

    private static final int PREFERENCE_LENGTH = 4;

    private final Reading reading;
    private final List<LabelBlock.Range> srgb = new ArrayList<>(1);
    private final List<LabelBlock.Range> srlb = new ArrayList<>(1);
    private final List<LabelBlock.Range> draftSrlb = new ArrayList<>(0);
    private final List<Integer> draftPreferences = new ArrayList<>(0);

    private RouterInformationLsa(Reading reading) {
        this.reading = reading;
    }

    static void read(Reading reading) throws MalformedException {
        RouterInformationLsa lsa = new RouterInformationLsa(reading);
        for (Slice body = reading.lsa().body(); body.hasMore(); ) {
            Tlv tlv = Tlv.readOspf(body);
            lsa.tlv(tlv.type(), tlv.value());
        }
        lsa.finish();
    }

    private void tlv(int type, Slice value) throws MalformedException {
        switch (type) {
            case HOSTNAME -> hostname(value);
            case SR_ALGORITHM -> algorithms(value);
            case SID_LABEL_RANGE -> range(value, srgb);
            case SRLB -> range(value, srlb);
            case SRMS_PREFERENCE -> preference(value.exactly(PREFERENCE_LENGTH).u8());
            case NODE_MSD_OR_DRAFT_SRLB -> {
                if (isRange(value)) {
                    reading.draft("its SRLB has type 12, which is now the node MSD", BindingTlv.DRAFT);
                    range(value, draftSrlb);
                } else {
                    reading.alone("the node MSD", () -> msds(value));
                }
            }
            case TUNNELS_OR_DRAFT_PREFERENCE -> {
                // A tunnel entry with its endpoint is at least 14 octets long (RFC 9013).
                if (value.remaining() == PREFERENCE_LENGTH) {
                    reading.draft("its SRMS preference has type 13, which is now for tunnels", BindingTlv.DRAFT);
                    draftPreferences.add(value.u8());
                }
            }
            case FLEX_ALGO_DEFINITION ->
                reading.alone(
                        "a Flex-Algo definition",
                        () -> reading.add(new Statement.Definition(FlexAlgoBuilder.read(value, Tlv::readOspf))));
            default -> {}
        }
    }

    /** The first statement of a kind counts, so the drafts' come after the RFC's. */
    private void finish() {
        if (!srgb.isEmpty()) {
            reading.add(new Statement.Srgb(new LabelBlock(srgb)));
        }
        if (!srlb.isEmpty() || !draftSrlb.isEmpty()) {
            reading.add(new Statement.Srlb(new LabelBlock(srlb.isEmpty() ? draftSrlb : srlb)));
        }
        draftPreferences.forEach(this::preference);
    }

    private void hostname(Slice value) {
        String name = HostName.read(value);
        if (name != null) {
            reading.add(new Statement.Name(name));
        }
    }

    private void algorithms(Slice value) throws MalformedException {
        Set<Integer> algorithms = new LinkedHashSet<>();
        while (value.hasMore()) {
            algorithms.add(value.u8());
        }
        if (!algorithms.isEmpty()) {
            reading.add(new Statement.Algorithms(List.copyOf(algorithms)));
        }
    }

    private void preference(int preference) {
        reading.add(new Statement.MappingPreference(reading.lsa().key().scope(), preference));
    }

    /** As MSD pairs, a SID/Label sub-TLV's header would be two of the reserved type 0. */
    private static boolean isRange(Slice value) throws MalformedException {
        if (value.remaining() != 11 && value.remaining() != 12) {
            return false;
        }
        Slice rest = value.copy();
        rest.skip(4);
        return rest.u16() == SidValue.SUB_TLV && Set.of(3, 4).contains(rest.u16());
    }

    private void range(Slice value, List<LabelBlock.Range> ranges) throws MalformedException {
        int size = value.u24();
        value.skip(1);
        List<Slice> starts = Tlvs.values(value, SidValue.SUB_TLV);
        if (starts.size() != 1) {
            reading.ignore("a label range has " + starts.size() + " SID/Label sub-TLVs, where it must have one");
            return;
        }
        // Some routers send the first label in four octets.
        long start = SidValue.read(starts.get(0)).value();
        if (start > Label.MAX) {
            throw new MalformedException("a label range starts at " + start + ", which is not a label");
        }
        ranges.add(new LabelBlock.Range((int) start, size));
    }

    private void msds(Slice value) throws MalformedException {
        Msds msds = new Msds();
        // FRR sends its base MPLS MSD with the reserved type 0, and counts the padding.
        boolean frr = value.remaining() == 4 && (value.copy().u32() & 0xff00ffffL) == 0;
        msds.add(frr ? Slice.of(new byte[] {Msds.BASE_MPLS, (byte) value.peek(1)}) : value);
        reading.add(new Statement.NodeMsds(msds));
    }
}
