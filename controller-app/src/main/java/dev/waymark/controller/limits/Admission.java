package dev.waymark.controller.limits;

import com.google.common.collect.Maps;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import org.springframework.stereotype.Component;

/** Gives each request a place, or turns it away before any of it is read or done. REST and gRPC share the places. */
@Component
public class Admission {
    /** What a caller that is turned away is told to wait. */
    public static final Duration RETRY_AFTER = Duration.ofSeconds(1);

    private record Lane(Kind kind, Semaphore places, Semaphore turns, Counter shed) {}

    private final Limits limits;
    private final Map<Kind, Lane> lanes;

    public Admission(Limits limits, MeterRegistry meters) {
        this.limits = limits;
        lanes = Maps.toMap(EnumSet.allOf(Kind.class), kind -> lane(kind, limits, meters));
    }

    public Limits limits() {
        return limits;
    }

    /** Never waits. */
    public Place enter(Kind kind) {
        Lane lane = Objects.requireNonNull(lanes.get(kind));
        if (!lane.places.tryAcquire()) {
            throw shed(lane);
        }
        return new Place(lane);
    }

    private WaymarkException shed(Lane lane) {
        lane.shed.increment();
        String kind = lane.kind.label();
        return new WaymarkException(
                Failure.Code.OVERLOADED,
                "the controller is busy with " + limits.atOnce(lane.kind) + " " + kind + " (waymark.limits." + kind
                        + "); nothing was done, so try again");
    }

    private static Lane lane(Kind kind, Limits limits, MeterRegistry meters) {
        int all = limits.places(kind);
        Semaphore places = new Semaphore(all);
        Gauge.builder("waymark.requests.active", () -> all - places.availablePermits())
                .tag("kind", kind.label())
                .register(meters);
        Gauge.builder("waymark.requests.limit", () -> all)
                .tag("kind", kind.label())
                .register(meters);
        return new Lane(
                kind,
                places,
                new Semaphore(limits.atOnce(kind), true),
                meters.counter("waymark.requests.shed", "kind", kind.label()));
    }

    /** One request's place. It may be closed more than once. */
    public final class Place implements AutoCloseable {
        private final Lane lane;
        private boolean hasTurn;
        private boolean closed;

        private Place(Lane lane) {
            this.lane = lane;
        }

        public Kind kind() {
            return lane.kind;
        }

        /** Is called once the request is read, so that a slow sender keeps nobody from the cores. */
        public synchronized void awaitTurn() {
            if (lane.kind.queues() && !hasTurn && !closed) {
                hasTurn = Uninterruptibles.tryAcquireUninterruptibly(lane.turns, limits.patience());
                if (!hasTurn) {
                    throw shed(lane);
                }
            }
        }

        @Override
        public synchronized void close() {
            if (!closed) {
                closed = true;
                if (hasTurn) {
                    lane.turns.release();
                }
                lane.places.release();
            }
        }
    }
}
