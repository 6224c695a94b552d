package dev.waymark.path.walk;

import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.Segment;
import dev.waymark.path.csid.Csid;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.igp.Routes;
import dev.waymark.topology.Locator;
import dev.waymark.topology.Srv6Sid;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.IpAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** IPv6 forwarding to the active SID, and its End or End.X behaviour there (RFC 8986 sections 4.1 and 4.2, RFC 9800 section 4.1). */
final class Srv6Forwarding implements Forwarding<IpAddress> {
    private record Match(int length, Move<IpAddress> move) {}

    private final Igp igp;
    private final Topology topology;

    Srv6Forwarding(Igp igp) {
        this.igp = igp;
        topology = igp.topology();
    }

    @Override
    public IpAddress read(Segment segment) {
        return IpAddress.parse(segment.getSid());
    }

    @Override
    public void write(IpAddress sid, NextHop.Builder wire) {
        wire.addSids(sid.toString());
    }

    @Override
    public List<Move<IpAddress>> forward(int node, IpAddress sid) throws Dropped {
        Routes routes = igp.routes(sid);
        if (routes != null && routes.endsAt(node)) {
            return execute(node, sid);
        }
        int[] nextHops = routes == null ? new int[0] : routes.nextHops(node);
        if (nextHops.length == 0) {
            throw new Dropped(topology.node(node).name() + " has no route to " + sid);
        }
        return Arrays.stream(nextHops).mapToObj(link -> new Move<>(link, sid)).toList();
    }

    /** A Mirror SID is a longer match than the NEXT-CSID SID that would take it for a container. */
    @Override
    public boolean hasUseFor(int node, IpAddress sid) {
        try {
            return forward(node, sid).stream().anyMatch(move -> move.top() == null || sid.equals(move.top()));
        } catch (Dropped e) {
            return false;
        }
    }

    /** The longest match among the router's SIDs. Of equal ones an End SID wins, and an End.X SID takes all its links. */
    private List<Move<IpAddress>> execute(int node, IpAddress address) throws Dropped {
        List<Match> matches = new ArrayList<>(1);
        for (Locator locator : topology.node(node).offers().locators()) {
            locator.endSids().forEach(end -> match(end, NO_LINK, address).ifPresent(matches::add));
        }
        for (int link : topology.wiring().out(node)) {
            topology.link(link)
                    .endXSids()
                    .forEach(endX -> match(endX.sid(), link, address).ifPresent(matches::add));
        }
        int longest = matches.stream()
                .mapToInt(Match::length)
                .max()
                .orElseThrow(() -> new Dropped(topology.node(node).name() + " has no SID " + address));
        List<Move<IpAddress>> moves = matches.stream()
                .filter(match -> match.length == longest)
                .map(Match::move)
                .distinct()
                .toList();
        return moves.get(0).link() == NO_LINK ? moves.subList(0, 1) : moves;
    }

    private static Optional<Match> match(Srv6Sid sid, int link, IpAddress address) {
        if (sid.address().equals(address)) {
            return Optional.of(new Match(address.bitLength(), new Move<>(link, null)));
        }
        return Csid.of(sid)
                .filter(csid -> csid.shifts() && csid.prefix().contains(address))
                .map(csid -> new Match(csid.prefix().length(), new Move<>(link, csid.shift(address))));
    }
}
