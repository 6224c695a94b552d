package dev.waymark.agent.plan;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.waymark.agent.kernel.Address;
import dev.waymark.agent.kernel.Destination;
import dev.waymark.agent.kernel.Hop;
import dev.waymark.agent.kernel.Item;
import dev.waymark.agent.kernel.Link;
import dev.waymark.agent.kernel.Neighbour;
import dev.waymark.agent.kernel.Prefix;
import dev.waymark.agent.kernel.Route;
import dev.waymark.agent.kernel.Subnet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the kernel held at one moment, and what the agent has changed since. */
public final class RouterState {
    private final Map<Integer, Link> links = new HashMap<>();
    private final List<Subnet> subnets;
    private final Map<Neighbour, Address> neighbours;
    private final Function<String, OptionalInt> sysctl;
    private final Map<String, OptionalInt> settings = new HashMap<>();
    private final Map<Item.Key, Item> marked = new LinkedHashMap<>();
    private final ListMultimap<Destination, Route> foreign = ArrayListMultimap.create();
    private final Set<Integer> foreignTables = new HashSet<>();
    private final Set<Neighbour> gateways = new HashSet<>();

    /**
     * @param neighbours their link-layer addresses
     * @param items everyone's routes, and the agent's rules
     */
    public RouterState(
            List<Link> links,
            List<Subnet> subnets,
            Map<Neighbour, Address> neighbours,
            List<Item> items,
            Function<String, OptionalInt> sysctl) {
        links.forEach(this::put);
        this.subnets = subnets;
        this.neighbours = neighbours;
        this.sysctl = sysctl;
        for (Item item : items) {
            if (item instanceof Route route) {
                index(route);
            } else {
                put(item);
            }
        }
    }

    public Collection<Link> links() {
        return Collections.unmodifiableCollection(links.values());
    }

    public Collection<Item> marked() {
        return Collections.unmodifiableCollection(marked.values());
    }

    public Optional<Item> marked(Item.Key key) {
        return Optional.ofNullable(marked.get(key));
    }

    public void put(Link link) {
        links.put(link.index(), link);
    }

    public void put(Item item) {
        marked.put(item.key(), item);
    }

    public void remove(Item.Key key) {
        marked.remove(key);
    }

    Optional<Link> link(int index) {
        return Optional.ofNullable(links.get(index));
    }

    public boolean isUp(int link) {
        return link(link).map(Link::up).orElse(false);
    }

    List<Subnet> subnets() {
        return subnets;
    }

    Optional<Address> linkLayerAddress(Neighbour neighbour) {
        return Optional.ofNullable(neighbours.get(neighbour));
    }

    public Set<Neighbour> resolvedNeighbours() {
        return Collections.unmodifiableSet(neighbours.keySet());
    }

    /** The resolved neighbours, and the gateways of all routes. */
    Stream<Neighbour> knownNeighbours() {
        return Stream.concat(neighbours.keySet().stream(), gateways.stream()).distinct();
    }

    OptionalInt setting(String name) {
        return settings.computeIfAbsent(name, sysctl);
    }

    boolean isForeignTable(int table) {
        return foreignTables.contains(table);
    }

    /** The main table's routes that are not the agent's. */
    List<Route> foreign(Destination destination) {
        return foreign.get(destination);
    }

    /** Those of them that cover a prefix, the most preferred first. */
    Stream<Route> covering(Prefix prefix) {
        return IntStream.iterate(prefix.length(), length -> length >= 0, length -> length - 1)
                .mapToObj(length -> new Prefix(prefix.address(), length))
                .flatMap(wider -> foreign(wider).stream()
                        .sorted(Comparator.comparing(route -> route.key().metric(), Integer::compareUnsigned)));
    }

    private void index(Route route) {
        if (route.isMarked()) {
            put(route);
        } else if (route.key().table() == Item.MAIN_TABLE) {
            foreign.put(route.key().destination(), route);
        } else {
            foreignTables.add(route.key().table());
        }
        for (Hop hop : route.hops()) {
            if (hop.gateway() != null) {
                gateways.add(new Neighbour(hop.link(), hop.gateway()));
            }
        }
    }
}
