package dev.waymark.topology.change;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import dev.waymark.api.v1.ChangeCounts;
import dev.waymark.api.v1.TopologyChange;
import dev.waymark.topology.Link;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What two snapshots do not have alike. A router goes by its name and a link by its ID, so one that is renamed is removed and added.
 *
 * @param changes routers, then links, then findings
 */
public record Comparison(List<Change> changes, ChangeCounts counts) {
    public static Comparison between(Topology before, Topology after) {
        return of(before, Delta.between(before, after));
    }

    public static Comparison of(Topology before, Delta delta) {
        List<Change> routers = paired(before.nodes(), delta.nodes(), Node::name, Change.OfRouter::new);
        List<Change> links = paired(before.links(), delta.links(), Link::id, Change.OfLink::new);
        List<Change> findings = paired(before.findings(), delta.findings(), finding -> finding, Change.OfFinding::new);
        return new Comparison(
                ImmutableList.copyOf(Iterables.concat(routers, links, findings)),
                ChangeCounts.newBuilder()
                        .setRouters(count(routers))
                        .setLinks(count(links))
                        .setFindings(count(findings))
                        .setReordered(delta.nodes().reorders() || delta.links().reorders())
                        .build());
    }

    private interface Pairing<T> {
        Change of(@Nullable T before, @Nullable T after);
    }

    private static <T> List<Change> paired(List<T> before, ListEdit<T> edit, Function<T, ?> key, Pairing<T> pairing) {
        Map<Object, T> fresh = new LinkedHashMap<>();
        edit.fresh().forEach(item -> fresh.put(key.apply(item), item));
        List<Change> changes = new ArrayList<>();
        for (T old : edit.dropped(before)) {
            T now = fresh.remove(key.apply(old));
            if (!old.equals(now)) {
                changes.add(pairing.of(old, now));
            }
        }
        fresh.values().forEach(item -> changes.add(pairing.of(null, item)));
        return changes;
    }

    private static ChangeCounts.Count count(List<Change> changes) {
        Multiset<TopologyChange.Action> actions = HashMultiset.create(Lists.transform(changes, Change::action));
        return ChangeCounts.Count.newBuilder()
                .setAdded(actions.count(TopologyChange.Action.ADDED))
                .setRemoved(actions.count(TopologyChange.Action.REMOVED))
                .setChanged(actions.count(TopologyChange.Action.CHANGED))
                .build();
    }
}
