package dev.waymark.controller.policy;

import com.google.common.collect.Maps;
import dev.waymark.api.v1.ControllerMessage;
import dev.waymark.api.v1.HeadendMessage;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.controller.replica.WriteBehind;
import dev.waymark.db.sql.Journal;
import dev.waymark.db.sql.News;
import dev.waymark.db.status.ReportStore;
import dev.waymark.push.Origin;
import dev.waymark.push.PushListener;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Counts pushes, and on the leader stores the headends' reports. */
@Component
class PushRecorder implements PushListener {
    private record Key(String headend, String entry) {}

    private final ReportStore store;
    private final Changes changes;
    private final Counter installs;
    private final Counter removals;
    private final Counter acknowledged;
    private final Counter refused;
    private final Map<Origin.Kind, Timer> convergence;
    private volatile @Nullable WriteBehind<Key, HeadendReport> writer;
    private long revision = Journal.NONE;

    PushRecorder(ReportStore store, Changes changes, MeterRegistry meters) {
        this.changes = changes;
        this.store = store;
        installs = meters.counter("waymark.pushes", "action", "install");
        removals = meters.counter("waymark.pushes", "action", "remove");
        acknowledged = meters.counter("waymark.push.answers", "result", "acknowledged");
        refused = meters.counter("waymark.push.answers", "result", "refused");
        convergence = Maps.toMap(
                EnumSet.allOf(Origin.Kind.class),
                cause -> Timer.builder("waymark.convergence")
                        .description("Time from a change to a router's acknowledgement")
                        .tag("cause", cause.name().toLowerCase(Locale.ROOT))
                        .serviceLevelObjectives(LongStream.of(
                                        5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000, 30_000, 60_000, 300_000)
                                .mapToObj(Duration::ofMillis)
                                .toArray(Duration[]::new))
                        .register(meters));
    }

    /** What has been stored since the last call. At first, and after a term of this replica's own, that is everything. */
    News<HeadendReport, HeadendReport> news() {
        News<HeadendReport, HeadendReport> news = store.since(revision);
        revision = news.revision();
        return news;
    }

    void start() {
        revision = Journal.NONE;
        writer = new WriteBehind<>("what headends confirmed", batch -> store.record(batch.values()));
    }

    void stop() {
        WriteBehind<Key, HeadendReport> ending = writer;
        writer = null;
        if (ending != null) {
            ending.close();
        }
    }

    @Override
    public void reported(HeadendReport report) {
        WriteBehind<Key, HeadendReport> open = writer;
        if (open != null) {
            open.put(new Key(report.getHeadend(), report.getName()), report);
        }
        changes.reported(report);
    }

    @Override
    public void connectionChanged(String headend) {
        changes.connectionChanged(headend);
    }

    @Override
    public void pushed(ControllerMessage.Instruction instruction) {
        (instruction.hasInstall() ? installs : removals).increment();
    }

    @Override
    public void answered(HeadendMessage.Answer answer) {
        (answer.getRefusal().isEmpty() ? acknowledged : refused).increment();
    }

    @Override
    public void converged(Origin origin) {
        Objects.requireNonNull(convergence.get(origin.kind())).record(origin.age());
    }
}
