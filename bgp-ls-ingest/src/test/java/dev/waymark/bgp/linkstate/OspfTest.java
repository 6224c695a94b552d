package dev.waymark.bgp.linkstate;

import static dev.waymark.bgp.linkstate.Peer.BACKBONE;
import static dev.waymark.bgp.linkstate.Peer.LOCATOR;
import static dev.waymark.bgp.linkstate.Peer.LOOPBACK;
import static dev.waymark.bgp.linkstate.Peer.OSPF;
import static dev.waymark.bgp.linkstate.Peer.OSPFV3;
import static dev.waymark.bgp.linkstate.Peer.R1;
import static dev.waymark.bgp.linkstate.Peer.R2;
import static dev.waymark.bgp.linkstate.Peer.R3;
import static dev.waymark.bgp.linkstate.Peer.SID;
import static dev.waymark.bgp.linkstate.Peer.SRGB;
import static dev.waymark.bgp.linkstate.Peer.TO_OSPF_R2;
import static dev.waymark.bgp.linkstate.Peer.label;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.topology.Area;
import dev.waymark.topology.Capabilities;
import dev.waymark.topology.EndXSid;
import dev.waymark.topology.Finding;
import dev.waymark.topology.FlexAlgo;
import dev.waymark.topology.LinkEnds;
import dev.waymark.topology.Offers;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.SidFlags;
import dev.waymark.topology.Srv6Sid;
import dev.waymark.topology.TeAttributes;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import dev.waymark.topology.advert.Adjacency;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.SidMapping;
import dev.waymark.topology.advert.Vertex;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OspfTest {
    private static final Prefix OWN = Prefix.parse("192.0.2.1/32");
    private static final Area V3 = Area.ospfv3(0);
    private static final String IN_AREA_1 = OSPF.replace("514[00000000]", "514[00000001]");
    private static final String AS_WIDE = OSPF.replace("514[00000000]", "");

    private final Peer peer = new Peer();

    @ParameterizedTest
    @CsvSource({
        "01, INTRA_AREA, 10, 0, false",
        "02, INTER_AREA, 10, 0, true",
        "03, EXTERNAL_1, 10, 0, false",
        "04, EXTERNAL_2, 0, 10, false",
        "05, NSSA_1, 10, 0, false",
        "06, NSSA_2, 0, 10, false"
    })
    void eachRouteTypeIsRead(String code, RouteType type, long metric, long externalMetric, boolean readvertised)
            throws Exception {
        peer.ipv4(OSPF + "264[" + code + "]" + LOOPBACK, "1155[0000000a]");

        assertThat(peer.offers(BACKBONE).prefixes())
                .containsExactly(new ReachablePrefix(OWN, BACKBONE, metric, type, externalMetric, readvertised, 0));
    }

    @Test
    void ofAPrefixsRoutesThePreferredCountsAndItsSidMayComeApart() throws Exception {
        peer.ipv4(OSPF + "264[03]" + LOOPBACK, "1155[00000001]");
        peer.ipv4(OSPF + "264[02]" + LOOPBACK, "1155[00000014]");
        peer.ipv4(OSPF + LOOPBACK, "1158[50 00 0000 00000001] 1170[80]");

        assertThat(peer.offers(BACKBONE).prefixes())
                .containsExactly(new ReachablePrefix(OWN, BACKBONE, 20, RouteType.INTER_AREA, 0, false, 0));
        assertThat(peer.offers(BACKBONE).prefixSids())
                .containsExactly(PrefixSid.own(OWN, BACKBONE, 0, 1, PrefixSid.LastHop.EXPLICIT_NULL));
    }

    @Test
    void whatHasNoAreaCountsInEachOfItsRoutersAreas() throws Exception {
        peer.ipv4(AS_WIDE + "264[04]" + LOOPBACK, "1155[00000014]");
        peer.node(AS_WIDE, "1026[7231] 1039[80 00 00 64]");
        peer.node(IN_AREA_1, "1035[00]");
        assertThat(peer.router(BACKBONE)).isNull();

        peer.node(OSPF, "1035[00]");
        for (Area area : List.of(BACKBONE, Area.ospfv2(1))) {
            assertThat(peer.router(area).hostname()).isEqualTo("r1");
            assertThat(peer.offers(area).prefixes())
                    .extracting(ReachablePrefix::type)
                    .containsExactly(RouteType.EXTERNAL_2);
            assertThat(peer.offers(area).flexAlgos()).extracting(FlexAlgo::area).containsExactly(area);
        }
    }

    @Test
    void aForwardingAddressIsFollowedUnlessItLiesBehindTheRouter() throws Exception {
        Prefix external = Prefix.parse("203.0.113.0/24");
        peer.ipv4(IN_AREA_1 + "264[05] 265[18 cb0071]", "1155[00000014] 1156[c0000201]");
        Area area = Area.ospfv2(1);
        assertThat(peer.offers(area).prefixes())
                .containsExactly(new ReachablePrefix(external, area, 20, RouteType.NSSA_1, 0, false, 0, OWN.address()));

        peer.ipv4(IN_AREA_1 + "264[01]" + LOOPBACK, "1155[00000001]");
        assertThat(peer.offers(area).prefixes())
                .contains(new ReachablePrefix(external, area, 21, RouteType.NSSA_1, 0, false, 0));
    }

    @Test
    void aRangeAndASidWithTheMFlagAreMappings() throws Exception {
        peer.ipv4(OSPF + LOOPBACK, "1158[20 00 0000 00000001]");
        peer.ipv4(OSPF + "265[18 cb0071]", "1159[88 00 0004 1158[20 00 0000 00000064]]");

        assertThat(peer.router(BACKBONE).mappings())
                .containsExactlyInAnyOrder(
                        new SidMapping(OWN, 1, 0, 1, false),
                        new SidMapping(Prefix.parse("203.0.113.0/24"), 4, 0, 100, false));
    }

    @ParameterizedTest
    @CsvSource({
        "1155[00000000] 1158[00 00 0000 00000001] 1158[00 00 0000 00000002], 2 Prefix-SIDs",
        "1158[00 00 0000 00000001], no route",
        "1155[00ffffff] 1158[00 00 0000 00000001], no route"
    })
    void rivalSidsAndOneWithoutARouteAreIgnored(String attribute, String problem) throws Exception {
        peer.ipv4(OSPF + LOOPBACK, attribute);

        assertThat(peer.offers(BACKBONE).prefixSids()).isEmpty();
        peer.hasOneFinding(Finding.Code.IGNORED_ADVERTISEMENT, problem);
    }

    @Test
    void aRouterThatListsNoAlgorithmsIsNotSrCapable() throws Exception {
        peer.node(OSPF, SRGB);
        peer.ipv4(OSPF + LOOPBACK, "1155[00000000] 1158[00 00 0000 00000001]");
        peer.link(OSPF + TO_OSPF_R2, "1095[000a] 1099[60 00 0000 003a98]");

        assertThat(peer.router(BACKBONE).capabilities()).isEqualTo(Capabilities.NONE);
        assertThat(peer.offers(BACKBONE).prefixSids()).isEmpty();
        assertThat(peer.adjacency(BACKBONE).sids()).isEmpty();
        peer.hasOneFinding(Finding.Code.ALGORITHM_NOT_ADVERTISED, "not SR capable");
    }

    @Test
    void aLanHasItsMembersAndPrefixAndAPlainAdjSidLeadsToItsDr() throws Exception {
        String lan = OSPF.replace("515[00000001]", "515[00000002 c6336402]");
        peer.link(
                OSPF + "257[ 515[00000002 c6336402]] 259[c6336401] 260[c6336402]",
                "1095[000a] 1099[60 00 0000 003a98]");
        peer.link(lan + "257[ 515[00000001]]", "");
        peer.ipv4(lan + "264[01] 265[18 c63364]", "");

        assertThat(peer.adjacency(BACKBONE).ends())
                .isEqualTo(new LinkEnds(IpAddress.parse("198.51.100.1"), null, null, null));
        assertThat(peer.adjacency(BACKBONE).sids()).containsExactly(label(R2, 15000, false, SidFlags.NONE));
        assertThat(peer.adverts)
                .containsValue(new Advert.Lan(
                        BACKBONE,
                        new Vertex.Lan(0xc6336402L),
                        List.of(R1),
                        List.of(Prefix.parse("198.51.100.0/24")),
                        List.of()));
    }

    @ParameterizedTest
    @CsvSource({"1024[0c], false", "1024[04], true", "1024[08], true", "1026[7231], false"})
    void anOspfv3RouterWithoutTheROrV6BitRefusesTransit(String attribute, boolean overload) throws Exception {
        peer.node(OSPFV3, attribute);

        assertThat(peer.router(V3).overload()).isEqualTo(overload);
    }

    @Test
    void anOspfv3LanAndItsSidsAreRead() throws Exception {
        peer.ipv6(OSPFV3.replace("514[00000000]", "514[00000001]") + "264[01]" + LOCATOR, "1162[00 00 0000 00000001]");
        peer.link(
                OSPFV3 + "257[ 515[00000002 00000009]] 258[00000004 00000009]",
                "1095[000a] 1100[60 00 0000 00000003 003a98] 1108[0005 00 00 00 00 00000003" + SID + "]");

        assertThat(peer.adjacency(V3))
                .isEqualTo(new Adjacency(
                        new Vertex.Lan(2L << 32 | 9),
                        10,
                        new LinkEnds(null, null, 4L, null),
                        TeAttributes.NONE,
                        TeAttributes.NONE,
                        List.of(
                                label(R3, 15000, true, SidFlags.NONE),
                                new Adjacency.EndX(
                                        R3,
                                        new EndXSid(
                                                new Srv6Sid(IpAddress.parse("2001:db8:1::1"), 5, null),
                                                0,
                                                SidFlags.NONE)))));
        assertThat(peer.offers(Area.ospfv3(1)).locators()).hasSize(1);
    }

    @Test
    void ospfv3PrefixesThatAreNotIpv6UnicastAreNoRoutes() throws Exception {
        peer.ipv6(OSPFV3 + LOCATOR, "1152[40] 1155[00000001]");
        peer.ipv4(OSPFV3 + LOOPBACK, "1155[00000001]");

        assertThat(peer.offers(V3)).isEqualTo(Offers.NONE);
        peer.hasOneFinding(Finding.Code.UNSUPPORTED, "IPv4 in OSPFv3");
    }
}
