package dev.waymark.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.PacketTrace;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Segment;
import dev.waymark.api.v1.TraceRequest;
import dev.waymark.path.search.Deadline;
import dev.waymark.topology.Link;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplicitPathTest {
    /** r1 reaches r4 through r2 and through r3, and goes on to r5. */
    private static Net square() {
        return Net.line(1, 2, 4, 5).row(1, 3, 4);
    }

    @Test
    void theStackIsAsShortAsEcmpAllows() {
        assertThat(Net.list(square().path(1, 5, "'hops':['r2','r4']"))).isEqualTo("16002 16005");
        assertThat(Net.list(square().path(2, 5, "'hops':['r2','192.0.2.4','r4-r5','r5']")))
                .isEqualTo("16005");
    }

    @Test
    void aRouterAllowsAllParallelLinksAndALinkOrAddressOnlyItself() {
        Net net = new Net()
                .arc(1, 2, "'localAddress':'10.0.0.1','remoteAddress':'10.0.0.2'")
                .arc(2, 1, "'localAddress':'10.0.0.2'")
                .arc(1, 2, "'localAddress':'10.0.1.1','remoteAddress':'10.0.1.2'")
                .arc(2, 1, "'localAddress':'10.0.1.2'")
                .row(2, 3);

        assertThat(Net.wire(net.path(1, 3, "'hops':['r2']"))).containsExactly("r1-r2 [16003]", "r1-r2b [16003]");
        for (String hops : List.of("'r1-r2b'", "'10.0.1.1'", "'10.0.1.2'", "'10.0.1.1','10.0.1.2','r2'")) {
            assertThat(Net.wire(net.path(1, 3, "'hops':[" + hops + "]")))
                    .as(hops)
                    .containsExactly("r1-r2b [16003]");
        }
    }

    @Test
    void aShorterStackBeatsACheaperParallelLink() {
        Net net = Net.line(1, 2, 3).link(1, 2, "'teMetric':1");

        assertThat(Net.list(net.path(1, 3, "'minimize':'te'"))).isEqualTo("15102 16003");
        assertThat(Net.list(net.path(1, 3, "'minimize':'te','hops':['r2']"))).isEqualTo("16003");
    }

    @Test
    void hopsMayPassARouterTwice() {
        Path path = square().path(1, 5, "'hops':['r2','r4','r3','r4']");

        assertThat(Net.list(path)).isEqualTo("16002 16004 16003 16005");
        assertThat(path.getMetrics().getHops()).isEqualTo(5);
    }

    @Test
    void aBindingServesOnlyIfItsWayIsKnownToBeTheSame() {
        String binding =
                "'bindings':[{'label':2000,'fec':'192.0.2.5/32','ero':[{'address':'%s'},{'address':'192.0.2.4'}]}]";

        assertThat(Net.list(square().with(1, binding.formatted("192.0.2.2")).path(1, 5, "'hops':['r2','r4']")))
                .isEqualTo("2000");
        for (String other : List.of("192.0.2.3", "198.51.100.9")) {
            assertThat(Net.list(square().with(1, binding.formatted(other)).path(1, 5, "'hops':['r2','r4']")))
                    .isEqualTo("16002 16005");
        }
    }

    @Test
    void aBackupEroIsHeldToTheConstraintsButNotToTheHops() {
        Net net = square().with(
                        1,
                        "'bindings':[{'label':2000,'fec':'192.0.2.4/32',"
                                + "'ero':[{'address':'192.0.2.2'},{'address':'192.0.2.4'}],"
                                + "'backupEro':[{'address':'192.0.2.3'},{'address':'192.0.2.4'}]}]");
        String request = "'excludeOnBackup':true,'hops':['r2']";

        assertThat(Net.list(net.path(1, 4, request))).isEqualTo("2000");
        assertThat(Net.list(net.path(1, 4, request + ",'excludeLinks':['r1-r3']")))
                .isEqualTo("16002 16004");
        assertThat(Net.list(net.path(1, 4, "'excludeOnBackup':true,'hops':['r2','r4','r3']")))
                .isEqualTo("2000 16003 16004");
    }

    @Test
    void hopsThatNoTopologyChangeWouldMendAreRefusedBeforeAPolicyIsStored() {
        String anycast = "'prefixSids':[{'prefix':'192.0.2.100/32','index':100}]";
        PathEngine engine = square().with(2, anycast).with(3, anycast).engine();

        assertThatThrownBy(() -> engine.checkNames(Net.request("r1", "r4", "'hops':['192.0.2.100']")))
                .hasMessageContaining("belongs to 2 routers");
        assertThatThrownBy(() ->
                        engine.checkNames(Net.request("r1", "r4", "'hops':['r2','r1','r3'],'protectEgress':true")))
                .hasMessage("protectEgress needs hops that pass no router twice");
        engine.checkNames(Net.request("r1", "r5", "'hops':['r2']"));
    }

    @Test
    void theLimitIsNamedThoughThereIsNoTimeToTryEveryStretch() {
        Net net = Net.line(IntStream.rangeClosed(1, 80).toArray());
        IntStream.rangeClosed(1, 78).forEach(router -> net.link(router, router + 2, 10));
        PathRequest.Builder request = Net.request("r1", "r80", "'maxSegments':2").toBuilder();
        IntStream.rangeClosed(2, 79).forEach(router -> request.addHops("r" + router));
        AtomicInteger looks = new AtomicInteger();
        PathEngine hurried = net.engine().until(new Deadline(() -> looks.incrementAndGet() > 2000));

        assertThatThrownBy(() -> hurried.compute(request.build()))
                .hasMessageEndingWith("there is one of 79 segments, and maxSegments is 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'hops':['r4']                               | NO_PATH     | no link leads from r1 to r4
            'hops':['r2','r3-r4']                       | NO_PATH     | link r3-r4 leaves r3, and the hop before it ends at r2
            'hops':['r2','r4'],'maxSegments':1          | NO_PATH     | it needs 2 segments, and maxSegments is 1
            'hops':['r2','r1','r3','r4'],'maxSegments':2| NO_PATH     | it needs 4 segments, and maxSegments is 2
            'hops':['r2','r4'],'excludeLinks':['r2-r4'] | NO_PATH     | excludeLinks rules out link r2-r4
            'hops':['r2','r4'],'minBandwidthMbps':1     | NO_PATH     | minBandwidthMbps rules out link r1-r2
            'hops':['r2','r4'],'minimize':'delay'       | NO_PATH     | no delay is advertised for link r1-r2
            'hops':['r2','r4'],'includeAll':[1],'includeAny':[2] | NO_PATH | its constraints rule out link r1-r2
            'hops':['r2','r4'],'bounds':{'igp':29}      | NO_PATH     | the IGP metric of the shortest stack is 30, and the bound is 29
            'hops':['r1-r5']                            | NO_PATH     | no segment keeps to them from link r1-r5 on
            'hops':['r22']                              | NOT_FOUND   | nearest: r2
            'hops':['r2'],'via':['r2']                  | BAD_REQUEST | either hops or via
            """)
    void whatCannotBeFollowedSaysWhy(String fields, Failure.Code code, String cause) {
        Net net = square().link(1, 5, 99).edit("r1-r5", link -> link.clearAdjSids());

        assertThatThrownBy(() -> net.path(1, 5, fields))
                .hasMessageContaining(cause)
                .isInstanceOfSatisfying(
                        WaymarkException.class, e -> assertThat(e.code()).isEqualTo(code));
    }

    @Test
    void theStackIsAsShortAsAnyWhoseTraceKeepsToTheHops() {
        Multiset<String> met = TreeMultiset.create();
        for (int seed = 0; seed < Integer.getInteger("waymark.networks", 150); seed++) {
            Random random = new Random(seed * 0x9e3779b97f4a7c15L);
            Net net = Net.line(1, 2, 3, 4, 5, 6);
            for (int extra = 0; extra < 4; extra++) {
                int router = random.nextInt(6);
                net.link(1 + router, 1 + (router + 1 + random.nextInt(5)) % 6, 10 * (1 + random.nextInt(3)));
            }
            net.links().stream().filter(link -> random.nextInt(5) == 0).forEach(link -> link.clearAdjSids());
            PathEngine engine = net.engine();
            List<Link> hops = new ArrayList<>();
            for (int left = 1 + random.nextInt(6), at = 0; left > 0 || at == 0; left--) {
                int[] out = engine.topology().wiring().out(at);
                hops.add(engine.topology().link(out[random.nextInt(out.length)]));
                at = engine.topology().wiring().position(Iterables.getLast(hops).to());
            }
            PathRequest request = PathRequest.newBuilder()
                    .setFrom("r1")
                    .setTo(Iterables.getLast(hops).to())
                    .addAllHops(Lists.transform(hops, Link::id))
                    .build();
            int fewest = fewestLabels(engine, hops);
            if (fewest > hops.size()) {
                assertThatThrownBy(() -> engine.compute(request), "seed " + seed)
                        .hasMessageContaining("no segment keeps to them");
                met.add("none");
            } else {
                List<Integer> labels = Lists.transform(engine.compute(request).getSegmentsList(), Segment::getLabel);
                assertThat(labels).as("seed %d", seed).hasSize(fewest);
                assertThat(onlyWay(engine, "r1", labels)).as("seed %d", seed).isEqualTo(request.getHopsList());
                met.add(hops.stream().map(Link::to).distinct().count() < hops.size() ? "revisits" : "simple");
            }
        }
        assertThat(met.entrySet()).hasSize(3).allMatch(entry -> entry.getCount() > 5);
    }

    private static int fewestLabels(PathEngine engine, List<Link> hops) {
        int[] fewest = new int[hops.size() + 1];
        Arrays.fill(fewest, 1, fewest.length, 999);
        for (int start = 0; start < hops.size(); start++) {
            List<String> rest = Lists.transform(hops.subList(start, hops.size()), Link::id);
            for (int label : IntStream.concat(
                            IntStream.rangeClosed(16001, 16006),
                            hops.get(start).adjSids().stream()
                                    .mapToInt(sid -> sid.label().value()))
                    .toArray()) {
                List<String> way = onlyWay(engine, hops.get(start).from(), List.of(label));
                if (Collections.indexOfSubList(rest, way) == 0) {
                    fewest[start + way.size()] = Math.min(fewest[start + way.size()], fewest[start] + 1);
                }
            }
        }
        return fewest[hops.size()];
    }

    /** Empty if the packet takes several ways. */
    private static List<String> onlyWay(PathEngine engine, String from, List<Integer> labels) {
        List<PacketTrace.Step> steps = engine.trace(TraceRequest.newBuilder()
                        .setFrom(from)
                        .addAllLabels(labels)
                        .build())
                .getStepsList();
        return steps.stream().anyMatch(step -> step.getBranchesCount() > 1)
                ? List.of()
                : steps.stream()
                        .flatMap(step -> step.getBranchesList().stream())
                        .map(PacketTrace.Branch::getLink)
                        .filter(link -> !link.isEmpty())
                        .toList();
    }
}
