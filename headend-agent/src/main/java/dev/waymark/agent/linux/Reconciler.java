package dev.waymark.agent.linux;

import dev.waymark.agent.RefusedException;
import dev.waymark.api.v1.HeadendMessage.Update;
import dev.waymark.api.v1.RouterEntry;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** The entries and their fate. Installing, repairing, retrying and restoring after a restart are all the same attempt. */
final class Reconciler {
    private final Installer installer;
    private final Failover failover;
    private final StateFolder folder;
    private final Consumer<String> log;
    private final Map<String, Slot> slots = new LinkedHashMap<>();
    private final Map<String, RouterEntry> installed = new ConcurrentHashMap<>();
    private final Map<String, Update> updates = new LinkedHashMap<>();
    private boolean complete;

    Reconciler(Installer installer, Failover failover, StateFolder folder, Consumer<String> log) throws IOException {
        this.installer = installer;
        this.failover = failover;
        this.folder = folder;
        this.log = log;
        folder.entries().stream()
                .sorted(Comparator.comparing(entry -> !entry.hasContextTable()))
                .forEach(entry -> put(Slot.holding(entry, "")));
    }

    Map<String, RouterEntry> installed() {
        return Collections.unmodifiableMap(installed);
    }

    synchronized Set<String> names() {
        return Set.copyOf(slots.keySet());
    }

    synchronized void refresh() {
        installer.refresh();
    }

    /** False if it must be called again, since a neighbour's answer is due. */
    synchronized boolean install(RouterEntry entry) throws RefusedException {
        String name = entry.getName();
        Slot before = slots.getOrDefault(name, Slot.empty(entry));
        Optional<Slot> after = attempt(before.wanting(entry));
        if (after.isEmpty()) {
            return false;
        }
        if (entry.hasBackup() || before.held().filter(RouterEntry::hasBackup).isPresent()) {
            failover.settle();
        }
        Slot slot = withFailover(after.get());
        record(before, slot);
        updates.remove(name);
        if (!slot.refusal().isEmpty()) {
            throw new RefusedException(slot.refusal());
        }
        return true;
    }

    synchronized void remove(String name) {
        Slot slot = slots.get(name);
        if (slot == null) {
            return;
        }
        installer.remove(name);
        slots.remove(name);
        installed.remove(name);
        updates.remove(name);
        folder.forget(name);
        if (slot.held().filter(RouterEntry::hasBackup).isPresent()) {
            failover.settle();
        }
        log.accept("removed " + name);
    }

    synchronized void complete() {
        complete = true;
    }

    synchronized List<Update> takeUpdates() {
        List<Update> taken = List.copyOf(updates.values());
        updates.clear();
        return taken;
    }

    /** Reads the kernel, and attempts every entry. False if one of them waits for a neighbour, or old routes for their end. */
    synchronized boolean reconcile() {
        installer.refresh();
        Map<String, Slot> attempted = new LinkedHashMap<>();
        slots.forEach((name, slot) -> attempt(slot).ifPresent(after -> attempted.put(name, after)));
        failover.settle();
        attempted.forEach((name, attempt) -> {
            Slot before = Objects.requireNonNull(slots.get(name));
            Slot after = withFailover(attempt);
            if (!after.equals(before)) {
                record(before, after);
                updates.put(name, after.update());
            }
        });
        if (attempted.size() < slots.size()) {
            return false;
        }
        installer.refresh();
        return installer.tidy(complete);
    }

    /** Empty while it waits for a neighbour. */
    private Optional<Slot> attempt(Slot slot) {
        try {
            return installer.install(slot.wanted(), !slot.holdsWanted()) instanceof Installer.Outcome.Applied applied
                    ? Optional.of(Slot.holding(slot.wanted(), applied.fault()))
                    : Optional.empty();
        } catch (RefusedException | RuntimeException e) {
            String reason = e.getMessage() == null ? e.toString() : e.getMessage();
            if (slot.holdsWanted() || slot.held().isEmpty()) {
                return Optional.of(slot.refused(reason, false));
            }
            return attempt(slot.wanting(slot.held().get())).map(kept -> slot.refused(reason, kept.intact()));
        }
    }

    private Slot withFailover(Slot slot) {
        String fault = failover.fault(slot.wanted().getName());
        return fault.isEmpty() ? slot : slot.refused(fault, false);
    }

    private void record(Slot before, Slot after) {
        put(after);
        if (!after.held().equals(before.held())) {
            after.held().ifPresent(folder::save);
        }
        if (!after.equals(before)) {
            String name = after.wanted().getName();
            log.accept(
                    after.refusal().isEmpty()
                            ? "installed " + name
                            : "cannot install " + name + ": " + after.refusal());
        }
    }

    private void put(Slot slot) {
        String name = slot.wanted().getName();
        slots.put(name, slot);
        installed.compute(name, (same, old) -> slot.installed().orElse(null));
    }
}
