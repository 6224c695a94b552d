package dev.waymark.controller.network;

import dev.waymark.topology.Finding;
import dev.waymark.topology.Topology;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.springframework.stereotype.Component;

@Component
class NetworkMeters implements MeterBinder {
    private final Network network;

    NetworkMeters(Network network) {
        this.network = network;
    }

    @Override
    public void bindTo(MeterRegistry meters) {
        Gauge.builder("waymark.topology.version", () -> topology().version()).register(meters);
        Gauge.builder("waymark.topology.nodes", () -> topology().nodes().size()).register(meters);
        Gauge.builder("waymark.topology.links", () -> topology().links().size()).register(meters);
        for (Finding.Code code : Finding.Code.values()) {
            Gauge.builder("waymark.findings", () -> count(code))
                    .tags("code", code.name(), "severity", code.severity().name())
                    .register(meters);
        }
    }

    private Topology topology() {
        return network.snapshot().topology();
    }

    private long count(Finding.Code code) {
        return network.snapshot().findings().getFindingsList().stream()
                .filter(finding -> finding.getCode().equals(code.name()))
                .count();
    }
}
