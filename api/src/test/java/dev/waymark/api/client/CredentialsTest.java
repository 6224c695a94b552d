package dev.waymark.api.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CredentialsTest {
    @TempDir
    Path folder;

    @Test
    void anOptionOutranksTheVariablesAndAFileIsReadEachTime() throws IOException {
        Path file = Files.writeString(folder.resolve("token"), "\ufefffirst \r\n");
        Map<String, String> variables =
                Map.of("WAYMARK_TOKEN", "variable\n", "WAYMARK_TOKEN_FILE", "absent", "WAYMARK_CA", "");
        Credentials fromFile = Credentials.of(variables, file, null, null, null, false);

        assertThat(secret(Credentials.of(variables, null, null, null, null, false)))
                .isEqualTo("variable");
        assertThat(secret(fromFile)).isEqualTo("first");
        Files.writeString(file, "second", StandardCharsets.UTF_16);
        assertThat(secret(fromFile)).isEqualTo("second");
        assertThat(fromFile.hasTlsFiles()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "localhost, true",
        "127.0.0.2, true",
        "[::1], true",
        "::1, true",
        "192.0.2.1, false",
        "localhost.example.net, false",
        "127.0.0.1.example.net, false"
    })
    void aTokenGoesInTheClearOnlyToLoopbackOrOnRequest(String host, boolean loopback) {
        Map<String, String> variables = Map.of("WAYMARK_TOKEN", "s3cret");
        Credentials careful = Credentials.of(variables, null, null, null, null, false);

        assertThat(careful.tokenFor(host, true)).isPresent();
        assertThat(Credentials.of(variables, null, null, null, null, true).tokenFor(host, false))
                .isPresent();
        assertThat(careful.toString()).doesNotContain("s3cret");
        if (loopback) {
            assertThat(careful.tokenFor(host, false)).isPresent();
        } else {
            assertThatThrownBy(() -> careful.channelTo(host, false)).hasMessageContaining("--plain-text");
        }
    }

    @Test
    void aBadTokenIsNotShown() throws IOException {
        Path file = Files.writeString(folder.resolve("token"), "Bearer s3cret");
        assertThatThrownBy(() -> BearerToken.read(file))
                .hasMessage(file + ": a token is one word of letters, digits and -._~+/=");
        assertThatThrownBy(() -> BearerToken.read(folder)).hasMessageEndingWith("it is a directory");
    }

    private static String secret(Credentials credentials) {
        return credentials.tokenFor("localhost", false).orElseThrow().secret();
    }
}
