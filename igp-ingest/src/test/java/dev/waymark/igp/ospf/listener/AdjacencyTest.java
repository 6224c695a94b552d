package dev.waymark.igp.ospf.listener;

import static dev.waymark.igp.link.NetworkType.BROADCAST;
import static dev.waymark.igp.link.NetworkType.POINT_TO_POINT;
import static dev.waymark.igp.ospf.listener.Peer.FIRST;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.igp.link.Port;
import dev.waymark.igp.ospf.listener.OspfSettings.AreaType;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.wire.source.SourceStatus.Counter;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdjacencyTest {
    @Test
    void saysNothingUntilItHearsARouterAndThenAnswersAtOnce() {
        Bench bench = new Bench(2, POINT_TO_POINT);
        bench.pass(60);
        assertThat(bench.sent).isEmpty();

        bench.peer(1).introduce();
        Bench.Sent hello = bench.last(PacketType.HELLO);
        assertThat(hello.to()).isEqualTo("224.0.0.5");
        assertThat(hello.packet())
                .isEqualTo(
                        Bench.bytes(
                                "02 01 0030 c0000264 00000000 7835 0000 0000000000000000 ffffff00 000a 02 00 00000028 00000000 00000000 c0000201"));
        bench.pass(30);
        assertThat(bench.take(PacketType.HELLO)).hasSize(3);
    }

    @Test
    void aVersion3HelloHasItsChecksumAndNoRouterBit() {
        Bench bench = new Bench(3, BROADCAST);
        bench.peer(1).roles(1, 0).introduce();
        assertThat(bench.last(PacketType.HELLO).packet())
                .isEqualTo(
                        Bench.bytes(
                                "03 01 0028 c0000264 00000000 78c6 0000 00000007 00 000103 000a 0028 00000000 00000000 c0000201"));
    }

    @Test
    void anUnnumberedLinkHasNoMaskAndNoCommonSubnet() {
        Bench bench = new Bench(2, POINT_TO_POINT);
        bench.up(new Port.Address(IpAddress.parse("192.0.2.100"), 32));
        Peer peer = bench.peer(1);
        peer.mask = 0;
        peer.synchronise(peer.pair());
        assertThat(bench.state()).isEqualTo("SYNCHRONISED");
        assertThat(bench.sent).extracting(Bench.Sent::to).containsOnly("224.0.0.5");
        assertThat(bench.last(PacketType.HELLO).hex()).startsWith("00000000");
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "2, 200", "3, 1", "3, 200"})
    void usesTheViewOnlyOnceEveryRequestIsAnswered(int version, int number) {
        Bench bench = new Bench(version, POINT_TO_POINT);
        Peer peer = bench.peer(number);
        byte[] external = peer.external(9, 1);
        peer.hello();
        peer.describeAll(peer.pair()[0], peer.pair()[1], external);
        peer.finish();
        peer.update(peer.pair());
        assertThat(bench.state()).isEqualTo("SYNCHRONISING");
        assertThat(bench.calls).isEmpty();

        peer.update(external);
        assertThat(bench.state()).isEqualTo("SYNCHRONISED");
        assertThat(bench.routers()).containsExactlyInAnyOrder(number, 9);
        assertThat(bench.heardFrom).containsExactly(new Vertex.Router(0xc0000200L + number));
        bench.pass(100);
        assertThat(bench.calls).containsExactly("synchronised");
    }

    @Test
    void asMasterItRetransmitsUntilAnsweredAndIgnoresRepeats() {
        Bench bench = new Bench(2, POINT_TO_POINT);
        Peer peer = bench.peer(1);
        peer.hello();
        bench.pass(4);
        assertThat(bench.take(PacketType.DESCRIPTION))
                .hasSize(3)
                .allMatch(each -> each.hex().startsWith("05dc4207"));
        assertThat(bench.count(Counter.RETRANSMITTED)).isEqualTo(2);

        peer.describe(7, 1);
        int opening = peer.lastDescription();
        peer.describe(2, opening, peer.pair()[0]);
        assertThat(bench.last(PacketType.DESCRIPTION).hex()).isEqualTo("05dc4203%08x".formatted(opening + 1));
        peer.describe(2, opening, peer.pair()[0]);
        assertThat(bench.take(PacketType.DESCRIPTION)).isEmpty();
        peer.describe(0, opening + 1, peer.pair()[1]);
        assertThat(bench.last(PacketType.DESCRIPTION).hex()).isEqualTo("05dc4201%08x".formatted(opening + 2));
        peer.describe(0, opening + 2);
        assertThat(bench.neighbours()).containsExactly("192.0.2.1 Loading");
    }

    @Test
    void asSlaveItRepeatsItsAnswerOnlyWhenAsked() {
        Bench bench = new Bench(2, POINT_TO_POINT);
        Peer peer = bench.peer(200);
        peer.hello();
        peer.describe(7, 41);
        peer.describe(1, 42);
        assertThat(bench.last(PacketType.DESCRIPTION).hex()).isEqualTo("05dc42000000002a");
        bench.pass(20);
        assertThat(bench.take(PacketType.DESCRIPTION)).isEmpty();
        peer.describe(1, 42);
        assertThat(bench.last(PacketType.DESCRIPTION).hex()).isEqualTo("05dc42000000002a");
    }

    @Test
    void answersAnOpeningThatComesBeforeTheHelloThatListsIt() {
        Bench bench = new Bench(2, POINT_TO_POINT);
        bench.peer(200).introduce().describe(7, 41);
        assertThat(bench.take(PacketType.DESCRIPTION))
                .extracting(Bench.Sent::hex)
                .containsExactly("05dc420200000029");
    }

    @Test
    void requestsOnePacketAtATimeAndAgainWhatIsMissing() {
        Bench bench = new Bench(2, POINT_TO_POINT);
        Peer peer = bench.peer(200);
        byte[][] externals =
                IntStream.range(0, 130).mapToObj(i -> peer.external(9, i)).toArray(byte[][]::new);
        peer.hello();
        peer.describeAll(externals);
        assertThat(bench.take(PacketType.REQUEST))
                .singleElement()
                .matches(each -> each.body().remaining() == 121 * 12);

        peer.update(Arrays.copyOfRange(externals, 1, 121));
        assertThat(bench.take(PacketType.REQUEST)).isEmpty();
        bench.pass(41);
        assertThat(bench.last(PacketType.REQUEST).hex()).isEqualTo("00000005c6120000c0000209");
        assertThat(bench.state()).contains("has not sent 10 LSAs that were requested");
        peer.update(externals[0]);
        assertThat(bench.last(PacketType.REQUEST).body().remaining()).isEqualTo(9 * 12);
    }

    @Test
    void waitsForARouterThatHasJustStartedToLearnTheArea() {
        Bench bench = new Bench(2, POINT_TO_POINT);
        Peer peer = bench.peer(1);
        peer.synchronise(peer.router(1, FIRST, Bench.LISTENER));
        bench.pass(5);
        assertThat(bench.state()).startsWith("SYNCHRONISING").contains("may not know the whole area");
        peer.update(peer.router(9, FIRST, 1), peer.router(1, FIRST + 1, 9));
        assertThat(bench.routers()).containsExactly(1, 9);
    }

    @Test
    void believesALoneRouterAfterTheDeadInterval() {
        Bench bench = new Bench(2, POINT_TO_POINT);
        Peer peer = bench.peer(1);
        peer.synchronise(peer.router(1, FIRST));
        bench.pass(40);
        assertThat(bench.routers()).containsExactly(1);
    }

    @Test
    void losesTheViewWithItsNeighbourAndStartsFromNothing() {
        Bench bench = new Bench(2, POINT_TO_POINT);
        Peer peer = bench.peer(1);
        peer.synchronise(peer.router(1, FIRST + 5, 8), peer.router(8, FIRST, 1));
        peer.silent = true;
        bench.pass(40);
        assertThat(bench.calls).containsExactly("synchronised", "lost 40");
        assertThat(bench.count(Counter.LOSSES)).isEqualTo(1);
        assertThat(bench.status.read().getLastError()).contains("192.0.2.1", "no acceptable hello for 40 s");

        peer.synchronise(peer.pair());
        assertThat(bench.routers()).containsExactly(1, 9);
    }

    @Test
    void startsAgainWhenTheExchangeGoesWrongButNotTwiceInFiveSeconds() {
        Bench bench = new Bench(2, POINT_TO_POINT);
        Peer peer = bench.peer(200);
        peer.synchronise(peer.pair());
        peer.describe(1, 77);
        assertThat(bench.last(PacketType.DESCRIPTION).hex()).startsWith("05dc4207");
        assertThat(bench.routers()).isEmpty();

        peer.synchronise(peer.pair());
        bench.sent.clear();
        peer.send(3, Bench.bytes("00000001 c0000209 c0000209"));
        bench.pass(4);
        assertThat(bench.neighbours()).containsExactly("192.0.2.200 ExStart");
        assertThat(bench.take(PacketType.DESCRIPTION)).isEmpty();
        bench.pass(1);
        assertThat(bench.take(PacketType.DESCRIPTION)).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void keepsTheViewWhenTheDesignatedRouterFails(int version) {
        Bench bench = new Bench(version, BROADCAST);
        Peer first = bench.peer(1).roles(1, 2).introduce();
        byte[][] area = {first.router(1, FIRST, 9), first.router(2, FIRST, 9), first.router(9, FIRST, 1, 2)};
        first.synchronise(area);
        Peer second = bench.peer(2).roles(1, 2).synchronise(area);
        Peer third = bench.peer(3).roles(1, 2);
        bench.pass(10);
        assertThat(bench.neighbours()).containsExactly("192.0.2.1 Full/DR", "192.0.2.2 Full/Backup", "192.0.2.3 2-Way");
        assertThat(bench.take(PacketType.REQUEST)).extracting(Bench.Sent::to).containsExactly(first.address);

        first.silent = true;
        bench.pass(40);
        second.roles(2, 3).hello();
        third.roles(2, 3).synchronise(area);
        bench.pass(10);
        assertThat(bench.neighbours()).containsExactly("192.0.2.2 Full/DR", "192.0.2.3 Full/Backup");
        assertThat(bench.last(PacketType.HELLO).hex().substring(24, 40))
                .isEqualTo(version == 2 ? "0a0000020a000003" : "c0000202c0000203");
        assertThat(bench.calls).noneMatch(call -> call.startsWith("lost"));
        assertThat(bench.heardFrom)
                .containsExactlyInAnyOrder(new Vertex.Router(0xc0000202L), new Vertex.Router(0xc0000203L));
    }

    @Test
    void takesLeaveWithAHelloThatListsNobody() {
        Bench bench = new Bench(2, POINT_TO_POINT);
        Peer peer = bench.peer(1);
        peer.synchronise(peer.pair());
        bench.listener.stop(bench.now);
        assertThat(bench.last(PacketType.HELLO).body().remaining()).isEqualTo(20);
        assertThat(bench.calls).endsWith("lost 0");
    }

    @Test
    void anIpv4InstanceSetsTheAddressFamilyBitAlone() {
        Bench bench = new Bench(Bench.settings(3, POINT_TO_POINT, AreaType.NORMAL, 64, false));
        Peer peer = bench.peer(1);
        peer.synchronise(peer.pair());
        Bench.Sent hello = bench.last(PacketType.HELLO);
        assertThat(hello.packet()[14]).isEqualTo((byte) 64);
        assertThat(hello.body().getInt(4)).isEqualTo(0x102);
        assertThat(bench.routers()).containsExactly(1, 9);
    }

    @Test
    void whenToldToIgnoreTheMtuItAdoptsTheNeighbours() {
        Bench bench = new Bench(Bench.settings(2, POINT_TO_POINT, AreaType.NORMAL, 0, true));
        Peer peer = bench.peer(200);
        peer.mtu = 1400;
        peer.synchronise(peer.pair());
        assertThat(bench.state()).isEqualTo("SYNCHRONISED");
        assertThat(bench.last(PacketType.DESCRIPTION).body().getShort(0)).isEqualTo((short) 1400);
    }

    @Test
    void keepsNoMoreNeighboursThanFitAHello() {
        Bench bench = new Bench(3, BROADCAST);
        Peer peer = bench.peer(1).roles(1, 0);
        for (int i = 0; i <= Neighbours.MOST; i++) {
            // The two changes cancel in the checksum.
            byte[] hello = peer.packet(1, Bench.bytes("0000ffff 01 000013 000a 0028 00000000 00000000"));
            ByteBuffer.wrap(hello).putShort(4, (short) (0xc000 + i)).putShort(18, (short) (0xffff - i));
            bench.receive(peer.address, "ff02::5", hello);
        }
        assertThat(bench.neighbours()).hasSize(Neighbours.MOST);
        assertThat(bench.count(Counter.REJECTED)).isEqualTo(1);
    }
}
