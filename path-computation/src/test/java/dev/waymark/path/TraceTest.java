package dev.waymark.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.PacketTrace;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.TraceRequest;
import dev.waymark.path.query.Sid;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceTest {
    private static PacketTrace trace(Net net, String fields) {
        return net.engine()
                .trace(Json.read(("{'from':'r1'," + fields + "}").replace('\'', '"'), TraceRequest.newBuilder())
                        .build());
    }

    static List<String> steps(PacketTrace trace) {
        return trace.getStepsList().stream()
                .map(step -> (step.getNode() + " "
                                + (step.getSidsCount() > 0 ? step.getSidsList() : step.getLabelsList()) + " "
                                + (step.getBranchesCount() == 0
                                        ? step.getFate() + " " + step.getReason()
                                        : step.getBranchesList().stream()
                                                .map(branch -> branch.getOperation() + ">" + branch.getNext())
                                                .collect(Collectors.joining(" "))))
                        .strip())
                .toList();
    }

    @Test
    void branchesPartAndMeetWithEachRoutersOwnLabel() {
        Net net = Net.line(1, 2, 4, 5)
                .row(1, 3, 4)
                .edit(3, router -> router.getSrgbBuilder(0).setStart(20000));

        PacketTrace trace = trace(net, "'labels':[16004,15005]");

        assertThat(steps(trace))
                .containsExactly(
                        "r1 [16004, 15005] SWAP>2 SWAP>3",
                        "r2 [16004, 15005] POP>4",
                        "r3 [20004, 15005] POP>4",
                        "r4 [15005] POP>5",
                        "r5 [] DELIVERED");
        assertThat(trace.getMetrics().getIgp()).isEqualTo(30);
    }

    @Test
    void aBranchThatIsDroppedDoesNotHideTheOthers() {
        PacketTrace trace = trace(Net.line(1, 2, 4).row(1, 3, 4).withoutSr(3), "'labels':[16004,99]");

        assertThat(steps(trace))
                .containsExactly(
                        "r1 [16004, 99] DROP>0 SWAP>2",
                        "r2 [16004, 99] POP>3",
                        "r4 [99] DROPPED r4 has no entry for label 99");
        assertThat(trace.getSteps(0).getBranches(0).getDetail()).isEqualTo("r3 has no label for 192.0.2.4/32");
        assertThat(trace.getDelivered()).isFalse();
    }

    @Test
    void aLoopIsShownOnce() {
        Net net = Net.line(1, 2, 3)
                .link(2, 3, 10)
                .edit("r2-r3", link -> link.setMetric(0))
                .edit("r3-r2", link -> link.setMetric(0))
                .row(2, 4)
                .row(3, 4);

        PacketTrace trace = trace(net, "'labels':[16004]");

        assertThat(trace.getStepsList())
                .map(step -> step.getNode() + " " + step.getFate())
                .containsExactly("r1 FORWARDED", "r2 LOOPS", "r3 LOOPS", "r4 DELIVERED");
        assertThat(trace.getDelivered()).isFalse();
    }

    @Test
    void aBillionWaysAreAFewSteps() {
        Net net = new Net();
        for (int router = 1; router < 90; router += 3) {
            net.row(router, router + 1, router + 3).row(router, router + 2, router + 3);
        }

        assertThat(trace(net, "'labels':[16091]").getStepsCount()).isEqualTo(91);
    }

    @Test
    void aBindingIsOneStepWithTheLinksOfItsLsp() {
        Net net = Net.line(1, 2, 3, 4)
                .with(1, "'bindings':[{'label':2000,'fec':'192.0.2.3/32'},{'label':2001,'fec':'203.0.113.9/32'}]");

        PacketTrace trace = trace(net, "'labels':[2000,16004]");

        assertThat(steps(trace)).containsExactly("r1 [2000, 16004] LSP>2", "r3 [16004] POP>3", "r4 [] DELIVERED");
        assertThat(trace.getSteps(0).getBranches(0).getLspLinksList()).containsExactly("r1-r2", "r2-r3");
        assertThat(steps(trace(net, "'labels':[2001,77]"))).endsWith("[77] LEFT");
    }

    @Test
    void srv6ShowsRoutingAndBehavioursUpToAMirrorSid() {
        Net net = Net.line(1, 2, 3, 4).with(4, "'mirrors':[{'sid':'2001:db8:4::f','protects':'r3'}]");

        assertThat(trace(net, "'sids':['2001:db8:2::1','2001:db8:3::e:4','2001:db8:4::f','2001:db8:3::d']")
                        .getStepsList())
                .map(step -> step.getBranchesCount() > 0
                        ? step.getBranches(0).getOperation().name()
                        : step.getReason())
                .containsExactly("ROUTE", "END", "ROUTE", "END_X", "what follows is looked up in the context of r3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'labels':[]                  | give either labels or sids
            'labels':[16],'sids':['::1'] | give either labels or sids
            'labels':[4000000000]        | labels: 4000000000 is not a label
            'sids':['192.0.2.1']         | is not an IPv6 address
            """)
    void aBadStackIsRefused(String fields, String cause) {
        assertThatThrownBy(() -> trace(Net.line(1, 2), fields))
                .isInstanceOf(WaymarkException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void everyAnswerTracesToItsOwnMetrics() {
        int traced = 0;
        for (int seed = 0; seed < 60; seed++) {
            RandomNetworks random = new RandomNetworks(seed);
            PathEngine engine = new PathEngine(random.topology());
            for (int i = 0; i < 10; i++) {
                PathRequest request = random.request().toBuilder()
                        .clearAlgorithm()
                        .clearBounds()
                        .build();
                Path path;
                try {
                    path = engine.compute(request);
                } catch (WaymarkException e) {
                    continue;
                }
                TraceRequest.Builder stack = TraceRequest.newBuilder().setFrom(request.getFrom());
                path.getSegmentsList()
                        .forEach(segment -> Sid.of(segment.hasLabel(), segment.getLabel(), segment.getSid())
                                .orElseThrow()
                                .writeTo(stack::addLabels, stack::addSids));
                assertThat(engine.trace(stack.build()).getMetrics())
                        .as("seed %d, %s", seed, request)
                        .isEqualTo(path.getMetrics());
                traced++;
            }
        }
        assertThat(traced).isGreaterThan(100);
    }
}
