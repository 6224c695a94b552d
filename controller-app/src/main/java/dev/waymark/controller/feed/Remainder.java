package dev.waymark.controller.feed;

import dev.waymark.topology.Area;
import dev.waymark.topology.Link;
import dev.waymark.topology.Locator;
import dev.waymark.topology.Node;
import dev.waymark.topology.Offers;
import dev.waymark.topology.Topology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jgrapht.alg.util.UnionFind;

/**
 * What the stored topology has and no source has shown since the controller started. It is carried over, so that the first source to
 * synchronise does not take away the areas of the others.
 */
public final class Remainder {
    private record Presence(String node, Area area) {}

    private final Topology stored;

    /** The connected parts of each area, which tells IS-IS level-1 areas apart. */
    private final List<Set<Presence>> parts = new ArrayList<>();

    private int routers;

    public Remainder(Topology stored) {
        this.stored = stored;
        Set<Presence> all = presences(stored);
        UnionFind<Presence> joined = new UnionFind<>(all);
        for (Link link : stored.links()) {
            link.areas().keySet().stream()
                    .filter(Area::isSpecified)
                    .forEach(area -> joined.union(new Presence(link.from(), area), new Presence(link.to(), area)));
        }
        parts.addAll(all.stream()
                .collect(Collectors.groupingBy(
                        presence -> presence.area.inTopology(0).equals(Area.isis(1))
                                ? joined.find(presence)
                                : presence.area,
                        Collectors.toSet()))
                .values());
        routers = stored.nodes().size();
    }

    /** How many routers the last {@link #addTo} carried something over for; before the first, all. */
    public int routers() {
        return routers;
    }

    /** The live topology with the rest, in the stored order, so that ties between paths fall as they did. */
    public Topology addTo(Topology live) {
        Map<String, Node> counterparts = counterparts(live);
        Set<Presence> shown = presences(live);
        Predicate<Presence> isShown = presence -> counterparts.containsKey(presence.node)
                && shown.contains(new Presence(counterparts.get(presence.node).name(), presence.area));
        parts.removeIf(part -> part.stream().filter(isShown).count() * 2 >= part.size());
        Set<Presence> carried =
                parts.stream().flatMap(Set::stream).filter(isShown.negate()).collect(Collectors.toSet());
        Set<String> names = carried.stream().map(Presence::node).collect(Collectors.toSet());
        routers = names.size();
        if (carried.isEmpty()) {
            return live;
        }

        Map<String, Node> nodes = new LinkedHashMap<>();
        for (Node old : stored.nodes()) {
            Node now = counterparts.get(old.name());
            if (names.contains(old.name())) {
                Node node =
                        now == null ? old : joined(now, old, area -> carried.contains(new Presence(old.name(), area)));
                nodes.put(node.name(), node);
            } else if (now != null) {
                nodes.put(now.name(), now);
            }
        }
        live.nodes().forEach(node -> nodes.putIfAbsent(node.name(), node));
        return Topology.of(
                live.version(),
                List.copyOf(nodes.values()),
                links(
                        live,
                        carried,
                        name -> counterparts.containsKey(name)
                                ? counterparts.get(name).name()
                                : name),
                live.findings());
    }

    private List<Link> links(Topology live, Set<Presence> carried, UnaryOperator<String> renamed) {
        Map<String, Link> fresh = new LinkedHashMap<>();
        live.links().forEach(link -> fresh.put(link.id(), link));
        List<Link> links = new ArrayList<>();
        for (Link old : stored.links()) {
            SortedMap<Area, Long> areas = new TreeMap<>(old.areas());
            areas.keySet()
                    .removeIf(area -> !carried.contains(new Presence(old.from(), area))
                            || !carried.contains(new Presence(old.to(), area)));
            Link now = fresh.remove(old.id());
            if (!areas.isEmpty()) {
                Link base = now == null ? old : now;
                areas.putAll(now == null ? Map.of() : now.areas());
                links.add(new Link(
                        base.id(),
                        renamed.apply(old.from()),
                        renamed.apply(old.to()),
                        base.ends(),
                        base.lan(),
                        base.metric(),
                        areas,
                        base.te().or(old.te()),
                        base.flexAlgo(),
                        orElse(base.adjSids(), old.adjSids()),
                        orElse(base.endXSids(), old.endXSids())));
            } else if (now != null) {
                links.add(now);
            }
        }
        links.addAll(fresh.values());
        return links;
    }

    /** By the stored name. A router's host name may be known in only some of its areas. */
    private Map<String, Node> counterparts(Topology live) {
        Map<Object, Node> known = new HashMap<>();
        live.nodes().forEach(node -> identifiers(node).forEach(id -> known.putIfAbsent(id, node)));
        Map<String, Node> counterparts = new HashMap<>();
        for (Node old : stored.nodes()) {
            identifiers(old)
                    .filter(known::containsKey)
                    .findFirst()
                    .ifPresent(id -> counterparts.put(old.name(), known.get(id)));
        }
        return counterparts;
    }

    private static Stream<Object> identifiers(Node node) {
        return Stream.of(
                        Optional.<Object>of(node.name()),
                        Optional.<Object>ofNullable(node.systemId()),
                        Optional.<Object>ofNullable(node.routerId()))
                .flatMap(Optional::stream);
    }

    private static Node joined(Node now, Node old, Predicate<Area> carried) {
        Offers fresh = now.offers();
        Offers before = old.offers();
        Offers offers = new Offers(
                plus(fresh.prefixes(), before.prefixes(), route -> carried.test(route.area())),
                plus(fresh.prefixSids(), before.prefixSids(), sid -> carried.test(sid.area())),
                Stream.concat(
                                fresh.locators().stream(),
                                before.locators().stream()
                                        .filter(locator -> isCarried(locator, fresh, before, carried)))
                        .toList(),
                orElse(fresh.bindings(), before.bindings()),
                orElse(fresh.mirrors(), before.mirrors()),
                plus(fresh.flexAlgos(), before.flexAlgos(), definition -> carried.test(definition.area())),
                orElse(fresh.interAsLinks(), before.interAsLinks()));
        return new Node(
                now.name(),
                now.routerId() != null ? now.routerId() : old.routerId(),
                now.systemId() != null ? now.systemId() : old.systemId(),
                plus(now.overloadedIn(), old.overloadedIn(), carried),
                now.ldp(),
                now.capabilities().or(old.capabilities()),
                offers);
    }

    /** A locator names no area, but its route does. */
    private static boolean isCarried(Locator locator, Offers fresh, Offers before, Predicate<Area> carried) {
        return fresh.locators().isEmpty()
                || (fresh.locators().stream().noneMatch(other -> other.prefix().equals(locator.prefix()))
                        && before.prefixes().stream()
                                .anyMatch(route ->
                                        route.prefix().equals(locator.prefix()) && carried.test(route.area())));
    }

    private static <T> List<T> plus(List<T> fresh, List<T> old, Predicate<T> carried) {
        return Stream.concat(fresh.stream(), old.stream().filter(carried))
                .distinct()
                .toList();
    }

    private static <T> List<T> orElse(List<T> fresh, List<T> old) {
        return fresh.isEmpty() ? old : fresh;
    }

    /** What only a document has put there is in no area, and is not carried over. */
    private static Set<Presence> presences(Topology topology) {
        Set<Presence> all = new HashSet<>();
        for (Link link : topology.links()) {
            link.areas()
                    .keySet()
                    .forEach(area ->
                            all.addAll(List.of(new Presence(link.from(), area), new Presence(link.to(), area))));
        }
        for (Node node : topology.nodes()) {
            node.offers().prefixes().forEach(route -> all.add(new Presence(node.name(), route.area())));
        }
        all.removeIf(presence -> !presence.area.isSpecified());
        return all;
    }
}
