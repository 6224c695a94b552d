package dev.waymark.lab.deploy;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.json.Json;
import dev.waymark.api.v1.NextHop;
import dev.waymark.lab.listeners.Daemon;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** The archive as someone gets it who has only Java: read-only, under a path with a space, and not as root. */
@Tag("release")
@ResourceLock("controller") // Its processes would starve the emulated guests.
class ReleaseTest {
    private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

    @TempDir
    static Path folder;

    private static Path home;

    @BeforeAll
    static void unpack() throws IOException {
        home = Release.unpackInto(Files.createDirectory(folder.resolve("my tools")));
        Shell.run(folder, "sh", "-ec", """
                mkdir bin
                for tool in bash dirname readlink; do ln -s "$(command -v $tool)" bin/; done
                ln -s "$1" "$2" bin/
                chmod 755 . bin 'my tools'
                chmod -R a-w 'my tools'""", "sh", JAVA, home.resolve("waymark"));
    }

    @Test
    void theDemoRunsAndTheJavaClientTalksToIt() throws IOException {
        Path log = folder.resolve("demo.log");
        Process demo = new ProcessBuilder(asUser("waymark", "demo", "--http-port=0", "--grpc-port=0"))
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Daemon running = new Daemon(demo, log);
        try {
            eventually(() -> assertThat(!demo.isAlive() || running.log().contains("Ctrl-C"))
                    .as(running::log)
                    .isTrue());
            assertThat(running.log()).contains("What they acknowledged", "installed", "Ctrl-C");

            String offline =
                    run("waymark", "path", "r1", "r8", "--minimize=te", "--json", "-f", "examples/frr-isis.pcap.gz");
            NextHop hop =
                    Json.read(offline, dev.waymark.api.v1.Path.newBuilder()).getNextHops(0);
            assertThat(run(
                            "java",
                            "-XX:TieredStopAtLevel=1",
                            "-cp",
                            "client/*",
                            "examples/Client.java",
                            announced("gRPC", running)))
                    .isEqualToNormalizingNewlines("""
                            via %s push %s
                            stored the policy storage
                            in one hop: NO_PATH""".formatted(hop.getNode(), hop.getLabelsList()));
            String server = "--server=" + announced("REST", running).replace("/api/v1/policies", "");
            assertThat(run("waymark", "policy", "get", "storage", "--json", server))
                    .contains("\"color\": 600");
        } finally {
            demo.destroy();
            demo.onExit().join();
        }
    }

    @Test
    void theProgramsKnowTheirVersionAndRun() {
        assertThat(run("waymark", "--version")).isEqualTo("waymark " + Release.version());
        assertThat(run("java", "-jar", "waymark-agent.jar", "--help")).contains("--controller");
    }

    @Test
    void theClientHasNothingOfTheServer() {
        assertThat(home.resolve("client").toFile().list())
                .filteredOn(name -> name.matches("waymark.*|spring.*"))
                .containsExactly("waymark-api-" + Release.version() + ".jar");
    }

    @Test
    void itHasTheDocsTheChartAndTheProtoFiles() {
        assertThat(List.of(
                        "README.md",
                        "docs/deployment.md",
                        "helm/Dockerfile",
                        "helm/waymark/templates/_needs.tpl",
                        "api/src/main/protobuf/waymark/v1/path.proto"))
                .allSatisfy(file -> assertThat(home.resolve(file)).hasSameBinaryContentAs(Path.of("..", file)));
    }

    private static String announced(String what, Daemon demo) {
        return Pattern.compile("(?m)^" + what + " +(\\S+)")
                .matcher(demo.log())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private static String run(String... command) {
        return Shell.run(home, asUser(command).toArray());
    }

    /** With no home folder, and no Maven on the PATH. */
    private static List<String> asUser(String... command) {
        List<String> words = new ArrayList<>();
        if (System.getProperty("user.name").equals("root")) {
            words.addAll(List.of("setpriv", "--reuid=nobody", "--regid=65534", "--clear-groups"));
        }
        words.addAll(List.of(
                "env",
                "-i",
                "HOME=/nonexistent",
                "PATH=" + folder.resolve("bin"),
                "WAYMARK_OPTS=-XX:TieredStopAtLevel=1"));
        words.addAll(List.of(command));
        return words;
    }
}
