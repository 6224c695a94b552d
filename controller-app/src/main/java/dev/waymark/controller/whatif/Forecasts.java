package dev.waymark.controller.whatif;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Sweep;
import dev.waymark.api.v1.SweepEvent;
import dev.waymark.api.v1.SweepRequest;
import dev.waymark.api.v1.WhatIf;
import dev.waymark.api.v1.WhatIfRequest;
import dev.waymark.controller.network.Network;
import dev.waymark.controller.policy.Planner;
import dev.waymark.controller.policy.Rehearsal;
import dev.waymark.path.search.Deadline;
import java.util.function.Consumer;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** What-ifs and sweeps on the controller's own network and policies. */
@Component
public class Forecasts {
    private final Network network;
    private final Planner planner;
    private volatile boolean stopping;

    Forecasts(Network network, Planner planner) {
        this.network = network;
        this.planner = planner;
    }

    public WhatIf whatIf(WhatIfRequest request, Deadline caller) {
        Forecast.validate(request);
        network.requireTopology();
        return Workers.call(
                cancelled -> {
                    Deadline deadline = cancelled.or(caller);
                    return new Forecast(Rehearsal.of(planner, deadline)).whatIf(request, deadline);
                },
                this::requireRunning);
    }

    /** As {@link Forecast#sweep}. */
    public Sweep sweep(SweepRequest request, Consumer<SweepEvent> progress) {
        FailureSweep sweep = new FailureSweep(request);
        network.requireTopology();
        return Workers.call(cancelled -> sweep.run(Rehearsal.of(planner, cancelled), cancelled), () -> {
            requireRunning();
            progress.accept(sweep.progress());
        });
    }

    /** The servers wait for their requests when they stop, and a sweep may take minutes. */
    @EventListener(ContextClosedEvent.class)
    void stop() {
        stopping = true;
    }

    private void requireRunning() {
        if (stopping) {
            throw new WaymarkException(Failure.Code.UNAVAILABLE, "the controller is stopping");
        }
    }
}
