package dev.waymark.controller.policy;

import dev.waymark.api.v1.Coverage;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.controller.path.PathTimer;
import dev.waymark.push.Headends;
import dev.waymark.push.Mandate;
import io.grpc.BindableService;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.InstantSource;
import java.util.EnumSet;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.event.ContextClosedEvent;

@Configuration(proxyBeanMethods = false)
class PushConfiguration {
    @Bean
    Headends headends(PushRecorder recorder) {
        Headends headends = new Headends(recorder.news().rows(), recorder);
        headends.serve(Mandate.NONE);
        return headends;
    }

    @Bean
    Planner planner(Ledger ledger, Headends headends, Changes changes, PathTimer timer) {
        return new Planner(ledger, headends, changes, timer, InstantSource.system());
    }

    @Bean
    BindableService headendService(Headends headends) {
        return headends.service();
    }

    /** The gRPC server waits for open streams when it stops, and a headend's never ends by itself. */
    @Bean
    ApplicationListener<ContextClosedEvent> endStreamsFirst(Headends headends) {
        return event -> headends.close();
    }

    @Bean
    MeterBinder policyMeters(Policies policies, Planner planner, Headends headends) {
        return meters -> {
            Gauge.builder("waymark.policies.unprotected", policies::countUnprotected)
                    .register(meters);
            Map.<String, ToIntFunction<Coverage.Entry>>of(
                            "repaired",
                            Coverage.Entry::getRepairedCount,
                            "unprotected",
                            Coverage.Entry::getUnprotectedCount)
                    .forEach((state, count) -> Gauge.builder(
                                    "waymark.protection.plrs",
                                    () -> planner.coverage().getEgressesList().stream()
                                            .mapToInt(count)
                                            .sum())
                            .tag("state", state)
                            .register(meters));
            Gauge.builder("waymark.policies.backlog", planner::backlog).register(meters);
            Gauge.builder("waymark.paused", () -> headends.isPaused() ? 1 : 0).register(meters);
            Gauge.builder("waymark.headends.connected", headends::connectedCount)
                    .register(meters);
            for (PolicyStatus.State state : EnumSet.complementOf(
                    EnumSet.of(PolicyStatus.State.STATE_UNSPECIFIED, PolicyStatus.State.UNRECOGNIZED))) {
                Gauge.builder("waymark.policies", () -> policies.count(state))
                        .tag("state", state.name())
                        .register(meters);
            }
        };
    }
}
