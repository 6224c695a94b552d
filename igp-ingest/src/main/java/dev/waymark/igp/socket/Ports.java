package dev.waymark.igp.socket;

import com.sun.jna.Pointer;
import dev.waymark.igp.link.Port;
import dev.waymark.topology.address.IpAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Asks the kernel about an interface. Unlike {@code java.net}, it sees one without addresses, and sees the calling thread's namespace. */
final class Ports {
    private static final int NAME = 16;
    private static final int REQUEST = 40;
    private static final long GET_FLAGS = 0x8913;
    private static final long GET_MTU = 0x8921;
    private static final long GET_HARDWARE_ADDRESS = 0x8927;
    private static final long GET_INDEX = 0x8933;
    private static final int UP = 0x1;
    private static final int RUNNING = 0x40;
    private static final int ETHERNET = 1;

    private Ports() {}

    /** Throws unless the interface is there and up. */
    static Port read(String name) throws LinkException {
        try (RawSocket socket = new RawSocket(Libc.AF_INET, Libc.SOCK_DGRAM, 0)) {
            int flags = ask(socket, name, GET_FLAGS).getShort();
            if ((flags & UP) == 0) {
                throw new LinkException("interface " + name + " is set down");
            }
            if ((flags & RUNNING) == 0) {
                throw new LinkException("interface " + name + " has no carrier");
            }
            ByteBuffer hardware = ask(socket, name, GET_HARDWARE_ADDRESS);
            long mac = hardware.getShort() == ETHERNET
                    ? hardware.order(ByteOrder.BIG_ENDIAN).getLong() >>> 16
                    : 0;
            return new Port(
                    name,
                    ask(socket, name, GET_INDEX).getInt(),
                    ask(socket, name, GET_MTU).getInt(),
                    mac,
                    addresses(name));
        }
    }

    private static ByteBuffer ask(RawSocket socket, String name, long request) throws LinkException {
        byte[] octets = name.getBytes(StandardCharsets.UTF_8);
        byte[] answer = Arrays.copyOf(octets, REQUEST);
        if (octets.length >= NAME || !socket.control(request, answer)) {
            throw new LinkException("there is no interface " + name);
        }
        return ByteBuffer.wrap(answer).order(ByteOrder.nativeOrder()).position(NAME);
    }

    /** Walks the list of {@code ifaddrs}: next, name, flags, address and mask, eight octets each. */
    private static List<Port.Address> addresses(String name) throws LinkException {
        long[] first = new long[1];
        Libc.check(Libc.getifaddrs(first), "list the addresses of " + name);
        try {
            List<Port.Address> found = new ArrayList<>();
            for (Pointer entry = first[0] == 0 ? null : new Pointer(first[0]);
                    entry != null;
                    entry = entry.getPointer(0)) {
                String label = entry.getPointer(8).getString(0);
                Pointer address = entry.getPointer(24);
                int family = address == null ? 0 : address.getShort(0);
                if ((family == Libc.AF_INET || family == Libc.AF_INET6)
                        && (label.equals(name) || label.startsWith(name + ":"))) {
                    found.add(new Port.Address(
                            IpAddress.of(octets(entry.getPointer(24), family)),
                            BitSet.valueOf(octets(entry.getPointer(32), family)).cardinality()));
                }
            }
            return found;
        } finally {
            Libc.freeifaddrs(first[0]);
        }
    }

    private static byte[] octets(Pointer socketAddress, int family) {
        return family == Libc.AF_INET ? socketAddress.getByteArray(4, 4) : socketAddress.getByteArray(8, 16);
    }
}
