package dev.waymark.igp.isis.listener;

import dev.waymark.api.v1.Source;

/** A state, and the reason for it in the operator's terms. */
record Condition(Source.State state, String reason) {
    static Condition connecting(String reason) {
        return new Condition(Source.State.CONNECTING, reason);
    }

    /** The listener stays away, to do no harm. */
    static Condition away(String reason) {
        return new Condition(Source.State.DOWN, reason);
    }
}
