package dev.waymark.path.outage;

import com.google.common.collect.ImmutableSet;
import dev.waymark.path.igp.Summaries;
import dev.waymark.topology.Link;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Changes to a snapshot that happen together.
 *
 * @param routers those that fail, by name. Both sets are in order
 * @param links the IDs of the links that fail, with those of the routers
 * @param changed links with other metrics, by their IDs
 */
public record Outage(Set<String> routers, Set<String> links, Map<String, Link> changed) {
    public static Outage of(Collection<Part> failed, Map<String, Link> changed) {
        return new Outage(
                failed.stream()
                        .map(Part::router)
                        .filter(Objects::nonNull)
                        .sorted()
                        .collect(ImmutableSet.toImmutableSet()),
                failed.stream().flatMap(part -> part.links().stream()).sorted().collect(ImmutableSet.toImmutableSet()),
                changed);
    }

    public boolean isEmpty() {
        return routers.isEmpty() && links.isEmpty() && changed.isEmpty();
    }

    /** The snapshot once the IGP has converged. It keeps the version. */
    public Topology applyTo(Topology before, Summaries summaries) {
        List<Node> nodes = before.nodes().stream()
                .filter(node -> !routers.contains(node.name()))
                .toList();
        List<Link> left = before.links().stream()
                .filter(link -> !links.contains(link.id()))
                .map(link -> changed.getOrDefault(link.id(), link))
                .toList();
        return summaries.renewed(before.next(before.version(), nodes, left, List.of()));
    }
}
