package dev.waymark.controller.pipeline;

import com.google.common.hash.Hashing;
import dev.waymark.api.v1.Policy;

/** An entity tag is a digest of what the operator declared. So it outlasts a restart, and no change of the network disturbs a writer. */
final class Etags {
    private static final int DIGITS = 16;

    private Etags() {}

    static String of(Policy declared) {
        return Hashing.sha256().hashBytes(declared.toByteArray()).toString().substring(0, DIGITS);
    }

    /** A delegated policy cannot be written, and gets none. */
    static Policy tagged(Policy policy) {
        return policy.getStatus().getDelegated()
                ? policy
                : policy.toBuilder()
                        .setEtag(of(policy.toBuilder().clearStatus().clearEtag().build()))
                        .build();
    }
}
