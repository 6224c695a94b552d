package dev.waymark.igp.isis;

import static dev.waymark.igp.isis.Listener.L1;
import static dev.waymark.igp.isis.Listener.L2;
import static dev.waymark.topology.Finding.Code.DUPLICATE_ROUTER_ID;
import static dev.waymark.topology.Finding.Code.IGNORED_ADVERTISEMENT;
import static dev.waymark.topology.Finding.Code.MALFORMED_PACKET;
import static dev.waymark.topology.Finding.Code.MALFORMED_TLV;
import static dev.waymark.topology.Finding.Code.UNSUPPORTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.api.WaymarkException;
import dev.waymark.igp.IgpOptions;
import dev.waymark.wire.Slice;
import java.time.Instant;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatabaseTest {
    private static final String OLD = "89[6f6c64]";
    private static final String NEW = "89[6e6577]";
    private static final String PREFIX = "87[0000000a 18 cb0071]";
    private static final int DAY = 86_400;

    private final Listener net = new Listener();

    private String name() {
        return net.router(L2).hostname();
    }

    @Test
    void keepsTheHighestSequenceNumberAsAnUnsignedOne() {
        net.lsp(1).sequence(5).send(OLD);
        net.lsp(1).sequence(0x8000_0000L).send(NEW);
        net.lsp(1).sequence(6).send(OLD);
        assertThat(name()).isEqualTo("new");
    }

    @Test
    void keepsTheLevelsApart() {
        net.lsp(1).sequence(5).send(NEW);
        net.lsp(1).level(1).send(OLD);
        assertThat(name()).isEqualTo("new");
        assertThat(net.router(L1).hostname()).isEqualTo("old");
    }

    @Test
    void takesAPurgeOfTheSameSequenceNumberButNoOlderOne() {
        net.lsp(1).sequence(5).send(OLD);
        net.lsp(1).sequence(4).lifetime(0).send();
        assertThat(name()).isEqualTo("old");
        net.lsp(1).sequence(5).lifetime(0).send(OLD);
        net.lsp(1).sequence(5).send(OLD);
        assertThat(net.adverts).isEmpty();
        assertThat(net.findings()).isEmpty();
    }

    @Test
    void takesAJunosPurgeWithEthernetPadding() {
        net.lsp(1).send(OLD);
        net.receive(
                Listener.bytes(
                        "831b0100 14010000 001b 0000 000000000001 0000 00000001 0000 03" + "00".repeat(15) + "ff"),
                0);
        assertThat(net.adverts).isEmpty();
        assertThat(net.findings()).isEmpty();
    }

    @Test
    void leavesPaddingOutOfTheChecksumAndNeedsNoKey() {
        byte[] pdu = net.lsp(1).encode("0a[36" + "5a".repeat(16) + "]" + NEW);
        byte[] padded = Arrays.copyOf(pdu, pdu.length + 1);
        padded[pdu.length] = 0x16;
        net.receive(padded, 0);
        assertThat(name()).isEqualTo("new");
        assertThat(net.findings()).isEmpty();
    }

    @Test
    void takesALowSequenceNumberOnceAPurgeHasAgedOut() {
        net.lsp(1).sequence(50).lifetime(0).send();
        net.lsp(1).at(59).send(OLD);
        assertThat(net.adverts).isEmpty();
        net.lsp(1).at(61).send(NEW);
        assertThat(name()).isEqualTo("new");
    }

    @Test
    void prefersTheLaterDayWhicheverComesFirst() {
        net.lsp(1).sequence(900).send(OLD);
        net.lsp(1).sequence(3).at(DAY).send(NEW);
        assertThat(name()).isEqualTo("new");
        net.lsp(1).sequence(900).send(OLD);
        assertThat(name()).isEqualTo("new");
    }

    @Test
    void dropsAnLspThatExpiresWhileItListens() {
        net.lsp(1).lifetime(100).send(OLD);
        net.listen(0, 100);
        assertThat(name()).isEqualTo("old");
        net.listen(110, 110);
        assertThat(net.adverts).isEmpty();
        net.hasOneFinding(IGNORED_ADVERTISEMENT, "level-2 LSP 0000.0000.0001.00-00: its lifetime ran out");
    }

    @Test
    void keepsAnLspWhoseRefreshCouldNotBeHeard() {
        net.lsp(1).lifetime(100).send(OLD);
        net.database.endOfFeed();
        net.listen(0, 200);
        net.lsp(2).lifetime(100).at(200).send(OLD);
        net.listen(DAY, DAY + 200);
        assertThat(net.adverts).hasSize(2);
    }

    @Test
    void sendsOnlyWhatChanged() {
        net.lsp(1).lifetime(100).send(OLD);
        net.lsp(2).send(OLD);
        net.lsp(1).sequence(2).at(90).send(OLD);
        net.lsp(1).sequence(3).at(90).send(OLD, "fb[00]");
        net.listen(90, 200);
        assertThat(net.puts).isEqualTo(2);
        net.lsp(1).sequence(4).at(200).send(NEW);
        assertThat(net.puts).isEqualTo(3);
    }

    @Test
    void ignoresAWrongOrZeroChecksum() {
        net.lsp(1).send(OLD);
        byte[] pdu = net.lsp(1).sequence(2).encode(NEW);
        pdu[pdu.length - 1]++;
        net.receive(pdu, 0);
        pdu[24] = 0;
        pdu[25] = 0;
        net.receive(pdu, 0);
        assertThat(name()).isEqualTo("old");
        assertThat(net.findings()).hasSize(2).allMatch(finding -> finding.startsWith("BAD_CHECKSUM"));
    }

    @ParameterizedTest
    @CsvSource({
        "831b0100 14010000 0040 04b0 000000000001 0000 00000001 1234 03, PDU length is 64 where 27",
        "831b0100 14010000 0010 04b0 000000000001 0000 00000001 1234 03, PDU length is 16",
        "831b0104 14010000, system IDs have 4 octets",
        "831b0200 14010000, version 1"
    })
    void reportsADamagedHeader(String pdu, String problem) {
        net.receive(Listener.bytes(pdu), 0);
        net.hasOneFinding(MALFORMED_PACKET, problem);
    }

    @Test
    void reportsTwoLspsWithOneSequenceNumberUntilANewerComes() {
        net.lsp(1).send(OLD);
        net.lsp(1).send(NEW);
        net.hasOneFinding(DUPLICATE_ROUTER_ID, "two different LSPs have sequence number 1");
        net.lsp(1).sequence(2).send(NEW);
        assertThat(net.findings()).isEmpty();
    }

    @Test
    void usesFragmentsOnlyWithFragmentZeroAndItsBits() {
        net.lsp(1).fragment(1).flags(0x07).send(PREFIX, OLD);
        assertThat(net.adverts).isEmpty();
        net.hasOneFinding(IGNORED_ADVERTISEMENT, "fragment 0 has not been seen");
        net.lsp(1).send(NEW);
        assertThat(name()).isEqualTo("new");
        assertThat(net.router(L2).overload()).isFalse();
        assertThat(net.router(L2).offers().prefixes()).hasSize(1);
        net.lsp(1).fragment(1).lifetime(0).send();
        assertThat(net.router(L2).offers().prefixes()).isEmpty();
        net.lsp(1).fragment(2).send(PREFIX);
        net.lsp(1).lifetime(0).send();
        assertThat(net.adverts).isEmpty();
    }

    @Test
    void keepsOtherInstancesAndTheirPurgesOut() {
        net.lsp(1).send(OLD);
        net.lsp(1).sequence(2).send("07[0001 0000]", NEW);
        net.lsp(1).sequence(3).lifetime(0).send("07[0001 0000]");
        assertThat(name()).isEqualTo("old");
        net.hasOneFinding(UNSUPPORTED, "IS-IS instance 1");
    }

    @Test
    void foldsAnExtendedLspSetIntoItsRouter() {
        net.lsp(1).send("16[000000000009 00 000000 []]");
        net.lsp(9).send("18[000000000001 []]", "16[000000000001 00 fffffe []]", PREFIX);
        assertThat(net.adverts).hasSize(1);
        assertThat(net.router(L2).adjacencies()).isEmpty();
        assertThat(net.router(L2).offers().prefixes()).hasSize(1);
        net.lsp(9).lifetime(0).send();
        assertThat(net.router(L2).offers().prefixes()).isEmpty();
    }

    @Test
    void losesOnlyWhatFollowsATlvThatOverruns() {
        assertThat(net.decode(NEW, "87 20 0000").hostname()).isEqualTo("new");
        net.hasOneFinding(MALFORMED_TLV, "TLV 135 has length 32 where 2 octets remain");
    }

    @Test
    void makesRoomByForgettingAPurge() {
        IsisDatabase small = new IsisDatabase(IgpOptions.DEFAULT, net, 1);
        small.receive(Slice.of(net.lsp(2).lifetime(0).encode("")), Instant.EPOCH);
        small.forgetDead(Instant.ofEpochSecond(61));
        small.receive(Slice.of(net.lsp(1).encode(NEW)), Instant.ofEpochSecond(61));
        small.flush();
        assertThat(name()).isEqualTo("new");
    }

    @Test
    void refusesMoreLspsThanItsLimit() {
        IsisDatabase small = new IsisDatabase(IgpOptions.DEFAULT, net, 1);
        small.receive(Slice.of(net.lsp(1).encode(OLD)), Instant.EPOCH);
        assertThatThrownBy(() -> small.receive(Slice.of(net.lsp(2).encode(OLD)), Instant.EPOCH))
                .isInstanceOf(WaymarkException.class)
                .hasMessageContaining("limit of 1 LSPs");
    }
}
