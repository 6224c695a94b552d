package dev.waymark.controller.pcep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.controller.files.ConfigFile;
import dev.waymark.push.pcep.message.Dialect;
import dev.waymark.push.pcep.session.PeerSettings;
import dev.waymark.topology.address.IpAddress;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

class PcepSettingsTest {
    @TempDir
    Path folder;

    private PcepSettings read(String yaml) throws IOException {
        return read(yaml, Map.of());
    }

    private PcepSettings read(String yaml, Map<String, Object> variables) throws IOException {
        StandardEnvironment environment = new StandardEnvironment();
        environment
                .getPropertySources()
                .addFirst(new SystemEnvironmentPropertySource("test-systemEnvironment", variables));
        environment
                .getPropertySources()
                .addLast(new MapPropertySource(
                        "file", ConfigFile.read(Files.writeString(folder.resolve("waymark.yaml"), yaml))));
        return PcepSettings.read(environment, Map.of("KEY", "shared", "LONG", "k".repeat(81)));
    }

    @Test
    void nothingListensUnlessItIsConfigured() throws IOException {
        assertThat(read("waymark: {ingest: {grace: 1s}}").listen()).isNull();
    }

    @Test
    void namesThatDifferInADashOrInCaseAreDifferentPeers() throws IOException {
        PcepSettings settings = read("""
                waymark.pcep:
                  listen: 192.0.2.9
                  peers: {pe1-1: {address: 192.0.2.1}, pe11: {address: 192.0.2.2}, PE11: {address: '${THIRD}'}}
                """, Map.of("THIRD", "192.0.2.3", "WAYMARK_PCEP_PEERS_PE11_ADDRESS", "192.0.2.4"));

        assertThat(settings.peers())
                .map(peer -> peer.node() + " " + peer.address())
                .containsExactlyInAnyOrder("pe1-1 192.0.2.1", "pe11 192.0.2.4", "PE11 192.0.2.3");
    }

    @Test
    void aPeerHasItsOwnSettingsThenTheDefaultsThenThoseOfTheRfc() throws IOException {
        Path key = Files.writeString(folder.resolve("key"), "its own\n");
        PcepSettings settings = read("""
                waymark:
                  pcep:
                    listen: "::"
                    defaults: {dialect: cisco, password: {env: KEY}, sync-wait: 2s}
                    peers:
                      PE_1: {address: 192.0.2.1}
                      pe2:
                        node: pe2.example.net
                        address: 2001:db8::2
                        password: {file: %s}
                        dialect: FRR
                        keepalive: 100
                        syncWait: 0
                        answer-timeout: 1m
                        preference: 250
                """.formatted(key));

        assertThat(settings.listen()).hasToString("::");
        assertThat(settings.port()).isEqualTo(4189);
        assertThat(settings.peers())
                .extracting(peer -> new String(peer.password().reveal(), StandardCharsets.UTF_8))
                .containsExactly("shared", "its own");
        assertThat(settings.peers())
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("password")
                .containsExactly(
                        new PeerSettings(
                                "PE_1",
                                IpAddress.parse("192.0.2.1"),
                                null,
                                Dialect.CISCO,
                                seconds(30),
                                seconds(120),
                                seconds(2),
                                seconds(30),
                                100),
                        new PeerSettings(
                                "pe2.example.net",
                                IpAddress.parse("2001:db8::2"),
                                null,
                                Dialect.FRR,
                                seconds(100),
                                seconds(255),
                                seconds(0),
                                seconds(60),
                                250));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            peers: {a: {address: 192.0.2.1}}                             | listen is required
            listen: "192.0.2.9:4189"                                     | listen: "192.0.2.9:4189" is not an IP address
            listen: 192.0.2.9                                            | there must be from 1 to 2000 peers
            listen: 192.0.2.9, peer: {a: {address: 192.0.2.1}}           | unknown setting "peer.a.address"
            listen: 192.0.2.9, peers: [{address: 192.0.2.1}]             | each peer is a name with no dot
            listen: 192.0.2.9, peers: {192.0.2.1: {address: 192.0.2.1}}  | give a router ID or a longer name as its node
            listen: 192.0.2.9, peers: {Zürich: {address: 192.0.2.1}}     | peers.Zürich.address: each peer is a name
            listen: 192.0.2.9, peers: {a.lon: {address: 192.0.2.1}}      | give a router ID or a longer name as its node
            listen: 192.0.2.9, peers: {a: {address: "2001:db8::1"}}      | peers.a: 2001:db8::1 cannot connect to 192.0.2.9
            listen: 192.0.2.9, peers: {a: {address: 0.0.0.0}}            | peers.a: the address 0.0.0.0 is not that of one host
            listen: 192.0.2.9, peers: {a: {address: 192.0.2.1}, b: {address: 192.0.2.1}}          | peers.b: a has the same address
            listen: 192.0.2.9, peers: {a: {address: 192.0.2.1}, b: {address: 192.0.2.2, node: a}} | peers.b: a has the same node
            """)
    void aFaultInTheSectionIsNamed(String section, String problem) {
        assertThatThrownBy(() -> read("waymark: {pcep: {" + section + "}}"))
                .hasMessageStartingWith("waymark.pcep: ")
                .hasMessageContaining(problem);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dialect: nokia                  | dialect: "nokia" is none of auto, cisco, frr, juniper, standard
            dialekt: frr                    | unknown setting "dialekt"
            password: hunter2               | password: a key does not stand in the configuration
            password: {env: LONG}           | a TCP MD5 password has at most 80 octets
            keepalive: 1500ms               | keepalive must be whole seconds from 0 to 255
            dead-timer: 5m                  | dead-timer must be whole seconds from 0 to 255
            dead-timer: 30                  | dead-timer must be longer than keepalive
            sync-wait: 2m                   | sync-wait must be at most a minute
            answer-timeout: 0               | answer-timeout must be at least a second
            """)
    void aFaultInAPeerIsNamed(String setting, String problem) {
        assertThatThrownBy(() ->
                        read("waymark: {pcep: {listen: 192.0.2.9, peers: {a: {address: 192.0.2.1, " + setting + "}}}}"))
                .hasMessageStartingWith("waymark.pcep: peers.a: " + problem)
                .hasMessageNotContaining("hunter2");
    }

    private static Duration seconds(int seconds) {
        return Duration.ofSeconds(seconds);
    }
}
