package dev.waymark.path;

import static dev.waymark.path.Net.list;
import static dev.waymark.path.Net.request;
import static dev.waymark.path.Net.wire;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.base.Splitter;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathMetrics;
import dev.waymark.api.v1.Segment;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BindingTest {
    /** r3 and r4 do no SR, so only a binding of r2 leads on to r5. */
    private final Net net = Net.line(1, 2, 3, 5, 6).row(2, 4, 5).withoutSr(3).withoutSr(4);

    private Net bind(String fields) {
        return net.with(2, "'bindings':[{'label':2099,'fec':'192.0.2.5/32'," + fields + "}]");
    }

    /** Addresses with commas between them; a tilde marks a loose one. */
    private static String ero(String hops) {
        return Splitter.on(',')
                .omitEmptyStrings()
                .trimResults()
                .splitToStream(hops)
                .map(hop -> "{'address':'%s','loose':%b}".formatted(hop.replace("~", ""), hop.startsWith("~")))
                .collect(Collectors.joining(",", "[", "]"));
    }

    private Path to(String address, String fields) {
        return net.engine().compute(request("r1", address, fields));
    }

    @Test
    void theLabelAfterABindingIsReadInTheSrgbOfItsTail() {
        Path path = bind("'ero':" + ero("192.0.2.3, 192.0.2.5"))
                .edit(5, tail -> tail.getSrgbBuilder(0).setStart(30000))
                .path(1, 6);

        assertThat(list(path)).isEqualTo("16002 2099 30006");
        assertThat(path.getSegments(1))
                .extracting(Segment::getType, Segment::getOwner, Segment::getNode, Segment::getFec)
                .containsExactly(Segment.Type.BINDING, "r2", "r5", "192.0.2.5/32");
        assertThat(path.getMetrics().getIgp()).isEqualTo(40);
        assertThat(path.getHasHopsOutsideTopology()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            192.0.2.3, 192.0.2.5          | 90 | r2-r3 r2-r3b r3-r5
            10.0.0.3, 192.0.2.5           | 30 | r2-r3 r3-r5
            10.0.1.3                      | 90 | r2-r3b r3-r5
            10.0.0.2, 10.0.0.3, 192.0.2.5 | 30 | r2-r3 r3-r5
            10.0.1.2, ~192.0.2.5          | 90 | r2-r3b r3-r5
            192.0.2.2, 192.0.2.4          | 30 | r2-r4 r4-r5
            ~192.0.2.3                    | 30 | r2-r3 r3-r5
            ''                            | 30 | r2-r3 r3-r5 r2-r4 r4-r5
            """)
    void constraintsAndMetricsAreThoseOfTheLinksThatTheEroNames(String hops, int igp, String links) {
        bind("'ero':" + ero(hops))
                .arc(2, 3, "'metric':70,'localAddress':'10.0.1.2','remoteAddress':'10.0.1.3'")
                .edit("r2-r3", link -> link.setLocalAddress("10.0.0.2").setRemoteAddress("10.0.0.3"))
                .edit("r3-r2", link -> link.setLocalAddress("10.0.0.3").setRemoteAddress("10.0.0.2"));

        assertThat(net.path(1, 5).getMetrics().getIgp()).isEqualTo(igp);
        assertThat(Stream.of("r2-r3", "r2-r3b", "r3-r2", "r3-r5", "r2-r4", "r4-r5")
                        .filter(link ->
                                catchThrowable(() -> net.path(1, 5, "'excludeLinks':['" + link + "']")) != null))
                .containsExactly(links.split(" "));
    }

    @Test
    void anUnnumberedHopNamesItsLink() {
        bind("'ero':[{'address':'192.0.2.3','interfaceId':8}]")
                .arc(2, 3, "'metric':70,'localId':4,'remoteId':9")
                .edit("r2-r3", link -> link.setRemoteId(8));

        assertThat(net.path(1, 5).getMetrics().getIgp()).isEqualTo(30);
    }

    @Test
    void theBackupEroCountsOnlyWhenAskedFor() {
        bind("'ero':" + ero("192.0.2.3") + ",'backupEro':" + ero("192.0.2.4"));

        assertThat(list(net.path(1, 5, "'excludeNodes':['r4']"))).isEqualTo("16002 2099");
        assertThatThrownBy(() -> net.path(1, 5, "'excludeNodes':['r4'],'excludeOnBackup':true"))
                .hasMessageEndingWith(
                        "without excludeNodes r4 (IGP metric 30), or without excludeOnBackup, over r2's binding 2099 (IGP metric 30)");
    }

    @Test
    void anEroMetricCanBeatEveryPathOfLinks() {
        Path path = bind("'metric':1").link(1, 5, 15).path(1, 5);

        assertThat(list(path)).isEqualTo("16002 2099");
        assertThat(path.getMetrics())
                .extracting(PathMetrics::getIgp, PathMetrics::getTe, PathMetrics::getHops)
                .containsExactly(11, 11, 3);
    }

    @Test
    void aStrictHopWhoseLinkIsGoneRulesTheBindingOut() {
        assertThatThrownBy(() -> bind("'ero':" + ero("192.0.2.3, 192.0.2.4")).path(1, 5))
                .hasMessageEndingWith(
                        "lists get as far as r3; r2's binding 2099 is not used, since no link leads from r3 to its strict hop r4");
    }

    @Test
    void aHeadendsOwnBindingHasNoNextHops() {
        Path path = bind("'ero':[]").path(2, 6);

        assertThat(list(path)).isEqualTo("2099 16006");
        assertThat(path.getNextHopsList()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {15001, 16001})
    void aBindingLosesItsLabelToAnAdjacencyOrAPrefix(int label) {
        bind("'ero':[]").edit(2, owner -> owner.getBindingsBuilder(0).setLabel(label));

        assertThatThrownBy(() -> net.path(1, 5)).hasMessageStartingWith("no MPLS path");
    }

    @Test
    void aFecOutsideTheTopologyEndsAListAndTheAnswerSaysSo() {
        net.with(2, "'bindings':[{'label':2077,'fec':'203.0.113.0/24','ero':" + ero("198.51.100.83") + "}]");

        Path path = to("203.0.113.95", "");

        assertThat(wire(path)).containsExactly("r1-r2 [2077]");
        assertThat(path.getMetrics().getHops()).isEqualTo(1);
        assertThat(path.getHasHopsOutsideTopology()).isTrue();
        assertThat(path.getWarnings(0)).startsWith("r2's binding 2077 has hops outside the topology");
        assertThatThrownBy(() -> to("203.0.113.95", "'excludeNodes':['198.51.100.83']"))
                .hasMessageContaining("without excludeNodes 198.51.100.83");
        assertThatThrownBy(() -> to("203.0.113.95", "'dataplane':'SRV6'")).hasMessageContaining("no SRv6 SID leads");
        assertThatThrownBy(() -> to("203.0.113.95", "'protectEgress':true"))
                .hasMessageContaining("needs an egress in the topology");
        assertThatThrownBy(() -> to("r2", "'via':['203.0.113.95']")).hasMessageContaining("a path can only end there");
    }

    @Test
    void aRouterThatRedistributesAFecIsNotItsTail() {
        net.with(2, "'bindings':[{'label':2077,'fec':'203.0.113.95/32'}]")
                .with(5, "'prefixes':[{'prefix':'203.0.113.95/32','type':'EXTERNAL_1'}]");

        assertThat(to("203.0.113.95", "").getMetrics().getIgp()).isEqualTo(30);
        assertThatThrownBy(() -> net.path(1, 6)).hasMessageStartingWith("no MPLS path");
    }

    private void peer(int router, String routerId, String address, int metric, String labels) {
        net.with(
                router,
                "'interAsLinks':[{'remoteAs':64500,'remoteRouterId':'%s','remoteAddress':'%s','metric':%d,'adjSids':[%s]}]"
                        .formatted(routerId, address, metric, labels.replaceAll("(\\d+)", "{'label':$1}")));
    }

    @Test
    void aPeersRouterIdTakesTheBestExitAndItsAddressThatLink() {
        peer(2, "203.0.113.9", "198.51.100.1", 50, "24001");
        peer(2, "203.0.113.9", "198.51.100.5", 5, "24002");

        assertThat(list(to("203.0.113.9", ""))).isEqualTo("16002 24002");
        assertThat(list(to("198.51.100.1", ""))).isEqualTo("16002 24001");
        assertThat(to("198.51.100.1", "").getSegments(1).getPeerAs()).isEqualTo(64500);
        assertThat(net.engine()
                        .compute(request("r2", "203.0.113.9", ""))
                        .getNextHops(0)
                        .getAddress())
                .isEqualTo("198.51.100.5");
    }

    @Test
    void aPeeringSidOnSeveralLinksLeadsOnlyWhereAllOfThemDo() {
        peer(2, "203.0.113.9", "198.51.100.1", 50, "24000,24001");
        peer(2, "203.0.113.9", "198.51.100.5", 5, "24000,24001");
        peer(2, "203.0.113.8", "198.51.100.9", 1, "24000");

        assertThat(list(to("203.0.113.9", ""))).isEqualTo("16002 24001");
        assertThat(to("203.0.113.9", "").getMetrics().getIgp()).isEqualTo(60);
        assertThatThrownBy(() -> to("203.0.113.8", ""))
                .hasMessageEndingWith("no binding or peering SID leads to it alone");
    }
}
