package dev.waymark.bgp.linkstate;

import static dev.waymark.bgp.linkstate.Peer.ISIS;
import static dev.waymark.bgp.linkstate.Peer.OSPF;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.topology.Finding;
import dev.waymark.topology.Node;
import dev.waymark.topology.advert.Advert;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DomainsTest {
    private final Peer peer = new Peer();

    private static String node(int protocol, int instance, int as, int router) {
        return " 1[%02x %016x 256[ 512[%08x] 515[%012x]]] ".formatted(protocol, instance, as, router);
    }

    private List<String> names() {
        return peer.adverts.values().stream()
                .map(advert -> ((Advert.Router) advert).hostname())
                .toList();
    }

    @Test
    void domainsWithRoutersOfTheirOwnStandSideBySide() throws Exception {
        peer.announce(node(2, 0, 64496, 1) + node(2, 7, 64496, 2) + node(2, 0, 64497, 3), "");

        assertThat(peer.adverts).hasSize(3);
        assertThat(peer.findings()).isEmpty();
    }

    @Test
    void ofTwoThatShareARouterInOneAreaTheSmallerIsLeftOutWholeUntilTheyPart() throws Exception {
        peer.announce(node(2, 0, 64496, 1) + node(2, 0, 64496, 2), "1026[61]");
        peer.announce(node(2, 7, 64496, 1) + node(2, 7, 64496, 3) + node(2, 7, 64496, 4), "1026[62]");
        assertThat(names()).containsExactly("b", "b", "b");
        peer.hasOneFinding(
                Finding.Code.UNSUPPORTED,
                "isis:l2 of BGP-LS instance 0 of AS 64496: it shares router IDs or LANs with isis:l2 of BGP-LS instance 7");

        peer.withdraw(node(2, 7, 64496, 1));
        assertThat(names()).containsExactlyInAnyOrder("a", "a", "b", "b");
    }

    @Test
    void aSecondProducersViewTakesOverWithoutAChange() throws Exception {
        String second = "1[" + ISIS.replace("515[", "513[00000009] 515[") + "]";
        peer.announce("1[" + ISIS + "] " + second, "1026[61]");
        peer.withdraw("1[" + ISIS + "]");

        assertThat(names()).containsExactly("a");
        assertThat(peer.puts).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"64496, 2", "64497, 1"})
    void aSystemIdInTwoLevelsIsOneRouterOnlyWithinAnAs(int as, int shown) throws Exception {
        peer.announce(node(2, 0, 64496, 1) + node(1, 7, as, 1), "");

        assertThat(peer.adverts).hasSize(shown);
    }

    @Test
    void anOspfRouterIsNotJoinedToTheIsisSystemOfAnotherAs() throws Exception {
        peer.node(OSPF, "");
        peer.announce(node(2, 0, 64497, 9), "1028[00000001]");

        assertThat(peer.topology().nodes()).extracting(Node::systemId).containsOnlyNulls();
        peer.hasOneFinding(Finding.Code.UNSUPPORTED, "AS 64497");
    }

    @Test
    void aMappingServerIsReportedWhileAnotherDomainSharesItsArea() throws Exception {
        peer.ipv4(Peer.ISIS + Peer.LOOPBACK, "1159[00 00 0010 1158[00 00 0000 00000064]]");
        peer.announce(node(2, 0, 64497, 3), "");
        peer.hasOneFinding(Finding.Code.UNSUPPORTED, "mapping server in isis:l2");

        peer.withdraw(node(2, 0, 64497, 3));
        assertThat(peer.findings()).isEmpty();
    }
}
