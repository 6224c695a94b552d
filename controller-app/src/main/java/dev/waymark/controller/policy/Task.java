package dev.waymark.controller.policy;

import com.google.common.collect.Streams;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.WeightedList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A policy to be computed, with what it has had so far.
 *
 * @param before its last route; null if it is new or was changed since
 * @param incumbents the stacks that cost no push, the likeliest first
 */
record Task(Seat seat, @Nullable Route before, List<Path> incumbents) {
    Set<String> wary() {
        return before == null ? Set.of() : before.wary();
    }

    /** The stacks that a router has. */
    static Stream<Path> stacksOf(HeadendPolicy installed) {
        Stream<WeightedList> first = installed.getSegmentsCount() == 0 || installed.getSegmentListsCount() > 0
                ? Stream.empty()
                : Stream.of(WeightedList.newBuilder()
                        .addAllSegments(installed.getSegmentsList())
                        .addAllNextHops(installed.getNextHopsList())
                        .build());
        return Streams.concat(first, installed.getSegmentListsList().stream(), installed.getStandbyList().stream())
                .map(list -> Path.newBuilder()
                        .addAllSegments(list.getSegmentsList())
                        .addAllNextHops(list.getNextHopsList())
                        .build());
    }
}
