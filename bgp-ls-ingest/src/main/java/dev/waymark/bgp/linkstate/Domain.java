package dev.waymark.bgp.linkstate;

import java.util.Comparator;

/**
 * One routing domain, as one group of producers names it (RFC 9552 section 5.2.1.1).
 *
 * @param instance the NLRI's Identifier field
 * @param producer the deprecated BGP-LS Identifier; 0 where there is none
 */
record Domain(long instance, long as, long producer) implements Comparable<Domain> {
    /** Stands for a missing AS number, as it is no AS's (RFC 7607). */
    static final long NO_AS = 0;

    private static final Comparator<Domain> ORDER = Comparator.comparing(Domain::instance, Long::compareUnsigned)
            .thenComparingLong(Domain::as)
            .thenComparingLong(Domain::producer);

    static boolean differ(long as, long otherAs) {
        return as != NO_AS && otherAs != NO_AS && as != otherAs;
    }

    @Override
    public int compareTo(Domain other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return "BGP-LS instance " + Long.toUnsignedString(instance) + (as == NO_AS ? "" : " of AS " + as)
                + (producer == 0 ? "" : " with identifier " + producer);
    }
}
