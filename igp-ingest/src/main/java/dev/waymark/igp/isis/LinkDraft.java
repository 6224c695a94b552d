package dev.waymark.igp.isis;

import dev.waymark.topology.advert.Adjacency;
import dev.waymark.wire.LinkIds;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** One link in one topology, while the entries that describe it are gathered. */
final class LinkDraft {
    private final NodeId neighbour;
    private final long metric;
    private final LinkIds ids = new LinkIds();
    private final BitSet subTlvTypes = new BitSet();
    private final LinkAttributes attributes = new LinkAttributes();
    private final Set<Adjacency.Sid> sids = new LinkedHashSet<>();

    LinkDraft(NodeId neighbour, long metric) {
        this.neighbour = neighbour;
        this.metric = metric;
    }

    LinkIds ids() {
        return ids;
    }

    LinkAttributes attributes() {
        return attributes;
    }

    /**
     * Whether another entry for the same neighbour goes on with this link, and is not a parallel one. Identifiers decide. Without them
     * an entry for a LAN does; and so does one that only adds new kinds of sub-TLV, since parallel links would have the same kinds.
     */
    boolean isContinuedBy(long otherMetric, LinkIds otherIds, BitSet otherTypes) {
        if (metric != otherMetric || ids.contradicts(otherIds)) {
            return false;
        }
        return ids.matches(otherIds)
                || neighbour.isLan()
                || (otherIds.isEmpty()
                        && !otherTypes.isEmpty()
                        && !subTlvTypes.isEmpty()
                        && !subTlvTypes.intersects(otherTypes));
    }

    void identify(LinkIds moreIds, BitSet moreTypes) {
        ids.addAll(moreIds);
        subTlvTypes.or(moreTypes);
    }

    void add(Adjacency.Sid sid) {
        sids.add(sid);
    }

    Adjacency build() {
        return new Adjacency(
                neighbour.vertex(),
                metric,
                ids.ends(),
                attributes.forPaths(),
                attributes.forFlexAlgo(),
                List.copyOf(sids));
    }
}
