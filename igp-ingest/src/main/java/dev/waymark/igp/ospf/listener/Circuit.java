package dev.waymark.igp.ospf.listener;

import dev.waymark.igp.link.Port;
import dev.waymark.igp.link.Transmitter;
import dev.waymark.igp.ospf.Packet;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.source.SourceStatus;
import dev.waymark.wire.source.SourceStatus.Counter;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;

/** The interface while it is up: frames what is sent, and checks the header of what arrives (RFC 2328 sections 8.1 and 8.2). */
record Circuit(
        OspfSettings settings, Port port, Port.Address own, Seal seal, Transmitter transmitter, SourceStatus status) {
    static final Duration RETRANSMIT_INTERVAL = Duration.ofSeconds(2);

    private static final IpAddress V2_ALL_ROUTERS = IpAddress.parse("224.0.0.5");
    private static final IpAddress V2_DESIGNATED = IpAddress.parse("224.0.0.6");
    private static final IpAddress V3_ALL_ROUTERS = IpAddress.parse("ff02::5");
    private static final IpAddress V3_DESIGNATED = IpAddress.parse("ff02::6");
    private static final int LEAST_MTU = 576;
    private static final int GREATEST_MTU = 0xffff;

    IpAddress allRouters() {
        return settings.v3() ? V3_ALL_ROUTERS : V2_ALL_ROUTERS;
    }

    /** Where a packet for every adjacent router goes. */
    IpAddress adjacentRouters() {
        return !settings.broadcast() ? allRouters() : settings.v3() ? V3_DESIGNATED : V2_DESIGNATED;
    }

    /** On a point-to-point link multicast needs no route to the neighbour, which an unnumbered one lacks. */
    IpAddress toward(IpAddress neighbour) {
        return settings.broadcast() ? neighbour : allRouters();
    }

    int mtu() {
        return Math.min(port.mtu(), GREATEST_MTU);
    }

    /** How many octets of body fit a packet to a neighbour with the given MTU. */
    int room(int theirMtu) {
        int ipHeader = settings.v3() ? 40 : 20;
        return Math.max(LEAST_MTU, Math.min(mtu(), theirMtu)) - ipHeader - header() - seal.overhead();
    }

    private int header() {
        return settings.v3() ? Packet.V3_HEADER : Packet.V2_HEADER;
    }

    void send(PacketType type, IpAddress to, byte[] body, Instant now) {
        ByteBuffer out = ByteBuffer.allocate(header() + body.length);
        out.put((byte) settings.version()).put((byte) type.code).putShort((short) out.capacity());
        out.put(settings.routerId().octets())
                .putInt(settings.area())
                .putShort((short) 0)
                .put((byte) settings.instanceId());
        out.position(header()).put(body);
        transmitter.send(to.octets(), seal.close(out.array(), own.address(), to, now));
        status.count(Counter.SENT);
    }

    /** What is sent to the DR and its backup is not for the listener. */
    boolean isForListener(IpAddress from, IpAddress to) {
        return from.ipv6() == settings.v3()
                && !from.equals(own.address())
                && (to.equals(allRouters())
                        || port.addresses().stream()
                                .anyMatch(each -> each.address().equals(to)));
    }

    /** Gives the packet's cryptographic sequence number. */
    long admit(Packet packet, byte[] octets, IpAddress from, IpAddress to) throws MalformedException, Rejection {
        if (packet.version() != settings.version()) {
            throw Rejection.mismatch("the OSPF version", packet.version(), settings.version());
        }
        if (packet.instanceId() != settings.instanceId()) {
            throw Rejection.mismatch("the instance ID", packet.instanceId(), settings.instanceId());
        }
        if (packet.area() != settings.area()) {
            throw Rejection.mismatch("the area", IpAddress.v4(packet.area()), IpAddress.v4(settings.area()));
        }
        return seal.open(packet, octets, from, to);
    }

    /** OSPFv2's network mask, which is 0 on an unnumbered link (RFC 2328 section 9.5), or OSPFv3's interface ID. */
    int linkField() {
        if (settings.v3()) {
            return port.index();
        }
        return !settings.broadcast() && own.subnet().isHost() ? 0 : (int) (-1L << (Integer.SIZE - own.length()));
    }

    void requireSameSubnet(Hello hello, IpAddress from) throws Rejection {
        if (settings.v3() || !settings.broadcast()) {
            return;
        }
        if (hello.link() == 0) {
            throw Rejection.mismatch("the network type", "point-to-point", "broadcast");
        }
        if (hello.link() != linkField() || !own.subnet().contains(from)) {
            throw Rejection.mismatch("the subnet", new Prefix(from, Integer.bitCount(hello.link())), own.subnet());
        }
    }
}
