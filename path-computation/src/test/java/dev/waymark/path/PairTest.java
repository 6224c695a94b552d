package dev.waymark.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Pair;
import dev.waymark.api.v1.PairRequest;
import dev.waymark.path.search.Deadline;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class PairTest {
    private static Pair pair(Net net, String fields) {
        return net.engine().computePair(request(fields));
    }

    private static PairRequest request(String fields) {
        return Json.read(("{" + fields + "}").replace('\'', '"'), PairRequest.newBuilder())
                .build();
    }

    private static List<String> lists(Pair pair) {
        return List.of(Net.list(pair.getFirst()), Net.list(pair.getSecond()));
    }

    /** The shortest path, r1 r2 r3 r4, leaves no room for a second. */
    private static Net trap() {
        return Net.line(1, 2, 3, 4).link(1, 3, 30).link(2, 4, 40);
    }

    @Test
    void theShortestPathIsGivenUpWhereItBlocksEveryOther() {
        Pair pair = pair(trap(), "'first':{'from':'r1','to':'r4'}");

        assertThat(lists(pair)).containsExactly("15003 16004", "16002 15004");
        assertThat(pair.getCost()).isEqualTo(90);
        assertThatThrownBy(() -> pair(trap(), "'first':{'from':'r1','to':'r4'},'shortestFirst':true"))
                .hasMessage("no link-disjoint pair: there is one without shortestFirst");
    }

    @Test
    void aNodeSegmentThatSpreadsOverBothWaysIsNotUsed() {
        assertThat(lists(pair(Net.line(1, 2, 4).row(1, 3, 4), "'first':{'from':'r1','to':'r4'}")))
                .containsExactlyInAnyOrder("16002 16004", "16003 16004");
    }

    @Test
    void theCutIsNamedAndNoWeakerPairIsGiven() {
        Net bowTie = Net.line(1, 2, 3, 1).row(3, 4, 5, 3).row(5, 6);

        assertThat(pair(bowTie, "'first':{'from':'r1','to':'r5'}").getCost()).isEqualTo(60);
        assertThatThrownBy(() -> pair(bowTie, "'first':{'from':'r1','to':'r5'},'disjoint':'node'"))
                .hasMessage("no node-disjoint pair: neither path can avoid router r3");
        assertThatThrownBy(() -> pair(bowTie, "'first':{'from':'r1','to':'r6'},'second':{'from':'r6','to':'r2'}"))
                .hasMessage("no link-disjoint pair: neither path can avoid link r5-r6");
    }

    @Test
    void srlgsThatOverlapInPairsAreNamedTogether() {
        Net net = new Net()
                .link(1, 2, "'srlgs':[1,2]")
                .link(1, 2, "'srlgs':[2,3]")
                .link(1, 2, "'srlgs':[3,1]");

        assertThatThrownBy(() -> pair(net, "'first':{'from':'r1','to':'r2'},'disjoint':'srlg'"))
                .hasMessageContainingAll("however the two divide", "SRLG 1", "SRLG 2");
    }

    @Test
    void aLanIsOneRiskEvenWithoutAddresses() {
        Net net = new Net();
        for (int a = 1; a <= 4; a++) {
            for (int b = 1; b < a; b++) {
                net.link(a, b, "'lan':true");
            }
        }
        net.link(4, 5, "'lan':true");

        assertThatThrownBy(() -> pair(net, "'first':{'from':'r1','to':'r2'},'second':{'from':'r3','to':'r4'}"))
                .hasMessageContaining("neither path can avoid the LAN of link");
        assertThat(pair(net, "'first':{'from':'r1','to':'r4'},'second':{'from':'r4','to':'r5'}")
                        .getCost())
                .isEqualTo(20);
    }

    @Test
    void parallelLinksThatNothingTellsApartAreDisjointOnlyInOneDirection() {
        Net net = Net.line(1, 2).row(1, 2);

        assertThat(lists(pair(net, "'first':{'from':'r1','to':'r2'}"))).containsExactlyInAnyOrder("15002", "15102");
        assertThatThrownBy(() -> pair(net, "'first':{'from':'r1','to':'r2'},'second':{'from':'r2','to':'r1'}"))
                .hasMessageStartingWith("no link-disjoint pair");
    }

    @Test
    void theMsdIsBlamedWhereLongerListsWouldDo() {
        assertThatThrownBy(() -> pair(trap().with(1, "'msd':1"), "'first':{'from':'r1','to':'r4'}"))
                .hasMessageEndingWith("there is a pair of 2 and 2 segments, but r1's MSD is 1");
    }

    @Test
    void aPathThatFailsAloneSaysWhy() {
        assertThatThrownBy(() -> pair(
                        trap(), "'first':{'from':'r1','to':'r4'},'second':{'from':'r1','to':'r4','bounds':{'igp':5}}"))
                .hasMessageStartingWith(
                        "no link-disjoint pair: second: no MPLS path from r1 to r4: the least IGP metric is 30");
        assertThatThrownBy(() -> pair(trap(), "'first':{'from':'r1','to':'r4'},'second':{'from':'r1','to':'r44'}"))
                .hasMessageStartingWith("second: to: unknown node");
        assertThatThrownBy(() -> pair(
                        trap(), "'first':{'from':'r1','to':'r4'},'second':{'from':'r1','to':'r4','minimize':'te'}"))
                .hasMessageContaining("the same metric");
    }

    @Test
    void oneOfTheTwoMayBeExplicit() {
        assertThat(lists(
                        pair(trap(), "'first':{'from':'r1','to':'r4','hops':['r2']},'second':{'from':'r1','to':'r4'}")))
                .containsExactly("16002 15004", "15003 16004");
    }

    @Test
    void hopsInAPairTakeTheCheapestParallelLinksBeforeTheShortestStack() {
        Net net = Net.line(1, 2, 3).link(1, 2, "'teMetric':1").row(1, 4, 3);
        String request = "'first':{'from':'r1','to':'r3','minimize':'te','hops':[%s]},"
                + "'second':{'from':'r1','to':'r3','minimize':'te'}";

        net.edit("r1-r4", link -> link.setMetric(11));
        Pair pair = pair(net, request.formatted("'r2'"));

        assertThat(lists(pair)).containsExactly("15102 16003", "16004 16003");
        assertThat(pair.getCost()).isEqualTo(32);
        assertThat(pair.getLowerBound()).isEqualTo(32);
        assertThatThrownBy(() -> pair(net, request.formatted("'r2','r1','r2'")))
                .hasMessage("in a pair, hops that pass a router twice must name one of the links r1-r2, r1-r2b");
        assertThat(pair(net, request.formatted("'r1-r2b','r2-r1b','r1-r2b'")).getCost())
                .isEqualTo(34);
    }

    @Test
    void aBindingWhoseWayIsUnknownIsNotTrusted() {
        Net net = Net.line(1, 2)
                .with(1, "'bindings':[{'label':2000,'fec':'192.0.2.2/32','ero':[{'address':'198.51.100.9'}]}]");

        assertThat(Net.list(net.path(1, 2))).isEqualTo("2000");
        assertThatThrownBy(() -> pair(net, "'first':{'from':'r1','to':'r2'}"))
                .hasMessageContaining("neither path can avoid link r1-r2");
    }

    @Test
    void aBackupEroCountsWhereTheRequestSaysSo() {
        Net net = Net.line(1, 2, 4)
                .row(1, 3, 4)
                .with(
                        1,
                        "'bindings':[{'label':2000,'fec':'192.0.2.4/32','ero':[{'address':'192.0.2.2'}],'backupEro':[{'address':'192.0.2.3'}]}]");

        assertThat(lists(pair(net, "'first':{'from':'r1','to':'r4'}"))).contains("2000");
        assertThat(lists(pair(net, "'first':{'from':'r1','to':'r4','excludeOnBackup':true}")))
                .doesNotContain("2000");
    }

    @Test
    void whereverTimeRunsOutTheAnswerIsHonest() {
        Net net =
                trap().link(1, 4, 200).edit("r1-r3", link -> link.addSrlgs(1)).edit("r2-r4", link -> link.addSrlgs(1));
        PairRequest request = request("'first':{'from':'r1','to':'r4'},'disjoint':'srlg'");
        Set<String> outcomes = new LinkedHashSet<>();
        for (int checks = 0; !outcomes.contains("proved"); checks++) {
            AtomicInteger left = new AtomicInteger(checks);
            try {
                Pair pair = net.engine()
                        .until(new Deadline(() -> left.decrementAndGet() < 0))
                        .computePair(request);
                assertThat(pair.getLowerBound()).isLessThanOrEqualTo(230);
                assertThat(pair.getNotProvedOptimal()).isEqualTo(pair.getLowerBound() < pair.getCost());
                outcomes.add(pair.getNotProvedOptimal() ? "not proved" : "proved");
            } catch (WaymarkException e) {
                outcomes.add(e.code().name());
            }
        }

        assertThat(outcomes).containsExactly("TIMEOUT", "not proved", "proved");
    }

    @Test
    void nodeDisjointPathsToAnAnycastAddressEndAtDifferentOwners() {
        String anycast = "'prefixSids':[{'prefix':'192.0.2.100/32','index':100}]";
        Net net = Net.line(1, 2).row(1, 3).link(1, 2, 10).with(2, anycast).with(4, anycast);
        String request = "'first':{'from':'r1','to':'192.0.2.100'},'disjoint':'node'";

        assertThat(lists(pair(net.link(3, 4, 5), request))).containsExactly("16100", "16003 16100");
    }

    @Test
    void bothMayBeEgressProtected() {
        Net net = Net.line(1, 2, 4)
                .row(1, 3, 4)
                .row(2, 5, 3)
                .with(5, "'mirrors':[{'label':900,'context':'192.0.2.4/32'}]");

        Pair pair = pair(net, "'first':{'from':'r1','to':'r4','protectEgress':true}");

        assertThat(List.of(pair.getFirst(), pair.getSecond()))
                .map(path -> path.getRepairs(0).getPlr())
                .containsExactlyInAnyOrder("r2", "r3");
    }
}
