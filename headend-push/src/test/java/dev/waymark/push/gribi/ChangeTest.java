package dev.waymark.push.gribi;

import static dev.waymark.push.gribi.Policies.entry;
import static dev.waymark.push.gribi.Policies.list;
import static dev.waymark.push.gribi.Policies.steering;
import static dev.waymark.push.gribi.Policies.via;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.push.gribi.strict.Fate;
import dev.waymark.push.gribi.strict.StrictRouter;
import dev.waymark.topology.address.Prefix;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("gribi")
class ChangeTest {
    private static final String A = "10.1.0.0/16";
    private static final String B = "10.2.0.0/16";
    private static final RouterEntry OLD = entry("gold", steering(via(2, 16003), A, B));
    private static final RouterEntry NEW = entry("gold", steering(via(3, 16004), A, B));
    private static final Map<String, String> BY_OLD = Map.of(A, "10.0.0.2 [16003]", B, "10.0.0.2 [16003]");
    private static final Map<String, String> BY_NEW = Map.of(A, "10.0.0.3 [16004]", B, "10.0.0.3 [16004]");

    private final Bench bench = Bench.connected();
    private final StrictRouter router = bench.router;

    @BeforeEach
    void installTheOldStack() {
        bench.desire(OLD);
        router.takeLog();
    }

    @AfterEach
    void nothingIsLeftOverOrOutOfOrder() {
        assertThat(router.violations()).isEmpty();
        assertThat(router.leaks()).isEmpty();
        assertThat(bench.endings()).isEmpty();
    }

    @Test
    void aNewStackIsMadeBeforeTheOldIsBroken() {
        bench.desire(entry("gold", steering(via(3, 16004), A).addStandby(list(1, via(4, 16004)))));

        assertThat(router.takeLog())
                .containsExactly(
                        "ADD hop 101",
                        "ADD hop 102",
                        "ADD group 101",
                        "ADD group 102",
                        "ADD " + A,
                        "DELETE " + B,
                        "DELETE group 100",
                        "DELETE hop 100");
        bench.desire();
        assertThat(router.takeLog())
                .containsExactly(
                        "DELETE " + A, "DELETE group 102", "DELETE hop 101", "DELETE group 101", "DELETE hop 102");
    }

    @Test
    void policiesWithOneStackShareItsGroupUntilTheLastGoes() {
        RouterEntry silver = entry("silver", steering(via(2, 16003), "label 15000"));
        bench.desire(OLD, silver);
        bench.desire(silver);

        assertThat(router.takeLog()).containsExactlyInAnyOrder("ADD label 15000", "DELETE " + A, "DELETE " + B);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "FAILED | 10.2.0.0/16 | cannot add the prefix 10.2.0.0/16: the router answered FAILED (not now)",
                "FIB_FAILED | 10.2.0.0/16 | cannot add the prefix 10.2.0.0/16: the router answered FIB_FAILED (table full)",
                "RIB_ONLY | 10.2.0.0/16 | cannot add the prefix 10.2.0.0/16: it was in the RIB but not in the FIB after 30 s",
                "LOST | 10.2.0.0/16 | cannot add the prefix 10.2.0.0/16: the router did not answer within 30 s",
                "UNANSWERED | 10.2.0.0/16 | cannot add the prefix 10.2.0.0/16: the router did not answer within 30 s",
                "FIB_FAILED | hop 101 | cannot add the next hop 10.0.0.3 with the labels [16004]: the router answered FIB_FAILED",
                "RIB_ONLY | group 101 | cannot add the group of next hops to 10.0.0.3: it was in the RIB but not in the FIB"
            })
    void oneFailedOperationLeavesTheWholeOldStackUntilARetryWorks(Fate fate, String key, String reason) {
        failOnce("ADD " + key, fate);
        bench.desire(NEW);
        for (int second = 0; second < 30 && bench.report("gold").getRefusal().isEmpty(); second++) {
            assertThat(bench.report("gold").getInstalled()).isEqualTo(OLD);
            bench.pass(1);
        }

        assertThat(bench.report("gold").getRefusal()).startsWith(reason).endsWith("; the earlier entry stays");
        assertThat(bench.report("gold").getInstalled()).isEqualTo(OLD);
        assertThat(router.forwarding()).isEqualTo(BY_OLD);
        assertThat(router.entries()).containsExactly(A, B, "group 100", "hop 100");

        bench.pass(5);
        assertThat(bench.report("gold").getInstalled()).isEqualTo(NEW);
        assertThat(bench.report("gold").getRefusal()).isEmpty();
        assertThat(router.forwarding()).isEqualTo(BY_NEW);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPrefixThatHasLostToAnotherProtocolDoesNotHoldTheOthersOnTheOldStack(boolean seenByGet) {
        router.decide(operation -> StrictRouter.key(operation).equals(A) ? Fate.RIB_ONLY : Fate.PROGRAMMED);
        if (seenByGet) {
            router.displace(A);
            bench.restart();
            bench.endings().clear();
        }

        bench.desire(NEW);
        bench.pass(120);

        assertThat(router.forwarding()).containsEntry(B, BY_NEW.get(B));
        assertThat(bench.report("gold").getInstalled()).isEqualTo(entry("gold", steering(via(3, 16004), B)));
        assertThat(bench.report("gold").getRefusal())
                .startsWith("cannot add the prefix " + A)
                .contains("; the rest is installed");

        router.decide(operation -> Fate.PROGRAMMED);
        bench.pass(150);
        assertThat(router.forwarding()).isEqualTo(BY_NEW);
        assertThat(bench.report("gold").getInstalled()).isEqualTo(NEW);
    }

    @Test
    void retriesSlowDownStopWhilePausedAndLeaveTheOtherRoutesAlone() {
        router.decide(operation -> StrictRouter.key(operation).equals(B) ? Fate.FAILED : Fate.PROGRAMMED);
        bench.desire(NEW);
        router.takeLog();

        bench.pass(5 + 10 + 20 + 39);
        assertThat(router.takeLog())
                .filteredOn(line -> line.endsWith("/16"))
                .containsExactly("ADD " + B, "ADD " + B, "ADD " + B);
        bench.headends.pause(true);
        bench.pass(100);
        bench.headends.hold(true);
        bench.headends.pause(false);
        bench.pass(100);
        assertThat(router.takeLog()).isEmpty();
    }

    @Test
    void whereARouteCannotGoBackTheRefusalSaysWhatIsLeft() {
        Iterator<Fate> fates =
                List.of(Fate.PROGRAMMED, Fate.FAILED, Fate.FAILED).iterator();
        router.decide(operation -> operation.hasIpv4() ? fates.next() : Fate.PROGRAMMED);
        bench.desire(NEW);

        assertThat(bench.report("gold").getRefusal())
                .endsWith(
                        "; part of the earlier entry stays; 1 route is left on a stack that is not confirmed for this policy");
        assertThat(bench.report("gold").getInstalled()).isEqualTo(entry("gold", steering(via(2, 16003), B)));
    }

    @Test
    void aRefusedRemovalAndAFailedCleanUpAreTriedAgain() {
        failOnce("DELETE " + B, Fate.FAILED);
        bench.desire();
        assertThat(bench.report("gold").getRefusal()).startsWith("cannot delete the prefix " + B);
        assertThat(bench.report("gold").getInstalled().getPolicy().getPrefixesList())
                .containsExactly(B);

        failOnce("DELETE group 100", Fate.FAILED);
        bench.pass(10);
        assertThat(bench.report("gold").getRefusal()).isEmpty();
        assertThat(bench.report("gold").hasInstalled()).isFalse();
        assertThat(router.entries()).isEmpty();
    }

    @Test
    void routesMoveToOtherPoliciesWithNoGapAlsoWhenTheRemovalsFillTheWindow() {
        Function<String, RouterEntry[]> named = name -> IntStream.range(0, 600)
                .mapToObj(i -> entry(
                        name + i,
                        steering(
                                via(name.length(), 20_000 + i),
                                "label " + (30_000 + i),
                                "10.9." + i / 256 + "." + i % 256)))
                .toArray(RouterEntry[]::new);
        bench.desire(named.apply("a"));
        router.takeLog();
        bench.desire(named.apply("bb"));
        bench.pass(10);

        assertThat(router.takeLog()).noneMatch(line -> line.matches("DELETE (label|10).*"));
        assertThat(router.forwarding().values()).hasSize(1200).allMatch(stack -> stack.startsWith("10.0.0.2 "));
    }

    @Test
    void aPolicyTakesBackARouteThatAnotherHadForAWhile() {
        bench.desire(OLD, entry("silver", steering(via(3, 16004), A)));
        assertThat(router.forwarding()).containsEntry(A, BY_NEW.get(A));
        bench.desire(OLD);
        bench.pass(5);

        assertThat(router.forwarding()).isEqualTo(BY_OLD);
        assertThat(router.takeLog()).doesNotContain("DELETE " + A);
    }

    @Test
    void aRouteWaitsForAPolicyThatIsStillBeingComputedAndGoesIfThatHasNoPath() {
        Stream.of(A, B).map(Prefix::parse).map(Destination.Steered::new).forEach(bench.outlook.expected::add);
        bench.desire();
        bench.pass(60);
        assertThat(router.forwarding()).isEqualTo(BY_OLD);

        bench.outlook.expected.clear();
        bench.desire(entry("silver", steering(via(3, 16004), A)));
        bench.pass(5);
        assertThat(router.forwarding()).isEqualTo(Map.of(A, BY_NEW.get(A)));
        assertThat(router.takeLog()).doesNotContain("DELETE " + A);
    }

    @Test
    void aRouteWhoseNewPolicyIsRefusedStaysForAsLongAsThatWantsIt() {
        bench.desire(entry("silver", steering(via(3), A).setDataplane(Dataplane.SRV6)));
        bench.pass(10);
        assertThat(router.forwarding()).isEqualTo(Map.of(A, BY_OLD.get(A)));
        assertThat(bench.report("silver").getRefusal())
                .endsWith("; 1 route is left on a stack that is not confirmed for this policy");

        bench.desire();
        bench.pass(10);
        assertThat(router.entries()).isEmpty();
    }

    @Test
    void anEntryThatWaitsForItsAcknowledgementDelaysNoOther() {
        RouterEntry silver = entry("silver", steering(via(3, 16004), "label 15000"));
        failOnce("ADD " + A, Fate.RIB_ONLY);
        bench.desire(NEW);
        bench.desire(NEW, silver);

        assertThat(bench.report("silver").getInstalled()).isEqualTo(silver);
        assertThat(bench.report("gold").getInstalled()).isEqualTo(OLD);
        bench.pass(30);
    }

    @Test
    void aThousandPoliciesTakeThreeRequestsForEachWindowOfInstructions() {
        bench.requests = 0;
        bench.desire(Stream.concat(
                        Stream.of(OLD),
                        IntStream.range(0, 1000)
                                .mapToObj(i -> entry("p" + i, steering(via(2, 20_000 + i), "label " + (30_000 + i)))))
                .toArray(RouterEntry[]::new));

        assertThat(bench.headends.installed()).hasSize(1001);
        assertThat(bench.requests).isEqualTo(3 * 4);
    }

    @Test
    void noMoreOperationsAreOpenThanTheWindowHolds() {
        router.decide(operation -> Fate.LOST);
        bench.desire(
                OLD,
                entry(
                        "wide",
                        steering(
                                via(2, 16003),
                                IntStream.range(0, 3000)
                                        .mapToObj(i -> "10.9." + i / 256 + "." + i % 256)
                                        .toArray(String[]::new))));

        assertThat(router.takeLog()).hasSize(Operations.WINDOW);
    }

    private void failOnce(String line, Fate fate) {
        AtomicBoolean spent = new AtomicBoolean();
        router.decide(operation ->
                line.equals(operation.getOp() + " " + StrictRouter.key(operation)) && !spent.getAndSet(true)
                        ? fate
                        : Fate.PROGRAMMED);
    }
}
