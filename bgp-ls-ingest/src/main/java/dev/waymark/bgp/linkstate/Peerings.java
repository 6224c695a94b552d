package dev.waymark.bgp.linkstate;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import dev.waymark.topology.Finding;
import dev.waymark.topology.address.IpAddress;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Finds the IGP router that a BGP speaker is: the one in its AS that has its BGP router ID (RFC 9086 section 4.2). */
final class Peerings {
    private final SetMultimap<IpAddress, Origin> speakers = HashMultimap.create();
    private final SetMultimap<IpAddress, Origin> routers = HashMultimap.create();

    /** Notes that an origin's routes have changed, and adds to {@code stale} the routers whose peerings may change with them. */
    void follow(Origin origin, Set<IpAddress> formerIds, Set<Origin> stale) {
        boolean speaker = origin.key().protocol() == Protocol.BGP;
        if (!speaker && formerIds.equals(origin.routerIds())) {
            return;
        }
        SetMultimap<IpAddress, Origin> index = speaker ? speakers : routers;
        formerIds.forEach(id -> index.remove(id, origin));
        origin.routerIds().forEach(id -> index.put(id, origin));
        for (IpAddress id : Sets.union(formerIds, origin.routerIds())) {
            if (speaker || speakers.containsKey(id)) {
                stale.addAll(routers.get(id));
            }
        }
    }

    /** The routes of the speakers that a router is. */
    List<Route> of(Origin router) {
        if (speakers.isEmpty()) {
            return List.of();
        }
        return router.routerIds().stream()
                .sorted()
                .flatMap(id -> speakers.get(id).stream()
                        .sorted(Comparator.comparing(speaker -> speaker.key().domain())))
                .filter(speaker -> routersOf(speaker).contains(router))
                .flatMap(speaker -> speaker.routes().stream())
                .toList();
    }

    /** Tells of a speaker whose peerings belong to no router. */
    void check(Origin speaker, Consumer<Finding> findings) {
        if (!speaker.isEmpty() && routersOf(speaker).isEmpty()) {
            speaker.routerIds()
                    .forEach(id -> findings.accept(new Finding(
                            Finding.Code.IGNORED_ADVERTISEMENT,
                            "",
                            "BGP-LS peerings of " + id,
                            "when they came, no router of the AS had that router ID, or several did",
                            "they are used once exactly one has")));
        }
    }

    /** One router in each of its levels and IGPs. None where the ID is that of two, since a label means nothing to the wrong one. */
    private List<Origin> routersOf(Origin speaker) {
        List<Origin> found = speaker.routerIds().stream()
                .flatMap(id -> routers.get(id).stream())
                .filter(router -> inSameAs(speaker, router))
                .toList();
        long igps = found.stream()
                .map(router -> router.key().protocol().isIsis())
                .distinct()
                .count();
        long vertices = found.stream()
                .map(router ->
                        List.of(router.key().protocol().isIsis(), router.key().vertex()))
                .distinct()
                .count();
        return vertices == igps ? found : List.of();
    }

    /** In a confederation, an IGP's producer may give either number. */
    private static boolean inSameAs(Origin speaker, Origin router) {
        long as = router.key().domain().as();
        return !Domain.differ(speaker.key().domain().as(), as)
                || speaker.routes().stream()
                        .anyMatch(route -> route.nlri().local().memberAs() == as);
    }
}
