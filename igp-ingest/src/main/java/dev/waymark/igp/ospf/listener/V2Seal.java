package dev.waymark.igp.ospf.listener;

import dev.waymark.igp.link.Key;
import dev.waymark.igp.ospf.InternetChecksum;
import dev.waymark.igp.ospf.Packet;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** RFC 2328 appendix D. Whatever follows the digest, such as a signalling block (RFC 5613), is not read. */
final class V2Seal implements Seal {
    static final int PASSWORD_OCTETS = 8;

    private static final int NONE = 0;
    private static final int PASSWORD = 1;
    private static final int DIGEST = 2;
    private static final int TYPE_AT = 15;
    private static final int FIELD_AT = 16;

    private final List<Key> keys;
    private final Digests digests;
    private final int type;

    V2Seal(OspfSettings settings) {
        keys = settings.keys();
        digests = new Digests(settings);
        type = keys.isEmpty() ? NONE : keys.get(0).algorithm() == Key.Algorithm.CLEARTEXT ? PASSWORD : DIGEST;
    }

    @Override
    public int overhead() {
        return type == DIGEST ? Digests.length(keys.get(0)) : 0;
    }

    @Override
    public byte[] close(byte[] packet, IpAddress from, IpAddress to, Instant now) {
        ByteBuffer out = ByteBuffer.wrap(packet).put(TYPE_AT, (byte) type).position(FIELD_AT);
        if (type == DIGEST) {
            // The sequence number need only never go down, and the clock keeps that true across restarts.
            out.putShort((short) 0)
                    .put((byte) keys.get(0).id())
                    .put((byte) overhead())
                    .putInt((int) now.getEpochSecond());
            return digests.sign(packet, from);
        }
        out.putShort(CHECKSUM_AT, (short) InternetChecksum.of(Slice.of(packet)));
        if (type == PASSWORD) {
            out.put(password(keys.get(0)));
        }
        return packet;
    }

    @Override
    public long open(Packet packet, byte[] octets, IpAddress from, IpAddress to) throws MalformedException, Rejection {
        if (packet.checksum() != Packet.Checksum.RIGHT) {
            throw new MalformedException("its checksum is wrong");
        }
        Slice in = Slice.of(octets);
        Slice covered = in.take(packet.length());
        Slice header = covered.copy();
        header.skip(TYPE_AT);
        int theirs = header.u8();
        if (theirs != type) {
            throw Rejection.unauthentic(Rejection.differs("the authentication type", name(theirs), name(type)));
        }
        if (type == PASSWORD) {
            byte[] password = header.octets(PASSWORD_OCTETS);
            if (keys.stream().noneMatch(key -> MessageDigest.isEqual(password, password(key)))) {
                throw Rejection.unauthentic("has another password than the listener");
            }
        }
        if (type != DIGEST) {
            return 0;
        }
        header.skip(2);
        digests.verify(header.u8(), covered.toArray(), in.octets(header.u8()), from);
        return header.u32();
    }

    private static byte[] password(Key key) {
        return Arrays.copyOf(key.secret().reveal(), PASSWORD_OCTETS);
    }

    private static String name(int type) {
        return switch (type) {
            case NONE -> "none";
            case PASSWORD -> "simple password";
            case DIGEST -> "cryptographic";
            default -> String.valueOf(type);
        };
    }
}
