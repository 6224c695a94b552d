package dev.waymark.bgp.linkstate;

import static dev.waymark.bgp.linkstate.Peer.ISIS;
import static dev.waymark.bgp.linkstate.Peer.ISIS_L1;
import static dev.waymark.bgp.linkstate.Peer.L1;
import static dev.waymark.bgp.linkstate.Peer.L2;
import static dev.waymark.bgp.linkstate.Peer.LOCATOR;
import static dev.waymark.bgp.linkstate.Peer.LOOPBACK;
import static dev.waymark.bgp.linkstate.Peer.METRIC;
import static dev.waymark.bgp.linkstate.Peer.R1;
import static dev.waymark.bgp.linkstate.Peer.R2;
import static dev.waymark.bgp.linkstate.Peer.R3;
import static dev.waymark.bgp.linkstate.Peer.SID;
import static dev.waymark.bgp.linkstate.Peer.SRGB;
import static dev.waymark.bgp.linkstate.Peer.TO_R2;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.topology.Capabilities;
import dev.waymark.topology.EndXSid;
import dev.waymark.topology.Finding;
import dev.waymark.topology.FlexAlgo;
import dev.waymark.topology.Label;
import dev.waymark.topology.LabelBlock;
import dev.waymark.topology.LinkEnds;
import dev.waymark.topology.Locator;
import dev.waymark.topology.MplsFamilies;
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
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IsisTest {
    private static final Prefix OWN = Prefix.parse("192.0.2.1/32");

    private final Peer peer = new Peer();

    @Test
    void aNodeHasItsNameIdAndCapabilities() throws Exception {
        peer.node(
                ISIS,
                "266[010a 2c03] 1026[7231] 1028[c0000201] 1034[4000 001f40 1161[003e80]] 1035[0080] 1036[0000 0003e8 1161[003a98]] 1037[c8]");

        assertThat(peer.router(L2))
                .isEqualTo(new Advert.Router(
                        L2,
                        R1,
                        "r1",
                        IpAddress.parse("192.0.2.1"),
                        false,
                        new Capabilities(
                                LabelBlock.of(16000, 8000),
                                MplsFamilies.IPV6,
                                LabelBlock.of(15000, 1000),
                                10,
                                3,
                                List.of(0, 128)),
                        Offers.NONE,
                        List.of(),
                        List.of(),
                        200,
                        Set.of(),
                        List.of()));
    }

    @Test
    void withoutANodeMsdTheLeastOfTheLinksCounts() throws Exception {
        peer.node(ISIS, SRGB);
        peer.link(ISIS + TO_R2 + "259[c6336401]", METRIC + "267[0105]");
        peer.link(ISIS + TO_R2 + "259[c6336405]", METRIC + "267[0103]");

        assertThat(peer.router(L2).capabilities())
                .isEqualTo(new Capabilities(LabelBlock.of(16000, 8000), LabelBlock.NONE, 3, null, List.of(0)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1034[0000 001f40 1161[003e80]]", "1034[c000 000064 1161[3e80] 000064 1161[004e20]]"})
    void anSrgbWithNoFamilyOrADamagedRangeIsLostWhole(String srgb) throws Exception {
        peer.node(ISIS, srgb);

        assertThat(peer.router(L2).capabilities().srgb()).isEqualTo(LabelBlock.NONE);
        assertThat(peer.findings()).hasSize(1);
    }

    @Test
    void eachTopologyHasItsOwnOverloadAndAttachedBits() throws Exception {
        peer.node(ISIS_L1, "263[0000 4002 c003] 1024[40]");

        assertThat(peer.offers(L1).prefixes())
                .containsExactly(new ReachablePrefix(Prefix.parse("0.0.0.0/0"), L1, 0, RouteType.ATTACHED, 0, true, 0));
        assertThat(peer.offers(L1.inTopology(2)).prefixes())
                .extracting(ReachablePrefix::prefix)
                .containsExactly(Prefix.parse("::/0"));
        assertThat(peer.offers(L1.inTopology(3)).prefixes()).isEmpty();
        assertThat(Stream.of(0, 2, 3).map(id -> peer.router(L1.inTopology(id)).overload()))
                .containsExactly(false, false, true);
    }

    @Test
    void topologiesPastTheLimitAreLeftOut() throws Exception {
        peer.node(
                ISIS, IntStream.range(0, 20).mapToObj("%04x"::formatted).collect(Collectors.joining(" ", "263[", "]")));

        assertThat(peer.adverts).hasSize(16);
        peer.hasOneFinding(Finding.Code.UNSUPPORTED, "more than 16");
    }

    @Test
    void aDefinitionIsReadAndOneThatTheProducerCutIsUnsupported() throws Exception {
        peer.node(
                ISIS,
                "1039[80 01 00 64 1040[00000001] 1041[00000002] 1042[00000000 00000001] 1043[80000000] 1045[00000065]] 1039[81 00 00 64 1046[02 06]]");

        assertThat(peer.offers(L2).flexAlgos())
                .containsExactly(
                        new FlexAlgo(128, L2, 100, 1, List.of(0), List.of(1), List.of(32), List.of(101L), true, null),
                        new FlexAlgo(
                                129, L2, 100, 0, List.of(), List.of(), List.of(), List.of(), false, "sub-TLV 1046"));
    }

    @Test
    void aLinkHasItsEndsAndTeAttributes() throws Exception {
        peer.link(
                ISIS + TO_R2 + "259[c6336401] 260[c6336402]",
                "258[00000007 00000000] 1088[00000005] 1089[4cee6b28] 1090[4b3ebc20] 1092[000014] 1095[ca] 1096[00000065 00000066] 1114[800003e8] 1115[00000320 000004b0] 1173[00000005 00000001]");

        assertThat(peer.adjacency(L2))
                .isEqualTo(new Adjacency(
                        R2,
                        10,
                        new LinkEnds(IpAddress.parse("198.51.100.1"), IpAddress.parse("198.51.100.2"), 7L, null),
                        new TeAttributes(20L, 1000L, 800L, List.of(0, 2, 32), List.of(101L, 102L), 1000.0, 100.0),
                        TeAttributes.NONE,
                        List.of()));
    }

    @Test
    void specificAttributesServeTheirApplicationsAndThoseForAnyTheRest() throws Exception {
        peer.link(
                ISIS + TO_R2,
                METRIC
                        + "1092[00000001] 1122[04 00 0000 10000000 1092[00000002]] 1122[00 00 0000 1092[00000003] 1114[00000004]]");

        assertThat(peer.adjacency(L2).te()).isEqualTo(new TeAttributes(1L, 4L, null, List.of(), List.of(), null, null));
        assertThat(peer.adjacency(L2).flexAlgo())
                .isEqualTo(new TeAttributes(2L, null, null, List.of(), List.of(), null, null));
    }

    @Test
    void aLinkHasTheSameEndsInEveryTopology() throws Exception {
        peer.link(ISIS + TO_R2 + "261[" + SID + "] 263[0002]", METRIC);
        peer.link(ISIS + TO_R2 + "259[c6336401]", METRIC);

        assertThat(peer.adjacency(L2.inTopology(2)).ends().localAddress()).hasToString("198.51.100.1");
    }

    @Test
    void aLanIsInTheTopologiesInWhichItsRoutersAreAttached() throws Exception {
        String toLan = "257[ 515[000000000002 05]]";
        String lan = ISIS.replace("000000000001]", "000000000002 05]");
        peer.announce("2[" + lan + TO_R2 + "] 2[" + lan + "257[ 515[000000000001]]]", "");
        peer.link(ISIS + toLan + " 263[0002]", METRIC);

        Vertex.Lan vertex = new Vertex.Lan(0x0205);
        assertThat(peer.adverts.values())
                .filteredOn(Advert.Lan.class::isInstance)
                .containsExactlyInAnyOrder(
                        new Advert.Lan(L2, vertex, List.of(R2), List.of(), List.of()),
                        new Advert.Lan(L2.inTopology(2), vertex, List.of(R1), List.of(), List.of()));
        peer.withdraw("2[" + ISIS + toLan + " 263[0002]]");
        assertThat(peer.adverts.values())
                .containsExactly(new Advert.Lan(L2, vertex, List.of(R1, R2), List.of(), List.of()));
    }

    @Test
    void onlyASidThatNamesItsNeighbourCountsOnALan() throws Exception {
        peer.ipv6(ISIS + LOCATOR, "1162[00 00 0000 00000001]");
        peer.link(
                ISIS + "257[ 515[000000000002 05]]",
                METRIC + "1099[30 00 0000 003a98] 1107[0005 60 00 09 00 000000000003" + SID + "]");

        assertThat(peer.adjacency(L2).sids())
                .containsExactly(new Adjacency.EndX(
                        R3,
                        new EndXSid(
                                new Srv6Sid(IpAddress.parse("2001:db8:1::1"), 5, null),
                                0,
                                new SidFlags(false, true, true, 9))));
        peer.hasOneFinding(Finding.Code.IGNORED_ADVERTISEMENT, "does not name one of its routers");
    }

    @ParameterizedTest
    @CsvSource({
        "1158[40 00 0000 00000001], INTRA_AREA, false, false",
        "1170[20], INTRA_AREA, false, true",
        "1170[40], INTRA_AREA, true, false",
        "1170[80], INTRA_AREA, true, false",
        "1158[c0 00 0000 00000001], INTRA_AREA, true, false",
        "1152[80], INTER_AREA, true, false"
    })
    void flagsTellWhoseAPrefixIs(String flags, RouteType type, boolean readvertised, boolean attached)
            throws Exception {
        peer.ipv4(ISIS_L1 + LOOPBACK, "1155[0000000a] " + flags);

        assertThat(peer.offers(L1).prefixes())
                .containsExactly(new ReachablePrefix(OWN, L1, 10, type, 0, readvertised, 0));
        assertThat(peer.router(L1).attachedPrefixes().contains(OWN)).isEqualTo(attached);
    }

    @Test
    void aPrefixSidHasItsLastHopAndFlexAlgoMetric() throws Exception {
        peer.ipv4(
                ISIS + LOOPBACK,
                "1044[80 00 0000 00000063] 1155[00000000] 1158[70 80 0000 00000065] 1158[2c 00 0000 003a98]");

        assertThat(peer.offers(L2).prefixSids())
                .containsExactly(
                        new PrefixSid(OWN, L2, 128, 101, null, PrefixSid.LastHop.EXPLICIT_NULL, false, null, 99L),
                        new PrefixSid(OWN, L2, 0, 0, new Label(15000), PrefixSid.LastHop.KEEP, false, null, null));
    }

    @ParameterizedTest
    @CsvSource({"1158[40 00 0000 00000001], no prefix metric", "1155[fe000001], MAX_PATH_METRIC"})
    void aPrefixWithoutAUsableMetricIsNoRoute(String attribute, String problem) throws Exception {
        peer.ipv4(ISIS + LOOPBACK, attribute);

        assertThat(peer.offers(L2)).isEqualTo(Offers.NONE);
        peer.hasOneFinding(Finding.Code.IGNORED_ADVERTISEMENT, problem);
    }

    @ParameterizedTest
    @CsvSource({"08, true", "18, false", "00, false"})
    void aRangeIsAMappingAndNoRoute(String flags, boolean attached) throws Exception {
        peer.ipv4(ISIS + LOOPBACK, "1159[" + flags + " 00 0010 1158[00 00 0000 00000064]]");

        assertThat(peer.router(L2).mappings()).containsExactly(new SidMapping(OWN, 16, 0, 100, attached));
        assertThat(peer.offers(L2)).isEqualTo(Offers.NONE);
        assertThat(peer.findings()).isEmpty();
    }

    @Test
    void aLocatorIsRoutedAsItsPlainPrefixAndALeakedOneIsOnlyARoute() throws Exception {
        Prefix locator = Prefix.parse("2001:db8:1::/48");
        peer.ipv6(ISIS + LOCATOR, "1155[00000005] 1162[00 00 0000 00000001]");
        peer.sid(ISIS + "518[" + SID + "]", "1252[20101000] 1250[0030 00 00]");
        peer.ipv6(ISIS_L1 + LOCATOR, "1162[80 80 0000 00000009]");

        assertThat(peer.offers(L2).prefixes()).containsExactly(ReachablePrefix.own(locator, L2, 5));
        assertThat(peer.offers(L2).locators())
                .containsExactly(new Locator(
                        locator,
                        0,
                        List.of(new Srv6Sid(
                                IpAddress.parse("2001:db8:1::1"), 48, new Srv6Sid.Structure(32, 16, 16, 0)))));
        assertThat(peer.offers(L1))
                .isEqualTo(new Offers.Builder()
                        .add(new ReachablePrefix(locator, L1, 9, RouteType.INTER_AREA, 0, true, 128))
                        .build());
    }

    @Test
    void srv6SidsWaitForALocatorOfTheirAlgorithm() throws Exception {
        peer.sid(ISIS + "518[" + SID + "]", "1250[0001 00 80]");
        peer.link(ISIS + TO_R2, METRIC + "1106[0005 00 80 00 00" + SID + "]");
        peer.ipv6(ISIS + LOCATOR, "1162[00 00 0000 00000001]");
        assertThat(peer.adjacency(L2).sids()).isEmpty();
        assertThat(peer.findings())
                .hasSize(2)
                .allMatch(finding -> finding.contains("none of the router's locators of algorithm 128"));

        peer.ipv6(ISIS + LOCATOR, "1162[00 80 0000 00000001]");
        assertThat(peer.adjacency(L2).sids()).hasSize(1);
        assertThat(peer.findings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1252[20101000], no endpoint behaviour", "1250[0001 00 00] 1252[40401000], adds up to 144"})
    void aSidWithNoBehaviourOrAnImpossibleStructureIsIgnored(String attribute, String problem) throws Exception {
        peer.ipv6(ISIS + LOCATOR, "1162[00 00 0000 00000001]");
        peer.sid(ISIS + "518[" + SID + "]", attribute);

        assertThat(peer.offers(L2).locators()).flatMap(Locator::endSids).isEmpty();
        assertThat(peer.findings()).singleElement().asString().contains(problem);
    }
}
