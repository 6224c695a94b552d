package dev.waymark.igp.ospf.listener;

import com.google.common.primitives.Bytes;
import dev.waymark.igp.ospf.InternetChecksum;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.Fletcher;
import dev.waymark.wire.Slice;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A scripted router. Number N has the ID 192.0.2.N, and the address 10.0.0.N or fe80::N. */
final class Peer {
    static final int FIRST = 0x80000001;

    final int number;
    int version;
    int area;
    int instance;
    int options;
    int helloSeconds = 10;
    int deadSeconds = 40;
    int mask = 0xffffff00;
    int priority = 1;
    int designated;
    int backup;
    int mtu = 1500;
    boolean opaque = true;
    boolean hearsListener = true;
    boolean silent;
    String address;
    UnaryOperator<byte[]> seal = UnaryOperator.identity();

    private final Bench bench;
    private final boolean v3;
    private int sequence = 5000;

    Peer(Bench bench, int number) {
        this.bench = bench;
        this.number = number;
        version = bench.settings.version();
        v3 = version == 3;
        area = bench.settings.area();
        instance = bench.settings.instanceId();
        options = (v3 ? 0x111 : 0)
                | switch (bench.settings.areaType()) {
                    case NORMAL -> 0x02;
                    case STUB -> 0;
                    case NSSA -> 0x08;
                };
        address = v3 ? "fe80::%x".formatted(number) : "10.0.0." + number;
    }

    static String id(int router) {
        return "c00002%02x".formatted(router);
    }

    Peer roles(int newDesignated, int newBackup) {
        designated = newDesignated;
        backup = newBackup;
        return this;
    }

    private String role(int router) {
        return router == 0 ? "00000000" : v3 ? id(router) : "0a0000%02x".formatted(router);
    }

    void hello() {
        String fixed = v3
                ? "00000003 %02x %06x %04x %04x".formatted(priority, options, helloSeconds, deadSeconds)
                : "%08x %04x %02x %02x %08x".formatted(mask, helloSeconds, options, priority, deadSeconds);
        send(1, Bench.bytes(fixed + role(designated) + role(backup) + (hearsListener ? id(Bench.LISTENER) : "")));
    }

    void describe(int flags, int ddSequence, byte[]... lsas) {
        String fixed =
                v3 ? "%08x %04x 00".formatted(options, mtu) : "%04x %02x".formatted(mtu, options | (opaque ? 0x40 : 0));
        send(2, Bytes.concat(Bench.bytes(fixed + "%02x %08x".formatted(flags, ddSequence)), headers(lsas)));
    }

    static byte[] headers(byte[]... lsas) {
        return Bytes.concat(Stream.of(lsas).map(lsa -> Arrays.copyOf(lsa, 20)).toArray(byte[][]::new));
    }

    void update(byte[]... lsas) {
        send(4, Bytes.concat(Bench.bytes("%08x".formatted(lsas.length)), Bytes.concat(lsas)));
    }

    /** Describes a database as master or slave, as its ID has it, up to the listener's last word. */
    void describeAll(byte[]... lsas) {
        if (number > Bench.LISTENER) {
            describe(7, ++sequence);
            describe(1, ++sequence, lsas);
        } else {
            describe(0, lastDescription(), lsas);
        }
    }

    /** As slave, answers the listener's last description, if it has sent that. */
    void finish() {
        if (number < Bench.LISTENER && bench.sent.stream().anyMatch(each -> each.type() == 2)) {
            describe(0, lastDescription());
        }
    }

    int lastDescription() {
        return bench.last(PacketType.DESCRIPTION).body().getInt(v3 ? 8 : 4);
    }

    Peer synchronise(byte[]... lsas) {
        hello();
        describeAll(lsas);
        finish();
        update(lsas);
        return this;
    }

    /** Has the listener speak on a LAN without its hearing everyone out first. */
    Peer introduce() {
        hearsListener = false;
        hello();
        hearsListener = true;
        return this;
    }

    byte[] lsa(int type, long id, int router, int lsSequence, int age, String body) {
        byte[] lsa = Bench.bytes("%04x %04x %08x %s %08x 0000 %04x %s"
                .formatted(
                        age,
                        v3 ? type : 0x0200 | type,
                        id,
                        id(router),
                        lsSequence,
                        20 + Bench.bytes(body).length,
                        body));
        Fletcher.fill(lsa, 2, lsa.length - 2, 16);
        return lsa;
    }

    /** A router LSA with point-to-point links. */
    byte[] router(int router, int lsSequence, int... neighbours) {
        StringBuilder body = new StringBuilder(v3 ? "00 000013" : "0000 %04x".formatted(neighbours.length));
        for (int neighbour : neighbours) {
            body.append(
                    v3
                            ? "01 00 000a %08x %08x %s".formatted(neighbour, router, id(neighbour))
                            : "%s 0a01%02x%02x 01 00 000a".formatted(id(neighbour), router, neighbour));
        }
        return lsa(v3 ? 0x2001 : 1, v3 ? 0 : 0xc0000200L + router, router, lsSequence, 1, body.toString());
    }

    /** Its own router LSA, and that of router 9 behind it. */
    byte[][] pair() {
        return new byte[][] {router(number, FIRST, 9), router(9, FIRST, number)};
    }

    byte[] external(int router, int index) {
        return v3
                ? lsa(0x4005, index, router, FIRST, 1, "00 000014 40 00 0000 20010db8 %08x".formatted(index))
                : lsa(5, 0xc6120000L + index, router, FIRST, 1, "ffffffff 00000014 00000000 00000000");
    }

    byte[] grace(int seconds) {
        return lsa(
                v3 ? 0x000b : 9, 0x03000000, number, FIRST, 0, "0002 0001 01000000 0001 0004 %08x".formatted(seconds));
    }

    static byte[] aged(byte[] lsa, int age) {
        return ByteBuffer.wrap(lsa.clone()).putShort(0, (short) age).array();
    }

    void send(int type, byte[] body) {
        bench.receive(address, v3 ? "ff02::5" : "224.0.0.5", seal.apply(packet(type, body)));
    }

    byte[] packet(int type, byte[] body) {
        int length = (version == 3 ? 16 : 24) + body.length;
        byte[] packet = Bytes.concat(
                Bench.bytes("%02x %02x %04x %s %08x 0000 %02x 00 %s"
                        .formatted(
                                version, type, length, id(number), area, instance, version == 3 ? "" : "00".repeat(8))),
                body);
        byte[] pseudoHeader = v3
                ? Bytes.concat(
                        IpAddress.parse(address).octets(),
                        IpAddress.parse("ff02::5").octets(),
                        Bench.bytes("%08x 00000059".formatted(length)))
                : new byte[0];
        return ByteBuffer.wrap(packet)
                .putShort(12, (short) InternetChecksum.of(Slice.of(pseudoHeader), Slice.of(packet)))
                .array();
    }
}
