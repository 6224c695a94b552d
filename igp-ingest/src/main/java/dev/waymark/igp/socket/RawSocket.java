package dev.waymark.igp.socket;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A datagram socket that never blocks but in {@link #await}. It is for one thread. */
final class RawSocket implements AutoCloseable {
    /** What came with a datagram, as the kernel's own structures. */
    @SuppressWarnings("ArrayRecordComponent")
    record Received(ByteBuffer address, ByteBuffer control, byte[] data) {}

    /** The size of a {@code cmsghdr}. */
    static final int CONTROL_HEADER = 16;

    private static final int CLOEXEC = 0x80000;
    private static final int EPERM = 1;
    private static final int SO_RCVBUF = 8;
    private static final int SO_ATTACH_FILTER = 26;
    private static final int MSG_DONTWAIT = 0x40;
    private static final short POLLIN = 1;

    /** Room for a flood while the thread is busy. The kernel grants up to {@code net.core.rmem_max}. */
    private static final int RECEIVE_BUFFER = 8 << 20;

    // One block holds the msghdr, and then all that it points to.
    private static final int VECTOR = 64;
    private static final int ADDRESS = 128;
    private static final int CONTROL = 192;
    private static final int DATA = 256;
    private static final int ROOM = 64;
    private static final int LARGEST = 65_600;

    private final int descriptor;
    private final Memory message = new Memory(DATA + LARGEST);

    RawSocket(int domain, int type, int protocol) throws LinkException {
        descriptor = Libc.socket(domain, type | CLOEXEC, protocol);
        if (descriptor < 0 && Native.getLastError() == EPERM) {
            throw new LinkException("the process lacks the capability CAP_NET_RAW, which a raw socket needs");
        }
        Libc.check(descriptor, "open a socket");
    }

    void set(int level, int option, int value) throws LinkException {
        set(level, option, Libc.struct(4).putInt(value).array());
    }

    void set(int level, int option, byte[] value) throws LinkException {
        Libc.check(
                Libc.setsockopt(descriptor, level, option, value, value.length),
                "set socket option " + level + "/" + option);
    }

    void enlargeBuffer() throws LinkException {
        set(Libc.SOL_SOCKET, SO_RCVBUF, RECEIVE_BUFFER);
    }

    void filter(byte[] program) throws LinkException {
        message.write(DATA, program, 0, program.length);
        set(
                Libc.SOL_SOCKET,
                SO_ATTACH_FILTER,
                Libc.struct(16)
                        .putShort(0, (short) (program.length / FrameFilter.INSTRUCTION))
                        .putLong(8, at(DATA))
                        .array());
    }

    boolean tryBind(byte[] address) {
        return Libc.bind(descriptor, address, address.length) == 0;
    }

    boolean control(long request, byte[] argument) {
        return Libc.ioctl(descriptor, request, argument) == 0;
    }

    void await(int millis) {
        Libc.poll(Libc.struct(8).putInt(descriptor).putShort(POLLIN).array(), 1, millis);
    }

    /** Null if nothing is waiting. An error, such as that the link went down, reads the same: the interface is watched anyway. */
    @Nullable
    Received receive() {
        message.clear(DATA);
        describe(ROOM, ROOM, LARGEST);
        int length = (int) Libc.recvmsg(descriptor, message, MSG_DONTWAIT);
        return length < 0 ? null : new Received(copy(ADDRESS), copy(CONTROL), message.getByteArray(DATA, length));
    }

    void send(byte[] address, byte[] control, byte[] data) throws LinkException {
        message.write(ADDRESS, address, 0, address.length);
        message.write(CONTROL, control, 0, control.length);
        message.write(DATA, data, 0, data.length);
        describe(address.length, control.length, data.length);
        Libc.check((int) Libc.sendmsg(descriptor, message, MSG_DONTWAIT), "send " + data.length + " octets");
    }

    @Override
    public void close() {
        Libc.close(descriptor);
        message.close();
    }

    private void describe(int addressLength, int controlLength, int dataLength) {
        byte[] header = Libc.struct(VECTOR + 16)
                .putLong(at(ADDRESS))
                .putInt(addressLength)
                .putInt(0)
                .putLong(at(VECTOR))
                .putLong(1)
                .putLong(at(CONTROL))
                .putLong(controlLength)
                .putLong(VECTOR, at(DATA))
                .putLong(VECTOR + 8, dataLength)
                .array();
        message.write(0, header, 0, header.length);
    }

    private long at(int offset) {
        return Pointer.nativeValue(message) + offset;
    }

    private ByteBuffer copy(int offset) {
        return Libc.struct(ROOM).put(0, message.getByteArray(offset, ROOM));
    }
}
