package dev.waymark.path.answer;

import dev.waymark.api.v1.Path;
import dev.waymark.topology.Topology;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * A proved path, with what a caller needs to keep it right on later snapshots.
 *
 * @param links the IDs of those that any branch crosses
 * @param cost its objective
 */
public record Proven(Path path, List<String> links, long cost) {
    public static Proven of(Topology topology, Path path, Collection<Integer> links, long cost) {
        return new Proven(
                path, links.stream().map(link -> topology.link(link).id()).toList(), cost);
    }

    public Proven with(Path other) {
        return new Proven(other, links, cost);
    }

    public boolean crosses(Set<String> linkIds) {
        return !Collections.disjoint(linkIds, links);
    }
}
