package dev.waymark.igp.isis;

import com.google.common.collect.Lists;
import dev.waymark.topology.Area;
import dev.waymark.topology.advert.Adjacency;
import dev.waymark.wire.LinkIds;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Msds;
import dev.waymark.wire.Slice;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A router's adjacencies: TLVs 22 and 222, what 23 and 223 add to them, and the narrow TLV 2 for neighbours that they lack. */
final class Links {
    private static final int MOST_PARALLEL = 256;
    private static final int LINK_MSD = 15;

    private final NodeTlvs tlvs;
    private final AdjacencySids sids;
    private final Set<NodeId> origins;
    private final Msds msds = new Msds();
    private final Map<Area, Map<NodeId, List<LinkDraft>>> links = new TreeMap<>();

    Links(NodeTlvs tlvs, Topologies topologies, AdjacencySids sids) {
        this.tlvs = tlvs;
        this.sids = sids;
        this.origins = tlvs.origins();
        topologies.each(
                TlvType.EXTENDED_IS_REACH,
                TlvType.MT_IS_REACH,
                (area, value) -> Neighbours.wide(value, entry -> add(area, entry, true)));
        Set<NodeId> wide = Set.copyOf(in(Area.isis(tlvs.fragmentZero().level())).keySet());
        topologies.each(
                TlvType.IS_NEIGHBOURS,
                (area, value) -> Neighbours.narrow(value, entry -> {
                    if (!wide.contains(entry.id())) {
                        add(area, entry, true);
                    }
                }));
        topologies.each(
                TlvType.IS_NEIGHBOUR_ATTRIBUTE,
                TlvType.MT_IS_NEIGHBOUR_ATTRIBUTE,
                (area, value) -> Neighbours.wide(value, entry -> add(area, entry, false)));
        shareIds(Area.isis(tlvs.fragmentZero().level()));
    }

    /** TLVs 23 and 223 do not make a link, but only describe one (RFC 5311 section 4.5). */
    private void add(Area area, Neighbours.Entry entry, boolean makesLink) {
        if (origins.contains(entry.id())) {
            return;
        }
        LinkIds ids = new LinkIds();
        BitSet types = new BitSet();
        tlvs.eachSub(entry.subTlvs(), (type, value) -> {
            types.set(type);
            ids.readIsis(type, value);
        });
        LinkDraft link = makesLink ? continuedOrNew(area, entry, ids, types) : described(area, entry.id(), ids);
        if (link != null) {
            link.identify(ids, types);
            tlvs.eachSub(entry.subTlvs(), (type, value) -> read(type, value, link, entry.id()));
        }
    }

    private @Nullable LinkDraft continuedOrNew(Area area, Neighbours.Entry entry, LinkIds ids, BitSet types) {
        List<LinkDraft> parallel = links.computeIfAbsent(area, key -> new LinkedHashMap<>())
                .computeIfAbsent(entry.id(), key -> new ArrayList<>(1));
        for (LinkDraft link : Lists.reverse(parallel)) {
            if (link.isContinuedBy(entry.metric(), ids, types)) {
                return link;
            }
        }
        if (parallel.size() == MOST_PARALLEL) {
            tlvs.tooMany(MOST_PARALLEL, "links to " + entry.id());
            return null;
        }
        LinkDraft link = new LinkDraft(entry.id(), entry.metric());
        parallel.add(link);
        return link;
    }

    private @Nullable LinkDraft described(Area area, NodeId neighbour, LinkIds ids) {
        List<LinkDraft> candidates = candidates(in(area), neighbour, ids);
        if (candidates.size() != 1) {
            tlvs.ignore("it describes " + (candidates.isEmpty() ? "no" : "more than one") + " link to " + neighbour);
            return null;
        }
        return candidates.get(0);
    }

    private void read(int type, Slice value, LinkDraft link, NodeId neighbour) throws MalformedException {
        if (type == LINK_MSD) {
            msds.add(value);
            return;
        }
        link.attributes().read(type, value, tlvs);
        Adjacency.Sid sid = sids.read(type, value, neighbour);
        if (sid != null) {
            link.add(sid);
        }
    }

    private void shareIds(Area standard) {
        links.forEach((area, neighbours) -> {
            if (!area.equals(standard)) {
                neighbours.forEach((neighbour, parallel) -> {
                    List<LinkIds> twins =
                            Lists.transform(in(standard).getOrDefault(neighbour, List.of()), LinkDraft::ids);
                    parallel.forEach(link -> link.ids().completeFrom(twins, parallel.size() == 1));
                });
            }
        });
    }

    /** The links, in any topology, that a TLV with these identifiers may be about. */
    List<LinkDraft> identifiedBy(NodeId neighbour, LinkIds ids) {
        List<LinkDraft> found = new ArrayList<>();
        links.values().forEach(neighbours -> found.addAll(candidates(neighbours, neighbour, ids)));
        return found;
    }

    private static List<LinkDraft> candidates(Map<NodeId, List<LinkDraft>> neighbours, NodeId neighbour, LinkIds ids) {
        return ids.candidates(neighbours.getOrDefault(neighbour, List.of()), LinkDraft::ids);
    }

    /** The least of each type over all links. */
    Msds msds() {
        return msds;
    }

    List<Adjacency> adjacencies(Area area) {
        List<Adjacency> adjacencies = new ArrayList<>();
        in(area).values().forEach(parallel -> parallel.forEach(link -> adjacencies.add(link.build())));
        return adjacencies;
    }

    private Map<NodeId, List<LinkDraft>> in(Area area) {
        return links.getOrDefault(area, Map.of());
    }
}
