package dev.waymark.igp.isis;

import com.google.common.collect.Maps;
import dev.waymark.topology.Area;
import dev.waymark.topology.Offers;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import dev.waymark.wire.IsisPrefixAttributes;
import dev.waymark.wire.IsisRoutes;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** A router's IP reachability: TLVs 135, 235, 236 and 237, and the narrow 128 and 130 for prefixes that those lack. */
final class Prefixes {

    private static final int UP_DOWN = 0x80;
    private static final int IPV4_SUB_TLVS = 0x40;
    private static final int IPV6_EXTERNAL = 0x40;
    private static final int IPV6_SUB_TLVS = 0x20;
    private static final int NARROW_EXTERNAL_METRIC = 0x40;
    private static final int SIX_BITS = 0x3f;
    private static final Comparator<Route> PREFERENCE = Comparator.comparing(Route::narrow)
            .thenComparing(Route::externalMetric)
            .thenComparing(Route::down)
            .thenComparingLong(Route::metric);

    private final NodeTlvs tlvs;
    private final Map<Area, Map<Prefix, Entry>> entries = new HashMap<>();

    private record Route(long metric, boolean down, boolean external, boolean externalMetric, boolean narrow) {}

    /** A prefix may be listed more than once, to make room for its sub-TLVs. */
    private static final class Entry {
        final IsisPrefixAttributes attributes = new IsisPrefixAttributes();
        Route route;

        Entry(Route route) {
            this.route = route;
        }

        /** IPv6 has an X bit of its own, and ignores that of RFC 7794. */
        boolean external(Prefix prefix) {
            return route.external || (!prefix.ipv6() && attributes.external());
        }

        boolean attached(Prefix prefix) {
            return attributes.isAttached(route.down, external(prefix));
        }

        boolean leaked(Prefix prefix) {
            return route.down || attributes.readvertised(external(prefix));
        }
    }

    Prefixes(NodeTlvs tlvs, Topologies topologies) {
        this.tlvs = tlvs;
        topologies.each(TlvType.EXTENDED_IP_REACH, TlvType.MT_IP_REACH, (area, value) -> readWide(area, value, false));
        topologies.each(TlvType.IPV6_REACH, TlvType.MT_IPV6_REACH, (area, value) -> readWide(area, value, true));
        topologies.each(TlvType.IP_INTERNAL_REACH, (area, value) -> readNarrow(area, value, false));
        topologies.each(TlvType.IP_EXTERNAL_REACH, (area, value) -> readNarrow(area, value, true));
    }

    private void readWide(Area area, Slice value, boolean ipv6) throws MalformedException {
        while (value.hasMore()) {
            long metric = value.u32();
            int control = value.u8();
            Prefix prefix = value.prefix(ipv6, ipv6 ? value.u8() : control & SIX_BITS, 1);
            Slice subTlvs = value.take((control & (ipv6 ? IPV6_SUB_TLVS : IPV4_SUB_TLVS)) != 0 ? value.u8() : 0);
            if (IsisRoutes.isRouted(prefix, metric, tlvs::ignore)) {
                boolean external = ipv6 && (control & IPV6_EXTERNAL) != 0;
                Entry entry = add(area, prefix, new Route(metric, (control & UP_DOWN) != 0, external, false, false));
                tlvs.eachSub(subTlvs, (type, sub) -> entry.attributes.read(type, sub, tlvs::ignore));
            }
        }
    }

    /** RFC 1195 section 5.3, with the up/down bit of RFC 5302. */
    private void readNarrow(Area area, Slice value, boolean external) throws MalformedException {
        while (value.hasMore()) {
            int control = value.u8();
            value.skip(3);
            IpAddress address = value.ipv4();
            int mask = (int) value.u32();
            boolean externalMetric = (control & NARROW_EXTERNAL_METRIC) != 0;
            if (Integer.bitCount(mask) + Integer.numberOfTrailingZeros(mask) != Integer.SIZE) {
                tlvs.ignore("the mask of " + address + " is not contiguous");
            } else if (externalMetric && !external) {
                tlvs.ignore("the internal route to " + address + " has an external metric (RFC 5302 section 3.3)");
            } else {
                Route route = new Route(control & SIX_BITS, (control & UP_DOWN) != 0, external, externalMetric, true);
                add(area, new Prefix(address, Integer.bitCount(mask)), route);
            }
        }
    }

    private Entry add(Area area, Prefix prefix, Route route) {
        Entry entry = entries.computeIfAbsent(area, key -> new LinkedHashMap<>())
                .computeIfAbsent(prefix, key -> new Entry(route));
        if (PREFERENCE.compare(route, entry.route) < 0) {
            entry.route = route;
        }
        return entry;
    }

    boolean has(Area area, Prefix prefix) {
        return in(area).containsKey(prefix);
    }

    boolean isLeaked(Area area, Prefix prefix) {
        Entry entry = in(area).get(prefix);
        return entry != null && entry.leaked(prefix);
    }

    /** The prefixes that RFC 7794's flags show to be the router's own. */
    Set<Prefix> attached(Area area) {
        return Set.copyOf(
                Maps.filterEntries(in(area), listed -> listed.getValue().attached(listed.getKey()))
                        .keySet());
    }

    void addTo(Offers.Builder offers, Area area) {
        in(area).forEach((prefix, entry) -> {
            Route route = entry.route;
            boolean readvertised = entry.attributes.isAnothers(route.down, entry.external(prefix));
            ReachablePrefix reachable = route.externalMetric
                    ? new ReachablePrefix(prefix, area, 0, RouteType.EXTERNAL_2, route.metric, readvertised, 0)
                    : new ReachablePrefix(
                            prefix, area, route.metric, IsisRoutes.type(area, route.down), 0, readvertised, 0);
            offers.add(reachable);
            entry.attributes.addSids(offers, reachable);
        });
    }

    private Map<Prefix, Entry> in(Area area) {
        return entries.getOrDefault(area, Map.of());
    }
}
