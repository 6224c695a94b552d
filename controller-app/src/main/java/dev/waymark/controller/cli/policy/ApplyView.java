package dev.waymark.controller.cli.policy;

import dev.waymark.api.v1.CandidatePath;
import dev.waymark.api.v1.CandidateStatus;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyChange;
import dev.waymark.api.v1.PolicyChange.Action;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Table;
import dev.waymark.controller.cli.terminal.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What an apply did or would do, as people read it. */
final class ApplyView {
    private static final String INDENT = "    ";

    private ApplyView() {}

    static void print(List<PolicyChange> changes, boolean dryRun, Terminal terminal) {
        Table table = new Table("POLICY", "ACTION", "STATE");
        for (PolicyChange change : changes) {
            if (change.getAction() != Action.UNCHANGED) {
                table.add(
                        change.getName(),
                        Cells.word(change.getAction()),
                        change.getAction() == Action.DELETE ? "" : Cells.word(change.getState()));
            }
        }
        if (!table.isEmpty()) {
            table.print(terminal);
            terminal.blankLine();
        }
        terminal.announce(summary(changes, dryRun));
    }

    /** A policy that stays as it is shows too if a change of its partner in a disjoint group would move it. */
    static void diff(List<PolicyChange> changes, Terminal terminal) {
        Set<String> disturbed = changes.stream()
                .filter(change -> change.getAction() != Action.UNCHANGED)
                .flatMap(ApplyView::groups)
                .collect(Collectors.toSet());
        for (PolicyChange change : changes) {
            boolean touched =
                    change.getAction() != Action.UNCHANGED || groups(change).anyMatch(disturbed::contains);
            List<String> lines = touched ? lines(change) : List.of();
            if (!lines.isEmpty()) {
                terminal.line(sign(change.getAction()) + " " + change.getName());
                lines.forEach(line -> terminal.line(INDENT + line));
                terminal.blankLine();
            }
        }
        terminal.line(summary(changes, true));
    }

    private static Stream<String> groups(PolicyChange change) {
        return Stream.of(change.getBefore(), change.getAfter())
                .flatMap(policy -> policy.getCandidatePathsList().stream())
                .filter(CandidatePath::hasDisjoint)
                .map(candidate -> candidate.getDisjoint().getGroup());
    }

    private static String sign(Action action) {
        return switch (action) {
            case CREATE -> "+";
            case DELETE -> "-";
            case UPDATE -> "~";
            default -> "=";
        };
    }

    private static List<String> lines(PolicyChange change) {
        if (!change.hasBefore() || !change.hasAfter()) {
            Policy only = change.hasBefore() ? change.getBefore() : change.getAfter();
            List<String> lines = new ArrayList<>(FieldDiff.all(declared(only)));
            lines.add("stack: " + stack(only.getStatus()));
            lines.addAll(invalid(change.getAfter().getStatus()));
            return lines;
        }
        List<String> lines =
                new ArrayList<>(FieldDiff.between(declared(change.getBefore()), declared(change.getAfter())));
        String before = stack(change.getBefore().getStatus());
        String after = stack(change.getAfter().getStatus());
        if (!before.equals(after)) {
            lines.add("stack before: " + before);
            lines.add("stack after:  " + after);
        } else if (change.getAction() == Action.UPDATE) {
            lines.add("stack stays: " + after);
        }
        if (!lines.isEmpty()) {
            lines.addAll(invalid(change.getAfter().getStatus()));
        }
        return lines;
    }

    /** A slip in one list leaves the policy valid, and would otherwise pass unseen. */
    private static List<String> invalid(PolicyStatus status) {
        return status.getCandidatePathsList().stream()
                .filter(candidate -> status.hasPath())
                .flatMap(candidate -> candidate.getSegmentListsList().stream()
                        .filter(CandidateStatus.ListStatus::hasError)
                        .map(list -> "invalid in " + candidate.getName() + ": "
                                + list.getError().getMessage()))
                .toList();
    }

    private static Policy.Builder declared(Policy policy) {
        return policy.toBuilder().clearName().clearStatus().clearEtag();
    }

    private static String stack(PolicyStatus status) {
        if (!status.hasPath()) {
            return (status.getKept() ? Stacks.confirmed(status) : "none") + " (" + Remarks.why(status) + ")";
        }
        String binding = Stacks.binding(status);
        return Stacks.wanted(status) + (binding.isEmpty() ? "" : ", binding " + binding);
    }

    private static String summary(List<PolicyChange> changes, boolean dryRun) {
        Map<Action, Long> counts =
                changes.stream().collect(Collectors.groupingBy(PolicyChange::getAction, Collectors.counting()));
        return String.format(
                Locale.ROOT,
                dryRun
                        ? "%d to create, %d to update, %d to delete, %d unchanged. " + Cells.DRY_RUN
                        : "%d created, %d updated, %d deleted, %d unchanged.",
                Stream.of(Action.CREATE, Action.UPDATE, Action.DELETE, Action.UNCHANGED)
                        .map(action -> counts.getOrDefault(action, 0L))
                        .toArray());
    }
}
