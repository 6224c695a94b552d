package dev.waymark.path;

import static dev.waymark.path.Net.list;
import static dev.waymark.path.Net.wire;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.api.v1.LabelTables;
import dev.waymark.api.v1.TablesRequest;
import org.junit.jupiter.api.Test;

class DomainsTest {
    private static final String OSPF = "'areas':['ospf:0']";
    private static final String ISIS = "'areas':['isis:l2']";

    private final Net joined =
            new Net().link(1, 2, OSPF).link(2, 3, OSPF).link(3, 4, ISIS).link(4, 5, ISIS);

    /** The far domain has its own SRGB, and reuses r1's index. */
    private final Net apart = Net.line(1, 2)
            .row(3, 4, 5)
            .edit(3, router -> router.getSrgbBuilder(0).setStart(30000))
            .edit(5, router -> router.getPrefixSidsBuilder(0).setIndex(1));

    @Test
    void aSegmentEndsAtTheBorderRouterThatKnowsBothDomains() {
        assertThat(list(joined.path(1, 5))).isEqualTo("16003 16005");
        assertThat(list(joined.path(1, 5, "'dataplane':'SRV6'"))).isEqualTo("2001:db8:3::1 2001:db8:5::1");
    }

    @Test
    void aRedistributedPrefixStaysItsOwnersAndCrossesTheBorderOnlyWithItsSid() {
        joined.with(
                3, "'prefixes':[{'prefix':'192.0.2.5/32','area':'ospf:0','type':'EXTERNAL_2','externalMetric':20}]");
        assertThat(list(joined.path(1, 5))).isEqualTo("16003 16005");

        joined.with(3, "'prefixSids':[{'prefix':'192.0.2.5/32','area':'ospf:0','index':5,'noPhp':true}]");
        assertThat(list(joined.path(1, 5))).isEqualTo("16005");
        assertThat(joined.path(1, 5).getMetrics().getHops()).isEqualTo(4);
    }

    @Test
    void aBorderRouterReadsEachDomainsLabelsInItsSrgbForThatDomain() {
        joined.with(3, "'otherSrgbs':[{'area':'isis:l2','srgb':[{'start':30000,'size':100}]}]")
                .edit(5, router -> router.getPrefixSidsBuilder(0).setIndex(1));

        assertThat(list(joined.path(1, 5))).isEqualTo("16003 30001");
        assertThat(list(joined.path(5, 1))).isEqualTo("16003 16001");
    }

    @Test
    void aRedistributedSidEntersTheBorderRouterInTheSrgbOfTheDomainThatItComesFrom() {
        joined.with(3, """
                'otherSrgbs':[{'area':'isis:l2','srgb':[{'start':30000,'size':100}]}],
                'prefixSids':[{'prefix':'192.0.2.1/32','area':'isis:l2','index':1,'noPhp':true,'readvertised':true}]""");

        assertThat(wire(joined.path(4, 1))).containsExactly("r4-r3 [30001]");
        assertThat(joined.engine()
                        .labelTables(TablesRequest.newBuilder().addNodes("r3").build())
                        .getRouters(0)
                        .getEntriesList())
                .extracting(LabelTables.Entry::getInLabel)
                .containsExactly(16001, 16002, 16003, 30001, 30003, 30004, 30005);
    }

    @Test
    void twoInstancesOfOneProtocolShareNoRoutes() {
        Net instances = new Net().link(1, 2, ISIS).link(2, 3, "'areas':['isis:l2:i2']");

        assertThat(list(instances.path(1, 3))).isEqualTo("16002 16003");
    }

    @Test
    void aPeeringSidJoinsTwoDomains() {
        assertThatThrownBy(() -> apart.path(1, 5)).hasMessageEndingWith("no links join them");
        apart.with(
                2,
                "'interAsLinks':[{'remoteAs':2,'remoteRouterId':'192.0.2.3','metric':7,'adjSids':[{'label':24001}]}]");

        assertThat(list(apart.path(1, 5))).isEqualTo("16002 24001 30001");
        assertThat(apart.path(1, 5).getMetrics().getIgp()).isEqualTo(37);
        assertThatThrownBy(() -> apart.path(1, 5, "'excludeNodes':['r3']"))
                .hasMessageContaining("without excludeNodes r3");
    }

    @Test
    void aBindingJoinsTwoDomainsAndIsHeldToConstraintsWhereItIsInSight() {
        apart.with(2, "'bindings':[{'label':2077,'fec':'192.0.2.5/32','ero':[{'address':'192.0.2.3'}]}]");

        assertThat(list(apart.path(1, 5))).isEqualTo("16002 2077");
        assertThat(apart.path(1, 5).getMetrics().getIgp()).isEqualTo(30);
        assertThatThrownBy(() -> apart.path(1, 5, "'excludeNodes':['r4']"))
                .hasMessageContaining("without excludeNodes r4");
    }
}
