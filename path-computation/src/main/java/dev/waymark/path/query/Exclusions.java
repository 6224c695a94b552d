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
 * @param openToBackups those of the links that only the primary way must keep off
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
        boolean onBackup,
        Set<Integer> openToBackups) {
    public static Exclusions ofNode(int node) {
        return new Exclusions(
                Set.of(node), Set.of(), Set.of(), Set.of(), Set.of(), Set.of(), Set.of(), 0, false, Set.of());
    }

    Exclusions and(Set<Integer> moreLinks, Set<Integer> exceptForBackups) {
        Set<Integer> open = new HashSet<>(openToBackups);
        open.removeAll(moreLinks);
        open.addAll(exceptForBackups);
        Set<Integer> all = new HashSet<>(links);
        all.addAll(moreLinks);
        return new Exclusions(
                nodes, outside, all, srlgs, excludeAny, includeAny, includeAll, minBandwidthMbps, onBackup, open);
    }
}
