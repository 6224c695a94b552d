package dev.waymark.controller.feed;

import dev.waymark.topology.Area;
import dev.waymark.topology.Capabilities;
import dev.waymark.topology.LinkEnds;
import dev.waymark.topology.Offers;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.TeAttributes;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import dev.waymark.topology.advert.Adjacency;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.wire.source.Feed;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Router N is called rN, and has the ID and the loopback 192.0.2.N. */
final class Adverts {
    static final Area BACKBONE = Area.ospfv2(0);

    private Adverts() {}

    static Vertex.Router vertex(int n) {
        return new Vertex.Router(0xc0000200L + n);
    }

    static Advert.Router router(int n, int... neighbours) {
        return router(BACKBONE, n, 10, neighbours);
    }

    static Advert.Router router(Area area, int n, int metric, int... neighbours) {
        IpAddress id = IpAddress.v4((int) vertex(n).id());
        return new Advert.Router(
                area,
                vertex(n),
                "r" + n,
                id,
                false,
                Capabilities.NONE,
                Offers.NONE.withPrefixes(List.of(ReachablePrefix.own(Prefix.host(id), area, 0))),
                Arrays.stream(neighbours)
                        .mapToObj(to -> adjacency(vertex(to), metric))
                        .toList(),
                List.of(),
                null,
                Set.of(),
                List.of());
    }

    static Adjacency adjacency(Vertex to, int metric) {
        return new Adjacency(to, metric, LinkEnds.UNKNOWN, TeAttributes.NONE, TeAttributes.NONE, List.of());
    }

    /** The routers from first to last in a line. */
    static List<Advert> line(Area area, int first, int last, int metric) {
        return IntStream.rangeClosed(first, last)
                .<Advert>mapToObj(n -> router(
                        area,
                        n,
                        metric,
                        IntStream.of(n - 1, n + 1)
                                .filter(to -> to >= first && to <= last)
                                .toArray()))
                .toList();
    }

    static void synchronise(Feed feed, List<Advert> adverts, int... heardFrom) {
        adverts.forEach(feed::put);
        feed.heardFrom(Arrays.stream(heardFrom).mapToObj(Adverts::vertex).collect(Collectors.toSet()));
        feed.synchronised();
    }

    static void change(Feed feed, Advert... adverts) {
        Arrays.stream(adverts).forEach(feed::put);
        feed.commit();
    }

    static void withdraw(Feed feed, int... routers) {
        Arrays.stream(routers).forEach(n -> feed.withdraw(BACKBONE, vertex(n)));
        feed.commit();
    }
}
