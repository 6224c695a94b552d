package dev.waymark.topology.merge;

import com.google.common.collect.Lists;
import dev.waymark.topology.Area;
import dev.waymark.topology.Offers;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.address.Prefix;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.merge.FloodingScopes.Scope;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the level-1 prefixes that routers pass up to level 2 without saying so. Only RFC 7794's R flag marks them, and many routers do
 * not send it.
 */
final class LevelLeaks {
    private record Origin(Scope scope, Prefix prefix) {}

    private final FloodingScopes scopes;
    private final Set<Origin> origins = new HashSet<>();

    private LevelLeaks(FloodingScopes scopes) {
        this.scopes = scopes;
    }

    /** Replaces the offers of every router that is in both levels. Both lists are by position. */
    static void mark(List<Identity> routers, FloodingScopes scopes, List<Offers> offers) {
        List<Identity> borders = routers.stream()
                .filter(router -> router.entries().size() > 1 && isIn(router, 1) && isIn(router, 2))
                .toList();
        if (borders.isEmpty()) {
            return;
        }
        LevelLeaks leaks = new LevelLeaks(scopes);
        routers.forEach(router -> leaks.origins.addAll(leaks.levelOnePrefixes(router, offers.get(router.position()))));
        borders.forEach(router -> offers.set(router.position(), leaks.marked(router, offers.get(router.position()))));
    }

    static boolean isIn(Identity router, int level) {
        return router.adverts().stream().anyMatch(advert -> FloodingScopes.isLevel(advert.area(), level));
    }

    private Set<Origin> levelOnePrefixes(Identity router, Offers offers) {
        Set<Origin> own = new HashSet<>();
        for (Advert.Router advert : router.adverts()) {
            if (FloodingScopes.isLevel(advert.area(), 1)) {
                Scope scope = scopes.of(advert);
                for (ReachablePrefix route : offers.prefixes()) {
                    if (route.area().equals(advert.area())
                            && !route.readvertised()
                            && route.type() != RouteType.ATTACHED) {
                        own.add(new Origin(scope, route.prefix()));
                    }
                }
            }
        }
        return own;
    }

    private Offers marked(Identity router, Offers offers) {
        Set<Origin> own = levelOnePrefixes(router, offers);
        Map<Area, Scope> below = new HashMap<>();
        for (Advert.Router advert : router.adverts()) {
            if (FloodingScopes.isLevel(advert.area(), 1)) {
                below.put(
                        new Area(
                                Area.Protocol.ISIS,
                                2,
                                advert.area().topology(),
                                advert.area().instance()),
                        scopes.of(advert));
            }
        }
        Set<Prefix> leaked = new HashSet<>();
        for (ReachablePrefix route : offers.prefixes()) {
            Scope scope = below.get(route.area());
            if (scope != null
                    && origins.contains(new Origin(scope, route.prefix()))
                    && !own.contains(new Origin(scope, route.prefix()))) {
                leaked.add(route.prefix());
            }
        }
        return offers.withPrefixes(Lists.transform(
                        offers.prefixes(),
                        route -> below.containsKey(route.area()) && leaked.contains(route.prefix())
                                ? passedOn(route)
                                : route))
                .withPrefixSids(Lists.transform(
                        offers.prefixSids(),
                        sid -> below.containsKey(sid.area()) && leaked.contains(sid.prefix()) ? passedOn(sid) : sid))
                .withLocators(offers.locators().stream()
                        .filter(locator -> !leaked.contains(locator.prefix()))
                        .toList());
    }

    private static ReachablePrefix passedOn(ReachablePrefix route) {
        return new ReachablePrefix(
                route.prefix(),
                route.area(),
                route.metric(),
                route.type(),
                route.externalMetric(),
                true,
                route.algorithm());
    }

    private static PrefixSid passedOn(PrefixSid sid) {
        return new PrefixSid(
                sid.prefix(),
                sid.area(),
                sid.algorithm(),
                sid.index(),
                sid.localLabel(),
                sid.lastHop(),
                true,
                sid.mappedBy(),
                sid.flexAlgoMetric());
    }
}
