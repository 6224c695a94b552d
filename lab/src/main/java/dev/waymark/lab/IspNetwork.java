package dev.waymark.lab;

import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Lists;
import dev.waymark.topology.AdjSid;
import dev.waymark.topology.Area;
import dev.waymark.topology.Capabilities;
import dev.waymark.topology.EndXSid;
import dev.waymark.topology.Label;
import dev.waymark.topology.LabelBlock;
import dev.waymark.topology.Link;
import dev.waymark.topology.LinkEnds;
import dev.waymark.topology.Locator;
import dev.waymark.topology.Node;
import dev.waymark.topology.Offers;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.SidFlags;
import dev.waymark.topology.Srv6Sid;
import dev.waymark.topology.TeAttributes;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Routers on a 4,000 km square, each joined to its three nearest predecessors. IGP metrics only loosely follow delay. */
public final class IspNetwork {
    /** The admin group that a random tenth of the links are in. */
    static final int TENTH_OF_LINKS = 0;

    private static final double SIDE_KM = 4000;

    private record Place(int router, double x, double y) {
        double distance(Place other) {
            return Math.hypot(x - other.x, y - other.y);
        }
    }

    private final int[] ports;
    private final List<Link> links = new ArrayList<>();

    /** Routers numbered from 1, with no links yet. */
    IspNetwork(int routers) {
        ports = new int[routers + 1];
    }

    public static Topology generate(int routers, long seed) {
        return generate(routers, 3, seed);
    }

    /** The same with another number of predecessors. */
    static Topology generate(int routers, int neighbours, long seed) {
        IspNetwork network = new IspNetwork(routers);
        Random random = new Random(seed);
        TreeSet<Place> placed =
                new TreeSet<>(Comparator.comparingDouble(Place::x).thenComparingInt(Place::router));
        for (int router = 1; router <= routers; router++) {
            Place place = new Place(router, random.nextDouble(SIDE_KM), random.nextDouble(SIDE_KM));
            nearest(place, placed, neighbours).forEach(neighbour -> network.connect(place, neighbour, random));
            placed.add(place);
        }
        return network.toTopology();
    }

    Topology toTopology() {
        return Topology.of(
                1, IntStream.range(1, ports.length).mapToObj(IspNetwork::node).toList(), links, List.of());
    }

    private static List<Place> nearest(Place place, NavigableSet<Place> placed, int count) {
        List<Place> nearest = new ArrayList<>();
        for (Set<Place> side :
                List.of(placed.tailSet(place), placed.headSet(place, false).descendingSet())) {
            for (Place other : side) {
                if (nearest.size() == count && Math.abs(other.x - place.x) > place.distance(nearest.get(count - 1))) {
                    break;
                }
                nearest.add(other);
                nearest.sort(Comparator.comparingDouble(place::distance));
                nearest.subList(Math.min(count, nearest.size()), nearest.size()).clear();
            }
        }
        return nearest;
    }

    private static Node node(int router) {
        IpAddress routerId = IpAddress.v4(0xc6120000 + router);
        Offers offers = new Offers.Builder()
                .add(PrefixSid.own(Prefix.host(routerId), Area.UNSPECIFIED, 0, router, PrefixSid.LastHop.POP))
                .add(new Locator(new Prefix(sid(router, 0), 48), 0, List.of(Srv6Sid.of(sid(router, 1)))))
                .build();
        Capabilities capabilities =
                new Capabilities(LabelBlock.of(100_000, 65_000), LabelBlock.NONE, 10, null, List.of());
        return new Node("r" + router, routerId, null, List.of(), false, capabilities, offers);
    }

    private static IpAddress sid(int router, int function) {
        return new IpAddress(true, 0x20010db8L << 32 | (long) router << 16, function);
    }

    private void connect(Place a, Place b, Random random) {
        double km = a.distance(b);
        long metric = 10 * (1 + (long) (km / 400)) * (random.nextInt(4) == 0 ? 2 : 1);
        TeAttributes te = new TeAttributes(
                1 + random.nextLong(100),
                50 + (long) (km * 5 * random.nextDouble(1, 1.6)),
                null,
                random.nextInt(10) == 0 ? List.of(TENTH_OF_LINKS) : List.of(),
                List.of(),
                null,
                null);
        IpAddress first = IpAddress.v4(0x0a000000 + links.size());
        LinkEnds ends = new LinkEnds(first, IpAddress.v4(0x0a000001 + links.size()), null, null);
        addLink(a.router, b.router, ends, metric, te);
        addLink(b.router, a.router, ends.reversed(), metric, te);
    }

    void addLink(int from, int to, LinkEnds ends, long metric, TeAttributes te) {
        int port = ++ports[from];
        links.add(new Link(
                "r" + from + ":" + port,
                "r" + from,
                "r" + to,
                ends,
                false,
                metric,
                ImmutableSortedMap.of(),
                te,
                null,
                List.of(new AdjSid(new Label(15_000 + port), false, SidFlags.NONE)),
                List.of(new EndXSid(Srv6Sid.of(sid(from, 0xe0000 + port)), 0, SidFlags.NONE))));
    }

    /** The network with no link between the ends of this one. */
    public static Topology without(Topology network, Link failed) {
        Set<String> ends = Set.of(failed.from(), failed.to());
        return Topology.of(
                1,
                network.nodes(),
                network.links().stream()
                        .filter(link -> !ends.contains(link.from()) || !ends.contains(link.to()))
                        .toList(),
                List.of());
    }

    /** The same network, where every router has an SRLB to take bindings from. */
    public static Topology withLocalBlocks(Topology network) {
        Capabilities local = new Capabilities(LabelBlock.NONE, LabelBlock.of(15_000, 1000), null, null, List.of());
        return Topology.of(
                1,
                Lists.transform(
                        network.nodes(), node -> node.with(node.capabilities().or(local), node.offers())),
                network.links(),
                List.of());
    }
}
