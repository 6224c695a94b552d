package dev.waymark.push.gribi;

/** Both ends are included. */
public record IdRange(long first, long last) {
    public IdRange {
        if (first < 1 || last < first) {
            throw new IllegalArgumentException(first + "-" + last + " is not a rising range of IDs from 1 up");
        }
    }

    boolean contains(long id) {
        return id >= first && id <= last;
    }

    @Override
    public String toString() {
        return first + "-" + last;
    }
}
