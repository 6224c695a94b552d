package dev.waymark.lab.egress;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.ByteString;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.DeleteProtectionGroupRequest;
import dev.waymark.api.v1.GetPolicyRequest;
import dev.waymark.api.v1.GetTopologyRequest;
import dev.waymark.api.v1.ImportTopologyRequest;
import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyServiceGrpc;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.api.v1.PolicyStatus.State;
import dev.waymark.api.v1.ProtectionServiceGrpc;
import dev.waymark.api.v1.PutPolicyRequest;
import dev.waymark.api.v1.PutProtectionGroupRequest;
import dev.waymark.api.v1.Repair;
import dev.waymark.api.v1.ServiceMapping;
import dev.waymark.api.v1.TopologyServiceGrpc;
import dev.waymark.controller.server.Controller;
import dev.waymark.controller.server.ControllerOptions;
import dev.waymark.lab.egress.Packets.Header;
import dev.waymark.lab.guest.Agents;
import dev.waymark.lab.guest.Frr;
import dev.waymark.lab.guest.Guest;
import dev.waymark.lab.guest.Pings;
import dev.waymark.lab.guest.Router;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/**
 * The whole product on a real kernel. A controller learns the network from a capture of its FRR routers, real agents program the headend,
 * the PLRs and the protector, and FRR goes on converging while the egress fails. The controller is not told of the failure.
 */
@Tag("dataplane")
@Order(1)
@ResourceLock("controller")
class EgressFailureTest {
    /** A customer's pings, with the policy that takes them through one PLR. */
    private record Flow(String policy, Dataplane plane, String plr, String destination) {
        String source() {
            return plane == Dataplane.SRV6 ? "2001:db8:0:10::1" : "10.0.10.1";
        }
    }

    private static final List<Flow> FLOWS = List.of(
            new Flow("mpls-direct", Dataplane.MPLS, "near", "203.0.113.1"),
            new Flow("mpls-ti-lfa", Dataplane.MPLS, "far", "203.0.113.2"),
            new Flow("srv6-direct", Dataplane.SRV6, "near", "2001:db8:ce::1"),
            new Flow("srv6-ti-lfa", Dataplane.SRV6, "far", "2001:db8:ce::2"));

    /** How many answers show that a stream is alive once FRR has converged, and how long a silence that it is not. */
    private static final int ANSWERS = 100;

    private static final Duration SILENCE = Duration.ofSeconds(2);

    private ManagedChannel channel;
    private Backbone backbone;

    @Test
    void pingsSurviveTheEgressWithProtectionAndOnlyWithIt(@TempDir Path directory) throws Exception {
        Frr.require();
        try (Controller controller = Controller.start(
                        new ControllerOptions(directory).httpPort(0).grpcPort(0).quiet(true));
                Guest guest = Guest.boot(controller.grpcPort())) {
            channel = Grpc.newChannelBuilderForAddress(
                            "127.0.0.1", controller.grpcPort(), InsecureChannelCredentials.create())
                    .build();
            backbone = new Backbone(guest);
            Agents agents = new Agents(guest);
            List.of("head", "near", "far", "protector")
                    .forEach(name -> agents.start(backbone.router(name), controller.grpcPort()));
            backbone.awaitConvergence();
            learnTheNetwork();
            declareGroups();
            FLOWS.forEach(flow -> putPolicy(flow, true));

            FLOWS.forEach(this::awaitInstalled);
            FLOWS.forEach(this::assertItsBindingIsRouted);

            withProtection();
            assertSurvive("as the egress returns", () -> {
                backbone.restoreEgress();
                backbone.awaitConvergence();
            });

            withoutProtection();
        } finally {
            if (channel != null) {
                channel.shutdownNow();
            }
        }
    }

    private void withProtection() {
        assertThat(FLOWS)
                .extracting(flow -> repair(flow).getSegmentsCount())
                .as("TI-LFA segments")
                .containsExactly(0, 2, 0, 1);
        Map<Flow, Pings> pings = startPings();
        assertThePoliciesStacksAreOnTheWire();
        pings.values().forEach(Pings::stop);
        assertSurvive("with protection", backbone::failEgress);
        pings = startPings();
        assertTheRepairsAreOnTheWire();
        pings.values().forEach(Pings::stop);
    }

    private void withoutProtection() {
        List<List<NextHop>> protectedStacks = stacks();
        FLOWS.forEach(flow -> putPolicy(flow, false));
        assertThat(stacks()).isEqualTo(protectedStacks);
        for (String group : List.of("MPLS", "SRV6")) {
            var unused = ProtectionServiceGrpc.newBlockingStub(channel)
                    .deleteProtectionGroup(DeleteProtectionGroupRequest.newBuilder()
                            .setName(group)
                            .build());
        }
        FLOWS.forEach(this::awaitInstalled);
        eventually(() -> assertThat(
                        backbone.router("protector").sh("ip -M route show 15999; ip -6 route show 2001:db8:6:ffff::"))
                .isEmpty());

        Map<Flow, Pings> pings = startPings();
        backbone.failEgress();
        Map<Flow, Integer> answers = answers(pings);
        Uninterruptibles.sleepUninterruptibly(SILENCE);
        pings.forEach((flow, stream) -> {
            Pings.Loss loss = stream.stop();
            report(flow, "without protection", loss);
            assertThat(loss.lost()).as(flow.policy).isPositive();
            assertThat(stream.answers()).as(flow.policy).isEqualTo(answers.get(flow));
        });
    }

    /** How much is lost depends on the machine, so it is printed, and only a stream that stays lost fails the test. */
    private void assertSurvive(String run, Runnable event) {
        Map<Flow, Pings> pings = startPings();
        event.run();
        Map<Flow, Integer> answers = answers(pings);
        pings.forEach((flow, stream) -> {
            Pings.Loss loss = stream.stopAtAnswer(answers.get(flow) + ANSWERS);
            report(flow, run, loss);
            assertThat(loss.lost()).as("%s %s: %s", flow.policy, run, loss).isLessThan(loss.sent() / 2);
        });
    }

    private static Map<Flow, Integer> answers(Map<Flow, Pings> pings) {
        return Map.copyOf(Maps.transformValues(pings, Pings::answers));
    }

    private static void report(Flow flow, String run, Pings.Loss loss) {
        System.out.printf("%s %s: %d of %d pings lost%n", flow.policy, run, loss.lost(), loss.sent());
    }

    private Map<Flow, Pings> startPings() {
        Map<Flow, Pings> pings = new LinkedHashMap<>();
        FLOWS.forEach(flow -> pings.put(flow, backbone.router("west").pings(flow.source(), flow.destination)));
        return pings;
    }

    private void assertThePoliciesStacksAreOnTheWire() {
        Packets packets = Packets.on(backbone.router("head"), "to-core");
        for (Flow flow : FLOWS) {
            assertThat(status(flow).getPath().getNextHopsList()).singleElement().satisfies(hop -> {
                if (flow.plane == Dataplane.MPLS) {
                    assertThat(packets.labelStacks(flow.destination))
                            .containsExactly(then(hop.getLabelsList(), Backbone.EGRESS_LABEL));
                } else {
                    List<String> sids = then(hop.getSidsList(), Backbone.EGRESS_SID);
                    assertThat(packets.headers(flow.destination))
                            .containsExactly(List.of(
                                    new Header("2001:db8:1::1", sids.get(0), Lists.reverse(sids), sids.size() - 1)));
                }
            });
        }
    }

    private void assertTheRepairsAreOnTheWire() {
        for (Flow flow : FLOWS) {
            Repair repair = repair(flow);
            Packets packets = Packets.on(
                    backbone.router(flow.plr), "to-" + repair.getNextHop().getNode());
            if (flow.plane == Dataplane.MPLS) {
                assertThat(packets.labelStacks(flow.destination))
                        .contains(then(repair.getNextHop().getLabelsList(), Backbone.EGRESS_LABEL));
                continue;
            }
            Repair.Encapsulation computed = repair.getEncapsulation();
            List<String> policy = then(status(flow).getPath().getNextHops(0).getSidsList(), Backbone.EGRESS_SID);
            // Linux writes an SRH also for a single SID.
            Header outer = new Header(
                    computed.getSource(),
                    computed.getDestination(),
                    computed.getSegmentListCount() == 0
                            ? List.of(computed.getDestination())
                            : computed.getSegmentListList(),
                    computed.getSegmentsLeft());
            assertThat(packets.headers(flow.destination))
                    .contains(List.of(outer, new Header("2001:db8:1::1", "2001:db8:5:1::", Lists.reverse(policy), 1)));
        }
    }

    private void learnTheNetwork() {
        var service = TopologyServiceGrpc.newBlockingStub(channel);
        eventually(() -> {
            ImportTopologyRequest.Builder files = ImportTopologyRequest.newBuilder();
            files.addFilesBuilder().setName("isis.pcap.gz").setContent(ByteString.copyFrom(backbone.capture()));
            assertThat(service.importTopology(files.build()).getLinks()).isEqualTo(Backbone.directedLinks());
            assertThat(service.getTopology(GetTopologyRequest.getDefaultInstance())
                            .getLinksList())
                    .allSatisfy(link -> {
                        assertThat(link.getRemoteAddress()).isNotEmpty();
                        assertThat(link.getAdjSidsList()).anyMatch(sid -> !sid.getIpv6());
                    });
            files.addFilesBuilder().setName("srv6.yaml").setContent(ByteString.copyFromUtf8(Backbone.srv6Overlay()));
            assertThat(service.importTopology(files.build()).getNodes()).isEqualTo(Backbone.NAMES.size());
        });
    }

    private void declareGroups() {
        Map.of(
                        Dataplane.MPLS,
                        ServiceMapping.newBuilder()
                                .setEgressLabel(Backbone.EGRESS_LABEL)
                                .setProtectorLabel(Backbone.PROTECTOR_LABEL),
                        Dataplane.SRV6,
                        ServiceMapping.newBuilder()
                                .setEgressSid(Backbone.EGRESS_SID)
                                .setProtectorSid(Backbone.PROTECTOR_SID))
                .forEach((plane, mapping) -> {
                    PutProtectionGroupRequest.Builder put = PutProtectionGroupRequest.newBuilder();
                    put.getGroupBuilder()
                            .setName(plane.name())
                            .setEgress("egress")
                            .setProtector("protector")
                            .setDataplane(plane)
                            .addServices(mapping);
                    assertThat(ProtectionServiceGrpc.newBlockingStub(channel)
                                    .putProtectionGroup(put.build())
                                    .getStatus()
                                    .getWarningsList())
                            .isEmpty();
                });
    }

    private void putPolicy(Flow flow, boolean protect) {
        Policy.Builder policy = Policy.newBuilder()
                .setName(flow.policy)
                .setColor(1 + FLOWS.indexOf(flow))
                .addPrefixes(flow.destination);
        policy.getPathBuilder()
                .setFrom("head")
                .setTo("egress")
                .setDataplane(flow.plane)
                .addVia(flow.plr)
                .setProtectEgress(protect);
        if (flow.plane == Dataplane.MPLS) {
            policy.setServiceLabel(Backbone.EGRESS_LABEL);
        } else {
            policy.setServiceSid(Backbone.EGRESS_SID);
        }
        PolicyStatus status = PolicyServiceGrpc.newBlockingStub(channel)
                .putPolicy(PutPolicyRequest.newBuilder().setPolicy(policy).build())
                .getStatus();
        assertThat(status.getError().getMessage()).isEmpty();
    }

    private void awaitInstalled(Flow flow) {
        eventually(() -> {
            PolicyStatus status = status(flow);
            assertThat(status.getState()).as("%s", status).isEqualTo(State.INSTALLED);
            assertThat(status.getProtectionList()).allMatch(part -> part.getState() == State.INSTALLED);
        });
    }

    private void assertItsBindingIsRouted(Flow flow) {
        PolicyStatus status = status(flow);
        Router head = backbone.router("head");
        String binding = flow.plane == Dataplane.MPLS ? "" + status.getBindingLabel() : status.getBindingSid();
        assertThat(
                        flow.plane == Dataplane.MPLS
                                ? head.mpls("route show " + binding)
                                : head.ip6("route show " + binding))
                .startsWith(binding + " ")
                .contains("proto 87");
    }

    private PolicyStatus status(Flow flow) {
        return PolicyServiceGrpc.newBlockingStub(channel)
                .getPolicy(GetPolicyRequest.newBuilder().setName(flow.policy).build())
                .getStatus();
    }

    private List<List<NextHop>> stacks() {
        return FLOWS.stream()
                .map(flow -> status(flow).getPath().getNextHopsList())
                .toList();
    }

    private Repair repair(Flow flow) {
        return Iterables.getOnlyElement(status(flow).getPath().getRepairsList());
    }

    private static <T> List<T> then(List<T> stack, T last) {
        return Stream.concat(stack.stream(), Stream.of(last)).toList();
    }
}
