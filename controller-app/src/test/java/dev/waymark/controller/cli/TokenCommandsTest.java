package dev.waymark.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.controller.access.Role;
import dev.waymark.controller.cli.command.ExitCode;
import dev.waymark.controller.server.Guarded;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(Guarded.Shared.class)
class TokenCommandsTest {
    private final Guarded guarded;

    @TempDir
    Path folder;

    TokenCommandsTest(Guarded guarded) {
        this.guarded = guarded;
    }

    @Test
    void aTokenIsMadeUsedAndRevoked() throws IOException {
        String secret = run(Guarded.ADMIN, "token create noc --role viewer --expires-in 90d")
                .out();

        assertThat(secret).matches("wm_[\\w-]{43}\n");
        assertThat(run(secret, "whoami").out()).isEqualTo("token:noc, viewer, from 127.0.0.1\n");
        assertThat(run(secret, "path r1 r3").out()).contains("16003");
        assertThat(run(Guarded.ADMIN, "token list").rows())
                .contains("admin admin - - the configuration never")
                .anyMatch(row -> row.matches("noc viewer - \\S+Z token:admin \\S+Z"));
        run(secret, "pause")
                .assertFailed(
                        ExitCode.FORBIDDEN, "token:noc has the role viewer, and PUT /api/v1/pause needs operator");
        run(Guarded.ADMIN, "token create noc --role admin")
                .assertFailed(ExitCode.BAD_INPUT, "there is a token named noc");

        assertThat(run(Guarded.ADMIN, "token revoke noc").out()).isEqualTo("Revoked noc.\n");
        run(secret, "whoami").assertFailed(ExitCode.UNAUTHENTICATED, "revoked");
        run(secret, "policy watch").assertFailed(ExitCode.UNAUTHENTICATED, "revoked");
        run(Guarded.ADMIN, "token revoke noc").assertFailed(ExitCode.BAD_INPUT, "there is no token named noc");
        run(Guarded.ADMIN, "token revoke admin").assertFailed(ExitCode.BAD_INPUT, "stands in the configuration");
    }

    @Test
    void aRefusalOfALargeUploadIsStillARefusal() throws IOException {
        Path large = Files.write(folder.resolve("large.pcap"), new byte[30 << 20]);
        run(guarded.token(Role.OPERATOR), "import " + large).assertFailed(ExitCode.FORBIDDEN, "needs admin");
        run("unknown", "import " + large).assertFailed(ExitCode.UNAUTHENTICATED, "unknown");
    }

    @Test
    void eachMistakeSaysWhatToDo() throws IOException {
        String ca = " --ca " + guarded.servers.certificate();
        Run.line("topology --server " + guarded.url() + ca)
                .assertFailed(ExitCode.UNAUTHENTICATED, "give one with --token-file");
        Run.line("topology --server " + guarded.url()).assertFailed(ExitCode.UNAVAILABLE, "TLS with", "--ca");
        Run.line("topology --server " + guarded.url().replace("localhost", "127.0.0.1") + ca)
                .assertFailed(ExitCode.UNAVAILABLE, "must name this host");
        Run.line("topology --server " + guarded.url().replace("https", "http"))
                .assertFailed(ExitCode.UNAVAILABLE, "speaks TLS");
        run(Guarded.ADMIN, "token create r1 --role headend").assertFailed(ExitCode.USAGE, "--node");
        run(Guarded.ADMIN, "token create x --role admin --expires-in 30").assertFailed(ExitCode.USAGE, "such as 15m");
    }

    @Test
    void aSecretInTheWrongPlaceIsNotRepeated() throws IOException {
        String secret = guarded.token(Role.VIEWER);
        assertThat(List.of(
                        Run.line("whoami --token " + secret),
                        Run.line("whoami --server " + guarded.url() + " --token-file " + secret),
                        Run.line("whoami --server https://me:" + secret + "@localhost"),
                        run(Guarded.ADMIN, "token revoke " + secret),
                        run(Guarded.ADMIN, "token create " + secret + " --role viewer")))
                .allSatisfy(run -> assertThat(run.err()).isNotEmpty().doesNotContain(secret));
    }

    private Run run(String token, String line) throws IOException {
        return Run.line(line + " --server " + guarded.url() + " --ca " + guarded.servers.certificate()
                + " --token-file " + Files.writeString(folder.resolve("token"), token));
    }
}
