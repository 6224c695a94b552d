package dev.waymark.bgp.capture;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** Puts the segments of one flow in order. Where they overlap, the octets that can be handed on first count. */
final class Reassembly {
    /** Roughly what the map needs for a segment, so that tiny ones weigh something too. */
    private static final int OVERHEAD = 96;

    private final Reader reader;
    private final int first;
    private final TreeMap<Long, byte[]> early = new TreeMap<>();
    private long next;
    private long sent;
    private long weight;

    interface Reader {
        void octets(byte[] octets);

        void gap(long length);
    }

    /** @param first the sequence number that the stream starts with */
    Reassembly(int first, Reader reader) {
        this.first = first;
        this.reader = reader;
    }

    boolean startsAt(int sequence) {
        return first == sequence;
    }

    /** How far a sequence number is past the next one that is due. They wrap around. */
    int ahead(int sequence) {
        return sequence - (first + (int) next);
    }

    /** The memory that is taken by segments that wait for an earlier one. */
    long weight() {
        return weight;
    }

    void add(int sequence, byte[] data) {
        long offset = next + ahead(sequence);
        sent = Math.max(sent, offset);
        if (offset <= next) {
            deliver(offset, data);
            drain();
        } else if (data.length > 0) {
            byte[] rival = early.get(offset);
            if (rival == null || rival.length < data.length) {
                early.put(offset, data);
                weight += data.length + (rival == null ? OVERHEAD : -rival.length);
            }
        }
    }

    /** Stops waiting for whatever is missing. */
    void skipGaps() {
        while (!early.isEmpty()) {
            skipTo(early.firstKey());
            drain();
        }
        // A bare acknowledgement shows how much was sent, and a FIN takes up one number.
        if (sent > next + 1) {
            skipTo(sent);
        }
    }

    private void skipTo(long offset) {
        reader.gap(offset - next);
        next = offset;
    }

    private void drain() {
        while (!early.isEmpty() && early.firstKey() <= next) {
            Map.Entry<Long, byte[]> segment = early.pollFirstEntry();
            weight -= segment.getValue().length + OVERHEAD;
            deliver(segment.getKey(), segment.getValue());
        }
    }

    private void deliver(long offset, byte[] data) {
        long known = next - offset;
        if (known < data.length) {
            next = offset + data.length;
            reader.octets(known == 0 ? data : Arrays.copyOfRange(data, (int) known, data.length));
        }
    }
}
