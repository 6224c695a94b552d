package dev.waymark.topology.merge;

import static dev.waymark.topology.Fixtures.names;
import static dev.waymark.topology.merge.Router.BACKBONE;
import static dev.waymark.topology.merge.Router.L1;
import static dev.waymark.topology.merge.Router.L2;
import static dev.waymark.topology.merge.Router.build;
import static dev.waymark.topology.merge.Router.given;
import static dev.waymark.topology.merge.Router.router;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.topology.Area;
import dev.waymark.topology.Capabilities;
import dev.waymark.topology.Finding;
import dev.waymark.topology.LabelBlock;
import dev.waymark.topology.Locator;
import dev.waymark.topology.Mirror;
import dev.waymark.topology.Node;
import dev.waymark.topology.Offers;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.SystemId;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import dev.waymark.topology.audit.Audit;
import dev.waymark.topology.document.TopologyDocuments;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeMergeTest {
    private static final LabelBlock SRGB = LabelBlock.of(16000, 8000);

    @Test
    void aRouterInSeveralAreasAndProtocolsIsOneNodeWithAllItsCapabilities() {
        Topology topology = build(
                router(L1, 1).id(null).capable(SRGB, 8, 0),
                router(L2, 1).named(null),
                router(BACKBONE, 1).named(null).capable(LabelBlock.NONE, 6, 0, 1),
                router(Area.ospfv3(0), 1).named(null));
        assertThat(topology.nodes())
                .containsExactly(new Node(
                        "r1",
                        IpAddress.parse("192.0.2.1"),
                        new SystemId(1),
                        List.of(),
                        false,
                        new Capabilities(SRGB, LabelBlock.NONE, 6, null, List.of(0, 1)),
                        Offers.NONE));
        assertThat(topology.findings()).isEmpty();
    }

    @Test
    void aNameIsTheHostNameElseTheRouterIdElseTheSystemIdInNaturalOrder() {
        assertThat(names(build(
                        router(L2, 10),
                        router(L2, 2),
                        router(L2, 3).named(" "),
                        router(L2, 4).named(null).id("0.0.0.0"),
                        router(L2, 5).named("z\u001b[2J\0"))))
                .containsExactly("192.0.2.3", "0000.0000.0004", "r2", "r10", "z?[2J");
    }

    @Test
    void twoSystemsWithOneRouterIdStayTwo() {
        Topology topology =
                build(router(L2, 1).named(null), router(L2, 2).named(null).id("192.0.2.1"));
        assertThat(names(topology)).containsExactly("0000.0000.0001", "0000.0000.0002");
        assertThat(topology.findings()).extracting(Finding::code).containsExactly(Finding.Code.DUPLICATE_ROUTER_ID);
        assertThat(Audit.findings(topology)).isEqualTo(topology.findings());
    }

    @Test
    void twoRoutersWithOneHostNameStayTwo() {
        Topology topology = build(
                router(BACKBONE, 1).named("pe"),
                router(BACKBONE, 2).named("pe"),
                router(BACKBONE, 3).named("pe-192.0.2.1"));
        assertThat(names(topology)).containsExactly("pe-192.0.2.1", "pe-192.0.2.1~", "pe-192.0.2.2");
        assertThat(topology.findings())
                .extracting(Finding::code)
                .containsOnly(Finding.Code.DUPLICATE_NAME)
                .hasSize(2);
    }

    @Test
    void overloadIsListedByAreaUnlessItIsSetInAll() {
        assertThat(build(router(L1, 1).overloaded(), router(L2, 1)).node(0).overloadedIn())
                .containsExactly(L1);
        assertThat(build(router(L1, 1).overloaded(), router(L2, 1).overloaded())
                        .node(0)
                        .overloadedIn())
                .containsExactly(Area.UNSPECIFIED);
    }

    @Test
    void anInvalidSrgbIsDroppedWhole() {
        Topology topology = build(router(L2, 1)
                .capable(new LabelBlock(List.of(new LabelBlock.Range(100, 100), new LabelBlock.Range(0, 20))), 4));
        assertThat(topology.node(0).srgb()).isEqualTo(LabelBlock.NONE);
        assertThat(topology.findings())
                .singleElement()
                .hasToString("r1: SRGB: range 0-19 covers reserved labels; the whole SRGB is ignored");
    }

    @Test
    void eachProtocolKeepsItsOwnSrgb() {
        Topology topology = build(
                router(L2, 1).capable(LabelBlock.of(100, 10), 4),
                router(BACKBONE, 1).capable(SRGB, 4));
        assertThat(topology.node(0).capabilities().srgbIn(BACKBONE)).isEqualTo(SRGB);
        assertThat(topology.node(0).capabilities().srgbIn(Area.isis(1))).isEqualTo(LabelBlock.of(100, 10));
        assertThat(topology.findings()).isEmpty();
        assertThat(TopologyDocuments.toTopology(TopologyDocuments.toDocument(topology))
                        .node(0)
                        .capabilities())
                .isEqualTo(topology.node(0).capabilities());
    }

    @Test
    void anSrgbThatDiffersBetweenAreasOfOneProtocolIsReported() {
        Topology topology = build(
                router(Area.ospfv2(7), 1).capable(LabelBlock.of(100, 10), 4),
                router(BACKBONE, 1).capable(SRGB, 4));
        assertThat(topology.node(0).srgb()).isEqualTo(SRGB);
        assertThat(topology.findings()).extracting(Finding::code).containsExactly(Finding.Code.UNSUPPORTED);
    }

    @Test
    void anOwnSidNeedsItsAlgorithmAndOneThatIsPassedOnDoesNotMakeAParticipant() {
        PrefixSid passedOn =
                new PrefixSid(Prefix.parse("10.0.0.9"), L2, 129, 9, null, PrefixSid.LastHop.KEEP, true, null, null);
        Topology topology = build(router(L2, 1)
                .hasSid("10.0.0.1", 0, 1)
                .hasSid("10.0.0.1", 128, 2)
                .offers(offers -> offers.add(passedOn)));
        assertThat(topology.node(0).offers().prefixSids())
                .extracting(PrefixSid::index)
                .containsExactly(1L, 9L);
        assertThat(topology.node(0).takesPartIn(129)).isFalse();
        assertThat(topology.findings())
                .extracting(Finding::code)
                .containsExactly(Finding.Code.ALGORITHM_NOT_ADVERTISED);
    }

    @Test
    void aLevelTwoPrefixIsPassedOnIfAnotherRouterOfTheSameLevelOneAreaHasIt() {
        Topology topology = build(
                router(L1, 1).to(2).has("10.0.0.1", "10.0.0.100"),
                router(L2, 1).has("10.0.0.1", "10.0.0.100", "10.0.0.3").hasSid("10.0.0.2", 0, 2),
                router(L1, 2).to(1).has("10.0.0.2", "10.0.0.100"),
                router(L1, 3).has("10.0.0.3"));
        assertThat(topology.node(0).offers().prefixes())
                .filteredOn(ReachablePrefix::readvertised)
                .extracting(route -> route.prefix().toString())
                .containsExactly("10.0.0.2/32");
        assertThat(topology.node(0).offers().prefixSids()).singleElement().matches(PrefixSid::readvertised);
    }

    @ParameterizedTest
    @CsvSource({"0000.0000.0002,,r2", "192.0.2.2,,r2", ",a:2::/48,r2", "192.0.2.9,,192.0.2.9", ",a:9::/48,"})
    void aMirrorSidGetsTheNameOfWhatItProtects(String id, String locator, String name) {
        Mirror mirror = new Mirror.Srv6(
                IpAddress.parse("a:1::f"),
                id,
                Stream.ofNullable(locator).map(Prefix::parse).toList(),
                List.of());
        Topology topology = build(
                router(L2, 1).offers(offers -> offers.add(mirror)),
                router(L2, 2).offers(offers -> offers.add(new Locator(Prefix.parse("a:2::/48"), 0, List.of()))));
        assertThat(((Mirror.Srv6) topology.node(0).offers().mirrors().get(0)).protects())
                .isEqualTo(name);
    }

    @Test
    void findingsNameTheirRouterOnceAndGoWithTheirAdvertisement() {
        Finding malformed = new Finding(Finding.Code.MALFORMED_TLV, "0000.0000.0001", "LSP", "bad\n", "ignored");
        TopologyBuilder builder =
                given(router(L1, 1).with(malformed), router(L2, 1).with(malformed));
        builder.report(new Finding(Finding.Code.BAD_CHECKSUM, "0000.0000.0001", "frame 3", "bad", "dropped"));
        assertThat(builder.build(1).findings())
                .map(Finding::toString)
                .containsExactly("r1: frame 3: bad; dropped", "r1: LSP: bad?; ignored");

        builder.put(router(L1, 1).advert());
        builder.put(router(L2, 1).advert());
        assertThat(builder.build(2).findings()).extracting(Finding::code).containsExactly(Finding.Code.BAD_CHECKSUM);
    }
}
