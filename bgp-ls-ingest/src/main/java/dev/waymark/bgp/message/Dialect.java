package dev.waymark.bgp.message;

/** What the two OPENs of a session settle about the form of its UPDATEs. */
public record Dialect(AsLength asLength, boolean internal) {
    /** For a capture without the OPENs. It finds fault only with what is wrong in every session. */
    public static final Dialect UNKNOWN = new Dialect(AsLength.EITHER, false);

    public static Dialect of(Open one, Open other) {
        boolean fourOctets =
                one.capabilities().fourOctetAs() != null && other.capabilities().fourOctetAs() != null;
        return new Dialect(fourOctets ? AsLength.FOUR_OCTETS : AsLength.TWO_OCTETS, one.as() == other.as());
    }

    public enum AsLength {
        TWO_OCTETS,
        FOUR_OCTETS,
        EITHER
    }
}
