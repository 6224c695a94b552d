package dev.waymark.controller.cli.policy;

import dev.waymark.api.v1.CandidateStatus;
import dev.waymark.api.v1.PolicyStatus;
import java.util.ArrayList;
import java.util.List;

/** What an operator should know of a policy beyond its state. */
final class Remarks {
    private Remarks() {}

    /** A few words, for a table. */
    static String brief(PolicyStatus status) {
        List<String> words = new ArrayList<>();
        if (status.getDelegated()) {
            words.add("delegated");
        }
        if (status.getKept()) {
            words.add("kept");
        }
        if (status.getStaysOnDrainsCount() > 0) {
            words.add("STAYS ON DRAIN " + String.join(",", status.getStaysOnDrainsList()));
        }
        if (Stacks.active(status).isPresent()
                && status.getCandidatePaths(0).getState() == CandidateStatus.State.INVALID) {
            words.add("fallback");
        }
        if (Stacks.active(status).stream()
                .flatMap(active -> active.getSegmentListsList().stream())
                .anyMatch(CandidateStatus.ListStatus::hasError)) {
            words.add("a list is invalid");
        }
        if (!status.getBindingProblem().isEmpty()) {
            words.add("no binding");
        }
        if (status.getWaitsForLinksCount() > 0) {
            words.add("waits for flapping links");
        }
        if (status.hasPath() && !status.getHeadendConnected()) {
            words.add("not connected");
        }
        if (status.hasConfirmed() && !Stacks.confirmed(status).equals(Stacks.wanted(status))) {
            words.add("still has " + Stacks.confirmed(status));
        }
        return String.join(", ", words);
    }

    /** Why the policy is not installed, or else the brief remarks. */
    static String why(PolicyStatus status) {
        if (status.hasError()) {
            return (status.getKept() ? "kept; " : "") + status.getError().getMessage();
        }
        return status.getPendingReason().isEmpty() ? brief(status) : status.getPendingReason();
    }
}
