package dev.waymark.igp.socket;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The system calls that Java lacks, on 64-bit Linux. */
final class Libc {
    static final int AF_INET = 2;
    static final int AF_INET6 = 10;
    static final int AF_PACKET = 17;
    static final int SOCK_DGRAM = 2;
    static final int SOCK_RAW = 3;
    static final int SOL_SOCKET = 1;

    static {
        Native.register(Platform.C_LIBRARY_NAME);
    }

    private Libc() {}

    /** Passes on the result of a call that succeeded. */
    static int check(int result, String attempt) throws LinkException {
        if (result < 0) {
            throw new LinkException("cannot " + attempt + ": " + strerror(Native.getLastError()));
        }
        return result;
    }

    /** A C structure, to be filled in. */
    static ByteBuffer struct(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.nativeOrder());
    }

    static native int socket(int domain, int type, int protocol);

    static native int setsockopt(int fd, int level, int option, byte[] value, int length);

    static native int bind(int fd, byte[] address, int length);

    static native long sendmsg(int fd, Pointer message, int flags);

    static native long recvmsg(int fd, Pointer message, int flags);

    static native int poll(byte[] descriptors, long count, int millis);

    static native int ioctl(int fd, long request, byte[] argument);

    static native int getifaddrs(long[] first);

    static native void freeifaddrs(long first);

    static native int close(int fd);

    static native String strerror(int errno);
}
