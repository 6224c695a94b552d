package dev.waymark.igp.ospf;

import dev.waymark.topology.Finding;
import dev.waymark.topology.Locator;
import dev.waymark.topology.Mirror;
import dev.waymark.topology.RouteType;
import dev.waymark.topology.Srv6Sid;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.OspfRoutes;
import dev.waymark.wire.Slice;
import dev.waymark.wire.Srv6Fields;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The SRv6 Locator LSA (RFC 9513 sections 7 and 8). */
final class LocatorLsa {
    private static final int LOCATOR_TLV = 1;
    private static final int END_SID = 1;
    private static final int FORWARDING_ADDRESS = 2;
    private static final int SID_STRUCTURE = 10;
    private static final long UNREACHABLE = 0xffffffffL;

    private LocatorLsa() {}

    static void read(Reading reading) throws MalformedException {
        if (!reading.family().ipv6()) {
            reading.ignore("its instance routes IPv4");
            return;
        }
        for (Slice value : Tlvs.values(reading.lsa().body(), LOCATOR_TLV)) {
            locator(reading, value);
        }
    }

    private static void locator(Reading reading, Slice value) throws MalformedException {
        int code = value.u8();
        int algorithm = value.u8();
        int length = value.u8();
        int options = value.u8();
        long metric = value.u32();
        Prefix prefix = value.prefix(true, length, 4);
        if (code < 1 || code > OspfRoutes.TYPES.size() || length == 0) {
            reading.ignore(
                    "locator " + prefix + (length == 0 ? " has no bits" : " has the unknown route type " + code));
            return;
        }
        if (metric == UNREACHABLE || (options & V3Lsas.NO_UNICAST) != 0) {
            return;
        }
        RouteType type = OspfRoutes.TYPES.get(code - 1);
        List<Slice> addresses = reading.options().ospfv3MirrorSidType() == FORWARDING_ADDRESS
                ? List.of()
                : Tlvs.values(value, FORWARDING_ADDRESS);
        IpAddress forwarding = addresses.isEmpty() ? null : V3Lsas.forwardingAddress(reading, addresses.get(0));
        reading.add(new Statement.Route(Statement.Form.LOCATOR, prefix, type, 0, metric, forwarding, algorithm));
        if (type == RouteType.INTRA_AREA) {
            List<Mirror> mirrors = new ArrayList<>(0);
            for (Slice mirror : Tlvs.values(value, reading.options().ospfv3MirrorSidType())) {
                reading.alone(
                        "a Mirror SID of locator " + prefix,
                        () -> mirrors.add(MirrorSidTlv.read(reading, prefix, mirror)));
            }
            reading.add(
                    new Statement.OwnLocator(new Locator(prefix, algorithm, endSids(reading, prefix, value)), mirrors));
        }
    }

    /** Other behaviours, such as End.DT6, are valid here but make no segment. */
    private static List<Srv6Sid> endSids(Reading reading, Prefix locator, Slice subTlvs) throws MalformedException {
        Map<IpAddress, Srv6Sid> sids = new LinkedHashMap<>();
        for (Slice value : Tlvs.values(subTlvs, END_SID)) {
            value.skip(2);
            Srv6Sid sid = sid(reading, value.u16(), value, SID_STRUCTURE);
            if (sid != null && !locator.contains(sid.address())) {
                reading.ignore("SID " + sid.address() + " is outside its locator " + locator);
            } else if (sid != null) {
                sids.putIfAbsent(sid.address(), sid);
            }
        }
        return sids.values().stream()
                .filter(sid -> Srv6Fields.isEnd(sid.behavior()))
                .toList();
    }

    /** A SID and the sub-TLVs that follow it; null where its structure is repeated or impossible (section 10). */
    static @Nullable Srv6Sid sid(Reading reading, int behavior, Slice value, int structureType)
            throws MalformedException {
        IpAddress address = value.ipv6();
        List<Slice> structures = Tlvs.values(value, structureType);
        if (structures.size() > 1) {
            reading.ignore("SID " + address + " has more than one structure");
            return null;
        }
        try {
            return new Srv6Sid(
                    address, behavior, structures.isEmpty() ? null : Srv6Fields.structure(structures.get(0)));
        } catch (MalformedException e) {
            reading.report(Finding.Code.MALFORMED_TLV, "SID " + address + ": " + e.getMessage(), "it is ignored");
            return null;
        }
    }
}
