package dev.waymark.lab.listeners;

import static dev.waymark.lab.guest.Eventually.eventually;
import static dev.waymark.lab.listeners.Program.waymark;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Stopwatch;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.api.v1.Source;
import dev.waymark.api.v1.SourceList;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.lab.guest.Guest;
import dev.waymark.topology.document.TopologyDocuments;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The program as an operator runs it, with no capability but CAP_NET_RAW, from a link in FRR to a headend's acknowledgement. */
@Tag("listeners")
class LiveControllerTest {
    private static final String CONFIG = """
            waymark:
              ingest: {repair-hold: 10s}
              sources:
                west: &isis
                  protocol: isis
                  interface: eth9
                  network: point-to-point
                  system-id: 1920.0000.2098
                  areas: 49.0001
                  hello-interval: 1s
                  hold-time: 8s
                  hello-keys: [{algorithm: md5, env: LAB_KEY}]
                  domain-keys: [{algorithm: md5, env: LAB_KEY}]
                east:
                  <<: *isis
                  interface: eth8
                  system-id: 1920.0000.2099
            """;

    private Machine host;

    @Test
    void aFailedLinkBecomesANewStackAndALostFeedTakesNothingAway() throws IOException {
        try (Lab lab = new Lab()) {
            Ring ring = new Ring(lab, Igp.ISIS, NetworkType.POINT_TO_POINT, true);
            host = ring.host;
            lab.lan(8, ring.router(3).machine(), host);
            ring.router(3)
                    .configure(
                            "isisd",
                            Igp.ISIS.port("eth8", NetworkType.POINT_TO_POINT, 80, "isis password md5 " + Ring.KEY));
            Files.writeString(host.folder().resolve("waymark.yaml"), CONFIG);
            Files.writeString(host.folder().resolve("notes.yaml"), "nodes: [{name: r1, msd: 5}]");
            Daemon controller = serve("+net_raw");
            Daemon agent =
                    host.start("agent", waymark("agent --dry-run --node r1").toArray(String[]::new));
            Daemon plr = host.start("plr", waymark("agent --dry-run --node r2").toArray(String[]::new));
            ring.awaitConvergence();
            awaitSources(controller, Source.State.SYNCHRONISED, Source.State.SYNCHRONISED);
            eventually(() ->
                    assertThat(topology().getLinksList()).hasSize(8).allMatch(link -> link.getAdjSidsCount() == 2));
            assertThat(topology().getNodesList())
                    .extracting(node -> node.getName() + " " + node.getMsd())
                    .containsExactly("r1 5", "r2 8", "r3 8", "r4 8");

            run("group put east r3 r4");
            run("policy put gold r1 r3 --color 100");
            eventually(() -> assertThat(plr.log()).contains("install", "backup for r3"));
            awaitStack("r2", Igp.srgb(2) + 3);
            Stopwatch sinceFailure = Stopwatch.createStarted();
            ring.router(2).machine().ip("link set eth2 down");
            awaitStack("r4", Igp.srgb(4) + 3);
            eventually(() -> assertThat(plr.log()).contains("remove"));
            assertThat(sinceFailure.elapsed())
                    .as("how long the repair was held")
                    .isGreaterThanOrEqualTo(Duration.ofSeconds(10));
            eventually(() -> assertThat(Ring.routes(TopologyDocuments.toTopology(topology()), ring.router(1)))
                    .isEqualTo(ring.routes(ring.router(1)))
                    .doesNotContainKey("10.0.2.0/24"));
            Doc.TopologyDocument whole = topology();
            String pushed = agent.log();

            host.ip("link set eth9 down");
            awaitSources(controller, Source.State.DOWN, Source.State.SYNCHRONISED);
            eventually(() -> assertThat(ring.router(1).run("isisd", "show isis neighbor"))
                    .doesNotContain("eth9"));
            assertThat(topology()).isEqualTo(whole);
            assertThat(get("actuator/prometheus"))
                    .contains("waymark_topology_stale 0.0", "waymark_source_up{protocol=\"ISIS\",source=\"west\"} 0.0");

            host.ip("link set eth8 down");
            eventually(() -> assertThat(get("actuator/prometheus")).contains("waymark_topology_stale 1.0"));
            assertThat(topology()).isEqualTo(whole);
            assertThat(run("sources")).contains("west: interface eth9 is set down", "no source sees 4 routers");
            assertThat(get("api/v1/sources") + controller.log()).doesNotContain(Ring.KEY);

            controller.stop();
            controller = serve("-net_raw");
            awaitSources(controller, Source.State.DOWN, Source.State.DOWN);
            eventually(() -> assertThat(sources().getSources(0).getReason()).contains("CAP_NET_RAW"));
            assertThat(sources().getStaleRouters()).isEqualTo(4);
            assertThat(topology()).isEqualTo(whole);
            eventually(() -> assertThat(policy().getHeadendConnected()).isTrue());
            awaitStack("r4", Igp.srgb(4) + 3);
            assertThat(pushed).contains("replace gold");
            assertThat(agent.log().substring(pushed.length())).doesNotContain("gold");
            controller.stop();
        }
    }

    private Daemon serve(String capability) {
        List<String> command = new ArrayList<>(List.of(
                "env", "LAB_KEY=" + Ring.KEY, "setpriv", "--inh-caps=-all", "--bounding-set=-all," + capability));
        command.addAll(waymark(
                "serve --data-dir %1$s/data --config %1$s/waymark.yaml -f %1$s/notes.yaml".formatted(host.folder())));
        return host.start("serve", command.toArray(String[]::new));
    }

    private String run(String arguments) {
        return host.sh(waymark(arguments).stream().map(Guest::quote).collect(Collectors.joining(" ")));
    }

    private void awaitSources(Daemon controller, Source.State... states) {
        eventually(() -> assertThat(controller.log()).contains("Ready"));
        eventually(() -> assertThat(sources().getSourcesList())
                .as(controller::log)
                .extracting(Source::getState)
                .containsExactly(states));
    }

    private void awaitStack(String neighbour, int label) {
        eventually(() -> {
            PolicyStatus status = policy();
            assertThat(status.getState()).isEqualTo(PolicyStatus.State.INSTALLED);
            assertThat(status.getPath().getNextHopsList())
                    .extracting(hop -> hop.getNode() + " " + hop.getLabelsList())
                    .containsExactly(neighbour + " [" + label + "]");
        });
    }

    private PolicyStatus policy() {
        return Json.read(get("api/v1/policies/gold"), Policy.newBuilder()).getStatus();
    }

    private SourceList sources() {
        return Json.read(get("api/v1/sources"), SourceList.newBuilder()).build();
    }

    private Doc.TopologyDocument topology() {
        return Json.read(get("api/v1/topology"), Doc.TopologyDocument.newBuilder())
                .build();
    }

    private String get(String resource) {
        return Program.http(host, "GET", resource, "");
    }
}
