package dev.waymark.lab.bgp;

import static dev.waymark.lab.bgp.Tlvs.bits;
import static dev.waymark.lab.bgp.Tlvs.number;
import static dev.waymark.lab.bgp.Tlvs.tlv;

import com.google.common.primitives.Bytes;
import dev.waymark.topology.Area;
import dev.waymark.topology.Label;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.SidMapping;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The attributes of a router's prefixes (RFC 9552 section 5.3.3, RFC 9085 section 2.3, RFC 9351 section 4, RFC 9514 section 5). */
final class PrefixTlvs {
    /** Takes one NLRI's prefix and attribute. Only a mapping has no route type. */
    @FunctionalInterface
    interface Receiver {
        void accept(Prefix prefix, @Nullable RouteType type, byte[] attribute);
    }

    private final Advert.Router router;
    private final boolean ospf;
    private final Tlvs tlvs = new Tlvs();
    private @Nullable RouteType type;

    private PrefixTlvs(Advert.Router router) {
        this.router = router;
        ospf = router.area().isOspf();
    }

    static void each(Advert.Router router, Receiver receiver) {
        Map<Prefix, PrefixTlvs> prefixes = new LinkedHashMap<>();
        Function<Prefix, PrefixTlvs> of = prefix -> prefixes.computeIfAbsent(prefix, key -> new PrefixTlvs(router));
        router.offers().prefixes().stream()
                .filter(PrefixTlvs::isCarried)
                .forEach(route -> of.apply(route.prefix()).add(route));
        router.offers().prefixSids().stream()
                .filter(sid -> prefixes.containsKey(sid.prefix()))
                .forEach(sid -> of.apply(sid.prefix()).add(sid));
        router.mappings().forEach(range -> of.apply(range.first()).add(range));
        prefixes.forEach((prefix, written) -> receiver.accept(prefix, written.type, written.tlvs.bytes()));
    }

    /** There is no NLRI for an ASBR summary, which is how a border router comes to offer another's external route, nor a bit for IS-IS's metric type. */
    private static boolean isCarried(ReachablePrefix route) {
        boolean external = route.type() == RouteType.EXTERNAL_1 || route.type() == RouteType.EXTERNAL_2;
        return route.type() != RouteType.ATTACHED
                && !(external && (route.readvertised() || !route.area().isOspf()));
    }

    private void add(ReachablePrefix route) {
        type = route.type();
        boolean down = !ospf && type == RouteType.INTER_AREA;
        boolean attached = router.attachedPrefixes().contains(route.prefix());
        long metric =
                type == RouteType.EXTERNAL_2 || type == RouteType.NSSA_2 ? route.externalMetric() : route.metric();
        if (down) {
            tlvs.add(1152, bits(true));
        }
        if (route.algorithm() == 0) {
            tlvs.add(1155, number(metric, 4));
        }
        tlvs.addIfPresent(1156, route.forwardingAddress(), IpAddress::octets);
        if (route.algorithm() != 0
                || router.offers().locators().stream()
                        .anyMatch(locator ->
                                locator.algorithm() == 0 && locator.prefix().equals(route.prefix()))) {
            tlvs.add(1162, bits(down), number(route.algorithm(), 1), number(0, 2), number(metric, 4));
        }
        if (ospf && attached) {
            tlvs.add(1170, number(router.area().protocol() == Area.Protocol.OSPFV2 ? 0x80 : 0x02, 1));
        } else if (!ospf && (attached || route.readvertised())) {
            tlvs.add(1170, bits(false, route.readvertised()));
        }
    }

    private void add(PrefixSid sid) {
        Label label = sid.localLabel();
        boolean local = label != null;
        boolean noPhp = sid.lastHop() != PrefixSid.LastHop.POP;
        boolean explicitNull = sid.lastHop() == PrefixSid.LastHop.EXPLICIT_NULL;
        byte[] flags = ospf
                ? bits(false, noPhp, false, explicitNull, local, local)
                : bits(sid.readvertised(), false, noPhp, explicitNull, local, local);
        tlvs.add(
                        1158,
                        flags,
                        number(sid.algorithm(), 1),
                        number(0, 2),
                        label != null ? number(label.value(), 3) : number(sid.index(), 4))
                .addIfPresent(
                        1044,
                        sid.flexAlgoMetric(),
                        metric -> Bytes.concat(number(sid.algorithm(), 1), number(0, 3), number(metric, 4)));
    }

    private void add(SidMapping range) {
        tlvs.add(
                1159,
                bits(!ospf && range.first().ipv6(), false, false, false, range.attached()),
                number(0, 1),
                number(range.size(), 2),
                tlv(
                        1158,
                        bits(false, false, ospf),
                        number(range.algorithm(), 1),
                        number(0, 2),
                        number(range.firstIndex(), 4)));
    }
}
