package dev.waymark.controller.cli;

import static dev.waymark.controller.cli.Run.CAPTURE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.waymark.api.v1.Policy;
import dev.waymark.controller.cli.client.ControllerClient;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.server.Controller;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command line against the demo's controller, with its real database and agents. */
class ControllerCommandsTest {
    private static final List<String> AGENT_OUTPUT = new CopyOnWriteArrayList<>();
    /** A capture whose only frame purges an LSP. */
    private static final String PURGE_ONLY = "a1b2c3d4000200040000000000000000" + "0000ffff00000001"
            + "00000000000000000000002c0000002c" + "0180c2000015020000000001001efefe03" + "831b010014010000001b0000"
            + "0000000000010000" + "00000002000003";

    private static Demo demo;
    private static String server;
    private static List<Policy> acknowledged;

    @BeforeAll
    static void start() throws Exception {
        demo = new Demo();
        Controller controller = demo.start(0, 0);
        server = "127.0.0.1:" + controller.httpPort();
        acknowledged =
                demo.install(new ControllerClient(server), "127.0.0.1:" + controller.grpcPort(), AGENT_OUTPUT::add);
    }

    @AfterAll
    static void stop() {
        demo.close();
    }

    private static Run ask(String command) {
        return Run.line(command + " --server " + server);
    }

    @Test
    void theDemosStacksAreThoseOfItsCaptureAndAreAcknowledged() {
        assertThat(acknowledged)
                .hasSize(5)
                .allSatisfy(
                        policy -> assertThat(policy.getStatus().getConfirmed().getSegmentsList())
                                .isNotEmpty()
                                .isEqualTo(policy.getStatus().getPath().getSegmentsList()));
        assertThat(AGENT_OUTPUT)
                .anyMatch(
                        line -> line.startsWith("  r1: install best-effort") && line.contains("push [800007] via r2"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "topology",
                "lfib r1 192.0.2.2",
                "routes r3",
                "lint",
                "path r1 r7 --minimize te",
                "path r1 r77",
                "pair r1 r7 --disjoint node-and-srlg",
                "trace r1 30007 99",
                "protect r1 --dataplane srv6",
                "protect r77 --json",
                "path r1 r7 --max-te 1"
            })
    void aControllerAnswersAsItsFileDoes(String command) {
        assertThat(ask(command)).isEqualTo(Run.line(command + " -f " + CAPTURE));
    }

    @Test
    void aControllerAnswersABatchAsItsFileDoes(@TempDir Path folder) throws IOException {
        String lines =
                "{'from':'r1','to':'r77'}\n{'form':1}\n{'from':'r1','to':'r2','timeBudgetMs':70000}\n{'from':'r1','to':'r2'}\n";
        String command = "path --requests " + Files.writeString(folder.resolve("r.jsonl"), lines.replace('\'', '"'));

        Run remote = ask(command);
        Run local = Run.line(command + " -f " + CAPTURE);

        assertThat(remote.out().replaceAll(",\"topologyVersion\":\"\\d+\"", ""))
                .hasLineCount(4)
                .isEqualTo(local.out());
        assertThat(remote.err()).contains("line 2, ", "line 3: timeBudgetMs").isEqualTo(local.err());
    }

    @Test
    void aPolicyFollowsTheTopologyToItsHeadend(@TempDir Path folder) throws IOException {
        assertThat(ask("policy put trial r9 r2 --color 7").rows())
                .anyMatch(row -> row.matches("trial 7 r9 r2 igp \\w+ \\S+ 30002 .*"));
        await().atMost(Duration.ofMinutes(1))
                .until(() -> ask("policy get trial").out().contains("Confirmed   30002,"));
        Path overlay = Files.writeString(
                folder.resolve("srgb.yaml"), "nodes: [{name: r9, srgb: [{start: 50000, size: 1000}]}]");
        assertThat(ask("import " + CAPTURE + " " + overlay).out()).contains("9 routers, 30 directed links");
        await().atMost(Duration.ofMinutes(1))
                .until(() -> ask("policy get trial").out().contains("Confirmed   50002,"));
        assertThat(ask("policy delete trial").out()).isEqualTo("Deleted trial.\n");
        assertThat(ask("policy list").out()).contains("voice").doesNotContain("trial");
        assertThat(ask("import " + CAPTURE).exitCode()).isZero();
    }

    @Test
    void aGroupProtectsAPolicyOnSrv6() {
        String policy =
                "policy put six r1 r7 --color 6 --dataplane srv6 --protect-egress --service 2001:DB8:7:d6:: --prefixes 2001:db8:ce::/48";
        assertThat(ask(policy).out()).contains("no router advertises a Mirror SID for r7");

        assertThat(ask("group put six r7 r8 --dataplane srv6 --services 2001:db8:7:d6::=2001:db8:8:d6::")
                        .rows())
                .anyMatch(row -> row.startsWith("six r7 r8 srv6 2001:db8:8:ffff:: 1 "));

        assertThat(ask("policy get six").out())
                .contains("with the service SID 2001:db8:7:d6::", "(2001:db8:8:ffff::, 2001:db8:6:4::; SL=1)");
        assertThat(ask("protect").rows()).contains("r7 srv6 r8 3 of 3 2001:db8:7::/48");
        assertThat(ask("group delete six").out()).isEqualTo("Deleted six.\n");
        assertThat(ask("group list").out()).contains("east").doesNotContain("six");
        assertThat(ask("policy delete six").exitCode()).isZero();
    }

    @Test
    void aRefusalIsOneLineWithTheControllersReason(@TempDir Path folder) throws IOException {
        ask("group put g r7 r8 --services 700").assertFailed(ExitCode.USAGE, "'700' is not a pair");
        ask("policy put x r1 r7 --color 1 --service 2000000").assertFailed(ExitCode.USAGE, "neither a label");
        ask("policy get vioce").assertFailed(ExitCode.BAD_INPUT, "vioce");
        ask("policy put x r1 r77 --color 1").assertFailed(ExitCode.BAD_INPUT, "nearest: r7");
        ask("import " + Files.writeString(folder.resolve("bad.json"), "{\"nodes\":"))
                .assertFailed(ExitCode.BAD_INPUT, "bad.json: ", "line 1");
        ask("import " + Files.write(folder.resolve("purge.pcap"), HexFormat.of().parseHex(PURGE_ONLY)))
                .assertFailed(ExitCode.BAD_INPUT, "describe no router");
        ask("import " + folder.resolve("absent")).assertFailed(ExitCode.BAD_INPUT, "absent: no such file");
    }

    @Test
    void theCommandsThatTheDemoSuggestsGivePaths() {
        assertThat(Demo.SUGGESTIONS)
                .hasSize(3)
                .allSatisfy(command -> assertThat(ask(command).out()).contains("ON THE WIRE"));
        await().atMost(Duration.ofMinutes(1))
                .until(() -> AGENT_OUTPUT.stream().anyMatch(line -> line.startsWith("  r1: replace voice")));
    }

    @Test
    void anAbsentControllerIsSaidToBe() throws IOException {
        int closedPort;
        try (ServerSocket socket = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            closedPort = socket.getLocalPort();
        }
        Run.line("policy list --server 127.0.0.1:" + closedPort)
                .assertFailed(ExitCode.UNAVAILABLE, "no controller answers at");
    }
}
