package dev.waymark.path.search;

import dev.waymark.path.query.Exclusions;
import dev.waymark.topology.TeAttributes;
import dev.waymark.topology.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A snapshot's links by admin group, SRLG and bandwidth, so that a request need not read each link. */
final class LinkAttributes {
    private final Map<Integer, BitSet> byGroup = new HashMap<>();
    private final Map<Long, List<Integer>> bySrlg = new HashMap<>();

    /** 0 where none is advertised. */
    private final double[] bandwidths;

    LinkAttributes(Topology topology) {
        bandwidths = new double[topology.links().size()];
        for (int link = 0; link < bandwidths.length; link++) {
            TeAttributes te = topology.link(link).te();
            bandwidths[link] = Objects.requireNonNullElse(te.bandwidthMbps(), 0.0);
            for (int group : te.adminGroups()) {
                byGroup.computeIfAbsent(group, key -> new BitSet()).set(link);
            }
            for (long srlg : te.srlgs()) {
                bySrlg.computeIfAbsent(srlg, key -> new ArrayList<>()).add(link);
            }
        }
    }

    static boolean matterTo(Exclusions exclusions) {
        return !exclusions.srlgs().isEmpty()
                || !exclusions.excludeAny().isEmpty()
                || !exclusions.includeAny().isEmpty()
                || !exclusions.includeAll().isEmpty()
                || exclusions.minBandwidthMbps() > 0;
    }

    void close(Exclusions exclusions, BitSet closed) {
        exclusions.srlgs().forEach(srlg -> bySrlg.getOrDefault(srlg, List.of()).forEach(closed::set));
        closed.or(inAny(exclusions.excludeAny()));
        if (!exclusions.includeAny().isEmpty()) {
            closed.or(inNone(exclusions.includeAny()));
        }
        exclusions.includeAll().forEach(group -> closed.or(inNone(Set.of(group))));
        for (int link = 0; exclusions.minBandwidthMbps() > 0 && link < bandwidths.length; link++) {
            if (bandwidths[link] < exclusions.minBandwidthMbps()) {
                closed.set(link);
            }
        }
    }

    private BitSet inAny(Set<Integer> groups) {
        BitSet links = new BitSet();
        groups.stream().map(byGroup::get).filter(Objects::nonNull).forEach(links::or);
        return links;
    }

    private BitSet inNone(Set<Integer> groups) {
        BitSet links = inAny(groups);
        links.flip(0, bandwidths.length);
        return links;
    }
}
