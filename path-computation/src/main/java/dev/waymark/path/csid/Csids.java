package dev.waymark.path.csid;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import dev.waymark.api.v1.Segment;
import dev.waymark.path.igp.Igp;
import dev.waymark.topology.EndXSid;
import dev.waymark.topology.Mirror;
import dev.waymark.topology.Srv6Sid;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Which SIDs of a snapshot may share a container. Routers look a container up by its longest prefix, so a SID is kept from a place in which
 * it could make the address match some other SID or route.
 */
public final class Csids {
    private final Map<IpAddress, Csid> leaders = new HashMap<>();
    private final Map<IpAddress, Csid> followers = new HashMap<>();
    private final int mostPerContainer;

    public Csids(Igp igp) {
        Topology topology = igp.topology();
        boolean any =
                sids(topology).anyMatch(sid -> Csid.of(sid).filter(Csid::shifts).isPresent());
        if (any) {
            index(igp);
        }
        mostPerContainer = leaders.values().stream()
                .mapToInt(csid -> 1 + (Csid.ADDRESS_BITS - csid.block().length() - 1) / csid.bits())
                .max()
                .orElse(1);
    }

    /** No container has more segments. It is 1 where nothing can be compressed. */
    public int mostPerContainer() {
        return mostPerContainer;
    }

    /** The end of a list, with one more SID before it. */
    public Packing prepend(IpAddress sid, Packing rest) {
        Csid leader = leaders.get(sid);
        boolean joins = leader != null && leader.block().equals(rest.block()) && leader.bits() <= rest.freeBits();
        int entries = joins ? rest.entries() : rest.entries() + 1;
        Csid follower = followers.get(sid);
        if (follower == null) {
            return new Packing(entries, null, 0);
        }
        int room =
                joins ? rest.freeBits() : Csid.ADDRESS_BITS - follower.block().length();
        return new Packing(entries, follower.block(), room - follower.bits());
    }

    /** Each container is described as its last segment, which is where it ends. */
    public List<Segment> compress(List<Segment> segments) {
        Deque<Segment> entries = new ArrayDeque<>();
        Packing packing = Packing.EMPTY;
        for (Segment segment : Lists.reverse(segments)) {
            IpAddress sid = IpAddress.parse(segment.getSid());
            packing = prepend(sid, packing);
            if (packing.entries() > entries.size()) {
                entries.push(segment);
            } else {
                Segment container = entries.pop();
                IpAddress fuller = Objects.requireNonNull(leaders.get(sid)).before(IpAddress.parse(container.getSid()));
                entries.push(container.toBuilder().setSid(fuller.toString()).build());
            }
        }
        return List.copyOf(entries);
    }

    private void index(Igp igp) {
        Map<IpAddress, Optional<Csid>> agreed = new HashMap<>();
        sids(igp.topology())
                .forEach(sid -> agreed.merge(
                        sid.address(), Csid.of(sid), (one, other) -> one.equals(other) ? one : Optional.empty()));
        List<Csid> csids = agreed.values().stream().flatMap(Optional::stream).toList();
        Stream<Prefix> local = agreed.entrySet().stream()
                .map(sid ->
                        sid.getValue().filter(Csid::shifts).map(Csid::prefix).orElse(Prefix.host(sid.getKey())));
        Shadows shadows = new Shadows(
                csids, Streams.concat(local, mirrorSids(igp.topology()), igp.advertisements().prefixes().stream()));
        for (Csid csid : csids) {
            boolean routedAsOne = igp.advertisements().covering(Prefix.host(csid.sid())).stream()
                    .allMatch(route -> route.contains(csid.prefix()));
            if (csid.shifts() && routedAsOne) {
                leaders.put(csid.sid(), csid);
            }
            // An argument of zero ends a container.
            if (!csid.sid().equals(csid.block().address()) && !shadows.overlap(csid.prefix())) {
                followers.put(csid.sid(), csid);
            }
        }
    }

    private static Stream<Srv6Sid> sids(Topology topology) {
        return Stream.concat(
                topology.nodes().stream()
                        .flatMap(node -> node.offers().locators().stream())
                        .flatMap(locator -> locator.endSids().stream()),
                topology.links().stream()
                        .flatMap(link -> link.endXSids().stream())
                        .map(EndXSid::sid));
    }

    private static Stream<Prefix> mirrorSids(Topology topology) {
        return topology.nodes().stream()
                .flatMap(node -> node.offers().mirrors().stream())
                .flatMap(mirror ->
                        mirror instanceof Mirror.Srv6 srv6 ? Stream.of(Prefix.host(srv6.sid())) : Stream.empty());
    }
}
