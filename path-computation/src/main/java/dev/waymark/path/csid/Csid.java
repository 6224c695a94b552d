package dev.waymark.path.csid;

import com.google.common.collect.Range;
import dev.waymark.topology.Srv6Sid;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.math.BigInteger;
import java.util.Optional;

/**
 * What a container holds of a SID.
 *
 * @param block the Locator-Block, which all SIDs of a container share
 * @param bits how many bits follow the block
 * @param shifts whether it has the NEXT-CSID flavour, so that others can follow it in a container
 */
public record Csid(IpAddress sid, Prefix block, int bits, boolean shifts) {
    static final int ADDRESS_BITS = 128;

    // IANA's SRv6 Endpoint Behaviors: NEXT-CSID with each combination of PSP, USP and USD.
    private static final Range<Integer> END = Range.closed(43, 50);
    private static final Range<Integer> END_X = Range.closed(52, 59);

    /** Empty where the structure is unknown, or is not valid for compression (RFC 9800 sections 6.1 and 6.2). */
    public static Optional<Csid> of(Srv6Sid sid) {
        Srv6Sid.Structure structure = sid.structure();
        if (structure == null) {
            return Optional.empty();
        }
        boolean shifts = END.contains(sid.behavior()) || END_X.contains(sid.behavior());
        int bits = structure.node() + structure.function() + (shifts ? 0 : structure.argument());
        int length = structure.block() + bits;
        boolean valid = structure.block() > 0
                && bits > 0
                && (shifts ? length + structure.argument() == ADDRESS_BITS : length <= ADDRESS_BITS)
                && sid.address().masked(length).equals(sid.address());
        return valid
                ? Optional.of(new Csid(sid.address(), new Prefix(sid.address(), structure.block()), bits, shifts))
                : Optional.empty();
    }

    /** The block and this CSID, which is what its owner matches on (RFC 9800 section 5.3). */
    public Prefix prefix() {
        return new Prefix(sid, block.length() + bits);
    }

    /** A container that begins with this CSID, once its owner has moved the rest into its place (RFC 9800 section 4.1.1). */
    public IpAddress shift(IpAddress container) {
        BigInteger argument = number(container).xor(number(sid));
        return address(number(block.address()).or(argument.shiftLeft(bits)));
    }

    /** A container of the same block, with this CSID put before its own. They must fit. */
    IpAddress before(IpAddress container) {
        BigInteger csids = number(container).xor(number(block.address()));
        return address(number(sid).or(csids.shiftRight(bits)));
    }

    private static BigInteger number(IpAddress address) {
        return new BigInteger(1, address.octets());
    }

    private static IpAddress address(BigInteger number) {
        return new IpAddress(true, number.shiftRight(Long.SIZE).longValue(), number.longValue());
    }
}
