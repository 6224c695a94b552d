package dev.waymark.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.agent.Transport;
import dev.waymark.api.client.Credentials;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
    @Test
    void aValueFollowsASpaceOrAnEqualsSign() {
        assertThat(parse("--node=r1 --controller [::1]:9 --dry-run --msd=3"))
                .isEqualTo(new Options("r1", "[::1]:9", Transport.PLAIN, Path.of("/run/waymark-agent"), true, 3));
    }

    @Test
    void credentialsAreFiles() {
        assertThat(parse("--node r1 --tls --ca ca.pem --cert r1.pem --key r1.key --token-file token --plain-text")
                        .transport())
                .isEqualTo(new Transport(
                        new Credentials(
                                null, Path.of("token"), Path.of("ca.pem"), Path.of("r1.pem"), Path.of("r1.key"), true),
                        true));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --dry-run                    | --node is required
            --node --dry-run             | --node needs a value
            --node r1 --state-dir        | --state-dir needs a value
            --node r1 --dryrun           | unknown option "--dryrun"
            --node r1 --cert r1.pem      | --cert and --key go together
            --node r1 --msd 3            | --msd needs a number, and --dry-run
            --node r1 --dry-run --msd -1 | --msd needs a number, and --dry-run
            """)
    void aMistakeIsNamed(String arguments, String message) {
        assertThatThrownBy(() -> parse(arguments)).hasMessage(message);
    }

    private static Options parse(String arguments) {
        return Options.parse(List.of(arguments.split(" ")), Map.of("WAYMARK_TOKEN", ""));
    }
}
