package dev.waymark.controller.policy;

import dev.waymark.api.v1.CandidatePath;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Policy;
import dev.waymark.path.query.Sid;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A candidate path, with whole requests. A dynamic one has a single list.
 *
 * @param disjoint null unless it is one side of a group
 */
record Candidate(
        String name, int preference, boolean standby, List<Way> ways, CandidatePath.@Nullable Disjoint disjoint) {
    static final int DEFAULT_PREFERENCE = 100;

    /**
     * How one segment list comes about.
     *
     * @param given the operator's labels or SIDs; empty for the best list that meets the request
     */
    record Way(int weight, PathRequest request, List<Sid> given) {}

    /** Highest preference first. */
    static List<Candidate> allOf(Policy policy) {
        if (policy.hasPath()) {
            Way only = way(policy, 1, policy.getPath(), List.of());
            return List.of(new Candidate("", DEFAULT_PREFERENCE, false, List.of(only), null));
        }
        return policy.getCandidatePathsList().stream()
                .map(declared -> of(policy, declared))
                .sorted((one, other) -> Integer.compareUnsigned(other.preference, one.preference))
                .toList();
    }

    static Candidate of(Policy policy, CandidatePath declared) {
        int preference = declared.hasPreference() ? declared.getPreference() : DEFAULT_PREFERENCE;
        List<Way> ways = declared.hasDynamic()
                ? List.of(way(policy, 1, declared.getDynamic(), List.of()))
                : declared.getSegmentListsList().stream()
                        .map(list -> way(
                                policy,
                                list.hasWeight() ? list.getWeight() : 1,
                                list.getPath(),
                                Sid.allOf(list.getLabelsList(), list.getSidsList())))
                        .toList();
        return new Candidate(
                declared.getName().isEmpty()
                        ? "preference-" + Integer.toUnsignedString(preference)
                        : declared.getName(),
                preference,
                declared.getStandby(),
                ways,
                declared.hasDisjoint() ? declared.getDisjoint() : null);
    }

    private static Way way(Policy policy, int weight, PathRequest constraints, List<Sid> given) {
        PathRequest.Builder request = constraints.toBuilder();
        if (!policy.hasPath()) {
            request.setFrom(policy.getHeadend()).setTo(policy.getEndpoint()).setDataplane(policy.getDataplane());
        }
        if (PolicyRules.service(policy).isPresent()) {
            request.setServiceFollows(true);
        }
        return new Way(weight, request.build(), given);
    }
}
