package dev.waymark.path.walk;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.Segment;
import dev.waymark.path.graph.Cost;
import dev.waymark.path.igp.Fec;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.igp.LinkMetrics;
import dev.waymark.path.igp.Lsp;
import dev.waymark.path.query.Ending;
import dev.waymark.path.query.Endpoint;
import dev.waymark.path.query.Exclusions;
import dev.waymark.path.query.Query;
import dev.waymark.path.query.Sid;
import dev.waymark.topology.Label;
import dev.waymark.topology.Link;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Holds a segment list against its request by forwarding it. It trusts nothing of the search but the labels and SIDs. */
public final class Proof {
    /**
     * What the walk saw of a list that meets its request.
     *
     * @param backupLinks those of its backup EROs, where the request holds its constraints there
     * @param unseen the hops of its LSPs that the topology does not show
     * @param caveats what an operator should know of it
     */
    public record Proved(
            List<NextHop> nextHops,
            Set<Integer> links,
            Set<Integer> backupLinks,
            List<Lsp.Unseen> unseen,
            Cost worst,
            List<String> caveats) {
        /** Throws an {@code INTERNAL} failure unless the walk measured what the search expected. */
        public void requireCost(Cost expected) {
            require(
                    worst.equals(expected),
                    () -> "the search expected " + expected + ", but the walk measured " + worst);
        }
    }

    private interface Walker {
        Trace trace(Forwarding<?> forwarding) throws Dropped;
    }

    private final Topology topology;
    private final Query query;

    private final Igp igp;
    private final LinkMetrics metrics;
    private final SidRules sids;
    private final Set<Integer> backupLinks = new LinkedHashSet<>();
    private final Set<String> caveats = new LinkedHashSet<>();

    private Proof(Igp igp, Query query) {
        this.igp = igp;
        topology = igp.topology();
        metrics = igp.metrics(query.sids().algorithm());
        sids = new SidRules(igp, query);
        this.query = query;
    }

    /** Throws an {@code INTERNAL} failure if a branch is dropped, goes astray or breaks a constraint. */
    public static Proved prove(Igp igp, Query query, List<Segment> segments) {
        return prove(
                igp,
                query,
                segments,
                forwarding -> Walk.trace(
                        igp.topology(), igp.metrics(query.sids().algorithm()), forwarding, query.from(), segments));
    }

    /** The same for a list that may be signalled in fewer SIDs than it has segments. */
    public static Proved proveAsSignalled(Igp igp, Query query, List<Segment> segments, List<Segment> signalled) {
        return signalled.size() == segments.size()
                ? prove(igp, query, segments)
                : proveCompressed(igp, query, segments, signalled);
    }

    /** What was wrong with the list, if a proof failed for that. */
    public static Optional<String> flaw(WaymarkException failure) {
        return failure.getCause() instanceof Dropped flaw ? Optional.ofNullable(flaw.getMessage()) : Optional.empty();
    }

    /** The same for NEXT-CSID containers, which must take every branch just as the segments that they stand for do. */
    public static Proved proveCompressed(Igp igp, Query query, List<Segment> segments, List<Segment> containers) {
        require(containers.size() <= query.limit().segments(), () -> "it has " + containers.size() + " containers");
        Proved plain = prove(igp, query.withLimit(segments.size()), segments);
        Trace trace;
        try {
            trace = Walk.trace(
                    igp.topology(),
                    igp.metrics(query.sids().algorithm()),
                    new Srv6Forwarding(igp),
                    query.from(),
                    containers);
        } catch (Dropped e) {
            throw failure(String.valueOf(e.getMessage()));
        }
        require(
                trace.links().equals(plain.links)
                        && trace.worst().equals(plain.worst)
                        && query.to().nodes().containsAll(trace.ends().get(containers.size() - 1)),
                () -> "its containers go another way than their segments");
        return new Proved(
                trace.nextHops(), trace.links(), plain.backupLinks, plain.unseen, trace.worst(), plain.caveats);
    }

    /** The same for a repair, which a PLR sends over a link to the router that the query starts at, and which ends in a context. */
    public static Proved proveRepair(Igp igp, int link, Query query, List<Segment> segments) {
        Topology topology = igp.topology();
        int protector = query.to().nodes().get(0);
        require(
                topology.wiring().to(link) == query.from()
                        && !query.exclusions().nodes().contains(query.from())
                        && (query.from() == protector
                                || !topology.node(query.from()).overloaded()),
                () -> "it leaves by link " + topology.link(link).id());
        Sid context = ((Ending.InContext) query.ending()).context();
        return prove(
                igp,
                query,
                segments,
                forwarding ->
                        Walk.traceOver(topology, ContextForwarding.of(forwarding, protector, context), link, segments));
    }

    private static Proved prove(Igp igp, Query query, List<Segment> segments, Walker walker) {
        require(
                !segments.isEmpty() && segments.size() <= query.limit().segments(),
                () -> "it has " + segments.size() + " segments, and "
                        + query.limit().reason());
        Trace trace;
        try {
            trace = walker.trace(query.srv6() ? new Srv6Forwarding(igp) : new MplsForwarding(igp));
        } catch (Dropped e) {
            throw failure(String.valueOf(e.getMessage()));
        }
        Proof proof = new Proof(igp, query);
        require(
                !query.adjacencyOnly() || !query.srv6() || trace.worst().hops() == segments.size(),
                () -> "a segment is routed to its owner");
        proof.checkEnds(segments, trace.ends());
        proof.checkEnding(segments, trace.ends());
        trace.links().forEach(proof::checkLink);
        trace.tunnels().forEach(proof::checkTunnel);
        query.bounds()
                .forEach((metric, most) ->
                        require(trace.worst().get(metric) <= most, () -> "it exceeds the " + metric.noun() + " bound"));
        return new Proved(
                trace.nextHops(),
                trace.links(),
                proof.backupLinks,
                trace.tunnels().stream()
                        .flatMap(tunnel -> tunnel.unseen().stream())
                        .toList(),
                trace.worst(),
                List.copyOf(proof.caveats));
    }

    private void checkEnds(List<Segment> segments, List<Set<Integer>> ends) {
        Set<Integer> last = ends.get(ends.size() - 1);
        require(
                query.to().outside() == null ? query.to().nodes().containsAll(last) : last.equals(Set.of(Lsp.OUTSIDE)),
                () -> "it does not end at the endpoint");
        int vias = 0;
        for (int i = 0; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            Set<Integer> readers = i == 0 ? Set.of(query.from()) : ends.get(i - 1);
            Set<Integer> end = ends.get(i);
            require(!query.adjacencyOnly() || segment.getType() != Segment.Type.NODE, () -> "it has a node segment");
            require(
                    readers.stream().allMatch(reader -> sids.permit(segment, reader)),
                    () -> "it has a kind of SID that the request rules out");
            boolean isLast = i == segments.size() - 1;
            require(
                    readers.stream().allMatch(reader -> sids.carriesTheFamily(segment, reader, isLast)),
                    () -> "label " + segment.getLabel() + " is not for "
                            + (query.to().ipv6() ? "IPv6" : "IPv4"));
            Endpoint via = vias < query.via().size() ? query.via().get(vias) : null;
            if (via != null && isAnycastSegment(via, segment, readers, end)) {
                vias++;
                if (i + 1 < segments.size()) {
                    noteOtherOwners(via, end, segments.get(i + 1));
                }
            } else if (!isLast || query.to().anycast() == null) {
                require(end.size() == 1, () -> "a segment ends at several routers");
                int router = end.iterator().next();
                String name = router == Lsp.OUTSIDE ? "" : topology.node(router).name();
                require(
                        segment.getType() != Segment.Type.NODE
                                || segment.getNode().equals(name),
                        () -> "the segment to " + segment.getNode() + " ends at " + name);
                vias += via != null && via.is(router) ? 1 : 0;
            }
        }
        if (vias < query.via().size()) {
            Endpoint missed = query.via().get(vias);
            throw failure("no segment ends at "
                    + Objects.toString(
                            missed.anycast(),
                            topology.node(missed.nodes().get(0)).name()));
        }
    }

    private boolean isAnycastSegment(Endpoint via, Segment segment, Set<Integer> readers, Set<Integer> end) {
        Prefix anycast = via.anycast();
        return anycast != null
                && via.nodes().containsAll(end)
                && readers.stream().allMatch(reader -> sids.isSidOf(anycast, segment, reader));
    }

    /** After a failure the anycast segment may reach another owner, which must then know the next label too (RFC 8402 section 3.3.1). */
    private void noteOtherOwners(Endpoint via, Set<Integer> reached, Segment next) {
        if (query.srv6()) {
            return;
        }
        Set<Integer> expected = endsFrom(reached.iterator().next(), next);
        List<String> others = via.nodes().stream()
                .filter(owner ->
                        !reached.contains(owner) && !endsFrom(owner, next).equals(expected))
                .map(owner -> topology.node(owner).name())
                .toList();
        if (!others.isEmpty()) {
            caveats.add("label " + next.getLabel() + " does not mean the same at " + String.join(", ", others)
                    + ", so the list does not survive a failure that moves " + via.anycast() + " there");
        }
    }

    private Set<Integer> endsFrom(int reader, Segment segment) {
        Fec fec = igp.labels().fecAt(reader, new Label(segment.getLabel()));
        if (fec != null) {
            return Set.copyOf(igp.advertisements().owners(fec.prefix()));
        }
        try {
            return Walk.trace(topology, new MplsForwarding(igp), reader, List.of(segment))
                    .ends()
                    .get(0);
        } catch (Dropped e) {
            return Set.of();
        }
    }

    private void checkEnding(List<Segment> segments, List<Set<Integer>> ends) {
        Segment last = segments.get(segments.size() - 1);
        for (int reader : segments.size() == 1 ? Set.of(query.from()) : ends.get(segments.size() - 2)) {
            checkEnding(last, reader);
        }
    }

    private void checkEnding(Segment last, int reader) {
        Sid written = last.hasLabel() ? Sid.label(last.getLabel()) : Sid.address(last.getSid());
        boolean asRequired = true;
        if (query.ending() instanceof Ending.WithPrefixSid required) {
            asRequired = written instanceof Sid.Mpls mpls
                    && required.fec().equals(igp.labels().fecAt(reader, mpls.label()));
        } else if (query.ending() instanceof Ending.WithEndSid required) {
            asRequired = written.equals(new Sid.Srv6(required.sid()));
        } else if (query.ending() instanceof Ending.InContext required) {
            asRequired = written.equals(required.context())
                    && (query.srv6() || query.to().nodes().contains(reader));
        }
        require(
                asRequired,
                () -> "it ends with " + written + " at " + topology.node(reader).name());
    }

    private void checkLink(int position) {
        checkLink(position, Set.of());
    }

    private void checkLink(int position, Set<Integer> excepted) {
        Link link = topology.link(position);
        int from = topology.wiring().from(position);
        int to = topology.wiring().to(position);
        Exclusions excluded = query.exclusions();
        List<Integer> groups = link.te().adminGroups();
        boolean permitted = (!excluded.links().contains(position) || excepted.contains(position))
                && mayGo(from, to)
                && link.te().srlgs().stream().noneMatch(excluded.srlgs()::contains)
                && groups.stream().noneMatch(excluded.excludeAny()::contains)
                && (excluded.includeAny().isEmpty() || groups.stream().anyMatch(excluded.includeAny()::contains))
                && groups.containsAll(excluded.includeAll())
                && Objects.requireNonNullElse(link.te().bandwidthMbps(), 0.0) >= excluded.minBandwidthMbps()
                && metrics.has(position)
                && (!query.needsDelay() || link.te().delayUs() != null);
        require(permitted, () -> "a branch uses link " + link.id());
    }

    private boolean mayGo(int from, int to) {
        return !query.exclusions().nodes().contains(from)
                && !query.exclusions().nodes().contains(to)
                && (from == Lsp.OUTSIDE
                        || from == query.from()
                        || !topology.node(from).overloaded())
                && (to == Lsp.OUTSIDE
                        || query.to().nodes().contains(to)
                        || !topology.node(to).overloaded());
    }

    private void checkTunnel(Tunnel tunnel) {
        Lsp lsp = tunnel.lsp();
        String name = lsp.describe(topology);
        require(query.sids().bindings(), () -> "it uses " + name);
        require(
                lsp.tail() != Lsp.OUTSIDE
                        || lsp.fecs().stream()
                                .anyMatch(fec -> fec.equals(query.to().outside())),
                () -> name + " does not lead to the endpoint");
        List<Lsp.Unseen> unseen = new ArrayList<>(tunnel.unseen());
        if (!unseen.isEmpty()) {
            caveats.add(name
                    + " has hops outside the topology, which are neither measured nor held against link constraints");
        }
        if (query.exclusions().onBackup()) {
            try {
                Tunnel backup = Tunnel.along(topology, metrics, lsp, lsp.backups());
                backup.links()
                        .forEach(link -> checkLink(link, query.exclusions().openToBackups()));
                backupLinks.addAll(backup.links());
                unseen.addAll(backup.unseen());
            } catch (Dropped e) {
                throw failure("the backup of " + e.getMessage());
            }
        }
        require(unseen.isEmpty() || !query.sids().inSight(), () -> name + " has hops outside the topology");
        for (Lsp.Unseen hop : unseen) {
            require(
                    mayGo(hop.from(), hop.to())
                            && hop.addresses().stream()
                                    .noneMatch(query.exclusions().outside()::contains)
                            && !(query.ending() instanceof Ending.WithPrefixSid
                                    && query.to().is(hop.from())),
                    () -> name + " passes a router that it must not");
        }
    }

    private static void require(boolean condition, Supplier<String> otherwise) {
        if (!condition) {
            throw failure(otherwise.get());
        }
    }

    private static WaymarkException failure(String reason) {
        return new WaymarkException(
                Failure.Code.INTERNAL,
                "the segment list failed its forwarding walk and was withheld: " + reason,
                new Dropped(reason));
    }
}
