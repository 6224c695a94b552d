package dev.waymark.bgp.linkstate;

import dev.waymark.topology.RouteType;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import dev.waymark.topology.advert.SidMapping;
import dev.waymark.wire.IsisPrefixAttributes;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.SidValue;
import dev.waymark.wire.Slice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A prefix's attributes. One NLRI may be a route, a locator and the start of a mapping server's range, all at once. */
final class PrefixState implements State {
    private static final int DOWN = 0x80;
    private static final int NO_UNICAST = 0x40;
    private static final int LOCAL_ADDRESS = 0x20;
    private static final int OSPFV2_ATTACHED = 0x80;
    private static final int OSPFV3_NO_UNICAST = 0x01;
    private static final int OSPFV3_LOCAL_ADDRESS = 0x02;
    private static final int SID_VALUE = 0x08;
    private static final int SID_LOCAL = 0x04;
    private static final int RANGE_MIRROR = 0x40;
    private static final int RANGE_LEAKED_DOWN = 0x10;
    private static final int RANGE_ATTACHED = 0x08;

    /** The flags are those of its IGP. */
    record Sid(int flags, int algorithm, SidValue value) {}

    record AsLocator(int algorithm, long metric, boolean down) {}

    private final Protocol protocol;
    private final Nlri.OfPrefix subject;
    private final List<Sid> sids = new ArrayList<>(0);
    private final List<SidMapping> mappings = new ArrayList<>(0);
    private final Map<Integer, Long> flexAlgoMetrics = new TreeMap<>();
    private @Nullable Long metric;
    private @Nullable Integer flags;
    private @Nullable IpAddress forwardingAddress;
    private @Nullable AsLocator locator;
    private int igpFlags;

    PrefixState(Nlri.OfPrefix subject, Slice attribute, Reading reading) {
        this.subject = subject;
        protocol = reading.protocol();
        reading.each(attribute, (type, value) -> read(type, value, reading));
    }

    private void read(int type, Slice value, Reading reading) throws MalformedException {
        switch (type) {
            case TlvType.PREFIX_METRIC ->
                metric = Objects.requireNonNullElse(metric, value.exactly(4).u32());
            case TlvType.IGP_FLAGS -> igpFlags |= value.u8();
            case TlvType.PREFIX_FLAGS -> flags = Objects.requireNonNullElse(flags, value.hasMore() ? value.u8() : 0);
            case TlvType.PREFIX_SID -> readSid(value, reading);
            case TlvType.RANGE -> readRange(value, reading);
            case TlvType.SRV6_LOCATOR -> locator = Objects.requireNonNullElse(locator, readLocator(value));
            case TlvType.FORWARDING_ADDRESS -> {
                IpAddress address =
                        IpAddress.of(value.exactly(prefix().ipv6() ? 16 : 4).toArray());
                forwardingAddress = forwardingAddress == null && (address.high() | address.low()) != 0
                        ? address
                        : forwardingAddress;
            }
            case TlvType.FLEX_ALGO_PREFIX_METRIC -> {
                int algorithm = value.exactly(8).u8();
                value.skip(3);
                flexAlgoMetrics.putIfAbsent(algorithm, value.u32());
            }
            default -> {}
        }
    }

    /** Both IGPs have the V and L flags in the same place. */
    private void readSid(Slice value, Reading reading) throws MalformedException {
        int bits = value.u8();
        int algorithm = value.u8();
        value.skip(2);
        SidValue sid = SidValue.read(reading::ignore, value, (bits & SID_VALUE) != 0, (bits & SID_LOCAL) != 0);
        if (sid != null) {
            sids.add(new Sid(bits, algorithm, sid));
        }
    }

    /** The A flag only holds where the range was originated (RFC 8667 section 2.4.1). */
    private void readRange(Slice value, Reading reading) throws MalformedException {
        int bits = protocol.isIsis() ? value.peek(0) : 0;
        value.skip(2);
        int size = value.u16();
        if (size == 0) {
            throw new MalformedException("the range is empty");
        }
        boolean attached = (bits & (RANGE_ATTACHED | RANGE_LEAKED_DOWN)) == RANGE_ATTACHED;
        reading.each(value, (type, sub) -> {
            if (type == TlvType.PREFIX_SID) {
                int algorithm = sub.peek(1);
                sub.skip(4);
                SidValue first = SidValue.read(sub);
                if (first.isLabel() || (bits & RANGE_MIRROR) != 0) {
                    reading.ignore("its range is a mirror context, or is mapped to local labels");
                } else {
                    mappings.add(new SidMapping(prefix(), size, algorithm, first.value(), attached));
                }
            }
        });
    }

    private AsLocator readLocator(Slice value) throws MalformedException {
        if (!prefix().ipv6() || prefix().length() == 0) {
            throw new MalformedException(prefix() + " cannot be a locator");
        }
        int bits = value.u8();
        int algorithm = value.u8();
        value.skip(2);
        return new AsLocator(algorithm, value.u32(), protocol.isIsis() && (bits & DOWN) != 0);
    }

    Prefix prefix() {
        return subject.prefix();
    }

    RouteType type() {
        return subject.type();
    }

    /** Null where the prefix is advertised without a route (RFC 9552 section 5.3.3.4). */
    @Nullable
    Long metric() {
        return metric;
    }

    @Nullable
    AsLocator locator() {
        return locator;
    }

    @Nullable
    IpAddress forwardingAddress() {
        return forwardingAddress;
    }

    List<Sid> sids() {
        return sids;
    }

    List<SidMapping> mappings() {
        return mappings;
    }

    @Nullable
    Long flexAlgoMetric(int algorithm) {
        return flexAlgoMetrics.get(algorithm);
    }

    /** IS-IS's up/down bit. */
    boolean down() {
        return (igpFlags & DOWN) != 0;
    }

    IsisPrefixAttributes inIsis() {
        IsisPrefixAttributes attributes = new IsisPrefixAttributes();
        sids.forEach(sid -> attributes.sid(sid.flags, sid.algorithm, sid.value));
        flexAlgoMetrics.forEach(attributes::flexAlgoMetric);
        if (flags != null) {
            attributes.flags(flags);
        }
        return attributes;
    }

    /** OSPFv2's A flag, or OSPFv3's LA bit. */
    boolean attachedInOspf() {
        return protocol == Protocol.OSPFV2
                ? has(OSPFV2_ATTACHED)
                : has(OSPFV3_LOCAL_ADDRESS) || (igpFlags & LOCAL_ADDRESS) != 0;
    }

    /** OSPFv3's NU bit. */
    boolean noUnicast() {
        return protocol == Protocol.OSPFV3 && (has(OSPFV3_NO_UNICAST) || (igpFlags & NO_UNICAST) != 0);
    }

    private boolean has(int flag) {
        return flags != null && (flags & flag) != 0;
    }
}
