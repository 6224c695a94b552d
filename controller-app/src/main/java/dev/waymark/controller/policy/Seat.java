package dev.waymark.controller.policy;

import dev.waymark.path.PathEngine;
import java.time.Instant;
import java.util.Comparator;

/**
 * A policy, with its ends as one topology names them.
 *
 * @param egress the router at its endpoint, or else the endpoint as written
 */
record Seat(Intent intent, Identity identity, String egress) {
    static final Comparator<Seat> OLDEST_FIRST = Comparator.<Seat, Instant>comparing(
                    seat -> seat.intent.stored().claimedAt())
            .thenComparing(Seat::name);

    static Seat of(Intent intent, PathEngine engine) {
        return new Seat(
                intent,
                Identity.of(intent, engine),
                engine.nodeName(intent.to()).orElse(intent.to()));
    }

    String name() {
        return intent.name();
    }

    String headend() {
        return identity.headend();
    }

    Seat with(Intent other) {
        return new Seat(other, identity, egress);
    }
}
