package dev.waymark.lab;

import com.google.common.base.Stopwatch;
import com.google.common.math.Quantiles;
import com.google.errorprone.annotations.FormatMethod;
import dev.waymark.api.v1.ApplyPoliciesRequest;
import dev.waymark.api.v1.Harm;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.PolicyServiceGrpc;
import dev.waymark.api.v1.SingleFailure;
import dev.waymark.api.v1.Sweep;
import dev.waymark.api.v1.SweepEvent;
import dev.waymark.api.v1.SweepRequest;
import dev.waymark.api.v1.WhatIfRequest;
import dev.waymark.api.v1.WhatIfServiceGrpc;
import dev.waymark.path.PathEngine;
import dev.waymark.topology.Topology;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.ToIntFunction;

/**
 * Times sweeps of all single failures on a whole controller, through gRPC, beside what-ifs of some of the same failures. Its arguments
 * are the numbers of routers and policies.
 */
public final class SweepBenchmark {
    private static final int SWEEPS = 3;
    private static final int WHAT_IFS = 40;

    private SweepBenchmark() {}

    public static void main(String[] numbers) throws IOException {
        Topology network = IspNetwork.generate(Integer.parseInt(numbers[0]), 1);
        try (Fleet fleet = new Fleet(network, List.of())) {
            var unused = PolicyServiceGrpc.newBlockingStub(fleet.channel)
                    .applyPolicies(policies(network, Integer.parseInt(numbers[1])));
            fleet.awaitRest();
            WhatIfServiceGrpc.WhatIfServiceBlockingStub service = WhatIfServiceGrpc.newBlockingStub(fleet.channel);
            Sweep sweep = Sweep.getDefaultInstance();
            long sweepMillis = 0;
            for (int round = 1; round <= SWEEPS; round++) {
                Stopwatch time = Stopwatch.createStarted();
                Iterator<SweepEvent> events = service.sweepFailures(
                        SweepRequest.newBuilder().setLimit(10_000).build());
                while (events.hasNext()) {
                    sweep = events.next().getResult();
                }
                sweepMillis = time.elapsed().toMillis();
                print(
                        "sweep %d: %,d failures, %,d policies with a path, %,d ms",
                        round, sweep.getTried(), sweep.getPolicies(), sweepMillis);
            }
            print(
                    "%,d failures hit a policy; in all %,d break, %,d are cut off and %,d move",
                    sweep.getHarmful(),
                    sum(sweep, Harm::getBroken),
                    sum(sweep, Harm::getCutOff),
                    sum(sweep, Harm::getMoved));
            double whatIfMillis = whatIfs(service, sweep);
            print(
                    "a what-if: %.0f ms; a sweep takes %.3f of the time of a what-if for each failure",
                    whatIfMillis, sweepMillis / (whatIfMillis * sweep.getTried()));
        }
    }

    /** The median time, over failures from all of the ranking. */
    private static double whatIfs(WhatIfServiceGrpc.WhatIfServiceBlockingStub service, Sweep sweep) {
        List<Long> millis = new ArrayList<>();
        for (int i = 0; i < WHAT_IFS; i++) {
            SingleFailure failure = sweep.getFailures(i * sweep.getFailuresCount() / WHAT_IFS);
            Stopwatch time = Stopwatch.createStarted();
            Harm harm = service.computeWhatIf(WhatIfRequest.newBuilder()
                            .setFail(failure.getFail())
                            .build())
                    .getHarm();
            millis.add(time.elapsed().toMillis());
            Harm swept = failure.getHarm();
            if (harm.getBroken() != swept.getBroken()
                    || harm.getCutOff() != swept.getCutOff()
                    || harm.getLoseBounds() != swept.getLoseBounds()) {
                throw new IllegalStateException("the sweep and the what-if disagree on " + failure.getName());
            }
        }
        return Quantiles.median().compute(millis);
    }

    /** Between random routers, a quarter of each kind. The bound on delay is a fifth above the least. */
    private static ApplyPoliciesRequest policies(Topology network, int count) {
        Random random = new Random(1);
        PathEngine engine = new PathEngine(network);
        ApplyPoliciesRequest.Builder apply = ApplyPoliciesRequest.newBuilder();
        int routers = network.nodes().size();
        for (int i = 0; i < count; i++) {
            int from = random.nextInt(routers);
            PathRequest.Builder request = PathRequest.newBuilder()
                    .setFrom(network.node(from).name())
                    .setTo(network.node((from + 1 + random.nextInt(routers - 1)) % routers)
                            .name());
            switch (i % 4) {
                case 0 -> request.setMinimize(PathRequest.Objective.TE);
                case 1 -> request.setMinimize(PathRequest.Objective.DELAY);
                case 2 -> request.addExcludeAny(IspNetwork.TENTH_OF_LINKS);
                default -> {
                    int least = engine.compute(request.clone()
                                    .setMinimize(PathRequest.Objective.DELAY)
                                    .build())
                            .getMetrics()
                            .getDelayUs();
                    request.getBoundsBuilder().setDelayUs(least + least / 5);
                }
            }
            apply.addPoliciesBuilder().setName("p" + i).setColor(i + 1).setPath(request);
        }
        return apply.build();
    }

    private static int sum(Sweep sweep, ToIntFunction<Harm> count) {
        return sweep.getFailuresList().stream()
                .map(SingleFailure::getHarm)
                .mapToInt(count)
                .sum();
    }

    @FormatMethod
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
