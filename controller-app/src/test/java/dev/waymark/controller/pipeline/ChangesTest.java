package dev.waymark.controller.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyEvent;
import dev.waymark.api.v1.PolicyFilter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ChangesTest {
    private final ConcurrentSkipListMap<String, Policy> policies = new ConcurrentSkipListMap<>();

    private Changes changes(PolicyFilter.Builder filter, boolean initial) {
        return new Changes(
                name -> Optional.ofNullable(policies.get(name)),
                policies.keySet(),
                new Selection(filter.build(), UnaryOperator.identity()),
                initial);
    }

    private String put(String name, int color) {
        policies.put(name, Metro.policy(name, color, "a", "b"));
        return name;
    }

    private static List<String> drain(Changes changes) {
        return Stream.generate(changes::next)
                .takeWhile(Optional::isPresent)
                .map(Optional::get)
                .map(event -> event.getType() + " " + event.getName() + " "
                        + event.getPolicy().getColor())
                .toList();
    }

    @Test
    void aReaderThatLagsGetsOnlyTheNewestState() {
        Changes changes = changes(PolicyFilter.newBuilder(), false);
        put("old", 1);
        assertThat(drain(changes)).containsExactly("SYNCED  0");
        IntStream.rangeClosed(2, 50).forEach(color -> changes.touch(put("old", color)));
        changes.touch(put("fleeting", 1));
        policies.remove("fleeting");
        assertThat(drain(changes)).containsExactly("CHANGED old 50");
    }

    @Test
    void theSamePathOnANewerTopologyIsNoChange() {
        Policy.Builder policy = Metro.policy("p", 1, "a", "b").toBuilder();
        policy.getStatusBuilder().getPathBuilder().setTopologyVersion(1);
        policies.put("p", policy.build());
        Changes changes = changes(PolicyFilter.newBuilder(), true);
        assertThat(drain(changes)).containsExactly("PRESENT p 1", "SYNCED  0");
        policy.getStatusBuilder().getPathBuilder().setTopologyVersion(2);
        policies.put("p", policy.build());
        changes.touch("p");
        assertThat(drain(changes)).isEmpty();
    }

    @Test
    void theBacklogForgetsPastItsLimit() {
        Backlog backlog = new Backlog();
        IntStream.range(0, 3 * Backlog.MOST_NAMES).forEach(number -> backlog.add("p" + number));
        assertThat(backlog.take()).isNull();
        assertThat(backlog.takeOverflow()).isTrue();
        assertThat(backlog.takeOverflow()).isFalse();
    }

    @Test
    void whateverAReaderSkipsItsCopyEndsAsTheControllers() {
        Random random = new Random(7);
        Changes changes = changes(PolicyFilter.newBuilder().setColor(1).setNamePrefix("in"), true);
        Map<String, Policy> copy = new HashMap<>();
        for (int round = 0; round < 20; round++) {
            for (int edits = round % 8 == 3 ? 3 * Backlog.MOST_NAMES : random.nextInt(200); edits > 0; edits--) {
                String name = (random.nextInt(9) == 0 ? "out" : "in") + random.nextInt(2 * Backlog.MOST_NAMES);
                if (random.nextInt(3) == 0) {
                    policies.remove(name);
                } else {
                    policies.put(name, Metro.policy(name, 1 + random.nextInt(2), "a", "b" + random.nextInt(3)));
                }
                changes.touch(name);
            }
            boolean catchesUp = round % 5 == 4;
            Stream.generate(changes::next)
                    .limit(catchesUp ? Long.MAX_VALUE : random.nextInt(300))
                    .takeWhile(Optional::isPresent)
                    .map(Optional::get)
                    .forEach(event -> {
                        switch (event.getType()) {
                            case PRESENT, CHANGED ->
                                copy.put(
                                        event.getName(),
                                        event.getPolicy().toBuilder()
                                                .clearEtag()
                                                .build());
                            case DELETED, LEFT ->
                                assertThat(copy.remove(event.getName())).isNotNull();
                            default -> assertThat(event.getType()).isEqualTo(PolicyEvent.Type.SYNCED);
                        }
                    });
            if (catchesUp) {
                assertThat(copy)
                        .isEqualTo(Map.copyOf(Maps.filterValues(
                                policies,
                                policy -> policy.getColor() == 1
                                        && policy.getName().startsWith("in"))));
            }
        }
    }
}
