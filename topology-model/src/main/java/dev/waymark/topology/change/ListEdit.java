package dev.waymark.topology.change;

import com.google.common.base.Suppliers;
import com.google.common.collect.Comparators;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Makes one list of another, order included.
 *
 * @param sizeBefore of the only list that it applies to
 * @param runs the new list, piece by piece
 * @param fresh the items that the old list lacks, in the order in which the runs take them
 */
public record ListEdit<T>(int sizeBefore, List<Run> runs, List<T> fresh) {
    /** Items from a position of the old list on, or with the start {@link #FRESH} the next fresh ones. */
    public record Run(int start, int length) {
        public static final int FRESH = -1;

        boolean isFresh() {
            return start == FRESH;
        }
    }

    public ListEdit {
        runs = List.copyOf(runs);
        fresh = List.copyOf(fresh);
    }

    /** The key says which old item a new one may equal. It need not be unique. */
    static <T> ListEdit<T> between(List<T> before, List<T> after, Function<T, ?> key) {
        Supplier<Map<Object, Integer>> positions = Suppliers.memoize(() -> positions(before, key));
        Runs runs = new Runs();
        List<T> fresh = new ArrayList<>();
        int next = 0;
        for (T item : after) {
            int old = isAt(before, next, item, key)
                    ? next
                    : isAt(before, next + 1, item, key)
                            ? next + 1
                            : positions.get().getOrDefault(key.apply(item), -1);
            if (old >= 0 && before.get(old).equals(item)) {
                runs.add(old);
            } else {
                runs.add(Run.FRESH);
                fresh.add(item);
            }
            next = old < 0 ? next : old + 1;
        }
        return new ListEdit<>(before.size(), runs.finish(), fresh);
    }

    List<T> applyTo(List<T> before) {
        if (before.size() != sizeBefore) {
            throw new IllegalArgumentException(
                    "the changes are for a list of " + sizeBefore + " items, not of " + before.size());
        }
        if (runs.equals(List.of(new Run(0, sizeBefore)))) {
            return before;
        }
        List<T> after = new ArrayList<>(sizeAfter());
        int taken = 0;
        for (Run run : runs) {
            if (run.isFresh()) {
                after.addAll(fresh.subList(taken, taken + run.length));
                taken += run.length;
            } else {
                after.addAll(before.subList(run.start, run.start + run.length));
            }
        }
        return after;
    }

    public int sizeAfter() {
        return runs.stream().mapToInt(Run::length).sum();
    }

    /** The old items that the new list lacks. */
    List<T> dropped(List<T> before) {
        BitSet dropped = new BitSet(sizeBefore);
        dropped.set(0, sizeBefore);
        kept().forEach(run -> dropped.clear(run.start, run.start + run.length));
        return dropped.stream().mapToObj(before::get).toList();
    }

    /** Whether the items that both lists have stand in another order. */
    boolean reorders() {
        return !Comparators.isInOrder(kept().toList(), Comparator.comparingInt(Run::start));
    }

    private Stream<Run> kept() {
        return runs.stream().filter(run -> !run.isFresh());
    }

    @SuppressWarnings("ReferenceEquality") // Most items are carried over as they are, and need not be read.
    private static <T> boolean isAt(List<T> list, int position, T item, Function<T, ?> key) {
        return position < list.size()
                && (list.get(position) == item || key.apply(list.get(position)).equals(key.apply(item)));
    }

    private static <T> Map<Object, Integer> positions(List<T> list, Function<T, ?> key) {
        Map<Object, Integer> positions = Maps.newHashMapWithExpectedSize(list.size());
        for (int i = 0; i < list.size(); i++) {
            positions.putIfAbsent(key.apply(list.get(i)), i);
        }
        return positions;
    }

    private static final class Runs {
        private final List<Run> done = new ArrayList<>();
        private int start;
        private int length;

        void add(int position) {
            if (position != (start == Run.FRESH ? Run.FRESH : start + length)) {
                finish();
                start = position;
            }
            length++;
        }

        List<Run> finish() {
            if (length > 0) {
                done.add(new Run(start, length));
            }
            length = 0;
            return done;
        }
    }
}
