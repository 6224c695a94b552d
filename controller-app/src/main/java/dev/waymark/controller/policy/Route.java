package dev.waymark.controller.policy;

import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.Failure;
import dev.waymark.path.answer.Proven;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What came of each of a policy's candidate paths on one snapshot.
 *
 * @param outcomes highest preference first
 * @param wary the flapping links that have led one of its stacks astray by coming up
 * @param waitsFor the flapping links that now keep it from something better
 * @param staysOn the names of the drains that it could not keep off
 */
record Route(List<Outcome> outcomes, Set<String> wary, Set<String> waitsFor, List<String> staysOn) {
    Route(List<Outcome> outcomes, Set<String> wary, Set<String> waitsFor) {
        this(outcomes, wary, waitsFor, List.of());
    }

    Route stayingOn(List<Drain> drains) {
        return new Route(
                outcomes, wary, waitsFor, drains.stream().map(Drain::getName).toList());
    }

    /** One segment list, which has either a path or an error. */
    record Stack(
            Candidate.Way way,
            @Nullable Proven proven,
            @Nullable Failure error) {
        static Stack valid(Candidate.Way way, Proven proven) {
            return new Stack(way, proven, null);
        }

        static Stack invalid(Candidate.Way way, Failure error) {
            return new Stack(way, null, error);
        }

        boolean isValid() {
            return proven != null;
        }

        Proven proof() {
            return Objects.requireNonNull(proven);
        }

        Failure failure() {
            return Objects.requireNonNull(error);
        }
    }

    record Outcome(Candidate candidate, List<Stack> stacks) {
        /** RFC 9256 section 5: a candidate path is valid while one of its lists is. */
        boolean isValid() {
            return stacks.stream().anyMatch(Stack::isValid);
        }

        List<Stack> valid() {
            return stacks.stream().filter(Stack::isValid).toList();
        }
    }

    /** Whether it is certain that the snapshot has no path. */
    static boolean isConclusive(Failure.Code code) {
        return code == Failure.Code.NO_PATH || code == Failure.Code.NOT_FOUND || code == Failure.Code.BAD_REQUEST;
    }

    Optional<Outcome> active() {
        return outcomes.stream().filter(Outcome::isValid).findFirst();
    }

    Optional<Outcome> standby() {
        return outcomes.stream()
                .filter(Outcome::isValid)
                .skip(1)
                .filter(outcome -> outcome.candidate.standby())
                .findFirst();
    }

    List<Stack> activeStacks() {
        return active().map(Outcome::valid).orElse(List.of());
    }

    Set<String> activeLinks() {
        return activeStacks().stream()
                .flatMap(stack -> stack.proof().links().stream())
                .collect(Collectors.toSet());
    }

    /** The IDs of the links that any valid list crosses. */
    Set<String> links() {
        return paths().flatMap(path -> path.links().stream()).collect(Collectors.toSet());
    }

    /** The first valid list of the active candidate path. */
    Optional<Proven> first() {
        return paths().findFirst();
    }

    /** Of every valid list, the active ones first. */
    Stream<Proven> paths() {
        return stacks().filter(Stack::isValid).map(Stack::proof);
    }

    Stream<Stack> stacks() {
        return outcomes.stream().flatMap(outcome -> outcome.stacks.stream());
    }

    boolean crosses(Set<String> links) {
        for (Outcome outcome : outcomes) {
            for (Stack stack : outcome.stacks) {
                if (stack.proven != null && stack.proven.crosses(links)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Why no candidate path is valid. */
    Failure failure() {
        List<Failure> failures = stacks().map(Stack::failure).distinct().toList();
        if (failures.size() == 1) {
            return failures.get(0);
        }
        return Failure.newBuilder()
                .setCode(failures.stream()
                        .map(Failure::getCode)
                        .filter(code -> !isConclusive(code))
                        .findFirst()
                        .orElse(Failure.Code.NO_PATH))
                .setMessage(outcomes.stream()
                        .map(outcome -> outcome.candidate.name() + ": "
                                + outcome.stacks.get(0).failure().getMessage())
                        .collect(Collectors.joining("; ", "no candidate path is valid. ", "")))
                .build();
    }

    /** Whether it differs from another in no more than the version of the topology. */
    boolean readsLike(Route other) {
        return waitsFor.equals(other.waitsFor) && staysOn.equals(other.staysOn) && shown().equals(other.shown());
    }

    private List<?> shown() {
        return stacks().map(stack -> stack.isValid()
                        ? stack.proof().path().toBuilder()
                                .clearTopologyVersion()
                                .build()
                        : stack.failure())
                .toList();
    }

    /** With no valid list at all, a search that ran out of time is worth waiting for. A valid one replaces a broken one at once. */
    boolean ranOutOfTime() {
        return active().isEmpty() && stacks().anyMatch(stack -> stack.failure().getCode() == Failure.Code.TIMEOUT);
    }
}
