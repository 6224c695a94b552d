package dev.waymark.igp.isis.listener;

import dev.waymark.igp.link.Key;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.topology.SystemId;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/**
 * How a listener meets the routers of one link. An empty list of keys means no authentication.
 *
 * @param areas area addresses, such as {@code 49.0001}
 * @param levels 1, 2 or both
 * @param areaKeys for level-1 LSPs and sequence number PDUs
 * @param domainKeys the same for level 2
 */
public record IsisSettings(
        SystemId systemId,
        List<String> areas,
        Set<Integer> levels,
        NetworkType network,
        String hostname,
        Duration helloInterval,
        Duration holdTime,
        List<Key> helloKeys,
        List<Key> areaKeys,
        List<Key> domainKeys) {
    public IsisSettings {
        areas = List.copyOf(areas);
        levels = Set.copyOf(levels);
        helloKeys = List.copyOf(helloKeys);
        areaKeys = List.copyOf(areaKeys);
        domainKeys = List.copyOf(domainKeys);
    }
}
