package dev.waymark.path.search;

import com.google.common.base.Suppliers;
import dev.waymark.path.graph.Cost;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.igp.LinkMetrics;
import dev.waymark.path.igp.Lsp;
import dev.waymark.path.query.Ending;
import dev.waymark.path.query.Exclusions;
import dev.waymark.path.query.Query;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** What a snapshot's LSPs cross and cost, each worked out when it is first needed. Safe for concurrent use. */
final class LspCosts {
    /** An LSP that can cost less than any path of links between its ends. */
    record Shortcut(Lsp lsp, Cost cost) {}

    private final Igp igp;
    private final LinkMetrics metrics;
    private final Map<Integer, Optional<Passage>> primaries = new ConcurrentHashMap<>();
    private final Map<Integer, Optional<Passage>> backups = new ConcurrentHashMap<>();
    private final Supplier<List<Shortcut>> shortcuts = Suppliers.memoize(this::findShortcuts);

    LspCosts(Igp igp, LinkMetrics metrics) {
        this.igp = igp;
        this.metrics = metrics;
    }

    List<Shortcut> shortcuts() {
        return shortcuts.get();
    }

    /** The cost of an LSP's worst branch; empty unless all of them meet the query. */
    Optional<Cost> within(Lsp lsp, Query query, BitSet closedLinks) {
        return primary(lsp)
                .filter(passage -> isOpen(passage, query, closedLinks, Set.of()))
                .filter(passage -> !query.exclusions().onBackup()
                        || backups.computeIfAbsent(lsp.position(), key -> along(lsp.backups()))
                                .filter(backup -> isOpen(
                                        backup,
                                        query,
                                        closedLinks,
                                        query.exclusions().openToBackups()))
                                .isPresent())
                .map(Passage::worst);
    }

    private boolean isOpen(Passage passage, Query query, BitSet closedLinks, Set<Integer> excepted) {
        return passage.links().stream().noneMatch(link -> closedLinks.get(link) && !excepted.contains(link))
                && passage.unseen().stream().allMatch(hop -> isOpen(hop, query));
    }

    private boolean isOpen(Lsp.Unseen hop, Query query) {
        Exclusions excluded = query.exclusions();
        boolean leavesEgress =
                query.ending() instanceof Ending.WithPrefixSid && query.to().is(hop.from());
        return !leavesEgress
                && !query.sids().inSight()
                && !excluded.nodes().contains(hop.from())
                && !excluded.nodes().contains(hop.to())
                && Collections.disjoint(excluded.outside(), hop.addresses())
                && (hop.from() == query.from() || !isOverloaded(hop.from()))
                && (query.to().nodes().contains(hop.to()) || !isOverloaded(hop.to()));
    }

    private boolean isOverloaded(int router) {
        return router != Lsp.OUTSIDE && igp.topology().node(router).overloaded();
    }

    private Optional<Passage> primary(Lsp lsp) {
        return primaries.computeIfAbsent(
                lsp.position(), key -> lsp.defect().isPresent() ? Optional.empty() : along(lsp.courses()));
    }

    private Optional<Passage> along(List<Lsp.Course> courses) {
        return Passage.along(courses, igp.topology().wiring(), metrics);
    }

    private List<Shortcut> findShortcuts() {
        return igp.lsps().all().stream()
                .filter(lsp ->
                        lsp.tail() != Lsp.OUTSIDE && lsp.courses().stream().anyMatch(LspCosts::mayCutShort))
                .flatMap(lsp -> primary(lsp).map(passage -> new Shortcut(lsp, passage.worst())).stream())
                .toList();
    }

    private static boolean mayCutShort(Lsp.Course course) {
        return course.metric() != null
                || course.legs().stream()
                        .anyMatch(leg ->
                                leg instanceof Lsp.Unseen || (leg instanceof Lsp.Loose loose && !loose.inSight()));
    }
}
