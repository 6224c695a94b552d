package dev.waymark.push.gribi;

import static dev.waymark.push.gribi.Policies.entry;
import static dev.waymark.push.gribi.Policies.list;
import static dev.waymark.push.gribi.Policies.steering;
import static dev.waymark.push.gribi.Policies.via;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.waymark.api.v1.Backup;
import dev.waymark.api.v1.Bypass;
import dev.waymark.api.v1.ContextTable;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.api.v1.Segment;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("gribi")
class MappingTest {
    private static final String PREFIX = "10.1.0.0/16";
    private final Bench bench = Bench.connected();

    @Test
    void theServiceLabelGoesUnderTheStackOfPrefixesAndNotOfTheBinding() {
        assertThat(forwarding(steering(via(2, 16003, 16004), PREFIX, "2001:db8::/32", "label 15000")
                        .setServiceLabel(42)))
                .isEqualTo(Map.of(
                        PREFIX,
                        "10.0.0.2 [16003, 16004, 42]",
                        "2001:db8::/32",
                        "10.0.0.2 [16003, 16004, 42]",
                        "label 15000",
                        "10.0.0.2 [16003, 16004]"));
    }

    @Test
    void aPrefixOfTheOtherFamilyHasItsOwnExplicitNullAtTheBottom() {
        assertThat(forwarding(steering(via(2, 16003), PREFIX, "::/0").setExplicitNull(2)))
                .isEqualTo(Map.of(PREFIX, "10.0.0.2 [16003]", "::/0", "10.0.0.2 [16003, 2]"));
        assertThat(forwarding(steering(via(2, 16003), PREFIX, "::/0").setExplicitNull(0)))
                .isEqualTo(Map.of(PREFIX, "10.0.0.2 [16003, 0]", "::/0", "10.0.0.2 [16003]"));
        assertThat(forwarding(steering(via(2, 0), PREFIX, "::/0")))
                .isEqualTo(Map.of(PREFIX, "10.0.0.2 [0]", "::/0", "10.0.0.2 [2]"));
        assertThat(forwarding(steering(via(2, 2), PREFIX, "::/0")))
                .isEqualTo(Map.of(PREFIX, "10.0.0.2 [0]", "::/0", "10.0.0.2 [2]"));
        assertThat(forwarding(steering(via(2), PREFIX, "::/0", "label 15000")))
                .isEqualTo(Map.of(PREFIX, "10.0.0.2 []", "::/0", "10.0.0.2 [2]", "label 15000", "10.0.0.2 []"));
        assertThat(forwarding(
                        steering(via(2).toBuilder().setAddress("2001:db8::2").build(), PREFIX, "::/0")))
                .isEqualTo(Map.of(PREFIX, "2001:db8::2 [0]", "::/0", "2001:db8::2 []"));
    }

    @Test
    void eachListsWeightIsSharedExactlyAmongItsNextHops() {
        assertThat(forwarding(policy().addSegmentLists(list(3, via(2, 20), via(3, 20)))
                        .addSegmentLists(list(1, via(2, 21), via(3, 21), via(4, 21)))))
                .containsEntry(
                        PREFIX,
                        "1/12 10.0.0.2 [21] + 1/12 10.0.0.3 [21] + 1/12 10.0.0.4 [21] + 3/8 10.0.0.2 [20] + 3/8 10.0.0.3 [20]");
    }

    @Test
    void aNextHopOfTwoListsGetsBothSharesInLowestTerms() throws RefusedException {
        int largestWeight = -1;
        RouterEntry entry = entry(
                "gold",
                policy().addSegmentLists(list(largestWeight, via(2, 20), via(3, 20)))
                        .addSegmentLists(list(largestWeight, via(2, 20))));

        assertThat(Iterables.getOnlyElement(new Mapping(false).routes(entry).values())
                        .weights()
                        .values())
                .containsExactly(3L, 1L);
    }

    @Test
    void theStandbyListsAreTheBackupGroup() {
        assertThat(forwarding(policy().setServiceLabel(42)
                        .addStandby(list(1, via(3, 30)))
                        .addStandby(list(2, via(4, 40)))))
                .containsEntry(PREFIX, "10.0.0.2 [16003, 42] else 1/3 10.0.0.3 [30, 42] + 2/3 10.0.0.4 [40, 42]");
    }

    @Test
    void theBypassIsTheBackupGroupOnlyIfEveryNextHopIsTheEgress() {
        HeadendPolicy.Builder policy = steering(via(2), PREFIX)
                .setServiceLabel(42)
                .addStandby(list(1, via(4, 40)))
                .setBypass(bypass());

        assertThat(forwarding(policy)).containsEntry(PREFIX, "10.0.0.2 [42] else 10.0.0.3 [16009, 900, 42]");
        assertThat(forwarding(policy.addNextHops(via(5, 16002))))
                .containsEntry(PREFIX, "1/2 10.0.0.2 [42] + 1/2 10.0.0.5 [16002, 42] else 10.0.0.4 [40, 42]");
    }

    @Test
    void aPolicyThatSteersNothingIsConfirmedWithNoOperation() {
        assertThat(forwarding(steering(via(2, 16003)))).isEmpty();
        assertThat(bench.router.takeLog()).isEmpty();
    }

    @Test
    void aRepeatedLabelIsSentOnlyToARouterThatIsKnownToPushIt() {
        assertRefused(steering(via(2, 15000, 15000), PREFIX), "the stack has the label 15000 twice");

        bench.target =
                new Target("r1", bench.target.access(), "DEFAULT", Duration.ofSeconds(30), Policies.IDS, 0, true);
        bench.restart();
        assertThat(bench.router.forwarding()).containsEntry(PREFIX, "10.0.0.2 [15000, 15000]");
    }

    @Test
    void whatGribiCannotCarryIsRefusedBeforeAnythingIsSent() {
        assertRefused(policy().setDataplane(Dataplane.SRV6), "gRIBI cannot carry an SRv6 segment list");
        assertRefused(
                steering(via(2).toBuilder().clearAddress().build()), "the topology has no address of n2 on r1-n2");
        assertRefused(
                steering(via(2).toBuilder().setAddress("fe80::2").build()),
                "the topology has only a link-local address of n2");
        assertRefused(
                steering(via(2).toBuilder().setLdpFec("192.0.2.9/32").build()),
                "the next hop n2 on r1-n2 needs the LDP label for 192.0.2.9/32");
        assertRefused(
                policy().clearNextHops().addSegments(Segment.newBuilder().setLabel(777)),
                "the path begins with this router's own binding 777");
        assertRefused(steering(via(2, 3)), "the label 3 cannot be pushed");
        assertRefused(policy().setServiceLabel(1 << 20), "the label 1048576 cannot be pushed");
        assertRefused(policy().setBindingLabel(15), "15 cannot be a binding label");
        assertRefused(policy().addPrefixes("10.0.0.0/33"), "\"10.0.0.0/33\" is not a prefix");
        assertRefused(policy().addStandby(list(0, via(3))), "the standby path: a segment list has the weight 0");
        assertRefused(
                policy().setBypass(bypass().setLocal(true)), "the bypass ends in this router's own context table");
        assertRefused(
                RouterEntry.newBuilder()
                        .setName("backup:a")
                        .setBackup(Backup.getDefaultInstance())
                        .build(),
                "gRIBI cannot add a backup to the IGP's own entry");
        assertRefused(
                RouterEntry.newBuilder()
                        .setName("context:a")
                        .setContextTable(ContextTable.getDefaultInstance())
                        .build(),
                "gRIBI has no context tables");
    }

    private static HeadendPolicy.Builder policy() {
        return steering(via(2, 16003), PREFIX);
    }

    private static Bypass.Builder bypass() {
        return Bypass.newBuilder().setEgress("n2").setNextHop(via(3, 16009, 900));
    }

    private Map<String, String> forwarding(HeadendPolicy.Builder policy) {
        bench.desire(entry("gold", policy));
        assertThat(bench.report("gold").getInstalled()).isEqualTo(entry("gold", policy));
        assertThat(bench.router.violations()).isEmpty();
        return bench.router.forwarding();
    }

    private void assertRefused(HeadendPolicy.Builder policy, String reason) {
        assertRefused(entry("gold", policy), reason);
    }

    private void assertRefused(RouterEntry entry, String reason) {
        bench.desire(entry);
        assertThat(bench.report(entry.getName()).getRefusal())
                .startsWith(reason)
                .endsWith("; nothing is installed");
        assertThat(bench.router.takeLog()).isEmpty();
    }
}
