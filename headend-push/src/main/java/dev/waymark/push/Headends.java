package dev.waymark.push;

import dev.waymark.api.json.Text;
import dev.waymark.api.v1.ControllerMessage.Instruction;
import dev.waymark.api.v1.HeadendMessage;
import dev.waymark.api.v1.HeadendMessage.Answer;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.api.v1.HeadendStatus;
import dev.waymark.api.v1.HeadendStatus.Protocol;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.push.Connection.Ending;
import io.grpc.BindableService;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Is told what each router should have, and reconciles every connected one towards that, whatever its protocol. No method waits for a
 * router, and the queries about one entry or connection take no lock.
 */
public final class Headends implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Headends.class);
    private static final String STANDBY = "this replica does not lead";
    private static final String STOPPING = "the controller is stopping";

    private final PushListener listener;
    private final Reports reports;
    private final Roster roster = new Roster();
    private final Set<Session> sessions = new LinkedHashSet<>();
    private final Map<String, Session> connected = new ConcurrentHashMap<>();
    private final Map<String, Map<String, RouterEntry>> desired = new HashMap<>();
    private final Overview overview;
    private volatile Mandate mandate = Mandate.SOLE;
    private volatile boolean paused;
    private volatile boolean held;
    private boolean closed;

    /**
     * Until {@link #follow} is called no router is known, so headends wait and keep what they have.
     *
     * @param remembered the reports from before a restart
     */
    public Headends(Collection<HeadendReport> remembered, PushListener listener) {
        this.listener = listener;
        reports = new Reports(remembered, listener);
        overview = new Overview(this, roster, reports, connected, desired);
    }

    /** The desired state in which a router keeps whatever it has under a name, and is given nothing if it has nothing. */
    public static RouterEntry asItIs(String name) {
        return RouterEntry.newBuilder().setName(name).build();
    }

    static boolean isAsItIs(RouterEntry entry) {
        return entry.getRoleCase() == RouterEntry.RoleCase.ROLE_NOT_SET;
    }

    /** The gRPC service that agents connect to. */
    public BindableService service() {
        return new AgentStreams(this);
    }

    /** Chooses the protocol for a router, by its name or router ID. Any other router takes an agent. */
    public synchronized void assign(String node, Protocol protocol) {
        roster.assign(node, protocol);
    }

    /** Says why an assigned router is not connected. */
    public synchronized void note(String node, String problem) {
        roster.note(node, problem);
    }

    /**
     * Begins a session, which waits until the topology has the router.
     *
     * @param node the router's name or ID
     * @param installed the names of the entries that it has. Those that are not wanted are removed, and any other is no longer confirmed
     */
    public synchronized Session open(
            Connection connection, Protocol protocol, String node, Collection<String> installed) {
        Session session = new Session(this, connection, protocol, node, installed);
        sessions.add(session);
        connection.opened(mandate);
        if (closed) {
            end(session, Ending.TRY_AGAIN, STOPPING);
        } else if (!mandate.holds()) {
            dismiss(session);
        } else if (roster.name(node).isPresent()) {
            synchronise(session);
        } else {
            if (protocol != Protocol.AGENT) {
                roster.note(node, "it is connected, but the topology has no such router");
            }
            connection.waiting();
        }
        return session;
    }

    /**
     * Replaces the whole desired state.
     *
     * @param names gives a router's name in the topology for its name or router ID
     * @param entries by the name of their headend
     */
    public synchronized void desireAll(
            Function<String, Optional<String>> names, Map<String, List<RouterEntry>> entries) {
        roster.follow(names);
        desired.clear();
        entries.forEach((headend, list) -> list.forEach(entry -> set(headend, entry.getName(), entry)));
        endRenamed();
        List.copyOf(sessions).forEach(this::synchronise);
    }

    /** Takes the names of a new topology in which every router that both have has kept its name. The desired state stays. */
    public synchronized void follow(Function<String, Optional<String>> names) {
        roster.follow(names);
        endRenamed();
        sessions.stream().filter(session -> session.headend == null).toList().forEach(this::synchronise);
    }

    public synchronized void desire(String headend, RouterEntry entry) {
        change(headend, entry.getName(), entry, false, null);
    }

    public synchronized void withdraw(String headend, String entry) {
        change(headend, entry, null, false, null);
    }

    /**
     * Either of those, with null for an entry that is withdrawn. An urgent one replaces a broken one, and goes ahead of what waits for a slow
     * router. The listener hears how long after its origin the router acknowledged it, unless it had to wait for a connection or the
     * end of a pause.
     */
    public synchronized void change(
            String headend, String name, @Nullable RouterEntry entry, boolean urgent, @Nullable Origin origin) {
        RouterEntry before = set(headend, name, entry);
        Session session = connected.get(headend);
        if (session != null && !Objects.equals(before, entry)) {
            session.outbox.check(name, urgent);
            if (entry == null) {
                session.outbox.skipIfUntold(name);
            }
            if (origin != null && isPushing()) {
                session.outbox.time(name, origin);
            }
            reconcile(session);
        }
    }

    /** Stops all instructions, or lets them go on. Those already sent are still answered. */
    public synchronized void pause(boolean pause) {
        paused = pause;
        List.copyOf(sessions).forEach(this::reconcile);
    }

    /** The same as a pause, by the controller's own choice. */
    public synchronized void hold(boolean hold) {
        held = hold;
        List.copyOf(sessions).forEach(this::reconcile);
    }

    /** Ends every session, and serves new ones for as long as the mandate holds. */
    public synchronized void serve(Mandate next) {
        mandate = next;
        List.copyOf(sessions).forEach(this::dismiss);
    }

    public Mandate mandate() {
        return mandate;
    }

    /** Takes what a router told the leader. */
    public synchronized void mirror(HeadendReport report) {
        reports.set(report);
    }

    /** The same for all reports at once, so that any other is forgotten. */
    public synchronized void mirrorAll(Collection<HeadendReport> all) {
        reports.replace(all);
    }

    /** Takes, or forgets, how a router is connected to the leader. */
    public void mirror(HeadendStatus connection, boolean known) {
        overview.mirror(connection, known);
        listener.connectionChanged(connection.getNode());
    }

    /** Whether a connected router gets what changes. */
    public boolean isPushing() {
        return !paused && !held && mandate.holds();
    }

    public boolean isHeld() {
        return held;
    }

    public boolean isPaused() {
        return paused;
    }

    /** What a router last said of an entry. It has no more than the two names if the router neither has nor refused the entry. */
    public HeadendReport report(String headend, String entry) {
        return reports.get(headend, entry);
    }

    /** The report of every entry that a router, connected or not, last said that it has. */
    public Stream<HeadendReport> installed() {
        return reports.all().filter(HeadendReport::hasInstalled);
    }

    /** The same for one router. */
    public Stream<HeadendReport> installed(String headend) {
        return reports.at(headend).values().stream().filter(HeadendReport::hasInstalled);
    }

    /** Of all that is installed, the context tables and what leads to one. */
    public Stream<HeadendReport> installedProtection() {
        return reports.protecting();
    }

    /** A router's name in the topology, for its name or router ID. */
    public synchronized Optional<String> nameOf(String node) {
        return roster.name(node);
    }

    /** Runs work during which no router's name changes. It must not block. */
    public synchronized void whileNamesHold(Runnable work) {
        work.run();
    }

    public boolean isConnected(String headend) {
        return overview.isConnected(headend);
    }

    public Overview overview() {
        return overview;
    }

    /** Ends every session, and withdraws nothing. */
    @Override
    public synchronized void close() {
        closed = true;
        List.copyOf(sessions).forEach(session -> end(session, Ending.TRY_AGAIN, STOPPING));
    }

    synchronized boolean answered(Session session, Answer answer) {
        Instruction instruction = sessions.contains(session) ? session.outbox.answered(answer.getId()) : null;
        if (instruction == null || session.headend == null) {
            return false;
        }
        listener.answered(answer);
        Origin origin = session.outbox.takeOrigin(answer.getId());
        if (origin != null && answer.getRefusal().isEmpty()) {
            listener.converged(origin);
        }
        reports.record(session.headend, instruction, answer);
        reconcile(session);
        return true;
    }

    /** An update that crossed a newer instruction is dropped, since the answer to that one follows. */
    synchronized void updated(Session session, HeadendMessage.Update update) {
        if (session.headend != null && sessions.contains(session) && session.outbox.wasTold(update.getEntry())) {
            Answer.Builder answer = Answer.newBuilder().setRefusal(update.getRefusal());
            if (update.hasKept()) {
                answer.setKept(update.getKept());
            }
            reports.record(
                    session.headend,
                    Instruction.newBuilder().setInstall(update.getEntry()).build(),
                    answer.build());
        }
    }

    synchronized void removed(Session session, String entry) {
        if (session.headend != null
                && sessions.contains(session)
                && !session.outbox.entries().contains(entry)) {
            reports.record(
                    session.headend, Instruction.newBuilder().setRemove(entry).build(), Answer.getDefaultInstance());
        }
    }

    synchronized Map<String, RouterEntry> desired(Session session) {
        return session.headend == null ? Map.of() : Map.copyOf(desiredAt(session.headend));
    }

    synchronized void found(Session session, String entry) {
        session.outbox.found(entry);
        reconcile(session);
    }

    /** An entry that has a report still needs an instruction, whose answer replaces the report. */
    synchronized void gone(Session session, String entry) {
        String headend = session.headend;
        if (headend == null
                || !(desiredAt(headend).containsKey(entry)
                        || reports.at(headend).containsKey(entry))) {
            session.outbox.gone(entry);
        }
    }

    synchronized void reconcile(Session session) {
        String headend = session.headend;
        if (headend != null && isPushing() && sessions.contains(session)) {
            try {
                session.outbox.reconcile(desiredAt(headend), name -> reports.get(headend, name), listener);
            } catch (RuntimeException e) {
                // What it was told is now unknown, and the caller has other routers to serve.
                LOG.error("cannot send to {}", Text.printable(headend), e);
                end(session, Ending.TRY_AGAIN, "an instruction could not be sent; the controller's log has the cause");
            }
        }
    }

    synchronized boolean closed(Session session, String reason) {
        String headend = session.headend;
        if (headend != null && connected.remove(headend, session)) {
            roster.changed(headend, reason);
            listener.connectionChanged(headend);
        }
        return sessions.remove(session);
    }

    synchronized void dismiss(Session session) {
        end(session, Ending.STANDBY, STANDBY);
    }

    private void end(Session session, Ending ending, String reason) {
        if (closed(session, reason)) {
            session.connection.end(ending, reason);
        }
    }

    private void endRenamed() {
        for (Session session : List.copyOf(connected.values())) {
            if (!roster.name(session.claimedName).equals(Optional.ofNullable(session.headend))) {
                end(session, Ending.TRY_AGAIN, "the router was renamed or has left the topology");
            }
        }
    }

    private void synchronise(Session session) {
        String headend = roster.name(session.claimedName).orElse(null);
        if (headend == null || !sessions.contains(session)) {
            return;
        }
        if (roster.protocolOf(headend) != session.protocol) {
            end(session, Ending.WRONG_PROTOCOL, headend + " is configured for " + roster.protocolOf(headend));
            return;
        }
        if (session.headend == null) {
            admit(session, headend);
        }
        session.outbox.checkAll(desiredAt(headend));
        reconcile(session);
    }

    private void admit(Session session, String headend) {
        Session older = connected.put(headend, session);
        if (older != null) {
            end(older, Ending.REPLACED, "a newer connection speaks for " + headend);
        }
        reports.keepOnly(headend, session.outbox.entries());
        session.headend = headend;
        roster.changed(headend, "");
        listener.connectionChanged(headend);
        session.connection.admitted(headend);
    }

    private @Nullable RouterEntry set(String headend, String name, @Nullable RouterEntry entry) {
        Map<String, RouterEntry> entries = desired.computeIfAbsent(headend, absent -> new LinkedHashMap<>());
        RouterEntry before = entry == null ? entries.remove(name) : entries.put(name, entry);
        if (entries.isEmpty()) {
            desired.remove(headend);
        }
        return before;
    }

    private Map<String, RouterEntry> desiredAt(String headend) {
        return desired.getOrDefault(headend, Map.of());
    }
}
