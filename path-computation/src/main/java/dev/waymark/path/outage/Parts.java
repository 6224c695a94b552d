package dev.waymark.path.outage;

import com.google.common.collect.Streams;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Elements;
import dev.waymark.path.graph.Media;
import dev.waymark.path.query.Directory;
import dev.waymark.topology.Link;
import dev.waymark.topology.Topology;
import dev.waymark.topology.Wiring;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the parts of a snapshot that an operator names. */
public final class Parts {
    private static final int MOST_NAMED = 1000;

    private final Topology topology;
    private final Wiring wiring;
    private final Directory directory;
    private final Media media;
    private final boolean cautious;

    public Parts(Topology topology, Directory directory) {
        this(topology, directory, false);
    }

    private Parts(Topology topology, Directory directory, boolean cautious) {
        this.topology = topology;
        this.directory = directory;
        this.cautious = cautious;
        wiring = topology.wiring();
        media = new Media(topology);
    }

    /** Where nothing tells which of some parallel links is a link's other direction, these take them all, and not one by its rank. */
    public Parts cautious() {
        return new Parts(topology, directory, true);
    }

    public static int count(Elements named) {
        return named.getLinksCount() + named.getNodesCount() + named.getSrlgsCount();
    }

    /** Checks what can be checked without a topology. */
    public static void validate(Elements named) {
        if (count(named) > MOST_NAMED) {
            throw WaymarkException.tooLarge(
                    count(named) + " links, routers and SRLGs are named; the limit is " + MOST_NAMED);
        }
        if (Stream.concat(named.getLinksList().stream(), named.getNodesList().stream())
                .anyMatch(String::isBlank)) {
            throw WaymarkException.badRequest("the name of a link or router is empty");
        }
    }

    /** Throws for the first name that the topology lacks. */
    public List<Part> find(Elements named) {
        return find(named, absent -> {
            throw absent;
        });
    }

    /** Routers come first, then SRLGs, then links. */
    public List<Part> find(Elements named, Consumer<WaymarkException> absent) {
        List<Part> found = new ArrayList<>();
        Streams.<Supplier<Part>>concat(
                        named.getNodesList().stream().map(name -> () -> router(name, directory.node("nodes", name))),
                        named.getSrlgsList().stream().map(srlg -> () -> srlg(Integer.toUnsignedLong(srlg))),
                        named.getLinksList().stream().map(name -> () -> links(name)))
                .forEach(lookUp -> {
                    try {
                        found.add(lookUp.get());
                    } catch (WaymarkException e) {
                        absent.accept(e);
                    }
                });
        return found;
    }

    /** Each wire once, named after its first direction; and each router's interface to a LAN. */
    public List<Part> allLinks() {
        Map<Set<String>, Part> distinct = new LinkedHashMap<>();
        for (int link = 0; link < wiring.linkCount(); link++) {
            Part part = part(topology.link(link).id(), null, wire(link));
            distinct.putIfAbsent(part.links(), part);
        }
        return List.copyOf(distinct.values());
    }

    public List<Part> allRouters() {
        return IntStream.range(0, wiring.nodeCount())
                .mapToObj(node -> router(topology.node(node).name(), node))
                .toList();
    }

    public List<Part> allSrlgs() {
        return topology.links().stream()
                .flatMap(link -> link.te().srlgs().stream())
                .distinct()
                .sorted()
                .map(this::srlg)
                .toList();
    }

    /** The links that take their metrics from the named one's interface and, unless {@code oneWay}, from the one at its far end. */
    public List<Link> sharingMetrics(String name, boolean oneWay) {
        return named("link", name).stream()
                .flatMap(link -> Stream.concat(Stream.of(link), oneWay ? Stream.empty() : reverses(link)))
                .flatMap(this::fromSameInterface)
                .distinct()
                .map(topology::link)
                .toList();
    }

    private Part router(String name, int node) {
        return part(
                name,
                topology.node(node).name(),
                IntStream.concat(IntStream.of(wiring.in(node)), IntStream.of(wiring.out(node)))
                        .boxed());
    }

    private Part srlg(long srlg) {
        Set<Integer> links = media.linksOf(srlg);
        if (links.isEmpty()) {
            throw WaymarkException.notFound("srlgs: no link is in SRLG " + srlg);
        }
        return part(String.valueOf(srlg), null, links.stream());
    }

    /** The directed link of that ID. */
    public Link link(String id) {
        return topology.link(directory.findLink(id).orElseThrow(() -> directory.unknownLink("link", id)));
    }

    private Part links(String name) {
        List<Integer> links = named("links", name);
        // Two routers need not have as many links one way as the other.
        IntStream back = directory.findLink(name).isPresent()
                ? IntStream.empty()
                : wiring.between(wiring.to(links.get(0)), wiring.from(links.get(0)));
        return part(name, null, Stream.concat(links.stream().flatMap(this::wire), back.boxed()));
    }

    private Part part(String name, @Nullable String router, Stream<Integer> links) {
        return new Part(
                name, router, links.map(link -> topology.link(link).id()).collect(Collectors.toSet()));
    }

    /** A link by its ID, or all from A to B. */
    private List<Integer> named(String field, String name) {
        List<Integer> links = directory
                .findLink(name)
                .map(List::of)
                .orElseGet(() -> directory.findEnds(name).stream()
                        .flatMapToInt(ends -> wiring.between(ends.from(), ends.to()))
                        .boxed()
                        .toList());
        if (links.isEmpty()) {
            throw directory.unknownLink(field, name);
        }
        return links;
    }

    /** What goes down with a link's interface. On a LAN that is its router's links to and from all the others. */
    private Stream<Integer> wire(int link) {
        return fromSameInterface(link).flatMap(each -> Stream.concat(Stream.of(each), reverses(each)));
    }

    private Stream<Integer> fromSameInterface(int link) {
        return topology.link(link).lan()
                ? media.lan(link).stream().filter(other -> wiring.from(other) == wiring.from(link))
                : Stream.of(link);
    }

    private Stream<Integer> reverses(int link) {
        List<Integer> possible = media.reverses(link);
        if (cautious || possible.size() < 2) {
            return possible.stream();
        }
        int rank = media.reverses(possible.get(0)).indexOf(link);
        return possible.stream().skip(Math.max(rank, 0)).limit(1);
    }
}
