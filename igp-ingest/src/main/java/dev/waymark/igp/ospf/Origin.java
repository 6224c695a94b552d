package dev.waymark.igp.ospf;

import com.google.common.base.Suppliers;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.SetMultimap;
import dev.waymark.igp.IgpOptions;
import dev.waymark.igp.ospf.LsaType.Scope;
import dev.waymark.topology.Finding;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import dev.waymark.topology.advert.Advert;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All LSAs of one router, decoded, and the adverts that they make. */
final class Origin {
    /** Each gets a copy of what the router says to the whole AS, and a few packets must not make millions. */
    private static final int MOST_OTHER_AREAS = 256;

    private final long router;
    private final Family family;
    private final IgpOptions options;
    private final Lsdb lsdb;
    private final Map<Long, Statements> everyAsWide;
    private final Statements asWide;
    private final SortedMap<Integer, Statements> byArea = new TreeMap<>(Integer::compareUnsigned);
    private final Supplier<Set<Prefix>> routed = Suppliers.memoize(this::routedPrefixes);
    private final Supplier<SetMultimap<Prefix, Integer>> locatorAlgorithms = Suppliers.memoize(this::locatorAlgorithms);

    /** @param everyAsWide what each router says in LSAs of AS scope */
    Origin(long router, Family family, IgpOptions options, Lsdb lsdb, Map<Long, Statements> everyAsWide) {
        this.router = router;
        this.family = family;
        this.options = options;
        this.lsdb = lsdb;
        this.everyAsWide = everyAsWide;
        Statements own = everyAsWide.get(router);
        asWide = own != null ? own : new Statements(router, options);
        for (Held held : lsdb.of(router)) {
            Lsa lsa = held.lsa();
            if (held.live() && lsa.key().scope() != Scope.AS && lsa.type() != LsaType.OTHER) {
                in(lsa.key().area()).read(lsa);
            }
        }
    }

    long router() {
        return router;
    }

    Family family() {
        return family;
    }

    Lsdb lsdb() {
        return lsdb;
    }

    Statements asWide() {
        return asWide;
    }

    Map<Long, Statements> everyAsWide() {
        return everyAsWide;
    }

    boolean isBorderRouter() {
        return byArea.values().stream()
                .flatMap(statements -> statements.all(Statement.Role.class).stream())
                .anyMatch(Statement.Role::areaBorder);
    }

    /** Whether it advertises a route to a prefix in any area. */
    boolean routes(Prefix prefix) {
        return routed.get().contains(prefix);
    }

    /** A border router's locator is intra-area in only one of its areas, and holds the End.X SIDs of all. */
    boolean hasLocatorFor(IpAddress sid, int algorithm) {
        return IntStream.rangeClosed(1, sid.bitLength())
                .anyMatch(length -> locatorAlgorithms.get().containsEntry(new Prefix(sid, length), algorithm));
    }

    /** Whether these statements of AS scope count even in areas that their router is not in. */
    static boolean servesOtherAreas(Statements asWide) {
        return !asWide.all(Statement.Mapping.class).isEmpty()
                || !asWide.all(Statement.Definition.class).isEmpty();
    }

    Set<Integer> areasThatHearExternals() {
        return byArea.entrySet().stream()
                .filter(area -> new AreaView(this, area.getKey(), area.getValue()).hearsExternals())
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    /** @param asWideAreas those that LSAs of AS scope are flooded into */
    List<Advert> adverts(Set<Integer> asWideAreas) {
        Set<Integer> seen = new HashSet<>();
        Set<Integer> present = new HashSet<>();
        for (Held held : lsdb.of(router)) {
            if (held.lsa().type() == LsaType.ROUTER) {
                seen.add(held.lsa().key().area());
                if (held.live()) {
                    present.add(held.lsa().key().area());
                }
            }
        }
        // Once its router LSA is gone, what else a router has left in an area is litter.
        byArea.keySet().removeIf(area -> (lsdb.isWhole() || seen.contains(area)) && !present.contains(area));
        byArea.forEach((area, statements) -> {
            if (!seen.contains(area)) {
                reportMissingRouterLsa(area, statements);
            }
        });
        if (seen.isEmpty() && byArea.isEmpty() && servesOtherAreas(asWide)) {
            // Its own area is not listened to.
            in(Objects.requireNonNull(Iterables.getLast(lsdb.of(router)))
                    .clock()
                    .area());
        }
        DuplicateRouterIds.check(this, byArea, options);
        List<Integer> served = otherAreasServed(asWideAreas);
        List<Advert> adverts = new ArrayList<>();
        byArea.forEach((area, statements) -> {
            if (adverts.isEmpty()) {
                asWide.findings()
                        .toList()
                        .forEach(finding -> statements
                                .findings()
                                .add(finding.code(), finding.object(), finding.problem(), finding.action()));
            }
            adverts.addAll(AreaAdverts.of(new AreaView(this, area, statements)));
        });
        boolean srCapable = present.isEmpty()
                || everywhere(Statement.Algorithms.class).findAny().isPresent();
        for (int area : served) {
            adverts.addAll(
                    AreaAdverts.fromOutside(new AreaView(this, area, new Statements(router, options)), srCapable));
        }
        return adverts;
    }

    private List<Integer> otherAreasServed(Set<Integer> asWideAreas) {
        if (byArea.isEmpty() || !servesOtherAreas(asWide)) {
            return List.of();
        }
        List<Integer> areas = asWideAreas.stream()
                .filter(area -> !byArea.containsKey(area))
                .limit(MOST_OTHER_AREAS + 1)
                .toList();
        if (areas.size() <= MOST_OTHER_AREAS) {
            return areas;
        }
        in(byArea.firstKey())
                .findings()
                .add(
                        Finding.Code.UNSUPPORTED,
                        "mappings and definitions of AS scope",
                        "they reach more than " + MOST_OTHER_AREAS + " other areas",
                        "they count in those with the lowest IDs");
        return areas.subList(0, MOST_OTHER_AREAS);
    }

    private Statements in(int area) {
        return byArea.computeIfAbsent(area, id -> new Statements(router, options));
    }

    private void reportMissingRouterLsa(int area, Statements statements) {
        statements
                .findings()
                .add(
                        Finding.Code.CAPTURE_INCOMPLETE,
                        family.area(area).toString(),
                        "other LSAs of the router were heard, but not its router LSA",
                        "it has no links or prefixes there");
    }

    private Set<Prefix> routedPrefixes() {
        return everywhere(Statement.Route.class).map(Statement.Route::prefix).collect(Collectors.toSet());
    }

    private SetMultimap<Prefix, Integer> locatorAlgorithms() {
        SetMultimap<Prefix, Integer> algorithms = HashMultimap.create();
        everywhere(Statement.Route.class)
                .filter(route -> route.form() == Statement.Form.LOCATOR)
                .forEach(route -> algorithms.put(route.prefix(), route.algorithm()));
        return algorithms;
    }

    private <T extends Statement> Stream<T> everywhere(Class<T> kind) {
        return Stream.concat(Stream.of(asWide), byArea.values().stream())
                .flatMap(statements -> statements.all(kind).stream());
    }
}
