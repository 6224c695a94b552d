package dev.waymark.push.pcep.message;

import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathMetrics;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;

/**
 * A METRIC object (RFC 5440 section 7.8).
 *
 * @param computed the router wants to be told the path's value
 */
public record Metric(int type, boolean bound, boolean computed, float value) {
    static final int IGP = 1;
    static final int TE = 2;
    static final int HOPS = 3;
    static final int SID_DEPTH = 11;
    static final int DELAY = 12;

    private static final int BOUND = 0x1;
    private static final int COMPUTED = 0x2;

    static Metric read(Slice in) throws MalformedException {
        in.skip(2);
        int flags = in.u8();
        return new Metric(in.u8(), (flags & BOUND) != 0, (flags & COMPUTED) != 0, Float.intBitsToFloat((int) in.u32()));
    }

    /** The same metric with the value that a path has. */
    public Metric of(Path path) {
        PathMetrics metrics = path.getMetrics();
        int found = switch (type) {
            case IGP -> metrics.getIgp();
            case TE -> metrics.getTe();
            case HOPS -> metrics.getHops();
            case DELAY -> metrics.getDelayUs();
            default -> path.getSegmentsCount();
        };
        return new Metric(type, false, false, (float) Integer.toUnsignedLong(found));
    }

    PcepObject write() {
        return PcepObject.of(
                PcepObject.METRIC,
                new Octets().u16(0).u8(bound ? BOUND : 0).u8(type).u32(Float.floatToIntBits(value)));
    }
}
