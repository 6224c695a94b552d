package dev.waymark.wire.capture;

import dev.waymark.wire.Slice;
import java.time.Instant;
import java.util.Set;
import java.util.function.Consumer;

/** Does for the frames of a mirror port what {@link CaptureReader} does for those of a file. */
public final class LiveFrames {
    /** The length of Linux's "cooked" header, whose last two octets are the EtherType. */
    public static final int HEADER = 16;

    private static final int LINUX_COOKED = 113;

    private final Dissector dissector;

    public LiveFrames(Set<Integer> ipProtocols, Consumer<Packet> packets) {
        dissector = new Dissector(Set.copyOf(ipProtocols), packets);
    }

    /** Takes a frame that starts with a cooked header. */
    public void accept(byte[] frame, Instant time) {
        dissector.accept(new Frame(LINUX_COOKED, time, Slice.of(frame), false));
    }
}
