package dev.waymark.bgp.capture;

import dev.waymark.bgp.message.Wire;
import dev.waymark.bgp.session.RecordingFeed;
import dev.waymark.topology.Finding;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.Slice;
import dev.waymark.wire.capture.Packet;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;

/** Writes the TCP packets of a capture, a second apart, straight into a reader. */
final class Trace {
    static final int FIN = 1;
    static final int SYN = 2;
    static final int RESET = 4;

    final RecordingFeed sink = new RecordingFeed();
    final BgpCaptures captures = new BgpCaptures(sink);
    String file = "a.pcap";
    long frame;

    final class Side {
        private final Flow flow;
        private final int first;
        private int sent;

        private Side(Flow flow, int first) {
            this.flow = flow;
            this.first = first;
        }

        Side reverse() {
            return new Side(flow.reversed(), 77);
        }

        Side syn() {
            return packet(-1, SYN, new byte[0]);
        }

        Side flag(int flag) {
            return packet(sent, flag, new byte[0]);
        }

        Side send(String... messages) {
            byte[] data = Wire.bytes(String.join("", messages));
            sent += data.length;
            return packet(sent - data.length, 0, data);
        }

        /** Sends what the capture misses. */
        Side unseen(String hex) {
            sent += Wire.bytes(hex).length;
            return this;
        }

        Side packet(int offset, int flags, byte[] data) {
            byte[] tcp = ByteBuffer.allocate(24 + data.length)
                    .putShort((short) flow.sourcePort())
                    .putShort((short) flow.destinationPort())
                    .putInt(first + offset)
                    .putInt(0)
                    .put((byte) 0x60)
                    .put((byte) flags)
                    .put(Wire.bytes("ffff 0000 0000 01010101"))
                    .put(data)
                    .array();
            frame++;
            captures.receive(
                    file,
                    new Packet.Ip(
                            frame,
                            Instant.ofEpochSecond(frame),
                            false,
                            6,
                            flow.source(),
                            flow.destination(),
                            Slice.of(tcp)));
            return this;
        }
    }

    /** From 192.0.2.host to 192.0.2.9. Its sequence numbers soon wrap around. */
    Side from(int host, int sourcePort, int port) {
        return new Side(
                new Flow(IpAddress.parse("192.0.2." + host), sourcePort, IpAddress.parse("192.0.2.9"), port),
                -100 - (int) frame);
    }

    void nextFile(String name) {
        captures.endOfFile();
        file = name;
    }

    List<String> routers() {
        captures.endOfFile();
        captures.finish();
        return sink.names();
    }

    List<String> problems() {
        return sink.findings.stream().map(Finding::problem).toList();
    }
}
