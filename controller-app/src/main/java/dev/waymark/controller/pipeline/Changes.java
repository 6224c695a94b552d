package dev.waymark.controller.pipeline;

import com.google.common.collect.Iterators;
import com.google.common.hash.Hashing;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyEvent;
import dev.waymark.api.v1.PolicyStatus;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The events of one stream. It queues none: it holds a digest of each policy as its reader last saw it, and compares when it is asked. Only
 * {@link #touch} may be called from other threads.
 */
final class Changes {
    private final Function<String, Optional<Policy>> policies;
    private final NavigableSet<String> names;
    private final Selection selection;
    private final boolean initial;
    private final Backlog backlog = new Backlog();
    private final Map<String, Long> seen = new HashMap<>();
    private Iterator<String> sweep = Collections.emptyIterator();
    private boolean begun;
    private boolean synced;

    Changes(
            Function<String, Optional<Policy>> policies,
            NavigableSet<String> names,
            Selection selection,
            boolean initial) {
        this.policies = policies;
        this.names = names;
        this.selection = selection;
        this.initial = initial;
    }

    /** Notes that a policy may have changed, and says whether that can matter to this stream. */
    boolean touch(String name) {
        if (!selection.admitsName(name)) {
            return false;
        }
        backlog.add(name);
        return true;
    }

    /** Nothing, if the reader is up to date. */
    Optional<PolicyEvent.Builder> next() {
        if (!synced) {
            return Optional.of(nextPresent());
        }
        for (String name = nextName(); name != null; name = nextName()) {
            Optional<PolicyEvent.Builder> event = compare(name);
            if (event.isPresent()) {
                return event;
            }
        }
        return Optional.empty();
    }

    /** A reader that wants no initial state must still be told later which policies leave its filter, so they are all looked at. */
    private PolicyEvent.Builder nextPresent() {
        if (!begun) {
            begun = true;
            sweep = selection.names(names, "").iterator();
        }
        while (sweep.hasNext()) {
            Optional<PolicyEvent.Builder> event = compare(sweep.next());
            if (initial && event.isPresent()) {
                return event.get().setType(PolicyEvent.Type.PRESENT);
            }
        }
        synced = true;
        return PolicyEvent.newBuilder().setType(PolicyEvent.Type.SYNCED);
    }

    private @Nullable String nextName() {
        if (!sweep.hasNext() && backlog.takeOverflow()) {
            sweep = Iterators.concat(
                    List.copyOf(seen.keySet()).iterator(),
                    selection
                            .names(names, "")
                            .filter(name -> !seen.containsKey(name))
                            .iterator());
        }
        return sweep.hasNext() ? sweep.next() : backlog.take();
    }

    private Optional<PolicyEvent.Builder> compare(String name) {
        Policy policy = policies.apply(name).orElse(null);
        if (policy != null && selection.admits(policy)) {
            Long digest = digest(policy);
            return digest.equals(seen.put(name, digest)) ? Optional.empty() : event(PolicyEvent.Type.CHANGED, policy);
        }
        if (seen.remove(name) == null) {
            return Optional.empty();
        }
        return policy == null
                ? Optional.of(PolicyEvent.newBuilder()
                        .setType(PolicyEvent.Type.DELETED)
                        .setName(name))
                : event(PolicyEvent.Type.LEFT, policy);
    }

    private static Optional<PolicyEvent.Builder> event(PolicyEvent.Type type, Policy policy) {
        return Optional.of(
                PolicyEvent.newBuilder().setType(type).setName(policy.getName()).setPolicy(Etags.tagged(policy)));
    }

    /** That the same path holds on a newer topology is no change. */
    private static long digest(Policy policy) {
        Policy.Builder timeless = policy.toBuilder();
        PolicyStatus.Builder status = timeless.getStatusBuilder();
        status.getPathBuilder().clearTopologyVersion();
        status.getCandidatePathsBuilderList()
                .forEach(candidate -> candidate
                        .getSegmentListsBuilderList()
                        .forEach(list -> list.getPathBuilder().clearTopologyVersion()));
        return Hashing.farmHashFingerprint64()
                .hashBytes(timeless.build().toByteArray())
                .asLong();
    }
}
