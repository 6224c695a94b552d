package dev.waymark.controller.pcep;

import dev.waymark.api.v1.HeadendStatus;
import dev.waymark.controller.replica.Duty;
import dev.waymark.push.Headends;
import dev.waymark.push.Requests;
import dev.waymark.push.pcep.PcepServer;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Runs the PCEP server, if one is configured, while this replica leads. Routers find the leader by its open port. */
@Component
@Order(Duty.PROTOCOLS)
class PcepListener implements Duty {
    private final PcepSettings settings;
    private final Headends headends;
    private final Requests requests;
    private @Nullable PcepServer server;

    PcepListener(PcepSettings settings, Headends headends, Requests requests) {
        this.settings = settings;
        this.headends = headends;
        this.requests = requests;
        settings.peers().forEach(peer -> headends.assign(peer.node(), HeadendStatus.Protocol.PCEP));
    }

    @Override
    public void lead(long epoch) {
        if (settings.listen() != null) {
            server = PcepServer.start(settings.listen(), settings.port(), settings.peers(), headends, requests);
        }
    }

    @Override
    public void standDown() {
        if (server != null) {
            server.close();
            server = null;
        }
    }
}
