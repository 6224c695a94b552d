package dev.waymark.bgp.capture;

import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.capture.Packet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Reads the BGP-LS sessions in the TCP packets of capture files. A session may go on from one file into the next. */
public final class BgpCaptures {
    /** The most memory for segments that wait for an earlier one. Past it, what is missing counts as lost. */
    static final int MOST_WAITING = 64 << 20;

    private static final int MOST_FLOWS = 1024;
    private static final int MOST_HANDSHAKES = 4096;

    private final AdvertSink sink;
    private final Precedence precedence;
    private final Tables tables = new Tables();
    private final Map<Flow, Sender> senders = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<Flow, Integer> handshakes = new LinkedHashMap<>();

    private long updates;

    public BgpCaptures(AdvertSink sink) {
        this.sink = sink;
        this.precedence = new Precedence(sink);
    }

    /** The way to the same sink for the IGP's advertisements. Where it describes a vertex, BGP-LS is not heard. */
    public AdvertSink igpSink() {
        return precedence.first();
    }

    /**
     * Takes the next packet of a file.
     *
     * @throws WaymarkException past a limit
     */
    public void receive(String fileName, Packet.Ip tcp) {
        try {
            Segment segment = Segment.read(tcp);
            Sender sender = sender(fileName, segment);
            if (sender != null) {
                advance(
                        sender,
                        () -> sender.receive(
                                fileName, segment, senders.get(segment.flow().reversed())));
                if (sender.stream().weight() > 0) {
                    limitWaiting();
                }
            }
        } catch (MalformedException e) {
            // Nothing tells whose segment it was. If it was BGP's, it shows as a gap.
        }
    }

    /**
     * Reads what waited for segments that never came.
     *
     * @return how many UPDATEs of the file had BGP-LS routes
     */
    public long endOfFile() {
        List.copyOf(senders.values()).forEach(this::skipGaps);
        long counted = updates;
        updates = 0;
        return counted;
    }

    /** Sends the advertisements. It is called once, after the IGP has sent its own. */
    public void finish() {
        senders.values().stream()
                .filter(sender -> sender.updates() == 0 && sender.offersLinkState())
                .forEach(sender -> sender.report(sink::report));
        tables.flush(sink::report);
    }

    private @Nullable Sender sender(String fileName, Segment segment) throws MalformedException {
        Flow flow = segment.flow();
        Sender sender = senders.get(flow);
        if (sender != null) {
            if (sender.owns(fileName, segment)) {
                return sender;
            }
            sender.end();
            forget(flow);
        }
        if (segment.syn()) {
            if (handshakes.size() == MOST_HANDSHAKES) {
                handshakes.remove(handshakes.keySet().iterator().next());
            }
            handshakes.put(flow, segment.sequence());
        }
        if (!segment.data().hasMore() || !(flow.isOnBgpPort() || segment.looksLikeBgp())) {
            return null;
        }
        if (senders.size() == MOST_FLOWS) {
            forget(senders.entrySet().stream()
                    .filter(entry -> !tables.has(entry.getValue()))
                    .findFirst()
                    .orElseThrow()
                    .getKey());
        }
        int first = Objects.requireNonNullElse(handshakes.remove(flow), segment.sequence());
        sender = new Sender(fileName, segment, first, precedence.second());
        senders.put(flow, sender);
        return sender;
    }

    private void limitWaiting() {
        ToLongFunction<Sender> weight = sender -> sender.stream().weight();
        if (senders.values().stream().mapToLong(weight).sum() > MOST_WAITING) {
            skipGaps(Collections.max(senders.values(), Comparator.comparingLong(weight)));
        }
    }

    private void forget(Flow flow) {
        skipGaps(Objects.requireNonNull(senders.remove(flow)));
    }

    private void skipGaps(Sender sender) {
        advance(sender, sender.stream()::skipGaps);
    }

    private void advance(Sender sender, Runnable step) {

        long updatesBefore = sender.updates();
        step.run();

        if (sender.updates() == updatesBefore) {
            return;
        }
        updates += sender.updates() - updatesBefore;
        if (updatesBefore == 0) {
            senders.values().removeAll(tables.add(sender));
        }
        tables.checkSize();
    }
}
