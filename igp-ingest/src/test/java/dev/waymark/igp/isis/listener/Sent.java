package dev.waymark.igp.isis.listener;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A PDU that the listener sent, read without the listener's own codec. */
final class Sent {
    static final Set<Integer> HELLOS = Set.of(15, 16, 17);
    static final Set<Integer> LSPS = Set.of(18, 20);
    static final Set<Integer> CSNPS = Set.of(24, 25);
    static final Set<Integer> PSNPS = Set.of(26, 27);

    final long to;
    final byte[] octets;

    Sent(long to, byte[] octets) {
        this.to = to;
        this.octets = octets;
    }

    int type() {
        return octets[4];
    }

    long number(int offset, int length) {
        return Long.parseUnsignedLong(HexFormat.of().formatHex(octets, offset, offset + length), 16);
    }

    String hex() {
        return HexFormat.of().formatHex(octets);
    }

    /** The values of each type of TLV, joined. */
    Map<Integer, String> tlvs() {
        Map<Integer, String> tlvs = new HashMap<>();
        for (int at = octets[1]; at < octets.length; at += 2 + (int) number(at + 1, 1)) {
            tlvs.merge(
                    (int) number(at, 1),
                    HexFormat.of().formatHex(octets, at + 2, at + 2 + (int) number(at + 1, 1)),
                    String::concat);
        }
        return tlvs;
    }

    List<String> items(int tlv, int length) {
        return Splitter.fixedLength(2 * length).omitEmptyStrings().splitToList(tlvs().getOrDefault(tlv, ""));
    }

    /** Each entry of an SNP as its LSP ID, a space and its sequence number. */
    List<String> entries() {
        return items(9, 16).stream()
                .map(entry -> entry.substring(4, 20) + " " + Long.parseLong(entry.substring(20, 28), 16))
                .toList();
    }

    /** What makes the listener passive, as far as one PDU can show it. */
    void isHarmless(long self, int mtu) {
        assertThat(octets.length).isLessThanOrEqualTo(mtu - 3).isEqualTo(number(HELLOS.contains(type()) ? 17 : 8, 2));
        if (HELLOS.contains(type())) {
            assertThat(number(9, 6)).as("the source").isEqualTo(self);
            assertThat(tlvs().keySet()).isSubsetOf(1, 6, 8, 10, 129, 132, 229, 232, 240);
            if (type() != 17) {
                assertThat(number(19, 1)).as("the priority").isZero();
                assertThat(number(20, 6)).as("the DIS").isNotEqualTo(self);
            }
        } else if (LSPS.contains(type())) {
            assertThat(number(12, 8)).as("the LSP ID").isEqualTo(self << 16);
            assertThat(number(26, 1) & 0xfc).as("overloaded and not attached").isEqualTo(4);
            assertThat(tlvs().keySet()).isSubsetOf(1, 10, 129, 137);
        } else {
            assertThat(number(10, 6)).as("the source").isEqualTo(self);
            assertThat(tlvs().keySet()).isSubsetOf(CSNPS.contains(type()) ? Set.of(10) : Set.of(9, 10));
        }
    }
}
