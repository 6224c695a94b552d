package dev.waymark.path.igp;

import dev.waymark.topology.Area;
import dev.waymark.topology.FlexAlgo;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.ReachablePrefix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One router's advertisement of a prefix in one area, with the SIDs that come with it. */
public record Offer(int node, Area area, ReachablePrefix reach, List<PrefixSid> sids) {
    /** Whether the router delivers the prefix's traffic itself. */
    public boolean owned() {
        return !reach.readvertised();
    }

    /** Whether it gives a route in this topology and for this algorithm. */
    boolean serves(int topologyId, int algorithm) {
        if (area.labelTopology() != topologyId) {
            return false;
        }
        return algorithm < FlexAlgo.FIRST_ALGORITHM
                ? reach.algorithm() < FlexAlgo.FIRST_ALGORITHM
                : reach.algorithm() == algorithm || sid(algorithm) != null;
    }

    Offer passedOn() {
        return new Offer(
                node,
                area,
                new ReachablePrefix(
                        reach.prefix(),
                        reach.area(),
                        reach.metric(),
                        reach.type(),
                        reach.externalMetric(),
                        true,
                        reach.algorithm(),
                        reach.forwardingAddress()),
                sids);
    }

    /** The SID that other routers make a label of. */
    public @Nullable PrefixSid sid(int algorithm) {
        for (PrefixSid sid : sids) {
            if (sid.algorithm() == algorithm && sid.localLabel() == null) {
                return sid;
            }
        }
        return null;
    }
}
