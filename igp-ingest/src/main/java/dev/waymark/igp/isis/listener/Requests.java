package dev.waymark.igp.isis.listener;

import com.google.common.collect.Maps;
import com.google.common.collect.Range;
import dev.waymark.igp.isis.LspEntry;
import dev.waymark.igp.isis.LspId;
import dev.waymark.wire.source.SourceStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;

/** The LSPs that a neighbour holds and the listener lacks, and when to ask for each. */
final class Requests {
    private static final int MOST = 1_000_000;
    private static final Duration FIRST_WAIT = Duration.ofSeconds(1);
    private static final int MOST_DOUBLINGS = 3;

    private final TreeMap<LspId, Request> open = new TreeMap<>();
    private final SourceStatus status;
    private Instant lastAnswer = Instant.MIN;

    private static final class Request {
        final Instant since;
        LspEntry listed;
        Instant due;
        int asked;

        Request(LspEntry listed, Instant since) {
            this.listed = listed;
            this.since = since;
            this.due = since;
        }
    }

    Requests(SourceStatus status) {
        this.status = status;
    }

    /** Tells whether there was room. */
    boolean add(LspEntry listed, Instant now) {
        if (open.size() == MOST && !open.containsKey(listed.id())) {
            return false;
        }
        open.computeIfAbsent(listed.id(), id -> new Request(listed, now)).listed = listed;
        return true;
    }

    boolean has(LspId id) {
        return open.containsKey(id);
    }

    /** Of the requests in a range, keeps only these. */
    void retain(Range<LspId> range, Set<LspId> ids) {
        Maps.subMap(open, range).keySet().retainAll(ids);
    }

    void arrived(LspEntry lsp, Instant now) {
        Request request = open.get(lsp.id());
        if (request != null && !request.listed.replaces(lsp)) {
            open.remove(lsp.id());
            lastAnswer = now;
        }
    }

    /** Takes the entries for one PSNP. Sequence number 0 is older than any instance, and claims none (ISO 10589 section 7.3.15.2). */
    List<LspEntry> due(int most, Instant now) {
        List<Request> due = open.values().stream()
                .filter(request -> !now.isBefore(request.due))
                .limit(most)
                .toList();
        List<LspEntry> entries = new ArrayList<>();
        for (Request request : due) {
            if (request.asked > 0) {
                status.count(SourceStatus.Counter.RETRANSMITTED);
            }
            request.due = now.plus(FIRST_WAIT.multipliedBy(1L << request.asked));
            request.asked = Math.min(request.asked + 1, MOST_DOUBLINGS);
            entries.add(new LspEntry(request.listed.lifetime(), request.listed.id(), 0, request.listed.checksum()));
        }
        return entries;
    }

    /** Whether an LSP has been awaited for this long, in which none that was asked for came. */
    boolean isStuck(Duration patience, Instant now) {
        Instant limit = now.minus(patience);
        return lastAnswer.isBefore(limit) && open.values().stream().anyMatch(request -> request.since.isBefore(limit));
    }

    boolean isEmpty() {
        return open.isEmpty();
    }

    @Override
    public String toString() {
        return open.size() == 1
                ? "LSP " + open.firstKey()
                : open.size() + " LSPs" + (isEmpty() ? "" : ", the first " + open.firstKey());
    }
}
