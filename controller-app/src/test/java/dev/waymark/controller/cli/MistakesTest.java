package dev.waymark.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.client.BearerToken;
import dev.waymark.controller.cli.command.ExitCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MistakesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            whatif                                  | unknown command "whatif"; nearest: what-if (see waymark --help)
            whatif --help                           | unknown command "whatif"; nearest: what-if (
            policies list                           | unknown command "policies"; nearest: policy (
            list                                    | nearest: drain list, policy list, group list, token list (
            xyzzy                                   | unknown command "xyzzy" (see
            policy ls                               | unknown command "ls"; nearest: list (see waymark policy --help)
            --json policy list                      | unknown flag --json; flags come after the command
            path a b --minimise te                  | unknown flag --minimise; nearest: --minimize (
            path a b --exclude-routers c            | nearest: --exclude-nodes (
            path a b --max-latency=2ms              | unknown flag --max-latency; nearest: --max-delay (
            what-if --fail r1                       | nearest: --fail-links, --fail-nodes, --fail-srlgs (
            policy put a b c --colour 1             | unknown flag --colour; nearest: --color (
            policy put a b c                        | missing --color N (
            policy put a --color 1                  | missing FROM, TO (
            policy list -f core.pcap                | takes no -f, since it needs a running controller
            import -f core.pcap                     | give the files as arguments
            path a b --via c d                      | "d" is one argument too many; a flag's values are joined by commas
            path a b --minimize x                   | --minimize: 'x' is none of igp, te, delay, hops (
            path a b --dataplane unrecognized       | is none of mpls, srv6 (
            policy list --state up                  | --state: 'up' is none of pending, installed
            path a b --minimize te --minimize igp   | --minimize is given twice
            path a b --via -f core.pcap             | --via needs a value
            path a b --max-delay 20                 | --max-delay: '20' is not a delay such as 20ms
            trace a x                               | ^LABEL|SID: 'x' is neither^
            serve --http-port x                     | --http-port: 'x' is not a whole number
            history -n 0                            | --limit: '0' is not a whole number of at least 1
            path -f - --requests -                  | only one file can be -
            topology --isis-mirror-sid-type 9       | needs -f
            what-if                                 | give a change
            what-if --fail-nodes a --one-way        | --one-way needs --set-igp
            what-if --set-delay 20ms                | is not a link and a value, such as r1--r2=20ms
            what-if --set-igp a=1,a=2               | the IGP metric of a is given twice
            what-if --fail-nodes a --policies p     | need -f
            sweep -f core.pcap                      | --policies FILE
            drain put a                             | give --links, --nodes or --srlgs
            drain put a --nodes b --timeout 1s      | --timeout needs --wait
            drain put a --nodes b --wait --dry-run  | nothing to --wait for
            drain end a --exit-code                 | need --dry-run
            """)
    void aMistakeIsOneLineThatSaysWhatToDo(String line, String advice) {
        Run.line(line).assertFailed(ExitCode.USAGE, advice);
    }

    @Test
    void aNounAloneListsItsVerbs() {
        Run run = Run.line("drain");

        assertThat(run.exitCode()).isEqualTo(ExitCode.USAGE);
        assertThat(run.err()).isEqualTo(Run.line("drain --help").out()).contains("delete, end");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"topology", "lfib", "routes", "lint", "path a b", "pair a b", "trace a 1", "protect", "apply"})
    void aFileThatCannotBeReadIsAnErrorInJsonToo(String command) {
        assertThat(Run.line(command + " --json -f absent"))
                .isEqualTo(new Run(
                        ExitCode.BAD_INPUT,
                        "{\"error\":{\"code\":\"BAD_REQUEST\",\"message\":\"absent: no such file\"}}\n",
                        "waymark: absent: no such file\n"));
    }

    @Test
    void anErrorInJsonDoesNotRepeatASecret() {
        String secret = BearerToken.PREFIX + "a".repeat(43);

        assertThat(Run.line("whoami --json " + secret).out())
                .contains("too many")
                .doesNotContain(secret);
    }
}
