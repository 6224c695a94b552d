package dev.waymark.path.query;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import dev.waymark.api.Suggestions;
import dev.waymark.api.WaymarkException;
import dev.waymark.path.igp.Advertisements;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.igp.Lsp;
import dev.waymark.path.igp.Offer;
import dev.waymark.topology.Link;
import dev.waymark.topology.Node;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the routers and links that a request names. */
public final class Directory {
    /** Positions of routers. */
    public record Ends(int from, int to) {}

    private static final String BETWEEN = "--";

    private final Igp igp;
    private final Topology topology;
    private final Advertisements advertisements;
    private final Supplier<ListMultimap<String, Integer>> nodesByAlias = Suppliers.memoize(this::indexAliases);
    private final Supplier<ListMultimap<IpAddress, Integer>> nodesByLinkAddress =
            Suppliers.memoize(this::indexLinkAddresses);
    private final Supplier<Map<String, Integer>> linksById = Suppliers.memoize(this::indexLinks);

    public Directory(Igp igp) {
        this.igp = igp;
        topology = igp.topology();
        advertisements = igp.advertisements();
    }

    /**
     * Takes a name (in any letter case), a router ID, a system ID, an address that a Prefix-SID, locator or FEC covers, or one of a router's
     * own addresses. Where that fits several routers and is not anycast, the endpoint has them all and no anycast prefix.
     */
    public Optional<Endpoint> find(String text) {
        int exact = topology.wiring().position(text);
        Optional<Prefix> address = Prefix.tryParse(text.strip());
        List<Integer> named = exact >= 0
                ? List.of(exact)
                : nodesByAlias.get().get(text.strip().toLowerCase(Locale.ROOT));
        if (named.isEmpty()) {
            return address.flatMap(this::find);
        }
        boolean ipv6 = address.filter(Prefix::ipv6).isPresent() || hasOnlyIpv6Sids(topology.node(named.get(0)));
        return Optional.of(new Endpoint(named, null, ipv6));
    }

    private Optional<Endpoint> find(Prefix address) {
        List<Prefix> covering = advertisements.covering(address);
        Optional<Prefix> fec = igp.lsps().fecCovering(address);
        int fecLength = fec.map(Prefix::length).orElse(-1);
        for (Prefix prefix : covering) {
            List<Integer> owners = advertisements.owners(prefix);
            if (prefix.length() >= fecLength && hasSegment(prefix)) {
                if (owners.size() == 1
                        || prefix.equals(address)
                        || linkOwners(address).isEmpty()) {
                    return Optional.of(new Endpoint(owners, owners.size() > 1 ? prefix : null, address.ipv6()));
                }
            } else if (prefix.isHost()
                    && prefix.length() > fecLength
                    && !owners.isEmpty()
                    && linkOwners(address).isEmpty()) {
                return Optional.of(new Endpoint(owners, null, address.ipv6()));
            }
        }
        List<Integer> owners = linkOwners(address);
        return owners.isEmpty() ? fec.map(this::tailOf) : Optional.of(new Endpoint(owners, null, address.ipv6()));
    }

    private Endpoint tailOf(Prefix fec) {
        int tail = igp.lsps().tailOf(fec);
        return tail == Lsp.OUTSIDE
                ? new Endpoint(List.of(), null, fec.ipv6(), fec)
                : new Endpoint(List.of(tail), null, fec.ipv6());
    }

    /** The address of a router that only an ERO, a FEC or an inter-AS link names. */
    Optional<Prefix> findOutside(String text) {
        return Prefix.tryParse(text.strip()).filter(igp.lsps()::isKnownOutside);
    }

    private List<Integer> linkOwners(Prefix address) {
        return address.isHost()
                ? nodesByLinkAddress.get().get(address.address()).stream()
                        .distinct()
                        .toList()
                : List.of();
    }

    private boolean hasSegment(Prefix prefix) {
        return advertisements.offers(prefix).stream()
                .filter(Offer::owned)
                .anyMatch(offer -> !offer.sids().isEmpty()
                        || topology.node(offer.node()).offers().locators().stream()
                                .anyMatch(locator -> locator.prefix().equals(prefix)));
    }

    private static boolean hasOnlyIpv6Sids(Node node) {
        boolean any = false;
        for (PrefixSid sid : node.offers().prefixSids()) {
            if (!sid.readvertised()) {
                if (!sid.prefix().ipv6()) {
                    return false;
                }
                any = true;
            }
        }
        return any;
    }

    /** The router or anycast prefix that the text in a request's field stands for. */
    public Endpoint endpoint(String field, String text) {
        Endpoint endpoint = destination(field, text);
        if (endpoint.outside() != null) {
            throw WaymarkException.badRequest(
                    field + ": \"" + text + "\" is outside the topology, so a path can only end there");
        }
        return endpoint;
    }

    /** The same, or a place outside the topology that a binding or an inter-AS link leads to. */
    public Endpoint destination(String field, String text) {
        Endpoint endpoint = find(text).orElseThrow(() -> unknownNode(field, text));
        if (endpoint.nodes().size() > 1 && endpoint.anycast() == null) {
            throw severalRouters(field, text, endpoint);
        }
        return endpoint;
    }

    /** The one router that the text stands for. */
    public int node(String field, String text) {
        Endpoint endpoint = endpoint(field, text);
        if (endpoint.nodes().size() > 1) {
            throw severalRouters(field, text, endpoint);
        }
        return endpoint.nodes().get(0);
    }

    /** The same, where the text stands for just one router. */
    public Optional<Integer> findNode(String text) {
        return find(text)
                .map(Endpoint::nodes)
                .filter(nodes -> nodes.size() == 1)
                .map(nodes -> nodes.get(0));
    }

    public Optional<Integer> findLink(String id) {
        return Optional.ofNullable(linksById.get().get(id));
    }

    /** The two routers of {@code A--B}. A router's name may itself have two hyphens. */
    public Optional<Ends> findEnds(String text) {
        for (int at = text.indexOf(BETWEEN); at >= 0; at = text.indexOf(BETWEEN, at + 1)) {
            Optional<Integer> from = findNode(text.substring(0, at));
            Optional<Integer> to = findNode(text.substring(at + BETWEEN.length()));
            if (from.isPresent() && to.isPresent()) {
                return Optional.of(new Ends(from.get(), to.get()));
            }
        }
        return Optional.empty();
    }

    /** The link of that ID, or for {@code A--B} all between the two routers in both directions. */
    List<Integer> findLinks(String text) {
        return findLink(text)
                .map(List::of)
                .orElseGet(() -> findEnds(text).stream()
                        .flatMapToInt(ends -> IntStream.concat(
                                topology.wiring().between(ends.from, ends.to),
                                topology.wiring().between(ends.to, ends.from)))
                        .boxed()
                        .toList());
    }

    WaymarkException unknownNode(String field, String text) {
        String hint = topology.nodes().isEmpty()
                ? "; the topology is empty"
                : Prefix.tryParse(text).isPresent()
                        ? "; no router ID, Prefix-SID, locator, binding or peer has that address"
                        : Suggestions.nearest(text, Lists.transform(topology.nodes(), Node::name));
        return WaymarkException.notFound(field + ": unknown node \"" + text + "\"" + hint);
    }

    public WaymarkException unknownLink(String field, String id) {
        Optional<Ends> ends = findEnds(id);
        if (ends.isPresent()) {
            return WaymarkException.notFound(field + ": no link leads from "
                    + topology.node(ends.get().from).name() + " to "
                    + topology.node(ends.get().to).name());
        }
        int at = id.indexOf(BETWEEN);
        if (at >= 0) {
            String first = id.substring(0, at);
            return unknownNode(field, findNode(first).isEmpty() ? first : id.substring(at + BETWEEN.length()));
        }
        return WaymarkException.notFound(field + ": unknown link \"" + id + "\""
                + Suggestions.nearest(id, Lists.transform(topology.links(), Link::id)));
    }

    private WaymarkException severalRouters(String field, String text, Endpoint endpoint) {
        String names = endpoint.nodes().stream()
                .limit(5)
                .map(node -> topology.node(node).name())
                .collect(Collectors.joining(", "));
        return WaymarkException.badRequest(field + ": \"" + text + "\" belongs to "
                + endpoint.nodes().size() + " routers; name one, such as " + names);
    }

    private ListMultimap<String, Integer> indexAliases() {
        ImmutableListMultimap.Builder<String, Integer> aliases = ImmutableListMultimap.builder();
        for (int position = 0; position < topology.nodes().size(); position++) {
            Node node = topology.node(position);
            Set<String> known = new HashSet<>();
            for (Object alias : Arrays.asList(node.name(), node.routerId(), node.systemId())) {
                if (alias != null) {
                    known.add(alias.toString().toLowerCase(Locale.ROOT));
                }
            }
            for (String alias : known) {
                aliases.put(alias, position);
            }
        }
        return aliases.build();
    }

    private ListMultimap<IpAddress, Integer> indexLinkAddresses() {
        ImmutableListMultimap.Builder<IpAddress, Integer> addresses = ImmutableListMultimap.builder();
        for (int link = 0; link < topology.links().size(); link++) {
            IpAddress address = topology.link(link).ends().localAddress();
            if (address != null) {
                addresses.put(address, topology.wiring().from(link));
            }
        }
        return addresses.build();
    }

    private Map<String, Integer> indexLinks() {
        Map<String, Integer> positions = new HashMap<>();
        for (int link = 0; link < topology.links().size(); link++) {
            positions.put(topology.link(link).id(), link);
        }
        return positions;
    }
}
