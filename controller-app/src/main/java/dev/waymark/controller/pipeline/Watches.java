package dev.waymark.controller.pipeline;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.WatchPoliciesRequest;
import dev.waymark.controller.limits.Admission;
import dev.waymark.controller.limits.Kind;
import dev.waymark.controller.network.Network;
import dev.waymark.controller.policy.Policies;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** The open streams of changes, of both protocols. */
@Component
public class Watches {
    private static final int DEFAULT_HEARTBEAT_SECONDS = 10;
    private static final int LONGEST_HEARTBEAT_SECONDS = 300;
    private static final String STOPPING = "the controller is stopping";

    private final Policies policies;
    private final Network network;
    private final Admission admission;
    private final List<Watch> open = new CopyOnWriteArrayList<>();
    private boolean stopping;

    Watches(Policies policies, Network network, Admission admission, MeterRegistry meters) {
        this.policies = policies;
        this.network = network;
        this.admission = admission;
        Gauge.builder("waymark.watch.streams", open::size).register(meters);
        policies.watch(name -> open.forEach(watch -> watch.touch(name)));
    }

    /** Takes one of the places for a stream, which the caller must then {@linkplain Watch#start start}. */
    public synchronized Watch open(WatchPoliciesRequest request) {
        long heartbeat = request.getHeartbeatSeconds() == 0
                ? DEFAULT_HEARTBEAT_SECONDS
                : Integer.toUnsignedLong(request.getHeartbeatSeconds());
        if (heartbeat > LONGEST_HEARTBEAT_SECONDS) {
            throw WaymarkException.badRequest(
                    "heartbeatSeconds: " + heartbeat + " is not in 1.." + LONGEST_HEARTBEAT_SECONDS);
        }
        Selection selection = new Selection(request.getFilter(), network);
        if (stopping) {
            throw new WaymarkException(Failure.Code.UNAVAILABLE, STOPPING);
        }
        Admission.Place place = admission.enter(Kind.WATCHES);
        Changes changes = new Changes(policies::find, policies.names(), selection, request.getInitial());
        Watch watch = new Watch(changes, Duration.ofSeconds(heartbeat), ended -> {
            place.close();
            open.remove(ended);
        });
        open.add(watch);
        return watch;
    }

    /** Both servers wait for open calls when they stop, and these never end by themselves. */
    @EventListener(ContextClosedEvent.class)
    synchronized void stop() {
        stopping = true;
        open.forEach(watch -> watch.end(Failure.Code.UNAVAILABLE, STOPPING));
    }
}
