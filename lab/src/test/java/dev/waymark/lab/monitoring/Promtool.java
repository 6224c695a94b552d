package dev.waymark.lab.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import dev.waymark.lab.guest.Prerequisites;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Prometheus's own checker. */
final class Promtool {
    static final Path FILES = Path.of("../helm/waymark/files");

    private Promtool() {}

    static void passes(String... arguments) throws IOException, InterruptedException {
        Prerequisites.require(
                Splitter.on(':')
                        .splitToStream(System.getenv("PATH"))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, "promtool"))),
                "apt-get install prometheus");
        Process process = new ProcessBuilder(Lists.asList("promtool", arguments))
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }
}
