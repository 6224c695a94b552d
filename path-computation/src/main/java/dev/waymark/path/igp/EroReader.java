package dev.waymark.path.igp;

import dev.waymark.topology.Binding;
import dev.waymark.topology.LinkEnds;
import dev.waymark.topology.Topology;
import dev.waymark.topology.Wiring;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays one ERO on the topology. A hop may name a router, the interface that it is entered by, or the one that it is left by. */
final class EroReader {
    private final Igp igp;
    private final Topology topology;
    private final Wiring wiring;
    private final Whereabouts whereabouts;
    private final List<Lsp.Leg> legs = new ArrayList<>();
    private int at;
    private int previous = Lsp.OUTSIDE;

    /** The links that the last hop named as the way on. */
    private List<Integer> exits = List.of();

    private @Nullable String defect;

    EroReader(Igp igp, Whereabouts whereabouts, int owner) {
        this.igp = igp;
        this.whereabouts = whereabouts;
        topology = igp.topology();
        wiring = topology.wiring();
        at = owner;
    }

    /** Where the ERO stops short of the FEC, the LSP follows the IGP. */
    Lsp.Course read(List<Binding.Hop> ero, Prefix fec, int tail, @Nullable Long metric) {
        ero.forEach(this::add);
        if (at != tail) {
            leaveByExit(tail, true);
        }
        if (at != tail) {
            advanceLoosely(tail, fec);
        }
        return new Lsp.Course(List.copyOf(legs), metric, defect);
    }

    private void add(Binding.Hop hop) {
        Prefix address = Prefix.host(hop.address());
        int router = router(address);
        if (router == Lsp.OUTSIDE || router != at) {
            leaveByExit(router, hop.loose());
        }
        if (router == Lsp.OUTSIDE || router != at) {
            if (hop.loose()) {
                advanceLoosely(router, address);
            } else {
                advanceStrictly(router, hop);
            }
        }
        if (at != Lsp.OUTSIDE && !hop.loose()) {
            List<Integer> named =
                    linksOut(link -> isNearEnd(hop, topology.link(link).ends()));
            exits = named.stream().anyMatch(link -> wiring.to(link) == previous) ? List.of() : named;
        }
    }

    /** Addresses that several routers have, such as link-local ones, are told apart by who is next to the last hop. */
    private int router(Prefix address) {
        List<Integer> routers = whereabouts.routersWith(address);
        if (routers.size() > 1) {
            routers = routers.stream()
                    .filter(router -> !linksTo(router).isEmpty())
                    .toList();
            if (routers.size() != 1) {
                defect = "several routers have its hop " + address.address();
                return Lsp.OUTSIDE;
            }
        }
        return routers.isEmpty() ? Lsp.OUTSIDE : routers.get(0);
    }

    /** A strict hop to a neighbour settles the way there, and the exit then only chooses among parallel links. */
    private void leaveByExit(int next, boolean loose) {
        if (exits.stream().map(wiring::to).distinct().count() == 1
                && (loose || linksTo(next).isEmpty())) {
            advance(new Lsp.Strict(exits), wiring.to(exits.get(0)));
        }
    }

    private void advanceStrictly(int router, Binding.Hop hop) {
        List<Integer> links = narrowed(linksTo(router), exits::contains);
        links = narrowed(
                links, link -> isNearEnd(hop, topology.link(link).ends().reversed()));
        if (!links.isEmpty()) {
            advance(new Lsp.Strict(links), router);
            return;
        }
        if (isInSight(router)
                && topology.node(at).offers().interAsLinks().stream()
                        .noneMatch(exit -> whereabouts.peer(exit) == router)) {
            defect = "no link leads from " + topology.node(at).name() + " to its strict hop "
                    + topology.node(router).name();
        }
        advance(new Lsp.Unseen(at, router, List.of(Prefix.host(hop.address()))), router);
    }

    private void advanceLoosely(int router, Prefix address) {
        Prefix routed = routedPrefix(router, address);
        if (at == Lsp.OUTSIDE || (router == Lsp.OUTSIDE && routed == null)) {
            advance(new Lsp.Unseen(at, router, List.of(address)), router);
            return;
        }
        Igp routing = igp;
        Supplier<Routes> routes =
                routed == null ? () -> routing.routesTo(router, address.ipv6()) : () -> routing.routes(routed, 0, 0);
        advance(new Lsp.Loose(at, router, address, routes, isInSight(router)), router);
    }

    /** The prefix whose routes lead to a hop: its own, or else that of its router's ID. */
    private @Nullable Prefix routedPrefix(int router, Prefix address) {
        if (router == Lsp.OUTSIDE) {
            return igp.advertisements().offers(address).isEmpty() ? null : address;
        }
        IpAddress id = topology.node(router).routerId();
        return (id == null || id.ipv6() != address.ipv6() ? Stream.of(address) : Stream.of(address, Prefix.host(id)))
                .filter(prefix -> igp.advertisements().owners(prefix).equals(List.of(router)))
                .findFirst()
                .orElse(null);
    }

    private boolean isInSight(int router) {
        return at != Lsp.OUTSIDE && router != Lsp.OUTSIDE && whereabouts.shareAnArea(at, router);
    }

    private void advance(Lsp.Leg leg, int router) {
        legs.add(leg);
        previous = at;
        at = router;
        exits = List.of();
    }

    private List<Integer> linksTo(int router) {
        return linksOut(link -> wiring.to(link) == router);
    }

    private List<Integer> linksOut(IntPredicate wanted) {
        return at == Lsp.OUTSIDE
                ? List.of()
                : Arrays.stream(wiring.out(at)).filter(wanted).boxed().toList();
    }

    private static List<Integer> narrowed(List<Integer> links, Predicate<Integer> named) {
        return links.stream().anyMatch(named) ? links.stream().filter(named).toList() : links;
    }

    private static boolean isNearEnd(Binding.Hop hop, LinkEnds ends) {
        Long unnumbered = hop.interfaceId();
        return unnumbered == null ? hop.address().equals(ends.localAddress()) : unnumbered.equals(ends.localId());
    }
}
