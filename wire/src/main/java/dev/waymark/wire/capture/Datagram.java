package dev.waymark.wire.capture;

import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An IP packet, or a fragment of one, with the headers read so far taken off.
 *
 * @param protocol what the payload starts with
 */
record Datagram(
        IpAddress source,
        IpAddress destination,
        int protocol,
        Slice payload,
        boolean truncated,
        @Nullable Fragment fragment) {
    private static final int HOP_BY_HOP = 0;
    private static final int ROUTING = 43;
    private static final int IPV6_FRAGMENT = 44;
    private static final int ESP = 50;
    private static final int AUTHENTICATION = 51;
    private static final int DESTINATION_OPTIONS = 60;
    private static final int OSPF = 89;
    private static final List<Integer> ESP_DIGEST_LENGTHS = List.of(12, 16, 24, 32);

    record Fragment(long id, int offset, boolean last) {
        static @Nullable Fragment of(long id, int offset, boolean more) {
            return offset == 0 && !more ? null : new Fragment(id, offset, !more);
        }
    }

    /** The header's checksum is not checked, since a sender's network card fills it in after the capture. */
    static Datagram read(Slice in) throws MalformedException {
        return switch (in.peek(0) >> 4) {
            case 4 -> ipv4(in);
            case 6 -> ipv6(in);
            default -> throw new MalformedException("not IP");
        };
    }

    private static Datagram ipv4(Slice in) throws MalformedException {
        int headerLength = (in.peek(0) & 0x0f) * 4;
        Slice header = in.take(headerLength);
        header.skip(2);
        int total = header.u16();
        // A sender that leaves segmentation to its network card may leave the length to it too.
        int length = total == 0 ? in.remaining() : total - headerLength;
        int id = header.u16();
        int offset = header.u16();
        header.skip(1);
        int protocol = header.u8();
        header.skip(2);
        Fragment fragment = Fragment.of(id, (offset & 0x1fff) * 8, (offset & 0x2000) != 0);
        boolean truncated = length > in.remaining();
        return new Datagram(
                header.ipv4(), header.ipv4(), protocol, truncated ? in : in.take(length), truncated, fragment);
    }

    private static Datagram ipv6(Slice in) throws MalformedException {
        in.skip(4);
        int length = in.u16();
        int protocol = in.u8();
        in.skip(1);
        IpAddress source = in.ipv6();
        IpAddress destination = in.ipv6();
        boolean truncated = length > in.remaining();
        return new Datagram(source, destination, protocol, truncated ? in : in.take(length), truncated, null);
    }

    /** Whether a protocol number stands for a header that more may follow. */
    static boolean isExtension(int protocol) {
        return switch (protocol) {
            case HOP_BY_HOP, ROUTING, IPV6_FRAGMENT, ESP, AUTHENTICATION, DESTINATION_OPTIONS -> true;
            default -> false;
        };
    }

    /** This datagram past its extension headers (RFC 8200 section 4), or as far as one that makes it a fragment. */
    Datagram pastExtensions() throws MalformedException {
        Datagram rest = this;
        while (rest.fragment == null && isExtension(rest.protocol)) {
            rest = rest.pastOneExtension();
        }
        return rest;
    }

    Datagram whole(Slice reassembled) {
        return new Datagram(source, destination, protocol, reassembled, truncated, null);
    }

    private Datagram pastOneExtension() throws MalformedException {
        if (protocol == ESP) {
            return new Datagram(source, destination, OSPF, ospfInNullEsp(), truncated, null);
        }
        int next = payload.u8();
        int length = payload.u8();
        Fragment part = null;
        if (protocol == IPV6_FRAGMENT) {
            int offset = payload.u16();
            part = Fragment.of(payload.u32(), offset & 0xfff8, (offset & 1) != 0);
        } else {
            payload.skip(length * (protocol == AUTHENTICATION ? 4 : 8) + 6);
        }
        return new Datagram(source, destination, next, payload, truncated, part);
    }

    /** OSPFv3 may be authenticated by ESP with no cipher (RFC 4552). Nothing marks that, so the header and trailer must both fit. */
    private Slice ospfInNullEsp() throws MalformedException {
        payload.skip(8);
        int ospfLength = payload.peek(2) << 8 | payload.peek(3);
        for (int digestLength : ESP_DIGEST_LENGTHS) {
            int trailer = payload.remaining() - digestLength - 2;
            if (payload.peek(0) == 3
                    && trailer >= ospfLength
                    && payload.peek(trailer + 1) == OSPF
                    && payload.peek(trailer) == trailer - ospfLength) {
                return payload.take(ospfLength);
            }
        }
        throw new MalformedException("encrypted");
    }
}
