package dev.waymark.topology.advert;

import dev.waymark.topology.AdjSid;
import dev.waymark.topology.EndXSid;
import dev.waymark.topology.LinkEnds;
import dev.waymark.topology.SidFlags;
import dev.waymark.topology.TeAttributes;
import java.util.List;

/**
 * One router's side of a link, before the two-way check.
 *
 * @param flexAlgo the attributes that are advertised for flexible algorithms; {@link TeAttributes#NONE} where there are none
 */
public record Adjacency(
        Vertex neighbour, long metric, LinkEnds ends, TeAttributes te, TeAttributes flexAlgo, List<Sid> sids) {

    /** A SID for the adjacency. On a LAN it leads to one of the LAN's routers. */
    public sealed interface Sid {
        Vertex.Router towards();
    }

    public record LabelSid(Vertex.Router towards, AdjSid sid) implements Sid {}

    /** An Adj-SID given as an index into its owner's SRGB. */
    public record IndexSid(Vertex.Router towards, long index, boolean ipv6, SidFlags flags) implements Sid {}

    public record EndX(Vertex.Router towards, EndXSid sid) implements Sid {}

    public Adjacency {
        sids = List.copyOf(sids);
    }

    public Adjacency withSids(List<Sid> others) {
        return new Adjacency(neighbour, metric, ends, te, flexAlgo, others);
    }
}
