package dev.waymark.igp.isis.listener;

import dev.waymark.igp.isis.Listener;
import dev.waymark.igp.link.Key;
import dev.waymark.wire.Fletcher;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the PDUs of router N, whose system ID and MAC address are N. Octets are written as {@link Listener#bytes} reads them. */
final class Router {
    static final String WHOLE_RANGE = "0000000000000000 ffffffffffffffff";

    final long id;
    long mac;
    int circuitType = 2;
    int hold = 30;
    int priority = 64;
    String tlvs = "01[[490001]] 81[cc] 84[0a000001]";
    Key helloKey;
    Key lspKey;
    Key snpKey;

    Router(long id) {
        this.id = id;
        mac = id;
    }

    /** The three-way states are 0 for Up, 1 for Initializing and 2 for Down. */
    byte[] hello(int state) {
        return hello("f0[%02x 00000009 %s]".formatted(state, state == 2 ? "" : "000000000099 00000007"));
    }

    byte[] hello(String more) {
        return pdu(
                PduType.POINT_TO_POINT_HELLO,
                "83140100 11010000 %02x %012x %04x 0000 01".formatted(circuitType, id, hold),
                helloKey,
                tlvs + more);
    }

    byte[] lanHello(int level, boolean hearsUs) {
        return pdu(
                PduType.LAN_HELLO,
                "831b0100 %02x010000 %02x %012x %04x 0000 %02x %012x05"
                        .formatted(14 + level, circuitType, id, hold, priority, id),
                helloKey,
                tlvs + (hearsUs ? "06[%012x]".formatted(Bench.MAC) : ""));
    }

    byte[] lsp(int level, long lspId, long sequence, int lifetime, int flags, String body) {
        String header = "831b0100 %02x010000 0000 %04x %016x %08x 0000 %02x"
                .formatted(16 + 2 * level, lifetime, lspId, sequence, flags);
        byte[] pdu = pdu(PduType.LSP, header, lspKey, body);
        Fletcher.fill(pdu, 12, pdu.length - 12, 24);
        return pdu;
    }

    /** Fragment 0 of a router at level 2, with a host name that is its sequence number. */
    byte[] lsp(long system, long sequence) {
        return lsp(
                2,
                system << 16,
                sequence,
                1200,
                3,
                "89[" + HexFormat.of().formatHex(Long.toString(sequence).getBytes(StandardCharsets.UTF_8)) + "]");
    }

    byte[] purge(long system, long sequence, String body) {
        return lsp(2, system << 16, sequence, 0, 3, body);
    }

    byte[] csnp(byte[]... lsps) {
        return csnp(2, WHOLE_RANGE, lsps);
    }

    byte[] csnp(int level, String range, byte[]... lsps) {
        return pdu(
                PduType.CSNP,
                "83210100 %02x010000 0000 %012x00 %s".formatted(23 + level, id, range),
                snpKey,
                entries(lsps));
    }

    byte[] psnp(byte[]... lsps) {
        return pdu(PduType.PSNP, "83110100 1b010000 0000 %012x00".formatted(id), snpKey, entries(lsps));
    }

    private static String entries(byte[]... lsps) {
        return Stream.of(lsps)
                .map(lsp -> "09[" + HexFormat.of().formatHex(lsp, 10, 26) + "]")
                .collect(Collectors.joining());
    }

    private static byte[] pdu(PduType type, String header, Key key, String body) {
        Authentication keys = new Authentication("", key == null ? List.of() : List.of(key));
        byte[] pdu = Listener.bytes(
                header + (key == null ? "" : "0a[" + HexFormat.of().formatHex(keys.blank()) + "]") + body);
        ByteBuffer.wrap(pdu).putShort(type.lengthOffset, (short) pdu.length);
        keys.sign(type, pdu, type.headerLength + 2);
        return pdu;
    }
}
