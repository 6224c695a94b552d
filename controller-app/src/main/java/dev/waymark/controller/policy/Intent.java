package dev.waymark.controller.policy;

import dev.waymark.api.v1.CandidatePath;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.Segment;
import dev.waymark.db.policy.StoredPolicy;
import dev.waymark.path.query.Sid;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What an operator, or a router that delegates, wants of a policy.
 *
 * @param entry its name on the headend
 * @param candidates highest preference first
 * @param running the stack that a delegating router had
 */
record Intent(StoredPolicy stored, String entry, List<Candidate> candidates, List<Sid> running) {
    static Intent of(StoredPolicy stored) {
        return new Intent(stored, stored.policy().getName(), Candidate.allOf(stored.policy()), List.of());
    }

    Policy policy() {
        return stored.policy();
    }

    String name() {
        return policy().getName();
    }

    boolean isDelegated() {
        return !entry.equals(name());
    }

    String from() {
        return policy().hasPath() ? policy().getPath().getFrom() : policy().getHeadend();
    }

    String to() {
        return policy().hasPath() ? policy().getPath().getTo() : policy().getEndpoint();
    }

    Dataplane dataplane() {
        return PolicyRules.dataplane(policy());
    }

    Stream<PathRequest> requests() {
        return candidates.stream()
                .flatMap(candidate -> candidate.ways().stream())
                .map(Candidate.Way::request);
    }

    boolean protectsEgress() {
        return requests().anyMatch(PathRequest::getProtectEgress);
    }

    /** The names of its disjoint groups. */
    Stream<String> groups() {
        return candidates.stream()
                .map(Candidate::disjoint)
                .filter(Objects::nonNull)
                .map(CandidatePath.Disjoint::getGroup)
                .distinct();
    }

    Optional<Sid> service() {
        return PolicyRules.service(policy());
    }

    Optional<Sid> givenBinding() {
        return PolicyRules.binding(policy());
    }

    boolean wantsAllocation() {
        return !policy().getNoBinding() && givenBinding().isEmpty();
    }

    Optional<Sid> allocated() {
        Integer label = stored.allocatedLabel();
        return Sid.of(label != null, label == null ? 0 : label, stored.allocatedSid());
    }

    Intent withAllocated(Sid binding) {
        Segment written = binding.toSegment();
        return new Intent(
                new StoredPolicy(
                        policy(), stored.claimedAt(), written.hasLabel() ? written.getLabel() : null, written.getSid()),
                entry,
                candidates,
                running);
    }
}
