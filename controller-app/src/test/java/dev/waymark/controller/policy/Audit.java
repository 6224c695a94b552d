package dev.waymark.controller.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.CandidatePath;
import dev.waymark.api.v1.CandidateStatus;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.api.v1.TraceRequest;
import dev.waymark.db.declared.Declarations;
import dev.waymark.path.PathEngine;
import dev.waymark.path.query.Sid;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Holds what the routers of a bench have against a new controller, and against a packet trace. */
record Audit(Bench bench) {
    /** Gives the number of policies that have a path. */
    int requireAsGoodAsFresh(Consumer<Bench> delegate) {
        Bench fresh = new Bench(bench.topology);
        fresh.shelf.store(Declarations.Change.ofGroups(List.copyOf(bench.shelf.groups.values()), List.of()));
        fresh.rows.putAll(bench.rows);
        fresh.shelf.drains.putAll(bench.shelf.drains);
        fresh.restart();
        delegate.accept(fresh);
        assertThat(ranks(bench)).isEqualTo(ranks(fresh));
        bench.rows.forEach((name, row) -> assertThat(
                        bench.planner.plan.byName().get(name).intent().stored())
                .isEqualTo(row));
        assertThat(bench.headends.overview().pending())
                .noneMatch(change -> bench.headends.isConnected(change.getHeadend()));
        return requireDelivery(true);
    }

    /** What makes a list good, for each list. The sides of a group count together. */
    private static Map<String, List<Long>> ranks(Bench of) {
        Map<String, List<Long>> ranks = new TreeMap<>();
        for (String name : of.policies.names()) {
            Policy policy = of.policies.get(name);
            if (policy.hasPath()) {
                Path path = policy.getStatus().getPath();
                ranks.put(name, List.of((long) path.getMetrics().getIgp(), (long) path.getSegmentsCount()));
            }
            for (int c = 0; c < policy.getCandidatePathsCount(); c++) {
                CandidatePath declared = policy.getCandidatePaths(c);
                CandidateStatus status = policy.getStatus().getCandidatePaths(c);
                ranks.put(name + " " + c + " " + status.getState(), List.of());
                for (int l = 0; l < status.getSegmentListsCount(); l++) {
                    Path path = status.getSegmentLists(l).getPath();
                    long cost = switch ((declared.hasDynamic()
                                    ? declared.getDynamic()
                                    : declared.getSegmentLists(l).getPath())
                            .getMinimize()) {
                        case TE -> path.getMetrics().getTe();
                        case HOPS -> path.getMetrics().getHops();
                        default -> path.getMetrics().getIgp();
                    };
                    ranks.merge(
                            declared.hasDisjoint() ? declared.getDisjoint().getGroup() : name + " " + c + " " + l,
                            declared.hasDisjoint() ? List.of(cost) : List.of(cost, (long) path.getSegmentsCount()),
                            (one, other) -> List.of(one.get(0) + other.get(0)));
                }
            }
        }
        return ranks;
    }

    /** Traces what the routers have. While links flap a stack may be dearer than the best, but it still delivers. */
    int requireDelivery(boolean afterHolds) {
        PathEngine engine = new PathEngine(bench.topology);
        int routed = 0;
        Set<String> bindings = new HashSet<>();
        for (String name : bench.policies.names()) {
            Policy policy = bench.policies.get(name);
            PolicyStatus status = policy.getStatus();
            if (engine.nodeName(status.getHeadend()).isEmpty()) {
                continue;
            }
            HeadendPolicy installed = bench.at(
                    status.getHeadend(),
                    bench.planner.plan.byName().get(name).intent().entry());
            if (!status.hasPath()) {
                assertThat(status.getState()).as(name).isNotEqualTo(PolicyStatus.State.PENDING);
                assertThat(installed.getSegmentsCount() == 0 || (!afterHolds && status.getKept()))
                        .as(name)
                        .isTrue();
                continue;
            }
            routed++;
            assertThat(status.getState()).as(name).isEqualTo(PolicyStatus.State.INSTALLED);
            assertThat(installed.getSegmentsList()).isEqualTo(status.getPath().getSegmentsList());
            assertThat(status.getBindingProblem()).isEmpty();
            assertThat(policy.getNoBinding()
                            || bindings.add(
                                    status.getHeadend() + installed.getBindingLabel() + installed.getBindingSid()))
                    .isTrue();
            Task.stacksOf(installed).forEach(stack -> {
                TraceRequest.Builder trace = TraceRequest.newBuilder().setFrom(status.getHeadend());
                stack.getSegmentsList()
                        .forEach(segment -> Sid.of(segment.hasLabel(), segment.getLabel(), segment.getSid())
                                .orElseThrow()
                                .writeTo(trace::addLabels, trace::addSids));
                assertThat(engine.trace(trace.build()).getStepsList())
                        .filteredOn(step -> step.getBranchesCount() == 0)
                        .extracting(step -> step.getFate() + " at " + step.getNode())
                        .containsOnly("DELIVERED at "
                                + (policy.hasPath() ? policy.getPath().getTo() : policy.getEndpoint()));
            });
        }
        return routed;
    }
}
