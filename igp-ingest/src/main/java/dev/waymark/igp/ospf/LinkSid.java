package dev.waymark.igp.ospf;

import dev.waymark.topology.EndXSid;
import dev.waymark.topology.SidFlags;
import dev.waymark.topology.Srv6Sid;
import dev.waymark.topology.advert.Vertex;
import dev.waymark.wire.AdjSidBits;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.SidValue;
import dev.waymark.wire.Slice;
import dev.waymark.wire.Srv6Fields;
import org.jspecify.annotations.Nullable;

/** A SID of one of a router's links, before it is known whom it leads to. */
sealed interface LinkSid {
    /** The router that a LAN SID names. Any other leads to the link's neighbour, or to its DR. */
    Vertex.@Nullable Router named();

    int topology();

    record Mpls(Vertex.@Nullable Router named, int topology, SidValue value, SidFlags flags) implements LinkSid {

        /** RFC 8665 section 6, RFC 8666 section 7; null where it is to be ignored. */
        static @Nullable Mpls read(Reading reading, Slice value, boolean lan) throws MalformedException {
            int bits = value.u8();
            boolean v3 = reading.family().v3();
            int topology = v3 ? 0 : value.peek(1);
            int weight = value.peek(v3 ? 0 : 2);
            value.skip(3);
            Vertex.Router named = lan ? new Vertex.Router(value.u32()) : null;
            AdjSidBits flags = AdjSidBits.ospf(bits, weight);
            SidValue sid = SidValue.read(reading::ignore, value, flags.value(), flags.local());
            return sid == null ? null : new Mpls(named, topology, sid, flags.flags());
        }
    }

    record EndX(Vertex.@Nullable Router named, EndXSid sid) implements LinkSid {
        private static final int SID_STRUCTURE = 30;

        /** RFC 9513 section 9; null where it is to be ignored, or has a behaviour such as End.DX6 that makes no segment. */
        static @Nullable EndX read(Reading reading, Slice value, boolean lan) throws MalformedException {
            int behavior = value.u16();
            int bits = value.u8();
            value.skip(1);
            int algorithm = value.u8();
            SidFlags flags = AdjSidBits.endX(bits, value.u8());
            value.skip(2);
            Vertex.Router named = lan ? new Vertex.Router(value.u32()) : null;
            Srv6Sid sid = LocatorLsa.sid(reading, behavior, value, SID_STRUCTURE);
            return sid == null || !Srv6Fields.isEndX(behavior)
                    ? null
                    : new EndX(named, new EndXSid(sid, algorithm, flags));
        }

        @Override
        public int topology() {
            return 0;
        }
    }
}
