package dev.waymark.igp.ospf;

import dev.waymark.topology.Finding;
import dev.waymark.topology.FlexAlgo;
import dev.waymark.topology.Label;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.address.Prefix;
import dev.waymark.topology.advert.SidMapping;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.OspfSidBits;
import dev.waymark.wire.SidValue;
import dev.waymark.wire.Slice;
import dev.waymark.wire.Tlv;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The sub-TLVs of a prefix or a range of prefixes (RFC 8665 sections 4 and 5, RFC 8666 sections 5 and 6, RFC 9350 section 9). */
final class PrefixSubTlvs {
    private static final int V2_PREFIX_SID = 2;
    private static final int V2_METRIC_OR_BINDING = 3;
    private static final int V3_PREFIX_SID = 4;
    private static final int V3_METRIC = 26;
    private static final int METRIC_LENGTH = 8;

    private static final int IPV4_UNICAST = 0;
    private static final int IPV6_UNICAST = 1;

    /** Each prefix of a bound range becomes a binding of its own, and a few octets must not make millions. */
    private static final int MOST_BINDINGS_PER_LSA = 4096;

    record Sid(
            int topology,
            int algorithm,
            SidValue value,
            PrefixSid.LastHop lastHop,
            boolean mapped,
            @Nullable Long flexAlgoMetric) {}

    private record Use(int topology, int algorithm) {}

    private final Reading reading;
    private final Prefix prefix;
    private final Map<Use, List<Sid>> sids = new LinkedHashMap<>();
    private final Map<Integer, Long> metrics = new HashMap<>();
    private final List<BindingTlv> bindings = new ArrayList<>();

    private PrefixSubTlvs(Reading reading, Prefix prefix, Slice subTlvs) throws MalformedException {
        this.reading = reading;
        this.prefix = prefix;
        boolean v3 = reading.family().v3();
        while (subTlvs.hasMore()) {
            Tlv sub = Tlv.readOspf(subTlvs);
            Slice value = sub.value();
            if (sub.type() == (v3 ? V3_PREFIX_SID : V2_PREFIX_SID)) {
                prefixSid(value);
            } else if (!v3 && sub.type() == V2_METRIC_OR_BINDING && value.remaining() != METRIC_LENGTH) {
                // Only the length tells them apart: a binding's mirror flag looks like algorithm 128.
                reading.alone("the binding for " + prefix, () -> bindings.add(BindingTlv.read(reading, value)));
            } else if (sub.type() == (v3 ? V3_METRIC : V2_METRIC_OR_BINDING)) {
                reading.alone("the Flex-Algo metric of " + prefix, () -> flexAlgoMetric(value));
            }
        }
    }

    static void readPrefix(Reading reading, Prefix prefix, boolean attached, Slice subTlvs) throws MalformedException {
        PrefixSubTlvs read = new PrefixSubTlvs(reading, prefix, subTlvs);
        // Of a prefix's TLVs only the first counts, but the draft lets each binding have one of its own.
        if (read.bindings.isEmpty() || !read.sids.isEmpty()) {
            reading.add(new Statement.PrefixDetail(prefix, attached, read.unambiguousSids()));
        }
        read.bind(1);
    }

    /** Reads the value of an Extended Prefix Range TLV. */
    static void readRange(Reading reading, Slice value) throws MalformedException {
        int length = value.u8();
        int family = value.u8();
        int size = value.u16();
        value.skip(4);
        if (family != (reading.family().ipv6() ? IPV6_UNICAST : IPV4_UNICAST)) {
            reading.ignore("a prefix range has address family " + family + ", which this instance does not route");
            return;
        }
        Prefix first = family == IPV6_UNICAST ? value.prefix(true, length, 4) : ipv4Prefix(value, length);
        PrefixSubTlvs read = new PrefixSubTlvs(reading, first, value);
        if (size == 0 || Addresses.after(first, size - 1) == null) {
            reading.ignore("the range of " + size + " prefixes from " + first + " is empty or not all unicast");
            return;
        }
        for (Sid sid : read.unambiguousSids()) {
            if (sid.value.isLabel()) {
                reading.ignore("the range from " + first + " is mapped to local labels, which no other router can use");
            } else {
                reading.add(new Statement.Mapping(
                        sid.topology, new SidMapping(first, size, sid.algorithm, sid.value.value(), false)));
            }
        }
        read.bind(size);
    }

    /** RFC 7684 gives even the default route four octets, where some send none. No sub-TLV starts with four zeros. */
    static Prefix ipv4Prefix(Slice in, int length) throws MalformedException {
        if (length == 0 && in.remaining() >= 4 && in.copy().u32() == 0) {
            in.skip(4);
        }
        return in.prefix(false, length, 4);
    }

    private void prefixSid(Slice value) throws MalformedException {
        OspfSidBits flags = OspfSidBits.of(value.u8());
        boolean v3 = reading.family().v3();
        Use use = v3 ? new Use(0, value.peek(0)) : new Use(value.peek(1), value.peek(2));
        value.skip(3);
        SidValue sid = SidValue.read(reading::ignore, value, flags.value(), flags.local());
        if (sid != null && V2Lsas.isTopology(use.topology)) {

            sids.computeIfAbsent(use, key -> new ArrayList<>(1))
                    .add(new Sid(use.topology, use.algorithm, sid, flags.lastHop(), flags.mapped(), null));
        }
    }

    private void flexAlgoMetric(Slice value) throws MalformedException {
        int algorithm = value.exactly(METRIC_LENGTH).u8();
        if (algorithm < FlexAlgo.FIRST_ALGORITHM) {
            throw new MalformedException("algorithm " + algorithm + " is not a flexible one");
        }
        value.skip(3);
        metrics.putIfAbsent(algorithm, value.u32());
    }

    private List<Sid> unambiguousSids() {
        List<Sid> usable = new ArrayList<>(1);
        sids.forEach((use, rivals) -> {
            Sid sid = rivals.get(0);
            if (rivals.size() == 1) {
                usable.add(new Sid(
                        use.topology, use.algorithm, sid.value, sid.lastHop, sid.mapped, metrics.get(use.algorithm)));
            } else {
                reading.report(
                        Finding.Code.IGNORED_ADVERTISEMENT,
                        prefix + " has " + rivals.size() + " Prefix-SIDs for algorithm " + use.algorithm,
                        "all of them are ignored (RFC 8665 section 5)");
            }
        });
        return usable;
    }

    private void bind(int size) {
        for (BindingTlv binding : bindings) {
            SidValue first = binding.sid();
            if (first.isLabel() && first.value() + size - 1 > Label.MAX) {
                reading.ignore("the binding for the range from " + prefix + " runs past the last label");
            } else if (reading.statements().size() + size > MOST_BINDINGS_PER_LSA) {
                reading.report(
                        Finding.Code.UNSUPPORTED,
                        "it binds more than " + MOST_BINDINGS_PER_LSA + " prefixes",
                        "the binding for " + prefix + " is left out");
            } else {
                for (int step = 0; step < size; step++) {
                    Prefix fec = step == 0 ? prefix : Objects.requireNonNull(Addresses.after(prefix, step));
                    reading.add(new Statement.Bound(fec, new SidValue(first.value() + step, first.isLabel()), binding));
                }
            }
        }
    }
}
