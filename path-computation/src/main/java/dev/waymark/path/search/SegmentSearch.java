package dev.waymark.path.search;

import com.google.common.base.Suppliers;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import dev.waymark.api.v1.Segment;
import dev.waymark.path.csid.Csids;
import dev.waymark.path.graph.Dijkstra;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.query.Ending;
import dev.waymark.path.query.Query;
import dev.waymark.path.query.SidChoice;
import dev.waymark.topology.FlexAlgo;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the segment list with the least worst-case objective within a limit, and of those the shortest.
 *
 * <p>Think of a graph whose edges are segments, each weighted by its worst ECMP branch. It has V² edges and is never built. A shortest
 * path on the real graph bounds the answer from below, and the first {@link Round} looks only for lists that meet that bound: it touches
 * just the routers on optimal paths, and settles most requests. Each further round allows half as much excess again: work grows so steeply with it that overshooting is dearer than another round.
 */
public final class SegmentSearch {
    /** The first excess that is allowed is this fraction of the lower bound. */
    private static final int FIRST_EXCESS_DIVISOR = 64;

    private static final int CACHED_CATALOGUES = 6;

    private record Kind(boolean srv6, boolean ipv6, SidChoice sids) {}

    private final Igp igp;
    private final LinkCosts costs;
    private final Supplier<Csids> csids;
    private final LoadingCache<Integer, LinkCosts> flexibleCosts;
    private final LoadingCache<Kind, RememberedCatalogue> catalogues;

    public SegmentSearch(Igp igp) {
        this.igp = igp;
        costs = new LinkCosts(igp, 0);
        csids = Suppliers.memoize(() -> new Csids(igp));
        flexibleCosts = CacheBuilder.newBuilder()
                .maximumSize(Igp.CACHED_ALGORITHMS)
                .build(CacheLoader.from(algorithm -> new LinkCosts(igp, algorithm)));
        catalogues = CacheBuilder.newBuilder()
                .maximumSize(CACHED_CATALOGUES)
                .build(CacheLoader.from(kind -> new RememberedCatalogue(
                        kind.srv6 ? new Srv6Catalogue(igp, kind.sids) : new MplsCatalogue(igp, kind.sids, kind.ipv6),
                        igp.topology().nodes().size())));
    }

    public Outcome search(Query query, Deadline deadline) {
        SearchSpace space = SearchSpace.of(
                query, new Room(query.limit().segments(), csidsFor(query)), igp, costsFor(query), catalogueFor(query));
        long lowerBound = space.objective().total();
        long floor = lowerBound;
        long ceiling = lowerBound;
        while (floor < Dijkstra.UNREACHABLE) {
            Round round = new Round(space, floor, ceiling);
            boolean finished = round.run(space.room().mostSegments(), deadline);
            Suffix best = round.best();
            if (best != null) {
                return new Outcome.Found(best.segments(), best.cost(), finished);
            }
            if (!finished) {
                return lastResort(space, floor);
            }
            floor = round.leastOverCeiling();
            long excess = Math.max((ceiling - lowerBound) * 3 / 2, lowerBound / FIRST_EXCESS_DIVISOR);
            ceiling = Math.max(floor, lowerBound + excess);
        }
        return new Outcome.None();
    }

    /** The links that a query's constraints permit. The set is the caller's own. */
    public BitSet openLinks(Query query) {
        BitSet open = new BitSet();
        open.set(0, igp.topology().links().size());
        open.andNot(costsFor(query).closedTo(query));
        return open;
    }

    /** A list as it is signalled, which is what the query's limit holds for: in NEXT-CSID containers where its SIDs allow that. */
    public List<Segment> compressed(Query query, List<Segment> segments) {
        Csids known = csidsFor(query);
        return known == null ? segments : known.compress(segments);
    }

    /** A PLR or protector must find a required last SID whole, so such lists stay as they are. */
    private @Nullable Csids csidsFor(Query query) {
        boolean compressed = query.sids().compressed()
                && query.ending() instanceof Ending.Any
                && csids.get().mostPerContainer() > 1;
        return compressed ? csids.get() : null;
    }

    private RememberedCatalogue catalogueFor(Query query) {
        return catalogues.getUnchecked(
                new Kind(query.srv6(), query.srv6() || query.to().ipv6(), query.sids()));
    }

    private LinkCosts costsFor(Query query) {
        int algorithm = query.sids().algorithm();
        return algorithm < FlexAlgo.FIRST_ALGORITHM ? costs : flexibleCosts.getUnchecked(algorithm);
    }

    /** The set is the caller's own. */
    public BitSet linksIntoOverloadedRouters() {
        return costs.intoOverloaded();
    }

    /** Once time is up, a list of one segment is all that is tried. */
    private static Outcome lastResort(SearchSpace space, long floor) {
        Round round = new Round(space, floor, Dijkstra.UNREACHABLE - 1);
        round.run(Math.min(1, space.query().limit().segments()), Deadline.NONE);
        Suffix best = round.best();
        return best == null ? new Outcome.Undecided() : new Outcome.Found(best.segments(), best.cost(), false);
    }
}
