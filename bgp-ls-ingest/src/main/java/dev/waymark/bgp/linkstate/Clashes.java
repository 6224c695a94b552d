package dev.waymark.bgp.linkstate;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import dev.waymark.topology.Area;
import dev.waymark.topology.Finding;
import dev.waymark.topology.SystemId;
import dev.waymark.topology.advert.Vertex;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps routing domains apart. An advert names no domain, so two can stand side by side only while no router of one could be taken for one
 * of the other. Where they clash, one is left out of that area whole: routes computed without some of its routers would be wrong.
 */
final class Clashes {
    /** One area or level of one domain. */
    private record Scope(Domain domain, Area area) {
        @Override
        public String toString() {
            return area + " of " + domain;
        }
    }

    private record Place(Area area, Vertex vertex) {}

    private Set<Scope> hidden = Set.of();
    private Set<Area> shared = Set.of();

    /** Whether several domains stand side by side in an area. */
    boolean isShared(Area area) {
        return shared.contains(area);
    }

    boolean hides(Domain domain, Area area) {
        return !hidden.isEmpty() && hidden.contains(new Scope(domain, area));
    }

    /** Decides afresh which scopes are left out: of two, that with fewer nodes. Returns the origins for which an answer has changed. */
    List<Origin> settle(Collection<Origin> origins, Consumer<Finding> findings) {
        Map<Scope, List<Origin>> members = new HashMap<>();
        for (Origin origin : origins) {
            if (origin.key().protocol() != Protocol.BGP) {
                origin.areas()
                        .forEach(area -> members.computeIfAbsent(
                                        new Scope(origin.key().domain(), area), scope -> new ArrayList<>())
                                .add(origin));
            }
        }
        List<Map.Entry<Scope, List<Origin>>> ranked = new ArrayList<>(members.entrySet());
        ranked.sort(Comparator.<Map.Entry<Scope, List<Origin>>>comparingInt(
                        entry -> -entry.getValue().size())
                .thenComparing(entry -> entry.getKey().domain)
                .thenComparing(entry -> entry.getKey().area));
        Map<Object, Scope> owners = new HashMap<>();
        Set<Scope> next = new HashSet<>();
        Multiset<Area> shown = HashMultiset.create();
        List<Origin> affected = new ArrayList<>();
        for (Map.Entry<Scope, List<Origin>> entry : ranked) {
            Scope scope = entry.getKey();
            List<Object> claims = claims(scope, entry.getValue());
            Scope rival = rival(scope, claims, owners);
            if (rival == null) {
                claims.forEach(claim -> owners.putIfAbsent(claim, scope));
                shown.add(scope.area);
            } else {
                next.add(scope);
            }
            if ((rival != null) != hidden.contains(scope)) {
                affected.addAll(entry.getValue());
                if (rival != null) {
                    findings.accept(new Finding(
                            Finding.Code.UNSUPPORTED,
                            "",
                            scope.toString(),
                            "it shares router IDs or LANs with " + rival,
                            "it is left out for as long as it does"));
                }
            }
        }
        hidden = next;
        Set<Area> nextShared = Set.copyOf(Sets.filter(shown.elementSet(), area -> shown.count(area) > 1));
        members.forEach((scope, inScope) -> {
            if (shared.contains(scope.area) != nextShared.contains(scope.area)) {
                affected.addAll(inScope);
            }
        });
        shared = nextShared;
        return affected;
    }

    /** Whether domains met in any area when that was last settled. */
    boolean exist() {
        return !hidden.isEmpty() || !shared.isEmpty();
    }

    /** A place in an area is one domain's. An ID is one AS's, where a router may have it in several instances. */
    private static List<Object> claims(Scope scope, List<Origin> origins) {
        List<Object> claims = new ArrayList<>();
        for (Origin origin : origins) {
            claims.add(new Place(scope.area, origin.key().vertex()));
            if (scope.domain.as() != Domain.NO_AS && origin.key().vertex() instanceof Vertex.Router router) {
                claims.addAll(origin.routerIds());
                if (origin.key().protocol().isIsis()) {
                    claims.add(new SystemId(router.id()));
                }
            }
        }
        return claims;
    }

    private static @Nullable Scope rival(Scope scope, List<Object> claims, Map<Object, Scope> owners) {
        for (Object claim : claims) {
            Scope owner = owners.get(claim);
            if (owner != null && (claim instanceof Place || owner.domain.as() != scope.domain.as())) {
                return owner;
            }
        }
        return null;
    }
}
