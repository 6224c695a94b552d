package dev.waymark.lab.listeners;

import static dev.waymark.igp.link.NetworkType.BROADCAST;
import static dev.waymark.igp.link.NetworkType.POINT_TO_POINT;
import static dev.waymark.lab.guest.Eventually.eventually;
import static dev.waymark.lab.listeners.OspfSite.awaitRouters;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.Source;
import dev.waymark.igp.link.Key;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.igp.ospf.listener.OspfSettings;
import dev.waymark.igp.ospf.listener.OspfSettings.AreaType;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.address.Prefix;
import dev.waymark.wire.source.Secret;
import dev.waymark.wire.source.SourceStatus.Counter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each case is a link of its own from r1 to a listener, and they all run at once. */
@Tag("listeners")
class OspfSettingsTest {
    private static final String LONG_SECRET = "longer-than-the-digest-of-sha-256-is";

    private static final class Cases {
        private final OspfSite site;
        private final StringBuilder configuration = new StringBuilder();
        private int link = 1;

        Cases(OspfSite site) {
            this.site = site;
        }

        /** Wires the next link. The function gets its number, and gives the listener's settings. */
        Watcher add(NetworkType type, UnaryOperator<String> routerSide, IntFunction<OspfSettings> settings) {
            site.lab.link(++link, site.r1.machine(), site.host);
            configuration.append(routerSide.apply(site.port(link, type, "")));
            return site.listen(site.host, link, settings.apply(link));
        }

        Watcher add(String routerLines, Key... keys) {
            return add(
                    POINT_TO_POINT,
                    port -> port.replace("exit", routerLines + "\nexit"),
                    n -> site.settings(100 + n, POINT_TO_POINT, keys));
        }

        Watcher addInArea(int area, AreaType type) {
            return add(
                    POINT_TO_POINT,
                    port -> port.replace("area 0", "area " + area),
                    n -> site.settings(100 + n, POINT_TO_POINT, area, type));
        }

        void start(String more) {
            site.start(site.r2, "");
            site.start(site.r1, more + configuration);
        }

        String signedWith(int id, Key.Algorithm algorithm, String secret) {
            if (site.version == 2) {
                return "$ip authentication message-digest\n$ip message-digest-key %d md5 %s".formatted(id, secret);
            }
            return "$ip authentication key-id %d hash-algo %s key %s"
                    .formatted(id, algorithm == Key.Algorithm.MD5 ? "md5" : "hmac-sha-256", secret);
        }
    }

    private static Key key(int id, Key.Algorithm algorithm, String secret) {
        return new Key(id, algorithm, Secret.of(secret));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    @Execution(ExecutionMode.CONCURRENT)
    void comesUpWithEachKindOfKeyAreaAndLink(int version) throws IOException {
        try (OspfSite site = new OspfSite(version)) {
            Cases cases = new Cases(site);
            List<Watcher> backbone = new ArrayList<>();
            List<Key> keys = version == 2
                    ? List.of(key(7, Key.Algorithm.MD5, "sixteen-octets-k"))
                    : List.of(
                            key(7, Key.Algorithm.MD5, "secret"),
                            key(300, Key.Algorithm.HMAC_SHA_256, "secret"),
                            key(9, Key.Algorithm.HMAC_SHA_256, LONG_SECRET));
            for (Key key : keys) {
                backbone.add(cases.add(
                        cases.signedWith(
                                key.id(),
                                key.algorithm(),
                                new String(key.secret().reveal(), StandardCharsets.UTF_8)),
                        key));
            }
            if (version == 2) {
                backbone.add(cases.add(
                        "$ip authentication\n$ip authentication-key secret",
                        key(0, Key.Algorithm.CLEARTEXT, "secret")));
                backbone.add(cases.add(""));
                site.r1
                        .machine()
                        .ip("address flush dev eth%1$d\naddress add 198.51.100.1/32 dev eth%1$d".formatted(cases.link));
                site.host.ip(
                        "address flush dev eth%1$d\naddress add 198.51.100.9/32 dev eth%1$d".formatted(cases.link));
            }
            Watcher stub = cases.addInArea(1, AreaType.STUB);
            Watcher nssa = cases.addInArea(2, AreaType.NSSA);
            cases.start("$router\narea 1 stub\narea 2 nssa\nexit\n");

            backbone.forEach(watcher -> awaitRouters(watcher, 1, 2));
            Prefix behindBorder = Prefix.parse(version == 2 ? "192.0.2.2" : "2001:db8::2");
            for (Watcher watcher : List.of(stub, nssa)) {
                awaitRouters(watcher, 1);
                eventually(() -> assertThat(watcher.topology().node(0).offers().prefixes())
                        .anyMatch(
                                route -> route.prefix().equals(behindBorder) && route.type() == RouteType.INTER_AREA));
            }
            eventually(
                    () -> assertThat(site.run(site.r1, "$show neighbor").lines().filter(line -> line.contains("Full")))
                            .hasSize(cases.link));
            assertThat(backbone).allMatch(watcher -> OspfSite.count(watcher, Counter.MALFORMED) == 0);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    @Execution(ExecutionMode.CONCURRENT)
    void saysWhyAnAdjacencyDoesNotComeUp(int version) throws IOException {
        try (OspfSite site = new OspfSite(version)) {
            Cases cases = new Cases(site);
            Map<String, Watcher> reasons = new LinkedHashMap<>();
            Key key = key(7, Key.Algorithm.MD5, "secret");
            IntFunction<OspfSettings> plain = n -> site.settings(100 + n, POINT_TO_POINT);
            IntFunction<OspfSettings> onLan = n -> site.settings(100 + n, BROADCAST);
            reasons.put(
                    "area 0.0.0.1, and the listener has 0.0.0.0",
                    cases.add(POINT_TO_POINT, port -> port.replace("area 0", "area 1"), plain));
            reasons.put(
                    "area type stub, and the listener has normal",
                    cases.add(
                            POINT_TO_POINT,
                            port -> port.replace("area 0", "area 1"),
                            n -> site.settings(100 + n, POINT_TO_POINT, 1, AreaType.NORMAL)));
            reasons.put("hello interval 2 s, and the listener has 1 s", cases.add("$ip hello-interval 2"));
            reasons.put("dead interval 9 s, and the listener has 8 s", cases.add("$ip dead-interval 9"));
            reasons.put("MTU 1400, and the listener has 1500", cases.add(""));
            site.r1.machine().ip("link set eth%d mtu 1400".formatted(cases.link));
            reasons.put(
                    "type broadcast, and the listener has point-to-point", cases.add(BROADCAST, port -> port, plain));
            reasons.put(
                    "type point-to-point, and the listener has broadcast",
                    cases.add(POINT_TO_POINT, port -> port, onLan));
            reasons.put(
                    "every router on it has priority 0",
                    cases.add(BROADCAST, port -> port.replace("exit", "$ip priority 0\nexit"), onLan));
            reasons.put("authentication type none, and the listener has", cases.add("", key));
            reasons.put(", and the listener has none", cases.add(cases.signedWith(7, key.algorithm(), "secret")));
            reasons.put(
                    "key ID 8, and the listener has 7", cases.add(cases.signedWith(8, key.algorithm(), "secret"), key));
            reasons.put("another secret for key 7", cases.add(cases.signedWith(7, key.algorithm(), "other"), key));
            reasons.put(
                    "does not hear the listener",
                    cases.add(cases.signedWith(7, key.algorithm(), "secret"), key(6, key.algorithm(), "new"), key));
            if (version == 3) {
                reasons.put("instance ID 5, and the listener has 0", cases.add("$ip instance-id 5"));
            }
            cases.start("$router\narea 1 stub\nexit\n");

            reasons.forEach((reason, watcher) ->
                    eventually(() -> assertThat(watcher.status().getReason()).contains(reason)));
            reasons.values().forEach(watcher -> watcher.await(Source.State.CONNECTING));
        }
    }
}
