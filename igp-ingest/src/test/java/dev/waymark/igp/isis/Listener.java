package dev.waymark.igp.isis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.igp.IgpOptions;
import dev.waymark.topology.Area;
import dev.waymark.topology.Finding;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.wire.Fletcher;
import dev.waymark.wire.Slice;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A database, and what it has told its sink. TLVs are written in hexadecimal, where {@code [...]} stands for an octet of length followed
 * by what is inside.
 */
public final class Listener implements AdvertSink {
    static final Area L1 = Area.isis(1);
    static final Area L2 = Area.isis(2);
    static final Vertex.Router R1 = new Vertex.Router(1);
    static final Vertex.Router R2 = new Vertex.Router(2);

    /** A capability TLV of 192.0.2.1 with an SRGB of 8000 labels from 16000. */
    static final String SRGB = "f2[c0000201 00 02[c0 001f40 01[003e80]]]";

    private static final Pattern INNERMOST = Pattern.compile("\\[(\\p{XDigit}*)]");

    final IsisDatabase database;
    final Map<List<Object>, Advert> adverts = new LinkedHashMap<>();
    private final List<Finding> reported = new ArrayList<>();
    int puts;

    /** An LSP to be sent; at first a live level-2 one, with sequence number 1, that is heard at second 0. */
    final class Pdu {
        private final int system;
        private int level = 2;
        private int pseudonode;
        private int fragment;
        private long sequence = 1;
        private int lifetime = 1200;
        private int flags = 0x03;
        private long second;

        private Pdu(int system) {
            this.system = system;
        }

        Pdu level(int value) {
            level = value;
            return this;
        }

        Pdu pseudonode(int value) {
            pseudonode = value;
            return this;
        }

        Pdu fragment(int value) {
            fragment = value;
            return this;
        }

        Pdu sequence(long value) {
            sequence = value;
            return this;
        }

        Pdu lifetime(int value) {
            lifetime = value;
            return this;
        }

        Pdu flags(int value) {
            flags = value;
            return this;
        }

        Pdu at(long value) {
            second = value;
            return this;
        }

        /** A purge's checksum is left zero. */
        byte[] encode(String tlvs) {
            byte[] pdu = bytes("831b0100 %02x 010000 %04x %04x %012x %02x %02x %08x 0000 %02x %s"
                    .formatted(
                            16 + 2 * level,
                            27 + bytes(tlvs).length,
                            lifetime,
                            system,
                            pseudonode,
                            fragment,
                            sequence,
                            flags,
                            tlvs));
            if (lifetime != 0) {
                Fletcher.fill(pdu, 12, pdu.length - 12, 24);
            }
            return pdu;
        }

        void send(String... tlvs) {
            receive(encode(String.join("", tlvs)), second);
        }
    }

    Listener() {
        this(IgpOptions.DEFAULT);
    }

    Listener(IgpOptions options) {
        database = new IsisDatabase(options, this);
    }

    public static byte[] bytes(String text) {
        String hex = text.replaceAll("\\s", "");
        while (hex.contains("[")) {
            hex = INNERMOST
                    .matcher(hex)
                    .replaceAll(inner -> "%02x%s".formatted(inner.group(1).length() / 2, inner.group(1)));
        }
        return HexFormat.of().parseHex(hex);
    }

    Pdu lsp(int system) {
        return new Pdu(system);
    }

    void receive(byte[] pdu, long second) {
        database.receive(Slice.of(pdu), Instant.ofEpochSecond(second));
        database.flush();
    }

    /** Hears a hello every ten seconds. */
    void listen(long from, long until) {
        for (long second = from; second <= until; second += 10) {
            receive(bytes("83140100 11 010000"), second);
        }
    }

    /** Sends router 1's only level-2 LSP, and gives what it says in the standard topology. */
    Advert.Router decode(String... tlvs) {
        lsp(1).send(tlvs);
        return router(L2);
    }

    /** Router 1's advertisement, or null. */
    Advert.Router router(Area area) {
        return (Advert.Router) adverts.get(List.of(area, R1));
    }

    /** Each as its code, place and problem. */
    List<String> findings() {
        return Stream.concat(reported.stream(), adverts.values().stream().flatMap(advert -> advert.findings().stream()))
                .map(finding -> finding.code() + " " + finding.object() + ": " + finding.problem())
                .toList();
    }

    void hasOneFinding(Finding.Code code, String text) {
        assertThat(findings())
                .singleElement()
                .asString()
                .startsWith(code.name())
                .contains(text);
    }

    @Override
    public void put(Advert advert) {
        puts++;
        adverts.put(List.of(advert.area(), advert.vertex()), advert);
    }

    @Override
    public void withdraw(Area area, Vertex vertex) {
        assertThat(adverts.remove(List.of(area, vertex)))
                .as("what is withdrawn")
                .isNotNull();
    }

    @Override
    public void report(Finding finding) {
        reported.add(finding);
    }
}
