package dev.waymark.igp.capture;

import dev.waymark.api.WaymarkException;
import dev.waymark.igp.IgpOptions;
import dev.waymark.igp.isis.IsisDatabase;
import dev.waymark.igp.ospf.OspfDatabase;
import dev.waymark.topology.Finding;
import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import dev.waymark.wire.capture.CaptureReader;
import dev.waymark.wire.capture.Packet;
import java.io.InputStream;
import java.util.Set;
import java.util.function.Consumer;

/** Reads capture files into one OSPF and one IS-IS database, so that of each LSA or LSP in any of them the newest counts. */
public final class IgpCaptures {
    private static final int TCP = 6;
    private static final int OSPF = 89;
    private static final int LINK_STATE_UPDATE = 4;

    private final AdvertSink sink;
    private final CaptureReader reader;
    private final IsisDatabase isis;
    private final OspfDatabase ospf;

    private static final class Tally {
        long linkState;
        long truncated;
        long firstTruncated;

        void cut(Packet packet) {
            firstTruncated = truncated++ == 0 ? packet.frame() : firstTruncated;
        }
    }

    public IgpCaptures(IgpOptions options, AdvertSink sink) {
        this.sink = sink;
        this.reader = new CaptureReader(Set.of(OSPF, TCP), sink::report);
        this.isis = new IsisDatabase(options, sink);
        this.ospf = new OspfDatabase(options, sink);
    }

    /**
     * Streams a file into the databases, and leaves the stream open.
     *
     * @return how many IS-IS LSPs and OSPF Link State Updates the file holds
     * @throws WaymarkException if the file is unreadable from its header on, or past a limit
     */
    public long read(String fileName, InputStream file) {
        return read(fileName, file, tcp -> {});
    }

    /** The same, and hands on the file's TCP packets in the one pass. */
    public long read(String fileName, InputStream file, Consumer<Packet.Ip> tcp) {
        Tally tally = new Tally();
        reader.read(fileName, file, packet -> {
            if (packet instanceof Packet.Ip ip && ip.protocol() == TCP) {
                tcp.accept(ip);
            } else {
                receive(packet, tally);
            }
        });
        isis.endOfFeed();
        if (tally.truncated > 0) {
            sink.report(new Finding(
                    Finding.Code.CAPTURE_INCOMPLETE,
                    "",
                    fileName,
                    "link-state packets that the snap length cut: " + tally.truncated + ", the first in frame "
                            + tally.firstTruncated,
                    "they are left out; capture with -s 0"));
        }
        return tally.linkState;
    }

    /** Sends the advertisements that have changed since the last call. */
    public void flush() {
        isis.flush();
        ospf.flush();
    }

    private void receive(Packet packet, Tally tally) {
        if (packet instanceof Packet.Osi osi) {
            tally.linkState += IsisDatabase.isLsp(osi.pdu()) ? 1 : 0;
            if (osi.truncated() && IsisDatabase.isPartialLsp(osi.pdu())) {
                tally.cut(packet);
            } else {
                isis.receive(osi.pdu(), osi.time());
            }
        } else if (packet instanceof Packet.Ip ip) {
            boolean update = isUpdate(ip.payload());
            tally.linkState += update ? 1 : 0;
            if (!ip.truncated()) {
                ospf.receive(ip.payload(), ip.time());
            } else if (update) {
                tally.cut(packet);
            }
        }
    }

    private static boolean isUpdate(Slice ospfPacket) {
        try {
            return ospfPacket.peek(1) == LINK_STATE_UPDATE;
        } catch (MalformedException e) {
            return false;
        }
    }
}
