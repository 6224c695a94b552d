package dev.waymark.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.PacketTrace;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Segment;
import dev.waymark.api.v1.TraceRequest;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.query.Directory;
import dev.waymark.path.query.Queries;
import dev.waymark.path.query.Query;
import dev.waymark.path.query.Sid;
import dev.waymark.path.walk.Proof;
import dev.waymark.topology.Srv6Sid;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompressionTest {
    /** Gives rN the End SID fc00:0:N::, and its links End.X SIDs from fc00:0:N:e000:: up, all with NEXT-CSID. */
    private static Net compressible(Net net, int routers) {
        IntStream.rangeClosed(1, routers).forEach(router -> locator(net, router, "fc00:0", 48, 0, 80));
        for (Doc.Link.Builder link : net.links()) {
            int function = 0xe000 + link.getAdjSids(0).getLabel() - 15000;
            link.clearEndXSids()
                    .addEndXSids(sid("fc00:0:%s:%x::".formatted(link.getFrom().substring(1), function), 57, 16, 64));
        }
        return net;
    }

    private static void locator(Net net, int router, String block, int behavior, int function, int argument) {
        String sid = block + ":" + router + "::";
        net.router(router)
                .clearLocators()
                .addLocatorsBuilder()
                .setPrefix(sid + "/48")
                .addEndSids(sid(sid, behavior, function, argument));
    }

    private static Doc.Srv6Sid.Builder sid(String address, int behavior, int function, int argument) {
        Doc.Srv6Sid.Builder sid = Doc.Srv6Sid.newBuilder().setSid(address).setBehavior(behavior);
        sid.getStructureBuilder().setBlock(32).setNode(16).setFunction(function).setArgument(argument);
        return sid;
    }

    private static Net line(int routers) {
        return compressible(Net.line(IntStream.rangeClosed(1, routers).toArray()), routers);
    }

    private static String list(Net net, int to, String fields) {
        return Net.list(net.path(1, to, "'dataplane':'srv6'," + fields));
    }

    @Test
    void aListThatIsLongerThanTheMsdIsFoundIfItCompressesIntoIt() {
        Net net = line(9).with(1, "'srv6Msd':2");
        String via = "'via':['r2','r3','r4','r5','r6','r7','r8']";

        Path path = net.path(1, 9, "'dataplane':'srv6'," + via);

        assertThat(Net.list(path)).isEqualTo("fc00:0:2:3:: fc00:0:4:5:6:7:8:9");
        assertThat(Net.wire(path)).containsExactly("r1-r2 [fc00:0:2:3::, fc00:0:4:5:6:7:8:9]");
        assertThat(path.getSegmentsList()).map(Segment::getNode).containsExactly("r3", "r9");
        assertThat(path.getUncompressedSegmentsCount()).isEqualTo(8);
        assertThatThrownBy(() -> list(net, 9, via + ",'uncompressed':true"))
                .hasMessageContaining("it needs 8 segments");
        assertThatThrownBy(() -> list(net, 9, via + ",'serviceFollows':true"))
                .hasMessageContaining("it needs 2 segments");
    }

    @Test
    void containersHoldOnALaterSnapshotOnlyWithTheSegmentsThatTheyStandFor() {
        PathRequest request = Net.request("r1", "r4", "'dataplane':'srv6','via':['r2','r3']");
        KnownLists lists = line(5).engine().knownLists();
        Path earlier = line(4).engine().compute(request);

        assertThat(lists.recheck(request, null, earlier).path()).isEqualTo(earlier);
        assertThatThrownBy(() ->
                        lists.recheck(request.toBuilder().setUncompressed(true).build(), null, earlier))
                .hasMessage("it is compressed");
        assertThatThrownBy(() -> lists.recheck(
                        request,
                        null,
                        earlier.toBuilder().clearUncompressedSegments().build()))
                .hasMessageContaining("no longer means");
        assertThat(lists.follow(request.toBuilder().clearVia().build(), null, List.of(Sid.address("fc00:0:2:3:4::")))
                        .path()
                        .getSegmentsList())
                .isEqualTo(earlier.getSegmentsList());
    }

    @Test
    void theHeadendShiftsItsOwnEndXOutAndATraceShowsEachShift() {
        Net net = compressible(Net.line(1, 2, 3, 4).link(1, 3, 50).link(2, 4, 50), 4);

        Path path = net.path(1, 4, "'dataplane':'srv6','hops':['r3','r2']");

        assertThat(Net.list(path)).isEqualTo("fc00:0:1:e003:2:e004::");
        assertThat(Net.wire(path)).containsExactly("r1-r3 [fc00:0:2:e004::]");
        assertThat(TraceTest.steps(net.engine()
                        .trace(TraceRequest.newBuilder()
                                .setFrom("r1")
                                .addSids("fc00:0:1:e003:2:4::")
                                .build())))
                .containsExactly(
                        "r1 [fc00:0:1:e003:2:4::] END_X_SHIFT>2",
                        "r3 [fc00:0:2:4::] ROUTE>3",
                        "r2 [fc00:0:2:4::] END_SHIFT>4",
                        "r2 [fc00:0:4::] ROUTE>5",
                        "r3 [fc00:0:4::] ROUTE>6",
                        "r4 [fc00:0:4::] END>7",
                        "r4 [] DELIVERED");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fc00:0 | 43 | 0  | 80 | fc00:0:2:3:4::
            fc00:1 | 43 | 0  | 80 | fc00:0:2:: fc00:1:3:: fc00:0:4::
            fc00:0 | 43 | 16 | 0  | fc00:0:2:: fc00:0:3:: fc00:0:4::
            fc00:0 | 1  | 0  | 0  | fc00:0:2:3:: fc00:0:4::
            fc00:0 | 1  | 0  | 80 | fc00:0:2:: fc00:0:3:: fc00:0:4::
            """)
    void onlyValidSidsOfOneBlockShareAContainerAndOneWithoutTheFlavourEndsIt(
            String block, int behavior, int function, int argument, String list) {
        Net net = line(4);
        net.links().forEach(Doc.Link.Builder::clearEndXSids);
        locator(net, 3, block, behavior, function, argument);

        assertThat(list(net, 4, "'via':['r2','r3']")).isEqualTo(list);
    }

    @Test
    void noContainerIsMadeThatWouldMatchAnotherSidOrRoute() {
        Net function = line(4).edit("r2-r1", link -> link.getEndXSidsBuilder(0).setSid("fc00:0:2:4::"));
        Net route = line(4).with(3, "'prefixes':[{'prefix':'fc00:0:2:4::/62'}]");

        Stream.of(function, route).forEach(net -> net.edit("r3-r4", Doc.Link.Builder::clearEndXSids));

        assertThat(List.of(function, route))
                .map(net -> list(net, 4, "'via':['r2']"))
                .containsOnly("fc00:0:2:: fc00:0:4::");
    }

    @Test
    void theProofRefusesAContainerThatGoesAstray() {
        Igp igp =
                new Igp(line(4).edit("r2-r1", link -> link.getEndXSidsBuilder(0).setSid("fc00:0:2:4::"))
                        .topology());
        Query query =
                Queries.resolve(Net.request("r1", "r4", "'dataplane':'srv6'"), igp.topology(), new Directory(igp));
        List<Segment> segments = List.of(
                Sid.address("fc00:0:2::").toSegment(), Sid.address("fc00:0:4::").toSegment());

        assertThatThrownBy(() -> Proof.proveCompressed(
                        igp,
                        query,
                        segments,
                        List.of(Sid.address("fc00:0:2:4::").toSegment())))
                .hasMessageContaining("its containers go another way");
    }

    @Test
    void aMirrorSidInACompressibleLocatorStillProtects() {
        Net net = compressible(Net.line(1, 2, 3).row(2, 4), 4)
                .with(4, "'mirrors':[{'sid':'fc00:0:4:ffff::','protects':'r3'}]");

        Path path = net.path(1, 3, "'dataplane':'srv6','via':['r2'],'protectEgress':true");

        assertThat(Net.list(path)).isEqualTo("fc00:0:2:: fc00:0:3::");
        assertThat(path.getRepairs(0).getMirrorSid()).isEqualTo("fc00:0:4:ffff::");
        assertThat(net.engine()
                        .trace(TraceRequest.newBuilder()
                                .setFrom("r2")
                                .addSids("fc00:0:4:ffff::")
                                .build())
                        .getDelivered())
                .isTrue();
    }

    @Test
    void anAnycastWaypointAndHopsThatTurnBackAreCompressedToo() {
        Net net = compressible(Net.line(1, 2, 4).row(1, 3, 4), 4);
        for (int owner : List.of(2, 3)) {
            net.router(owner)
                    .addLocatorsBuilder()
                    .setPrefix("fc00:0:aa::/48")
                    .addEndSids(sid("fc00:0:aa::", 48, 0, 80));
        }

        assertThat(list(net, 4, "'via':['fc00:0:aa::'],'maxSegments':1")).isEqualTo("fc00:0:aa:4::");
        assertThat(net.path(1, 4, "'dataplane':'srv6','hops':['r2','r1','r3'],'maxSegments':1")
                        .getMetrics()
                        .getHops())
                .isEqualTo(4);
    }

    /** A list, with its last entry as RFC 9800 section 6.2 fills it from the front. */
    private record Start(String end, int entries, String block, int freeBits) {}

    @Test
    void everyAnswerIsTheCheapestListThatCompressesIntoTheLimit() {
        Multiset<String> met = TreeMultiset.create();
        for (int seed = 0; seed < Integer.getInteger("waymark.networks", 60); seed++) {
            Random random = new Random(seed * 0x9e3779b97f4a7c15L);
            Net net = new Net();
            for (int router = 2; router <= 9; router++) {
                net.link(
                        router - 1,
                        router,
                        "'teMetric':%d,'metric':%d".formatted(random.nextInt(3), 20 + 10 * random.nextInt(3)));
                net.link(router, 1 + random.nextInt(router - 1), "'teMetric':" + (5 + random.nextInt(20)));
            }
            compressible(net, 9);
            for (int router = 1; router <= 9; router++) {
                int kind = random.nextInt(10);
                String name = "r" + router;
                if (kind == 0) {
                    locator(net, router, "fc00:0", 1, 0, 0);
                } else if (kind == 1) {
                    locator(net, router, "fc00:1", 48, 0, 80);
                    net.links().stream()
                            .filter(link -> link.getFrom().equals(name))
                            .map(link -> link.getEndXSidsBuilder(0))
                            .forEach(sid -> sid.setSid(sid.getSid().replace("fc00:0", "fc00:1")));
                }
            }
            PathEngine engine = net.engine();
            for (int limit = 1; limit <= 2; limit++) {
                Map<String, Long> least = cheapestWithin(engine, limit);
                for (int to = 2; to <= 9; to++) {
                    Path path = engine.compute(
                            Net.request("r1", "r" + to, "'dataplane':'srv6','minimize':'te','maxSegments':" + limit));
                    assertThat((long) path.getMetrics().getTe())
                            .as("seed %d, to r%d in %d", seed, to, limit)
                            .isEqualTo(least.get("r" + to));
                    assertThat(path.getSegmentsCount()).isLessThanOrEqualTo(limit);
                    met.add(path.getUncompressedSegmentsCount() > limit ? "needs compression" : "plain");
                }
            }
        }
        assertThat(met.entrySet()).hasSize(2).allMatch(entry -> entry.getCount() > 50);
    }

    private static Map<String, Long> cheapestWithin(PathEngine engine, int limit) {
        List<Srv6Sid> sids = Stream.concat(
                        engine.topology().nodes().stream()
                                .map(node -> node.offers()
                                        .locators()
                                        .get(0)
                                        .endSids()
                                        .get(0)),
                        engine.topology().links().stream()
                                .map(link -> link.endXSids().get(0).sid()))
                .toList();
        Map<List<Object>, PacketTrace> traces = new HashMap<>();
        Map<Start, Long> costs = new HashMap<>(Map.of(new Start("r1", 0, "", 0), 0L));
        for (Deque<Start> open = new ArrayDeque<>(costs.keySet()); !open.isEmpty(); ) {
            Start start = open.remove();
            for (Srv6Sid sid : sids) {
                PacketTrace trace = traces.computeIfAbsent(
                        List.of(start.end, sid),
                        key -> engine.trace(TraceRequest.newBuilder()
                                .setFrom(start.end)
                                .addSids(sid.address().toString())
                                .build()));
                String block = sid.address().masked(32).toString();
                int bits = 16 + sid.structure().function();
                boolean joins = block.equals(start.block) && bits <= start.freeBits;
                Start next = new Start(
                        Iterables.getLast(trace.getStepsList()).getNode(),
                        start.entries + (joins ? 0 : 1),
                        block,
                        sid.behavior() == 1 ? 0 : (joins ? start.freeBits : 96) - bits);
                long cost = costs.get(start) + trace.getMetrics().getTe();
                if (next.entries <= limit && cost < costs.getOrDefault(next, Long.MAX_VALUE)) {
                    costs.put(next, cost);
                    open.add(next);
                }
            }
        }
        return costs.entrySet().stream()
                .collect(Collectors.toMap(entry -> entry.getKey().end, Map.Entry::getValue, Math::min));
    }
}
