package dev.waymark.path.outage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.Message;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.Elements;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Segment;
import dev.waymark.api.v1.WhatIfRequest;
import dev.waymark.path.PathEngine;
import dev.waymark.topology.Link;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.Topology;
import dev.waymark.topology.document.TopologyDocuments;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutageTest {
    /** ABRs b1 and b2 join area 1, with e, to the backbone. b3 passes e's prefix on into area 2. */
    private static final String AREAS = """
            nodes:
              - {name: e, prefixes: [{prefix: 192.0.2.9/32, area: "ospf:1", metric: 1}]}
              - {name: m}
              - {name: b1, prefixes: [{prefix: 192.0.2.9/32, area: "ospf:0", metric: 11, type: INTER_AREA, readvertised: true},
                                      {prefix: 10.0.0.0/8, area: "ospf:0", metric: 99, type: INTER_AREA, readvertised: true}],
                 prefixSids: [{prefix: 192.0.2.9/32, area: "ospf:0", index: 9, readvertised: true}]}
              - {name: b2, prefixes: [{prefix: 192.0.2.9/32, area: "ospf:0", metric: 51, type: INTER_AREA, readvertised: true}]}
              - {name: b3, prefixes: [{prefix: 192.0.2.9/32, area: "ospf:2", metric: 21, type: INTER_AREA, readvertised: true}]}
              - {name: far}
            links:
              - {from: b1, to: e, metric: 10, areas: ["ospf:1"], bidirectional: true}
              - {from: b1, to: m, metric: 15, areas: ["ospf:1"], bidirectional: true}
              - {from: m, to: e, metric: 15, areas: ["ospf:1"], bidirectional: true}
              - {from: b2, to: e, metric: 50, areas: ["ospf:1"], bidirectional: true}
              - {from: b3, to: b1, metric: 10, areas: ["ospf:0"], bidirectional: true}
              - {from: b3, to: b2, metric: 10, areas: ["ospf:0"], bidirectional: true}
              - {from: far, to: b3, metric: 10, areas: ["ospf:2"], bidirectional: true}
            """;

    private static final String WIRES = """
            nodes: [{name: a}, {name: b}, {name: c}, {name: x--y}]
            links:
              - {id: ab1, from: a, to: b, metric: 1}
              - {id: ab2, from: a, to: b, metric: 1}
              - {id: ba1, from: b, to: a, metric: 1}
              - {id: ba2, from: b, to: a, metric: 1}
              - {id: ac1, from: a, to: c, metric: 1, localAddress: 10.0.1.1, remoteAddress: 10.0.1.2}
              - {id: ac2, from: a, to: c, metric: 1, localAddress: 10.0.2.1, remoteAddress: 10.0.2.2, srlgs: [5]}
              - {id: ca2, from: c, to: a, metric: 1, localAddress: 10.0.2.2, remoteAddress: 10.0.2.1}
              - {id: ca1, from: c, to: a, metric: 1, localAddress: 10.0.1.2, remoteAddress: 10.0.1.1}
              - {id: bc, from: b, to: c, metric: 1, lan: true}
              - {id: cb, from: c, to: b, metric: 1, lan: true}
              - {id: bx, from: b, to: x--y, metric: 1, lan: true}
              - {id: xb, from: x--y, to: b, metric: 1, lan: true}
              - {id: cx, from: c, to: x--y, metric: 1, lan: true}
              - {id: xc, from: x--y, to: c, metric: 1, lan: true}
            """;

    private static <B extends Message.Builder> B read(String yaml, B builder) {
        return Json.readJsonOrYaml(new StringReader(yaml), builder, Map.of());
    }

    private static PathEngine engine(String yaml) {
        return new PathEngine(TopologyDocuments.toTopology(
                read(yaml, Doc.TopologyDocument.newBuilder()).build()));
    }

    private static Topology after(String network, String change) {
        PathEngine engine = engine(network);
        WhatIfRequest request = read(change, WhatIfRequest.newBuilder()).build();
        return engine.after(Outage.of(
                        engine.parts().find(request.getFail()),
                        MetricChanges.resolve(request.getMetricsList(), engine.parts())))
                .topology();
    }

    private static List<String> summaries(Topology topology) {
        return topology.nodes().stream()
                .flatMap(node -> node.offers().prefixes().stream()
                        .filter(ReachablePrefix::readvertised)
                        .map(reach -> node.name() + "=" + reach.metric()))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            links: [ab2]     | ab2 ba2
            links: [ba1]     | ab1 ba1
            links: [ac1]     | ac1 ca1
            links: [c--a]    | ac1 ac2 ca1 ca2
            srlgs: [5]       | ac2 ca2
            links: [bc]      | bc bx cb xb
            links: [x--y--b] | bx cx xb xc
            nodes: [x--y]    | bx cx xb xc
            """)
    void aNameStandsForAllThatFailsWithIt(String named, String links) {
        assertThat(engine(WIRES)
                        .parts()
                        .find(read(named, Elements.newBuilder()).build())
                        .get(0)
                        .links())
                .containsExactly(links.split(" "));
    }

    @Test
    void aDrainTakesEveryLinkThatMayBeTheOtherDirection() {
        assertThat(engine(WIRES)
                        .parts()
                        .cautious()
                        .find(Elements.newBuilder().addLinks("ab2").build())
                        .get(0)
                        .links())
                .containsExactly("ab2", "ba1", "ba2");
    }

    @Test
    void eachWireAndEachInterfaceToALanIsOneLink() {
        assertThat(engine(WIRES).parts().allLinks())
                .extracting(Part::name)
                .containsExactly("ab1", "ab2", "ac1", "ac2", "bc", "cb", "xb");
    }

    @Test
    void aMetricOnALanIsTheInterfaces() {
        assertThat(after(WIRES, "metrics: [{link: bc, igp: 7, oneWay: true}, {link: ac1, delayUs: 9}]")
                        .links())
                .filteredOn(link -> link.teMetric() == 7 || link.te().delayUs() != null)
                .extracting(Link::id)
                .containsExactly("ac1", "ca1", "bc", "bx");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fail: {links: [b2--b3]}           | b1=11 b1=99 b2=51 b3=21
            fail: {links: [b1--e]}            | b1=31 b1=99 b2=51 b3=41
            fail: {links: [b1--e, b1--m]}     | b1=99 b2=51 b3=61
            fail: {links: [b1--b3]}           | b1=11 b1=99 b2=51 b3=61
            fail: {nodes: [e]}                | b1=99
            metrics: [{link: b2--e, igp: 2}]  | b1=11 b1=99 b2=3 b3=13
            """)
    void borderRoutersAdvertiseTheirNewDistancesAndARangeStays(String change, String summaries) {
        assertThat(summaries(after(AREAS, change))).containsExactly(summaries.split(" "));
    }

    @Test
    void aWithdrawnSummaryTakesItsSid() {
        assertThat(after(AREAS, "fail: {nodes: [e]}").nodes())
                .allMatch(node -> node.offers().prefixSids().isEmpty());
    }

    @Test
    void anOspfCostHasSixteenBits() {
        assertThatThrownBy(() -> after(AREAS, "metrics: [{link: b2--e, igp: 65536}]"))
                .hasMessage("metrics[0]: igp: 65536 is not in 1..65535");
    }

    @Test
    void aPathRequestNamesTheLinksBetweenTwoRoutersAlike() {
        PathEngine engine = engine("""
                nodes: [{name: a, srgb: &srgb [{start: 100, size: 10}]}, {name: b, srgb: *srgb}, {name: c, srgb: *srgb}, {name: d}]
                links:
                  - {id: ab1, from: a, to: b, metric: 1, adjSids: [{label: 21}]}
                  - {id: ab2, from: a, to: b, metric: 1, adjSids: [{label: 22}]}
                  - {id: ac, from: a, to: c, metric: 1, adjSids: [{label: 23}]}
                  - {id: cb, from: c, to: b, metric: 1, adjSids: [{label: 24}]}
                """);
        PathRequest request = PathRequest.newBuilder().setFrom("a").setTo("b").build();

        assertThat(engine.compute(request.toBuilder().addExcludeLinks("b--a").build())
                        .getSegmentsList())
                .extracting(Segment::getLink)
                .containsExactly("ac", "cb");
        assertThatThrownBy(() -> engine.compute(
                        request.toBuilder().addExcludeLinks("a--d").build()))
                .hasMessage("excludeLinks: no link leads from a to d");
    }
}
