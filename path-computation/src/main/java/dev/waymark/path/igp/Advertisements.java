package dev.waymark.path.igp;

import com.google.common.base.Suppliers;
import dev.waymark.topology.Area;
import dev.waymark.topology.Locator;
import dev.waymark.topology.Offers;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Who advertises each prefix and SID of a snapshot. */
public final class Advertisements {
    private final Topology topology;
    private final Map<Prefix, List<Offer>> offers = new HashMap<>();
    private final Map<Long, List<Fec>> fecsByIndex = new HashMap<>();
    private final BitSet prefixLengths = new BitSet();

    Advertisements(Topology topology) {
        this.topology = topology;
        for (int node = 0; node < topology.nodes().size(); node++) {
            index(node);
        }
        offers.values().stream().filter(rivals -> rivals.size() > 1).forEach(this::markRedistributed);
        // RFC 8660 section 2.5.1: administrative distance, address family, then the numerically smallest FEC.
        Comparator<Fec> tieBreak = Comparator.comparing(this::protocol)
                .thenComparing(fec -> fec.prefix().ipv6())
                .thenComparingInt(fec -> fec.prefix().length())
                .thenComparing(Fec::prefix)
                .thenComparingInt(Fec::topology)
                .thenComparingInt(Fec::algorithm);
        fecsByIndex.values().forEach(fecs -> fecs.sort(tieBreak));
    }

    public Set<Prefix> prefixes() {
        return Collections.unmodifiableSet(offers.keySet());
    }

    /** In the order of their routers. */
    public List<Offer> offers(Prefix prefix) {
        return offers.getOrDefault(prefix, List.of());
    }

    /** The routers that deliver the prefix's traffic themselves. More than one make it anycast. */
    public List<Integer> owners(Prefix prefix) {
        List<Integer> owners = new ArrayList<>(1);
        for (Offer offer : offers(prefix)) {
            if (offer.owned() && (owners.isEmpty() || owners.get(owners.size() - 1) != offer.node())) {
                owners.add(offer.node());
            }
        }
        return owners;
    }

    /** The advertised prefixes that contain this one, longest first. */
    public List<Prefix> covering(Prefix inner) {
        List<Prefix> covering = new ArrayList<>(1);
        for (int length = prefixLengths.previousSetBit(inner.length());
                length >= 0;
                length = prefixLengths.previousSetBit(length - 1)) {
            Prefix prefix = new Prefix(inner.address(), length);
            if (offers.containsKey(prefix)) {
                covering.add(prefix);
            }
        }
        return covering;
    }

    public List<Fec> fecs() {
        return fecsByIndex.values().stream().flatMap(List::stream).toList();
    }

    /** The FECs that claim an index. A router that has several of them keeps the first. */
    public List<Fec> fecs(long index) {
        return fecsByIndex.getOrDefault(index, List.of());
    }

    /** The SID that the router at a link's far end advertises for a FEC, in an area of that link. */
    public @Nullable PrefixSid neighboursSid(Fec fec, int link) {
        return neighboursSid(fec, offers(fec.prefix()), link);
    }

    /** The same for a caller that has the prefix's offers at hand. */
    public @Nullable PrefixSid neighboursSid(Fec fec, List<Offer> ofPrefix, int link) {
        int neighbour = topology.wiring().to(link);
        Offer first = null;
        for (Offer offer : ofPrefix) {
            if (offer.node() == neighbour
                    && offer.area().labelTopology() == fec.topology()
                    && offer.sid(fec.algorithm()) != null
                    && topology.link(link).areas().containsKey(offer.area())
                    && (first == null || Preference.of(offer).compareTo(Preference.of(first)) < 0)) {
                first = offer;
            }
        }
        return first == null ? null : first.sid(fec.algorithm());
    }

    /** OSPF has no flag that tells another IGP's prefix from a border router's own external route. */
    private void markRedistributed(List<Offer> rivals) {
        if (rivals.stream().noneMatch(Advertisements::isOwnExternal)) {
            return;
        }
        List<Offer> internal = rivals.stream()
                .filter(offer -> offer.owned() && !isOwnExternal(offer))
                .toList();
        rivals.replaceAll(offer -> isOwnExternal(offer)
                        && internal.stream().noneMatch(origin -> origin.node() == offer.node())
                        && internal.stream().anyMatch(origin -> borders(offer, origin.area()))
                ? offer.passedOn()
                : offer);
    }

    private static boolean isOwnExternal(Offer offer) {
        return offer.owned()
                && offer.reach().type() != RouteType.INTRA_AREA
                && offer.reach().type() != RouteType.INTER_AREA;
    }

    private boolean borders(Offer offer, Area origin) {
        return !offer.area().sharesIgpWith(origin)
                && areasOf(offer.node()).stream().anyMatch(origin::sharesIgpWith);
    }

    private Area.Protocol protocol(Fec fec) {
        return offers(fec.prefix()).stream()
                .map(offer -> offer.area().protocol())
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    private void index(int node) {
        Offers advertised = topology.node(node).offers();
        Supplier<Set<Area>> areas = Suppliers.memoize(() -> areasOf(node));
        Map<Prefix, List<PrefixSid>> sids = new HashMap<>();
        for (PrefixSid sid : advertised.prefixSids()) {
            sids.computeIfAbsent(sid.prefix(), prefix -> new ArrayList<>(1)).add(sid);
            if (sid.localLabel() == null) {
                List<Fec> rivals = fecsByIndex.computeIfAbsent(sid.index(), index -> new ArrayList<>(1));
                if (!rivals.contains(Fec.of(sid))) {
                    rivals.add(Fec.of(sid));
                }
            }
        }
        for (ReachablePrefix reach : advertised.prefixes()) {
            add(node, areas, reach, sids);
        }
        for (PrefixSid sid : advertised.prefixSids()) {
            addImplied(
                    node,
                    areas,
                    new ReachablePrefix(sid.prefix(), sid.area(), 0, RouteType.INTRA_AREA, 0, sid.readvertised(), 0),
                    sids);
        }
        for (Locator locator : advertised.locators()) {
            addImplied(
                    node,
                    areas,
                    new ReachablePrefix(
                            locator.prefix(), Area.UNSPECIFIED, 0, RouteType.INTRA_AREA, 0, false, locator.algorithm()),
                    sids);
        }
    }

    /** A SID or locator says that its prefix is reachable, unless the router has already said so. */
    private void addImplied(
            int node, Supplier<Set<Area>> areas, ReachablePrefix reach, Map<Prefix, List<PrefixSid>> sids) {
        List<Offer> known = offers(reach.prefix());
        for (int i = known.size() - 1; i >= 0 && known.get(i).node() == node; i--) {
            if (known.get(i).area().overlaps(reach.area())) {
                return;
            }
        }
        add(node, areas, reach, sids);
    }

    private void add(int node, Supplier<Set<Area>> areas, ReachablePrefix reach, Map<Prefix, List<PrefixSid>> sids) {
        prefixLengths.set(reach.prefix().length());
        List<Offer> known = offers.computeIfAbsent(reach.prefix(), prefix -> new ArrayList<>(1));
        for (Area area : reach.area().isSpecified() ? Set.of(reach.area()) : areas.get()) {
            List<PrefixSid> inArea = new ArrayList<>(sids.getOrDefault(reach.prefix(), List.of()));
            inArea.removeIf(sid -> !sid.area().overlaps(area));
            known.add(new Offer(node, area, reach, List.copyOf(inArea)));
        }
    }

    Set<Area> areasOf(int node) {
        Set<Area> areas = new TreeSet<>();
        Area previous = null;
        for (int link : topology.wiring().in(node)) {
            SortedMap<Area, Long> ofLink = topology.link(link).areas();
            if (ofLink.size() > 1 || !ofLink.firstKey().equals(previous)) {
                areas.addAll(ofLink.keySet());
                previous = ofLink.firstKey();
            }
        }
        return areas.isEmpty() ? Set.of(Area.UNSPECIFIED) : areas;
    }
}
