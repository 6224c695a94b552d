package dev.waymark.lab.pcep;

import static dev.waymark.lab.guest.Eventually.eventually;
import static dev.waymark.lab.listeners.Igp.srgb;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.api.v1.Segment;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.lab.listeners.Daemon;
import dev.waymark.lab.listeners.FrrRouter;
import dev.waymark.lab.listeners.Igp;
import dev.waymark.lab.listeners.Lab;
import dev.waymark.lab.listeners.Machine;
import dev.waymark.lab.listeners.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * FRR's pathd on r1 as the client of a controller that learns the network from IS-IS. From r1 to r4 there is a red link of cost 5, a way
 * through r2 of cost 20, and one through r3 of cost 40. Every policy keeps off red.
 */
@Tag("pcep")
class FrrPathdTest {
    private static final String KEY = "a-lab-key";
    private static final String CONFIG = """
            waymark:
              sources:
                core:
                  protocol: isis
                  interface: eth9
                  network: point-to-point
                  system-id: 1920.0000.2099
                  areas: 49.0001
                  hello-interval: 1s
                  hold-time: 30s
              pcep:
                listen: 10.0.9.99
                peers:
                  r1: {address: 10.0.9.1, dialect: frr, password: {env: PCEP_KEY}}
            """;
    private static final String PATHD = """
            segment-routing
             traffic-eng
              policy color 20 endpoint 192.0.2.4
               name own
               binding-sid 2020
               candidate-path preference 100 name asked dynamic
                affinity exclude-any 0x00000001
               exit
              exit
              pcep
               pce waymark
                address ip 10.0.9.99
                source-address ip 10.0.9.1
                tcp-md5-auth %s
                pce-initiated
                timer session-timeout-interval 1
               exit
               pcc
                msd 2
                peer waymark
               exit
              exit
            """.formatted(KEY);
    /** pathd takes a PCE's settings only when it is made a peer. */
    private static final String LONGER_TIME_OUT = """
            segment-routing
             traffic-eng
              pcep
               pce waymark
                timer session-timeout-interval 120
               exit
               pcc
                no peer waymark
                peer waymark
            """;

    private static final String SECOND_REPLICA = """
            segment-routing
             traffic-eng
              pcep
               pce other
                address ip 10.0.9.98
                source-address ip 10.0.9.1
                tcp-md5-auth %s
                pce-initiated
                timer session-timeout-interval 120
               exit
               pcc
                peer other
            """.formatted(KEY);

    private static final String OWN = "own 20 192.0.2.4 2020 Active";
    private static final String GOLD = "waymark.100.gold 100 192.0.2.4 2100 Active";
    private static final String SILVER = "waymark.101.silver 101 192.0.2.4 2101 Active";
    private static final String BRONZE = "waymark.102.bronze 102 192.0.2.4 2102 Active";

    private record Link(int number, int from, int to, int cost) {}

    private static final Link RED = new Link(1, 1, 4, 5);
    private static final Link FAILING = new Link(3, 2, 4, 10);
    private static final List<Link> LINKS =
            List.of(RED, new Link(2, 1, 2, 10), FAILING, new Link(4, 1, 3, 20), new Link(5, 3, 4, 20));

    /** r1 pops the SID of its neighbour, and sends that of r4 from the neighbour's SRGB. */
    private static final String THROUGH_R2 = "10.0.2.2 [" + (srgb(2) + 4) + "]";

    private static final String THROUGH_R3 = "10.0.4.3 [" + (srgb(3) + 4) + "]";

    private List<FrrRouter> routers;
    private Machine host;
    private Daemon controller;
    private Pathd pathd;

    @Test
    void pathdAsksIsToldFollowsAFailureAndOutlivesRestarts() throws IOException {
        try (Lab lab = new Lab()) {
            build(lab);

            itsOwnPolicyAsksForAPath();
            itTakesPoliciesWithinItsMsd();
            bothKindsFollowAFailedLink();
            aDeletedPolicyIsRemoved();
            afterALongAbsenceItsPathsComeBack();
            afterAShortOneTheyAreNotTouched();
            itFindsTheLeaderAtAnotherAddress();
            assertThat(controller.log()).doesNotContain(KEY, "ERROR");
            controller.stop();
        }
    }

    private void itsOwnPolicyAsksForAPath() {
        pathd.start(PATHD);
        awaitPolicies(OWN);
        awaitForwarding(2020, THROUGH_R2);
        assertThat(pathd.received("PcRep")).isEqualTo(1);
    }

    private void itTakesPoliciesWithinItsMsd() {
        put("gold", 100, "");
        put("silver", 101, "");
        put("bronze", 102, "");
        put("iron", 103, "");
        put("deep", 104, ", 'via': ['r2', 'r3']");
        awaitPolicies(OWN, GOLD, SILVER, BRONZE, "waymark.103.iron 103 192.0.2.4 2103 Active");
        awaitForwarding(2100, THROUGH_R2);
        awaitConfirmed(srgb(1) + 2, srgb(2) + 4);
        assertThat(status("deep").getState())
                .as("the Open's MSD is 2, and the IGP's 8")
                .isEqualTo(PolicyStatus.State.NO_PATH);
        assertThat(status("deep").getError().getMessage()).contains("segments");
    }

    private void bothKindsFollowAFailedLink() {
        router(FAILING.from).machine().ip("link set eth" + FAILING.number + " down");
        awaitTheWayThroughR3();
    }

    private void aDeletedPolicyIsRemoved() {
        delete("iron");
        awaitPolicies(OWN, GOLD, SILVER, BRONZE);
        awaitForwarding(2103);
    }

    /** Past its session time-out pathd drops the paths, keeps the policies, and does not report them. */
    private void afterALongAbsenceItsPathsComeBack() {
        controller.stop();
        eventually(() -> assertThat(pathd.policies()).hasSize(4).allMatch(policy -> policy.endsWith("Inactive")));
        pathd.router().configure("pathd", LONGER_TIME_OUT);
        restartWithout("bronze", () -> {});
        awaitPolicies(OWN, GOLD, SILVER);
        awaitTheWayThroughR3();
        assertThat(pathd.received("Error")).isZero();
    }

    private void afterAShortOneTheyAreNotTouched() {
        restartWithout("silver", controller::stop);
        awaitPolicies(OWN, GOLD);
        awaitForwarding(2101);
        awaitTheWayThroughR3();
        assertThat(Stream.of("Initiate", "Update", "PcRep", "Error").map(pathd::received))
                .as("only the removal")
                .containsExactly(1, 0, 0, 0);
    }

    /** To a router, a takeover is one PCE that goes and another whose port opens. */
    private void itFindsTheLeaderAtAnotherAddress() throws IOException {
        host.ip("address add 10.0.9.98/24 dev eth9");
        pathd.router().configure("pathd", SECOND_REPLICA);
        controller.stop();
        Files.writeString(
                host.folder().resolve("waymark.yaml"), CONFIG.replace("listen: 10.0.9.99", "listen: 10.0.9.98"));
        serve();
        awaitReady();

        put("copper", 105, "");

        awaitPolicies(OWN, GOLD, "waymark.105.copper 105 192.0.2.4 2105 Active");
        awaitForwarding(2105, THROUGH_R3);
        awaitTheWayThroughR3();
        router(FAILING.from).machine().ip("link set eth" + FAILING.number + " up");
        for (int binding : List.of(2020, 2100, 2105)) {
            awaitForwarding(binding, THROUGH_R2);
        }
        delete("gold");
        awaitPolicies(OWN, "waymark.105.copper 105 192.0.2.4 2105 Active");
    }

    /** A frozen pathd does not see the session end, so its time-out does not run, however slow the start. */
    private void restartWithout(String policy, Runnable stop) {
        pathd.frozenDuring(() -> {
            stop.run();
            serve();
            awaitReady();
            delete(policy);
        });
    }

    private void awaitTheWayThroughR3() {
        awaitForwarding(2100, THROUGH_R3);
        awaitForwarding(2020, THROUGH_R3);
        awaitConfirmed(srgb(1) + 3, srgb(3) + 4);
    }

    private void build(Lab lab) throws IOException {
        routers = IntStream.rangeClosed(1, 4).mapToObj(lab::router).toList();
        pathd = new Pathd(router(1));
        host = lab.machine("waymark", 99);
        lab.link(9, router(1).machine(), host);
        Files.writeString(host.folder().resolve("waymark.yaml"), CONFIG);
        serve();
        LINKS.forEach(link -> lab.link(
                link.number, router(link.from).machine(), router(link.to).machine()));
        router(1).startZebraWithLabels();
        for (FrrRouter router : routers) {
            int n = router.number();
            String ports = Stream.concat(LINKS.stream(), Stream.of(new Link(9, 1, 99, 90)))
                    .filter(link -> link.from == n || link.to == n)
                    .map(link -> Igp.ISIS.port("eth" + link.number, NetworkType.POINT_TO_POINT, link.cost, ""))
                    .collect(Collectors.joining());
            router.start("isisd", Igp.ISIS.router(n) + ports);
        }
        // isisd loses link parameters that are set before its circuit is up.
        eventually(
                () -> assertThat(router(1).run("isisd", "show isis neighbor")).containsPattern("eth1 +2 +Up"));
        router(1).configure("zebra", "interface eth" + RED.number + "\nlink-params\nenable\nadmin-grp 0x1");
        awaitReady();
        eventually(() -> {
            Doc.TopologyDocument topology = Json.read(get("topology"), Doc.TopologyDocument.newBuilder())
                    .build();
            assertThat(topology.getLinksList())
                    .hasSize(2 * LINKS.size())
                    .allMatch(link -> link.getAdjSidsCount() > 0)
                    .anyMatch(link -> link.getAdminGroupsCount() > 0);
            assertThat(topology.getNodesList()).allMatch(node -> node.getMsd() == 8);
        });
    }

    private FrrRouter router(int n) {
        return routers.get(n - 1);
    }

    private void serve() {
        List<String> command = new ArrayList<>(List.of("env", "PCEP_KEY=" + KEY));
        command.addAll(
                Program.waymark("serve --data-dir %1$s/data --config %1$s/waymark.yaml".formatted(host.folder())));
        controller = host.start("serve", command.toArray(String[]::new));
    }

    private void awaitReady() {
        eventually(() -> assertThat(controller.log()).contains("Ready"));
    }

    private void put(String name, int colour, String more) {
        String policy = "{'color': %d, 'bindingLabel': %d, 'path': {'from': 'r1', 'to': 'r4', 'excludeAny': [0]%s}}"
                .formatted(colour, 2000 + colour, more);
        Program.http(host, "PUT", "api/v1/policies/" + name, policy.replace('\'', '"'));
    }

    private void delete(String name) {
        Program.http(host, "DELETE", "api/v1/policies/" + name, "");
    }

    private String get(String resource) {
        return Program.http(host, "GET", "api/v1/" + resource, "");
    }

    private PolicyStatus status(String name) {
        return Json.read(get("policies/" + name), Policy.newBuilder()).getStatus();
    }

    private void awaitPolicies(String... policies) {
        eventually(() -> assertThat(pathd.policies()).as(controller::log).containsExactlyInAnyOrder(policies));
    }

    private void awaitForwarding(int binding, String... hops) {
        eventually(
                () -> assertThat(pathd.forwarding(binding)).as(controller::log).containsExactly(hops));
    }

    private void awaitConfirmed(Integer... labels) {
        eventually(() -> {
            PolicyStatus gold = status("gold");
            assertThat(gold.getState()).as("%s", gold).isEqualTo(PolicyStatus.State.INSTALLED);
            assertThat(gold.getConfirmed().getSegmentsList())
                    .extracting(Segment::getLabel)
                    .containsExactly(labels);
        });
    }
}
