package dev.waymark.path.graph;

import java.util.Arrays;

/**
 * A radix heap of nodes by key, in which a node may be more than once. No key may be less than the last one that was first. An entry's
 * bucket is the highest bit in which its key differs from that one, so equal keys, of which IGP metrics give many, are never compared.
 */
final class NodeQueue {
    interface EntryConsumer {
        void accept(int node, long key);
    }

    /** Entries are numbered from 1, and each bucket is a linked list of them. */
    private static final int NONE = 0;

    private final int[] buckets = new int[Long.SIZE];
    private long occupiedBuckets;
    private long least;
    private long[] keys = new long[128];
    private int[] nodes = new int[128];
    private int[] next = new int[128];
    private int used;
    private int free = NONE;

    boolean isEmpty() {
        return occupiedBuckets == 0;
    }

    long firstKey() {
        if (buckets[0] == NONE) {
            spreadLowestBucket();
        }
        return least;
    }

    /** Only after {@link #firstKey}. */
    int firstNode() {
        return nodes[buckets[0]];
    }

    /** Only after {@link #firstKey}. */
    void removeFirst() {
        int entry = buckets[0];
        buckets[0] = next[entry];
        if (buckets[0] == NONE) {
            occupiedBuckets &= ~1L;
        }
        next[entry] = free;
        free = entry;
    }

    void add(int node, long key) {
        if (key < least) {
            throw new IllegalArgumentException("key " + key + " comes after " + least + " was first");
        }
        int entry = free == NONE ? newEntry() : free;
        free = next[entry];
        keys[entry] = key;
        nodes[entry] = node;
        file(entry);
    }

    void forEach(EntryConsumer consumer) {
        for (int first : buckets) {
            for (int entry = first; entry != NONE; entry = next[entry]) {
                consumer.accept(nodes[entry], keys[entry]);
            }
        }
    }

    private int newEntry() {
        if (++used == keys.length) {
            keys = Arrays.copyOf(keys, used * 2);
            nodes = Arrays.copyOf(nodes, used * 2);
            next = Arrays.copyOf(next, used * 2);
        }
        return used;
    }

    private void file(int entry) {
        int bucket = Long.SIZE - Long.numberOfLeadingZeros(keys[entry] ^ least);
        next[entry] = buckets[bucket];
        buckets[bucket] = entry;
        occupiedBuckets |= 1L << bucket;
    }

    private void spreadLowestBucket() {
        int bucket = Long.numberOfTrailingZeros(occupiedBuckets);
        int entry = buckets[bucket];
        buckets[bucket] = NONE;
        occupiedBuckets &= ~(1L << bucket);
        least = Long.MAX_VALUE;
        for (int each = entry; each != NONE; each = next[each]) {
            least = Math.min(least, keys[each]);
        }
        while (entry != NONE) {
            int following = next[entry];
            file(entry);
            entry = following;
        }
    }
}
