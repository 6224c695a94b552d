package dev.waymark.wire.capture;

import static dev.waymark.wire.capture.Reading.ipv4;
import static dev.waymark.wire.capture.Reading.ipv6;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayersTest {
    private static final int RAW = 101;
    private static final String MACS = "0180c2000015 020000000001";
    private static final String OSPF = ipv4(89, 0, "0204");

    @Test
    void aLengthThatIsLeftToTheNetworkCardIsThatOfTheFrame() {
        assertThat(Reading.ofFrames(RAW, OSPF.replace("4500 0016", "4500 0000")).packets())
                .containsExactly("192.0.2.1 0204");
    }

    @ParameterizedTest
    @CsvSource({
        "1, " + MACS + " 0005 fefe03",
        "1, " + MACS + " 00fe fefe03",
        "1, " + MACS + " 88a8 0064 8100 0065 8870 fefe03",
        "113, 0002 0001 0006 0200000000010000 0004 fefe03",
        "113, 0004 0001 0006 0200000000010000 0005 fefe03",
        "113, 0000 030a 0004 c000020100000000 00fe",
        "276, 0005 0000 00000002 0001 04 06 0200000000010000 fefe03",
        "104, 8f00 fefe",
        "104, 8f00 fefe 83",
        "50, 0f00 fefe 74",
        "9, ff03 0023",
        "107, 1841 03",
        "178, 4d4743 80 0003 010100 " + MACS + " 0005 fefe03",
        "178, 4d4743 02 07000000"
    })
    void findsIsisUnderEachLinkLayer(int linkType, String header) {
        assertThat(Reading.ofFrames(linkType, header + "831b").packets()).containsExactly("osi 831b");
    }

    @ParameterizedTest
    @CsvSource({
        "0, 02000000",
        "108, 00000002",
        "1, " + MACS + " 8100 0064 0800",
        "1, " + MACS + " 0030 aaaa03 000000 0800",
        "9, 21",
        "101, ''",
        "228, ''",
        "104, 0f00 0800",
        "107, 1841 0800",
        "107, 1841 03cc",
        "107, 1841 0300 80 000000 0800",
        "276, 0800 0000 00000002 0001 00 06 0200000000010000"
    })
    void findsIpUnderEachLinkLayerAndDropsThePadding(int linkType, String header) {
        assertThat(Reading.ofFrames(linkType, header + OSPF + "000000").packets())
                .containsExactly("192.0.2.1 0204");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0000 00fe",
                "b000 00fe 00000000 00000001 00000002",
                "0000 6558" + MACS + "0005 fefe03",
                "0000 88be" + MACS + "0005 fefe03",
                "1000 88be 00000001 1000000100000000" + MACS + "0005 fefe03",
                "1000 22eb 00000001 200000010000000000000001 0000000000000000" + MACS + "0005 fefe03"
            })
    void findsIsisInGre(String header) {
        assertThat(Reading.ofFrames(RAW, ipv4(47, 0, header + "831b")).packets())
                .containsExactly("osi 831b");
    }

    @Test
    void followsEightTunnelsAndNoMore() {
        String packet = OSPF;
        for (int i = 0; i < 8; i++) {
            packet = i % 2 == 0 ? ipv4(47, 0, "0000 0800" + packet) : ipv4(4, 0, packet);
        }
        Reading reading = Reading.ofFrames(RAW, packet, ipv6(4, packet));
        assertThat(reading.packets()).containsExactly("192.0.2.1 0204");
        assertThat(reading.findings())
                .containsExactly("lab.pcap: frames inside more than 8 tunnels: 1; they are left out");
    }

    @Test
    void passesExtensionHeadersAndAuthentication() {
        String digest = "aa".repeat(12);
        Reading reading = Reading.ofFrames(
                RAW,
                ipv6(0, "33 00 000000000000" + "59 04 0000 00000100 00000001" + digest + "03040004"),
                ipv6(50, "00000100 00000001 03040004 0102 02 59" + digest),
                ipv6(50, "00000100 00000001 9f3c77e1 5d20 c4 59" + digest));
        assertThat(reading.packets()).containsExactly("fe80::1 03040004", "fe80::1 03040004");
    }

    @Test
    void passesOverOtherTrafficInSilence() {
        Reading reading = Reading.ofFrames(
                1,
                MACS + "0806 0001",
                MACS + "0007 424203 0000",
                MACS + "0800" + ipv4(17, 0x2000, "00"),
                MACS + "0800 41",
                "00");
        assertThat(reading).isEqualTo(new Reading(List.of(), List.of(), List.of()));
    }

    @Test
    void saysOnceThatALinkTypeIsUnknown() {
        assertThat(Reading.ofFrames(127, "00", "00").findings())
                .containsExactly("lab.pcap: frames of an unknown link type [127]: 2; they are left out");
    }

    @Test
    void marksWhatTheSnapLengthCut() {
        Reading reading = Reading.of(Reading.pcap(RAW)
                + "00000001 00000000 00000016 00000040 4500 0040 0007 0000 0159 0000 c0000201 e0000005 0204"
                + "00000001 00000000 00000004 00000040 4500 0040");
        assertThat(reading.packets()).containsExactly("192.0.2.1 0204 cut");
        assertThat(reading.findings()).singleElement().asString().contains("whose headers the snap length cut: 1");
    }
}
