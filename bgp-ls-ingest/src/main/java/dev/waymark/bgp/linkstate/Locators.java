package dev.waymark.bgp.linkstate;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.waymark.topology.EndXSid;
import dev.waymark.topology.Locator;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Joins a router's SRv6 locators to its SIDs, which come in NLRIs of their own. */
final class Locators {
    private record Key(Prefix prefix, int algorithm) {}

    private final Set<Key> advertised = new HashSet<>();
    private final SortedSet<Integer> lengths = new TreeSet<>(Comparator.reverseOrder());
    private final ListMultimap<Key, Route> endSids = ArrayListMultimap.create();

    /** A border router's locator may be in only one of its areas, and holds the End.X SIDs of all. */
    Locators(View view) {
        for (Route route : view.routesOfAllAreas()) {
            if (route.state() instanceof PrefixState prefix && prefix.locator() != null) {
                advertised.add(new Key(prefix.prefix(), prefix.locator().algorithm()));
                lengths.add(prefix.prefix().length());
            }
        }
        for (Route route : view.routes()) {
            if (route.state() instanceof SidState sid && sid.end() != null) {
                Key locator = holding(sid.end().address(), sid.algorithm());
                if (locator == null) {
                    view.ignore(route, "it is in none of the router's locators of algorithm " + sid.algorithm());
                } else {
                    endSids.put(locator, route);
                }
            }
        }
    }

    boolean cover(EndXSid sid) {
        return holding(sid.sid().address(), sid.algorithm()) != null;
    }

    /** A SID with no MT-ID is in every topology that has its locator. */
    Locator withSids(Prefix prefix, int algorithm, int topology) {
        return new Locator(
                prefix,
                algorithm,
                endSids.get(new Key(prefix, algorithm)).stream()
                        .filter(route -> route.nlri().topologies().isEmpty() || route.isIn(topology))
                        .map(route -> Objects.requireNonNull(((SidState) route.state()).end()))
                        .distinct()
                        .toList());
    }

    private @Nullable Key holding(IpAddress sid, int algorithm) {
        for (int length : lengths) {
            Key key = new Key(new Prefix(sid, length), algorithm);
            if (advertised.contains(key)) {
                return key;
            }
        }
        return null;
    }
}
