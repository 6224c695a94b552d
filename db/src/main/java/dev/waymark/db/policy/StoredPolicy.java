package dev.waymark.db.policy;

import dev.waymark.api.v1.Policy;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A policy as the operator declared it, with no status.
 *
 * @param claimedAt when it took its headend, colour and endpoint
 * @param allocatedLabel the binding label that the controller gave it, if any
 * @param allocatedSid the same on SRv6, or empty
 */
public record StoredPolicy(
        Policy policy, Instant claimedAt, @Nullable Integer allocatedLabel, String allocatedSid) {
    public StoredPolicy(Policy policy, Instant claimedAt) {
        this(policy, claimedAt, null, "");
    }
}
