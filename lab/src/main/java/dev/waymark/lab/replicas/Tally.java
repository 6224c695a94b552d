package dev.waymark.lab.replicas;

import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Policy;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A number that several writers raise through any replica, each by reading a policy and writing it back with If-Match. If no update is lost
 * it ends at the number of acknowledged writes, or above by at most those that had no clear answer.
 */
final class Tally {
    private static final int FIRST_LABEL = 100_000;

    final String name;
    private final Policy policy;
    private final AtomicInteger acknowledged = new AtomicInteger();
    private final AtomicInteger inDoubt = new AtomicInteger();

    Tally(Policy policy) {
        this.policy = policy.toBuilder().setServiceLabel(FIRST_LABEL).build();
        name = policy.getName();
    }

    Policy first() {
        return policy;
    }

    int acknowledged() {
        return acknowledged.get();
    }

    /** Gives the status of the last request. */
    int raise(Member reader, Member writer) {
        Member.Answer read = reader.get("/api/v1/policies/" + name);
        if (!read.isOk()) {
            return read.status();
        }
        Policy next = policy.toBuilder()
                .setServiceLabel(read.as(Policy.newBuilder()).getServiceLabel() + 1)
                .build();
        Member.Answer written =
                writer.send("PUT", "/api/v1/policies/" + name, Json.print(next), "If-Match", read.etag());
        if (written.isOk()) {
            acknowledged.incrementAndGet();
        } else if (written.status() == Member.SILENCE || written.status() >= 500) {
            inDoubt.incrementAndGet();
        }
        return written.status();
    }

    boolean isBorneOutBy(@Nullable Policy stored) {
        int value = stored == null ? -1 : stored.getServiceLabel() - FIRST_LABEL;
        return value >= acknowledged.get() && value <= acknowledged.get() + inDoubt.get();
    }
}
