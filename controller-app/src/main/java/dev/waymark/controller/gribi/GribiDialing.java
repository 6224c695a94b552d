package dev.waymark.controller.gribi;

import dev.waymark.api.v1.HeadendStatus;
import dev.waymark.controller.policy.Planner;
import dev.waymark.controller.replica.Duty;
import dev.waymark.push.Headends;
import dev.waymark.push.gribi.GribiClient;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Programs the routers that take gRIBI while this replica leads, with the term's epoch as its election ID. */
@Component
@Order(Duty.PROTOCOLS
        + 1) // A replica that cannot open its PCEP port should not depose the controller that a router has.
class GribiDialing implements Duty {
    private final GribiSettings settings;
    private final Headends headends;
    private final Planner planner;
    private @Nullable GribiClient client;

    GribiDialing(GribiSettings settings, Headends headends, Planner planner) {
        this.settings = settings;
        this.headends = headends;
        this.planner = planner;
        settings.targets().forEach(target -> headends.assign(target.node(), HeadendStatus.Protocol.GRIBI));
    }

    @Override
    public void lead(long epoch) {
        client = new GribiClient(settings.targets(), epoch, headends, new PlannerOutlook(planner));
        client.start();
    }

    @Override
    public void standDown() {
        if (client != null) {
            client.close();
            client = null;
        }
    }
}
