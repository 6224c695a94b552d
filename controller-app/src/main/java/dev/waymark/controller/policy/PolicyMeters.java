package dev.waymark.controller.policy;

import dev.waymark.api.v1.Coverage;
import dev.waymark.api.v1.HeadendStatus;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.push.Headends;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.EnumSet;
import java.util.function.ToIntFunction;
import org.springframework.stereotype.Component;

@Component
class PolicyMeters implements MeterBinder {
    private final Planner planner;
    private final Headends headends;
    private final Tally tally;

    PolicyMeters(Planner planner, Headends headends, Tally tally) {
        this.planner = planner;
        this.headends = headends;
        this.tally = tally;
    }

    @Override
    public void bindTo(MeterRegistry meters) {
        for (PolicyStatus.State state : EnumSet.complementOf(
                EnumSet.of(PolicyStatus.State.STATE_UNSPECIFIED, PolicyStatus.State.UNRECOGNIZED))) {
            Gauge.builder("waymark.policies", () -> tally.census().states().count(state))
                    .tag("state", state.name())
                    .register(meters);
        }
        Gauge.builder("waymark.policies.unprotected", () -> tally.census().unprotected())
                .register(meters);
        Gauge.builder("waymark.policies.backlog", planner::backlog).register(meters);
        Gauge.builder("waymark.paused", () -> headends.isPaused() ? 1 : 0).register(meters);
        Gauge.builder(
                        "waymark.drains",
                        () -> planner.plan.scene().closures().drains().size())
                .register(meters);
        plrs("repaired", Coverage.Entry::getRepairedCount, meters);
        plrs("unprotected", Coverage.Entry::getUnprotectedCount, meters);
        for (HeadendStatus.Protocol protocol : EnumSet.complementOf(EnumSet.of(HeadendStatus.Protocol.UNRECOGNIZED))) {
            headends("connected", new Census.Line(protocol, true), meters);
            headends("disconnected", new Census.Line(protocol, false), meters);
        }
        planner.churn.bindTo(meters);
    }

    private void plrs(String state, ToIntFunction<Coverage.Entry> count, MeterRegistry meters) {
        Gauge.builder(
                        "waymark.protection.plrs",
                        () -> planner.coverage().getEgressesList().stream()
                                .mapToInt(count)
                                .sum())
                .tag("state", state)
                .register(meters);
    }

    private void headends(String state, Census.Line line, MeterRegistry meters) {
        Gauge.builder("waymark.headends", () -> tally.census().headends().count(line))
                .tags("protocol", line.protocol().name(), "state", state)
                .register(meters);
    }
}
