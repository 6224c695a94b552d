package dev.waymark.controller.cli.client;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.DeleteDrainResponse;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.ListDrainsResponse;
import dev.waymark.api.v1.Sweep;
import dev.waymark.api.v1.SweepEvent;
import dev.waymark.api.v1.SweepRequest;
import dev.waymark.api.v1.WhatIf;
import dev.waymark.api.v1.WhatIfRequest;
import java.util.function.Consumer;

/** A running controller's what-ifs, sweeps and drains. */
public record WhatIfClient(Http http) {
    private static final String DRAINS = "drains";

    public WhatIf whatIf(WhatIfRequest request) {
        return http.send("POST", Target.of("what-if:compute"), request, WhatIf.newBuilder())
                .build();
    }

    /** The controller stops the sweep when the connection closes, as it does when this process ends. */
    public Sweep sweep(SweepRequest request, Consumer<SweepEvent> progress) {
        return http.follow(Target.of("failures:sweep"), request, SweepEvent::newBuilder, event -> {
                    if (event.hasError()) {
                        throw new WaymarkException(
                                event.getError().getCode(), event.getError().getMessage());
                    }
                    progress.accept(event.build());
                    return !event.hasResult();
                })
                .getResult();
    }

    public Drain put(Drain drain, boolean allowUnknown) {
        return http.send(
                        "PUT",
                        Target.of(DRAINS, drain.getName()).with("allowUnknown", allowUnknown),
                        drain,
                        Drain.newBuilder())
                .build();
    }

    public Drain drain(String name) {
        return http.get(Target.of(DRAINS, name), Drain.newBuilder()).build();
    }

    public ListDrainsResponse drains() {
        return http.get(Target.of(DRAINS), ListDrainsResponse.newBuilder()).build();
    }

    public DeleteDrainResponse delete(String name) {
        return http.delete(Target.of(DRAINS, name), DeleteDrainResponse.newBuilder())
                .build();
    }
}
