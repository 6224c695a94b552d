package dev.waymark.push.gribi;

import static dev.waymark.push.gribi.Policies.entry;
import static dev.waymark.push.gribi.Policies.list;
import static dev.waymark.push.gribi.Policies.steering;
import static dev.waymark.push.gribi.Policies.via;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.push.Headends;
import dev.waymark.push.Mandate;
import dev.waymark.push.gribi.proto.AFTOperation;
import dev.waymark.push.gribi.strict.StrictRouter;
import dev.waymark.topology.Label;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("gribi")
class ConversationTest {
    private static final String A = "10.1.0.0/16";
    private static final RouterEntry GOLD = entry(
            "gold",
            steering(via(2, 16003, 0), A, "2001:db8::/32", "label 15000")
                    .setServiceLabel(42)
                    .addStandby(list(1, via(3, 30), via(4, 30))));
    private static final RouterEntry SILVER = entry("silver", steering(via(5, 16005), "10.5.0.0/16"));

    private final Bench bench = Bench.connected();
    private final StrictRouter router = bench.router;

    @BeforeEach
    void install() {
        bench.desire(GOLD);
        router.takeLog();
    }

    @AfterEach
    void nothingWasOutOfOrder() {
        assertThat(router.violations()).isEmpty();
    }

    @Test
    void aRestartTouchesNothingThatIsRightWithOrWithoutItsReports() {
        HeadendReport before = bench.report("gold");
        bench.restart();
        assertThat(bench.report("gold")).isEqualTo(before);

        bench.start(List.of());
        bench.connect();
        bench.pass(700);
        assertThat(bench.report("gold").getInstalled()).isEqualTo(GOLD);
        assertThat(router.takeLog()).isEmpty();
        assertThat(bench.endings()).containsOnly("cut");
    }

    @Test
    void whatNobodyRemembersOrWantsGoesButNotWhilePaused() {
        bench.desired.clear();
        bench.start(List.of());
        bench.headends.pause(true);
        bench.connect();
        bench.pass(20);
        assertThat(router.takeLog()).isEmpty();

        bench.headends.pause(false);
        bench.settle();
        assertThat(router.entries()).isEmpty();
    }

    @Test
    void aPolicyThatKeepsItsStackKeepsItOverARestart() {
        bench.desire(Headends.asItIs("gold"));
        bench.restart();
        bench.pass(20);

        assertThat(bench.report("gold").getInstalled()).isEqualTo(GOLD);
        assertThat(router.takeLog()).isEmpty();
    }

    @Test
    void aRouterThatTheTopologyLacksKeepsAllUntilItIsKnown() {
        bench.headends.desireAll(node -> Optional.empty(), Map.of());
        bench.settle();
        bench.connect();
        bench.pass(60);
        assertThat(Policies.problem(bench.headends, "r1"))
                .isEqualTo("it is connected, but the topology has no such router");

        bench.publish();
        bench.pass(1);
        assertThat(bench.headends.isConnected("r1")).isTrue();
        assertThat(router.takeLog()).isEmpty();
    }

    @Test
    void withNoFibStatusInGetEachEntryIsAddedAgainInPlace() {
        Set<String> before = router.entries();
        router.hideFibStatus();
        bench.restart();
        bench.pass(700);

        assertThat(router.takeLog())
                .containsExactlyInAnyOrderElementsOf(Iterables.transform(before, key -> "ADD " + key));
        assertThat(bench.report("gold").getInstalled()).isEqualTo(GOLD);
    }

    @Test
    void anotherClientsEntriesAndWhatTheyUseAreNeverTouched() {
        router.plant(Aft.addHop(7, new Forwarding.Hop(IpAddress.parse("10.0.0.7"), List.of())));
        router.plant(Aft.addGroup(7, Map.of(7L, 1L, 100L, 1L), null));
        router.plant(Aft.addRoute(new Destination.Steered(Prefix.parse("10.5.0.0/16")), 7));
        bench.restart();
        bench.desire(SILVER);
        bench.pass(700);

        assertThat(bench.report("silver").getRefusal())
                .isEqualTo("another gRIBI client has the prefix 10.5.0.0/16; nothing is installed");
        assertThat(router.entries()).containsExactly("10.5.0.0/16", "group 7", "hop 100", "hop 7");
        assertThat(bench.endings()).containsOnly("cut");
    }

    @Test
    void aLabelEntryOfOursThatDoesNotPopIsMended() {
        Map<String, String> right = router.forwarding();
        AFTOperation.Builder unpopped = Aft.addRoute(new Destination.Binding(new Label(15000)), 101);
        unpopped.getMplsBuilder().getLabelEntryBuilder().clearPoppedMplsLabelStack();
        router.plant(unpopped);
        bench.restart();

        assertThat(router.takeLog()).containsExactly("ADD label 15000");
        assertThat(router.forwarding()).isEqualTo(right);
    }

    @Test
    void aFullIdRangeIsARefusalThatLeaksNothing() {
        bench.desire();
        bench.target =
                new Target("r1", bench.target.access(), "DEFAULT", Duration.ofSeconds(30), new IdRange(1, 2), 0, false);
        bench.restart();
        bench.desire(GOLD, SILVER);

        assertThat(bench.report("gold").getRefusal()).isEqualTo("the ID range 1-2 is used up; nothing is installed");
        assertThat(router.forwarding()).containsOnlyKeys("10.5.0.0/16");
        assertThat(router.leaks()).isEmpty();
    }

    @Test
    void aHigherElectionIdIsNoticedAtTheNextFailureAndNotFought() {
        router.elect(0, -1);
        bench.desire(GOLD, SILVER);
        bench.pass(1);
        assertThat(bench.outranked).isTrue();
        router.takeLog();
        bench.connect();
        bench.pass(60);

        assertThat(Policies.problem(bench.headends, "r1"))
                .isEqualTo("another client is primary: its election ID 18446744073709551615 is above Waymark's 1");
        assertThat(bench.headends.isConnected("r1")).isFalse();
        assertThat(router.takeLog()).isEmpty();
    }

    @Test
    void aQuietRouterIsAskedWhoIsPrimary() {
        router.elect(1, 0);
        bench.pass(30);

        assertThat(bench.endings())
                .containsExactly("another client is primary: its election ID 1:0 is above Waymark's 1");
    }

    @Test
    void aRouterThatFallsSilentIsGivenUp() {
        bench.deaf = true;
        bench.desire(GOLD, SILVER);
        bench.pass(60);
        assertThat(bench.report("silver").getRefusal()).contains("did not answer within 30 s");
        bench.connect();
        bench.pass(30);

        assertThat(bench.endings())
                .containsExactly(
                        "no answer to the election ID within 30 s", "no answer to the session parameters within 30 s");
    }

    @Test
    void entriesThatVanishAreMissedAtTheNextAuditAndPutBack() {
        Map<String, String> right = router.forwarding();
        router.flush();
        bench.pass(302);
        assertThat(bench.endings()).singleElement().asString().endsWith(" has changed on the router without Waymark");

        bench.connect();
        bench.settle();
        assertThat(router.forwarding()).isEqualTo(right);
    }

    @Test
    void whatWasOnItsWayWhenTheLeaseRanOutIsNotSent() {
        AtomicLong remaining = new AtomicLong(1);
        bench.start(bench.headends.installed().toList());
        bench.headends.serve(new Mandate(bench.epoch, remaining::get));
        bench.connect();
        bench.settle();
        router.takeLog();
        bench.desired.clear();
        bench.publish();

        remaining.set(0);
        bench.pass(20);

        assertThat(router.takeLog()).isEmpty();
        assertThat(bench.endings()).endsWith("this replica does not lead");
    }
}
