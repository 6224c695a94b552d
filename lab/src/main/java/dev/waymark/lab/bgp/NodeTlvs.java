package dev.waymark.lab.bgp;

import static dev.waymark.lab.bgp.Tlvs.bits;
import static dev.waymark.lab.bgp.Tlvs.number;
import static dev.waymark.lab.bgp.Tlvs.numbers;
import static dev.waymark.lab.bgp.Tlvs.tlv;

import com.google.common.primitives.Bytes;
import dev.waymark.topology.Area;
import dev.waymark.topology.Capabilities;
import dev.waymark.topology.FlexAlgo;
import dev.waymark.topology.LabelBlock;
import dev.waymark.topology.MplsFamilies;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.advert.Advert;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A router's attributes (RFC 9552 section 5.3.1, RFC 8814, RFC 9085 section 2.1, RFC 9351 section 3). */
final class NodeTlvs {
    private NodeTlvs() {}

    /** Takes the router's adverts of one area, and the one of those with the lowest topology. */
    static byte[] of(Advert.Router first, List<Advert.Router> topologies) {
        Capabilities capabilities = first.capabilities();
        boolean isis = !first.area().isOspf();
        boolean forwards = first.area().protocol() == Area.Protocol.OSPFV3;
        IpAddress routerId = first.routerId();
        Tlvs tlvs = new Tlvs();
        if (topologies.size() > 1 || first.area().topology() != 0) {
            tlvs.add(
                    263,
                    numbers(
                            topologies.stream()
                                    .map(advert -> advert.area().topology()
                                            | (isis && advert.overload() ? 0x8000 : 0)
                                            | (attached(advert) ? 0x4000 : 0))
                                    .sorted()
                                    .toList(),
                            2));
        }
        tlvs.addUnlessEmpty(266, Bytes.concat(msd(1, capabilities.msd()), msd(44, capabilities.srv6Msd())))
                .add(1024, bits(first.overload(), attached(first), false, false, forwards, forwards))
                .addIfPresent(1026, first.hostname(), name -> name.getBytes(StandardCharsets.UTF_8))
                .addIfPresent(routerId != null && routerId.ipv6() ? 1029 : 1028, routerId, IpAddress::octets)
                .addUnlessEmpty(
                        1034,
                        block(
                                capabilities.srgb(),
                                bits(
                                        isis && capabilities.families() != MplsFamilies.IPV6,
                                        isis && capabilities.families() != MplsFamilies.IPV4)))
                .addUnlessEmpty(1035, numbers(capabilities.algorithms(), 1))
                .addUnlessEmpty(1036, block(capabilities.srlb(), bits()))
                .addIfPresent(1037, first.mappingPreference(), preference -> number(preference, 1));
        first.offers().flexAlgos().forEach(definition -> tlvs.add(1039, definition(definition)));
        return tlvs.bytes();
    }

    private static boolean attached(Advert.Router advert) {
        return advert.offers().prefixes().stream().anyMatch(route -> route.type() == RouteType.ATTACHED);
    }

    private static byte[] msd(int type, @Nullable Integer depth) {
        return depth == null ? new byte[0] : numbers(List.of(type, depth), 1);
    }

    private static byte[] block(LabelBlock block, byte[] flags) {
        byte[][] ranges = block.ranges().stream()
                .map(range -> Bytes.concat(number(range.size(), 3), tlv(1161, number(range.start(), 3))))
                .toArray(byte[][]::new);
        return block.isEmpty() ? new byte[0] : Bytes.concat(flags, number(0, 1), Bytes.concat(ranges));
    }

    private static byte[] definition(FlexAlgo definition) {
        Tlvs subs = new Tlvs()
                .addUnlessEmpty(1040, Tlvs.groups(definition.excludeAny()))
                .addUnlessEmpty(1041, Tlvs.groups(definition.includeAny()))
                .addUnlessEmpty(1042, Tlvs.groups(definition.includeAll()))
                .addUnlessEmpty(1043, definition.prefixMetric() ? number(0x80000000L, 4) : new byte[0])
                .addUnlessEmpty(1045, numbers(definition.excludeSrlgs(), 4))
                .addIfPresent(
                        1046,
                        definition.unsupported(),
                        reason -> number(definition.area().isOspf() ? 3 : 2, 1));
        return Bytes.concat(
                numbers(List.of(definition.algorithm(), definition.metricType(), 0, definition.priority()), 1),
                subs.bytes());
    }
}
