package dev.waymark.igp.ospf.listener;

import dev.waymark.wire.MalformedException;

/** RFC 2328 appendix A.3.1. */
enum PacketType {
    HELLO(1),
    DESCRIPTION(2),
    REQUEST(3),
    UPDATE(4),
    ACKNOWLEDGEMENT(5);

    final int code;

    PacketType(int code) {
        this.code = code;
    }

    static PacketType of(int code) throws MalformedException {
        for (PacketType type : values()) {
            if (type.code == code) {
                return type;
            }
        }
        throw new MalformedException("OSPF has no packet type " + code);
    }
}
