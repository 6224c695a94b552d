package dev.waymark.path;

import com.google.common.base.Suppliers;
import com.google.common.collect.Sets;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.LabelTables;
import dev.waymark.api.v1.PacketTrace;
import dev.waymark.api.v1.Pair;
import dev.waymark.api.v1.PairRequest;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.ProtectionGroup;
import dev.waymark.api.v1.RouteTables;
import dev.waymark.api.v1.Segment;
import dev.waymark.api.v1.TablesRequest;
import dev.waymark.api.v1.TraceRequest;
import dev.waymark.path.answer.Attempt;
import dev.waymark.path.answer.Budget;
import dev.waymark.path.answer.Proven;
import dev.waymark.path.answer.Solver;
import dev.waymark.path.disjoint.Pairs;
import dev.waymark.path.explicit.ExplicitPath;
import dev.waymark.path.graph.Cost;
import dev.waymark.path.graph.Metric;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.igp.Summaries;
import dev.waymark.path.outage.Outage;
import dev.waymark.path.outage.Parts;
import dev.waymark.path.protection.EgressProtection;
import dev.waymark.path.protection.ProtectedSearch;
import dev.waymark.path.protection.Reserved;
import dev.waymark.path.query.Directory;
import dev.waymark.path.query.Endpoint;
import dev.waymark.path.query.Queries;
import dev.waymark.path.query.Query;
import dev.waymark.path.query.Sid;
import dev.waymark.path.search.Deadline;
import dev.waymark.path.search.Outcome;
import dev.waymark.path.search.SegmentSearch;
import dev.waymark.path.walk.Proof;
import dev.waymark.path.walk.Tracer;
import dev.waymark.topology.Link;
import dev.waymark.topology.Topology;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jgrapht.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Answers requests on one snapshot. It is safe for concurrent use, and keeps the IGP's routes between requests. Its methods throw
 * {@link WaymarkException} for a request that cannot be met.
 */
public final class PathEngine {
    private final Topology topology;
    private final Budget budget;
    private final Igp igp;
    private final Directory directory;
    private final SegmentSearch search;
    private final Supplier<Graph<String, Link>> graph;
    private final EgressProtection protection;
    private final Pairs pairs;
    private final Supplier<Summaries> summaries;
    private final boolean explains;

    public PathEngine(Topology topology) {
        this(topology, Budget.DEFAULT);
    }

    /** @param budget how long a search may take, unless its request says */
    public PathEngine(Topology topology, Duration budget) {
        this.topology = topology;
        this.budget = new Budget(budget, Deadline.NONE);
        igp = new Igp(topology);
        directory = new Directory(igp);
        search = new SegmentSearch(igp);
        graph = Suppliers.memoize(topology::graph);
        protection = new EgressProtection(igp, directory, search, budget);
        pairs = new Pairs(igp, search);
        summaries = Suppliers.memoize(() -> new Summaries(igp));
        explains = true;
    }

    private PathEngine(PathEngine other, EgressProtection protection, Budget budget, boolean explains) {
        topology = other.topology;
        this.budget = budget;
        igp = other.igp;
        directory = other.directory;
        search = other.search;
        graph = other.graph;
        pairs = other.pairs;
        summaries = other.summaries;
        this.explains = explains;
        this.protection = protection;
    }

    /** An engine for the same snapshot with protection groups, as {@link EgressProtection#withGroups} settles them. */
    public PathEngine withGroups(List<ProtectionGroup> groups, Reserved reserved) {
        return new PathEngine(this, protection.withGroups(groups, reserved), budget, explains);
    }

    /** The same engine for a caller that waits only so long. Its searches end then, as if their budget were spent. */
    public PathEngine until(Deadline caller) {
        return new PathEngine(this, protection, new Budget(budget.time(), caller), explains);
    }

    /** The same engine for a caller that does not read why there is no path, which takes many searches to find out. */
    public PathEngine terse() {
        return new PathEngine(this, protection, budget, false);
    }

    /** An engine with no protection groups, for the snapshot as it would be. */
    public PathEngine after(Outage outage) {
        return new PathEngine(outage.applyTo(topology, summaries.get()), budget.time());
    }

    public Parts parts() {
        return new Parts(topology, directory);
    }

    public EgressProtection protection() {
        return protection;
    }

    public Topology topology() {
        return topology;
    }

    /** Checks what can be checked of a request without a topology. */
    public static void validate(PathRequest request) {
        Queries.validate(request);
        Budget.validate(request.getTimeBudgetMs());
        ExplicitPath.validate(request);
    }

    /** Checks that the topology has every router and link that a request names. */
    public void checkNames(PathRequest request) {
        Query query = resolve(request);
        requireAllPresent(query);
        if (request.getHopsCount() > 0) {
            ExplicitPath.checkTrack(topology, directory, request, query);
        }
    }

    /** The name of the one router that a name, router ID or address stands for. */
    public Optional<String> nodeName(String nameOrAddress) {
        return directory.findNode(nameOrAddress).map(node -> topology.node(node).name());
    }

    /** Whether the last label of a request's lists is one for IPv6. */
    public boolean isForIpv6(PathRequest request) {
        return request.getIpv6()
                || directory.find(request.getTo()).filter(Endpoint::ipv6).isPresent();
    }

    /** The best segment list for a request, proved by a forwarding walk. */
    public Path compute(PathRequest request) {
        Query query = resolve(request);
        requireAllPresent(query);
        return compute(request, query, null).path();
    }

    /** The same for a request that outlives snapshots: an excluded router or link that is down is only a warning. */
    public Path computeStanding(PathRequest request) {
        return computeStanding(request, null);
    }

    /** The same for traffic with a known service label or SID, which the protectors of a protected path must mirror. */
    public Path computeStanding(PathRequest request, @Nullable Sid service) {
        return provenStanding(request, service).path();
    }

    /** The same, with the links that the path rests on. */
    public Proven provenStanding(PathRequest request, @Nullable Sid service) {
        Query query = resolve(request);
        Attempt.Answered answered = compute(request, query, service);
        return proven(query, answered.path(), answered.proved());
    }

    /** The two paths of a pair that outlives snapshots. */
    public List<Proven> provenPair(PairRequest request) {
        return pair(request, this::resolve).paths();
    }

    public KnownLists knownLists() {
        return new KnownLists(this, igp, directory, search);
    }

    /** The disjoint pair of lists with the least sum of objectives, each proved by a forwarding walk. */
    public Pair computePair(PairRequest request) {
        return pair(request, each -> {
                    Query query = resolve(each);
                    requireAllPresent(query);
                    return query;
                })
                .pair();
    }

    private Pairs.Found pair(PairRequest request, Function<PathRequest, Query> resolver) {
        return pairs.compute(
                request,
                resolver,
                (each, query, deadline) -> attempt(each, query, null, ExplicitPath.Order.CHEAPEST_FIRST, deadline),
                budget);
    }

    /** What each router does with a label stack or SID list. */
    public PacketTrace trace(TraceRequest request) {
        return Tracer.trace(igp, directory, protection::mirroredEgress, request);
    }

    public LabelTables labelTables(TablesRequest request) {
        return new Tables(igp, directory, request).labels();
    }

    public RouteTables routeTables(TablesRequest request) {
        return new Tables(igp, directory, request).routes();
    }

    Pairs pairs() {
        return pairs;
    }

    Query resolve(PathRequest request) {
        validate(request);
        Query query = Queries.resolve(request, topology, directory);
        ExplicitPath.checkNames(topology, directory, request, query);
        return query;
    }

    private static void requireAllPresent(Query query) {
        if (!query.absent().isEmpty()) {
            throw query.absent().get(0).asError().get();
        }
    }

    private Attempt.Answered compute(PathRequest request, Query query, @Nullable Sid service) {
        Budget allowed = budget.asked(request.getTimeBudgetMs());
        Attempt attempt = attempt(request, query, service, ExplicitPath.Order.SHORTEST_FIRST, allowed.start());
        if (attempt instanceof Attempt.Answered answered) {
            return answered;
        }
        if (attempt instanceof Attempt.Impossible impossible) {
            throw new WaymarkException(
                    Failure.Code.NO_PATH, explains ? impossible.why().get() : "there is no path");
        }
        throw allowed.spent("the search from " + request.getFrom() + " to " + request.getTo(), "a path");
    }

    private Attempt attempt(
            PathRequest request, Query query, @Nullable Sid service, ExplicitPath.Order order, Deadline deadline) {
        if (request.getHopsCount() == 0) {
            return searchAndProve(request, query, service, deadline);
        }
        Solver solver = (part, confined, until) -> searchAndProve(part, confined, service, until);
        return new ExplicitPath(topology, directory, search, request, query, solver, this::resolve)
                .solve(order, this::prove, deadline);
    }

    private Attempt searchAndProve(PathRequest request, Query query, @Nullable Sid service, Deadline deadline) {
        if (request.getProtectEgress()) {
            return attemptProtected(request, query, service, deadline);
        }
        Outcome outcome = search.search(query, deadline);
        if (!(outcome instanceof Outcome.Found found)) {
            return unanswered(outcome, () -> diagnose(request));
        }
        return prove(query, found);
    }

    private Attempt prove(Query query, Outcome.Found found) {
        List<Segment> signalled = search.compressed(query, found.segments());
        Proof.Proved proved = Proof.proveAsSignalled(igp, query, found.segments(), signalled);
        return new Attempt.Answered(answer(query, found, signalled, proved).build(), proved);
    }

    private Attempt attemptProtected(PathRequest request, Query query, @Nullable Sid service, Deadline searched) {
        ProtectedSearch candidates = protection.search(request, query, service);
        ProtectedSearch.Result result = candidates.find(searched);
        if (!(result.outcome() instanceof Outcome.Found found)) {
            return unanswered(result.outcome(), () -> {
                Deadline deadline = budget.start(Diagnosis.BUDGET);
                Optional<String> missing = candidates.missing();
                if (missing.isEmpty() && search.search(query, deadline) instanceof Outcome.None) {
                    return diagnose(request);
                }
                return "no egress-protected " + (query.srv6() ? "SRv6" : "MPLS") + " path from " + request.getFrom()
                        + " to " + request.getTo() + ": " + missing.orElseGet(() -> candidates.obstacle(deadline));
            });
        }
        Proof.Proved proved = Proof.prove(igp, result.query(), found.segments());
        Path.Builder path = answer(query, found, found.segments(), proved)
                .addAllRepairs(candidates.repairs(result.query(), proved.links()));
        return new Attempt.Answered(path.build(), proved);
    }

    private String diagnose(PathRequest request) {
        return new Diagnosis(igp, graph, new Variants(search, this::resolve, budget.start(Diagnosis.BUDGET)), request)
                .explain();
    }

    private static Attempt unanswered(Outcome outcome, Supplier<String> whyNone) {
        return outcome instanceof Outcome.None ? new Attempt.Impossible(whyNone) : new Attempt.Undecided();
    }

    private Path.Builder answer(Query query, Outcome.Found found, List<Segment> signalled, Proof.Proved proved) {
        proved.requireCost(found.cost());
        return answer(query, found.segments(), signalled, proved).setNotProvedOptimal(!found.optimal());
    }

    Proven proven(Query query, Path path, Proof.Proved proved) {
        return Proven.of(
                topology,
                path,
                Sets.union(proved.links(), proved.backupLinks()),
                proved.worst().get(query.objective()));
    }

    Path.Builder answer(Query query, List<Segment> segments, List<Segment> signalled, Proof.Proved proved) {
        Path.Builder path = Path.newBuilder()
                .addAllSegments(signalled)
                .addAllUncompressedSegments(signalled.size() < segments.size() ? segments : List.of())
                .addAllNextHops(proved.nextHops())
                .setMetrics(proved.worst().toMetrics())
                .setTopologyVersion(topology.version())
                .setAlgorithm(query.sids().algorithm())
                .setHasHopsOutsideTopology(!proved.unseen().isEmpty())
                .addAllWarnings(proved.caveats());
        for (Metric metric : Metric.values()) {
            if (proved.worst().get(metric) > Cost.LARGEST_REPORTED) {
                path.addWarnings("the " + metric.noun() + " is "
                        + proved.worst().get(metric) + ", which is more than `metrics` can hold");
            }
        }
        query.absent().forEach(absent -> path.addWarnings(absent.name() + " is excluded, but is not in the topology"));
        return path;
    }
}
