package dev.waymark.controller.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportFileTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"exportFormat\": 1, \"pause\": {\"reason\": \"%s\"}}",
                "{\"pause\": {\"reason\": \"%s\"}, \"exportFormat\": 1}",
                "# saved on Monday\n---\ntopology_findings: [{problem: '%s'}]\nexport_format: 1\n"
            })
    void anExportIsKnownWithItsFieldsInAnyOrder(String form) throws IOException {
        for (int length : List.of(1, 2 * ExportFile.HEAD_BYTES)) {
            byte[] plain = form.formatted("x".repeat(length)).getBytes(StandardCharsets.UTF_8);
            for (byte[] file : List.of(plain, gzipped(plain))) {
                assertThat(ExportFile.looksLikeOne(Arrays.copyOf(file, Math.min(file.length, ExportFile.HEAD_BYTES))))
                        .isTrue();
                assertThat(ExportFile.read(TopologyFile.of("export", file)).getExportFormat())
                        .isEqualTo(1);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "nodes: [{name: 'exportFormat:'}]", "{\"version\": 1}", "policies: [{name: gold}]"})
    void otherFilesAreNotTakenForOne(String text) {
        assertThat(ExportFile.looksLikeOne(text.getBytes(StandardCharsets.UTF_8)))
                .isFalse();
    }

    private static byte[] gzipped(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(plain);
        }
        return packed.toByteArray();
    }
}
