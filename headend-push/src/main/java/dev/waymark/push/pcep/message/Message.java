package dev.waymark.push.pcep.message;

import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.util.ArrayList;
import java.util.List;

/** A PCEP message as its type and its objects (RFC 5440 section 6). */
public record Message(int type, List<PcepObject> objects) {
    public static final int OPEN = 1;
    public static final int KEEPALIVE = 2;
    public static final int REQUEST = 3;
    public static final int REPLY = 4;
    public static final int NOTIFICATION = 5;
    public static final int ERROR = 6;
    public static final int CLOSE = 7;
    public static final int REPORT = 10;
    public static final int UPDATE = 11;
    public static final int INITIATE = 12;

    public static final int LONGEST = 0xffff;
    static final int VERSION = 1;
    static final int HEADER = 4;

    public Message {
        objects = List.copyOf(objects);
    }

    static Message of(int type, PcepObject... objects) {
        return new Message(type, List.of(objects));
    }

    /** Reads exactly one message. */
    public static Message decode(byte[] octets) throws MalformedException {
        Slice in = Slice.of(octets);
        int version = in.u8() >> 5;
        if (version != VERSION) {
            throw new MalformedException("PCEP version " + version + " is not 1");
        }
        int type = in.u8();
        in.exactly(in.u16() - HEADER);
        List<PcepObject> objects = new ArrayList<>();
        while (in.hasMore()) {
            objects.add(PcepObject.read(in));
        }
        return new Message(type, objects);
    }

    public byte[] encode() {
        Octets body = new Octets();
        objects.forEach(object -> object.write(body));
        return new Octets()
                .u8(VERSION << 5)
                .u8(type)
                .u16(HEADER + body.size())
                .add(body)
                .toArray();
    }

    public List<PcepObject> all(int objectClass) {
        return objects.stream()
                .filter(object -> object.objectClass() == objectClass)
                .toList();
    }
}
