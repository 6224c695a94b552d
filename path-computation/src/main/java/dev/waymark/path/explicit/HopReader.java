package dev.waymark.path.explicit;

import dev.waymark.api.Suggestions;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.path.query.Directory;
import dev.waymark.path.query.Query;
import dev.waymark.topology.Link;
import dev.waymark.topology.LinkEnds;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import dev.waymark.topology.Wiring;
import dev.waymark.topology.address.IpAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a request's hops, each from where the one before it ends. */
final class HopReader {
    /** Two hops in a row that no link joins. */
    static final class Gap extends Exception {
        private static final long serialVersionUID = 1L;

        Gap(String reason) {
            super(reason);
        }
    }

    private final Topology topology;
    private final Wiring wiring;
    private final Directory directory;
    private final List<Integer> routers = new ArrayList<>();
    private final List<List<Integer>> links = new ArrayList<>();

    /** The links that the next hop may take: all of the router's, or those of an interface on a LAN. */
    private List<Integer> onward = List.of();

    private HopReader(Topology topology, Directory directory) {
        this.topology = topology;
        this.directory = directory;
        wiring = topology.wiring();
    }

    static Track read(Topology topology, Directory directory, Query query, List<String> hops) throws Gap {
        HopReader reader = new HopReader(topology, directory);
        reader.arriveAt(query.from());
        for (String hop : hops) {
            reader.read(hop);
        }
        reader.goTo(query.to().nodes().get(0));
        return new Track(reader.routers, reader.links);
    }

    /** Throws unless the topology has something of that name, wherever it is. */
    static void checkName(Topology topology, Directory directory, String hop) {
        if (directory.find(hop).isEmpty() && directory.findLink(hop).isEmpty() && !isFarEnd(topology, hop)) {
            throw WaymarkException.notFound("hops: no router, link or address is " + Text.quoted(hop)
                    + Suggestions.nearest(
                            hop,
                            Stream.concat(
                                            topology.nodes().stream().map(Node::name),
                                            topology.links().stream().map(Link::id))
                                    .toList()));
        }
    }

    private static boolean isFarEnd(Topology topology, String hop) {
        return IpAddress.tryParse(hop.strip())
                .filter(address -> linkTo(topology, address).isPresent())
                .isPresent();
    }

    private static Optional<Link> linkTo(Topology topology, IpAddress address) {
        return topology.links().stream()
                .filter(link -> address.equals(link.ends().remoteAddress()))
                .findFirst();
    }

    private void read(String hop) throws Gap {
        Optional<Integer> link = wiring.position(hop) < 0 ? directory.findLink(hop) : Optional.empty();
        if (link.isPresent()) {
            if (!onward.contains(link.get())) {
                throw new Gap("link " + hop + " leaves "
                        + topology.link(link.get()).from() + ", and the hop before it ends at " + name(here()));
            }
            cross(List.of(link.get()));
            return;
        }
        IpAddress address = IpAddress.tryParse(hop.strip()).orElse(null);
        if (address != null && readInterface(address)) {
            return;
        }
        Optional<Link> farEnd =
                address != null && directory.find(hop).isEmpty() ? linkTo(topology, address) : Optional.empty();
        goTo(directory.node("hops", farEnd.map(Link::to).orElse(hop)));
    }

    /** An ERO may name a link by either end, or by both. A router ID is the router, though an unnumbered link borrows it. */
    private boolean readInterface(IpAddress address) {
        List<Integer> arriving = links.isEmpty() ? List.of() : links.get(links.size() - 1);
        if (address.equals(topology.node(here()).routerId())
                || !having(arriving, LinkEnds::remoteAddress, address).isEmpty()) {
            return true;
        }
        List<Integer> named = having(onward, LinkEnds::remoteAddress, address);
        if (named.isEmpty()) {
            named = having(onward, LinkEnds::localAddress, address);
        }
        if (named.isEmpty()
                || address.equals(topology.node(wiring.to(named.get(0))).routerId())) {
            return false;
        }
        if (named.stream().map(wiring::to).distinct().count() == 1) {
            cross(named);
        } else {
            onward = named;
        }
        return true;
    }

    private List<Integer> having(List<Integer> some, Function<LinkEnds, @Nullable IpAddress> end, IpAddress address) {
        return some.stream()
                .filter(link -> address.equals(end.apply(topology.link(link).ends())))
                .toList();
    }

    private void goTo(int router) throws Gap {
        if (router != here()) {
            List<Integer> joining =
                    onward.stream().filter(link -> wiring.to(link) == router).toList();
            if (joining.isEmpty()) {
                throw new Gap("no link leads from " + name(here()) + " to " + name(router)
                        + (onward.size() < wiring.out(here()).length ? " out of the interface that is named" : ""));
            }
            cross(joining);
        }
    }

    private void cross(List<Integer> parallels) {
        links.add(parallels);
        arriveAt(wiring.to(parallels.get(0)));
    }

    private void arriveAt(int router) {
        routers.add(router);
        onward = IntStream.of(wiring.out(router)).boxed().toList();
    }

    private int here() {
        return routers.get(routers.size() - 1);
    }

    private String name(int router) {
        return topology.node(router).name();
    }
}
