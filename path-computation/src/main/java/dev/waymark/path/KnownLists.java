package dev.waymark.path;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.PairRequest;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Segment;
import dev.waymark.api.v1.TraceRequest;
import dev.waymark.path.answer.Proven;
import dev.waymark.path.explicit.ExplicitPath;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.protection.ProtectedSearch;
import dev.waymark.path.query.Directory;
import dev.waymark.path.query.Query;
import dev.waymark.path.query.Sid;
import dev.waymark.path.search.SegmentSearch;
import dev.waymark.path.walk.Proof;
import dev.waymark.path.walk.Reading;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Proves lists that come from no search on this snapshot: an operator's, or one that a router already has. Its methods throw {@code
 * NO_PATH} with the reason for a list that does not meet its request.
 */
public final class KnownLists {
    private final PathEngine engine;
    private final Igp igp;
    private final Directory directory;
    private final SegmentSearch search;

    KnownLists(PathEngine engine, Igp igp, Directory directory, SegmentSearch search) {
        this.engine = engine;
        this.igp = igp;
        this.directory = directory;
        this.search = search;
    }

    /** Walks labels or SIDs as they stand. Unless the request says otherwise, they may be anycast, and of any one algorithm. */
    public Proven follow(PathRequest request, @Nullable Sid service, List<Sid> stack) {
        Reading reading = Reading.of(igp, directory.node("from", request.getFrom()), stack);
        PathRequest.Builder meant = request.toBuilder();
        if (request.getAlgorithm() == 0 && reading.algorithms().size() == 1 && !request.getProtectEgress()) {
            meant.setAlgorithm(reading.algorithms().iterator().next());
        }
        if (request.getViaCount() == 0 && request.getHopsCount() == 0) {
            reading.segments().subList(0, stack.size() - 1).stream()
                    .map(Segment::getAnycast)
                    .filter(prefix -> !prefix.isEmpty())
                    .forEach(meant::addVia);
        }
        return prove(meant.build(), service, reading.segments(), reading.segments());
    }

    /** Walks the list of an earlier answer. Hops that pass a router twice cannot be held against a list, so there it always fails. */
    public Proven recheck(PathRequest request, @Nullable Sid service, Path earlier) {
        List<Segment> signalled = earlier.getSegmentsList();
        List<Segment> segments =
                earlier.getUncompressedSegmentsCount() > 0 ? earlier.getUncompressedSegmentsList() : signalled;
        for (Segment segment : segments) {
            if (segment.hasLabel() != (request.getDataplane() == Dataplane.MPLS)
                    || !Reading.isAsNamed(igp.topology(), directory, segment)) {
                throw noPath("a segment no longer means what it did");
            }
        }
        return prove(request, service, segments, signalled);
    }

    /** Whether two paths that are proved on this snapshot share nothing that the request rules out. */
    public boolean areDisjoint(PairRequest request, Proven first, Proven second) {
        return !first.path().getHasHopsOutsideTopology()
                && !second.path().getHasHopsOutsideTopology()
                && engine.pairs()
                        .areDisjoint(
                                request.getDisjoint(),
                                List.of(engine.resolve(request.getFirst()), engine.resolve(request.getSecond())),
                                positions(first),
                                positions(second));
    }

    /** Those of some links that have drawn an earlier list off its way, though that is whole. If it is now dropped, any may have. */
    public Set<String> leadingAstray(String headend, Proven earlier, Set<String> suspects) {
        Optional<Integer> from = directory.findNode(headend);
        if (from.isEmpty()
                || !earlier.links().stream()
                        .allMatch(id -> directory.findLink(id).isPresent())) {
            return Set.of();
        }
        return Reading.links(igp, from.get(), earlier.path().getSegmentsList())
                .map(links -> links.stream()
                        .map(link -> igp.topology().link(link).id())
                        .filter(id -> suspects.contains(id) && !earlier.links().contains(id))
                        .collect(Collectors.toSet()))
                .orElse(suspects);
    }

    /** The IDs of the links on which routers would forward a stack, as far as it gets. None if the topology lacks the first router. */
    public Set<String> crossedBy(String router, List<Sid> stack) {
        if (stack.isEmpty() || directory.findNode(router).isEmpty()) {
            return Set.of();
        }
        TraceRequest.Builder trace = TraceRequest.newBuilder().setFrom(router);
        stack.forEach(sid -> sid.writeTo(trace::addLabels, trace::addSids));
        return engine.trace(trace.build()).getStepsList().stream()
                .flatMap(step -> step.getBranchesList().stream())
                .flatMap(branch -> Stream.concat(Stream.of(branch.getLink()), branch.getLspLinksList().stream()))
                .filter(link -> !link.isEmpty())
                .collect(Collectors.toSet());
    }

    private Proven prove(PathRequest request, @Nullable Sid service, List<Segment> segments, List<Segment> signalled) {
        Query asked = engine.resolve(request);
        Query query = request.getHopsCount() == 0
                ? asked
                : ExplicitPath.confined(igp.topology(), directory, search, request, asked)
                        .orElseThrow(() -> noPath("it cannot be held against the hops"));
        if (!request.getProtectEgress()) {
            Proof.Proved proved = walk(query, segments, signalled);
            return engine.proven(
                    query, engine.answer(query, segments, signalled, proved).build(), proved);
        }
        ProtectedSearch protection = engine.protection().search(request, query, service);
        WaymarkException failure = noPath(protection.missing().orElse("no repair covers it"));
        for (Query narrowed : protection.protectedQueries()) {
            try {
                Proof.Proved proved = walk(narrowed, segments, signalled);
                Path path = engine.answer(query, segments, signalled, proved)
                        .addAllRepairs(protection.repairs(narrowed, proved.links()))
                        .build();
                return engine.proven(query, path, proved);
            } catch (WaymarkException e) {
                failure = e.at("it is not protected");
            }
        }
        throw failure;
    }

    private Proof.Proved walk(Query query, List<Segment> segments, List<Segment> signalled) {
        if (signalled.size() < segments.size() && !query.sids().compressed()) {
            throw noPath("it is compressed");
        }
        try {
            return Proof.proveAsSignalled(igp, query, segments, signalled);
        } catch (WaymarkException e) {
            throw noPath(Proof.flaw(e).orElseThrow(() -> e));
        }
    }

    private Set<Integer> positions(Proven path) {
        return path.links().stream()
                .map(id -> directory.findLink(id).orElseThrow())
                .collect(Collectors.toSet());
    }

    private static WaymarkException noPath(String reason) {
        return new WaymarkException(Failure.Code.NO_PATH, reason);
    }
}
