package dev.waymark.agent.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableMultiset;
import com.google.protobuf.ByteString;
import java.nio.ByteOrder;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class RouteCodecTest {
    @BeforeAll
    static void theBytesAreLittleEndian() {
        Assumptions.assumeTrue(ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN));
    }

    @Test
    void aLabelRouteIsReadWithItsStackAndGateway() {
        Route route = Route.fromBytes(hex("""
                1c140000 febb0001 00000000
                08000100 03e84100
                0c001300 03e85000 00384100
                0a001200 0200 0a000302 0000
                08000400 07000000"""));

        assertThat(route.key()).isEqualTo(Route.Key.of(new Label(16004)));
        assertThat(route.protocol()).isEqualTo(187);
        assertThat(route.hops())
                .containsExactly(
                        new Hop(7, Address.parse("10.0.3.2"), Encap.labels(List.of(new Label(16005), new Label(900)))));
    }

    @Test
    void aSegmentListIsWrittenLastSidFirst() {
        assertThat(Encap.reducedSegments(List.of(Address.parse("2001:db8::1"), Address.parse("2001:db8::2")))
                        .body())
                .isEqualTo(hex("""
                        30000100 03000000 00040401 01000000
                        20010db8 00000000 00000000 00000002
                        20010db8 00000000 00000000 00000001"""));
    }

    @Test
    void aPrefixHasWeightsAndALabelRepeatsItsNextHops() {
        List<Hop> twoToOne =
                List.of(new Hop(7, null, Encap.NONE), new Hop(7, null, Encap.NONE), new Hop(8, null, Encap.NONE));
        Route prefix = Route.marked(new Route.Key(Item.MAIN_TABLE, Prefix.parse("10.0.0.0/8"), 10), twoToOne);
        Route label = Route.marked(Route.Key.of(new Label(16004)), twoToOne);

        assertThat(prefix.toBytes().toByteArray())
                .endsWith(hex("14000900 08000001 07000000 08000000 08000000").toByteArray());
        assertThat(label.toBytes().toByteArray())
                .endsWith(hex("1c000900 08000000 07000000 08000000 07000000 08000000 08000000")
                        .toByteArray());
        assertThat(List.of(prefix, label))
                .allSatisfy(
                        route -> assertThat(Route.fromBytes(route.toBytes())).isEqualTo(route));
    }

    @Test
    void aSidsCountersAreNotPartOfItsBehaviour() {
        ByteString counted = hex("08000100 07000000 08000300 0a000000 10000a80 0c000200 2a000000 00000000");

        assertThat(Encap.decode(7, counted)).isEqualTo(Encap.endDt6(10));
    }

    @Test
    void cacheEntriesAndMulticastRoutesAreSkipped() {
        assertThat(RouteCodec.decode(hex("02200000 fe000001 00020000 08000100 0a000001")))
                .isEmpty();
        assertThat(RouteCodec.decode(hex("80200000 fd110005 00000000 08000100 e0000001")))
                .isEmpty();
    }

    @Test
    void aDisplacedRouteSurvivesBeingStored() {
        Route route = new Route(
                Route.Key.of(new Label(16004)),
                187,
                ImmutableMultiset.of(
                        new Hop(2, Address.parse("fe80::2"), Encap.labels(List.of(new Label(0)))),
                        new Hop(3, new Address(hex("020000000001")), Encap.NONE),
                        new Hop(4, null, Encap.NONE)),
                hex("05001a00 00000000"));

        assertThat(Route.fromBytes(route.toBytes())).isEqualTo(route);
    }

    private static ByteString hex(String text) {
        return ByteString.fromHex(text.replaceAll("\\s", ""));
    }
}
