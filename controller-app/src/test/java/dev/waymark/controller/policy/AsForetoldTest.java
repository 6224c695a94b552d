package dev.waymark.controller.policy;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import dev.waymark.api.v1.CandidateStatus;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.Elements;
import dev.waymark.api.v1.Harm;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.PolicyEffect;
import dev.waymark.api.v1.PolicyEffect.Outcome;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.api.v1.SingleFailure;
import dev.waymark.api.v1.Sweep;
import dev.waymark.api.v1.SweepRequest;
import dev.waymark.api.v1.WhatIf;
import dev.waymark.api.v1.WhatIfRequest;
import dev.waymark.controller.whatif.Forecast;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A what-if gives what the planner and the routers have once the change is really made, and a sweep the harm that what-ifs give. */
class AsForetoldTest {
    private static final String SEEDS = "dev.waymark.controller.policy.Churn#seeds";
    /** Longer than any flap is remembered, or any repair held. */
    private static final Duration CALM = Duration.ofMinutes(15);

    @ParameterizedTest
    @MethodSource(SEEDS)
    void aWhatIfEqualsTheRealChange(int seed) {
        Churn churn = new Churn(seed);
        Bench bench = churn.bench();
        Set<Outcome> seen = EnumSet.noneOf(Outcome.class);
        for (int round = 0; round < 25; round++) {
            stir(churn, bench);
            Map<String, PolicyEffect.State> before = states(bench);
            Map<String, List<?>> installed = installed(bench);
            WhatIfRequest.Builder request = WhatIfRequest.newBuilder();
            Runnable realChange = propose(churn, bench, request);
            bench.pushes.clear();

            WhatIf foretold = bench.forecast().whatIf(request.build());

            bench.settle();
            assertThat(bench.pushes).isEmpty();
            assertThat(states(bench)).isEqualTo(before);
            realChange.run();
            bench.pass(CALM);
            Map<String, PolicyEffect> effects = Maps.uniqueIndex(foretold.getPoliciesList(), PolicyEffect::getName);
            Map<String, List<?>> installedAfter = installed(bench);
            states(bench).forEach((name, real) -> {
                String what = name + " after " + request;
                PolicyEffect effect = effects.get(name);
                if (effect == null) {
                    assertThat(real.toBuilder().clearError().build())
                            .as(what)
                            .isEqualTo(before.get(name).toBuilder().clearError().build());
                    return;
                }
                seen.add(effect.getOutcome());
                assertThat(bare(effect.getBefore()).toBuilder().clearError().build())
                        .as(what)
                        .isEqualTo(before.get(name).toBuilder().clearError().build());
                assertThat(bare(effect.getAfter())).as(what).isEqualTo(real);
                if (Set.of(Outcome.MOVED, Outcome.SHIFTED, Outcome.UNMOVED).contains(effect.getOutcome())) {
                    assertThat(!installedAfter.get(name).equals(installed.get(name)))
                            .as(what)
                            .isEqualTo(effect.getOutcome() == Outcome.MOVED);
                } else if (effect.getOutcome() == Outcome.STUCK) {
                    assertThat(bench.status(name).getStaysOnDrainsList())
                            .as(what)
                            .isNotEmpty();
                }
            });
        }
        assertThat(seen).contains(Outcome.MOVED).hasSizeGreaterThan(2);
    }

    @ParameterizedTest
    @MethodSource(SEEDS)
    void aSweepMissesNoHarmThatAWhatIfFinds(int seed) {
        Churn churn = new Churn(seed);
        Bench bench = churn.bench();
        for (int round = 0; round < 3; round++) {
            stir(churn, bench);
            Forecast forecast = bench.forecast();
            Sweep sweep = forecast.sweep(SweepRequest.getDefaultInstance(), progress -> {});
            Map<Elements, SingleFailure> swept = Maps.uniqueIndex(sweep.getFailuresList(), SingleFailure::getFail);
            List<Elements> all = Stream.concat(
                            bench.topology.nodes().stream()
                                    .map(node -> Elements.newBuilder()
                                            .addNodes(node.name())
                                            .build()),
                            bench.topology.links().stream()
                                    .filter(link -> link.from().compareTo(link.to()) < 0)
                                    .map(link -> Elements.newBuilder()
                                            .addLinks(link.id())
                                            .build()))
                    .toList();

            assertThat(sweep.getTried()).isEqualTo(all.size());
            assertThat(all).containsAll(swept.keySet());
            assertThat(swept).isNotEmpty();
            for (Elements failed : all) {
                Harm whole = forecast.whatIf(
                                WhatIfRequest.newBuilder().setFail(failed).build())
                        .getHarm();
                assertThat(losses(swept.getOrDefault(failed, SingleFailure.getDefaultInstance())
                                .getHarm()))
                        .as("%s", failed)
                        .isEqualTo(losses(whole));
            }
        }
    }

    /** A policy that is not on a failed link may find something better without it, which a sweep does not look for. */
    private static Harm losses(Harm harm) {
        return harm.toBuilder()
                .clearMoved()
                .clearRestored()
                .clearShifted()
                .clearAddedDelayUs()
                .build();
    }

    private static void stir(Churn churn, Bench bench) {
        if (churn.net.down.size() > 4) {
            churn.net.down.clear();
        }
        churn.changeNetwork();
        churn.edit(bench.policies);
        churn.drain(bench.drains);
        bench.follow(churn.net.build());
        bench.pass(CALM);
        bench.follow(churn.net.build());
    }

    /** Fills in a request, and gives the same change as a new document of the network, or an operator's write. */
    private static Runnable propose(Churn churn, Bench bench, WhatIfRequest.Builder request) {
        Random random = churn.random;
        Supplier<String> router = () -> bench.topology
                .node(random.nextInt(bench.topology.nodes().size()))
                .name();
        Supplier<List<String>> wire = () -> {
            var link = bench.topology.link(random.nextInt(bench.topology.links().size()));
            return List.of(link.id(), link.to() + ":" + link.from());
        };
        int kind = random.nextInt(8);
        if (kind == 0 && !bench.shelf.drains.isEmpty()) {
            String name = new TreeSet<>(bench.shelf.drains.keySet()).first();
            request.addUndrain(name);
            return () -> bench.drains.delete(name);
        }
        if (kind < 3) {
            Elements.Builder drained =
                    request.getDrainBuilder().addLinks(wire.get().get(0)).addNodes(router.get());
            Drain drain = Drain.newBuilder()
                    .setName("what-if")
                    .addAllLinks(drained.getLinksList())
                    .addAllNodes(drained.getNodesList())
                    .build();
            if (bench.shelf.drains.containsKey(drain.getName())) {
                request.clearDrain().addUndrain(drain.getName());
                return () -> bench.drains.delete(drain.getName());
            }
            return () -> bench.drains.put(drain, false);
        }
        for (int more = random.nextInt(3); more >= 0; more--) {
            List<String> links = wire.get();
            switch (random.nextInt(4)) {
                case 0 -> {
                    String name = router.get();
                    request.getFailBuilder().addNodes(name);
                    churn.net.down.add(name);
                }
                case 1 -> {
                    var change = request.addMetricsBuilder()
                            .setLink(links.get(0))
                            .setOneWay(random.nextBoolean())
                            .setIgp(5 + 5 * random.nextInt(8))
                            .setTe(1 + random.nextInt(6));
                    links.subList(0, change.getOneWay() ? 1 : 2)
                            .forEach(id -> churn.net
                                    .links
                                    .get(id)
                                    .setMetric(change.getIgp())
                                    .setTeMetric(change.getTe()));
                }
                default -> {
                    request.getFailBuilder()
                            .addLinks(
                                    random.nextBoolean()
                                            ? links.get(0)
                                            : links.get(0).replace(":", "--"));
                    churn.net.down.addAll(links);
                }
            }
        }
        return () -> bench.follow(churn.net.build());
    }

    /** From the status that an operator reads. */
    private static Map<String, PolicyEffect.State> states(Bench bench) {
        return Maps.toMap(bench.policies.names(), name -> {
            PolicyStatus status = bench.status(name);
            PolicyEffect.State.Builder state = PolicyEffect.State.newBuilder();
            status.getCandidatePathsList().stream()
                    .filter(candidate -> candidate.getState() == CandidateStatus.State.ACTIVE)
                    .forEach(active -> {
                        state.setCandidatePath(active.getName());
                        active.getSegmentListsList().stream()
                                .filter(list -> list.hasPath())
                                .forEach(list -> state.addPaths(list.getPath()));
                    });
            return bare(status.hasError() ? state.setError(status.getError()).build() : state.build());
        });
    }

    private static PolicyEffect.State bare(PolicyEffect.State state) {
        PolicyEffect.State.Builder bare = state.toBuilder().clearLinks();
        bare.getPathsBuilderList().forEach(path -> path.clearTopologyVersion().clearWarnings());
        return bare.build();
    }

    private static Map<String, List<?>> installed(Bench bench) {
        return Maps.toMap(bench.policies.names(), name -> {
            String headend = bench.status(name).getHeadend();
            HeadendPolicy entry =
                    bench.installed.containsKey(headend) ? bench.at(headend, name) : HeadendPolicy.getDefaultInstance();
            return List.of(entry.getSegmentsList(), entry.getNextHopsList(), entry.getSegmentListsList());
        });
    }
}
