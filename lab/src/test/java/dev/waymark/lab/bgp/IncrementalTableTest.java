package dev.waymark.lab.bgp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.waymark.bgp.linkstate.LinkStateTable;
import dev.waymark.topology.AdjSid;
import dev.waymark.topology.InterAsLink;
import dev.waymark.topology.Label;
import dev.waymark.topology.Offers;
import dev.waymark.topology.SidFlags;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.advert.Advert;
import dev.waymark.wire.Slice;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IncrementalTableTest {
    /** The recorded networks share router IDs, so as the routes come and go they replace each other's attributes, and their domains clash. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void afterAnyChangesTheAdvertsAreThoseOfAFreshTable(long seed) throws Exception {
        Random random = new Random(seed);
        List<LinkStateRoute> pool = new ArrayList<>();
        for (String lab : EquivalenceTest.labs().toList()) {
            List<Advert> network = EquivalenceTest.recorded(lab);
            pool.addAll(BgpLsEncoder.routes(withPeerings(network), 64496 + random.nextInt(1 + (int) seed % 3)));
        }
        Adverts stepwise = new Adverts();
        LinkStateTable table = new LinkStateTable(stepwise);
        Map<ByteBuffer, LinkStateRoute> held = new LinkedHashMap<>();
        for (int round = 0; round < 120; round++) {
            double announcing = round % 40 < 20 ? 0.9 : 0.02;
            for (int changes = random.nextInt(round % 3 == 0 ? 4 : 400); changes >= 0; changes--) {
                LinkStateRoute route = pool.get(random.nextInt(pool.size()));
                if (random.nextDouble() < announcing) {
                    table.announce(Slice.of(route.nlri()), Slice.of(route.attribute()));
                    held.put(ByteBuffer.wrap(route.nlri()), route);
                } else {
                    table.withdraw(Slice.of(route.nlri()));
                    held.remove(ByteBuffer.wrap(route.nlri()));
                }
            }
            table.flush();
            List<LinkStateRoute> shuffled = new ArrayList<>(held.values());
            Collections.shuffle(shuffled, random);
            assertThat(table.size()).isEqualTo(held.size());
            assertThat(Set.copyOf(stepwise.all()))
                    .as("round %d", round)
                    .isEqualTo(Set.copyOf(EquivalenceTest.throughBgpLs(shuffled).all()));
        }
        for (LinkStateRoute route : pool) {
            table.withdraw(Slice.of(route.nlri()));
        }
        table.flush();
        assertThat(stepwise.all()).isEmpty();
    }

    private static List<Advert> withPeerings(List<Advert> network) {
        InterAsLink peering = new InterAsLink(
                64511,
                IpAddress.parse("203.0.113.1"),
                null,
                null,
                0,
                List.of(new AdjSid(new Label(24_000), false, SidFlags.NONE)));
        return Lists.transform(
                network,
                advert -> advert instanceof Advert.Router router
                        ? new Advert.Router(
                                router.area(),
                                router.vertex(),
                                router.hostname(),
                                router.routerId(),
                                router.overload(),
                                router.capabilities(),
                                new Offers.Builder()
                                        .addAll(router.offers())
                                        .add(peering)
                                        .build(),
                                router.adjacencies(),
                                router.mappings(),
                                router.mappingPreference(),
                                router.attachedPrefixes(),
                                List.of())
                        : advert);
    }
}
