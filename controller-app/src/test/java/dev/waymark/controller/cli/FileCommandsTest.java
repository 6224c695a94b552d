package dev.waymark.controller.cli;

import static dev.waymark.controller.cli.Run.CAPTURE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.json.Json;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Protection;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.cli.command.Input;
import dev.waymark.controller.cli.network.Batch;
import dev.waymark.controller.cli.terminal.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileCommandsTest {
    @TempDir
    Path folder;

    private Path file(String name, byte[] content) throws IOException {
        return Files.write(folder.resolve(name), content);
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static byte[] plainCapture() throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(Path.of(CAPTURE)))) {
            return in.readAllBytes();
        }
    }

    @Test
    void aPathIsShownAsSignalledAndAsOnTheWire() {
        assertThat(Run.line("path r1 r4 --minimize DeLaY -f " + CAPTURE).rows())
                .contains(
                        "Worst branch: IGP 20, TE 110, delay 3.3ms, 2 hops",
                        "30002 node r2",
                        "r2 r1:r2:198.51.100.1 15004");
    }

    @Test
    void flagsMeanWhatTheFieldsOfARequestDo() throws IOException {
        Path requests = file("r.jsonl", """
                {"from":"r9","to":"r8","dataplane":"mpls","minimize":"te","bounds":{"delayUs":85500,"hops":7,"igp":200,"te":900},\
                "via":["r2","r3"],"excludeNodes":["r4"],"excludeAny":[9,10],"excludeSrlgs":[4000000000],"maxSegments":7}
                """);
        Run flags = Run.line(
                "path r9 r8 --dataplane mpls --minimize te --max-delay 85.5ms --max-hops 7 --max-igp 200 --max-te 900"
                        + " --via r2 --via r3 --exclude-nodes r4 --exclude-any 9,10 --exclude-srlgs 4000000000 --max-segments 7 --json -f "
                        + CAPTURE);
        assertThat(flags.out())
                .contains("\"node\": \"r3\"")
                .isEqualToIgnoringWhitespace(
                        Run.of("path", "-f", CAPTURE, "--requests", requests).out());
    }

    @Test
    void tablesShowWhatARouterHolds() {
        assertThat(Run.line("lfib r7 -f " + CAPTURE).rows())
                .anyMatch(row -> row.startsWith("r7 20008 192.0.2.8/32 0 explicit null r8 "))
                .anyMatch(row -> row.startsWith("r7 20006 192.0.2.6/32 0 pop r6 "))
                .contains("r7 20007 192.0.2.7/32 0 local - -")
                .noneMatch(row -> row.startsWith("r1"));
        assertThat(Run.line("routes r9 -f " + CAPTURE).rows())
                .anyMatch(row -> row.startsWith("r9 192.0.2.2/32 intra-area isis:l2 30 r9:r1:"));
        assertThat(Run.line("topology -f " + CAPTURE).rows())
                .contains("9 routers, 30 directed links", "r2 192.0.2.2 800000-803999 10 2,202 2001:db8:2::/48 -");
    }

    @Test
    void aPrintedTopologyReadsBackTheSameEvenGzipped() throws IOException {
        String document = Run.of("topology", "-f", CAPTURE, "--json").out();
        Path copy = folder.resolve("copy");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(copy))) {
            out.write(document.getBytes(StandardCharsets.UTF_8));
        }
        assertThat(Run.of("topology", "-f", copy, "--json").out()).isEqualTo(document);
        assertThat(Run.of("lfib", "-f", copy, "--json").out())
                .contains("inLabel")
                .isEqualTo(Run.of("lfib", "-f", CAPTURE, "--json").out());
    }

    @Test
    void aDocumentBesideACaptureIsLaidOverIt() throws IOException {
        Path overlay = file("msd.yaml", "nodes: [{name: r1, msd: 1}]");
        Run.of("path", "r1", "r8", "--exclude-nodes", "r4", "-f", overlay, "-f", CAPTURE)
                .assertFailed(ExitCode.NO_PATH, "r1's MSD is 1");
    }

    @Test
    void lintFailsOnlyOnErrors() throws IOException {
        assertThat(Run.of("lint", "-f", CAPTURE)).isEqualTo(new Run(0, "No findings.\n", ""));
        Path clash = file("clash.yaml", "nodes: [{name: r9, prefixSids: [{prefix: 192.0.2.99/32, index: 2}]}]");
        Run run = Run.of("lint", "-f", CAPTURE, "-f", clash);
        assertThat(run.exitCode()).isEqualTo(ExitCode.FINDINGS);
        assertThat(run.rows()).anyMatch(row -> row.startsWith("error SID_COLLISION r9 192.0.2.99/32"));
    }

    @Test
    void aCaptureThatIsCutShortGivesWhatItHoldsWithAWarning() throws IOException {
        byte[] whole = plainCapture();
        Run run = Run.of("topology", "-f", file("cut.pcap", Arrays.copyOf(whole, whole.length - 7)));
        assertThat(run.exitCode()).isZero();
        assertThat(run.out()).startsWith("9 routers");
        assertThat(run.err()).hasLineCount(1).startsWith("waymark: warning: ").contains("cut.pcap");
    }

    @Test
    void aBadFileGetsOneLineThatNamesIt() throws IOException {
        Run.of("topology", "-f", folder.resolve("absent")).assertFailed(ExitCode.BAD_INPUT, "absent: no such file");
        Run.of("topology", "-f", folder).assertFailed(ExitCode.BAD_INPUT, folder + ": cannot be read");
        Run.of("topology", "-f", file("empty", "")).assertFailed(ExitCode.BAD_INPUT, "empty: the file is empty");
        Run.of("topology", "-f", file("quiet.pcap", Arrays.copyOf(plainCapture(), 24)))
                .assertFailed(ExitCode.BAD_INPUT, "quiet.pcap: the capture has no IS-IS LSP");
        Run.of("topology", "-f", file("typo.json", "{\"nodes\":[\n{\"nmae\":\"a\"}]}"))
                .assertFailed(ExitCode.BAD_INPUT, "typo.json: line 2", "nmae", "nearest: name");
        Run.of("topology", "-f", file("end.yaml", "nodes: [{name: a}]\nlinks: [{from: a, to: b, metric: 1}]"))
                .assertFailed(ExitCode.BAD_INPUT, "end.yaml: links[0]", "unknown node \"b\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            path r1 r77                     | 1 | nearest: r7
            path r1 r7 --max-delay 1ms      | 3 | the least delay is
            path r1 r7 --max-delay 20       | 2 | not a delay such as 20ms
            path r1 r7 --max-hops=-1        | 2 | not a whole number
            path r1 r7 --minimise te        | 2 | nearest: --minimize
            path r1                         | 2 | give FROM and TO
            path r1 r7 --requests x         | 2 | belong in the file
            lfib --server localhost:1       | 2 | either -f or --server
            """)
    void aBadCommandGetsOneLineAndItsExitCode(String command, int exitCode, String cause) {
        Run.line(command + " -f " + CAPTURE).assertFailed(exitCode, cause);
    }

    @Test
    void aBatchAnswersEveryLineHoweverTheFileWasSaved() throws IOException {
        String lines =
                "{\"from\":\"r1\",\"to\":\"r2\"}\r\n\r\n{\"from\":\"r1\",\"to\":\"r2\",\"bounds\":{\"igp\":1}}\r\n{\"from\":\"r1\",\"to\":\"gone\"}";
        Run run = Run.of("path", "-f", CAPTURE, "--requests", file("r.jsonl", lines.getBytes(StandardCharsets.UTF_16)));
        assertThat(run.exitCode()).isZero();
        assertThat(run.rows())
                .satisfiesExactly(
                        path -> assertThat(path).contains("\"label\":30002"),
                        none -> assertThat(none).startsWith("{\"error\":{\"code\":\"NO_PATH\",\"message\":"),
                        unknown -> assertThat(unknown).contains("NOT_FOUND"));
    }

    @Test
    void aBatchGoesOnAfterAMalformedLineAndThenFails() throws IOException {
        Path requests = file("r.jsonl", "\n{\"from\":\"r1\",\"too\":\"r2\"}\n{\"from\":\"r1\",\"to\":\"r2\"}\n");
        Run run = Run.of("path", "-f", CAPTURE, "--requests", requests);
        run.assertFailed(ExitCode.BAD_INPUT, "r.jsonl: line 2, column", "too");
        assertThat(run.rows()).hasSize(2).last().asString().contains("segments");
    }

    @Test
    void aNameCannotSteerTheTerminal() {
        Run run = Run.of("path", "r1", "x\u001b[2J\ny", "-f", CAPTURE);
        run.assertFailed(ExitCode.BAD_INPUT, "x?[2J?y");
    }

    @Test
    void anOverlayDeclaresAMirrorForABatchOfProtectionRequests(@TempDir Path folder) throws IOException {
        Path overlay = Files.writeString(
                folder.resolve("mirror.yaml"), "nodes: [{name: r8, mirrors: [{label: 900, context: 192.0.2.7}]}]");
        Path requests =
                Files.writeString(folder.resolve("requests.jsonl"), "{\"egress\": \"r7\"}\n{\"egress\": \"r77\"}\n");

        Run run = Run.of("protect", "-f", CAPTURE, "-f", overlay, "--requests", requests);

        assertThat(run.exitCode()).isZero();
        assertThat(Json.read(run.rows().get(0), Protection.newBuilder()).getRepairsList())
                .extracting(
                        repair -> repair.getPlr() + " " + repair.getNextHop().getLabelsList())
                .containsExactly("r5 [15006, 900]", "r6 [900]", "r8 []");
        assertThat(run.rows().get(1)).contains("NOT_FOUND");
    }

    @ParameterizedTest
    @CsvSource({"No space left on device, 74, 1", "Broken pipe, 0, 0"})
    void outputThatIsLostIsAnErrorUnlessItsReaderHasLeft(String cause, int exitCode, int notes) {
        OutputStream failing = new OutputStream() {
            @Override
            public void write(int octet) throws IOException {
                throw new IOException(cause);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                throw new IOException(cause);
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();

        assertThat(Waymark.run(failing, err, () -> 0, "topology", "--json", "-f", CAPTURE))
                .isEqualTo(exitCode);
        assertThat(err.toString(StandardCharsets.UTF_8).lines()).hasSize(notes).allMatch(line -> line.endsWith(cause));
    }

    @Test
    void aTraceShowsEachBranchAndFailsIfOneIsLost() {
        Run delivered = Run.line("trace pe1 16001 16013 -f ../examples/metro.yaml");
        Run dropped = Run.line("trace pe1 16001,15001 -f ../examples/metro.yaml");

        assertThat(delivered.exitCode()).isZero();
        assertThat(delivered.rows())
                .contains("Delivered at agg3 (step 4)", "1 pe1 16001 16013 swap to 16001 pe1:agg1 2 agg1");
        assertThat(dropped.exitCode()).isEqualTo(ExitCode.NO_PATH);
        assertThat(dropped.rows()).contains("Dropped at core1 (step 3): core1 has no entry for label 15001");
    }

    @Test
    void aPairSaysWhetherItIsOptimalOrWhatCutsIt() throws IOException {
        assertThat(Run.line("pair pe1 agg3 pe2 agg3 --disjoint node -f ../examples/metro.yaml")
                        .rows())
                .contains(
                        "Disjoint by node; the sum of the IGP metrics is 100, proved optimal",
                        "Second path, from pe2 to agg3");
        Run.line("pair pe1 pe3 -f ../examples/metro.yaml")
                .assertFailed(ExitCode.NO_PATH, "neither path can avoid link pe3:agg3");
        Run.line("pair pe1 pe3 pe2 -f ../examples/metro.yaml").assertFailed(ExitCode.USAGE, "once or twice");
        assertThat(Run.of(
                                "pair",
                                "-f",
                                "../examples/metro.yaml",
                                "--requests",
                                file("p.jsonl", "{\"first\":{\"from\":\"pe1\",\"to\":\"pe2\"}}"))
                        .out())
                .contains("\"cost\":\"40\"");
    }

    @Test
    void theLinesOfAFileAreAnsweredTogetherUpToTheLimitOfABatch() throws IOException {
        List<Integer> sizes = new ArrayList<>();
        PrintWriter nowhere = new PrintWriter(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        Batch<PathRequest> batch = new Batch<>(
                line -> PathRequest.getDefaultInstance(),
                requests -> {
                    sizes.add(requests.size());
                    return requests.iterator();
                },
                new Terminal(nowhere, nowhere));

        batch.answer(file("r.jsonl", "{}\n".repeat(10_005)).toString().transform(Input::new));

        assertThat(sizes).containsExactly(10_000, 5);
    }
}
