package dev.waymark.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.path.search.Deadline;
import java.time.Duration;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestTest {
    private final Net net = new Net()
            .link(1, 2, "'delayUs':11500,'srlgs':[7]")
            .link(2, 3, "'delayUs':11600")
            .link(3, 4, "")
            .row(8, 9)
            .edit("r3-r2", link -> link.setLocalAddress("198.51.100.3"))
            .with(3, "'systemId':'1920.0000.20ab','prefixes':[{'prefix':'203.0.113.3/32'},{'prefix':'0.0.0.0/0'}]");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "r3",
                "R3",
                " r3 ",
                "192.0.2.3",
                "192.0.2.3/32",
                "1920.0000.20AB",
                "2001:DB8:3::77",
                "198.51.100.3",
                "203.0.113.3"
            })
    void aRouterGoesByManyNames(String name) {
        assertThat(net.engine().nodeName(name)).contains("r3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            r1 | r33       | ""                           | NOT_FOUND   | to: unknown node "r33"; nearest: r3
            r1 | 10.0.0.1  | ""                           | NOT_FOUND   | no router ID, Prefix-SID, locator, binding or peer has that address
            r1 | r3        | 'via':['rr2']                | NOT_FOUND   | via: unknown node "rr2"; nearest: r2
            r1 | r3        | 'excludeNodes':['r44']       | NOT_FOUND   | excludeNodes: unknown node "r44"; nearest: r4
            r1 | r3        | 'excludeLinks':['r1-r2x']    | NOT_FOUND   | unknown link "r1-r2x"; nearest: r1-r2
            r1 | 192.0.2.1 | ""                           | BAD_REQUEST | from and to are the same router, r1
            "" | r3        | ""                           | BAD_REQUEST | from is missing
            r1 | r3        | 'bounds':{'delayUs':20000}   | NO_PATH     | the least delay is 23.1ms, and the bound is 20ms
            r1 | r3        | 'bounds':{'hops':0}          | NO_PATH     | the least hop count is 2, and the bound is 0
            r1 | r3        | 'excludeSrlgs':[7],'via':['r2'] | NO_PATH  | there is one without excludeSrlgs 7 (IGP metric 20)
            r1 | r3        | 'excludeSrlgs':[7],'excludeNodes':['r2'],'excludeAny':[1] | NO_PATH | in the way, among them excludeSrlgs
            r1 | r3        | 'via':['r4'],'maxSegments':1,'bounds':{'hops':1} | NO_PATH | among them bounds
            r1 | r4        | 'adjacencyOnly':true,'maxSegments':1 | NO_PATH | it needs 3 segments, and maxSegments is 1
            r1 | r4        | 'minimize':'DELAY'           | NO_PATH     | has a link that advertises no delay
            r1 | r9        | ""                           | NO_PATH     | no MPLS path from r1 to r9: no links join them
            """)
    void aFailureNamesItsCause(String from, String to, String fields, Failure.Code code, String cause) {
        assertThatThrownBy(() -> net.engine().compute(Net.request(from, to, fields)))
                .isInstanceOfSatisfying(
                        WaymarkException.class, e -> assertThat(e.code()).isEqualTo(code))
                .hasMessageEndingWith(cause);
    }

    @Test
    void aHeadendWithoutSrOrRoomHasNoPath() {
        assertThatThrownBy(() -> net.with(1, "'msd':0").path(1, 3))
                .hasMessageEndingWith("it needs 1 segment, and r1's MSD is 0");
        assertThatThrownBy(() -> net.withoutSr(1).path(1, 3)).hasMessageEndingWith("r1 has no SRGB");
    }

    @Test
    void aRouterIdOnTwoRoutersIsAmbiguous() {
        PathEngine engine = net.with(4, "'routerId':'192.0.2.3'").engine();
        assertThatThrownBy(() -> engine.compute(Net.request("r1", "192.0.2.3", "")))
                .hasMessageContaining("belongs to 2 routers");
    }

    @Test
    void aStandingRequestOutlivesTheLinkThatItExcludes() {
        Path path = net.engine().computeStanding(Net.request("r1", "r3", "'excludeLinks':['r1-r3']"));
        assertThat(path.getWarningsList()).containsExactly("r1-r3 is excluded, but is not in the topology");
    }

    @Test
    void tooManyViaRoutersAreRefused() {
        PathRequest request = Net.request("r1", "r3", "").toBuilder()
                .addAllVia(Collections.nCopies(33, "r2"))
                .build();
        assertThatThrownBy(() -> PathEngine.validate(request)).hasMessage("via names 33 routers; the limit is 32");
    }

    @Test
    void aSearchOutOfTimeNeverClaimsTooMuch() {
        PathEngine hurried =
                new PathEngine(net.link(1, 3, "'metric':99,'teMetric':1").topology(), Duration.ZERO);
        Path fallback = hurried.compute(Net.request("r1", "r4", "'minimize':'TE'"));
        assertThat(Net.list(fallback)).isEqualTo("16004");
        assertThat(fallback.getNotProvedOptimal()).isTrue();
        assertThatThrownBy(() -> hurried.compute(Net.request("r1", "r4", "'excludeNodes':['r2']")))
                .isInstanceOfSatisfying(
                        WaymarkException.class, e -> assertThat(e.code()).isEqualTo(Failure.Code.TIMEOUT));
    }

    @Test
    void aSearchEndsWhenItsCallerStopsWaiting() {
        PathEngine engine = Net.line(1, 2, 3).engine().until(new Deadline(() -> true));

        assertThat(engine.compute(Net.request("r1", "r3", "")).getNotProvedOptimal())
                .isTrue();
        assertThatThrownBy(() -> engine.compute(Net.request("r1", "r3", "'adjacencyOnly':true")))
                .hasMessage(
                        "the search from r1 to r3 reached the caller's deadline before it found a path or ruled one out");
    }

    @Test
    void aRequestSetsItsOwnBudgetUpToAMinute() {
        PathEngine hasty = new PathEngine(Net.line(1, 2, 3).topology(), Duration.ZERO);

        assertThat(hasty.compute(Net.request("r1", "r3", "'timeBudgetMs':60000"))
                        .getNotProvedOptimal())
                .isFalse();
        assertThatThrownBy(() -> hasty.compute(Net.request("r1", "r3", "'timeBudgetMs':60001")))
                .hasMessage("timeBudgetMs is 60001; the most is 60000");
    }
}
