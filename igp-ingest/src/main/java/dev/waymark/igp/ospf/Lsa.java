package dev.waymark.igp.ospf;

import dev.waymark.igp.ospf.LsaType.Scope;
import dev.waymark.wire.Fletcher;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.Arrays;

/** One instance of an LSA: its header, and its body as it was sent (RFC 2328 appendix A.4.1, RFC 5340 appendix A.4.2). */
public final class Lsa {
    static final int MAX_AGE = 3600;

    private static final int AGE_LENGTH = 2;

    /**
     * What tells one router's LSAs apart. They sort as the RFCs prefer them: by scope, then the lowest ID first.
     *
     * @param area 0 for an LSA of AS scope
     */
    record Key(Scope scope, int area, int code, long id) implements Comparable<Key> {
        static Key of(Family family, int area, LsaId id) {
            Scope scope = LsaType.scope(family, id.type());
            return new Key(scope, scope == Scope.AS ? 0 : area, id.type(), id.id());
        }

        @Override
        public int compareTo(Key other) {
            if (scope != other.scope) {
                return scope.compareTo(other.scope);
            }
            if (area != other.area) {
                return Integer.compareUnsigned(area, other.area);
            }
            return code != other.code ? Integer.compare(code, other.code) : Long.compare(id, other.id);
        }
    }

    private final Family family;
    private final Key key;
    private final LsaHeader header;
    private final boolean intact;
    private final byte[] body;

    /** Reads the next LSA of an update that was heard in an area. */
    Lsa(Family family, int area, Slice in) throws MalformedException {
        this.family = family;
        Slice covered = in.copy();
        header = LsaHeader.read(family.v3(), in);
        key = Key.of(family, area, header.id());
        int length = header.length();
        if (length < LsaHeader.OCTETS || length > covered.remaining()) {
            throw new MalformedException(
                    "an LSA has length " + length + " where " + covered.remaining() + " octets remain");
        }
        body = in.octets(length - LsaHeader.OCTETS);
        covered.skip(AGE_LENGTH);
        intact = header.checksum() != 0 && Fletcher.verifies(covered.take(length - AGE_LENGTH));
    }

    private Lsa(Lsa original, LsaHeader header) {
        this.header = header;
        family = original.family;
        key = original.key;
        intact = original.intact;
        body = original.body;
    }

    public LsaHeader header() {
        return header;
    }

    /** This instance at MaxAge, which removes it from the routers that get it (RFC 2328 section 14.1). */
    public Lsa flushed() {
        return new Lsa(this, header.aged(MAX_AGE));
    }

    Family family() {
        return family;
    }

    Key key() {
        return key;
    }

    LsaType type() {
        return LsaType.of(family, key.code, key.id);
    }

    boolean extended() {
        return LsaType.isExtended(family, key.code);
    }

    long router() {
        return header.id().router();
    }

    /** OSPFv2's options. OSPFv3 has them in the body. */
    int options() {
        return header.options();
    }

    int age() {
        return header.age();
    }

    /** RFC 1793 section 2.2. */
    boolean doesNotAge() {
        return (header.ageField() & LsaHeader.DO_NOT_AGE) != 0;
    }

    public boolean intact() {
        return intact;
    }

    public Slice body() {
        return Slice.of(body);
    }

    /** The first two steps of RFC 2328 section 13.1: positive where this is the newer, zero where only age can tell. */
    int compareInstance(Lsa other) {
        int order = Integer.compare(header.sequence(), other.header.sequence());
        return order != 0 ? order : Integer.compare(header.checksum(), other.header.checksum());
    }

    boolean saysTheSameAs(Lsa other) {
        return options() == other.options() && Arrays.equals(body, other.body);
    }

    @Override
    public String toString() {
        String kind = type() == LsaType.OTHER ? "type " + key.code : (extended() ? "extended " : "") + type();
        return kind + " LSA " + RouterIds.text(key.id) + (key.scope == Scope.AS ? "" : " in " + family.area(key.area));
    }
}
