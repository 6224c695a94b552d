package dev.waymark.controller.files;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Bytes;
import dev.waymark.igp.IgpOptions;
import dev.waymark.topology.Node;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

class BgpCaptureFileTest {
    private static final Path ISIS = Path.of("../igp-ingest/src/test/resources/frr/isis-churn/capture.pcap.gz");
    private static final String PCAP = "d4c3b2a1 0200 0400 00000000 00000000 00000400 01000000";

    /** An Ethernet frame with an UPDATE for a level-2 router, whose name has four letters. */
    private static byte[] record(int position, String systemId, String name) {
        String update = "ff".repeat(16)
                + "0050 02 0000 0039 800e24 400447 04 c0000201 00 0001 0017 02 0000000000000000 0100 000a 0203 0006"
                + systemId + "40010100 400200 801d08 0402 0004"
                + HexFormat.of().formatHex(name.getBytes(StandardCharsets.US_ASCII));
        return bytes("00000000 00000000 86000000 86000000" + "02".repeat(12)
                + "0800 4500 0078 0000 4000 4006 0000 c0000201 c0000209"
                + "c350 00b3 %08x 00000000 5018 ffff 0000 0000".formatted(position * 0x50) + update);
    }

    private static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex.replace(" ", ""));
    }

    private static Stream<String> routers(TopologyFile... files) {
        TopologyFiles.Loaded loaded = new TopologyFiles(IgpOptions.DEFAULT).load(List.of(files));
        assertThat(loaded.warnings()).isEmpty();
        return loaded.topology().nodes().stream().map(Node::name);
    }

    @Test
    void bgpLsIsReadAloneOrBesideAnIgpThatOutranksIt() throws IOException {
        byte[] records = Bytes.concat(record(0, "192000002001", "same"), record(1, "000000000099", "more"));
        TopologyFile bgp = TopologyFile.of("bgp.pcap", Bytes.concat(bytes(PCAP), records));
        assertThat(routers(bgp)).containsExactlyInAnyOrder("same", "more");

        List<String> both =
                Stream.concat(routers(TopologyFile.of(ISIS)), Stream.of("more")).toList();
        assertThat(routers(bgp, TopologyFile.of(ISIS))).containsExactlyInAnyOrderElementsOf(both);
        assertThat(routers(TopologyFile.of(ISIS), bgp)).containsExactlyInAnyOrderElementsOf(both);
        try (InputStream isis = new GZIPInputStream(Files.newInputStream(ISIS))) {
            assertThat(routers(TopologyFile.of("both.pcap", Bytes.concat(isis.readAllBytes(), records))))
                    .containsExactlyInAnyOrderElementsOf(both);
        }
    }
}
