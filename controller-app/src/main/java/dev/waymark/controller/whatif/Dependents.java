package dev.waymark.controller.whatif;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import dev.waymark.controller.policy.Rehearsal;
import dev.waymark.path.answer.Proven;
import dev.waymark.path.outage.Outage;
import dev.waymark.topology.FlexAlgo;
import dev.waymark.topology.Topology;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Which policies rest on each link: by any valid list, active or not, or by one of its repairs. */
final class Dependents {
    private final Topology topology;
    private final SetMultimap<String, String> byLink = HashMultimap.create();
    private final Set<String> onFlexAlgos = new HashSet<>();
    private int routed;

    Dependents(Rehearsal rehearsal, Meanwhiles meanwhiles) {
        topology = rehearsal.engine().topology();
        for (String name : rehearsal.names()) {
            List<Proven> paths = rehearsal.paths(name);
            routed += paths.isEmpty() ? 0 : 1;
            for (Proven proven : paths) {
                proven.links().forEach(link -> byLink.put(link, name));
                proven.path()
                        .getRepairsList()
                        .forEach(repair -> meanwhiles.links(repair).forEach(link -> byLink.put(link, name)));
                if (proven.path().getAlgorithm() >= FlexAlgo.FIRST_ALGORITHM) {
                    onFlexAlgos.add(name);
                }
            }
        }
    }

    /** How many policies have a path. */
    int routed() {
        return routed;
    }

    /** A Flex-Algo also rests on the router that defines it, wherever that is. */
    Set<String> of(Outage outage) {
        Set<String> hit = new HashSet<>();
        outage.links().forEach(link -> hit.addAll(byLink.get(link)));
        if (outage.routers().stream()
                .anyMatch(router -> !topology.node(topology.wiring().position(router))
                        .offers()
                        .flexAlgos()
                        .isEmpty())) {
            hit.addAll(onFlexAlgos);
        }
        return hit;
    }
}
