package dev.waymark.controller.cli.policy;

import dev.waymark.api.v1.CandidateStatus;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.api.v1.Segment;
import dev.waymark.api.v1.WeightedList;
import dev.waymark.controller.cli.network.PathView;
import dev.waymark.controller.cli.terminal.Cells;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Segment lists on one line: {@code 16002 16003}, or {@code 16002 (x3) | 16005 (x1)} where traffic is shared by weight. */
final class Stacks {
    private Stacks() {}

    /** What the headend should have. Empty if that is nothing. */
    static String wanted(PolicyStatus status) {
        if (status.getKept()) {
            return confirmed(status);
        }
        List<WeightedList> lists = active(status).stream()
                .flatMap(candidate -> candidate.getSegmentListsList().stream())
                .filter(CandidateStatus.ListStatus::hasPath)
                .map(list -> WeightedList.newBuilder()
                        .setWeight(list.getWeight())
                        .addAllSegments(list.getPath().getSegmentsList())
                        .build())
                .toList();
        return of(status.getPath().getSegmentsList(), lists.size() > 1 ? lists : List.of());
    }

    static String confirmed(PolicyStatus status) {
        return of(status.getConfirmed().getSegmentsList(), status.getConfirmed().getSegmentListsList());
    }

    static String of(List<Segment> single, List<WeightedList> several) {
        return several.isEmpty() ? PathView.segments(single) : of(several);
    }

    static String of(List<WeightedList> lists) {
        return lists.stream()
                .map(list -> PathView.segments(list.getSegmentsList())
                        + (lists.size() > 1 ? " (x" + Cells.unsigned(list.getWeight()) + ")" : ""))
                .collect(Collectors.joining(" | "));
    }

    static Optional<CandidateStatus> active(PolicyStatus status) {
        return status.getCandidatePathsList().stream()
                .filter(candidate -> candidate.getState() == CandidateStatus.State.ACTIVE)
                .findFirst();
    }

    static String binding(PolicyStatus status) {
        return Cells.optional(status.hasBindingLabel(), status.getBindingLabel()) + status.getBindingSid();
    }
}
