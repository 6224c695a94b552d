package dev.waymark.controller.policy;

import com.google.common.collect.Maps;
import dev.waymark.topology.Link;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What a snapshot changes, by the IDs of links. It only decides which policies are looked at first.
 *
 * @param altered the removed links, and those whose attributes differ
 * @param nearby the earlier links of each router that has changed, or has a link that has
 */
record Difference(Set<String> added, Set<String> removed, Set<String> altered, Set<String> nearby) {
    static Difference between(Topology before, Topology after) {
        Map<String, Link> added = Maps.newHashMapWithExpectedSize(after.links().size());
        after.links().forEach(link -> added.put(link.id(), link));
        Set<String> removed = new HashSet<>();
        Set<String> altered = new HashSet<>();
        Set<String> routers = new HashSet<>();
        for (Link link : before.links()) {
            Link now = added.remove(link.id());
            if (now == null) {
                removed.add(link.id());
            }
            if (!link.equals(now)) {
                altered.add(link.id());
                routers.add(link.from());
            }
        }
        added.values().forEach(link -> routers.add(link.from()));
        Set<String> nearby = new HashSet<>();
        for (int position = 0; position < before.nodes().size(); position++) {
            Node node = before.node(position);
            int now = after.wiring().position(node.name());
            if (now < 0 || routers.contains(node.name()) || !node.equals(after.node(now))) {
                IntStream.concat(
                                IntStream.of(before.wiring().in(position)),
                                IntStream.of(before.wiring().out(position)))
                        .forEach(link -> nearby.add(before.link(link).id()));
            }
        }
        return new Difference(added.keySet(), removed, altered, nearby);
    }
}
