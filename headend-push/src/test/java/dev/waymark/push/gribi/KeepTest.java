package dev.waymark.push.gribi;

import static dev.waymark.push.gribi.Policies.entry;
import static dev.waymark.push.gribi.Policies.steering;
import static dev.waymark.push.gribi.Policies.via;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.RouterEntry;
import dev.waymark.push.Headends;
import dev.waymark.push.gribi.proto.AFTOperation;
import dev.waymark.push.gribi.strict.Fate;
import dev.waymark.push.gribi.strict.StrictRouter;
import dev.waymark.topology.address.Prefix;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A policy that has lost its path, and keeps what the router has. */
@Tag("gribi")
class KeepTest {
    private static final String A = "10.1.0.0/16";
    private static final String B = "10.2.0.0/16";
    private static final RouterEntry GOLD = entry("gold", steering(via(2, 16003), A, B));
    private static final RouterEntry KEPT = Headends.asItIs("gold");
    private static final RouterEntry SILVER = entry("silver", steering(via(3, 16004), A));

    private final Bench bench = Bench.connected();
    private final StrictRouter router = bench.router;

    @BeforeEach
    void installAndLoseThePath() {
        bench.outlook.claim("gold", A, B);
        bench.desire(GOLD);
        bench.desire(KEPT);
        router.takeLog();
    }

    @AfterEach
    void nothingWasOutOfOrder() {
        assertThat(router.violations()).isEmpty();
        assertThat(bench.endings()).allMatch("cut"::equals);
    }

    @Test
    void itsRoutesOutliveItsReportAndGoWithThePolicy() {
        bench.start(List.of());
        bench.connect();
        bench.pass(20);
        assertThat(router.takeLog()).isEmpty();

        bench.desire();
        bench.pass(5);
        assertThat(router.entries()).isEmpty();
    }

    @Test
    void aRouteThatCouldNotBeConfirmedAgainStays() {
        router.hideFibStatus();
        router.decide(operation -> operation.getOp() == AFTOperation.Operation.ADD
                        && StrictRouter.key(operation).equals(A)
                ? Fate.FAILED
                : Fate.PROGRAMMED);
        bench.restart();
        assertThat(bench.report("gold").getInstalled().getPolicy().getPrefixesList())
                .containsExactly(B);

        bench.desire(KEPT);
        bench.pass(20);
        bench.restart();
        bench.pass(20);

        assertThat(router.forwarding()).containsOnlyKeys(A, B);
    }

    @Test
    void aFailedAttemptToConfirmItAgainIsRepeated() {
        router.hideFibStatus();
        router.decide(operation -> Fate.FAILED);
        bench.restart();
        assertThat(bench.report("gold").hasInstalled()).isFalse();

        router.decide(operation -> Fate.PROGRAMMED);
        bench.pass(5);

        assertThat(bench.report("gold").getInstalled()).isEqualTo(GOLD);
        assertThat(bench.report("gold").getRefusal()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 20})
    void itNeverTakesBackAPrefixThatHasPassedToAnotherPolicy(int secondsToRestart) {
        bench.outlook.claim("silver", A);
        bench.desire(KEPT, SILVER);
        router.takeLog();

        bench.pass(secondsToRestart);
        bench.restart();
        bench.pass(20);

        assertThat(router.takeLog()).isEmpty();
        assertThat(router.forwarding()).isEqualTo(Map.of(A, "10.0.0.3 [16004]", B, "10.0.0.2 [16003]"));
        assertThat(bench.report("gold").getInstalled().getPolicy().getPrefixesList())
                .containsExactly(B);
    }

    @Test
    void twoThatKeepDoNotFightOverAPrefix() {
        bench.outlook.claim("silver", A);
        bench.desire(KEPT, SILVER);
        bench.desire(KEPT, Headends.asItIs("silver"));
        router.takeLog();

        bench.pass(20);

        assertThat(router.takeLog()).isEmpty();
    }

    @Test
    void itDoesNotInheritTheStackOfADeletedPolicy() {
        bench.outlook.claim("silver", A);
        bench.outlook.expected.add(new Destination.Steered(Prefix.parse(A)));
        bench.desire(Headends.asItIs("silver"));
        assertThat(router.forwarding()).containsOnlyKeys(A);

        bench.outlook.expected.clear();
        bench.pass(5);

        assertThat(router.entries()).isEmpty();
    }
}
