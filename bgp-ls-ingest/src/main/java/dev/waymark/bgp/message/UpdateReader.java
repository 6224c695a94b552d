package dev.waymark.bgp.message;

import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads one UPDATE (RFC 4271 section 4.3, RFC 4760), whatever the order of its attributes. */
final class UpdateReader {
    private static final Set<Integer> NEXT_HOP_LENGTHS = Set.of(4, 16, 32);

    private final Dialect dialect;
    private final Map<PathAttribute, Slice> values = new EnumMap<>(PathAttribute.class);
    private @Nullable String withdrawFor;
    private @Nullable String discardFor;

    UpdateReader(Dialect dialect) {
        this.dialect = dialect;
    }

    Update read(Slice body) throws MalformedException, SessionError {
        body.skip(body.u16());
        attributes(body.take(body.u16()));
        Slice reach = values.get(PathAttribute.MP_REACH_NLRI);
        if (withdrawFor != null && reach == null && !body.hasMore()) {
            // RFC 7606 section 5.2: the damage may hide the routes.
            throw new SessionError(
                    Cause.MALFORMED_ATTRIBUTE_LIST, "an UPDATE has no route that can be read: " + withdrawFor);
        }
        Slice unreach = values.get(PathAttribute.MP_UNREACH_NLRI);
        Slice gone = unreach != null && Family.isLinkState(unreach) ? unreach : null;
        List<Slice> withdrawn = new ArrayList<>(2);
        if (gone != null && gone.hasMore()) {
            withdrawn.add(gone);
        }
        if (reach == null || !Family.isLinkState(reach)) {
            return new Update(withdrawn, null, null, gone != null && !gone.hasMore() && reach == null, null);
        }
        skipNextHop(reach);
        require(PathAttribute.ORIGIN);
        require(PathAttribute.AS_PATH);
        if (withdrawFor != null) {
            withdrawn.add(reach);
            return new Update(
                    withdrawn, null, null, false, new Update.Problem(withdrawFor, "its routes count as withdrawn"));
        }
        return new Update(
                withdrawn,
                reach,
                values.get(PathAttribute.LINK_STATE),
                false,
                discardFor == null ? null : new Update.Problem(discardFor, "the attribute is left out"));
    }

    private void attributes(Slice in) throws MalformedException, SessionError {
        while (in.hasMore()) {
            int flags = in.u8();
            int lengthOctets = (flags & PathAttribute.EXTENDED_LENGTH) != 0 ? 2 : 1;
            if (in.remaining() < 1 + lengthOctets) {
                remedy(PathAttribute.Remedy.WITHDRAW, "the last attribute is cut short");
                return;
            }
            int code = in.u8();
            int length = (int) in.number(lengthOctets);
            PathAttribute type = PathAttribute.of(code);
            if (length > in.remaining()) {
                boolean hasRoutes = type != null && type.remedy() == PathAttribute.Remedy.RESET;
                remedy(
                        hasRoutes ? PathAttribute.Remedy.RESET : PathAttribute.Remedy.WITHDRAW,
                        "attribute " + code + " has the length " + length + " where " + in.remaining()
                                + " octets remain");
                return;
            }
            Slice value = in.take(length);
            if (type != null) {
                attribute(type, flags, value);
            } else if ((flags & PathAttribute.OPTIONAL) == 0) {
                throw new SessionError(
                        Cause.UNRECOGNISED_WELL_KNOWN_ATTRIBUTE,
                        "an UPDATE has the unknown attribute " + code + ", which is not optional");
            }
        }
    }

    private void attribute(PathAttribute type, int flags, Slice value) throws MalformedException, SessionError {
        if (values.putIfAbsent(type, value) != null) {
            if (type.remedy() == PathAttribute.Remedy.RESET) {
                throw new SessionError(Cause.MALFORMED_ATTRIBUTE_LIST, "an UPDATE has " + type + " twice");
            }
            remedy(PathAttribute.Remedy.DISCARD, type + " comes a second time");
        } else if (!type.isIgnored(dialect)) {
            String fault = type.fault(flags, value, dialect);
            if (fault != null) {
                remedy(type.remedy(), fault);
            }
        }
    }

    private void skipNextHop(Slice reach) throws MalformedException, SessionError {
        int length = reach.u8();
        if (!NEXT_HOP_LENGTHS.contains(length) || length >= reach.remaining()) {
            remedy(PathAttribute.Remedy.RESET, "the next hop has the length " + length);
        }
        reach.skip(length + 1);
    }

    private void require(PathAttribute mandatory) throws SessionError {
        if (!values.containsKey(mandatory)) {
            remedy(PathAttribute.Remedy.WITHDRAW, mandatory + " is missing");
        }
    }

    private void remedy(PathAttribute.Remedy remedy, String fault) throws SessionError {
        switch (remedy) {
            case DISCARD -> discardFor = Objects.requireNonNullElse(discardFor, fault);
            case WITHDRAW -> withdrawFor = Objects.requireNonNullElse(withdrawFor, fault);
            case RESET -> throw new SessionError(Cause.OPTIONAL_ATTRIBUTE_ERROR, "an UPDATE is malformed: " + fault);
        }
    }
}
