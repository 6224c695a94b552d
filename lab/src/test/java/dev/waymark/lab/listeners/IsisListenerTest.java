package dev.waymark.lab.listeners;

import static dev.waymark.api.v1.Source.State.CONNECTING;
import static dev.waymark.api.v1.Source.State.DOWN;
import static dev.waymark.api.v1.Source.State.SYNCHRONISED;
import static dev.waymark.api.v1.Source.State.SYNCHRONISING;
import static dev.waymark.igp.link.NetworkType.BROADCAST;
import static dev.waymark.igp.link.NetworkType.POINT_TO_POINT;
import static dev.waymark.lab.guest.Eventually.eventually;
import static dev.waymark.lab.listeners.Igp.ISIS;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Timestamp;
import dev.waymark.api.v1.Source;
import dev.waymark.igp.isis.listener.IsisSettings;
import dev.waymark.igp.link.Key;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.topology.Area;
import dev.waymark.topology.SystemId;
import dev.waymark.topology.address.Prefix;
import dev.waymark.wire.source.Secret;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is particular to IS-IS, against FRR. The listener is on {@code eth9}. */
@Tag("listeners")
@Order(2)
class IsisListenerTest {
    private static final String ISISD = "isisd";
    private static final String OWN_LSP = "waymark.00-00";

    private Lab lab;
    private Machine host;
    private FrrRouter r1;
    private FrrRouter r2;

    private String systemId = "1920.0000.2099";
    private String area = "49.0001";
    private Set<Integer> levels = Set.of(2);
    private NetworkType network = POINT_TO_POINT;
    private List<Key> helloKeys = List.of();
    private List<Key> lspKeys = List.of();

    @BeforeEach
    void makeMachines() throws IOException {
        lab = new Lab();
        host = lab.machine("host", 99);
        r1 = lab.router(1);
        r2 = lab.router(2);
    }

    @AfterEach
    void endMachines() throws IOException {
        if (lab != null) {
            lab.close();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "CLEARTEXT, clear, authenticate snp validate, POINT_TO_POINT",
        "MD5, md5, '', POINT_TO_POINT",
        "MD5, md5, authenticate snp validate, BROADCAST"
    })
    void authenticatesBothWaysAndNamesTheKeyThatIsWrong(
            Key.Algorithm algorithm, String kind, String snp, NetworkType type) {
        network = type;
        String domain = "router isis lab\ndomain-password %s domain-key %s\nexit\n".formatted(kind, snp);
        startPair(domain, "isis password " + kind + " hello-key");
        Function<String, List<Key>> key = secret -> List.of(new Key(0, algorithm, Secret.of(secret)));
        expect(CONNECTING, "and the listener has no hello key");
        helloKeys = key.apply("wrong");
        expect(CONNECTING, "another hello key");
        helloKeys = key.apply("hello-key");
        lspKeys = key.apply("wrong");
        expect(SYNCHRONISING, "another domain key");
        lspKeys = key.apply("domain-key");
        try (Watcher watcher = listen()) {
            sees(watcher, "r1 r2", "r2 r1");
            eventually(() -> assertThat(lspLine(r2, OWN_LSP)).endsWith("0/0/1"));
        }
        eventually(() -> assertThat(lspLine(r2, OWN_LSP)).as("a purge").containsPattern("\\(\\d+\\)"));
    }

    @Test
    void namesEachMismatch() {
        lab.link(9, r1.machine(), host);
        r1.start(ISISD, """
                router isis lab
                is-type level-1
                lsp-gen-interval 1
                metric-style narrow
                net 49.0001.1920.0000.2001.00
                exit
                interface eth9
                ip router isis lab
                isis network point-to-point
                isis hello-interval 1""");
        expect(CONNECTING, "1920.0000.2001 runs level 1 on this link, and the listener level 2");
        levels = Set.of(1);
        area = "49.0002";
        expect(CONNECTING, "is in area 49.0001, and the listener in 49.0002");
        area = "49.0001";
        network = BROADCAST;
        expect(CONNECTING, "is point-to-point, and the listener's is broadcast");
        network = POINT_TO_POINT;
        // A veth lets four octets more than its MTU in.
        host.ip("link set eth9 mtu 1496");
        expect(CONNECTING, "an MTU of 1500, and the MTU of eth9 is 1496");
        host.ip("link set eth9 mtu 9000\naddress del 10.0.9.99/24 dev eth9");
        expect(CONNECTING, "routes IPv4, and eth9 has addresses for IPv6");
        assertThat(r1.run(ISISD, "show isis neighbor")).doesNotContain("eth9");
        host.ip("address add 10.0.9.99/24 dev eth9");
        expect(SYNCHRONISED, "advertises only narrow metrics");
    }

    /** Router 1 is the way out of router 2's area, to router 3's. */
    @Test
    void followsEachLevelAndTopologyAndKeepsNoAttachedBitSet() {
        FrrRouter r3 = lab.router(3);
        lab.link(1, r1.machine(), r2.machine());
        lab.link(3, r1.machine(), r3.machine());
        lab.link(9, r1.machine(), host);
        host.ip("address del 10.0.9.99/24 dev eth9");
        BiFunction<Integer, String, String> router = (n, type) ->
                ISIS.router(n).replace("is-type level-2-only", "is-type " + type + "\ntopology ipv6-unicast");
        r1.start(ISISD, router.apply(1, "level-1-2") + port(1, "") + port(3, "") + port(9, ""));
        r2.start(ISISD, router.apply(2, "level-1") + port(1, ""));
        r3.start(ISISD, router.apply(3, "level-2-only").replace("49.0001", "49.0003") + port(3, ""));
        levels = Set.of(1);
        try (Watcher watcher = listen()) {
            sees(watcher, "r1 r2", "r2 r1");
            eventually(() -> assertThat(watcher.topology().links())
                    .allSatisfy(link -> assertThat(link.areas())
                            .containsOnlyKeys(Area.isis(1), Area.isis(1).inTopology(2))));
        }
        levels = Set.of(1, 2);
        try (Watcher watcher = listen()) {
            sees(watcher, "r1 r2", "r2 r1", "r1 r3", "r3 r1");
            eventually(() -> assertThat(routes(r2)).contains("0.0.0.0/0"));
            r1.machine().ip("link set eth3 down");
            eventually(() -> assertThat(watcher.status().getReason()).contains("has no other level-2 neighbour"));
            eventually(() -> assertThat(lspLine(r2, "r1.00-00")).endsWith("0/0/0"));
            watcher.await(SYNCHRONISED);
            r1.machine().ip("link set eth3 up");
            eventually(() -> assertThat(neighbours(watcher)).contains("1920.0000.2001 Up, level 2"));
            sees(watcher, "r1 r2", "r2 r1", "r1 r3", "r3 r1");
        }
    }

    @Test
    void isNeverElectedAndOutlivesTheDis() {
        network = BROADCAST;
        lab.lan(9, r1.machine(), r2.machine(), host);
        r1.start(ISISD, ISIS.router(1) + port(9, "isis priority 0"));
        r2.start(ISISD, ISIS.router(2) + port(9, "isis priority 0"));
        try (Watcher watcher = listen()) {
            eventually(() ->
                    assertThat(r2.run(ISISD, "show isis interface detail")).contains("is DIS"));
            watcher.await(DOWN);
            assertThat(watcher.status().getReason()).contains("would be elected DIS", "02:00:00:00:09:63");
            assertThat(watcher.status().getCountersMap()).containsEntry("sent", 0L);

            r2.configure(ISISD, "interface eth9\nisis priority 20");
            sees(watcher, "r1 r2", "r2 r1");
            eventually(() ->
                    assertThat(r1.run(ISISD, "show isis neighbor")).containsPattern("Initializing .* 0200.0000.0963"));

            r1.configure(ISISD, "interface eth9\nisis priority 10");
            eventually(() -> assertThat(neighbours(watcher)).contains("1920.0000.2001 Up, level 2"));
            Timestamp since = watcher.status().getSince();
            r2.daemon(ISISD).kill();
            eventually(() -> assertThat(watcher.topology().links()).isEmpty());
            assertThat(watcher.status().getSince()).as("synchronised since").isEqualTo(since);

            r1.configure(ISISD, "interface eth9\nisis priority 0");
            watcher.await(DOWN);
            eventually(() -> assertThat(r1.run(ISISD, "show isis neighbor"))
                    .doesNotContainPattern("(Up|Initializing) .*0200.0000.0963"));
        }
    }

    @Test
    void supersedesItsOwnLspAfterACrashAndYieldsARoutersId() {
        startPair("", "");
        try (Watcher watcher = listen()) {
            sees(watcher, "r1 r2", "r2 r1");
            eventually(() -> assertThat(lspLine(r2, OWN_LSP)).contains("0x00000001"));
            watcher.crash();
        }
        try (Watcher watcher = listen()) {
            sees(watcher, "r1 r2", "r2 r1");
            eventually(() ->
                    assertThat(lspLine(r2, OWN_LSP)).contains("0x00000002").endsWith("0/0/1"));
        }
        eventually(() -> assertThat(routes(r1)).containsPattern("192.0.2.2/32 +20 +eth1"));
        systemId = "1920.0000.2002";
        expect(DOWN, "duplicate system ID 1920.0000.2002");
        eventually(() -> assertThat(r1.run(ISISD, "show isis neighbor")).doesNotContain("eth9"));
        eventually(() -> assertThat(routes(r1))
                .containsPattern("192.0.2.2/32 +20 +eth1")
                .doesNotContainPattern("192.0.2.2/32 .*eth9"));

        assertThat(lspLine(r1, "r2.00-00")).endsWith("0/0/0");
    }

    /** More LSPs than one CSNP lists, on a LAN, where each must be asked for. */
    @Test
    void fetchesADatabaseOfManyFragments() {
        int addresses = 1200;
        network = BROADCAST;
        lab.lan(9, r1.machine(), r2.machine(), host);
        r1.machine()
                .ip(IntStream.rangeClosed(1, addresses)
                        .mapToObj("address add 2001:db8:1::%x/128 dev lo"::formatted)
                        .collect(Collectors.joining("\n")));
        r1.start(ISISD, """
                router isis lab
                is-type level-2-only
                lsp-gen-interval 1
                lsp-mtu 300
                net 49.0001.1920.0000.2001.00
                exit
                interface lo
                ipv6 router isis lab
                isis passive
                exit
                """ + port(9, "isis priority 100"));
        // Router 2 has router 1 list the LAN beforehand, which moves prefixes from one fragment to the next.
        r2.start(
                ISISD,
                "router isis lab\nis-type level-2-only\nlsp-gen-interval 1\nnet 49.0001.1920.0000.2002.00\nexit\n"
                        + port(9, ""));
        eventually(() ->
                assertThat(r1.run(ISISD, "show isis database detail r1.00-00")).contains("Extended Reachability"));
        eventually(() -> assertThat(r1.run(ISISD, "show isis database detail").split("2001:db8:1::", -1))
                .hasSizeGreaterThan(addresses));
        try (Watcher watcher = listen()) {
            watcher.await(SYNCHRONISED);
            assertThat(watcher.topology().node(0).offers().prefixes())
                    .filteredOn(route -> Prefix.parse("2001:db8:1::/64").contains(route.prefix()))
                    .hasSize(addresses);
            assertThat(watcher.status().getCountersOrThrow("updates")).isGreaterThan(90);
        }
    }

    /** Routers 1 and 2 on link 1, with the listener on router 1. */
    private void startPair(String more, String moreForTheListenersPort) {
        lab.link(1, r1.machine(), r2.machine());
        lab.link(9, r1.machine(), host);
        String link = ISIS.port("eth1", POINT_TO_POINT, 10, "");
        r1.start(ISISD, ISIS.router(1) + more + link + port(9, moreForTheListenersPort));
        r2.start(ISISD, ISIS.router(2) + more + link);
    }

    private String port(int link, String more) {
        return ISIS.port("eth" + link, network, 10, "isis csnp-interval 1\nisis hello-multiplier 5\n" + more);
    }

    private Watcher listen() {
        IsisSettings settings = new IsisSettings(
                SystemId.parse(systemId),
                List.of(area),
                levels,
                network,
                "waymark",
                Duration.ofSeconds(1),
                Duration.ofSeconds(20),
                helloKeys,
                lspKeys,
                lspKeys);
        return Watcher.isis(host::call, "eth9", settings);
    }

    private void expect(Source.State state, String reason) {
        try (Watcher watcher = listen()) {
            eventually(() -> {
                Source status = watcher.status();
                assertThat(status.getReason()).as(status::toString).contains(reason);
                assertThat(status.getState()).isEqualTo(state);
            });
        }
    }

    private static void sees(Watcher watcher, String... links) {
        watcher.await(SYNCHRONISED);
        eventually(() -> assertThat(watcher.topology().links())
                .as(() -> watcher.status().toString())
                .extracting(link -> link.from() + " " + link.to())
                .containsExactlyInAnyOrder(links));
    }

    private static List<String> neighbours(Watcher watcher) {
        return watcher.status().getNeighboursList().stream()
                .map(each -> each.getId() + " " + each.getState())
                .toList();
    }

    private static String routes(FrrRouter router) {
        return router.run(ISISD, "show isis route");
    }

    /** An LSP's line in a router's database, which ends with its attached, partition and overload bits. */
    private static String lspLine(FrrRouter router, String lsp) {
        String database = router.run(ISISD, "show isis database");
        // FRR forgets a host name when its LSP is purged.
        String named = database.replace("1920.0000.2099", "waymark");
        return named.lines()
                .filter(line -> line.startsWith(lsp))
                .findFirst()
                .orElseThrow(() -> new AssertionError(database))
                .strip();
    }
}
