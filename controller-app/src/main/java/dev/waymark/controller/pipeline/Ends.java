package dev.waymark.controller.pipeline;

import dev.waymark.api.v1.Policy;

/** A policy's two ends as they were written, in the short form or the long. */
public final class Ends {
    private Ends() {}

    public static String headend(Policy policy) {
        return policy.hasPath() ? policy.getPath().getFrom() : policy.getHeadend();
    }

    public static String endpoint(Policy policy) {
        return policy.hasPath() ? policy.getPath().getTo() : policy.getEndpoint();
    }
}
