package dev.waymark.igp.ospf.listener;

import static dev.waymark.igp.link.NetworkType.BROADCAST;
import static dev.waymark.igp.link.NetworkType.POINT_TO_POINT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.igp.link.Port;
import dev.waymark.igp.ospf.listener.OspfSettings.AreaType;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.SourceStatus.Counter;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosisTest {
    private static String after(Bench bench, Consumer<Peer> oddity) {
        oddity.accept(bench.peer(1));
        bench.pass(60);
        return bench.state();
    }

    private static void assertRefused(Bench bench, Consumer<Peer> oddity, String reason) {
        assertThat(after(bench, oddity))
                .startsWith("CONNECTING: router 192.0.2.1 at ")
                .endsWith(reason);
        assertThat(bench.count(Counter.REJECTED)).isEqualTo(6);
        assertThat(bench.sent).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void namesBothValuesOfASettingThatDiffers(int version) {
        Map<String, Consumer<Peer>> cases = Map.of(
                "the area 0.0.0.7, and the listener has 0.0.0.0", peer -> peer.area = 7,
                "the instance ID 3, and the listener has 0", peer -> peer.instance = 3,
                "the hello interval 5 s, and the listener has 10 s", peer -> peer.helloSeconds = 5,
                "the dead interval 20 s, and the listener has 40 s", peer -> peer.deadSeconds = 20,
                "the area type stub, and the listener has normal", peer -> peer.options = 0,
                "the area type NSSA, and the listener has normal", peer -> peer.options = 8,
                "the network type broadcast, and the listener has point-to-point", peer -> peer.designated = 1);
        cases.forEach((reason, oddity) -> assertRefused(new Bench(version, POINT_TO_POINT), oddity, reason));
    }

    @Test
    void namesAnotherSubnet() {
        assertRefused(
                new Bench(2, BROADCAST),
                peer -> peer.mask = 0xffff0000,
                "the subnet 10.0.0.0/16, and the listener has 10.0.0.0/24");
        assertRefused(
                new Bench(2, BROADCAST),
                peer -> peer.address = "10.0.1.1",
                "the subnet 10.0.1.0/24, and the listener has 10.0.0.0/24");
    }

    @Test
    void namesAMissingAddressFamilyCapability() {
        Bench bench = new Bench(Bench.settings(3, POINT_TO_POINT, AreaType.NORMAL, 64, false));
        assertRefused(bench, peer -> peer.options = 0x13, "(AF bit), which instance 64 needs");
    }

    @ParameterizedTest
    @ValueSource(ints = {1400, 9000})
    void namesAnotherMtuUntilItIsMended(int mtu) {
        Bench bench = new Bench(2, POINT_TO_POINT);
        Peer peer = bench.peer(200);
        peer.mtu = mtu;
        peer.synchronise(peer.pair());
        bench.pass(10);
        assertThat(bench.state()).endsWith("has the MTU " + mtu + ", and the listener has 1500");
        peer.mtu = 1500;
        peer.synchronise(peer.pair());
        assertThat(bench.state()).isEqualTo("SYNCHRONISED");
    }

    @Test
    void saysWhatItIsWaitingFor() {
        assertThat(after(new Bench(3, BROADCAST), peer -> peer.silent = true))
                .isEqualTo("CONNECTING: no OSPFv3 hello has been heard on eth0");
        assertThat(after(new Bench(2, BROADCAST), peer -> peer.hearsListener = false))
                .contains("does not hear the listener");
        assertThat(after(new Bench(2, BROADCAST), peer -> peer.priority = 0))
                .contains("no DR: every router on it has priority 0");
        assertThat(after(new Bench(2, POINT_TO_POINT), peer -> {})).contains("does not answer database descriptions");
    }

    @Test
    void knowsAPointToPointRouterByItsOfferWithoutADesignatedRouter() {
        Bench bench = new Bench(3, BROADCAST);
        Peer peer = bench.peer(1);
        bench.pass(15);
        peer.describe(7, 1);
        assertThat(bench.state()).contains("no DR yet");
        bench.pass(20);
        assertThat(bench.state()).endsWith("has the network type point-to-point, and the listener has broadcast");
    }

    @Test
    void aSecondRouterOnAPointToPointLinkIsRefusedAndCostsNothing() {
        Bench bench = new Bench(2, POINT_TO_POINT);
        Peer peer = bench.peer(1);
        peer.synchronise(peer.pair());
        bench.peer(2).hello();
        assertThat(bench.state()).isEqualTo("SYNCHRONISED");
        assertThat(bench.status.read().getLastError()).contains("192.0.2.2", "is a second router");
    }

    @Test
    void warnsOfANeighbourWithoutOpaqueLsas() {
        Bench bench = new Bench(2, POINT_TO_POINT);
        Peer peer = bench.peer(1);
        peer.opaque = false;
        peer.synchronise(peer.pair());
        assertThat(bench.state()).startsWith("SYNCHRONISED").contains("lacks the opaque capability");
    }

    @ParameterizedTest
    @CsvSource({"2, IPv4", "3, link-local IPv6"})
    void needsAnAddress(int version, String kind) {
        Bench bench = new Bench(version, POINT_TO_POINT);
        bench.up(new Port.Address(IpAddress.parse("2001:db8::1"), 64));
        assertThat(after(bench, peer -> {})).isEqualTo("DOWN: eth0 has no " + kind + " address");
    }

    @ParameterizedTest
    @CsvSource({"2, 224.0.0.5", "3, ff02::5"})
    void aDamagedPacketCostsACounter(int version, String to) {
        Bench bench = new Bench(version, POINT_TO_POINT);
        Peer peer = bench.peer(1);
        peer.synchronise(peer.pair());
        byte[] packet = peer.packet(4, Bench.bytes("00000000"));
        bench.receive(peer.address, to, Arrays.copyOf(packet, packet.length - 1));
        packet[12] ^= 1;
        bench.receive(peer.address, to, packet);
        peer.send(9, new byte[0]);
        peer.send(4, Bench.bytes("00000001 0001"));
        assertThat(bench.count(Counter.MALFORMED)).isEqualTo(4);
        assertThat(bench.state()).isEqualTo("SYNCHRONISED");
    }
}
