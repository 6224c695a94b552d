package dev.waymark.controller.gribi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.net.HostAndPort;
import dev.waymark.api.WaymarkException;
import dev.waymark.controller.files.ConfigFile;
import dev.waymark.push.gribi.Access;
import dev.waymark.push.gribi.IdRange;
import dev.waymark.push.gribi.Target;
import dev.waymark.push.gribi.Tls;
import dev.waymark.push.gribi.strict.Authority;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

@Tag("gribi")
class GribiSettingsTest {
    private static final String SECRET = "s3cr3t-word";

    @TempDir
    Path folder;

    @Test
    void anAddressIsEnoughAndMeansTls() throws IOException {
        assertThat(read("{targets: {pe1: {address: PE1.example.net}}}", Map.of()))
                .containsExactly(new Target(
                        "pe1",
                        new Access(HostAndPort.fromString("pe1.example.net:9340"), new Tls(null, null, null), null),
                        "DEFAULT",
                        Duration.ofSeconds(30),
                        new IdRange(1_000_000, 1_999_999),
                        0,
                        false));
    }

    @Test
    void aTargetsOwnSettingsOutrankTheDefaultsAndTheEnvironmentOutranksBoth() throws IOException {
        List<Target> targets = read("""
                {defaults: {plaintext: yes, fib-timeout: 5s, ids: 10-20, user: ops, password.env: KEY},
                 targets: {a: {address: '[2001:DB8::1]:57400', node: pe1.ams, fib_timeout: 1m, election-high: 2, repeated-labels: true},
                           b: {address: '2001:db8::2', network-instance: default}}}
                """, Map.of("WAYMARK_GRIBI_TARGETS_B_IDS", "30-40"));

        assertThat(targets)
                .map(target -> List.of(
                                target.node(),
                                target.access().address(),
                                target.networkInstance(),
                                target.fibTimeout(),
                                target.ids(),
                                target.electionHigh(),
                                target.repeatedLabels())
                        .toString())
                .containsExactlyInAnyOrder(
                        "[pe1.ams, [2001:db8::1]:57400, DEFAULT, PT1M, 10-20, 2, true]",
                        "[b, [2001:db8::2]:9340, default, PT5S, 30-40, 0, false]");
        assertThat(targets.get(0).access().tls()).isNull();
        assertThat(targets.get(0).access().login().password().reveal())
                .asString(StandardCharsets.UTF_8)
                .isEqualTo(SECRET);
        assertThat(targets.toString()).doesNotContain(SECRET);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "adress: r1 | address is required, and \"adress\" is not it",
                "address: 'grpc://r1:9340' | address: \"grpc://r1:9340\" is not a host with an optional port",
                "address: 192.0.2.1:0 | is not a host with an optional port",
                "address: 192.0.2.300 | is not a host with an optional port",
                "address: r1, plaintxt: true | unknown setting \"plaintxt\"",
                "address: r1, tls: false | unknown setting \"tls\"",
                "address: r1, plaintext: true, tls.server-name: r1 | it has both plaintext and tls",
                "address: r1, tls.certificate: a.pem | tls.certificate and tls.key go together",
                "address: r1, tls.ca: absent.pem | absent.pem: no such file",
                "address: r1, tls.key: '-----BEGIN PRIVATE KEY----- s3cr3t-word' | a key does not stand in the configuration",
                "address: r1, user: ops | user needs password.env or password.file",
                "address: r1, password.env: KEY | user is required",
                "address: r1, user: ops, password: s3cr3t-word | a key does not stand in the configuration",
                "address: r1, user: zoë, password.env: KEY | only in printable ASCII",
                "address: r1, ids: 0-9 | ids: 0-9 is not a rising range of IDs from 1 up",
                "address: r1, ids: 100 | is not a range such as 1000000-1999999",
                "address: r1, fib-timeout: 30ms | is less than a second"
            })
    void aBadSettingIsNamed(String settings, String problem) {
        assertThatThrownBy(() -> read("{targets: {pe1: {" + settings + "}}}", Map.of()))
                .isInstanceOf(WaymarkException.class)
                .hasMessageStartingWith("waymark.gribi.targets.pe1: ")
                .hasMessageContaining(problem)
                .hasMessageNotContaining(SECRET);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{targets: [{address: r1}]} | each router is a name under targets",
                "{pe1: {address: r1}} | waymark.gribi.pe1.address: each router is a name under targets",
                "{targets: {pe1.ams: {address: r1}}} | targets.pe1.ams.address: each router is a name under targets",
                "{targets: {Zürich: {address: r1}}} | targets.Zürich.address: each router is a name under targets",
                "[{address: r1}] | waymark.gribi.[0].address: each router is a name under targets",
                "r1 | waymark.gribi: it must be a map of settings",
                "{defaults: {plaintext: true}} | there are defaults, but no targets",
                "{targets: {a: {address: r1}, b: {address: 'R1:9340'}}} | waymark.gribi.targets.b: a has the same address",
                "{targets: {a: {address: r1}, b: {address: r2, node: a}}} | waymark.gribi.targets.b: a has the same node"
            })
    void aBadSectionIsExplained(String section, String problem) {
        assertThatThrownBy(() -> read(section, Map.of())).hasMessageContaining(problem);
    }

    @Test
    void namesThatDifferInADashOrInCaseAreDifferentRouters() throws IOException {
        assertThat(read(
                        "{targets: {pe1-1: {address: a}, pe11: {address: b}, PE11: {address: '${THIRD}'}}}",
                        Map.of("THIRD", "c")))
                .map(target -> target.node() + " " + target.access().address())
                .containsExactly("pe1-1 a:9340", "pe11 b:9340", "PE11 c:9340");
    }

    @Test
    void aTargetsOwnPasswordReplacesTheDefaultWhereverEitherIsKept() throws IOException {
        Path own = Files.writeString(folder.resolve("password"), "its own");

        assertThat(read(
                        "{defaults: {user: ops, password.env: KEY}, targets: {a: {address: a}, b: {address: b, password.file: '"
                                + own + "'}}}",
                        Map.of()))
                .map(target -> new String(target.access().login().password().reveal(), StandardCharsets.UTF_8))
                .containsExactly(SECRET, "its own");
    }

    @Test
    void certificatesAndKeysAreCheckedAtTheStart() throws IOException {
        Authority authority = new Authority(folder, "ca");
        Authority.Issued own = authority.issue("waymark");
        Path fromWindows = Files.writeString(
                folder.resolve("windows.key"),
                "\ufeff" + Files.readString(own.key()).replace("\n", "\r\n"),
                StandardCharsets.UTF_16LE);

        assertThat(identity(own.certificate(), fromWindows)).hasSize(1);
        assertThatThrownBy(() -> identity(own.key(), own.key()))
                .hasMessageContaining("it has no certificate in PEM form");
        assertThatThrownBy(() -> identity(own.certificate(), own.certificate()))
                .hasMessageContaining("it has no unencrypted key");
        assertThatThrownBy(() -> identity(authority.certificate(), own.key()))
                .hasMessageContaining("it is not the key of the first certificate");
    }

    private List<Target> identity(Path certificate, Path key) throws IOException {
        return read(
                "{targets: {pe1: {address: r1, tls: {certificate: '" + certificate + "', key: '" + key + "'}}}}",
                Map.of());
    }

    private List<Target> read(String section, Map<String, Object> variables) throws IOException {
        Path file = Files.writeString(folder.resolve("waymark.yaml"), "waymark.gribi: " + section);
        StandardEnvironment environment = new StandardEnvironment();
        environment.getPropertySources().addFirst(new MapPropertySource("file", ConfigFile.read(file)));
        environment
                .getPropertySources()
                .addFirst(new SystemEnvironmentPropertySource("test-systemEnvironment", variables));
        return GribiSettings.read(environment, Map.of("KEY", SECRET)).targets();
    }
}
