package dev.waymark.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.path.answer.Proven;
import dev.waymark.path.query.Sid;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KnownListsTest {
    private static final int NETWORKS = Integer.getInteger("waymark.networks", 100);

    private static Optional<Proven> ifAny(Supplier<Proven> answer) {
        try {
            return Optional.of(answer.get());
        } catch (WaymarkException e) {
            assertThat(e.code()).isIn(Failure.Code.NO_PATH, Failure.Code.BAD_REQUEST);
            return Optional.empty();
        }
    }

    @Test
    void everyAnswerOfTheSearchHoldsAndReadsTheSameFromItsBareLabels() {
        Set<String> kinds = new HashSet<>();
        for (int seed = 0; seed < NETWORKS; seed++) {
            MixedNetworks random = new MixedNetworks(seed);
            PathEngine engine = new PathEngine(random.topology());
            for (PathRequest request :
                    Stream.generate(random::request).limit(20).toList()) {
                ifAny(() -> engine.provenStanding(request, null)).ifPresent(found -> {
                    assertThat(engine.knownLists().recheck(request, null, found.path()))
                            .isEqualTo(found);
                    Path read = engine.knownLists()
                            .follow(request, null, stack(found.path()))
                            .path();
                    assertThat(read.getNextHopsList()).isEqualTo(found.path().getNextHopsList());
                    assertThat(kinds(read)).as("%s", request).isEqualTo(kinds(found.path()));
                    kinds.addAll(kinds(read));
                });
            }
        }
        assertThat(kinds).contains("NODE", "ADJACENCY", "BINDING", "NODE anycast");
    }

    /** Otherwise a policy could keep a stack that its changed request rules out. */
    @Test
    void noListThatHoldsForARequestBeatsTheSearch() {
        int[] heldAndRefused = new int[2];
        for (int seed = 0; seed < NETWORKS; seed++) {
            MixedNetworks random = new MixedNetworks(seed);
            PathEngine engine = new PathEngine(random.topology());
            for (int i = 0; i < 40; i++) {
                PathRequest request = random.request();
                PathRequest other = random.request().toBuilder()
                        .setFrom(request.getFrom())
                        .setTo(request.getTo())
                        .setDataplane(request.getDataplane())
                        .build();
                ifAny(() -> engine.provenStanding(other, null)).ifPresent(earlier -> {
                    Optional<Proven> held = ifAny(() -> engine.knownLists().recheck(request, null, earlier.path()));
                    heldAndRefused[held.isPresent() ? 0 : 1]++;
                    held.ifPresent(kept -> assertThat(ifAny(() -> engine.provenStanding(request, null))
                                    .map(KnownListsTest::rank)
                                    .orElse(Long.MAX_VALUE))
                            .as("%s keeps %s", request, kept)
                            .isLessThanOrEqualTo(rank(kept)));
                });
            }
        }
        assertThat(Arrays.stream(heldAndRefused).min().orElseThrow()).isGreaterThan(NETWORKS);
    }

    @Test
    void aListMustStillFollowItsHops() {
        PathRequest request = Net.request("r1", "r3", "'hops':['r2']");
        Path earlier = Net.line(1, 2, 3).engine().compute(request);

        assertThat(Net.line(1, 2, 3, 4)
                        .engine()
                        .knownLists()
                        .recheck(request, null, earlier)
                        .links())
                .containsExactly("r1-r2", "r2-r3");
        assertThatThrownBy(() -> Net.line(1, 2, 3, 4, 1).engine().knownLists().recheck(request, null, earlier))
                .hasMessage("a branch uses link r1-r4");
    }

    @Test
    void aProtectedListHoldsOnlyWhileItsPlrHasARepair() {
        String mirror = "'mirrors':[{'label':900,'context':'192.0.2.3/32'}]";
        PathRequest request = Net.request("r1", "r3", "'protectEgress':true");
        PathEngine engine = Net.line(1, 2, 3, 4, 2).with(4, mirror).engine();
        Path earlier = engine.compute(request);

        assertThat(engine.knownLists().recheck(request, null, earlier).path()).isEqualTo(earlier);
        assertThatThrownBy(() -> Net.line(1, 2, 3, 4)
                        .with(4, mirror)
                        .engine()
                        .knownLists()
                        .recheck(request, null, earlier))
                .hasMessage("it is not protected: a branch uses link r2-r3");
    }

    private static long rank(Proven proven) {
        return proven.cost() << 8 | proven.path().getSegmentsCount();
    }

    private static List<Sid> stack(Path path) {
        return path.getSegmentsList().stream()
                .map(segment -> Sid.of(segment.hasLabel(), segment.getLabel(), segment.getSid())
                        .orElseThrow())
                .toList();
    }

    private static List<String> kinds(Path path) {
        return path.getSegmentsList().stream()
                .map(segment -> segment.getType() + (segment.getAnycast().isEmpty() ? "" : " anycast"))
                .toList();
    }
}
