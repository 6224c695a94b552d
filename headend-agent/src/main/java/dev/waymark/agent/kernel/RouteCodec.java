package dev.waymark.agent.kernel;

import com.google.common.collect.ImmutableMultiset;
import com.google.protobuf.ByteString;
import java.util.List;
import java.util.Optional;

/** A route as {@code struct rtmsg} and its attributes. */
final class RouteCodec {
    private static final int HEADER = 12;
    private static final int HOP_HEADER = 8;
    private static final int UNICAST = 1;
    private static final int SCOPE_ANY = 255;
    private static final int ON_LINK = 4;
    private static final int CLONED = 0x200;

    private static final int DESTINATION = 1;
    private static final int INTERFACE = 4;
    private static final int GATEWAY = 5;
    private static final int METRIC = 6;
    private static final int METRICS = 8;
    private static final int METRICS_MTU = 2;
    private static final int MULTIPATH = 9;
    private static final int TABLE = 15;
    private static final int VIA = 18;
    private static final int NEW_LABELS = 19;
    private static final int ENCAP_TYPE = 21;
    private static final int ENCAP = 22;
    private static final int TTL_PROPAGATE = 26;

    private RouteCodec() {}

    static ByteString mtuOption(int mtu) {
        return new Payload()
                .attribute(METRICS, new Payload().attribute(METRICS_MTU, mtu))
                .bytes();
    }

    static Payload encode(Route route) {
        int family = family(route.key().destination());
        if (route.hops().size() == 1) {
            Hop hop = route.hops().iterator().next();
            return start(route, 0, flags(hop))
                    .raw(route.options())
                    .attribute(INTERFACE, hop.link())
                    .raw(attributes(hop, family));
        }
        // MPLS has no weights, but takes a next hop more than once.
        boolean repeats = family == Family.MPLS;
        Payload hops = new Payload();
        for (Hop hop : repeats ? route.shares() : route.hops()) {
            ByteString attributes = attributes(hop, family);
            hops.u16(HOP_HEADER + attributes.size())
                    .u8(flags(hop), repeats ? 0 : route.shares().count(hop) - 1)
                    .u32(hop.link())
                    .raw(attributes);
        }
        return start(route, 0, 0).raw(route.options()).attribute(MULTIPATH, hops);
    }

    /** For IP, the kernel deletes only a route of the same protocol. */
    static Payload encodeDeletion(Route route) {
        return start(route, family(route.key().destination()) == Family.INET ? SCOPE_ANY : 0, 0);
    }

    /** Empty for other families, for cache entries, and for routes that also match on source or type of service. */
    static Optional<Route> decode(ByteString payload) {
        Fields fields = new Fields(payload, HEADER);
        int family = fields.u8(0);
        boolean plain = fields.u8(2) == 0 && fields.u8(3) == 0 && (fields.u32(8) & CLONED) == 0;
        if (!plain || !(Family.isIp(family) || family == Family.MPLS)) {
            return Optional.empty();
        }
        Payload options = new Payload();
        for (int option : List.of(METRICS, TTL_PROPAGATE)) {
            if (fields.has(option)) {
                options.attribute(option, fields.bytes(option));
            }
        }
        Route.Key key =
                new Route.Key(fields.number(TABLE, fields.u8(4)), destination(fields), fields.number(METRIC, 0));
        return Optional.of(new Route(key, fields.u8(5), hops(fields), options.bytes()));
    }

    private static Payload start(Route route, int scope, int flags) {
        Route.Key key = route.key();
        if (key.destination() instanceof Prefix prefix) {
            return new Payload()
                    .u8(family(prefix), prefix.length(), 0, 0, 0, route.protocol(), scope, UNICAST)
                    .u32(flags)
                    .attribute(DESTINATION, prefix.address().bytes())
                    .attribute(TABLE, key.table())
                    .attribute(METRIC, key.metric());
        }
        return new Payload()
                .u8(Family.MPLS, Label.BITS, 0, 0, Item.MAIN_TABLE, route.protocol(), scope, UNICAST)
                .u32(flags)
                .attribute(DESTINATION, Label.encode(List.of((Label) key.destination())));
    }

    private static int family(Destination destination) {
        return destination instanceof Prefix prefix ? prefix.address().family() : Family.MPLS;
    }

    /** No route leads to an IPv4-mapped gateway, so the kernel must be told that it is a neighbour. */
    private static int flags(Hop hop) {
        return hop.gateway() != null && hop.gateway().isMapped() ? ON_LINK : 0;
    }

    private static ByteString attributes(Hop hop, int family) {
        Payload out = new Payload();
        Address gateway = hop.gateway();
        if (gateway != null && gateway.family() == family) {
            out.attribute(GATEWAY, gateway.bytes());
        } else if (gateway != null) {
            out.attribute(VIA, new Payload().u16(gateway.family()).raw(gateway.bytes()));
        }
        Encap encap = hop.encap();
        if (encap.equals(Encap.NONE)) {
            return out.bytes();
        }
        return (family == Family.MPLS
                        ? out.attribute(NEW_LABELS, encap.labelEntries())
                        : out.attribute(ENCAP_TYPE, new Payload().u16(encap.type()))
                                .attribute(ENCAP, encap.body()))
                .bytes();
    }

    private static Destination destination(Fields fields) {
        if (!fields.has(DESTINATION)) {
            return fields.u8(0) == Family.INET ? Prefix.ALL_IPV4 : Prefix.ALL_IPV6;
        }
        ByteString bytes = fields.bytes(DESTINATION);
        return fields.u8(0) == Family.MPLS ? Label.decode(bytes) : new Prefix(new Address(bytes), fields.u8(1));
    }

    private static ImmutableMultiset<Hop> hops(Fields route) {
        ImmutableMultiset.Builder<Hop> hops = ImmutableMultiset.builder();
        if (route.has(INTERFACE)) {
            hops.add(hop(route.number(INTERFACE, 0), route));
        }
        ByteString list = route.bytes(MULTIPATH);
        for (int at = 0, length; at + HOP_HEADER <= list.size(); at += Fields.aligned(length)) {
            length = Fields.unsigned(list, at, 2);
            Fields fields = new Fields(list.substring(at, at + length), HOP_HEADER);
            hops.addCopies(hop(fields.u32(4), fields), fields.u8(3) + 1);
        }
        return hops.build();
    }

    private static Hop hop(int link, Fields fields) {
        ByteString gateway = fields.has(VIA) ? fields.bytes(VIA).substring(2) : fields.bytes(GATEWAY);
        Encap encap = fields.has(ENCAP)
                ? Encap.decode(fields.number(ENCAP_TYPE, 0), fields.bytes(ENCAP))
                : Encap.ofLabelEntries(fields.bytes(NEW_LABELS));
        return new Hop(link, gateway.isEmpty() ? null : new Address(gateway), encap);
    }
}
