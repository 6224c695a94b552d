package dev.waymark.lab.deploy;

import static dev.waymark.lab.deploy.Manifests.strings;
import static dev.waymark.lab.deploy.Manifests.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.marcnuri.helm.LintResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

@Tag("helm")
class ChartTest {
    private static final String ROUTERS = Chart.example("routers");
    private static final String LISTENER = Chart.example("listener");
    private static final String OPEN =
            "{replicas: 1, access: {unauthenticated: true}, tls: {enabled: false}, spread: {nodes: none, zones: none}}";
    private static final String AWKWARD = """
            image: {repository: "images.test:5000/net/waymark", tag: "1.10", pullSecrets: ["007"]}
            database: {secret: "1e3", keys: {url: "null", username: "", password: "on"}}
            access: {secret: "true", tokens: {"no": {role: headend, node: "010"}}}
            tls: {secret: "12"}
            secrets: ["0x1f"]
            env: [{name: "Y", value: "off"}]
            podLabels: {zone: "1"}
            podAnnotations: {note: "a: b\\n---\\n{{ fail 1 }} # 'c'"}
            priorityClassName: "1000"
            userId: 1000660000
            overlay: "  # indented\\r\\nnodes: [{name: \\"r\u00e9 <1>\\"}]\\n\\n"
            config:
              waymark:
                sources:
                  "on": {protocol: isis, interface: "1.100", areas: ["49.0010", "49"], hostname: "a\\"b: #{{c}}"}
                  rr: {protocol: bgp-ls, local-as: 4200000000, peer-as: "1.10", peer: "2001:db8::1"}
            """;

    static Stream<String> values() {
        return Stream.of("{}", ROUTERS, LISTENER, OPEN, AWKWARD);
    }

    @ParameterizedTest(name = "values {index}")
    @MethodSource("values")
    void itPassesTheStrictLint(String values, @TempDir Path scratch) throws IOException {
        LintResult result = Chart.lint(values, scratch);
        assertThat(result.getMessages()).isSubsetOf("[INFO] Chart.yaml: icon is recommended");
        assertThat(result.isFailed()).isFalse();
    }

    @ParameterizedTest(name = "values {index}")
    @MethodSource("values")
    void theContainerIsConfinedAndEveryReferenceLeadsSomewhere(String values) {
        Manifests chart = Chart.render(values);
        JsonNode container = chart.container();
        assertThat(chart.pod().at("/securityContext/runAsNonRoot").booleanValue())
                .isTrue();
        assertThat(container.at("/securityContext/readOnlyRootFilesystem").booleanValue())
                .isTrue();
        assertThat(container.at("/securityContext/allowPrivilegeEscalation").booleanValue())
                .isFalse();
        assertThat(strings(container.at("/securityContext/capabilities/drop"))).containsExactly("ALL");

        assertThat(container.get("volumeMounts").findValues("name"))
                .containsExactlyInAnyOrderElementsOf(chart.pod()
                        .get("volumes")
                        .valueStream()
                        .map(volume -> volume.get("name"))
                        .toList());
        for (JsonNode service : chart.ofKind("Service")) {
            assertThat(container.get("ports").findValues("name")).containsAll(service.findValues("targetPort"));
            assertThat(service.at("/spec/selector").properties())
                    .filteredOn(label -> !label.getKey().endsWith("/pod-name"))
                    .isNotEmpty()
                    .isSubsetOf(chart.template().at("/metadata/labels").properties());
        }
    }

    @Test
    void byDefaultTwoReplicasAreSpreadAndTakeOnlyTokensOverTls() {
        Manifests chart = Chart.render();
        assertThat(chart.names())
                .containsExactlyInAnyOrder(
                        "StatefulSet/waymark",
                        "ConfigMap/waymark",
                        "PodDisruptionBudget/waymark",
                        "Service/waymark",
                        "Service/waymark-grpc",
                        "Service/waymark-replicas");
        assertThat(chart.get("StatefulSet/waymark").at("/spec/replicas").intValue())
                .isEqualTo(2);
        assertThat(chart.pod().get("topologySpreadConstraints").findValuesAsString("whenUnsatisfiable"))
                .containsExactly("DoNotSchedule", "ScheduleAnyway");
        assertThat(config(chart)).isEqualTo(yaml("""
                waymark:
                  access:
                    required: true
                    plain-text: false
                    tokens: {admin: {role: admin, file: /etc/waymark/tokens/admin}}
                    tls: {certificate: /etc/waymark/tls/tls.crt, key: /etc/waymark/tls/tls.key}"""));
        assertThat(strings(chart.container().get("args"))).doesNotContain("--allow-unauthenticated");
    }

    @Test
    void authenticationStaysOnUntilItIsTurnedOffByName() {
        Manifests tokenless = Chart.render("{access: {tokens: {admin: null}}, tls: {enabled: false}}");
        assertThat(config(tokenless)).isEqualTo(yaml("waymark: {access: {required: true, plain-text: true}}"));
        assertThat(tokenless.pod().findValues("secretName")).isEmpty();

        Manifests open = Chart.render(OPEN);
        assertThat(strings(open.container().get("args"))).contains("--allow-unauthenticated");
        assertThat(open.container().findValuesAsString("scheme")).containsExactly("HTTP", "HTTP", "HTTP");
        assertThat(open.ofKind("PodDisruptionBudget")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {}                                                        | true  | false | []                          |
            {a: {protocol: bgp-ls}}                                   | true  | false | []                          |
            {a: {protocol: bgp-ls, passive: true}}                    | true  | false | []                          | 179
            {a: {protocol: bgp-ls, passive: true, port: 1179}}        | true  | false | []                          |
            {a: {protocol: ospfv2}}                                   | true  | true  | [NET_RAW]                   |
            {a: {protocol: ospfv3, tap: true}, b: {protocol: bgp-ls}} | true  | true  | [NET_RAW]                   |
            {a: {protocol: isis}, b: {protocol: bgp-ls, passive: true}} | true  | true  | [NET_RAW, NET_BIND_SERVICE] |
            {a: {protocol: isis}, b: {protocol: bgp-ls, passive: true}} | false | false | [NET_RAW]                   | 179
            """)
    void aPodGetsOnlyWhatItsSourcesNeed(
            String sources, boolean allowed, boolean hostNetwork, String capabilities, String lowestPort) {
        Manifests chart = Chart.render(
                "{config: {waymark: {sources: %s}}, listeners: {hostNetwork: %b}, service: {routers: {enabled: false}}}"
                        .formatted(sources, allowed));
        assertThat(chart.pod().path("hostNetwork").asBoolean(false)).isEqualTo(hostNetwork);
        assertThat(strings(chart.container().at("/securityContext/capabilities/add")))
                .hasToString(capabilities);
        assertThat(chart.pod().at("/securityContext/sysctls/0/value").stringValue(null))
                .isEqualTo(lowestPort);
    }

    @Test
    void eachReplicaHasAServiceForRoutersThatKeepsTheirAddresses() {
        assertThat(Chart.render(ROUTERS).get("Service/waymark-routers-1").get("spec"))
                .isEqualTo(yaml("""
                type: LoadBalancer
                externalTrafficPolicy: Local
                loadBalancerIP: 198.51.100.11
                selector:
                  app.kubernetes.io/name: waymark
                  app.kubernetes.io/instance: waymark
                  statefulset.kubernetes.io/pod-name: waymark-1
                ports:
                  - {name: bgp-179, port: 179, targetPort: bgp-179}
                  - {name: grpc, port: 9090, targetPort: grpc}
                  - {name: pcep, port: 4189, targetPort: pcep}"""));
    }

    @Test
    void eachReplicaIsScrapedOnceAndTheRulesAndDashboardArriveUnchanged() {
        Manifests chart = Chart.render(ROUTERS);
        JsonNode wanted = chart.get("ServiceMonitor/waymark").at("/spec/selector/matchLabels");
        assertThat(chart.ofKind("Service"))
                .filteredOn(
                        service -> service.at("/metadata/labels").properties().containsAll(wanted.properties()))
                .containsExactly(chart.get("Service/waymark-replicas"));
        assertThat(chart.get("PrometheusRule/waymark").get("spec"))
                .isEqualTo(yaml(Chart.read(Chart.FOLDER.resolve("files/rules.yaml"))));
        assertThat(chart.get("ConfigMap/waymark-dashboard")
                        .at("/data/waymark.json")
                        .stringValue()
                        .strip())
                .isEqualTo(
                        Chart.read(Chart.FOLDER.resolve("files/dashboard.json")).strip());
    }

    @Test
    void podsRollWhenTheirConfigurationChangesAndOnlyThen() {
        JsonNode before = Chart.render(ROUTERS).template();
        assertThat(Chart.render(ROUTERS, "{replicas: 1, monitoring: {rules: {enabled: false}}}")
                        .template())
                .isEqualTo(before);
        assertThat(List.of(
                        "config: {waymark: {ingest: {grace: 2m}}}",
                        "overlay: 'nodes: []'",
                        "access: {tokens: {admin: {role: viewer}}}"))
                .allSatisfy(change ->
                        assertThat(Chart.render(ROUTERS, change).template()).isNotEqualTo(before));
    }

    @Test
    void textStaysText() {
        JsonNode given = yaml(AWKWARD);
        Manifests chart = Chart.renderAs("123", AWKWARD, "fullnameOverride: 'no'");
        JsonNode files = chart.get("ConfigMap/no").get("data");
        assertThat(yaml(files.get("waymark.yaml").stringValue()).at("/waymark/sources"))
                .isEqualTo(given.at("/config/waymark/sources"));
        assertThat(files.get("overlay.yaml")).isEqualTo(given.get("overlay"));
        assertThat(chart.template().at("/metadata/annotations/note")).isEqualTo(given.at("/podAnnotations/note"));
        assertThat(strings(chart.template().at("/metadata/labels"))).containsExactlyInAnyOrder("waymark", "123", "1");
        assertThat(chart.container().get("image").stringValue()).isEqualTo("images.test:5000/net/waymark:1.10");
        assertThat(chart.container().findValues("secretKeyRef"))
                .containsExactly(yaml("{name: '1e3', key: 'on'}"), yaml("{name: '1e3', key: 'null'}"));
        assertThat(chart.container().get("env")).contains(given.at("/env/0"));
        assertThat(chart.pod().findValues("secretName"))
                .extracting(JsonNode::stringValue)
                .containsExactly("true", "12", "0x1f");
        assertThat(chart.pod().at("/imagePullSecrets/0/name").stringValue()).isEqualTo("007");
        assertThat(chart.pod().get("priorityClassName").stringValue()).isEqualTo("1000");
        assertThat(chart.pod().at("/securityContext/runAsUser")).isEqualTo(given.get("userId"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            replica: 3 | 'replica' not allowed
            service: {http: {typ: NodePort}} | 'typ' not allowed
            image: {tag: 1.10} | /image/tag
            userId: 0 | /userId
            javaOptions: ['-Xmx1g -Xms1g'] | /javaOptions/0
            access: {tokens: {r1: {role: headend}}} | missing property 'node'
            config: {sources: {}} | 'sources' not allowed
            config: {waymark: {sources.a.protocol: isis}} | sources.a.protocol
            config: {waymark: {sources: {a: {protocol: isis, areas: 49.0010}}}} | /areas
            config: {waymark: {sources: {a: {protocol: bgp-ls, local-as: 1.10}}}} | /local-as
            config: {waymark: {sources: {a: {protocol: bgp-ls, password: text}}}} | /password
            config: {spring: {datasource: {password: text}}} | 'password' not allowed
            config: {waymark: {access: {required: false}}} | 'required'
            config: {server: {port: 80}} | 'port'
            config: {waymark: {pcep: {listen: 192.0.2.99, peers: {r1: {}}}}} | pcep must listen on 0.0.0.0
            config: {waymark: {pcep: {listen: '::', peers: {r1: {password: {env: K}}}}}} | pcep has a TCP MD5 password
            config: {waymark: {pcep: {listen: '::', port: 9090, peers: {r1: {}}}}} | grpc and pcep cannot share port 9090
            tls: {enabled: false, agents: {secret: ca}} | tls.agents needs tls.enabled
            tls: {agents: {crlKey: crl}} | needs tls.agents.secret
            {access: {unauthenticated: true}, tls: {agents: {secret: ca}}} | cannot be combined
            overlay: 'nodes: []' | overlay needs config.waymark.sources
            service: {routers: {replicas: [{}]}} | an entry for each of the 2 replicas
            service: {http: {sourceRanges: [192.0.2.0/24]}} | service.http.sourceRanges needs the type LoadBalancer
            disruptionBudget: {maxUnavailable: 2} | must be less than replicas
            env: [{name: WAYMARK_OPTS, value: x}] | env cannot set WAYMARK_OPTS
            fullnameOverride: 1st | set fullnameOverride
            """)
    void wrongValuesAreRefusedByName(String values, String message) {
        assertThatThrownBy(() -> Chart.render(values)).hasMessageContaining(message);
    }

    @Test
    void theNotesNameTheSecretsAndWarn() {
        assertThat(Chart.notes(ROUTERS))
                .contains("waymark-tokens: admin, prometheus", "waymark-agents: ca.crt", "waymark-routers-1")
                .doesNotContain("WARNING");
        assertThat(Chart.notes(LISTENER)).contains("router-keys", "their nodes' network");
        assertThat(Chart.notes(OPEN))
                .contains("WARNING: there is no authentication")
                .doesNotContain("waymark-tokens");
        assertThat(Chart.notes("config: {waymark: {sources: {rr: {protocol: bgp-ls, password: {env: K}}}}}"))
                .contains("WARNING: TCP MD5 to rr");
    }

    @Test
    void theChartHasTheVersionOfTheProgram() {
        JsonNode chart = yaml(Chart.read(Chart.FOLDER.resolve("Chart.yaml")));
        assertThat(List.of(chart.get("version"), chart.get("appVersion")))
                .extracting(JsonNode::stringValue)
                .containsOnly(Release.version());
    }

    private static JsonNode config(Manifests chart) {
        return yaml(chart.get("ConfigMap/waymark").at("/data/waymark.yaml").stringValue());
    }
}
