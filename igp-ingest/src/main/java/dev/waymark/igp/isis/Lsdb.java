package dev.waymark.igp.isis;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The newest instance of each LSP of one level (ISO 10589 section 7.3.16). */
final class Lsdb {
    private static final int ZERO_AGE_LIFETIME_SECONDS = 60;

    private static final Comparator<Held> BY_DEADLINE = Comparator.comparing((Held held) -> held.deadline)
            .thenComparing(held -> held.lsp.node())
            .thenComparingInt(held -> held.lsp.fragment());

    private final TreeMap<NodeId, SortedMap<Integer, Held>> nodes = new TreeMap<>();
    private final TreeSet<Held> ageing = new TreeSet<>(BY_DEADLINE);
    private final TreeSet<Held> dead = new TreeSet<>(BY_DEADLINE);
    private Set<NodeId> changed = new LinkedHashSet<>();
    private int count;
    private long octets;

    /** A purged or expired LSP is held until {@link #forgetDead}, so that an older instance from another file cannot bring it back. */
    private static final class Held {
        final Lsp lsp;
        final Instant seen;
        final Instant deadline;
        boolean live;
        boolean contested;

        Held(Lsp lsp, Instant seen) {
            this.lsp = lsp;
            this.seen = seen;
            this.deadline = seen.plusSeconds(lsp.isPurge() ? ZERO_AGE_LIFETIME_SECONDS : lsp.lifetimeSeconds());
            this.live = !lsp.isPurge();
        }

        /** Sequence numbers only order instances whose lives overlap: a router that was gone for longer starts again at 1. */
        boolean supersedes(Held old) {
            if (seen.isAfter(old.deadline) || old.seen.isAfter(deadline)) {
                return seen.isAfter(old.seen);
            }
            if (lsp.sequence() != old.lsp.sequence()) {
                return lsp.sequence() > old.lsp.sequence();
            }
            return lsp.isPurge() != old.lsp.isPurge() ? lsp.isPurge() : !seen.isBefore(old.seen);
        }

        /** Two live LSPs with one sequence number and different contents (section 7.3.16.2). */
        boolean contradicts(Held old) {
            return live
                    && old.live
                    && lsp.sequence() == old.lsp.sequence()
                    && !seen.isAfter(old.deadline)
                    && (old.contested || !lsp.saysTheSameAs(old.lsp));
        }
    }

    void offer(Lsp lsp, Instant time) {
        SortedMap<Integer, Held> fragments = nodes.computeIfAbsent(lsp.node(), node -> new TreeMap<>());
        Held fresh = new Held(lsp, time);
        Held old = fragments.get(lsp.fragment());
        if (old != null && !fresh.supersedes(old)) {
            return;
        }
        if (old != null) {
            release(old);
            fresh.contested = fresh.contradicts(old);
        }
        count++;
        octets += lsp.tlvs().remaining();
        fragments.put(lsp.fragment(), fresh);
        (fresh.live ? ageing : dead).add(fresh);
        if (old == null || old.live != fresh.live || old.contested != fresh.contested || !lsp.saysTheSameAs(old.lsp)) {
            changed.add(lsp.node());
        }
    }

    /** Drops the LSPs whose lifetime has run out. */
    void age(Instant now, Consumer<Lsp> expired) {
        while (!ageing.isEmpty() && ageing.first().deadline.isBefore(now)) {
            Held held = ageing.first();
            ageing.remove(held);
            held.live = false;
            dead.add(held);
            changed.add(held.lsp.node());
            expired.accept(held.lsp);
        }
    }

    void forgetDead(Instant now) {
        while (!dead.isEmpty() && dead.first().deadline.isBefore(now)) {
            remove(dead.first().lsp.entry().id());
        }
    }

    void remove(LspId id) {
        SortedMap<Integer, Held> fragments = fragments(id.node());
        Held held = fragments.get(id.fragment());
        if (held == null) {
            return;
        }
        release(held);
        fragments.remove(id.fragment());
        if (fragments.isEmpty()) {
            nodes.remove(id.node());
        }
        if (held.live) {
            changed.add(id.node());
        }
    }

    private void release(Held held) {
        (held.live ? ageing : dead).remove(held);
        count--;
        octets -= held.lsp.tlvs().remaining();
    }

    @Nullable
    LspEntry entry(LspId id) {
        Held held = fragments(id.node()).get(id.fragment());
        return held == null ? null : held.lsp.entry();
    }

    List<LspEntry> entries(LspId first, LspId last) {
        return nodes.subMap(first.node(), true, last.node(), true).values().stream()
                .flatMap(fragments -> fragments.values().stream())
                .map(held -> held.lsp.entry())
                .filter(entry -> entry.id().compareTo(first) >= 0 && entry.id().compareTo(last) <= 0)
                .toList();
    }

    /** Has a node count as changed, if it has LSPs in use. */
    void touch(NodeId node) {
        if (!usable(node).isEmpty()) {
            changed.add(node);
        }
    }

    void touchAll() {
        changed.addAll(nodes.keySet());
    }

    /** What is held now stays until a newer instance comes. */
    void stopAgeing() {
        ageing.clear();
    }

    /** A node's live fragments in order, or none if fragment 0 is not among them (section 7.2.5). */
    List<Lsp> usable(NodeId node) {
        SortedMap<Integer, Held> fragments = fragments(node);
        Held first = fragments.get(0);
        return first != null && first.live ? select(fragments, held -> held.live) : List.of();
    }

    /** A node's live fragments, if its fragment 0 has never been seen. */
    List<Lsp> orphans(NodeId node) {
        SortedMap<Integer, Held> fragments = fragments(node);
        return fragments.containsKey(0) ? List.of() : select(fragments, held -> held.live);
    }

    List<Lsp> contested(NodeId node) {
        return select(fragments(node), held -> held.live && held.contested);
    }

    /** The nodes whose LSPs say something new since the last call. */
    Set<NodeId> takeChanged() {
        Set<NodeId> taken = changed;
        changed = new LinkedHashSet<>();
        return taken;
    }

    int count() {
        return count;
    }

    long octets() {
        return octets;
    }

    private SortedMap<Integer, Held> fragments(NodeId node) {
        return nodes.getOrDefault(node, Collections.emptySortedMap());
    }

    private static List<Lsp> select(SortedMap<Integer, Held> fragments, Predicate<Held> wanted) {
        List<Lsp> selected = new ArrayList<>();
        for (Held held : fragments.values()) {
            if (wanted.test(held)) {
                selected.add(held.lsp);
            }
        }
        return selected;
    }
}
