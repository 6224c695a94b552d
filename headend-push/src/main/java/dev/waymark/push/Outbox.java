package dev.waymark.push;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import dev.waymark.api.v1.ControllerMessage.Instruction;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.api.v1.RouterEntry;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What has been said on one connection. Nothing is queued but the names of entries that may differ from their desired state, so a router
 * that stops answering costs bounded memory, and gets only the newest state when it resumes.
 */
final class Outbox {
    /** The most instructions that wait for an answer. */
    static final int WINDOW = 256;

    private static final RouterEntry UNKNOWN_CONTENT = RouterEntry.getDefaultInstance();

    private final Connection connection;
    private final Map<String, RouterEntry> told = new HashMap<>();
    private final Set<String> urgent = new LinkedHashSet<>();
    private final Set<String> toCheck = new LinkedHashSet<>();
    private final Set<String> afterAnswer = new HashSet<>();
    private final Map<Long, Instruction> unanswered = new LinkedHashMap<>();
    private final Multiset<String> open = HashMultiset.create();
    private final Map<String, Origin> waitingSince = new HashMap<>();
    private final Map<Long, Origin> sentFor = new HashMap<>();
    private long lastId;
    private boolean complete;

    Outbox(Connection connection, Collection<String> installed) {
        this.connection = connection;
        installed.forEach(name -> told.put(name, UNKNOWN_CONTENT));
    }

    static String entryOf(Instruction instruction) {
        return instruction.hasInstall() ? instruction.getInstall().getName() : instruction.getRemove();
    }

    /** The entries that the router has, or will have when it has caught up. */
    Set<String> entries() {
        return told.keySet();
    }

    /** The entries that the router named at the start, and has had no instruction for. */
    Set<String> strangers() {
        return Set.copyOf(Maps.filterValues(told, UNKNOWN_CONTENT::equals).keySet());
    }

    /** Removals go first, since a new policy may take the colour and endpoint of an old one. */
    void checkAll(Map<String, RouterEntry> desired) {
        told.keySet().stream()
                .filter(name -> !desired.containsKey(name))
                .sorted()
                .forEach(toCheck::add);
        toCheck.addAll(desired.keySet());
    }

    void found(String entry) {
        told.putIfAbsent(entry, UNKNOWN_CONTENT);
        toCheck.add(entry);
    }

    void gone(String entry) {
        told.remove(entry, UNKNOWN_CONTENT);
        skipIfUntold(entry);
    }

    void check(String entry, boolean first) {
        (first ? urgent : toCheck).add(entry);
    }

    /** Times an entry that waits to be sent, from the earliest change that it has yet to follow. */
    void time(String entry, Origin origin) {
        if (urgent.contains(entry) || toCheck.contains(entry)) {
            waitingSince.putIfAbsent(entry, origin);
        }
    }

    /** Takes the origin of an instruction that has been answered, if it was timed. */
    @Nullable
    Origin takeOrigin(long id) {
        return sentFor.remove(id);
    }

    /** Forgets an entry that came and went before it could be sent. */
    void skipIfUntold(String entry) {
        if (!told.containsKey(entry)) {
            urgent.remove(entry);
            toCheck.remove(entry);
            waitingSince.remove(entry);
        }
    }

    /**
     * Sends what differs, as far as the transport and the window allow.
     *
     * @param reports what the router last said, by entry
     */
    void reconcile(Map<String, RouterEntry> desired, Function<String, HeadendReport> reports, PushListener listener) {
        while (!isDrained() && unanswered.size() < WINDOW && connection.isReady()) {
            String name = (urgent.isEmpty() ? toCheck : urgent).iterator().next();
            urgent.remove(name);
            toCheck.remove(name);
            RouterEntry wanted = desired.get(name);
            boolean asItIs = wanted != null && Headends.isAsItIs(wanted);
            if (open.contains(name) && (asItIs || !connection.keepsOrder())) {
                afterAnswer.add(name);
            } else if (!asItIs) {
                tell(name, wanted, listener);
            } else if (reports.apply(name).hasInstalled()) {
                tell(name, reports.apply(name).getInstalled(), listener);
            } else {
                waitingSince.remove(name);
            }
        }
        if (isDrained() && !complete) {
            complete = true;
            connection.complete();
        }
    }

    /** Whether the newest instruction for an entry's name was to install just that. */
    boolean wasTold(RouterEntry entry) {
        return entry.equals(told.get(entry.getName()));
    }

    /** Takes the instruction that an answer is for; null if no answer may have that ID. */
    @Nullable
    Instruction answered(long id) {
        if (!unanswered.containsKey(id)
                || (connection.keepsOrder() && unanswered.keySet().iterator().next() != id)) {
            return null;
        }
        Instruction instruction = unanswered.remove(id);
        String name = entryOf(instruction);
        open.remove(name);
        if (afterAnswer.remove(name)) {
            urgent.add(name);
        }
        return instruction;
    }

    private boolean isDrained() {
        return urgent.isEmpty() && toCheck.isEmpty();
    }

    private void tell(String name, @Nullable RouterEntry wanted, PushListener listener) {
        RouterEntry before = wanted == null ? told.remove(name) : told.put(name, wanted);
        Origin origin = waitingSince.remove(name);
        if (!Objects.equals(wanted, before)) {
            Instruction.Builder next = Instruction.newBuilder().setId(++lastId);
            Instruction instruction = (wanted == null ? next.setRemove(name) : next.setInstall(wanted)).build();
            unanswered.put(lastId, instruction);
            open.add(name);
            if (origin != null) {
                sentFor.put(lastId, origin);
            }
            listener.pushed(instruction);
            connection.send(instruction);
        }
    }
}
