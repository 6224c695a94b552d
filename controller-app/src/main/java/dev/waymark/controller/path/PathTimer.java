package dev.waymark.controller.path;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.path.PathEngine;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Records how long path computations take, by their outcome. */
@Component
public class PathTimer {
    private static final String FOUND = "FOUND";

    private final MeterRegistry meters;
    private final Map<String, Timer> byOutcome = new ConcurrentHashMap<>();

    public PathTimer(MeterRegistry meters) {
        this.meters = meters;
        // A series that begins at 1 shows no increase, and the first fault would raise no alert.
        Stream.of(FOUND, Failure.Code.NO_PATH.name(), Failure.Code.TIMEOUT.name(), Failure.Code.INTERNAL.name())
                .forEach(outcome -> byOutcome.put(outcome, register(outcome)));
    }

    /** The computations of one snapshot, each timed. */
    public PathJobs.Computation timing(PathEngine engine) {
        return (request, caller) -> time(() -> engine.until(caller).compute(request));
    }

    public <T> T time(Supplier<T> computation) {
        Timer.Sample sample = Timer.start(meters);
        String outcome = Failure.Code.INTERNAL.name();
        try {
            T answer = computation.get();
            outcome = FOUND;
            return answer;
        } catch (WaymarkException e) {
            outcome = e.code().name();
            throw e;
        } finally {
            sample.stop(byOutcome.computeIfAbsent(outcome, this::register));
        }
    }

    private Timer register(String outcome) {
        return Timer.builder("waymark.path.computation")
                .description("Time to compute and prove a path")
                .tag("outcome", outcome)
                .serviceLevelObjectives(LongStream.of(1, 3, 10, 30, 100, 300, 1000, 3000, 10_000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(meters);
    }
}
