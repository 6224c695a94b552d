package dev.waymark.controller.sources;

import com.google.protobuf.util.Timestamps;
import dev.waymark.api.v1.Source;
import dev.waymark.api.v1.SourceList;
import dev.waymark.wire.source.SourceStatus;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Instant;
import org.springframework.stereotype.Component;

@Component
class SourceMeters implements MeterBinder {
    private final Sources sources;

    SourceMeters(Sources sources) {
        this.sources = sources;
    }

    @Override
    public void bindTo(MeterRegistry meters) {
        Gauge.builder("waymark.topology.stale", () -> sources.list().getStale() ? 1 : 0)
                .register(meters);
        Gauge.builder("waymark.topology.stale.routers", () -> sources.list().getStaleRouters())
                .register(meters);
        Gauge.builder("waymark.topology.stale.age", () -> staleSeconds(sources.list(), Instant.now()))
                .baseUnit("seconds")
                .register(meters);
        for (Source source : sources.list().getSourcesList()) {
            SourceStatus status = sources.status(source.getName());
            Tags tags = Tags.of(
                    "source", source.getName(), "protocol", source.getProtocol().name());
            Gauge.builder("waymark.source.up", () -> status.isInUse() ? 1 : 0)
                    .tags(tags)
                    .register(meters);
            for (SourceStatus.Counter counter : SourceStatus.Counter.values()) {
                FunctionCounter.builder("waymark.source.events", status, each -> (double) each.counted(counter))
                        .tags(tags.and("event", counter.label()))
                        .register(meters);
            }
        }
    }

    static double staleSeconds(SourceList list, Instant now) {
        return list.getStale() && list.hasStaleSince()
                ? Math.max(0, now.toEpochMilli() - Timestamps.toMillis(list.getStaleSince())) / 1e3
                : 0;
    }
}
