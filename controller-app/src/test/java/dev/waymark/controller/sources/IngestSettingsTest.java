package dev.waymark.controller.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Maps;
import dev.waymark.api.WaymarkException;
import dev.waymark.controller.files.ConfigFile;
import dev.waymark.igp.link.Key;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.igp.ospf.listener.OspfSettings;
import dev.waymark.topology.address.IpAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

class IngestSettingsTest {
    private static final String SECRET = "s3cr3t-word";
    private static final String OSPF = "protocol: ospfv2, interface: eth1, router-id: 192.0.2.250";
    private static final String ISIS = "protocol: isis, system-id: 1920.0000.2250, areas: 49.0001";

    @TempDir
    Path folder;

    private IngestSettings read(String name, String text, Map<String, Object> variables) throws IOException {
        StandardEnvironment environment = new StandardEnvironment();
        environment
                .getPropertySources()
                .addFirst(new SystemEnvironmentPropertySource("test-systemEnvironment", variables));
        environment
                .getPropertySources()
                .addLast(new MapPropertySource("file", ConfigFile.read(Files.writeString(folder.resolve(name), text))));
        return IngestSettings.read(environment, Map.of("KEY", SECRET), List.of());
    }

    private SourceSettings source(String settings) throws IOException {
        return read("w.yaml", "waymark: {sources: {core: {" + settings + "}}}", Map.of())
                .sources
                .get("core");
    }

    @Test
    void theDefaultsAreThoseOfMostRouters() throws IOException {
        assertThat(source(OSPF))
                .isEqualTo(new SourceSettings.Ospf(
                        "eth1",
                        new OspfSettings(
                                2,
                                IpAddress.parse("192.0.2.250"),
                                0,
                                OspfSettings.AreaType.NORMAL,
                                NetworkType.BROADCAST,
                                Duration.ofSeconds(10),
                                Duration.ofSeconds(40),
                                0,
                                false,
                                List.of())));
    }

    @Test
    void whatYamlWouldTakeForANumberIsReadAsWritten() throws IOException {
        assertThat(((SourceSettings.Isis) source(
                                "protocol: IS-IS, interface: e0, system-id: 1920.0000.2250, areas: [49.0010, 49.0100]"))
                        .settings()
                        .areas())
                .containsExactly("49.0010", "49.0100");
        assertThat(((SourceSettings.Ospf) source(OSPF + ", area: 010"))
                        .settings()
                        .area())
                .isEqualTo(10);
        assertThat(((SourceSettings.BgpLs)
                                source("protocol: bgp-ls, peer: 192.0.2.1, router-id: 192.0.2.9, local-as: 1.10"))
                        .settings()
                        .peerAs())
                .isEqualTo(65546);
    }

    @Test
    void namesThatDifferInADashOrInCaseAreDifferentSources() throws IOException {
        IngestSettings settings = read("w.yaml", """
                waymark:
                  ingest:
                  sources:
                    pe1-1: {protocol: ospfv2, router-id: 192.0.2.250, interface: eth1}
                    pe11: {protocol: ospfv2, router-id: 192.0.2.250, interface: eth2}
                    PE11: {protocol: ospfv2, router-id: 192.0.2.250, interface: '${THIRD}'}
                """, Map.of("THIRD", "eth3"));

        assertThat(Maps.transformValues(settings.sources, SourceSettings::attachment))
                .isEqualTo(Map.of("pe1-1", "eth1", "pe11", "eth2", "PE11", "eth3"));
    }

    @Test
    void propertiesAndTheEnvironmentSayTheSameAndTheEnvironmentWins() throws IOException {
        IngestSettings settings = read("w.properties", """
                waymark.sources.core.protocol=ospfv2
                waymark.sources.core.interface=eth1\s
                waymark.sources.core.router-id=192.0.2.1
                waymark.ingest.grace=5m
                """, Map.of("WAYMARK_SOURCES_CORE_ROUTER_ID", "192.0.2.250"));

        assertThat(settings.sources).isEqualTo(Map.of("core", source(OSPF)));
        assertThat(settings.pace.grace()).hasMinutes(5);
    }

    @ParameterizedTest
    @ValueSource(strings = {SECRET, SECRET + "\n", "\ufeff" + SECRET + "\r\n"})
    void aKeyComesFromAFileHoweverItWasSavedOrFromTheEnvironment(String saved) throws IOException {
        Path file = Files.writeString(folder.resolve("key"), saved);

        SourceSettings source = source(
                OSPF + ", keys: [{id: 7, algorithm: hmac-sha256, file: " + file + "}, {algorithm: md5, env: KEY}]");

        List<Key> keys = ((SourceSettings.Ospf) source).settings().keys();
        assertThat(keys).extracting(Key::id).containsExactly(7, 1);
        assertThat(keys).extracting(Key::algorithm).containsExactly(Key.Algorithm.HMAC_SHA_256, Key.Algorithm.MD5);
        assertThat(keys)
                .allSatisfy(key -> assertThat(key.secret().reveal()).asString().isEqualTo(SECRET));
        assertThat(source.toString()).doesNotContain(SECRET);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                OSPF + ", helo-interval: 1 | unknown setting \"helo-interval\"; nearest: hello-interval",
                OSPF + ", hello-interval: soon | hello-interval: \"soon\" is not a time",
                OSPF + ", network: nbma | \"nbma\" is none of broadcast, point-to-point",
                OSPF + ", area: | area: it has no value",
                OSPF + ", area: 0.0.1 | area: \"0.0.1\" is not an area",
                OSPF + ", tap: true | unknown setting \"router-id\"",
                OSPF + ", keys: " + SECRET + " | a key does not stand in the configuration",
                OSPF + ", keys: [{algorithm: md5, key: " + SECRET
                        + "}] | keys[0]: a key does not stand in the configuration",
                OSPF + ", keys: [{algorithm: md5, env: " + SECRET
                        + "}] | the environment variable that env names is not set",
                OSPF + ", keys: [{algorithm: md5, file: /nowhere}] | /nowhere: no such file",
                OSPF + ", keys: [{env: KEY}] | keys[0].algorithm is required",
                "protocol: ospfv2, interface: eth1, ruoter-id: 192.0.2.1 | router-id is required, and \"ruoter-id\" is not it",
                "protocol: rip | is none of bgp-ls, isis, ospfv2, ospfv3",
                ISIS + ", interface: a-name-that-is-too-long | is not the name of a Linux interface",
                "protocol: bgp-ls, peer: 192.0.2.1, router-id: 192.0.2.9, local-as: 1, password: " + SECRET
                        + " | password: a key does not stand",
                "protocol: bgp-ls, peer: reflector.example | peer: \"reflector.example\" is not an IP address"
            })
    void aMistakeIsNamedAndNoKeyIsShown(String settings, String message) {
        assertThatThrownBy(() -> source(settings))
                .isInstanceOf(WaymarkException.class)
                .hasMessageStartingWith("waymark.sources.core: ")
                .hasMessageContaining(message)
                .hasMessageNotContaining(SECRET);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{sources: {a: {" + OSPF + "}}} | unknown section \"sources\"; nearest: waymark.sources",
                "{waymark: {source: {a: {" + OSPF + "}}}} | unknown section \"waymark.source\"",
                "{waymark: {sources: [{" + OSPF + "}]}} | each source is a name",
                "{waymark: {sources: {" + OSPF + "}}} | each source is a name",
                "{waymark: {sources: {a: {" + OSPF + "}, a: {" + OSPF + "}}}} | duplicate key a",
                "{waymark: {sources: {a: {" + OSPF + "}, b: {" + OSPF + "}}}} | a is already the source",
                "{waymark: {sources: {a: {" + ISIS + ", interface: e0}, b: {" + ISIS
                        + ", interface: e1}}}} | a has the same system ID",
                "{waymark: {sources: {Zürich: {" + OSPF + "}}}} | waymark.sources.Zürich: each source is a name",
                "' ' | the file is empty",
                "{waymark: {ingest: {quiet: 1}}} | waymark.ingest: unknown setting \"quiet\"",
                "{waymark: &loop {sources: *loop}} | nested too deeply"
            })
    void aFileThatWouldSilentlyLoseASourceIsRefused(String file, String message) {
        assertThatThrownBy(() -> read("w.yaml", file, Map.of()))
                .isInstanceOf(WaymarkException.class)
                .hasMessageContaining(message);
    }
}
