package dev.waymark.agent.plan;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Streams;
import dev.waymark.agent.kernel.Hop;
import dev.waymark.agent.kernel.Prefix;
import dev.waymark.agent.kernel.Route;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WeightedListsTest {
    private static final String STEERED = "prefixes: '203.0.113.0/24' ";

    private final FakeRouter router = new FakeRouter();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            70         | 30         | 1x7 2x3   | 1x7 2x3
            5          | 5          | 1x1 2x1   | 1x1 2x1
            97         | 3          | 1x97 2x3  | 1x23 2x1
            1000       | 999        | 1x1 2x1   | 1x1 2x1
            4294967295 | 1          | 1x256 2x1 | 1x23 2x1
            """)
    void weightsAreTheClosestThatTheKernelHolds(long first, long second, String ofPrefix, String ofLabel)
            throws Exception {
        String lists = list("segment_lists", first, 1) + list("segment_lists", second, 2);

        assertThat(now(policy(STEERED + lists))).isEqualTo(ofPrefix);
        assertThat(now(policy("binding_label: 15000 " + lists))).isEqualTo(ofLabel);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                STEERED,
                "binding_label: 15000 ",
                "dataplane: SRV6 " + STEERED,
                "dataplane: SRV6 binding_sid: '2001:db8::b' "
            })
    void aListKeepsItsShareWhileOneOfItsLinksIsUp(String kind) throws Exception {
        String policy = kind + list("segment_lists", 3, 1, 2) + list("segment_lists", 1, 3);
        assertThat(now(policy(policy))).isEqualTo("1x3 2x3 3x2");

        router.down.add(1);
        assertThat(now(policy(policy))).isEqualTo("2x3 3x1");

        router.down.add(2);
        assertThat(now(policy(policy))).isEqualTo("3x1");
    }

    @Test
    void equalNextHopsOfTwoListsAddUp() throws Exception {
        assertThat(now(policy(STEERED + list("segment_lists", 2, 1, 2) + list("segment_lists", 2, 2))))
                .isEqualTo("1x1 2x3");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                STEERED,
                "binding_label: 15000 ",
                "dataplane: SRV6 " + STEERED,
                "dataplane: SRV6 binding_sid: '2001:db8::b' "
            })
    void theStandbyWaitsForAllActiveLinksAndDoesWithoutThem(String kind) throws Exception {
        String policy = kind + hops(1, 2) + list("standby", 1, 2, 3);
        Plan plan = policy(policy);
        assertThat(now(plan)).isEqualTo("1x1 2x1");
        assertThat(later(plan)).containsExactly("without [1, 2]: 3x1");

        router.down.add(1);
        assertThat(now(policy(policy))).isEqualTo("2x1");

        router.down.add(2);
        Plan fallen = policy(policy);
        assertThat(fallen.items()).contains(plan.standbys().get(0).route());
        assertThat(fallen.standbys()).isEmpty();
        assertThat(fallen.fault()).isEmpty();

        router.down.add(3);
        assertThat(policy(policy).fault()).isEqualTo(Roles.NO_NEXT_HOP);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MPLS | without [1]: 2x1; without [1, 2]: 3x1
            SRV6 | without [1, 2]: 3x1
            """)
    void aBypassComesBeforeTheStandby(String dataplane, String switches) throws Exception {
        String policy = "dataplane: " + dataplane + " " + STEERED + hops(1) + list("standby", 1, 3)
                + "bypass { egress: 'r1' " + hops(2).replace("next_hops", "next_hop") + "}";
        assertThat(String.join("; ", later(policy(policy)))).isEqualTo(switches);

        router.down.add(1);
        assertThat(now(policy(policy))).isEqualTo("2x1");

        router.down.add(2);
        assertThat(now(policy(policy))).isEqualTo("3x1");
    }

    @Test
    void aBypassTakesTheShareOfTheListThatItRepairs() throws Exception {
        Plan plan = policy(STEERED + list("segment_lists", 3, 1) + list("segment_lists", 1, 3)
                + "bypass { egress: 'r1' " + hops(2).replace("next_hops", "next_hop") + "}");

        assertThat(now(plan)).isEqualTo("1x3 3x1");
        assertThat(later(plan)).containsExactly("without [1]: 2x3 3x1");
    }

    private Plan policy(String fields) throws Exception {
        return router.plan("policy { " + fields + " }");
    }

    private static String list(String field, long weight, int... links) {
        return field + " { weight: " + weight + " " + hops(links) + "} ";
    }

    private static String hops(int... links) {
        return IntStream.of(links)
                .mapToObj(
                        "next_hops { node: 'r%1$d' address: '2001:db8:0:%1$d::2' labels: 16004 sids: '2001:db8:4::e' } "
                                ::formatted)
                .collect(Collectors.joining());
    }

    /** The links and weights of the last route, but for a binding SID's own, which only leads to that. */
    private static String now(Plan plan) {
        return weights(
                plan,
                Streams.findLast(routes(plan)
                                .filter(route -> !route.key().destination().equals(Prefix.parse("2001:db8::b"))))
                        .orElseThrow());
    }

    private static List<String> later(Plan plan) {
        return plan.standbys().stream()
                .map(standby -> "without " + new TreeSet<>(standby.guarded()) + ": " + weights(plan, standby.route()))
                .toList();
    }

    private static String weights(Plan plan, Route route) {
        return route.shares().entrySet().stream()
                .map(share -> link(plan, share.getElement()) + "x" + share.getCount())
                .collect(Collectors.joining(" "));
    }

    /** An SRv6 next hop ends with the agent's own SID, whose last four octets are the table that has the link. */
    private static int link(Plan plan, Hop hop) {
        if (hop.link() != FakeRouter.LOOP) {
            return hop.link();
        }
        int table = hop.encap()
                .body()
                .asReadOnlyByteBuffer()
                .slice()
                .getInt(hop.encap().body().size() - 4);
        return link(
                plan,
                routes(plan)
                        .filter(route -> route.key().table() == table)
                        .findFirst()
                        .orElseThrow()
                        .hops()
                        .iterator()
                        .next());
    }

    private static Stream<Route> routes(Plan plan) {
        return plan.items().stream().map(Route.class::cast);
    }
}
