package dev.waymark.path.explicit;

import dev.waymark.path.query.Query;
import dev.waymark.path.search.SegmentSearch;
import dev.waymark.topology.Wiring;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Hops laid on the topology.
 *
 * @param routers from the headend to the endpoint
 * @param links for each router but the last, the parallel links that may take traffic on to the next
 */
record Track(List<Integer> routers, List<List<Integer>> links) {
    int length() {
        return links.size();
    }

    boolean revisits() {
        return reach(0) < length();
    }

    /** The last place that can be reached from this one without passing a router twice. */
    int reach(int start) {
        Set<Integer> passed = new HashSet<>();
        int place = start;
        while (place < routers.size() && passed.add(routers.get(place))) {
            place++;
        }
        return place - 1;
    }

    /** The links by which traffic could leave a stretch that has no router twice. With these closed, any list follows it exactly. */
    Set<Integer> exits(Wiring wiring, int start, int end) {
        Set<Integer> exits = new HashSet<>();
        routers.subList(start, end + 1)
                .forEach(router -> IntStream.of(wiring.out(router)).forEach(exits::add));
        links.subList(start, end).forEach(hop -> hop.forEach(exits::remove));
        return exits;
    }

    Query confine(Query query, Wiring wiring, SegmentSearch search) {
        return query.confined(exits(wiring, 0, length()), search.openLinks(query));
    }
}
