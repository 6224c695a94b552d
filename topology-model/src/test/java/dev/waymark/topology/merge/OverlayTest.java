package dev.waymark.topology.merge;

import static dev.waymark.topology.Fixtures.assertReadsBack;
import static dev.waymark.topology.Fixtures.document;
import static dev.waymark.topology.Fixtures.names;
import static dev.waymark.topology.Fixtures.node;
import static dev.waymark.topology.merge.Router.L2;
import static dev.waymark.topology.merge.Router.addresses;
import static dev.waymark.topology.merge.Router.build;
import static dev.waymark.topology.merge.Router.given;
import static dev.waymark.topology.merge.Router.router;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.waymark.api.json.Json;
import dev.waymark.topology.Finding;
import dev.waymark.topology.LabelBlock;
import dev.waymark.topology.Link;
import dev.waymark.topology.Node;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.Topology;
import dev.waymark.topology.document.TopologyDocuments;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OverlayTest {
    private static final List<Router> CAPTURE = List.of(
            router(L2, 1)
                    .capable(LabelBlock.of(100, 50), 8)
                    .hasSid("192.0.2.1", 0, 1)
                    .to(2, addresses("10.0.0.1", "10.0.0.2"))
                    .to(2, addresses("10.0.1.1", "10.0.1.2")),
            router(L2, 2)
                    .to(1, addresses("10.0.0.2", "10.0.0.1"))
                    .to(1, addresses("10.0.1.2", "10.0.1.1"))
                    .to(3),
            router(L2, 3).named(null).to(2));

    private static Topology overlaid(String yaml) {
        TopologyBuilder documentFirst = new TopologyBuilder();
        documentFirst.add(document(yaml), "extra.yaml");
        CAPTURE.forEach(router -> documentFirst.put(router.advert()));
        Topology topology = documentFirst.build(1);

        TopologyBuilder documentLast = given(CAPTURE.toArray(Router[]::new));
        documentLast.build(0);
        documentLast.add(document(yaml));
        assertThat(TopologyDocuments.toDocument(documentLast.build(1)))
                .isEqualTo(TopologyDocuments.toDocument(topology));
        assertReadsBack(topology);
        return topology;
    }

    @Test
    void aDocumentAddsToACapturedRouter() {
        Topology topology =
                overlaid("nodes: [{name: R1, ldp: true, msd: 3, prefixSids: [{prefix: 192.0.2.1, index: 7}]}]");
        assertThat(topology.nodes()).hasSize(3);
        assertThat(node(topology, "r1"))
                .extracting(Node::ldp, node -> node.capabilities().msd(), Node::srgb)
                .containsExactly(true, 3, LabelBlock.of(100, 50));
        assertThat(node(topology, "r1").offers().prefixSids())
                .extracting(PrefixSid::index)
                .containsExactly(7L);
    }

    @Test
    void aDocumentNamesOnlyTheRoutersThatHaveNoHostName() {
        Topology topology = overlaid("""
                nodes: [{name: pe3, routerId: 192.0.2.3}, {name: two, systemId: 0000.0000.0002}]
                links: [{from: two, to: pe3, delayUs: 9}]
                """);
        assertThat(names(topology)).containsExactly("pe3", "r1", "r2");
        assertThat(topology.links())
                .filteredOn(link -> link.te().delayUs() != null)
                .extracting(Link::id)
                .containsExactly("r2:pe3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"id: 'r1:r2:10.0.1.1'", "from: r1, to: 192.0.2.2, localAddress: 10.0.1.1"})
    void aLinkIsFoundByItsIdOrAddressInBothDirections(String selector) {
        Topology topology = overlaid("links: [{" + selector + ", srlgs: [5], bidirectional: true}]");
        assertThat(topology.links())
                .hasSize(6)
                .filteredOn(link -> link.te().srlgs().contains(5L))
                .extracting(Link::id, Link::metric)
                .containsExactly(tuple("r1:r2:10.0.1.1", 10L), tuple("r2:r1:10.0.1.2", 10L));
    }

    @Test
    void aDeclaredMetricHoldsInTheLinksAreas() {
        assertThat(overlaid("links: [{id: 'r1:r2:10.0.0.1', metric: 99}]").links())
                .filteredOn(link -> link.metric() == 99)
                .extracting(Link::areas)
                .containsExactly(new TreeMap<>(Map.of(L2, 99L)));
    }

    @Test
    void newRoutersAndLinksJoinTheAreasAroundThem() {
        Topology topology = overlaid("""
                nodes: [{name: a}, {name: b}]
                links: [{from: a, to: b, metric: 1}, {from: r1, to: a, metric: 1}, {from: r1, to: 192.0.2.3, metric: 1}]
                """);
        assertThat(topology.links())
                .hasSize(9)
                .allMatch(link -> link.areas().keySet().equals(Set.of(L2)));
    }

    @Test
    void aCapturesOwnDocumentChangesNothing() {
        Topology captured = build(CAPTURE.toArray(Router[]::new));
        Topology both = overlaid(Json.print(TopologyDocuments.toDocument(captured)));
        assertThat(both.nodes()).isEqualTo(captured.nodes());
        assertThat(both.links()).isEqualTo(captured.links());
    }

    @Test
    void aLinkThatIsUnknownOrAmbiguousIsRefusedWithItsFile() {
        assertThatThrownBy(() -> overlaid("links: [{id: 'r1:r2:10.0.0.9', srlgs: [5]}]"))
                .hasMessageStartingWith("extra.yaml: links[0] (r1:r2:10.0.0.9): ")
                .hasMessageEndingWith("nearest: r1:r2:10.0.0.1");
        assertThatThrownBy(() -> overlaid("links: [{from: r1, to: r2, srlgs: [5]}]"))
                .hasMessageContaining("there are 2 such links; give the id of one");
    }

    @Test
    void aDocumentMayComeBeforeTheDocumentThatItAddsTo() {
        TopologyBuilder builder = new TopologyBuilder();
        builder.add(document("links: [{id: x, srlgs: [5]}]"));
        builder.add(
                document(
                        "nodes: [{name: b}, {name: a}]\nlinks: [{id: y, from: b, to: a, metric: 1}, {id: x, from: a, to: b, metric: 1}]"));
        Topology topology = builder.build(1);
        assertThat(names(topology)).containsExactly("b", "a");
        assertThat(topology.links())
                .extracting(Link::id, link -> link.te().srlgs())
                .containsExactly(tuple("y", List.of()), tuple("x", List.of(5L)));
    }

    /** The database reads each router by itself, so it would give the other replicas one without the SID. */
    @Test
    void aSidIsIgnoredWhereAnotherSourceListsAlgorithmsWithoutIts() {
        String listed = "nodes: [{name: r1, algorithms: [0]}]";
        String sid = "nodes: [{name: r1, prefixSids: [{prefix: 192.0.2.1/32, index: 7, algorithm: 128}]}]";
        for (Topology topology : List.of(merged(listed, sid), merged(sid, listed))) {
            assertReadsBack(topology);
            assertThat(topology.findings())
                    .extracting(Finding::code)
                    .containsExactly(Finding.Code.ALGORITHM_NOT_ADVERTISED);
        }
        assertThat(node(merged(listed, sid, "nodes: [{name: r1, algorithms: [0, 128]}]"), "r1")
                        .offers()
                        .prefixSids())
                .hasSize(1);
    }

    @Test
    void theIdOfALinkBetweenTheLongestNamesReadsBack() {
        assertReadsBack(merged("""
        nodes: [{name: "%1$sa"}, {name: "%1$sb"}]
        links: [{from: "%1$sa", to: "%1$sb", metric: 1, localAddress: "2001:db8::1"}]
        """.formatted(":".repeat(1023))));
    }

    @Test
    void otherSrgbsBesideOneThatIsIgnoredAreRefusedSinceNoDocumentCouldHoldThem() {
        assertThatThrownBy(
                        () -> merged(
                                "nodes: [{name: r1, srgb: [{start: 1, size: 9}], otherSrgbs: [{area: 'isis:l2', srgb: [{start: 100, size: 9}]}]}]"))
                .hasMessageEndingWith("otherSrgbs needs a valid srgb beside it, but range 1-9 covers reserved labels");
    }

    private static Topology merged(String... documents) {
        TopologyBuilder builder = new TopologyBuilder();
        for (String yaml : documents) {
            builder.add(document(yaml));
        }
        return builder.build(1);
    }
}
