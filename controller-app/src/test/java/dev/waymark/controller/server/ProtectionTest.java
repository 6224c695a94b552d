package dev.waymark.controller.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.waymark.agent.DryRun;
import dev.waymark.agent.HeadendAgent;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.CoverageRequest;
import dev.waymark.api.v1.DeleteProtectionGroupRequest;
import dev.waymark.api.v1.GetProtectionGroupRequest;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.ListPoliciesResponse;
import dev.waymark.api.v1.ListProtectionGroupsRequest;
import dev.waymark.api.v1.ListProtectionGroupsResponse;
import dev.waymark.api.v1.PolicyStatus.State;
import dev.waymark.api.v1.Problem;
import dev.waymark.api.v1.Protection;
import dev.waymark.api.v1.ProtectionGroup;
import dev.waymark.api.v1.ProtectionRequest;
import dev.waymark.api.v1.ProtectionServiceGrpc;
import dev.waymark.api.v1.PutProtectionGroupRequest;
import dev.waymark.api.v1.RouterEntry;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Protection groups and protected policies, with real PostgreSQL, HTTP, gRPC and dry-run agents. */
class ProtectionTest {
    private static final String GROUP = "/api/v1/protection-groups/";
    private static final String POLICY = "/api/v1/policies/";
    private static final String PE4_FOR_PE3 =
            "{'egress': 'pe3', 'protector': 'pe4', 'services': [{'egressLabel': 500, 'protectorLabel': 600}]}";
    private static final String VPN =
            "'color': 1, 'path': {'from': 'pe1', 'to': 'pe3', 'protectEgress': true}, 'serviceLabel': 500, 'prefixes': ['203.0.113.0/24']";

    @TempDir
    static Path directory;

    private static Client api;

    @BeforeAll
    static void start() {
        api = new Client(Controller.start(Client.options(directory)));
    }

    @AfterAll
    static void stop() {
        api.controller().close();
    }

    @BeforeEach
    void reset() {
        Json.read(api.get("/api/v1/policies"), ListPoliciesResponse.newBuilder())
                .getPoliciesList()
                .forEach(policy -> api.send("DELETE", POLICY + policy.getName(), ""));
        Json.read(api.get("/api/v1/protection-groups"), ListProtectionGroupsResponse.newBuilder())
                .getGroupsList()
                .forEach(group -> api.send("DELETE", GROUP + group.getName(), ""));
        api.importTopology(network(""));
    }

    /** pe1 - p2 - pe3 - pe4, and a dear link from p2 to pe4. */
    private static String network(String more) {
        return """
            nodes:
              - {name: pe1, msd: 2, srgb: [{start: 16000, size: 99}], prefixSids: [{prefix: 192.0.2.1/32, index: 1}]}
              - {name: p2, srgb: [{start: 16000, size: 99}], prefixSids: [{prefix: 192.0.2.2/32, index: 2}]}
              - {name: pe3, routerId: 192.0.2.3, srgb: [{start: 16000, size: 99}], prefixSids: [{prefix: 192.0.2.3/32, index: 3}]}
              - {name: pe4, srgb: [{start: 16000, size: 99}], srlb: [{start: 15000, size: 1000}], prefixSids: [{prefix: 192.0.2.4/32, index: 4}]}
            links:
              - {from: pe1, to: p2, metric: 10, bidirectional: true}
              - {from: p2, to: pe3, metric: 10, bidirectional: true}
              - {from: pe3, to: pe4, metric: 10, bidirectional: true}
              - {from: p2, to: pe4, metric: 50, bidirectional: true}
            """ + more;
    }

    private static HttpResponse<String> put(String resource, String body) {
        return api.send("PUT", resource, body.replace('\'', '"'));
    }

    private static ProtectionGroup.Status group(String name) {
        return Json.read(api.get(GROUP + name), ProtectionGroup.newBuilder()).getStatus();
    }

    private static List<Integer> bypass(DryRun plr) {
        return plr.installed()
                .getOrDefault("backup:mpls:16003", RouterEntry.getDefaultInstance())
                .getBackup()
                .getBypass()
                .getNextHop()
                .getLabelsList();
    }

    @Test
    void aGroupIsInstalledFollowsTheTopologyAndSurvivesARestart() {
        DryRun plr = new DryRun(line -> {});
        DryRun protector = new DryRun(line -> {});
        try (HeadendAgent one = api.agent("p2", plr);
                HeadendAgent other = api.agent("pe4", protector)) {
            put(POLICY + "vpn", "{" + VPN + "}");
            assertThat(api.status("vpn").getState()).isEqualTo(State.NO_PATH);
            assertThat(put(GROUP + "east", PE4_FOR_PE3).statusCode()).isEqualTo(201);
            assertThat(put(GROUP + "east", PE4_FOR_PE3).statusCode()).isEqualTo(200);
            await().atMost(Client.PATIENCE)
                    .untilAsserted(() -> assertThat(api.status("vpn").getProtectionList())
                            .extracting(each -> each.getRouter() + " " + each.getRole() + " " + each.getState())
                            .containsExactly("pe4 PROTECTOR INSTALLED", "p2 PLR INSTALLED"));
            int first = group("east").getContextLabel();
            assertThat(bypass(plr)).containsExactly(first);
            assertThat(protector
                            .installed()
                            .get("context:east")
                            .getContextTable()
                            .getServices(0)
                            .getProtectorLabel())
                    .isEqualTo(600);

            api.importTopology(network("  - {from: pe4, to: pe1, metric: 99, adjSids: [{label: " + first + "}]}"));
            int second = group("east").getContextLabel();
            assertThat(second).isBetween(15000, 15999).isNotEqualTo(first);
            await().atMost(Client.PATIENCE).until(() -> bypass(plr).equals(List.of(second)));
            api.importTopology(network(""));

            int port = api.controller().grpcPort();
            api.controller().close();
            api = new Client(Controller.start(Client.options(directory).grpcPort(port)));
            assertThat(group("east").getContextLabel()).isEqualTo(second);
            assertThat(api.status("vpn").getPath().getRepairs(0).getContextLabel())
                    .isEqualTo(second);
            assertThat(api.get("/actuator/prometheus")).contains("waymark_protection_plrs{state=\"repaired\"} 2.0");

            api.send("DELETE", GROUP + "east", "");
            await().atMost(Client.PATIENCE)
                    .until(() ->
                            plr.installed().isEmpty() && protector.installed().isEmpty());
        }
    }

    @ParameterizedTest
    @CsvSource({"p2", "pe4"})
    void aContextThatAnAbsentPlrOrProtectorStillHasGoesToNoOtherEgress(String router) {
        put(GROUP + "east", PE4_FOR_PE3);
        int stale = group("east").getContextLabel();
        try (HeadendAgent agent = api.agent(router, new DryRun(line -> {}))) {
            await().atMost(Client.PATIENCE)
                    .until(() -> group("east").getInstallationsList().stream()
                            .anyMatch(each -> each.getState() == State.INSTALLED
                                    && each.getRouter().equals(router)));
        }
        api.send("DELETE", GROUP + "east", "");

        put(GROUP + "west", "{'egress': 'pe1', 'protector': 'pe4'}");

        assertThat(group("west").getContextLabel()).isBetween(15000, 15999).isNotEqualTo(stale);
    }

    @Test
    void aServiceOfTheProtectorTakesALabelFromAGroupButABindingDoesNot() {
        put(GROUP + "east", PE4_FOR_PE3);
        int label = group("east").getContextLabel();

        assertThat(put(
                                POLICY + "bound",
                                "{'color': 1, 'path': {'from': 'pe4', 'to': 'pe1'}, 'bindingLabel': " + label + "}")
                        .body())
                .contains("CONFLICT", "is the context of the protection group east");
        put(POLICY + "served", "{'color': 1, 'path': {'from': 'p2', 'to': 'pe4'}, 'serviceLabel': " + label + "}");
        assertThat(group("east").getContextLabel()).isBetween(15000, 15999).isNotEqualTo(label);
    }

    @Test
    void aPolicyMayChooseToRunUnprotected() {
        put(POLICY + "vpn", "{" + VPN + ", 'allowUnprotected': true}");
        assertThat(api.status("vpn").getPath().getWarnings(0))
                .startsWith("this path is not protected: ")
                .contains("no protection group");
        assertThat(api.get("/actuator/prometheus")).contains("waymark_policies_unprotected 1.0");

        put(GROUP + "east", PE4_FOR_PE3);

        assertThat(api.status("vpn").getPath().getWarningsList()).isEmpty();
        assertThat(api.status("vpn").getPath().getRepairsCount()).isOne();
    }

    @Test
    void aHeadendGetsItsSteeringAndItsOwnBypassAndLosesABindingThatTheRouterTakes() {
        DryRun headend = new DryRun(line -> {});
        put(GROUP + "east", PE4_FOR_PE3);
        try (HeadendAgent agent = api.agent("p2", headend)) {
            put(POLICY + "vpn", "{" + VPN.replace("pe1", "p2") + ", 'bindingLabel': 777}");
            api.awaitState("vpn", State.INSTALLED);
            HeadendPolicy policy = headend.installed().get("vpn").getPolicy();
            assertThat(policy.getPrefixesList()).containsExactly("203.0.113.0/24");
            assertThat(List.of(policy.getServiceLabel(), policy.getBindingLabel()))
                    .containsExactly(500, 777);
            assertThat(policy.getBypass().getNextHop().getLabelsList())
                    .containsExactly(group("east").getContextLabel());

            api.importTopology(network("  - {from: p2, to: pe1, metric: 99, adjSids: [{label: 777}]}"));

            assertThat(api.awaitState("vpn", State.INSTALLED).getPath().getWarnings(0))
                    .contains("p2 uses label 777 for link");
            assertThat(headend.installed().get("vpn").getPolicy().hasBindingLabel())
                    .isFalse();
        }
    }

    @Test
    void aServiceTakesOnePlaceOfTheMsd() {
        put(POLICY + "vpn", "{'color': 1, 'path': {'from': 'pe1', 'to': 'pe3', 'via': ['p2']}, 'serviceLabel': 500}");

        assertThat(api.status("vpn").getError().getMessage())
                .endsWith("pe1's MSD is 2, of which the service takes one");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        409 | 'prefixes': ['203.0.113.0/24'] | the policy vpn already has the prefix 203.0.113.0/24 at pe1
        409 | 'bindingLabel': 777            | the policy vpn already has the binding label 777 at pe1
        409 | 'bindingLabel': 16050          | label 16050 is in pe1's SRGB
        400 | 'prefixes': ['203.0.113.1/24'] | has host bits; its network is 203.0.113.0/24
        400 | 'prefixes': ['up; reboot']     | is not an IP prefix
        400 | 'serviceLabel': 3              | serviceLabel: 3 is not in 16..1048575
        400 | 'serviceSid': '2001:db8::1'    | serviceSid is for SRv6
        400 | 'allowUnprotected': true       | needs a path with protectEgress
        """)
    void aPolicyThatCannotBeSteeredIsRefused(int status, String field, String cause) {
        put(POLICY + "vpn", "{" + VPN + ", 'bindingLabel': 777}");

        HttpResponse<String> answer =
                put(POLICY + "other", "{'color': 2, 'path': {'from': 'pe1', 'to': 'pe3'}, " + field + "}");

        assertThat(Json.read(answer.body(), Problem.newBuilder()).getDetail()).contains(cause);
        assertThat(answer.statusCode()).isEqualTo(status);
        assertThat(api.get("/api/v1/policies")).doesNotContain("other");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        404 | 'egress': 'pe33', 'protector': 'pe4'      | nearest: pe3
        409 | 'egress': '192.0.2.3', 'protector': 'pe4' | the group east already has this egress
        409 | 'egress': 'pe3', 'protector': 'p2'        | p2 has no SRLB
        400 | 'egress': 'pe3'                           | protector is missing
        400 | 'egress': 'p2', 'protector': 'pe4', 'services': [{'egressLabel': 500}] | services[0]: a mapping needs egressLabel and protectorLabel
        400 | 'egress': 'p2', 'protector': 'pe4', 'dataplane': 'srv6', 'services': [{'egressSid': '192.0.2.1'}] | not a unicast IPv6 address
        """)
    void aGroupThatCannotWorkIsRefused(int status, String fields, String cause) {
        put(GROUP + "east", PE4_FOR_PE3);

        HttpResponse<String> answer = put(GROUP + "other", "{" + fields + "}");

        assertThat(Json.read(answer.body(), Problem.newBuilder()).getDetail()).contains(cause);
        assertThat(answer.statusCode()).isEqualTo(status);
        assertThat(api.get("/api/v1/protection-groups")).doesNotContain("other");
    }

    @Test
    void grpcGivesTheSameAnswers() {
        ManagedChannel channel = Grpc.newChannelBuilderForAddress(
                        "127.0.0.1", api.controller().grpcPort(), InsecureChannelCredentials.create())
                .build();
        try {
            var service = ProtectionServiceGrpc.newBlockingStub(channel);
            ProtectionGroup declared = ProtectionGroup.newBuilder()
                    .setName("east")
                    .setEgress("pe3")
                    .setProtector("pe4")
                    .build();
            assertThat(service.putProtectionGroup(PutProtectionGroupRequest.newBuilder()
                                    .setGroup(declared)
                                    .build())
                            .getStatus())
                    .isEqualTo(group("east"));
            Protection protection = service.computeProtection(
                    ProtectionRequest.newBuilder().setEgress("pe3").build());
            assertThat(protection.getRepairsCount()).isEqualTo(2);
            assertThat(api.send("POST", "/api/v1/protection:compute", "{\"egress\": \"pe3\"}")
                            .body()
                            .strip())
                    .isEqualTo(Json.print(protection));
            assertThat(api.get("/api/v1/protection/coverage").strip())
                    .isEqualTo(Json.print(service.getCoverage(CoverageRequest.getDefaultInstance())));
            assertThat(service.listProtectionGroups(ListProtectionGroupsRequest.getDefaultInstance())
                            .getGroupsList())
                    .containsExactly(service.getProtectionGroup(GetProtectionGroupRequest.newBuilder()
                            .setName("east")
                            .build()));
            var unused = service.deleteProtectionGroup(
                    DeleteProtectionGroupRequest.newBuilder().setName("east").build());
            assertThat(api.send("GET", GROUP + "east", "").statusCode()).isEqualTo(404);
        } finally {
            channel.shutdownNow();
        }
    }

    @Test
    void theEndSidsOfAnAbsentEgressSurviveARestart() {
        String protector = "nodes:\n- {name: pe4, locators: [{prefix: '2001:db8:4::/48'}]}\n";
        api.importTopology(
                protector + "- {name: pe3, locators: [{prefix: '2001:db8:3::/48', endSid: '2001:db8:3::1'}]}");
        put(GROUP + "east", "{'egress': 'pe3', 'protector': 'pe4', 'dataplane': 'SRV6'}");
        api.importTopology(protector);

        api.controller().close();
        start();

        assertThat(group("east").getEgressEndSidsList()).containsExactly("2001:db8:3::1");
    }

    @Test
    void aListThatComesBackThroughItsHeadendReliesOnThatRoutersBackup() {
        put(GROUP + "east", PE4_FOR_PE3);

        put(POLICY + "vpn", "{'color': 1, 'path': {'from': 'p2', 'to': 'pe3', 'via': ['pe1'], 'protectEgress': true}}");

        assertThat(api.status("vpn").getProtectionList())
                .extracting(each -> each.getRouter() + " " + each.getEntry())
                .containsExactly("pe4 context:east", "p2 backup:mpls:16003");
    }

    @ParameterizedTest
    @CsvSource({"PUT", "DELETE"})
    void aPolicyGetsThePrefixThatAnOlderOneGivesUp(String method) {
        String steered = "'prefixes': ['203.0.113.0/24'], 'path': {'to': 'pe4', 'from': ";
        put(POLICY + "older", "{'color': 1, " + steered + "'pe3'}}");
        put(POLICY + "newer?allowUnknown=true", "{'color': 2, " + steered + "'192.0.2.33'}}");
        api.importTopology(network("").replace("routerId: 192.0.2.3", "routerId: 192.0.2.33"));
        assertThat(api.status("newer").getPath().getWarnings(0)).contains("the policy older already has the prefix");

        api.send(method, POLICY + "older", "{\"color\": 1, \"path\": {\"from\": \"pe3\", \"to\": \"pe4\"}}");

        assertThat(api.status("newer").getPath().getWarningsList()).isEmpty();
    }

    @Test
    void aGroupNamesThePlrsThatHaveNoRepair() {
        put(GROUP + "east", PE4_FOR_PE3);
        assertThat(group("east").getWarningsList()).isEmpty();

        api.importTopology(network("").replace("from: p2, to: pe4", "from: p2, to: pe1"));

        assertThat(group("east").getWarningsList())
                .containsExactly("p2 has no repair: every path to pe4 passes through pe3");
    }

    @Test
    void aGroupSetsOffNoSearchForPathsToOtherEgresses() {
        put(GROUP + "east", PE4_FOR_PE3);
        put(POLICY + "vpn", "{" + VPN + "}");
        put(POLICY + "none", "{'color': 2, 'path': {'from': 'pe1', 'to': 'pe3', 'excludeNodes': ['p2']}}");
        List<String> before = searches();

        put(GROUP + "west", "{'egress': 'pe1', 'protector': 'pe4'}");
        assertThat(searches()).isEqualTo(before);

        put(GROUP + "east", PE4_FOR_PE3.replace("500", "501"));
        assertThat(searches()).isNotEqualTo(before);
        assertThat(api.status("vpn").getError().getMessage()).contains("does not mirror the service label 500");
    }

    private static List<String> searches() {
        return api.get("/actuator/prometheus")
                .lines()
                .filter(line -> line.matches("waymark_path\\w*_seconds_count.*"))
                .toList();
    }
}
