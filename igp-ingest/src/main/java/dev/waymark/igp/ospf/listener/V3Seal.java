package dev.waymark.igp.ospf.listener;

import dev.waymark.igp.link.Key;
import dev.waymark.igp.ospf.InternetChecksum;
import dev.waymark.igp.ospf.Packet;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** OSPFv3's checksum (RFC 5340 appendix A.3.1), or the authentication trailer that replaces it (RFC 7166). */
final class V3Seal implements Seal {
    private static final int OSPF = 89;
    private static final int HMAC = 1;
    private static final int TRAILER_HEADER = 16;

    private final List<Key> keys;
    private final Digests digests;
    private long sequence;

    V3Seal(OspfSettings settings) {
        keys = settings.keys();
        digests = new Digests(settings);
    }

    @Override
    public int overhead() {
        return keys.isEmpty() ? 0 : TRAILER_HEADER + Digests.length(keys.get(0));
    }

    @Override
    public byte[] close(byte[] packet, IpAddress from, IpAddress to, Instant now) {
        if (keys.isEmpty()) {
            ByteBuffer.wrap(packet).putShort(CHECKSUM_AT, (short) checksum(packet, packet.length, from, to));
            return packet;
        }
        sequence = sequence == 0 ? firstSequence(now) : sequence + 1;
        ByteBuffer out = ByteBuffer.allocate(packet.length + TRAILER_HEADER).put(packet);
        out.putShort((short) HMAC)
                .putShort((short) overhead())
                .putInt(keys.get(0).id())
                .putLong(sequence);
        return digests.sign(out.array(), from);
    }

    /** The clock puts it above all that was sent before a restart. Both halves come from it, since FRR wants each to rise on its own. */
    private static long firstSequence(Instant now) {
        return now.getEpochSecond() << 32 | (now.toEpochMilli() / 16 & Integer.MAX_VALUE);
    }

    @Override
    public long open(Packet packet, byte[] octets, IpAddress from, IpAddress to) throws MalformedException, Rejection {
        Slice in = Slice.of(octets);
        in.skip(packet.length());
        int options = options(packet, in.hasMore());
        boolean trailer = (options & Options.V3_TRAILER) != 0;
        if (trailer == keys.isEmpty()) {
            throw Rejection.unauthentic(Rejection.differs("the authentication type", name(trailer), name(!trailer)));
        }
        if (!trailer) {
            // A kernel that fills in the checksum takes a signalling block for part of the packet.
            if (checksum(octets, packet.length(), from, to) != 0 && checksum(octets, octets.length, from, to) != 0) {
                throw new MalformedException("its checksum is wrong");
            }
            return 0;
        }
        if ((options & Options.V3_SIGNALLING) != 0) {
            in.skip(2);
            in.skip((in.u16() - 1) * Integer.BYTES);
        }
        int type = in.u16();
        if (type != HMAC) {
            throw Rejection.unauthentic(Rejection.differs("the trailer type", type, HMAC));
        }
        int length = in.u16();
        in.skip(2);
        int keyId = in.u16();
        long theirs = in.number(Long.BYTES);
        byte[] covered = Arrays.copyOf(octets, octets.length - in.remaining());
        digests.verify(keyId, covered, in.octets(length - TRAILER_HEADER), from);
        return theirs;
    }

    /** Only hellos and descriptions have options, or a signalling block. What follows any other packet is a trailer. */
    private static int options(Packet packet, boolean followed) throws MalformedException {
        Slice body = packet.body().copy();
        return switch (PacketType.of(packet.type())) {
            case HELLO -> (int) body.number(Long.BYTES);
            case DESCRIPTION -> (int) body.u32();
            default -> followed ? Options.V3_TRAILER : 0;
        };
    }

    private static int checksum(byte[] octets, int length, IpAddress from, IpAddress to) {
        byte[] pseudoHeader = ByteBuffer.allocate(40)
                .put(from.octets())
                .put(to.octets())
                .putInt(length)
                .putInt(OSPF)
                .array();
        return InternetChecksum.of(Slice.of(pseudoHeader), Slice.of(octets, 0, length));
    }

    private static String name(boolean trailer) {
        return trailer ? "trailer" : "none";
    }
}
