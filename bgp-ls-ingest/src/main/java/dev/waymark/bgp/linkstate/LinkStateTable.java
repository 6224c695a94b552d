package dev.waymark.bgp.linkstate;

import dev.waymark.api.WaymarkException;
import dev.waymark.topology.Finding;
import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import dev.waymark.wire.Tlv;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One peer's BGP-LS routes, and the adverts that their IGPs would give. It does no I/O, keeps none of its caller's arrays, and is not for
 * use by several threads at once.
 */
public final class LinkStateTable {
    private static final int MOST_ROUTES = 2_000_000;
    private static final long MOST_OCTETS = 512L << 20;

    private final AdvertSink sink;
    private final Publisher publisher;
    private final int mostRoutes;
    private final long mostOctets;
    private int size;
    private long octets;

    /**
     * What became of the NLRIs of one UPDATE.
     *
     * @param changed those that are new, are gone, or have another attribute than before
     * @param malformed those that were discarded, or whose attribute was, whole or in part
     */
    public record Outcome(int changed, int malformed) {}

    @FunctionalInterface
    private interface Change {
        Outcome apply(Nlri nlri, byte[] key);
    }

    public LinkStateTable(AdvertSink sink) {
        this(sink, MOST_ROUTES, MOST_OCTETS);
    }

    LinkStateTable(AdvertSink sink, int mostRoutes, long mostOctets) {
        this.sink = sink;
        this.mostRoutes = mostRoutes;
        this.mostOctets = mostOctets;
        publisher = new Publisher(sink);
    }

    /**
     * Adds or replaces routes.
     *
     * @param nlris the NLRI field of an MP_REACH_NLRI attribute of AFI 16388 and SAFI 71
     * @param attribute the value of the BGP-LS Attribute, if the UPDATE has one
     * @throws MalformedException if the NLRIs cannot be told apart, which calls for a session reset (RFC 9552 section 8.2.2); the table is
     *     then unchanged
     * @throws WaymarkException if the table would be past its limits
     */
    public Outcome announce(Slice nlris, @Nullable Slice attribute) throws MalformedException {
        byte[] value = attribute == null ? new byte[0] : attribute.toArray();
        return each(nlris, sink::report, (nlri, key) -> put(nlri, key, value));
    }

    /**
     * Removes routes.
     *
     * @param nlris the NLRI field of an MP_UNREACH_NLRI attribute
     * @throws MalformedException as for {@link #announce}
     */
    public Outcome withdraw(Slice nlris) throws MalformedException {
        return each(nlris, neverHeld -> {}, this::remove);
    }

    /**
     * Sends the adverts that have changed. It costs only the nodes that changed, but where the peer has several domains, a node that comes or
     * goes has them all checked for clashes.
     */
    public void flush() {
        publisher.flush();
    }

    /** How many routes are held. Those of a type or protocol that is not read are not. */
    public int size() {
        return size;
    }

    private Outcome each(Slice nlris, Consumer<Finding> unusable, Change change) throws MalformedException {
        List<Tlv> framed = new ArrayList<>(1);
        try {
            for (Slice in = nlris.copy(); in.hasMore(); ) {
                framed.add(Tlv.readBgpLs(in));
            }
        } catch (MalformedException e) {
            throw new MalformedException("the lengths of the BGP-LS NLRIs do not add up: " + e.getMessage());
        }
        int changed = 0;
        int malformed = 0;
        Slice whole = nlris.copy();
        for (Tlv tlv : framed) {
            byte[] key = whole.octets(4 + tlv.value().remaining());
            try {
                Nlri nlri = NlriReader.read(tlv, unusable);
                if (nlri != null) {
                    Outcome one = change.apply(nlri, key);
                    changed += one.changed;
                    malformed += one.malformed;
                }
            } catch (MalformedException e) {
                malformed++;
                sink.report(new Finding(
                        Finding.Code.MALFORMED_TLV,
                        "",
                        NlriReader.describe(tlv),
                        e.getMessage(),
                        "the NLRI is discarded"));
            }
        }
        return new Outcome(changed, malformed);
    }

    private Outcome put(Nlri nlri, byte[] key, byte[] attribute) {
        int malformed = Route.read(nlri, attribute).damaged() ? 1 : 0;
        byte[] former = held(nlri, key);
        if (Arrays.equals(former, attribute)) {
            return new Outcome(0, malformed);
        }
        long growth = former == null ? key.length + attribute.length : attribute.length - former.length;
        if (former == null && size == mostRoutes) {
            throw WaymarkException.tooLarge("more BGP-LS routes than the limit of " + mostRoutes);
        }
        if (octets + growth > mostOctets) {
            throw WaymarkException.tooLarge("more octets of BGP-LS routes than the limit of " + mostOctets);
        }
        publisher.change(nlri.origin()).put(key, attribute);
        size += former == null ? 1 : 0;
        octets += growth;
        return new Outcome(1, malformed);
    }

    private Outcome remove(Nlri nlri, byte[] key) {
        byte[] former = held(nlri, key);
        if (former == null) {
            return new Outcome(0, 0);
        }
        Origin origin = publisher.change(nlri.origin());
        origin.remove(key);
        publisher.tidy(origin);
        size--;
        octets -= key.length + former.length;
        return new Outcome(1, 0);
    }

    private byte @Nullable [] held(Nlri nlri, byte[] key) {
        Origin origin = publisher.find(nlri.origin());
        return origin == null ? null : origin.attribute(key);
    }
}
