package dev.waymark.push.gribi;

import static dev.waymark.push.gribi.Policies.entry;
import static dev.waymark.push.gribi.Policies.list;
import static dev.waymark.push.gribi.Policies.steering;
import static dev.waymark.push.gribi.Policies.via;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.SetMultimap;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.api.v1.WeightedList;
import dev.waymark.push.gribi.strict.StrictRouter;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A few policies that change at random, and trade prefixes and binding labels. After every operation, the router must forward each of
 * those by a whole stack that was desired for it in this round, and must not have lost one that was desired all along.
 */
final class RandomPolicies {
    private static final List<String> NAMES = List.of("a", "b", "c", "d");
    private static final List<String> DESTINATIONS = List.of(
            "10.1.0.0/16",
            "10.2.0.0/16",
            "0.0.0.0/0",
            "2001:db8:1::/48",
            "2001:db8:2::/48",
            "label 15001",
            "label 15002",
            "label 15003");

    private record Paths(List<WeightedList> active, List<WeightedList> standby, List<Integer> service) {}

    private final Random random;
    private final StrictRouter router;
    private Map<String, Paths> paths = new TreeMap<>();
    private Map<String, String> owners = new TreeMap<>();
    private Map<String, Paths> earlierPaths = Map.of();
    private Map<String, String> earlierOwners = Map.of();
    private final SetMultimap<String, String> allowed = HashMultimap.create();
    private final Set<String> unbroken = new HashSet<>();

    RandomPolicies(Random random, StrictRouter router) {
        this.random = random;
        this.router = router;
        router.require(forwarding ->
                forwarding.keySet().containsAll(unbroken) && allowed.entries().containsAll(forwarding.entrySet()));
    }

    /** The router must by now have what is desired. */
    void beginRound() {
        synchronized (router) {
            allowed.clear();
            forwarding().forEach(allowed::put);
            unbroken.addAll(owners.keySet());
        }
    }

    void change() {
        Map<String, Paths> nextPaths = new TreeMap<>(paths);
        Map<String, String> nextOwners = new TreeMap<>(owners);
        String name = pick(NAMES);
        int kind = random.nextInt(10);
        if (kind == 0) {
            nextPaths = earlierPaths;
            nextOwners = earlierOwners;
        } else if (kind == 1) {
            nextPaths.remove(name);
            nextOwners.values().removeIf(name::equals);
        } else if (kind == 2) {
            nextOwners.remove(pick(DESTINATIONS));
        } else if (kind < 6 || !paths.containsKey(name)) {
            nextPaths.put(
                    name,
                    new Paths(
                            lists(1 + random.nextInt(2), 16000),
                            lists(random.nextInt(3), 17000),
                            random.nextBoolean() ? List.of() : List.of(42)));
        } else {
            String destination = pick(DESTINATIONS);
            nextOwners
                    .entrySet()
                    .removeIf(owner -> isBinding(destination)
                            && isBinding(owner.getKey())
                            && owner.getValue().equals(name));
            nextOwners.put(destination, name);
        }
        earlierPaths = paths;
        earlierOwners = owners;
        paths = nextPaths;
        owners = nextOwners;
        synchronized (router) {
            forwarding().forEach(allowed::put);
            unbroken.retainAll(owners.keySet());
        }
    }

    List<RouterEntry> entries() {
        return paths.entrySet().stream()
                .map(named -> {
                    Paths its = named.getValue();
                    HeadendPolicy.Builder policy = steering(
                                    via(2),
                                    Maps.filterValues(owners, named.getKey()::equals)
                                            .keySet()
                                            .toArray(String[]::new))
                            .clearNextHops()
                            .addAllNextHops(its.active.get(0).getNextHopsList())
                            .addAllSegmentLists(its.active.size() > 1 ? its.active : List.of())
                            .addAllStandby(its.standby);
                    its.service.forEach(policy::setServiceLabel);
                    if (its.service.isEmpty()) {
                        policy.setExplicitNull(2);
                    }
                    return entry(named.getKey(), policy);
                })
                .toList();
    }

    Map<String, String> forwarding() {
        return new TreeMap<>(Maps.transformEntries(owners, (destination, name) -> {
            Paths its = paths.get(name);
            boolean bareIpv6 = destination.contains(":") && its.service.isEmpty();
            List<Integer> service = isBinding(destination) ? List.of() : bareIpv6 ? List.of(2) : its.service;
            return shown(its.active, service) + (its.standby.isEmpty() ? "" : " else " + shown(its.standby, service));
        }));
    }

    private static String shown(List<WeightedList> lists, List<Integer> service) {
        long total = lists.stream().mapToLong(WeightedList::getWeight).sum();
        return lists.stream()
                .flatMap(list -> list.getNextHopsList().stream()
                        .map(hop -> StrictRouter.share(list.getWeight(), total * list.getNextHopsCount())
                                + hop.getAddress() + " " + Iterables.concat(hop.getLabelsList(), service)))
                .sorted()
                .collect(Collectors.joining(" + "));
    }

    /** There are so few stacks that policies often share next hops and groups. */
    private List<WeightedList> lists(int count, int firstLabel) {
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    int top = firstLabel + 10 * i + random.nextInt(2);
                    return list(
                            1 + random.nextInt(2),
                            IntStream.rangeClosed(2, 2 + random.nextInt(3))
                                    .mapToObj(neighbour -> via(neighbour, top, 18000))
                                    .toArray(NextHop[]::new));
                })
                .toList();
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static boolean isBinding(String destination) {
        return destination.startsWith("label");
    }
}
