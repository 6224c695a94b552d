package dev.waymark.agent.plan;

import com.google.common.primitives.Ints;
import com.google.protobuf.ByteString;
import dev.waymark.agent.RefusedException;
import dev.waymark.agent.kernel.Address;
import dev.waymark.agent.kernel.Encap;
import dev.waymark.agent.kernel.Hop;
import dev.waymark.agent.kernel.Prefix;
import dev.waymark.agent.kernel.Route;
import dev.waymark.api.v1.Bypass;
import dev.waymark.api.v1.NextHop;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Sends SRv6 packets over a given link. Linux ignores the next hop of a route that encapsulates, and looks the first SID up again. So
 * the agent puts a SID of its own in front: an End.T whose table has only that link. H.Encaps.Red leaves no trace of it on the wire.
 * End.X would not do, since it cannot name the interface of a link-local neighbour.
 */
final class Exits {
    private static final ByteString PRIVATE_BLOCK = ByteString.fromHex("fd7761796d6b000000000000");

    private final Draft draft;
    private final NextHops nextHops;
    private final Tables tables;
    private final OwnLinks links;

    Exits(Draft draft, NextHops nextHops, Tables tables, OwnLinks links) {
        this.draft = draft;
        this.nextHops = nextHops;
        this.tables = tables;
        this.links = links;
    }

    /** The plain next hop, if its link is up. */
    Optional<Hop> neighbour(NextHop next) throws RefusedException {
        return nextHops.live(next, draft)
                .flatMap(neighbour -> nextHops.ipv6Gateway(neighbour, draft)
                        .map(gateway -> new Hop(neighbour.link(), gateway, Encap.NONE)));
    }

    /** Encapsulates, and then takes the first of {@code choices} whose link is up. */
    Hop encapsulate(List<Address> sids, List<Hop> choices) {
        int table = tables.of(choices.stream().map(Exits::identity).collect(Collectors.joining(",")), draft);
        for (int i = 0; i < choices.size(); i++) {
            draft.addPassage(Route.marked(new Route.Key(table, Prefix.ALL_IPV6, Draft.METRIC + i), choices.get(i)));
        }
        Address own = new Address(PRIVATE_BLOCK.concat(ByteString.copyFrom(Ints.toByteArray(table))));
        draft.addPassage(Route.marked(Draft.key(Prefix.host(own)), inside(Encap.endT(table))));
        return inside(Encap.reducedSegments(
                Stream.concat(Stream.of(own), sids.stream()).toList()));
    }

    /** Empty while its link is down. */
    Optional<Hop> bypass(Bypass bypass) throws RefusedException {
        List<Address> sids = Values.sids(bypass.getNextHop());
        if (sids.isEmpty()) {
            throw new RefusedException("the bypass has no Mirror SID");
        }
        return bypass.getLocal()
                ? Optional.of(inside(Encap.segments(sids)))
                : neighbour(bypass.getNextHop()).map(hop -> encapsulate(sids, List.of(hop)));
    }

    /** The link that a bypass needs, while it is up. */
    Optional<Integer> link(Bypass bypass) throws RefusedException {
        return bypass.getLocal()
                ? Optional.of(links.loop())
                : neighbour(bypass.getNextHop()).map(Hop::link);
    }

    /** The kernel applies a SID's behaviour only to packets that arrive, so the router's own go round the loop first. */
    Hop inside(Encap encap) {
        return new Hop(links.loop(), OwnLinks.FAR_END, encap);
    }

    int table(String purpose) {
        return tables.of(purpose, draft);
    }

    private static String identity(Hop hop) {
        return hop.link() + " " + hop.gateway() + " "
                + HexFormat.of().formatHex(hop.encap().body().toByteArray());
    }
}
