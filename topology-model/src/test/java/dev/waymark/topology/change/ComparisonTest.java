package dev.waymark.topology.change;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.api.v1.TopologyChange;
import dev.waymark.topology.Fixtures;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    private static final String TWO =
            "nodes: [{name: a, %s}, {name: b}]\nlinks: [{id: x, from: a, to: b, metric: 10, %s}]";

    private static List<String> changes(String before, String after) {
        return Comparison.between(Fixtures.topology(before), Fixtures.topology(after)).changes().stream()
                .map(change -> change.describe(100))
                .flatMap(change -> change.getFieldsCount() == 0
                        ? Stream.of(ChangeWords.of(change))
                        : change.getFieldsList().stream().map(field -> change.getName() + " " + ChangeWords.of(field)))
                .toList();
    }

    @Test
    void aSidGoesByItsPrefixAndNotByItsPlace() {
        assertThat(changes(
                        TWO.formatted("prefixSids: [{prefix: 192.0.2.1/32, index: 1}]", "adjSids: [{label: 15001}]"),
                        TWO.formatted(
                                "prefixSids: [{prefix: 192.0.2.9/32, index: 9}, {prefix: 192.0.2.1/32, index: 0}]",
                                "adjSids: [{label: 15001, backup: true}]")))
                .containsExactly(
                        "a prefixSids[192.0.2.1/32].index: 1 -> 0",
                        "a prefixSids[192.0.2.9/32]: (not set) -> {\"prefix\":\"192.0.2.9/32\",\"index\":9}",
                        "x adjSids[15001].backup: false -> true");
    }

    @Test
    void valuesAreShownAsOperatorsWriteThem() {
        assertThat(changes(
                        TWO.formatted("srgb: [{start: 16000, size: 8000}]", "srlgs: [1]"),
                        TWO.formatted(
                                "srgb: [{start: 17000, size: 10}, {start: 16000, size: 10}], msd: 0",
                                "srlgs: [1, 4294967295], delayUs: 5")))
                .containsExactly(
                        "a msd: (not set) -> 0",
                        "a srgb: 16000-23999 -> 17000-17009, 16000-16009",
                        "x delayUs: (not set) -> 5",
                        "x srlgs: 1 -> 1, 4294967295");
    }

    @Test
    void sidsInAnotherOrderAreAChange() {
        assertThat(changes(
                        TWO.formatted("", "adjSids: [{label: 16}, {label: 17}]"),
                        TWO.formatted("", "adjSids: [{label: 17}, {label: 16}]")))
                .containsExactly("x adjSids: 16, 17 -> 17, 16");
    }

    @Test
    void aRenamedRouterIsRemovedAndAdded() {
        assertThat(changes(TWO.formatted("", ""), TWO.formatted("", "").replace(": b", ": c")))
                .containsExactly("router b removed", "router c added", "x to: b -> c");
    }

    @Test
    void anotherOrderAloneIsNoChangeButIsSaid() {
        Comparison comparison = Comparison.between(
                Fixtures.topology("nodes: [{name: a}, {name: b}]"), Fixtures.topology("nodes: [{name: b}, {name: a}]"));

        assertThat(comparison.changes()).isEmpty();
        assertThat(comparison.counts().getReordered()).isTrue();
    }

    @Test
    void fieldsPastTheLimitAreCounted() {
        TopologyChange change = Comparison.between(
                        Fixtures.topology(TWO.formatted("", "")),
                        Fixtures.topology(TWO.formatted("msd: 1, srv6Msd: 2, ldp: true", "")))
                .changes()
                .get(0)
                .describe(1);

        assertThat(ChangeWords.of(change)).isEqualTo("router a msd: (not set) -> 1 and 2 more");
    }

    @Test
    void anEditRebuildsAnyListAlsoWhereKeysRepeat() {
        Random random = new Random(1);
        for (int round = 0; round < 5000; round++) {
            List<Integer> before = random.ints(random.nextInt(12), 0, 9).boxed().toList();
            List<Integer> after = random.ints(random.nextInt(12), 0, 9).boxed().toList();

            assertThat(ListEdit.between(before, after, number -> number / 2).applyTo(before))
                    .isEqualTo(after);
        }
    }

    @Test
    void anEditIsAsSmallAsItsChange() {
        List<Integer> before = IntStream.range(0, 10_000).boxed().toList();
        List<Integer> after = new ArrayList<>(before);
        after.subList(100, 110).clear();
        after.add(5000, -1);

        ListEdit<Integer> edit = ListEdit.between(before, after, number -> number);
        assertThat(edit.fresh()).containsExactly(-1);
        assertThat(edit.runs()).hasSize(4);
        assertThatThrownBy(() -> edit.applyTo(after)).hasMessageContaining("a list of 10000 items");
    }
}
