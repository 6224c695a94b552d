package dev.waymark.bgp.linkstate;

import static dev.waymark.bgp.linkstate.Peer.ISIS_L1;
import static dev.waymark.bgp.linkstate.Peer.LOCATOR;
import static dev.waymark.bgp.linkstate.Peer.LOOPBACK;
import static dev.waymark.bgp.linkstate.Peer.METRIC;
import static dev.waymark.bgp.linkstate.Peer.OSPF;
import static dev.waymark.bgp.linkstate.Peer.OSPFV3;
import static dev.waymark.bgp.linkstate.Peer.SID;
import static dev.waymark.bgp.linkstate.Peer.SRGB;
import static dev.waymark.bgp.linkstate.Peer.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.google.common.base.Splitter;
import dev.waymark.topology.audit.Audit;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import dev.waymark.wire.Tlv;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class LinkStateFuzzTest {
    private static final int WITHDRAW = 1;

    /** Runs of changes. Each is a TLV of NLRIs, whose type tells a withdrawal, and a TLV with the attribute. */
    static Stream<byte[]> seeds() {
        String node = "263[0000 4002] 266[010a] 1024[4c] 1026[7231] 1028[c0000201]" + SRGB
                + "1035[0080] 1036[0000 0003e8 1161[003a98]] 1037[80] 1039[80 01 00 64 1040[00000001] 1043[80]]";
        String link = METRIC
                + "267[0105] 1088[00000005] 1089[4cee6b28] 1099[30 00 0000 003a98] 1099[00 00 0000 00000001] 1102[c0 00 0000 005dc0] 1106[0005 00 00 00 00"
                + SID + "1252[20101000]] 1122[04 00 0000 10000000 1115[00000320 000004b0]]";
        String prefix =
                "1044[80 00 0000 00000063] 1152[00] 1155[0000000a] 1156[c0000201] 1158[40 00 0000 00000001] 1159[08 00 0010 1158[00 00 0000 00000064]] 1162[00 00 0000 00000001] 1170[20]";
        Stream<String> networks = Stream.of(
                        ISIS_L1 + "|000000000001|000000000002|05",
                        OSPF + "|00000001|00000002|c6336402",
                        OSPFV3 + "|00000001|00000002|00000009")
                .map(igp -> {
                    List<String> parts = Splitter.on('|').splitToList(igp);
                    String self = parts.get(0);
                    String own = "515[" + parts.get(1) + "]";
                    String other = "515[" + parts.get(2) + "]";
                    String lan = "515[" + parts.get(2) + parts.get(3) + "]";
                    String links = "2[%s 257[ %s] 259[c6336401]] 2[%s 257[ %s] 263[0002]] 2[%s 257[ %s]] 2[%s 257[ %s]]"
                            .formatted(
                                    self, other, self, lan, self.replace(own, other), own, self.replace(own, lan), own);
                    return "0[ 1[%s] 1[%s]] 0[ %s] 0[ %s] 0[ %s] 0[ 3[%s 264[03] %s] 4[%s %s]] 0[ %s] 0[ 6[%s 518[%s]]] 0[ 1250[0001 00 00]] 1[ 1[%s]] 0[]"
                            .formatted(
                                    self,
                                    self.replace("fbf0", "fbf1"),
                                    node,
                                    links,
                                    link,
                                    self,
                                    LOOPBACK,
                                    self,
                                    LOCATOR,
                                    prefix,
                                    self,
                                    SID,
                                    self);
                });
        String peering =
                "0[ 2[07 0000000000000000 256[ 512[0000fbf0] 516[c0000201]] 257[ 512[0000fbff] 516[cb007101]]]] 0["
                        + link + "] ";
        return networks.map(changes -> bytes(peering + changes));
    }

    /** One table is flushed after each change and the other only at the end, and they must agree. */
    @MethodSource("seeds")
    @FuzzTest
    void anyRoutesGiveTheSameAdvertsHoweverTheyAreFlushed(byte[] input) {
        Peer stepwise = new Peer();
        Peer atOnce = new Peer();
        Slice in = Slice.of(input);
        try {
            while (in.hasMore()) {
                Tlv nlris = Tlv.readBgpLs(in);
                Slice attribute = Tlv.readBgpLs(in).value();
                assertThat(apply(stepwise.table, nlris, attribute)).isEqualTo(apply(atOnce.table, nlris, attribute));
                stepwise.table.flush();
            }
        } catch (MalformedException e) {
            assertThat(e.getMessage()).isNotBlank();
        }
        atOnce.table.flush();
        assertThat(stepwise.adverts).isEqualTo(atOnce.adverts);
        Audit.findings(atOnce.topology());
    }

    private static LinkStateTable.Outcome apply(LinkStateTable table, Tlv nlris, Slice attribute)
            throws MalformedException {
        return nlris.type() == WITHDRAW ? table.withdraw(nlris.value()) : table.announce(nlris.value(), attribute);
    }
}
