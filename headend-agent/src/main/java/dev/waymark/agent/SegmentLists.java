package dev.waymark.agent;

import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.WeightedList;
import java.util.List;
import java.util.stream.Stream;

/** A policy's lists, in one form however many it has. */
public final class SegmentLists {
    private SegmentLists() {}

    public static List<WeightedList> active(HeadendPolicy policy) {
        return policy.getSegmentListsCount() > 0
                ? policy.getSegmentListsList()
                : List.of(WeightedList.newBuilder()
                        .setWeight(1)
                        .addAllSegments(policy.getSegmentsList())
                        .addAllNextHops(policy.getNextHopsList())
                        .build());
    }

    /** The active ones, and then those on standby. */
    public static List<WeightedList> all(HeadendPolicy policy) {
        return Stream.concat(active(policy).stream(), policy.getStandbyList().stream())
                .toList();
    }
}
