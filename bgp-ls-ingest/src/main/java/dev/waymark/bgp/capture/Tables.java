package dev.waymark.bgp.capture;

import dev.waymark.api.WaymarkException;
import dev.waymark.topology.Finding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** The sessions that carry BGP-LS, and which of them are believed. One that ends keeps its routes until the next has taken its place. */
final class Tables {
    private static final int MOST_SESSIONS = 64;
    private static final long MOST_ROUTES = 4_000_000;
    private static final long MOST_PATH_OCTETS = 256L << 20;

    private static final Comparator<Sender> TRUST = Comparator.comparing(Sender::isSeenFromStart)
            .thenComparing(Sender::isUp)
            .thenComparing(Sender::lastUpdate)
            .reversed();

    private final List<Sender> senders = new ArrayList<>();

    boolean has(Sender sender) {
        return senders.contains(sender);
    }

    /** Takes note of a session's first BGP-LS update, and returns the sessions that are no longer needed. */
    List<Sender> add(Sender sender) {
        List<Sender> replaced = dropReplaced();
        if (senders.size() == MOST_SESSIONS) {
            throw WaymarkException.tooLarge("the captures have more than the limit of " + MOST_SESSIONS
                    + " BGP-LS sessions; filter them to a few");
        }
        senders.add(sender);
        return replaced;
    }

    void checkSize() {
        long routes = 0;
        long pathOctets = 0;
        for (Sender sender : senders) {
            routes += sender.table().size();
            pathOctets += sender.pathWeight();
        }
        if (routes > MOST_ROUTES || pathOctets > MOST_PATH_OCTETS) {
            throw WaymarkException.tooLarge("the BGP-LS sessions have more than the limit of " + MOST_ROUTES
                    + " routes, or of " + (MOST_PATH_OCTETS >> 20)
                    + " MiB of routes with path identifiers; filter the capture to one session");
        }
    }

    /** Flushes the tables that count, the most trusted first. */
    void flush(Consumer<Finding> findings) {
        dropReplaced();
        for (Sender sender : senders.stream().sorted(TRUST).toList()) {
            if (senders.stream().anyMatch(earlier -> sender.follows(earlier) && earlier != sender)) {
                findings.accept(sender.incomplete(
                        "the session starts again, and its new table is not whole", "the table from before is used"));
            } else {
                sender.report(findings);
                sender.table().flush();
            }
        }
    }

    private List<Sender> dropReplaced() {
        List<Sender> replaced = senders.stream()
                .filter(old -> senders.stream().anyMatch(later -> replaces(later, old)))
                .toList();
        senders.removeAll(replaced);
        return replaced;
    }

    private static boolean replaces(Sender later, Sender old) {
        return later != old && later.follows(old) && (later.hasEndOfRib() || !old.hasEndOfRib());
    }
}
