package dev.waymark.igp.isis.listener;

import dev.waymark.api.WaymarkException;
import dev.waymark.igp.link.Key;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.topology.SystemId;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * How a listener meets the routers of one link. An empty list of keys means no authentication.
 *
 * @param areas area addresses, such as {@code 49.0001}
 * @param levels 1, 2 or both
 * @param hostname empty for none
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
    private static final int MOST_KEYS = 16;
    private static final Duration SHORTEST_HELLO_INTERVAL = Duration.ofMillis(100);

    public IsisSettings {
        areas = List.copyOf(areas);
        levels = Set.copyOf(levels);
        helloKeys = List.copyOf(helloKeys);
        areaKeys = List.copyOf(areaKeys);
        domainKeys = List.copyOf(domainKeys);
        require(systemId.value() != 0, "the system ID must not be " + systemId);
        require(
                !levels.isEmpty() && Set.of(1, 2).containsAll(levels),
                "the levels must be 1, 2 or both, not " + new TreeSet<>(levels));
        require(
                !areas.isEmpty() && areas.size() <= AreaAddress.MOST,
                "IS-IS needs 1 to " + AreaAddress.MOST + " area addresses, not " + areas.size());
        areas.forEach(AreaAddress::parse);
        require(
                hostname.length() <= PduWriter.LONGEST_VALUE,
                "the host name has " + hostname.length() + " characters, and IS-IS allows " + PduWriter.LONGEST_VALUE);
        require(
                hostname.chars().allMatch(c -> c >= ' ' && c <= '~'),
                "the host name must be printable ASCII (RFC 5301)");
        checkTimers(helloInterval, holdTime);
        checkKeys("hello", helloKeys);
        checkKeys("area", areaKeys);
        checkKeys("domain", domainKeys);
    }

    private static void checkTimers(Duration helloInterval, Duration holdTime) {
        require(
                holdTime.toNanosPart() == 0 && holdTime.toSeconds() >= 1 && holdTime.toSeconds() <= 0xffff,
                "the hold time must be a whole number of seconds from 1 to 65535");
        require(helloInterval.compareTo(SHORTEST_HELLO_INTERVAL) >= 0, "the hello interval must be at least 100 ms");
        require(
                helloInterval.compareTo(holdTime.dividedBy(2)) <= 0,
                "the hold time of " + holdTime.toSeconds() + " s must be at least twice the hello interval");
    }

    private static void checkKeys(String use, List<Key> keys) {
        require(
                keys.size() <= MOST_KEYS,
                "there are " + keys.size() + " " + use + " keys, and at most " + MOST_KEYS + " are allowed");
        Set<Integer> ids = new HashSet<>();
        for (Key key : keys) {
            require(key.secret().length() > 0, "one of the " + use + " keys is empty");
            require(
                    key.algorithm() != Key.Algorithm.CLEARTEXT || key.secret().length() < PduWriter.LONGEST_VALUE,
                    "a cleartext " + use + " key can have at most 254 octets");
            if (Scheme.of(key).hasKeyId()) {
                require(
                        key.id() >= 0 && key.id() <= 0xffff,
                        "the " + use + " key ID " + key.id() + " is not in 0..65535");
                require(ids.add(key.id()), "two " + use + " keys have the ID " + key.id());
            }
        }
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw WaymarkException.badRequest(problem);
        }
    }
}
