package dev.waymark.controller.pcep;

import dev.waymark.api.v1.HeadendStatus;
import dev.waymark.push.Headends;
import dev.waymark.push.Requests;
import dev.waymark.push.pcep.PcepServer;
import org.jspecify.annotations.Nullable;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** Runs the PCEP server, if one is configured. */
@Component
class PcepListener implements SmartLifecycle {
    private final PcepSettings settings;
    private final Headends headends;
    private final Requests requests;
    private volatile @Nullable PcepServer server;

    PcepListener(PcepSettings settings, Headends headends, Requests requests) {
        this.settings = settings;
        this.headends = headends;
        this.requests = requests;
        settings.peers().forEach(peer -> headends.assign(peer.node(), HeadendStatus.Protocol.PCEP));
    }

    @Override
    public void start() {
        if (settings.listen() != null) {
            server = PcepServer.start(settings.listen(), settings.port(), settings.peers(), headends, requests);
        }
    }

    @Override
    public void stop() {
        PcepServer running = server;
        server = null;
        if (running != null) {
            running.close();
        }
    }

    @Override
    public boolean isRunning() {
        return server != null;
    }
}
