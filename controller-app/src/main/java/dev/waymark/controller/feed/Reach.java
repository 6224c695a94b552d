package dev.waymark.controller.feed;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.Vertex;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;

/**
 * The part of an area that a listener gets news from. The advertisements of the rest stay in its database as they last were, until they
 * age out.
 *
 * @param routers how many the area has, not counting those that list no neighbour
 * @param unreachable how many of those are beyond reach
 */
record Reach(Set<Vertex> reached, int routers, int unreachable) {
    /** Flooding takes any link that both ends list, in whichever topology. */
    static Reach from(Set<Vertex.Router> neighbours, Collection<Advert> adverts) {
        SetMultimap<Vertex, Vertex> listed = HashMultimap.create();
        adverts.forEach(advert -> listed.putAll(advert.vertex(), advert.neighbours()));
        Set<Vertex> reached = new HashSet<>(neighbours);
        Deque<Vertex> waiting = new ArrayDeque<>(neighbours);
        while (!waiting.isEmpty()) {
            Vertex vertex = waiting.remove();
            for (Vertex next : listed.get(vertex)) {
                if (listed.containsEntry(next, vertex) && reached.add(next)) {
                    waiting.add(next);
                }
            }
        }
        Set<Vertex> routers = Sets.filter(Sets.union(listed.keySet(), neighbours), Vertex.Router.class::isInstance);
        return new Reach(
                reached, routers.size(), Sets.difference(routers, reached).size());
    }

    /** Whether it is likelier that the listener has lost the network than that the network has lost those routers. */
    boolean isCutOff() {
        return unreachable * 2 > routers;
    }
}
