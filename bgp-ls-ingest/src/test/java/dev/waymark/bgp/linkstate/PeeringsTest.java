package dev.waymark.bgp.linkstate;

import static dev.waymark.bgp.linkstate.Peer.BACKBONE;
import static dev.waymark.bgp.linkstate.Peer.ISIS;
import static dev.waymark.bgp.linkstate.Peer.L2;
import static dev.waymark.bgp.linkstate.Peer.METRIC;
import static dev.waymark.bgp.linkstate.Peer.OSPF;
import static dev.waymark.bgp.linkstate.Peer.SID;
import static dev.waymark.bgp.linkstate.Peer.SRGB;
import static dev.waymark.bgp.linkstate.Peer.TO_R2;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.topology.AdjSid;
import dev.waymark.topology.Finding;
import dev.waymark.topology.InterAsLink;
import dev.waymark.topology.Label;
import dev.waymark.topology.SidFlags;
import dev.waymark.topology.address.IpAddress;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeeringsTest {
    /** From 192.0.2.1 in AS 64496 to 203.0.113.1 in AS 64511. */
    private static final String SESSION =
            "07 0000000000000000 256[ 512[0000fbf0] 516[c0000201]] 257[ 512[0000fbff] 516[cb007101]] ";

    private static final String ID = " 1028[c0000201] ";
    private static final String PEER_NODE = " 1101[c0 00 0000 005dc0] ";
    private static final IpAddress PEER_ID = IpAddress.parse("203.0.113.1");

    private final Peer peer = new Peer();

    @Test
    void peeringSidsGoToTheRouterWithTheBgpRouterIdWheneverItComes() throws Exception {
        peer.link(SESSION + "259[c6336401] 260[c6336402]", PEER_NODE + "1103[f0 05 0000 005dc1]");
        peer.link(SESSION + "258[00000001 00000000] 262[" + SID + "]", "1102[00 00 0000 00000002]");
        assertThat(peer.adverts).isEmpty();
        assertThat(peer.findings()).isNotEmpty().allMatch(finding -> finding.contains("peerings of 192.0.2.1"));

        peer.node(ISIS, ID + SRGB);
        assertThat(peer.offers(L2).interAsLinks())
                .containsExactlyInAnyOrder(
                        new InterAsLink(
                                64511,
                                PEER_ID,
                                IpAddress.parse("198.51.100.1"),
                                IpAddress.parse("198.51.100.2"),
                                0,
                                List.of(
                                        new AdjSid(new Label(24000), false, SidFlags.NONE),
                                        new AdjSid(new Label(24001), false, new SidFlags(true, true, true, 5)))),
                        new InterAsLink(
                                64511,
                                PEER_ID,
                                null,
                                IpAddress.parse("2001:db8:1::1"),
                                0,
                                List.of(new AdjSid(new Label(16002), true, SidFlags.NONE))));
        assertThat(peer.router(L2).adjacencies()).isEmpty();
    }

    @Test
    void aWithdrawnPeeringLeavesItsOspfRouter() throws Exception {
        String session = SESSION.replace("516[c0000201]", "516[00000001]");
        peer.node(OSPF, "");
        peer.link(session, PEER_NODE);
        assertThat(peer.offers(BACKBONE).interAsLinks()).hasSize(1);

        peer.withdraw("2[" + session + "]");
        assertThat(peer.offers(BACKBONE).interAsLinks()).isEmpty();
    }

    @Test
    void aRouterOfAnotherAsGetsNone() throws Exception {
        peer.node(ISIS.replace("fbf0", "fbf1"), ID);
        peer.link(SESSION, PEER_NODE);

        assertThat(peer.offers(L2).interAsLinks()).isEmpty();
    }

    @Test
    void whileTwoRoutersHaveTheIdNeitherGetsThem() throws Exception {
        String twin = "1[" + ISIS.replace("000000000001]", "000000000002]") + "]";
        peer.node(ISIS, ID);
        peer.link(SESSION, PEER_NODE);
        peer.announce(twin, ID);
        assertThat(peer.topology().nodes())
                .flatMap(node -> node.offers().interAsLinks())
                .isEmpty();

        peer.withdraw(twin);
        assertThat(peer.offers(L2).interAsLinks()).hasSize(1);
    }

    @Test
    void withinAConfederationTheMemberAsCounts() throws Exception {
        peer.node(ISIS, ID);
        peer.link(
                "07 0000000000000000 256[ 512[0000fbff] 516[c0000201] 517[0000fbf0]] 257[ 512[0000fbff] 516[cb007101] 517[0000fbf1]]",
                PEER_NODE);

        assertThat(peer.offers(L2).interAsLinks())
                .extracting(InterAsLink::remoteAs)
                .containsExactly(64497L);
    }

    @Test
    void anIgpLinkIntoAnotherAsIsNoAdjacency() throws Exception {
        peer.link(ISIS + TO_R2.replace("fbf0", "fbff"), METRIC + "1030[cb007101] 1099[30 00 0000 005dc0]");

        assertThat(peer.router(L2).adjacencies()).isEmpty();
        assertThat(peer.offers(L2).interAsLinks())
                .containsExactly(new InterAsLink(
                        64511, PEER_ID, null, null, 10, List.of(new AdjSid(new Label(24000), false, SidFlags.NONE))));
    }

    @ParameterizedTest
    @CsvSource({"1102[00 00 0000 00000002], INDEX_OUTSIDE_SRGB", "1106[0005 00 00 00 00" + SID + "], UNSUPPORTED"})
    void aSidThatGivesNoLabelIsReported(String sid, Finding.Code code) throws Exception {
        peer.node(ISIS, ID);
        peer.link(SESSION, sid);

        assertThat(peer.offers(L2).interAsLinks())
                .singleElement()
                .satisfies(link -> assertThat(link.adjSids()).isEmpty());
        peer.hasOneFinding(code, "link to 203.0.113.1");
    }
}
