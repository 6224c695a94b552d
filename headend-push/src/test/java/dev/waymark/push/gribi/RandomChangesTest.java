package dev.waymark.push.gribi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.HeadendReport;
import dev.waymark.push.Headends;
import dev.waymark.push.gribi.strict.Fate;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("gribi")
class RandomChangesTest {
    private static final int SEEDS = Integer.getInteger("waymark.seeds", 30);

    @Test
    void afterAnyChangesFailuresCutsAndRestartsTheRouterHasJustWhatIsDesired() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            Bench bench = new Bench();
            RandomPolicies policies = new RandomPolicies(random, bench.router);
            bench.start(List.of());
            for (int round = 0; round < 6; round++) {
                policies.beginRound();
                double failing = random.nextInt(4) * 0.1;
                bench.router.decide(operation -> random.nextDouble() < failing ? Fate.any(random) : Fate.PROGRAMMED);
                disturb(bench, policies, random);

                bench.router.decide(operation -> Fate.PROGRAMMED);
                bench.headends.pause(false);
                for (int i = 0; i < 40; i++) {
                    bench.connect();
                    bench.settle();
                    bench.jump(19);
                }
                bench.settle();

                String where = "seed " + seed + ", round " + round;
                assertThat(bench.router.violations()).as(where).isEmpty();
                assertThat(bench.endings())
                        .as(where)
                        .allMatch(reason -> reason.equals("cut") || reason.startsWith("no answer"));
                assertThat(bench.router.forwarding()).as(where).isEqualTo(policies.forwarding());
                assertThat(bench.router.leaks()).as(where).isEmpty();
                assertThat(bench.headends.overview().pending()).as(where).isEmpty();
                assertThat(bench.headends.installed())
                        .as(where)
                        .allMatch(report -> report.getRefusal().isEmpty());
            }
        }
    }

    private static void disturb(Bench bench, RandomPolicies policies, Random random) {
        List<HeadendReport> stored = bench.headends.installed().toList();
        for (int event = 0; event < 30; event++) {
            bench.connect();
            switch (random.nextInt(20)) {
                case 0 -> bench.disconnect();
                case 1 -> bench.start(stored);
                case 2, 3 -> stored = bench.headends.installed().toList();
                case 4 -> bench.headends.pause(!bench.headends.isPaused());
                case 5, 6, 7, 8 -> bench.jump(random.nextInt(40));
                case 9, 10 -> bench.settle();
                case 11, 12 -> keepSome(bench, random);
                default -> {
                    policies.change();
                    desire(bench, policies);
                }
            }
            for (int steps = random.nextInt(40); steps > 0; steps--) {
                bench.step(random);
            }
        }
        desire(bench, policies);
    }

    private static void desire(Bench bench, RandomPolicies policies) {
        bench.desired.clear();
        policies.entries().forEach(entry -> bench.desired.put(entry.getName(), entry));
        bench.publish();
        bench.outlook.expected.retainAll(destinations(bench));
    }

    private static List<Destination> destinations(Bench bench) {
        return bench.desired.values().stream()
                .flatMap(entry -> Mapping.destinations(entry).stream())
                .toList();
    }

    /** As while they are computed anew. */
    private static void keepSome(Bench bench, Random random) {
        bench.outlook.expected.addAll(destinations(bench));
        bench.desired.replaceAll((name, entry) -> random.nextBoolean() ? Headends.asItIs(name) : entry);
        bench.publish();
    }
}
