package dev.waymark.igp.isis;

import dev.waymark.igp.IgpOptions;
import dev.waymark.topology.Area;
import dev.waymark.topology.Locator;
import dev.waymark.topology.Mirror;
import dev.waymark.topology.Offers;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.Srv6Sid;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import dev.waymark.wire.IsisPrefixAttributes;
import dev.waymark.wire.IsisRoutes;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import dev.waymark.wire.Srv6Fields;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A router's SRv6 Locator TLVs (RFC 9352 section 7). */
final class Locators {
    private static final int MOST = 1024;
    private static final int DOWN = 0x80;
    private static final int END_SID = 5;

    private final NodeTlvs tlvs;
    private final Prefixes prefixes;
    private final int mirrorSidType;
    private final Map<Key, Entry> entries = new LinkedHashMap<>();

    private record Key(Area area, Prefix prefix) {}

    private record Advertised(long metric, boolean down, int algorithm, Prefix prefix, Slice subTlvs) {
        static Advertised read(Slice value) throws MalformedException {
            long metric = value.u32();
            boolean down = (value.u8() & DOWN) != 0;
            int algorithm = value.u8();
            int length = value.u8();
            if (length == 0) {
                throw new MalformedException("a locator has length 0");
            }
            return new Advertised(metric, down, algorithm, value.prefix(true, length, 1), value.take(value.u8()));
        }
    }

    /** A locator may be listed more than once, to make room for its SIDs. */
    private static final class Entry {
        final Advertised first;
        final IsisPrefixAttributes attributes = new IsisPrefixAttributes();
        final Set<Srv6Sid> endSids = new LinkedHashSet<>();
        final List<Mirror> mirrors = new ArrayList<>();
        boolean inconsistent;

        Entry(Advertised first) {
            this.first = first;
        }
    }

    Locators(NodeTlvs tlvs, Topologies topologies, Prefixes prefixes, IgpOptions options) {
        this.tlvs = tlvs;
        this.prefixes = prefixes;
        this.mirrorSidType = options.isisMirrorSidType();
        topologies.eachWithId(TlvType.SRV6_LOCATOR, this::read);
        entries.values().removeIf(entry -> entry.inconsistent);
    }

    /** One bad length loses the entire TLV (section 7.1), so none of its locators is added before all are read. */
    private void read(Area area, Slice value) throws MalformedException {
        List<Advertised> locators = new ArrayList<>();
        while (value.hasMore()) {
            locators.add(Advertised.read(value));
        }
        for (Advertised locator : locators) {
            if (entries.size() == MOST) {
                tlvs.tooMany(MOST, "locators");
            } else if (IsisRoutes.isRouted(locator.prefix, locator.metric, tlvs::ignore)) {
                add(area, locator);
            }
        }
    }

    private void add(Area area, Advertised locator) {
        Entry entry = entries.computeIfAbsent(new Key(area, locator.prefix), key -> new Entry(locator));
        if (entry.first.algorithm != locator.algorithm) {
            entry.inconsistent = true;
            tlvs.ignore("locator " + locator.prefix + " has two algorithms (RFC 9352 section 7.2)");
        }
        tlvs.eachSub(locator.subTlvs, (type, value) -> {
            if (type == END_SID) {
                addEndSid(entry, value);
            } else if (type == IsisPrefixAttributes.FLAGS) {
                entry.attributes.read(type, value, tlvs::ignore);
            } else if (type == mirrorSidType) {
                entry.mirrors.add(MirrorSids.read(value, locator.prefix, tlvs));
            }
        });
    }

    /** The sub-TLV also carries service SIDs such as End.DT6, which are no segments. */
    private void addEndSid(Entry entry, Slice value) throws MalformedException {
        value.skip(1);
        Srv6Sid sid = Srv6Sids.read(value);
        if (!entry.first.prefix.contains(sid.address())) {
            tlvs.ignore("SID " + sid.address() + " is outside its locator " + entry.first.prefix);
        } else if (Srv6Fields.isEnd(sid.behavior())) {
            entry.endSids.add(sid);
        }
    }

    /**
     * Whether an End.X SID lies in one of the router's locators. RFC 9352 section 8 also asks for the link's topology, but a router may
     * put its locators into topology 0 whichever one carries IPv6.
     */
    boolean cover(IpAddress sid, int algorithm) {
        return entries.values().stream()
                .anyMatch(entry -> entry.first.algorithm == algorithm && entry.first.prefix.contains(sid));
    }

    void addTo(Offers.Builder offers, Area area) {
        entries.forEach((key, entry) -> {
            if (key.area.equals(area)) {
                addTo(offers, area, entry);
            }
        });
    }

    private void addTo(Offers.Builder offers, Area area, Entry entry) {
        Advertised locator = entry.first;
        boolean leaked = locator.down
                || entry.attributes.external()
                || entry.attributes.readvertised(false)
                || prefixes.isLeaked(area, locator.prefix);
        // Section 5: where the locator is also a plain prefix, that makes the route.
        if (locator.algorithm != 0 || !prefixes.has(area, locator.prefix)) {
            RouteType type = IsisRoutes.type(area, locator.down);
            offers.add(new ReachablePrefix(locator.prefix, area, locator.metric, type, 0, leaked, locator.algorithm));
        }
        if (!leaked) {
            offers.add(new Locator(locator.prefix, locator.algorithm, List.copyOf(entry.endSids)));
            entry.mirrors.forEach(offers::add);
        }
    }
}
