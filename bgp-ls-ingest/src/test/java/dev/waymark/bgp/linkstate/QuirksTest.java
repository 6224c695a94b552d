package dev.waymark.bgp.linkstate;

import static dev.waymark.bgp.linkstate.Peer.BACKBONE;
import static dev.waymark.bgp.linkstate.Peer.ISIS;
import static dev.waymark.bgp.linkstate.Peer.ISIS_L1;
import static dev.waymark.bgp.linkstate.Peer.L1;
import static dev.waymark.bgp.linkstate.Peer.L2;
import static dev.waymark.bgp.linkstate.Peer.LOCATOR;
import static dev.waymark.bgp.linkstate.Peer.LOOPBACK;
import static dev.waymark.bgp.linkstate.Peer.METRIC;
import static dev.waymark.bgp.linkstate.Peer.OSPF;
import static dev.waymark.bgp.linkstate.Peer.R2;
import static dev.waymark.bgp.linkstate.Peer.R3;
import static dev.waymark.bgp.linkstate.Peer.SID;
import static dev.waymark.bgp.linkstate.Peer.TO_OSPF_R2;
import static dev.waymark.bgp.linkstate.Peer.TO_R2;
import static dev.waymark.bgp.linkstate.Peer.label;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.waymark.api.json.Json;
import dev.waymark.topology.EndXSid;
import dev.waymark.topology.Finding;
import dev.waymark.topology.LinkEnds;
import dev.waymark.topology.Locator;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.SidFlags;
import dev.waymark.topology.Srv6Sid;
import dev.waymark.topology.TeAttributes;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import dev.waymark.topology.advert.Adjacency;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.topology.document.TopologyDocuments;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What real routers send, and other decoders have stumbled over. */
class QuirksTest {
    private static final SidFlags BACKUP = new SidFlags(true, false, false, 0);

    private final Peer peer = new Peer();

    @Test
    void huaweisDefaultRouteHasNoPrefixOctets() throws Exception {
        peer.ipv4(ISIS + "265[00]", "1155[0000000a]");

        assertThat(peer.offers(L2).prefixes()).containsExactly(ReachablePrefix.own(Prefix.parse("0.0.0.0/0"), L2, 10));
    }

    @Test
    void oneLinkInTwoLevelsOrTopologiesIsARouteInEach() throws Exception {
        peer.link(ISIS_L1 + TO_R2, "1095[000001]");
        peer.link(ISIS + TO_R2, "1095[000002]");
        peer.link(ISIS + TO_R2 + "263[0002]", "1095[000003]");

        assertThat(Stream.of(L1, L2, L2.inTopology(2))
                        .map(area -> peer.adjacency(area).metric()))
                .containsExactly(1L, 2L, 3L);
        peer.withdraw("2[" + ISIS + TO_R2 + "]");
        assertThat(peer.router(L2).adjacencies()).isEmpty();
        assertThat(peer.adjacency(L1).metric()).isEqualTo(1);
        assertThat(peer.adjacency(L2.inTopology(2)).metric()).isEqualTo(3);
    }

    @Test
    void everyAdjSidOfALinkIsKeptWithItsFlagsAndWeight() throws Exception {
        peer.link(ISIS + TO_R2, METRIC + "1099[30 00 0000 003a98] 1099[bc 07 0000 003a99] 1099[00 01 0000 00000005]");

        assertThat(peer.adjacency(L2).sids())
                .containsExactly(
                        label(R2, 15000, false, SidFlags.NONE),
                        label(R2, 15001, true, new SidFlags(false, true, true, 7)),
                        new Adjacency.IndexSid(R2, 5, false, new SidFlags(false, false, false, 1)));
    }

    @Test
    void junosSendsTwoAdjSidsAndNoAs() throws Exception {
        peer.announce(
                "0002 0025 02 0000000000000000 0100 000a 0203 0006 000000000001 0101 000a 0203 0006 000000000002",
                "0447 0003 00000a 044b 0007 30 00 0000 003a98 044b 0007 70 00 0000 003a99");

        assertThat(peer.adjacency(L2).sids())
                .containsExactly(label(R2, 15000, false, SidFlags.NONE), label(R2, 15001, false, BACKUP));
        assertThat(peer.findings()).isEmpty();
    }

    @Test
    void aFlexAlgoPrefixSidDoesNotReplaceThatOfAlgorithmZero() throws Exception {
        peer.ipv4(ISIS + LOOPBACK, "1155[00000000] 1158[40 00 0000 00000001] 1158[40 80 0000 00000065]");

        assertThat(peer.offers(L2).prefixSids())
                .extracting(PrefixSid::algorithm, PrefixSid::index)
                .containsExactly(tuple(0, 1L), tuple(128, 101L));
    }

    /** The table is given the attribute whole, wherever it stood in the UPDATE, and reads it anew for each NLRI. */
    @Test
    void anAttributeIsReadOnlyOnceItsNlrisProtocolIsKnown() throws Exception {
        peer.announce(
                "3[" + ISIS + LOOPBACK + "] 3[" + OSPF + LOOPBACK + "]", "1155[00000000] 1158[40 00 0000 00000001]");

        assertThat(peer.offers(L2).prefixSids()).extracting(PrefixSid::lastHop).containsExactly(PrefixSid.LastHop.POP);
        assertThat(peer.offers(BACKBONE).prefixSids())
                .extracting(PrefixSid::lastHop)
                .containsExactly(PrefixSid.LastHop.KEEP);
    }

    @Test
    void noAdjSidFlagsCostMoreThanThatSid() throws Exception {
        for (int flags = 0; flags < 256; flags++) {
            peer.link(ISIS + TO_R2, "1099[%02x 00 0000 003a98]".formatted(flags) + METRIC);

            boolean label = (flags & 0x30) == 0x30;
            assertThat(peer.adjacency(L2).sids()).hasSize(label ? 1 : 0);
            assertThat(peer.findings()).hasSize(label ? 0 : 1);
        }
    }

    @Test
    void lanAdjSidsAndPseudonodesHaveTheLengthsOfTheirProtocol() throws Exception {
        peer.link(ISIS + "257[ 515[000000000002 05]]", METRIC + "1100[30 00 0000 000000000003 003a98]");
        peer.link(OSPF + "257[ 515[00000002 c6336402]]", "1095[000a] 1100[60 00 0000 00000003 003a99]");

        assertThat(peer.adjacency(L2).neighbour()).isEqualTo(new Vertex.Lan(0x0205));
        assertThat(peer.adjacency(L2).sids()).containsExactly(label(R3, 15000, false, SidFlags.NONE));
        assertThat(peer.adjacency(BACKBONE).neighbour()).isEqualTo(new Vertex.Lan(0xc6336402L));
        assertThat(peer.adjacency(BACKBONE).sids()).containsExactly(label(R3, 15001, false, SidFlags.NONE));
    }

    @Test
    void aLinkKnownOnlyByItsIdentifiersKeepsItsSixEndXSids() throws Exception {
        StringBuilder attribute = new StringBuilder(METRIC);
        for (int algorithm : List.of(0, 129, 130)) {
            peer.ipv6(
                    ISIS + "263[0002] 265[30 20010db800%02x]".formatted(algorithm),
                    "1162[00 %02x 0000 00000001]".formatted(algorithm));
            for (int flags : List.of(0x80, 0)) {
                attribute.append(
                        " 1106[0039 %1$02x %2$02x 00 00 20010db800%2$02xe0%1$02x0000000000000000 1252[20101000]]"
                                .formatted(flags, algorithm));
            }
        }
        peer.link(ISIS + TO_R2 + "258[00000027 00000035] 263[0002]", attribute.toString());

        Adjacency link = peer.adjacency(L2.inTopology(2));
        assertThat(link.ends()).isEqualTo(new LinkEnds(null, null, 39L, 53L));
        assertThat(link.sids())
                .hasSize(6)
                .contains(new Adjacency.EndX(
                        R2,
                        new EndXSid(
                                new Srv6Sid(
                                        IpAddress.parse("2001:db8:82:e080::"),
                                        57,
                                        new Srv6Sid.Structure(32, 16, 16, 0)),
                                130,
                                BACKUP)));
    }

    @Test
    void unreservedBandwidthAndTheBitsOfCapabilitiesAndIgpFlagsReachTheDocument() throws Exception {
        peer.node(ISIS_L1, "1034[8000 001f40 1161[003e80]]");
        peer.ipv4(ISIS_L1 + LOOPBACK, "1152[80] 1155[00000014]");
        peer.link(ISIS_L1 + "257[ 515[000000000002]]", METRIC + "1089[4cee6b28] 1091[" + "4cee6b28".repeat(8) + "]");
        peer.link(ISIS_L1.replace("000000000001]", "000000000002]") + "257[ 515[000000000001]]", METRIC);

        assertThat(Json.print(TopologyDocuments.toDocument(peer.topology())).replaceAll("\\s", ""))
                .contains("\"mplsFamilies\":\"IPV4\"", "\"INTER_AREA\"", "\"bandwidthMbps\":1000");
        assertThat(peer.findings()).isEmpty();
    }

    @Test
    void anSrv6SidWithoutAnMtIdJoinsItsLocatorInAnyTopology() throws Exception {
        peer.sid(ISIS + "518[" + SID + "]", "1250[0001 00 00]");
        peer.ipv6(ISIS + "263[0002]" + LOCATOR, "1162[00 00 0000 00000001]");

        assertThat(peer.offers(L2.inTopology(2)).locators())
                .flatMap(Locator::endSids)
                .containsExactly(new Srv6Sid(IpAddress.parse("2001:db8:1::1"), 1, null));
    }

    @Test
    void repeatedOrMissingDescriptorsAreNotMalformed() throws Exception {
        assertThat(peer.announce(
                        "2[" + ISIS + TO_R2 + "259[c6336401] 259[c6336405]] 2[" + ISIS + TO_R2 + "] 2[" + ISIS + "] 3["
                                + ISIS + "]",
                        METRIC))
                .isEqualTo(new LinkStateTable.Outcome(2, 0));

        assertThat(peer.router(L2).adjacencies())
                .extracting(link -> link.ends().localAddress())
                .containsExactlyInAnyOrder(IpAddress.parse("198.51.100.1"), null);
        assertThat(peer.reported)
                .extracting(Finding::code)
                .containsExactly(Finding.Code.IGNORED_ADVERTISEMENT, Finding.Code.IGNORED_ADVERTISEMENT);
    }

    @Test
    void aBadAttributeTlvCostsTheAttributeButNeitherTheNlriNorTheSession() throws Exception {
        assertThat(peer.announce("1[" + ISIS + "]", "1026[7231] 0404 0009 c0000201"))
                .isEqualTo(new LinkStateTable.Outcome(1, 1));

        assertThat(peer.table.size()).isEqualTo(1);
        assertThat(peer.router(L2).hostname()).isNull();
        peer.hasOneFinding(
                Finding.Code.MALFORMED_TLV,
                "TLV 1028 has length 9 where 4 octets remain; its whole BGP-LS Attribute is discarded");
    }

    @Test
    void aDescriptorDoesNotRunIntoTheNextNlri() throws Exception {
        assertThat(peer.announce("3[" + ISIS + "0109 0005 20 c000] 3[" + ISIS + LOOPBACK + "]", "1155[00000001]"))
                .isEqualTo(new LinkStateTable.Outcome(1, 1));

        assertThat(peer.offers(L2).prefixes())
                .extracting(ReachablePrefix::prefix)
                .containsExactly(Prefix.parse("192.0.2.1/32"));
    }

    @Test
    void anMtIdHasTwelveBits() throws Exception {
        peer.link(ISIS + TO_R2 + "263[f002]", METRIC);

        assertThat(peer.adjacency(L2.inTopology(2)).neighbour()).isEqualTo(R2);
    }

    @Test
    void sidFlagsAreReadByIgp() throws Exception {
        peer.announce("2[" + ISIS + TO_R2 + "] 2[" + OSPF + TO_OSPF_R2 + "]", METRIC + "1099[78 00 0000 003a98]");

        assertThat(peer.adjacency(L2).sids())
                .containsExactly(label(R2, 15000, false, new SidFlags(true, true, false, 0)));
        assertThat(peer.adjacency(BACKBONE).sids())
                .containsExactly(label(R2, 15000, false, new SidFlags(false, true, true, 0)));
    }

    @Test
    void theLinkMetricTlvIsNotThePrefixMetric() throws Exception {
        peer.ipv4(ISIS + LOOPBACK, METRIC + "1155[00000003]");

        assertThat(peer.offers(L2).prefixes())
                .extracting(ReachablePrefix::metric)
                .containsExactly(3L);
    }

    @Test
    void endXSidsComeOnLinksAndOneInASidNlriIsNoEndSid() throws Exception {
        peer.ipv6(ISIS + LOCATOR, "1162[00 00 0000 00000001]");
        peer.sid(ISIS + "518[" + SID + "]", "1250[0005 00 00]");
        peer.link(ISIS + TO_R2, METRIC + "1106[0005 00 00 00 00" + SID + "]");

        assertThat(peer.offers(L2).locators())
                .singleElement()
                .satisfies(locator -> assertThat(locator.endSids()).isEmpty());
        assertThat(peer.adjacency(L2).sids()).singleElement().isInstanceOf(Adjacency.EndX.class);
    }

    @Test
    void anSrgbMayStartAtALabelOrAnIndex() throws Exception {
        peer.node(ISIS, "1034[c000 000064 1161[003e80] 0000c8 1161[00004e20]]");

        assertThat(peer.router(L2).capabilities().srgb()).hasToString("16000-16099,20000-20199");
    }

    @Test
    void ipv6PrefixesOtherTopologiesAndLinksWithoutSrAreNormalInput() throws Exception {
        peer.node(ISIS, "263[0000 0002]");
        peer.ipv6(ISIS + "263[0002]" + LOCATOR, "1155[0000000a]");
        peer.link(ISIS + TO_R2, METRIC);

        assertThat(peer.offers(L2.inTopology(2)).prefixes())
                .containsExactly(ReachablePrefix.own(Prefix.parse("2001:db8:1::/48"), L2.inTopology(2), 10));
        assertThat(peer.adjacency(L2))
                .isEqualTo(new Adjacency(R2, 10, LinkEnds.UNKNOWN, TeAttributes.NONE, TeAttributes.NONE, List.of()));
        assertThat(peer.findings()).isEmpty();
    }

    @Test
    void interfaceAddressesAmongTheRouterIdsArePassedOver() throws Exception {
        peer.node(ISIS, "1029[" + SID + "] 1028[0a000001] 1028[c0000201] 1028[c0000209]");
        peer.ipv4(ISIS + LOOPBACK, "1155[00000000]");
        assertThat(peer.router(L2).routerId()).hasToString("192.0.2.1");

        peer.link(ISIS + TO_R2, METRIC + "1028[c0000209]");
        assertThat(peer.router(L2).routerId()).hasToString("192.0.2.9");
    }
}
