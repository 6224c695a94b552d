package dev.waymark.path.query;

import dev.waymark.topology.address.Prefix;
import java.util.HashSet;
import java.util.Set;

/**
 * The routers and links that a request keeps traffic off. Nodes and links are positions in the snapshot.
 *
 * @param outside addresses of routers that only EROs and inter-AS links name
 * @param minBandwidthMbps 0 for no minimum
 * @param onBackup whether they also hold along backup EROs
 */
public record Exclusions(
        Set<Integer> nodes,
        Set<Prefix> outside,
        Set<Integer> links,
        Set<Long> srlgs,
        Set<Integer> excludeAny,
        Set<Integer> includeAny,
        Set<Integer> includeAll,
        double minBandwidthMbps,
        boolean onBackup) {
    public static Exclusions ofNode(int node) {
        return new Exclusions(Set.of(node), Set.of(), Set.of(), Set.of(), Set.of(), Set.of(), Set.of(), 0, false);
    }

    Exclusions and(Set<Integer> moreLinks) {
        Set<Integer> all = new HashSet<>(links);
        all.addAll(moreLinks);
        return new Exclusions(
                nodes, outside, all, srlgs, excludeAny, includeAny, includeAll, minBandwidthMbps, onBackup);
    }
}
