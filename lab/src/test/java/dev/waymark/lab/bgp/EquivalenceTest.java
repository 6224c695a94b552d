package dev.waymark.lab.bgp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.TablesRequest;
import dev.waymark.bgp.linkstate.LinkStateTable;
import dev.waymark.path.PathEngine;
import dev.waymark.topology.Binding;
import dev.waymark.topology.Mirror;
import dev.waymark.topology.Node;
import dev.waymark.topology.Offers;
import dev.waymark.topology.Topology;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.merge.TopologyBuilder;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One network, given through its IGP and through BGP-LS. */
class EquivalenceTest {
    private static final Path RESOURCES = Path.of("../igp-ingest/src/test/resources");

    static Stream<String> labs() {
        return Stream.of(
                "isis-sr",
                "isis-auth",
                "isis-churn",
                "isis-flexalgo",
                "isis-srv6",
                "isis-two-levels",
                "ospf-sr",
                "ospf-auth",
                "ospf-churn",
                "ospf-multiarea");
    }

    static List<Advert> recorded(String lab) throws IOException {
        return Adverts.ofCapture(RESOURCES.resolve("frr/" + lab + "/capture.pcap.gz"));
    }

    static Adverts throughBgpLs(Collection<LinkStateRoute> routes) throws MalformedException {
        Adverts adverts = new Adverts();
        LinkStateTable table = new LinkStateTable(adverts);
        for (LinkStateRoute route : routes) {
            assertThat(table.announce(Slice.of(route.nlri()), Slice.of(route.attribute())))
                    .isEqualTo(new LinkStateTable.Outcome(1, 0));
        }
        table.flush();
        return adverts;
    }

    @ParameterizedTest
    @MethodSource("labs")
    void theAdvertsOfARecordedNetworkAreTheSameButForTheOrderOfTheirLists(String lab) throws Exception {
        List<Advert> igp = recorded(lab);
        Adverts bgp = throughBgpLs(BgpLsEncoder.routes(igp, 64496));

        assertThat(facts(bgp.all())).isNotEmpty().containsExactlyInAnyOrderElementsOf(facts(igp));
        assertThat(bgp.reported()).isEmpty();
        assertThat(bgp.all()).flatMap(Advert::findings).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("labs")
    void allPathsAndTablesOfARecordedNetworkAreTheSame(String lab) throws Exception {
        List<Advert> adverts = recorded(lab);
        PathEngine igp = engine(adverts);
        PathEngine bgp =
                engine(throughBgpLs(BgpLsEncoder.routes(adverts, 64496)).all());

        assertThat(bgp.topology().links()).isEqualTo(igp.topology().links());
        assertThat(bgp.labelTables(TablesRequest.getDefaultInstance()))
                .isEqualTo(igp.labelTables(TablesRequest.getDefaultInstance()));
        assertThat(bgp.routeTables(TablesRequest.getDefaultInstance()))
                .isEqualTo(igp.routeTables(TablesRequest.getDefaultInstance()));
        int found = 0;
        for (PathRequest request : requests(igp.topology())) {
            Object answer = answer(igp, request);
            assertThat(answer(bgp, request)).as("%s", request).isEqualTo(answer);
            found += answer instanceof String ? 0 : 1;
        }
        assertThat(found).isGreaterThanOrEqualTo(igp.topology().nodes().size());
    }

    @ParameterizedTest
    @MethodSource("dev.waymark.lab.bgp.RareAdverts#networks")
    void whatTheRecordedNetworksLackIsCarriedToo(List<Advert> igp) throws Exception {
        assertThat(facts(throughBgpLs(BgpLsEncoder.routes(igp, 64496)).all()))
                .containsExactlyInAnyOrderElementsOf(facts(igp));
    }

    @Test
    void theDraftsNetworksLoseOnlyTheirBindingsAndMirrors() throws Exception {
        List<Path> captures;
        try (Stream<Path> files = Files.walk(RESOURCES.resolve("drafts"))) {
            captures = files.filter(file -> file.toString().endsWith(".pcap")).toList();
        }
        assertThat(captures).isNotEmpty();
        for (Path capture : captures) {
            List<Advert> igp = Adverts.ofCapture(capture);
            List<List<Object>> carried = new ArrayList<>(facts(igp));
            carried.removeIf(fact -> fact.get(2) instanceof Binding || fact.get(2) instanceof Mirror);
            assertThat(facts(throughBgpLs(BgpLsEncoder.routes(igp, 64496)).all()))
                    .as("%s", capture)
                    .containsExactlyInAnyOrderElementsOf(carried);
        }
    }

    private static PathEngine engine(List<Advert> adverts) {
        TopologyBuilder builder = new TopologyBuilder();
        adverts.forEach(builder::put);
        return new PathEngine(builder.build(1), Duration.ofMinutes(1));
    }

    private static List<PathRequest> requests(Topology topology) {
        List<PathRequest> requests = new ArrayList<>();
        for (List<Node> pair : Lists.cartesianProduct(topology.nodes(), topology.nodes())) {
            for (int dataplane = 0; dataplane < 2; dataplane++) {
                for (int objective = 0; objective < 4; objective++) {
                    PathRequest.Builder request = PathRequest.newBuilder()
                            .setFrom(pair.get(0).name())
                            .setTo(pair.get(1).name())
                            .setDataplaneValue(dataplane)
                            .setMinimizeValue(objective);
                    requests.add(request.build());
                    requests.add(request.setAdjacencyOnly(true).build());
                }
            }
        }
        return requests;
    }

    private static Object answer(PathEngine engine, PathRequest request) {
        try {
            return engine.compute(request);
        } catch (WaymarkException e) {
            return e.getMessage();
        }
    }

    /** Everything in some adverts but their findings, each item with its area and vertex. */
    private static List<List<Object>> facts(List<Advert> adverts) {
        return adverts.stream()
                .flatMap(advert -> facts(advert)
                        .flatMap(Collection::stream)
                        .map(fact -> List.<Object>of(advert.area(), advert.vertex(), fact)))
                .toList();
    }

    private static Stream<Collection<?>> facts(Advert advert) {
        if (advert instanceof Advert.Lan lan) {
            return Stream.of(List.of("LAN"), lan.members(), lan.prefixes());
        }
        Advert.Router router = (Advert.Router) advert;
        Offers offers = router.offers();
        return Stream.of(
                List.of(Arrays.asList(
                        router.hostname(),
                        router.routerId(),
                        router.overload(),
                        router.capabilities(),
                        router.mappingPreference())),
                router.adjacencies(),
                router.mappings(),
                router.attachedPrefixes(),
                offers.prefixes(),
                offers.prefixSids(),
                offers.locators(),
                offers.bindings(),
                offers.mirrors(),
                offers.flexAlgos(),
                offers.interAsLinks());
    }
}
