package dev.waymark.bgp.capture;

import dev.waymark.bgp.linkstate.LinkStateTable;
import dev.waymark.bgp.message.Dialect;
import dev.waymark.bgp.message.Framer;
import dev.waymark.bgp.message.Message;
import dev.waymark.bgp.message.Open;
import dev.waymark.bgp.message.SessionError;
import dev.waymark.bgp.message.Update;
import dev.waymark.topology.Finding;
import dev.waymark.topology.advert.AdvertSink;
import dev.waymark.wire.MalformedException;
import dev.waymark.wire.Slice;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What one side of a captured session says. Unlike a receiver, it reads on after an error. */
final class Sender implements Reassembly.Reader {
    private final Flow flow;
    private final Reassembly stream;
    private final Framer framer = new Framer();
    private final Damage damage = new Damage();
    private final LinkStateTable table;
    private final Paths paths;
    private final Instant start;
    private Instant now;
    private Instant lastUpdate;
    private String file;
    private @Nullable Open open;
    private @Nullable Open answer;
    private boolean aligned;
    private boolean endOfRib;
    private boolean ended;
    private long updates;

    /** @param first the sequence number to read from, which may be inside a message */
    Sender(String file, Segment segment, int first, AdvertSink sink) {
        this.file = file;
        flow = segment.flow();
        stream = new Reassembly(first, this);
        table = new LinkStateTable(sink);
        paths = new Paths(table);
        start = now = lastUpdate = segment.time();
    }

    /** Whether a segment is of this connection, and not of another between the same ports. */
    boolean owns(String segmentFile, Segment segment) {
        if (segment.syn()) {
            return file.equals(segmentFile) && stream.startsAt(segment.sequence());
        }
        return file.equals(segmentFile)
                || stream.ahead(segment.sequence()) == 0
                || (segment.time().isAfter(now) && stream.ahead(segment.sequence()) > -BgpCaptures.MOST_WAITING);
    }

    void receive(String segmentFile, Segment segment, @Nullable Sender other) {
        file = segmentFile;
        now = segment.time();
        if (answer == null && other != null) {
            answer = other.open;
        }
        if (!segment.reset()) {
            stream.add(segment.sequence(), segment.data().toArray());
        }
        ended |= segment.fin() || segment.reset();
        if (other != null) {
            other.ended |= ended;
        }
    }

    @Override
    public void gap(long length) {
        damage.gap(length);
        framer.clear();
        aligned = false;
    }

    @Override
    public void octets(byte[] octets) {
        framer.add(octets);
        while (aligned || framer.seek()) {
            aligned = true;
            try {
                Message message = framer.next();
                if (message == null) {
                    return;
                }
                read(message);
            } catch (SessionError e) {
                damage.malformed(e.getMessage(), "it is read on from the next marker");
                aligned = false;
            }
        }
    }

    private void read(Message message) {
        try {
            switch (message.type()) {
                case OPEN -> open = open == null ? Open.read(message.body()) : open;
                case UPDATE ->
                    apply(Update.read(
                            message.body(),
                            open == null || answer == null ? Dialect.UNKNOWN : Dialect.of(open, answer)));
                case NOTIFICATION -> ended = true;
                case KEEPALIVE, ROUTE_REFRESH -> {}
            }
        } catch (SessionError e) {
            damage.malformed(e.getMessage(), "the message is left out");
        }
    }

    private void apply(Update update) throws SessionError {
        endOfRib |= update.endOfRib();
        if (!update.hasRoutes()) {
            return;
        }
        updates++;
        lastUpdate = now;
        if (update.problem() != null) {
            damage.malformed(
                    "in an UPDATE, " + update.problem().fault(),
                    update.problem().action());
        }
        try {
            for (Slice nlris : update.withdrawn()) {
                if (hasPathIds(nlris)) {
                    paths.withdraw(nlris);
                } else {
                    table.withdraw(nlris);
                }
            }
            Slice nlris = update.announced();
            if (nlris != null && hasPathIds(nlris)) {
                paths.announce(nlris, update.attribute());
            } else if (nlris != null) {
                table.announce(nlris, update.attribute());
            }
        } catch (MalformedException e) {
            throw Update.unreadable(e);
        }
    }

    private boolean hasPathIds(Slice nlris) throws MalformedException {
        if (open != null && !open.capabilities().sendsPaths()) {
            return false;
        }
        if (open != null && answer != null) {
            return answer.capabilities().receivesPaths();
        }
        // No NLRI has the type 0, which is how a small identifier would read.
        return nlris.remaining() >= 2 && nlris.peek(0) == 0 && nlris.peek(1) == 0;
    }

    /** Whether it is the same speaker's session to the same peer, begun after the other's last update. */
    boolean follows(Sender other) {
        return open != null
                && flow.joinsSameHosts(other.flow)
                && other.lastUpdate.isBefore(start)
                && (other.open == null || other.open.identifier().equals(open.identifier()));
    }

    void report(Consumer<Finding> findings) {
        String object = file + ": " + flow;
        damage.report(object, findings);
        if (aligned && framer.pending() > 0) {
            findings.accept(incomplete("the capture ends inside a message", "that message is left out"));
        }
        if (updates > 0 && open == null) {
            findings.accept(incomplete(
                    "the capture lacks the start of the session", "only the routes that were sent since are known"));
        } else if (updates > 0
                && open != null
                && open.capabilities().restart() != null
                && !endOfRib
                && answer != null
                && answer.capabilities().restart() != null) {
            findings.accept(incomplete("the End-of-RIB never comes", "routes may be missing"));
        }
    }

    Finding incomplete(String problem, String action) {
        return new Finding(Finding.Code.CAPTURE_INCOMPLETE, "", file + ": " + flow, problem, action);
    }

    /** Whether both sides, as far as they are seen, offer BGP-LS. */
    boolean offersLinkState() {
        return open != null
                && open.capabilities().linkState()
                && (answer == null || answer.capabilities().linkState());
    }

    void end() {
        ended = true;
    }

    Reassembly stream() {
        return stream;
    }

    LinkStateTable table() {
        return table;
    }

    long pathWeight() {
        return paths.weight();
    }

    long updates() {
        return updates;
    }

    Instant lastUpdate() {
        return lastUpdate;
    }

    boolean isSeenFromStart() {
        return open != null;
    }

    boolean hasEndOfRib() {
        return endOfRib;
    }

    boolean isUp() {
        return !ended;
    }
}
