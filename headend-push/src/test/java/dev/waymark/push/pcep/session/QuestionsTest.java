package dev.waymark.push.pcep.session;

import static dev.waymark.push.pcep.message.Wire.FRR_OPEN;
import static dev.waymark.push.pcep.message.Wire.FRR_REQUEST;
import static dev.waymark.push.pcep.message.Wire.error;
import static dev.waymark.push.pcep.message.Wire.hex;
import static dev.waymark.push.pcep.message.Wire.message;
import static dev.waymark.push.pcep.message.Wire.metric;
import static dev.waymark.push.pcep.message.Wire.object;
import static dev.waymark.push.pcep.message.Wire.plain;
import static dev.waymark.push.pcep.message.Wire.request;
import static dev.waymark.push.pcep.message.Wire.rp;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Segment;
import dev.waymark.push.pcep.message.Dialect;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuestionsTest {
    private static final int OPTIONAL = 0x10;
    private static final int MANDATORY = 0x12;
    private static final int BOUND = 1;
    private static final int COMPUTED = 2;

    private final Bench bench = Bench.standard(List.of());

    @Test
    void everyConstraintReachesTheSearch() {
        bench.says(request(
                7,
                object(9, MANDATORY, "80000001 00000006 00000010 07070300"),
                object(5, OPTIONAL, "4cee6b28"),
                object(5, 0x22, "7f000000"),
                metric(MANDATORY, 0, 12, 0),
                metric(MANDATORY, BOUND, 1, 100.9f),
                metric(MANDATORY, BOUND, 1, 5),
                metric(OPTIONAL, BOUND, 2, 1e20f),
                metric(MANDATORY, BOUND, 3, 6),
                metric(MANDATORY, BOUND, 12, 2000),
                metric(MANDATORY, BOUND, 11, 3),
                object(21, MANDATORY, "00010000")));

        assertThat(bench.heard()).containsExactly("reply 7: [16002, 17003]");
        assertThat(bench.computed)
                .containsExactly(Json.read("""
                {"from": "pe1", "to": "192.0.2.3", "minimize": "DELAY", "maxSegments": 3,
                 "bounds": {"igp": 100, "te": 4294967295, "hops": 6, "delayUs": 2000},
                 "excludeAny": [0, 31], "includeAny": [1, 2], "includeAll": [4],
                 "minBandwidthMbps": 1000, "adjacencySids": "PROTECTED"}""", PathRequest.newBuilder()).build());
    }

    @Test
    void theMetricsThatAreAskedForComeWithThePath() {
        bench.says(request(
                1,
                metric(OPTIONAL, COMPUTED, 2, 0),
                metric(MANDATORY, COMPUTED, 12, 0),
                metric(OPTIONAL, COMPUTED | BOUND, 11, 4)));
        assertThat(hex(bench.messages().get(0)))
                .endsWith(metric(OPTIONAL, 0, 2, 40) + metric(OPTIONAL, 0, 12, 1750) + metric(OPTIONAL, 0, 11, 2));
        assertThat(bench.computed.get(0).getMinimize()).isEqualTo(PathRequest.Objective.TE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10  | 1 | 0108c00002022000                 | 4/1   | hops to include (IRO)
            17  | 1 | 00000000 0108c00002022001        | 4/1   | hops to exclude (XRO)
            14  | 1 | 00000002 00000000                | 4/1   | load balancing
            200 | 1 | 00000000                         | 3/1   | an object of class 200
            6   | 2 | 00000000 00000000                | 4/2   | type 2 of object class 6
            6   | 1 | 0000010d 41200000                | 4/4   | metric type 13
            6   | 1 | 0000000b 00000000                | 4/4   | the SID depth as objective
            6   | 1 | 0000010b 00000000                | 4/4   | a SID depth of 0
            6   | 1 | 00000101 7fc00000                | 10/11 | NaN is no bound or bandwidth
            5   | 1 | bf800000                         | 10/11 | -1.0 is no bound or bandwidth
            21  | 1 | 00020000                         | 4/4   | objective function 2
            40  | 1 | 00000000 00020001 c0000201       | 4/4   | an association with other paths
            9   | 1 | 00000000 00000000 00000000 07070000 00420004 00000180 | 4/4 | an SR algorithm
            """)
    void whatCannotBeHeldIsAnErrorUnlessItIsOptional(
            int objectClass, int type, String body, String error, String what) {
        bench.says(
                request(1, object(objectClass, type << 4 | 2, body)), request(2, object(objectClass, type << 4, body)));

        assertThat(bench.heard()).containsExactly("error " + error + " for 1", "reply 2: [16002, 17003]");
        assertThat(bench.log)
                .singleElement()
                .asString()
                .startsWith("request 1 is refused: ")
                .endsWith(what);
    }

    @Test
    void eachRequestOfAMessageHasItsOwnAnswer() {
        String ends = object(4, MANDATORY, "00000000 c0000203");
        bench.says(message(
                3,
                rp(1, 1),
                rp(2, 0) + ends,
                rp(0, 1) + ends,
                rp(3, 1).replace("001400000000", "001400000010") + ends,
                rp(4, 1) + ends + metric(MANDATORY, BOUND, 11, 5),
                rp(5, 1) + ends + metric(MANDATORY, 0, 1, 0) + metric(MANDATORY, 0, 2, 0),
                rp(6, 1) + ends));
        assertThat(bench.heard())
                .containsExactly(
                        "error 6/3 for 1",
                        "error 21/1 for 2",
                        "error 8/0 for 0",
                        "error 4/4 for 3",
                        "error 10/9 for 4",
                        "error 4/4 for 5",
                        "reply 6: [16002, 17003]");

        bench.says(
                message(3, ends),
                message(3, object(11, MANDATORY, "00000001 00000007 00000008"), rp(7, 1), ends, rp(8, 1), ends));
        assertThat(bench.heard()).containsExactly("error 6/1", "error 4/1 for 7", "error 4/1 for 8");
    }

    @Test
    void anSrv6RequestFromAnotherRouter() {
        bench.paths = request -> Bench.path().toBuilder()
                .addSegments(Segment.newBuilder().setSid("fc00:0:2:3::"))
                .build();
        bench.says(message(
                3, rp(1, 3), object(4, 0x22, "20010db8000000000000000000000002 20010db8000000000000000000000003")));

        assertThat(bench.heard()).containsExactly("reply 1: [fc00:0:2:3::]");
        assertThat(bench.computed.get(0))
                .extracting(PathRequest::getFrom, PathRequest::getTo, PathRequest::getDataplane)
                .containsExactly("2001:db8::2", "2001:db8::3", Dataplane.SRV6);
    }

    @ParameterizedTest
    @CsvSource({
        "NO_PATH, too far, 0",
        "TIMEOUT, too slow, 1",
        "NOT_FOUND, to: unknown node, 2",
        "NOT_FOUND, from: unknown node, 4"
    })
    void noPathSaysWhy(Failure.Code code, String why, int vector) {
        bench.paths = request -> {
            throw new WaymarkException(code, why);
        };
        assertThat(bench.says(request(1)).heard()).containsExactly("reply 1: no path " + vector);
        assertThat(bench.log).containsExactly("request 1 to 192.0.2.3 has no path: " + why);
    }

    @Test
    void aListDeeperThanTheMsdIsNeverSent() {
        bench.paths = request -> Bench.path(16001, 16002, 16003, 16004, 16005);
        assertThat(bench.says(request(1)).heard()).containsExactly("reply 1: no path 0");
    }

    @Test
    void aSlowSearchHoldsUpNeitherKeepalivesNorInstallsAndCanBeCancelled() {
        bench.stalled = true;
        bench.says(request(1), request(2), request(3)).wants(Bench.entry("gold", 16003));
        bench.says(message(5, object(12, 0x10, "00000101"), rp(1, 1), rp(2, 1)));
        assertThat(bench.silence(30).heard()).containsExactly("create waymark.100.gold [16003]", "keepalive");

        bench.stalled = false;
        assertThat(bench.run().heard()).containsExactly("reply 3: [16002, 17003]");
    }

    @Test
    void onlySoManyRequestsWait() {
        bench.stalled = true;
        String request = plain(request(0x7777_7777));
        IntStream.rangeClosed(1, Questions.MOST_WAITING + 1)
                .forEach(id ->
                        bench.says(request.replace("77777777", HexFormat.of().toHexDigits(id))));
        assertThat(bench.heard()).containsExactly("reply 20001: no path 1");
    }

    @Test
    void aRequestWaitsForATopologyThatHasTheRouter() {
        Bench early = new Bench(Dialect.FRR);
        early.paths = request -> {
            throw WaymarkException.notFound("from: unknown node");
        };
        assertThat(early.synchronise(FRR_OPEN, FRR_REQUEST).pass(20).heard()).isEmpty();

        early.paths = request -> Bench.path(16003);
        assertThat(early.wants(List.of()).heard()).containsExactly("reply 1: [16003]");
    }
}
