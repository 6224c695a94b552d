package dev.waymark.path;

import static dev.waymark.path.Net.list;
import static dev.waymark.path.Net.wire;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.api.v1.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SidChoiceTest {
    /** The IGP goes by r2. Algorithm 128 minimises delay, and goes by r3; it has no use of the link from r1 to r4. */
    private final Net net = new Net()
            .link(1, 2, "'minDelayUs':500,'bandwidthMbps':1000,'adminGroups':[1]")
            .link(2, 4, "'minDelayUs':500,'bandwidthMbps':100000,'adminGroups':[1,2]")
            .link(1, 3, "'metric':20,'minDelayUs':100,'bandwidthMbps':10000,'adminGroups':[1,2]")
            .link(3, 4, "'metric':20,'minDelayUs':100,'bandwidthMbps':40000,'adminGroups':[1,2,3]")
            .link(1, 4, "'metric':90,'teMetric':1,'minDelayUs':1,'adminGroups':[9]")
            .with(1, "'flexAlgos':[{'algorithm':128,'metricType':1,'excludeAny':[9]}]");

    SidChoiceTest() {
        for (int router = 1; router <= 4; router++) {
            net.with(router, """
                    'algorithms':[0,1,128],
                    'prefixSids':[{'prefix':'192.0.2.N/32','index':10N,'algorithm':128},{'prefix':'192.0.2.N/32','index':20N,'algorithm':1}],
                    'locators':[{'prefix':'2001:db8:80N::/48','endSid':'2001:db8:80N::1','algorithm':128}]""".replace("N", "" + router));
        }
    }

    @Test
    void aFlexAlgoPathIsItsOwnSidAtItsOwnMetric() {
        Path path = net.path(1, 4, "'algorithm':128");

        assertThat(wire(path)).containsExactly("r1-r3 [16104]");
        assertThat(path.getMetrics().getIgp()).isEqualTo(200);
        assertThat(wire(net.path(1, 4, "'algorithm':128,'dataplane':'SRV6'")))
                .containsExactly("r1-r3 [2001:db8:804::1]");
    }

    @Test
    void noAdjacencyLeadsOverALinkThatTheFlexAlgoRulesOut() {
        assertThat(list(net.path(1, 4, "'minimize':'TE'"))).isEqualTo("15004");
        assertThat(list(net.path(1, 4, "'minimize':'TE','algorithm':128"))).isEqualTo("16102 16104");
    }

    @Test
    void aStrictSpfSidNeedsEveryRouterOnItsWayToTakePart() {
        assertThat(list(net.path(1, 4, "'algorithm':1"))).isEqualTo("16204");
        assertThat(list(net.edit(2, router -> router.clearAlgorithms().addAlgorithms(0))
                        .path(1, 4, "'algorithm':1")))
                .isEqualTo("15002 15004");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'includeAll':[1,2]", "'minBandwidthMbps':10000"})
    void everyLinkMeetsTheConstraint(String constraint) {
        assertThat(list(net.path(1, 4, constraint))).isEqualTo("16003 16004");
    }

    @ParameterizedTest
    @CsvSource({"ANY, 104", "UNPROTECTED, 104", "PROTECTED, 102"})
    void anAdjSidIsOfTheKindAskedForAndPersistentIfThereIsAChoice(String kind, String label) {
        net.edit("r1-r2", link -> {
            link.clearAdjSids();
            for (int sid = 0; sid < 4; sid++) {
                link.addAdjSidsBuilder().setLabel(101 + sid).setBackup(sid < 2).setPersistent(sid % 2 == 1);
            }
        });

        assertThat(list(net.path(1, 2, "'adjacencyOnly':true,'adjacencySids':'" + kind + "'")))
                .isEqualTo(label);
    }

    @Test
    void ipv6TrafficToANamedRouterEndsWithItsIpv6Sid() {
        net.with(4, "'prefixSids':[{'prefix':'2001:db9::4/128','index':604}]");

        assertThat(list(net.path(1, 4, "'ipv6':true,'via':['r3']"))).isEqualTo("16003 16604");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'algorithm':2                                  | it must be 0 (SPF), 1 (strict SPF) or a Flex-Algo from 128 to 255
            'algorithm':128,'protectEgress':true           | protectEgress needs algorithm 0, since repairs cover only its SIDs
            'minBandwidthMbps':-1                          | minBandwidthMbps must be a number, and not negative
            'algorithm':129                                | there is one in algorithm 0 (IGP metric 20); no router defines algorithm 129
            'algorithm':1,'dataplane':'SRV6'               | there is one in algorithm 0 (IGP metric 20); r4 has no End SID of algorithm 1
            'ipv6':true                                    | there is one for IPv4 (IGP metric 20); r4 has no IPv6 Prefix-SID
            'minBandwidthMbps':50000                       | there is one of at most 10000 Mbit/s (IGP metric 40)
            'includeAll':[1,2,3]                           | there is one without includeAll 3 (IGP metric 40)
            'includeAny':[3]                               | there is one with 1 added to includeAny (IGP metric 20)
            'excludeAny':[9,1,5]                           | there is one without excludeAny 1 (IGP metric 20)
            'excludeLinks':['r1-r2','r1-r4','r1-r3','r3-r1'] | there is one without excludeLinks r1-r3 (IGP metric 40)
            'adjacencySids':'PROTECTED','includeAny':[9]   | or with an unprotected SID for r1-r4 (IGP metric 90)
            """)
    void aRefusalNamesTheCauseAndTheNearestThatCanBeHad(String fields, String message) {
        assertThatThrownBy(() -> net.path(1, 4, fields)).hasMessageEndingWith(message);
    }
}
