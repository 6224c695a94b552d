package dev.waymark.bgp.capture;

import static dev.waymark.bgp.message.Wire.END_OF_RIB;
import static dev.waymark.bgp.message.Wire.KEEPALIVE;
import static dev.waymark.bgp.message.Wire.LINK_STATE;
import static dev.waymark.bgp.message.Wire.MANDATORY;
import static dev.waymark.bgp.message.Wire.MARKER;
import static dev.waymark.bgp.message.Wire.announce;
import static dev.waymark.bgp.message.Wire.bytes;
import static dev.waymark.bgp.message.Wire.message;
import static dev.waymark.bgp.message.Wire.named;
import static dev.waymark.bgp.message.Wire.node;
import static dev.waymark.bgp.message.Wire.open;
import static dev.waymark.bgp.message.Wire.reach;
import static dev.waymark.bgp.message.Wire.sized;
import static dev.waymark.bgp.message.Wire.unreach;
import static dev.waymark.bgp.message.Wire.update;
import static dev.waymark.bgp.message.Wire.withdraw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.topology.AdjSid;
import dev.waymark.topology.Area;
import dev.waymark.topology.Capabilities;
import dev.waymark.topology.Finding;
import dev.waymark.topology.InterAsLink;
import dev.waymark.topology.Label;
import dev.waymark.topology.Node;
import dev.waymark.topology.Offers;
import dev.waymark.topology.SidFlags;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.topology.merge.TopologyBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BgpCapturesTest {
    private static final String OPEN = open(65_000, 90, LINK_STATE) + KEEPALIVE;
    private static final String NO_START = "the capture lacks the start of the session";

    private final Trace trace = new Trace();

    private Trace.Side session(int host, int sourcePort) {
        return trace.from(host, sourcePort, 179).syn().send(OPEN);
    }

    @Test
    void segmentsMayBeShuffledRepeatedAndOverlapping() {
        byte[] stream =
                bytes(OPEN + announce(1, "a") + announce(2, "b") + withdraw(1) + announce(2, "b2") + announce(3, "c"));
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            List<int[]> ranges = new ArrayList<>();
            for (int at = 0, end; at < stream.length; at = end) {
                end = Math.min(stream.length, at + 1 + random.nextInt(90));
                ranges.add(new int[] {at, end});
                ranges.add(new int[] {
                    Math.max(0, at - random.nextInt(50)), Math.min(stream.length, at + random.nextInt(120))
                });
            }
            Collections.shuffle(ranges, random);
            Trace shuffled = new Trace();
            Trace.Side side = shuffled.from(1, 50_000, 179).syn();
            ranges.forEach(range -> side.packet(range[0], 0, Arrays.copyOfRange(stream, range[0], range[1])));
            assertThat(shuffled.routers()).as("seed " + seed).containsExactly("b2", "c");
            assertThat(shuffled.problems()).isEmpty();
        }
    }

    @Test
    void afterAGapItReadsOnFromTheNextMarker() {
        String cut = announce(2, "b");
        session(1, 50_000)
                .send(announce(1, "a"), cut.substring(0, 60))
                .unseen(cut.substring(60, 80))
                .send(cut.substring(80), announce(3, "c"));
        assertThat(trace.routers()).containsExactly("a", "c");
        assertThat(trace.sink.findings)
                .map(Finding::toString)
                .singleElement()
                .asString()
                .startsWith("a.pcap: BGP from 192.0.2.1 to 192.0.2.9: 10 octets are missing, in 1 gap;");
    }

    @Test
    void aMissingEndIsNoticed() {
        session(1, 50_000).send(announce(1, "a")).unseen(KEEPALIVE).flag(0);
        session(2, 50_000).send(announce(2, "b"), MARKER);
        session(3, 50_000)
                .send(announce(3, "c"))
                .flag(Trace.FIN)
                .unseen("00")
                .flag(0)
                .unseen(KEEPALIVE)
                .flag(Trace.RESET);
        assertThat(trace.routers()).containsExactly("a", "b", "c");
        assertThat(trace.problems())
                .containsExactlyInAnyOrder("19 octets are missing, in 1 gap", "the capture ends inside a message");
    }

    @Test
    void aGapIsNotWaitedForWithoutBound() {
        Trace.Side side = session(1, 50_000).send(announce(1, "a")).unseen(announce(2, "late"));
        int offset = bytes(OPEN + announce(1, "a")).length;
        byte[] filler = bytes(update("d0ff" + sized(2, "00".repeat(60_000))));
        int next = offset + bytes(announce(2, "late")).length;
        for (int sent = 0; sent <= BgpCaptures.MOST_WAITING; sent += filler.length) {
            side.packet(next + sent, 0, filler);
        }
        side.packet(offset, 0, bytes(announce(2, "late")));
        assertThat(trace.routers()).containsExactly("a");
    }

    @ParameterizedTest
    @ValueSource(ints = {179, 1790})
    void aCaptureMayStartInsideAMessageOnAnyPort(int port) {
        trace.from(1, 50_000, port).send(announce(1, "a").substring(50), announce(2, "b"), announce(3, "c"));
        assertThat(trace.routers()).containsExactly("b", "c");
        assertThat(trace.problems()).containsExactly(NO_START);
    }

    @Test
    void otherTrafficAndOtherFamiliesLeaveNoTrace() {
        trace.from(1, 50_000, 11_019)
                .syn()
                .send("03 00000080 00", announce(1, "a"), "03 00000080 00", announce(2, "b"));
        trace.from(2, 50_000, 179)
                .syn()
                .send(open(65_000, 90, "0104 0001 0001"))
                .unseen(KEEPALIVE)
                .send(update(""), "00".repeat(30));
        assertThat(trace.captures.endOfFile()).isZero();
        assertThat(trace.routers()).isEmpty();
        assertThat(trace.problems()).isEmpty();
    }

    @Test
    void aMalformedMessageCostsOnlyItself() {
        session(1, 50_000)
                .send(
                        announce(1, "a"),
                        MARKER + "0005 02",
                        announce(2, "b"),
                        update(reach("0001 0099") + MANDATORY),
                        announce(3, "c"));
        assertThat(trace.routers()).containsExactly("a", "b", "c");
        assertThat(trace.problems())
                .containsExactly("no UPDATE can be 5 octets long (the first of 2 malformed messages)");
    }

    @ParameterizedTest
    @ValueSource(ints = {50_000, 50_001})
    void aNewSessionReplacesTheRoutesOfTheLast(int sourcePort) {
        session(1, 50_000).send(announce(1, "a"), announce(2, "b"), END_OF_RIB, message(3, "0604"));
        session(1, sourcePort)
                .send(announce(2, "b2"), END_OF_RIB, message(3, "0602"))
                .flag(Trace.FIN);
        assertThat(trace.routers()).containsExactly("b2");
        assertThat(trace.problems()).isEmpty();
    }

    @Test
    void routesOfTheLastSessionDoNotComeBackWhenTheNewOnesAreWithdrawn() {
        session(1, 50_000).send(announce(1, "a"), END_OF_RIB).flag(Trace.FIN);
        session(1, 50_001).send(announce(2, "b"), END_OF_RIB, withdraw(2));
        assertThat(trace.routers()).isEmpty();
        assertThat(trace.problems()).isEmpty();
    }

    @Test
    void halfOfANewTableDoesNotReplaceAWholeOne() {
        session(1, 50_000).send(announce(1, "a"), announce(2, "b"), END_OF_RIB).flag(Trace.RESET);
        session(1, 50_001).send(announce(2, "b2"));
        assertThat(trace.routers()).containsExactly("a", "b");
        assertThat(trace.problems()).containsExactly("the session starts again, and its new table is not whole");
    }

    @Test
    void ofSeveralSessionsAWholeAndLiveOneIsBelieved() {
        session(1, 50_000).send(announce(1, "live"), announce(2, "b"));
        Trace.Side ended =
                session(2, 50_000).send(announce(1, "ended"), announce(2, "x"), withdraw(2), announce(3, "c"));
        ended.reverse().send(OPEN, message(3, "0602"));
        trace.from(3, 50_000, 179).send(announce(1, "partial"), announce(3, "partial"), announce(4, "d"));
        assertThat(trace.routers()).containsExactly("b", "c", "d", "live");
    }

    @Test
    void aSessionGoesOnInTheNextFile() {
        String split = announce(2, "b");
        Trace.Side side = session(1, 50_000).send(announce(1, "a"), split.substring(0, 50));
        trace.nextFile("b.pcap");
        side.send(split.substring(50), withdraw(1));
        assertThat(trace.captures.endOfFile()).isEqualTo(2);
        assertThat(trace.routers()).containsExactly("b");
        assertThat(trace.problems()).isEmpty();
    }

    @Test
    void unrelatedFilesMayUseTheSamePortsAndNumbers() {
        trace.from(1, 50_000, 179).send(announce(1, "a"));
        trace.nextFile("b.pcap");
        trace.frame = 0;
        trace.from(1, 50_000, 179).send(announce(2, "b"));
        assertThat(trace.routers()).containsExactly("a", "b");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRouteStaysUntilItsLastPathIsWithdrawn(boolean withOpens) {
        Trace.Side side = trace.from(1, 50_000, 179);
        String high = withOpens ? "00010000" : "00000009";
        if (withOpens) {
            side.send(open(65_000, 90, LINK_STATE + "4504 40044702"))
                    .reverse()
                    .send(open(65_000, 90, LINK_STATE + "4504 40044701"));
        }
        side.send(
                update(reach("00000001" + node(1) + "00000001" + node(2)) + MANDATORY + named("one")),
                update(reach(high + node(1)) + MANDATORY + named("two")),
                update(unreach(high + node(1) + "00000001" + node(2) + "00000007" + node(1))));
        assertThat(trace.routers()).containsExactly("one");
    }

    @Test
    void whereTheIgpDescribesARouterItWins() {
        AdvertSink igp = trace.captures.igpSink();
        igp.put(router(1, "igp"));
        igp.put(router(2, "purged"));
        igp.withdraw(Area.isis(2), new Vertex.Router(2));
        igp.put(router(3, "kept"));
        session(1, 50_000).send(announce(1, "a"), announce(2, "b"), announce(3, "c"), withdraw(3));
        assertThat(trace.routers()).containsExactly("b", "igp", "kept");
    }

    @Test
    void peeringSidsAreKeptWhereTheIgpWins() {
        List<InterAsLink> peerings = List.of(new InterAsLink(
                64501, null, null, null, 0, List.of(new AdjSid(new Label(24001), false, SidFlags.NONE))));
        TopologyBuilder builder = new TopologyBuilder();
        Precedence precedence = new Precedence(builder);

        precedence.first().put(router(1, "igp"));
        precedence.second().put(router(1, "bgp").withPeerings(peerings));

        assertThat(builder.build(1).node(0))
                .extracting(Node::name, node -> node.offers().interAsLinks())
                .containsExactly("igp", peerings);
    }

    private static Advert.Router router(int systemId, String name) {
        return new Advert.Router(
                Area.isis(2),
                new Vertex.Router(systemId),
                name,
                null,
                false,
                Capabilities.NONE,
                Offers.NONE,
                List.of(),
                List.of(),
                null,
                Set.of(),
                List.of());
    }

    @Test
    void manyOtherSessionsDoNotPushOutTheOneThatCounts() {
        Trace.Side side = session(1, 50_000).send(announce(1, "a"));
        for (int port = 1024; port < 7000; port++) {
            trace.from(2, port, 179).syn().send(KEEPALIVE);
            trace.from(2, port, 443).syn();
        }
        side.send(withdraw(1), announce(2, "b"));
        assertThat(trace.routers()).containsExactly("b");
    }

    @Test
    void aFlappingSessionCountsOnceTowardsTheLimit() {
        for (int port = 1024; port < 1224; port++) {
            session(1, port).send(announce(1, "a"), END_OF_RIB);
        }
        IntStream.range(10, 73).forEach(host -> session(host, 1024).send(announce(1, "a")));
        assertThatThrownBy(() -> session(99, 1024).send(announce(1, "a")))
                .hasMessageContaining("limit of 64 BGP-LS sessions");
    }
}
