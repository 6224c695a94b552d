package dev.waymark.controller.history;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.waymark.api.v1.TopologyChange;
import dev.waymark.controller.policy.Footing;
import dev.waymark.topology.Topology;
import dev.waymark.topology.change.Change;
import dev.waymark.topology.change.Comparison;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The routers and links that the last versions changed, by what a path would have to touch to be concerned. For one thread. */
final class RecentChanges {
    private static final int MOST_KEYS = 200_000;
    private static final int MOST_VERSIONS = 1000;
    private static final int MOST_SHOWN = 10;
    private static final int MOST_FIELDS = 10;

    /** @param rank its place among the changes of its version */
    private record Entry(long version, int rank, Change change) {}

    private record Router(String name) {}

    /** @param index by the IDs of links and by {@link Router} */
    private record Step(List<Entry> first, ListMultimap<Object, Entry> index) {}

    private final NavigableMap<Long, Step> steps = new TreeMap<>();
    private int keys;

    void add(Topology before, Topology after) {
        List<Entry> first = new ArrayList<>();
        ListMultimap<Object, Entry> index = ArrayListMultimap.create();
        int rank = 0;
        for (Change change : Comparison.between(before, after).changes()) {
            Entry entry = new Entry(after.version(), rank++, change);
            if (change instanceof Change.OfFinding || index.size() >= MOST_KEYS) {
                break;
            }
            if (change instanceof Change.OfLink link) {
                index.put(link.id(), entry);
            } else if (change instanceof Change.OfRouter router) {
                index.put(new Router(router.name()), entry);
                linksFrom(router.name(), router.after() == null ? before : after)
                        .forEach(id -> index.put(id, entry));
            }
            if (first.size() < MOST_SHOWN) {
                first.add(entry);
            }
        }
        steps.put(after.version(), new Step(first, index));
        keys += index.size();
        while (steps.size() > MOST_VERSIONS || (keys > MOST_KEYS && steps.size() > 1)) {
            keys -= Objects.requireNonNull(steps.pollFirstEntry())
                    .getValue()
                    .index
                    .size();
        }
    }

    /** What changed on a path's links and routers after one version and up to another, newest first. */
    List<TopologyChange> along(Footing path, long after, long upTo) {
        List<Object> wanted = new ArrayList<>(path.links());
        path.ends().forEach(end -> wanted.add(new Router(end)));
        return described(between(after, upTo)
                .flatMap(step -> wanted.stream()
                        .flatMap(key -> step.index.get(key).stream())
                        .sorted(Comparator.comparingInt(Entry::rank))
                        .distinct()));
    }

    /** The same for the whole network. */
    List<TopologyChange> anywhere(long after, long upTo) {
        return described(between(after, upTo).flatMap(step -> step.first.stream()));
    }

    private Stream<Step> between(long after, long upTo) {
        return after >= upTo
                ? Stream.empty()
                : steps.subMap(after, false, upTo, true).descendingMap().values().stream();
    }

    private static List<TopologyChange> described(Stream<Entry> entries) {
        return entries.limit(MOST_SHOWN)
                .map(entry -> entry.change.describe(MOST_FIELDS).toBuilder()
                        .setVersion(entry.version)
                        .build())
                .toList();
    }

    private static Stream<String> linksFrom(String router, Topology topology) {
        return IntStream.of(topology.wiring().out(topology.wiring().position(router)))
                .mapToObj(link -> topology.link(link).id());
    }
}
