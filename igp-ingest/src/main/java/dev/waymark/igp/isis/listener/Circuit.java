package dev.waymark.igp.isis.listener;

import dev.waymark.igp.link.NetworkType;
import dev.waymark.igp.link.Port;
import dev.waymark.igp.link.Transmitter;
import dev.waymark.topology.SystemId;
import dev.waymark.wire.source.SourceStatus;
import java.util.List;

/** The listener's end of a link that is up. All that it sends goes through here. */
final class Circuit {
    static final int LLC_HEADER = 3;

    /** Every PDU that the listener makes fits in this, with the longest key. */
    static final int LEAST_MTU = 1280;

    private static final long ALL_L1_ISS = 0x0180_c200_0014L;
    private static final long ALL_L2_ISS = 0x0180_c200_0015L;
    private static final long ALL_ISS = 0x0900_2b00_0005L;

    final IsisSettings settings;
    final Port port;
    final SourceStatus status;
    final List<AreaAddress> areas;
    final Authentication helloKeys;
    private final Transmitter transmitter;
    private int maximumAreas;

    Circuit(IsisSettings settings, Port port, Transmitter transmitter, SourceStatus status) {
        this.settings = settings;
        this.port = port;
        this.transmitter = transmitter;
        this.status = status;
        areas = settings.areas().stream().map(AreaAddress::parse).distinct().toList();
        helloKeys = new Authentication("hello", settings.helloKeys());
    }

    SystemId self() {
        return settings.systemId();
    }

    boolean isLan() {
        return settings.network() == NetworkType.BROADCAST;
    }

    Authentication keys(int level) {
        return level == 1
                ? new Authentication("area", settings.areaKeys())
                : new Authentication("domain", settings.domainKeys());
    }

    /** Routers drop every PDU whose maximum number of area addresses is not their own (ISO 10589 section 8.2.4.1). */
    void adoptMaximumAreas(Pdu hello) {
        maximumAreas = hello.maximumAreas();
    }

    PduWriter writer(PduType type, int level) {
        return new PduWriter(type, level, maximumAreas, type.isHello() ? helloKeys : keys(level));
    }

    void send(int level, byte[] pdu) {
        long to = !isLan() ? ALL_ISS : level == 1 ? ALL_L1_ISS : ALL_L2_ISS;
        transmitter.send(PduWriter.octets(6, to), pdu);
        status.count(SourceStatus.Counter.SENT);
    }

    void refuse(SourceStatus.Counter counter, String problem) {
        status.count(counter);
        status.error(problem);
    }
}
