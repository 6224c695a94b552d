package dev.waymark.controller.history;

import dev.waymark.api.v1.AuditEntry;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.PathChange.Cause;
import dev.waymark.api.v1.ProtectionGroup;
import dev.waymark.api.v1.TopologyChange;
import dev.waymark.controller.policy.Footing;
import dev.waymark.topology.change.ChangeWords;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says why a path moved, from what differs between the two computations. Where several things do, the one closest to the path counts. */
record Causes(RecentChanges recent) {
    Draft explain(@Nullable Footing before, @Nullable Footing after) {
        if (before != null && after != null && before.policy().equals(after.policy())) {
            return unedited(before, after);
        }
        Footing either = after != null ? after : Objects.requireNonNull(before);
        if (either.isDelegated()) {
            return Draft.of(
                    Cause.HEADEND, before == null ? "the headend delegated it" : "the headend changed its request");
        }
        return Draft.of(Cause.EDIT, before == null ? "created" : after == null ? "deleted" : "changed")
                .by(AuditEntry.Kind.POLICY, either.policy().getName(), after == null ? null : after.policy());
    }

    private Draft unedited(Footing before, Footing after) {
        long from = before.topologyVersion();
        long to = after.topologyVersion();
        boolean better = after.isBetterThan(before);
        List<TopologyChange> onOld = recent.along(before, from, to);
        if (!better && !onOld.isEmpty()) {
            return ofTopology(false, onOld);
        }
        Optional<String> drained = after.drainChangedSince(before);
        if (drained.isPresent()) {
            Drain drain = after.drain(drained.get()).orElse(null);
            String verb =
                    drain == null ? "was ended" : before.drain(drained.get()).isEmpty() ? "was begun" : "was changed";
            return Draft.of(Cause.DRAIN, "the drain " + drained.get() + " " + verb)
                    .by(AuditEntry.Kind.DRAIN, drained.get(), drain);
        }
        SortedSet<String> steadied = after.steadiedSince(before);
        if (!steadied.isEmpty()) {
            return Draft.of(Cause.HOLD_ENDED, "the flapping link " + steadied.first() + " has been steady");
        }
        List<String> groups = after.groupsChangedSince(before);
        if (!groups.isEmpty()) {
            ProtectionGroup group = after.group(groups.get(0)).orElse(null);
            String verb =
                    group == null ? "deleted" : before.group(groups.get(0)).isEmpty() ? "created" : "changed";
            return Draft.of(Cause.PROTECTION_GROUP, "the protection group " + groups.get(0) + " was " + verb)
                    .by(AuditEntry.Kind.GROUP, groups.get(0), group);
        }
        if (before.sessionMsd() != after.sessionMsd()) {
            return Draft.of(
                    Cause.HEADEND,
                    after.sessionMsd() == 0
                            ? "the headend's session no longer gives an MSD"
                            : "the headend's session gives an MSD of " + after.sessionMsd());
        }
        if (before.isHeldForRepair() && after.path().getSegmentListsCount() == 0) {
            return Draft.of(Cause.HOLD_ENDED, "the repair that carried its traffic is no longer held");
        }
        if (from != to) {
            List<TopologyChange> onNew = recent.along(after, from, to);
            List<TopologyChange> changes =
                    !onNew.isEmpty() ? onNew : !onOld.isEmpty() ? onOld : recent.anywhere(from, to);
            return changes.isEmpty()
                    ? Draft.of(
                            better ? Cause.BETTER_PATH : Cause.TOPOLOGY,
                            "the topology changed between versions " + from + " and " + to)
                    : ofTopology(better, changes);
        }
        return onSameScene(before, after, better);
    }

    private static Draft onSameScene(Footing before, Footing after, boolean better) {
        if (Stream.of(before, after).anyMatch(side -> side.path().getError().getCode() == Failure.Code.CONFLICT)) {
            return Draft.of(
                    Cause.OTHER_POLICY,
                    "another policy " + (better ? "gave up" : "has") + " its headend, colour and endpoint");
        }
        if (!after.disjointGroups().isEmpty()) {
            return Draft.of(
                    Cause.OTHER_POLICY,
                    "it was computed anew with the other side of " + String.join(" and ", after.disjointGroups()));
        }
        return better
                ? Draft.of(Cause.BETTER_PATH, "another search found a better path")
                : Draft.of(Cause.HEADEND, "it was computed anew, with regard to what the headend has");
    }

    private static Draft ofTopology(boolean better, List<TopologyChange> changes) {
        TopologyChange first = changes.get(0);
        String reason = (better ? "a better path: " : "") + ChangeWords.of(first) + " in version " + first.getVersion()
                + (changes.size() > 1 ? ", among others" : "");
        Draft draft = Draft.of(better ? Cause.BETTER_PATH : Cause.TOPOLOGY, reason);
        draft.change().addAllTopologyChanges(changes);
        return draft;
    }
}
