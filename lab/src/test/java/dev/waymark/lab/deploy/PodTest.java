package dev.waymark.lab.deploy;

import static dev.waymark.lab.guest.Eventually.eventually;
import static dev.waymark.lab.guest.Guest.quote;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.lab.guest.Prerequisites;
import dev.waymark.lab.listeners.Daemon;
import dev.waymark.lab.listeners.FrrRouter;
import dev.waymark.lab.listeners.Igp;
import dev.waymark.lab.listeners.Lab;
import dev.waymark.lab.listeners.Machine;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import tools.jackson.databind.JsonNode;

/** The release's program with what the chart renders from the example values, against PostgreSQL, FRR and GoBGP. */
@Tag("helm")
@ResourceLock("controller") // Its processes would starve the emulated guests.
@Order(3)
class PodTest {
    private static final String ADMIN = "admin-0123456789-0123456789-0123456789";
    private static final String VIEWER = "viewer-0123456789-0123456789-0123456789";
    private static final String ROUTER_KEY = "a-lab-key";
    private static final String SERVICE = "waymark.net.svc";
    /** The tests end before the optimising compiler would pay. */
    private static final String QUICK = "env: [{name: JAVA_TOOL_OPTIONS, value: '-XX:TieredStopAtLevel=1'}]";

    @TempDir
    static Path folder;

    private static Lab lab;
    private static Image image;
    private static ExternalPostgres postgres;
    private static FrrRouter router;

    @BeforeAll
    static void buildTheNetwork() throws IOException {
        lab = new Lab();
        Prerequisites.require(
                Stream.of("bin/gobgpd", "bin/curl", "bin/openssl", "sbin/setcap")
                        .allMatch(tool -> Files.exists(Path.of("/usr", tool))),
                "apt-get install gobgpd curl openssl libcap2-bin");
        image = Image.build(folder);
        router = lab.router(1);
        router.machine().ip("address add 192.0.2.10/32 dev lo");
        Machine database = lab.machine("database", 5);
        lab.lan(3, router.machine(), database);
        postgres = new ExternalPostgres(database);
        Shell.run(folder, "sh", "-ec", """
                make() { name=$1; shift; openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=$name -keyout $name.key -out $name.crt "$@"; }
                make ca
                make agents
                make tls -CA ca.crt -CAkey ca.key -addext basicConstraints=CA:false -addext subjectAltName=DNS:$1,IP:2001:db8:0:3::10,IP:2001:db8:0:3::11
                make r2 -CA agents.crt -CAkey agents.key -addext basicConstraints=CA:false -addext subjectAltName=DNS:r2""", "sh", SERVICE);
    }

    @AfterAll
    static void end() throws IOException {
        if (lab != null) {
            lab.close();
        }
    }

    @Test
    void twoReplicasWithNoCapabilityServeAndTheRoutersFollowTheLeader() throws IOException {
        Manifests chart = Chart.render(Chart.example("routers"), QUICK);
        Map<String, Map<String, String>> secrets = secrets("routers");
        List<Pod> pods = List.of(
                new Pod(chart, image, secrets, node("waymark-0", 10)),
                new Pod(chart, image, secrets, node("waymark-1", 11)));
        Daemon reflector = reflector(4_200_000_001L, "", pods);
        for (Pod pod : pods) {
            awaitProbes(pod);
            assertThat(pod.status()).contains("Name:\tjava", "Uid:\t10001", "CapEff:\t0000000000000000");
            assertThat(get(pod, "/api/v1/policies", "")).endsWith("401");
            assertThat(scrape(chart.get("ServiceMonitor/waymark").at("/spec/endpoints/0"), pod, secrets))
                    .contains("waymark_leader ");
        }
        eventually(() -> assertThat(api(pods.get(0), "replicas").get("replicas"))
                .extracting(replica -> replica.get("name").stringValue() + " "
                        + replica.get("url").stringValue())
                .containsExactly(
                        "waymark-0 https://waymark-0.waymark-replicas.net.svc:8080",
                        "waymark-1 https://waymark-1.waymark-replicas.net.svc:8080"));

        eventually(() -> assertThat(pods).filteredOn(PodTest::leads).hasSize(1));
        Pod leader = pods.stream().filter(PodTest::leads).findFirst().orElseThrow();
        Pod follower = pods.get(1 - pods.indexOf(leader));
        Daemon agent = agent();
        awaitRouters(leader, agent);

        leader.daemon().stop();
        awaitRouters(follower, agent);
        List.of(agent, reflector, follower.daemon()).forEach(Daemon::stop);
        assertThat(leader.daemon().log() + follower.daemon().log()).doesNotContain(ADMIN, VIEWER, "ERROR", "Read-only");
    }

    @Test
    void aListenerThatIsNotRootFormsAnAdjacencyAndTakesSignedBgpOnPort179() throws IOException {
        Machine node = node("waymark", 20);
        lab.link(1, router.machine(), node);
        Pod pod = new Pod(Chart.render(Chart.example("listener"), QUICK), image, secrets("listener"), node);
        router.start(
                "isisd",
                Igp.ISIS.router(1)
                        + Igp.ISIS.port("eth1", NetworkType.POINT_TO_POINT, 10, "isis password md5 " + ROUTER_KEY));
        Daemon reflector = reflector(64_500, ROUTER_KEY, List.of(pod));
        awaitProbes(pod);
        assertThat(pod.status()).contains("Name:\tjava", "Uid:\t10001", "CapEff:\t0000000000002400", "NoNewPrivs:\t1");

        eventually(() -> assertThat(states(pod))
                .as(pod.daemon()::log)
                .hasSize(2)
                .allMatch(state -> state.startsWith("SYNCHRONIS")));
        eventually(() -> assertThat(api(pod, "topology").path("nodes").findValuesAsString("name"))
                .containsExactly("r1"));
        pod.daemon().stop();
        reflector.stop();
    }

    private static Machine node(String name, int number) {
        Machine node = lab.machine(name, number);
        lab.lan(3, node);
        node.ip("route add 192.0.2.0/24 via 10.0.3.1");
        return node;
    }

    private static Map<String, Map<String, String>> secrets(String database) {
        return Map.of(
                "waymark-database", postgres.secret(database),
                "waymark-tokens", Map.of("admin", ADMIN + "\n", "prometheus", VIEWER),
                "waymark-tls",
                        Maps.toMap(List.of("tls.crt", "tls.key", "ca.crt"), name -> Chart.read(folder.resolve(name))),
                "waymark-agents", Map.of("ca.crt", Chart.read(folder.resolve("agents.crt"))),
                "router-keys", Map.of("isis", ROUTER_KEY, "bgp", ROUTER_KEY));
    }

    /** The release's agent, with no credential but its certificate. It comes over IPv6, as in a cluster that has nothing else. */
    private static Daemon agent() {
        String command = """
 cd "$1"
 exec "$2"/bin/java -XX:TieredStopAtLevel=1 -jar waymark-*/waymark-agent.jar --dry-run --node r2 \
 --ca ca.crt --cert r2.crt --key r2.key --controller '[2001:db8:0:3::10]:9090,[2001:db8:0:3::11]:9090'""";
        return router.machine()
                .start("agent", "sh", "-ec", command, "sh", folder.toString(), System.getProperty("java.home"));
    }

    /** GoBGP at 192.0.2.10, which dials each pod. */
    private static Daemon reflector(long as, String key, List<Pod> pods) throws IOException {
        StringBuilder config =
                new StringBuilder("global.config = { as = %d, router-id = '192.0.2.10', port = -1 }\n".formatted(as));
        pods.forEach(pod -> config.append("""
                [[neighbors]]
                config = { neighbor-address = '%s', peer-as = %d, auth-password = '%s' }
                transport.config = { local-address = '192.0.2.10' }
                timers.config = { connect-retry = 1 }
                afi-safis = [{ config = { afi-safi-name = 'ls' } }]
                """.formatted(pod.address(), as, key)));
        Path file = Files.writeString(folder.resolve(as + ".toml"), config);
        return router.machine()
                .start("gobgpd" + as, "gobgpd", "--config-file=" + file, "--pprof-disable", "--api-hosts=127.0.0.1:0");
    }

    /** A kubelet sends no token and checks no certificate. A pod that ends is not waited for. */
    private static void awaitProbes(Pod pod) {
        for (String kind : List.of("startup", "readiness", "liveness")) {
            eventually(() -> {
                if (!pod.daemon().launcher().isAlive()) {
                    throw new IllegalStateException(
                            "the pod has ended: " + pod.daemon().log());
                }
                assertThat(curl("--insecure " + pod.url(pod.probe(kind))))
                        .as(pod.daemon()::log)
                        .endsWith("200");
            });
        }
    }

    private static void awaitRouters(Pod leader, Daemon agent) {
        eventually(() -> assertThat(states(leader))
                .as(leader.daemon()::log)
                .singleElement()
                .asString()
                .startsWith("SYNCHRONIS"));
        eventually(() -> assertThat(agent.log()).contains("connected to [" + leader.addressV6() + "]:9090"));
        // A PCE speaks first, with an Open of version 1, and only to a peer's address.
        eventually(() -> assertThat(router.machine().call(() -> firstOctets("192.0.2.1", leader.address(), 4189)))
                .isEqualTo("2001"));
    }

    private static String firstOctets(String from, String to, int port) {
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            socket.bind(new InetSocketAddress(from, 0));
            socket.connect(new InetSocketAddress(to, port));
            socket.setSoTimeout(60_000);
            return HexFormat.of().formatHex(socket.getInputStream().readNBytes(2));
        } catch (IOException e) {
            return e.toString();
        }
    }

    private static String scrape(JsonNode endpoint, Pod pod, Map<String, Map<String, String>> secrets)
            throws IOException {
        Function<JsonNode, String> read = key ->
                secrets.get(key.get("name").stringValue()).get(key.get("key").stringValue());
        Path authority =
                Files.writeString(folder.resolve("scrape.crt"), read.apply(endpoint.at("/tlsConfig/ca/secret")));
        return curl("--cacert %s --oauth2-bearer %s --connect-to ::%s: %s"
                .formatted(
                        quote(authority.toString()),
                        read.apply(endpoint.at("/authorization/credentials")),
                        pod.address(),
                        pod.url(endpoint)
                                .replace(
                                        pod.address(),
                                        endpoint.at("/tlsConfig/serverName").stringValue())));
    }

    private static boolean leads(Pod pod) {
        return get(pod, "/actuator/health/leader", "").endsWith("200");
    }

    private static List<String> states(Pod pod) {
        return api(pod, "sources")
                .path("sources")
                .valueStream()
                .map(source -> source.path("state").asString())
                .toList();
    }

    private static JsonNode api(Pod pod, String resource) {
        String answer = get(pod, "/api/v1/" + resource, ADMIN);
        assertThat(answer).endsWith("200");
        return Manifests.yaml(answer.substring(0, answer.lastIndexOf('\n')));
    }

    /** As a client of the HTTP Service whose connection lands on this pod. */
    private static String get(Pod pod, String path, String token) {
        return curl("--cacert %s %s --connect-to ::%s: https://%s:8080%s"
                .formatted(
                        quote(folder.resolve("ca.crt").toString()),
                        token.isEmpty() ? "" : "--oauth2-bearer " + token,
                        pod.address(),
                        SERVICE,
                        path));
    }

    /** The body, and the status on a line of its own. */
    private static String curl(String arguments) {
        return router.machine()
                .sh("curl -q -sS --noproxy '*' --max-time 60 -w '\\n%{http_code}' " + arguments + " || true");
    }
}
