package dev.waymark.push;

import dev.waymark.api.v1.HeadendStatus;
import dev.waymark.api.v1.PendingChange;
import dev.waymark.api.v1.RouterEntry;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** How the routers stand, for the operator. It holds the lock of {@link Headends} for one router at a time, so that no push waits long. */
public final class Overview {
    private final Object lock;
    private final Roster roster;
    private final Reports reports;
    private final Map<String, Session> connected;
    private final Map<String, Map<String, RouterEntry>> desired;

    /** On a replica that does not lead: the connections that the leader has told of. */
    private final Map<String, HeadendStatus> elsewhere = new ConcurrentHashMap<>();

    Overview(
            Object lock,
            Roster roster,
            Reports reports,
            Map<String, Session> connected,
            Map<String, Map<String, RouterEntry>> desired) {
        this.lock = lock;
        this.roster = roster;
        this.reports = reports;
        this.connected = connected;
        this.desired = desired;
    }

    /** How each router is connected, or why it is not, with no count of its entries. */
    public List<HeadendStatus> connections() {
        return routers().stream().map(headend -> status(headend).build()).toList();
    }

    /** What would be installed or removed if every router caught up, by router and name. */
    public Stream<PendingChange> pending() {
        return routers().stream().flatMap(headend -> differences(headend).changes());
    }

    /** In the order of their names. */
    public List<HeadendStatus> statuses() {
        return routers().stream()
                .map(headend -> differences(headend).count(status(headend)))
                .toList();
    }

    void mirror(HeadendStatus connection, boolean known) {
        elsewhere.compute(connection.getNode(), (node, before) -> known ? connection : null);
    }

    boolean isConnected(String headend) {
        return connected.containsKey(headend)
                || elsewhere
                        .getOrDefault(headend, HeadendStatus.getDefaultInstance())
                        .getConnected();
    }

    private SortedSet<String> routers() {
        synchronized (lock) {
            SortedSet<String> routers = new TreeSet<>(roster.assigned());
            routers.addAll(connected.keySet());
            routers.addAll(elsewhere.keySet());
            routers.addAll(desired.keySet());
            routers.addAll(reports.headends());
            return routers;
        }
    }

    private HeadendStatus.Builder status(String headend) {
        synchronized (lock) {
            HeadendStatus told = elsewhere.get(headend);
            return told != null ? told.toBuilder() : roster.status(headend, isConnected(headend));
        }
    }

    private Differences differences(String headend) {
        synchronized (lock) {
            Session session = connected.get(headend);
            return new Differences(
                    headend,
                    Map.copyOf(desired.getOrDefault(headend, Map.of())),
                    Map.copyOf(reports.at(headend)),
                    session == null ? Set.of() : session.outbox.strangers());
        }
    }
}
