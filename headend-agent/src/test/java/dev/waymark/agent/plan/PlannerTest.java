package dev.waymark.agent.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.agent.RefusedException;
import dev.waymark.agent.kernel.Address;
import dev.waymark.agent.kernel.Encap;
import dev.waymark.agent.kernel.Hop;
import dev.waymark.agent.kernel.Item;
import dev.waymark.agent.kernel.Label;
import dev.waymark.agent.kernel.Neighbour;
import dev.waymark.agent.kernel.Prefix;
import dev.waymark.agent.kernel.Route;
import dev.waymark.agent.kernel.Rule;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest {
    private static final String SRV6_POLICY =
            "policy { dataplane: SRV6 prefixes: '203.0.113.0/24' next_hops { address: '10.0.1.2' sids: '2001:db8:4::e' } }";
    private static final String SRV6_BACKUP = """
            backup { dataplane: SRV6 prefix: '2001:db8:4::d6/128' guarded { address: '10.0.1.2' }
              bypass { next_hop { address: '2001:db8:0:2::2' sids: '2001:db8:5::99' } } }""";

    private final FakeRouter router = new FakeRouter();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            policy { prefixes: '10.0.0.0/33' }                             | "10.0.0.0/33" is not a prefix
            policy { prefixes: 'localhost/8' }                             | "localhost/8" is not a prefix
            policy { prefixes: '::/0' next_hops { address: 'fe80::1%1' } } | "fe80::1%1" is not an IP address
            policy { prefixes: '::/0' next_hops { node: 'b' link: 'a:b' } } | the topology has no address of b on a:b
            policy { next_hops { node: 'b' ldp_fec: '192.0.2.4/32' } }     | the path needs the LDP label of b for 192.0.2.4/32
            policy { segments { type: BINDING label: 2099 } }              | the path begins with this router's own binding 2099
            policy { next_hops { labels: 1048576 } }                       | 1048576 is not a label
            policy { standby { weight: 1 next_hops { labels: 1048576 } } } | 1048576 is not a label
            policy { segment_lists { weight: 1 } segment_lists {} }        | a segment list has the weight 0
            policy { binding_label: 7 }                                    | label 7 is reserved
            policy { binding_label: 20000 }                                | set net.mpls.platform_labels above 20000
            backup { in_label: 16004 }                                     | the backup guards no link
            context_table { dataplane: SRV6 mirror_sid: '192.0.2.1' }      | 192.0.2.1 is not an IPv6 address
            name: 'x'                                                      | this agent does not know the kind of entry
            """)
    void refusesWhatItCannotCarryOut(String entry, String reason) {
        assertThatThrownBy(() -> router.plan(entry))
                .isInstanceOf(RefusedException.class)
                .hasMessageStartingWith(reason);
    }

    @Test
    void aBackupNamesTheSettingThatItsGuardedLinkLacks() {
        router.settings.put("ipv6/conf/eth1/ignore_routes_with_linkdown", 0);

        assertThatThrownBy(() -> router.plan(SRV6_BACKUP))
                .hasMessage("set net.ipv6.conf.eth1.ignore_routes_with_linkdown to 1");
    }

    @Test
    void onALanAnotherRoutersGatewayIsNotTakenForTheNeighbours() throws Exception {
        router.igpRoute("2001:db8:7::/48", 20, 1, "fe80::a");
        router.igpRoute("2001:db8:8::/48", 20, 1, "fe80::b");
        router.neighbour(1, "10.0.1.2", "020000000002");
        router.neighbour(1, "fe80::a", "020000000003");

        Plan waiting = router.plan(SRV6_POLICY);
        assertThat(waiting.provisional()).isTrue();
        assertThat(waiting.doubt()).startsWith("found no IPv6 address of the neighbour 10.0.1.2 on eth1");
        assertThat(waiting.unresolved())
                .extracting(neighbour -> neighbour.address().toString())
                .containsExactlyInAnyOrder("fe80::b", "fe80::ff:fe00:2");

        router.neighbour(1, "fe80::b", "020000000002");
        assertThat(hops(router.plan(SRV6_POLICY))).contains(new Hop(1, Address.parse("fe80::b"), Encap.NONE));
    }

    @Test
    void aNeighbourThatTheKernelForgetsKeepsItsRoutes() throws Exception {
        router.neighbour(1, "10.0.1.2", "020000000002");
        router.neighbour(1, "fe80::b", "020000000002");
        List<Item> before = router.plan(SRV6_POLICY).items();

        router.forgetNeighbours();

        assertThat(router.plan(SRV6_POLICY).items()).isNotEmpty().isEqualTo(before);
    }

    @Test
    void aBackupKeepsTheLengthOfALocatorRouteThatIsWithdrawn() throws Exception {
        router.igpRoute("2001:db8:4::/48", 20, 1, "fe80::b");
        List<Item> installed = router.plan(SRV6_BACKUP).items();
        assertThat(installed).contains(new Rule(32_764, Prefix.parse("2001:db8:4::d6"), Item.MAIN_TABLE, 48));

        router.items.clear();
        router.items.addAll(installed);
        router.down.add(1);
        router.igpRoute("2001:db8::/32", 20, 1, "fe80::b");

        assertThat(router.plan(SRV6_BACKUP).items()).isEqualTo(installed);
    }

    @Test
    void aBypassHasItsNeighbourResolvedInAdvance() throws Exception {
        assertThat(router.plan(SRV6_BACKUP).unresolved())
                .containsExactly(new Neighbour(2, Address.parse("2001:db8:0:2::2")));
    }

    @Test
    void aHeadendsBypassStandsInOnlyForItsLinksToTheEgress() throws Exception {
        String policy = """
                policy { prefixes: '203.0.113.0/24' service_label: 500
                  next_hops { node: 'e' address: '10.0.1.2' } next_hops { node: 'q' address: '10.0.2.2' labels: 16004 }
                  bypass { egress: 'e' next_hop { address: '10.0.3.2' labels: 900 } } }""";
        List<Hop> withoutEgress = List.of(labelled(2, 16004, 500), labelled(3, 900, 500));

        Plan plan = router.plan(policy);
        assertThat(hops(plan)).containsExactlyInAnyOrder(labelled(1, 500), labelled(2, 16004, 500));
        assertThat(plan.standbys()).singleElement().satisfies(standby -> {
            assertThat(standby.guarded()).containsExactly(1);
            assertThat(standby.route().hops()).hasSameElementsAs(withoutEgress);
        });

        router.down.add(1);
        assertThat(hops(router.plan(policy))).hasSameElementsAs(withoutEgress);
    }

    @Test
    void aPrefixIsNotSteeredWhereAnotherRouteWouldWin() throws Exception {
        router.igpRoute("203.0.113.0/24", 0, 2, "10.0.2.2");

        Plan plan = router.plan("policy { prefixes: '203.0.113.0/24' next_hops { address: '10.0.1.2' } }");

        assertThat(plan.items()).isEmpty();
        assertThat(plan.fault()).isEqualTo("a route of protocol 187 already holds 203.0.113.0/24 with metric 0");
    }

    @Test
    void onlyThePrefixOfTheOtherFamilyGetsTheExplicitNull() throws Exception {
        Plan plan = router.plan(
                "policy { prefixes: '2001:db8:ce::/48' prefixes: '203.0.113.0/24' explicit_null: 0 next_hops { address: '10.0.1.2' labels: 16004 } }");

        assertThat(hops(plan))
                .extracting(Hop::encap)
                .containsExactly(
                        labelled(1, 16004).encap(), labelled(1, 16004, 0).encap());
    }

    private static Hop labelled(int link, int... labels) {
        return new Hop(
                link,
                Address.parse("10.0." + link + ".2"),
                Encap.labels(IntStream.of(labels).mapToObj(Label::new).toList()));
    }

    private static List<Hop> hops(Plan plan) {
        return plan.items().stream()
                .flatMap(item -> ((Route) item).hops().stream())
                .toList();
    }
}
