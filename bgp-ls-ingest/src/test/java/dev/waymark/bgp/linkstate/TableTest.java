package dev.waymark.bgp.linkstate;

import static dev.waymark.bgp.linkstate.Peer.ISIS;
import static dev.waymark.bgp.linkstate.Peer.L2;
import static dev.waymark.bgp.linkstate.Peer.METRIC;
import static dev.waymark.bgp.linkstate.Peer.OSPF;
import static dev.waymark.bgp.linkstate.Peer.SID;
import static dev.waymark.bgp.linkstate.Peer.TO_OSPF_R2;
import static dev.waymark.bgp.linkstate.Peer.TO_R2;
import static dev.waymark.bgp.linkstate.Peer.bytes;
import static dev.waymark.bgp.linkstate.Peer.slice;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.waymark.api.WaymarkException;
import dev.waymark.topology.Finding;
import dev.waymark.topology.Link;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Routes coming and going, limits, and the error handling of RFC 9552 section 8.2.2. */
class TableTest {
    private static final String NODE = " 1[" + ISIS + "] ";
    private static final String LINK = " 2[" + ISIS + TO_R2 + "] ";

    private final Peer peer = new Peer();

    @Test
    void onlyTheNodesThatChangedAreSentAgain() throws Exception {
        peer.announce(NODE + NODE.replace("000000000001]", "000000000002]"), "1026[7231]");
        assertThat(peer.puts).isEqualTo(2);

        assertThat(peer.announce(NODE, "1026[7231]").changed()).isZero();
        assertThat(peer.announce(NODE, "1026[7231] 1027[490001]").changed()).isEqualTo(1);
        assertThat(peer.puts).isEqualTo(2);
        peer.announce(NODE, "1026[7239]");
        assertThat(peer.puts).isEqualTo(3);
        assertThat(peer.table.size()).isEqualTo(2);
    }

    @Test
    void aRouterLastsAsLongAsAnyOfItsRoutes() throws Exception {
        peer.announce(NODE + LINK, "1026[7231]" + METRIC);

        assertThat(peer.withdraw(NODE + NODE).changed()).isEqualTo(1);
        assertThat(peer.router(L2).hostname()).isNull();
        assertThat(peer.adjacency(L2).metric()).isEqualTo(10);
        peer.withdraw(LINK);
        assertThat(peer.adverts).isEmpty();
        assertThat(peer.table.size()).isZero();
    }

    @Test
    void routersWithLinksButNoNodeNlriMakeANetwork() throws Exception {
        peer.link(OSPF + TO_OSPF_R2, "1095[000a] 1099[60 00 0000 003a98]");
        peer.link(OSPF.replace("515[00000001]", "515[00000002]") + "257[ 515[00000001]]", "1095[0014]");

        assertThat(peer.topology().links())
                .extracting(Link::id, Link::metric, link -> link.adjSids().size())
                .containsExactly(tuple("0.0.0.1:0.0.0.2", 10L, 1), tuple("0.0.0.2:0.0.0.1", 20L, 0));
    }

    @Test
    void whatComesAndGoesBetweenFlushesIsNeverSeen() throws Exception {
        peer.table.announce(slice(NODE), null);
        peer.withdraw(NODE);

        assertThat(peer.puts).isZero();
    }

    @Test
    void theCallersArraysAreNotKept() throws Exception {
        byte[] nlri = bytes(NODE);
        byte[] attribute = bytes("1026[7231]");
        peer.table.announce(Slice.of(nlri), Slice.of(attribute));
        Arrays.fill(nlri, (byte) 0);
        Arrays.fill(attribute, (byte) 0);

        assertThat(peer.announce(NODE, "1026[7231]").changed()).isZero();
        assertThat(peer.router(L2).hostname()).isEqualTo("r1");
    }

    @Test
    void nlrisThatCannotBeToldApartChangeNothingAndCallForAReset() throws Exception {
        peer.announce(LINK, METRIC);

        assertThatThrownBy(() -> peer.announce(NODE + "0001 0020 02", ""))
                .isInstanceOf(MalformedException.class)
                .hasMessageContaining("do not add up");
        assertThatThrownBy(() -> peer.withdraw(LINK + "00")).isInstanceOf(MalformedException.class);
        assertThat(peer.table.size()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "1[02 0000], 8 octets are needed",
        "2[02 0000000000000000 257[ 515[000000000002]] 256[ 515[000000000001]]], TLV 256 comes after 257",
        "1[02 0000000000000000 256[ 515[000000000003] 515[000000000004]]], sub-TLV 515 after 515",
        "1[02 0000000000000000 256[ 515[000000000003] 512[0000fbf0]]], sub-TLV 512 after 515",
        "1[02 0000000000000000 256[ 515[00000003]]], 6 octets are needed",
        "1[03 0000000000000000 256[ 515[000000000003]]], length 2 should be 4",
        "3[02 0000000000000000 256[ 515[000000000003]] 265[21 c000020100]], prefix length 33"
    })
    void aMalformedNlriIsDiscardedAlone(String nlri, String problem) throws Exception {
        assertThat(peer.announce(nlri + NODE, "")).isEqualTo(new LinkStateTable.Outcome(1, 1));

        assertThat(peer.adverts).hasSize(1);
        peer.hasOneFinding(Finding.Code.MALFORMED_TLV, problem);
    }

    @ParameterizedTest
    @CsvSource({"5[00], type 5", "1[04 0000000000000000 256[ 515[00000001]]], protocol ID 4"})
    void otherTypesAndProtocolsAreLeftOut(String nlri, String kind) throws Exception {
        assertThat(peer.announce(nlri, "")).isEqualTo(new LinkStateTable.Outcome(0, 0));
        assertThat(peer.withdraw(nlri)).isEqualTo(new LinkStateTable.Outcome(0, 0));

        peer.hasOneFinding(Finding.Code.UNSUPPORTED, kind);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1122[04 00 0000 10000000 0444 0009 00]", "1106[0005 00 00 00 00" + SID + "04e4]", "00"})
    void aSubTlvThatDoesNotFitCostsTheWholeAttributeUntilItIsMended(String damage) throws Exception {
        assertThat(peer.announce(LINK, METRIC + damage).malformed()).isEqualTo(1);

        assertThat(peer.router(L2).adjacencies()).isEmpty();
        assertThat(peer.findings())
                .hasSize(2)
                .anyMatch(finding -> finding.contains("whole BGP-LS Attribute"))
                .anyMatch(finding -> finding.contains("no IGP metric"));
        peer.announce(LINK, METRIC);
        assertThat(peer.findings()).isEmpty();
    }

    @Test
    void aValueOfTheWrongLengthCostsOnlyItsTlv() throws Exception {
        assertThat(peer.announce(LINK, "1089[4cee] 1092[00000007] 65000[ff]" + METRIC)
                        .malformed())
                .isEqualTo(1);

        assertThat(peer.adjacency(L2).te().teMetric()).isEqualTo(7);
        peer.hasOneFinding(
                Finding.Code.MALFORMED_TLV,
                "0000.0000.0001: BGP-LS link to 0000.0000.0002: TLV 1089: length 2 should be 4");
    }

    @Test
    void routesAndOctetsAreLimitedAndFreedByWithdrawals() throws Exception {
        LinkStateTable table = new LinkStateTable(peer, 1, 70);
        table.announce(slice(NODE), null);

        assertThatThrownBy(() -> table.announce(slice(LINK), null))
                .isInstanceOf(WaymarkException.class)
                .hasMessage("more BGP-LS routes than the limit of 1");
        assertThatThrownBy(() -> table.announce(slice(NODE), slice("1026[" + "61".repeat(40) + "]")))
                .hasMessage("more octets of BGP-LS routes than the limit of 70");
        table.withdraw(slice(NODE));
        assertThat(table.announce(slice(LINK), slice(METRIC)).changed()).isEqualTo(1);
    }
}
