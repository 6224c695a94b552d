package dev.waymark.push.gribi;

import dev.waymark.topology.Label;
import dev.waymark.topology.address.IpAddress;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a next hop or group does, whatever its ID. */
sealed interface Forwarding {
    /** The top label is first. */
    record Hop(IpAddress address, List<Label> labels) implements Forwarding {
        @Override
        public String toString() {
            return "the next hop " + address + " with the labels " + labels;
        }
    }

    /** The backup is for the time that all the next hops are down. */
    record Group(Map<Hop, Long> weights, @Nullable Group backup) implements Forwarding {
        @Override
        public String toString() {
            return weights.keySet().stream()
                    .map(hop -> hop.address().toString())
                    .distinct()
                    .collect(Collectors.joining(", ", "the group of next hops to ", ""));
        }
    }
}
