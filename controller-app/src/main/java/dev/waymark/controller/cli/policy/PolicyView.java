package dev.waymark.controller.cli.policy;

import com.google.common.base.Strings;
import dev.waymark.api.v1.CandidateStatus;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.controller.cli.network.PathView;
import dev.waymark.controller.cli.network.ProtectionView;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Table;
import dev.waymark.controller.cli.terminal.Terminal;
import dev.waymark.controller.pipeline.Ends;
import dev.waymark.path.query.Sid;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Policies as people read them. */
public final class PolicyView {
    private static final int LABEL_WIDTH = 12;

    private PolicyView() {}

    public static Table table(List<Policy> policies) {
        Table table = new Table("POLICY", "COLOR", "FROM", "TO", "PATH", "STATE", "BINDING", "SEGMENTS", "NOTE");
        for (Policy policy : policies) {
            PolicyStatus status = policy.getStatus();
            table.add(
                    policy.getName(),
                    Cells.unsigned(policy.getColor()),
                    Ends.headend(policy),
                    Ends.endpoint(policy),
                    policy.hasPath()
                            ? Cells.word(policy.getPath().getMinimize())
                            : Stacks.active(status)
                                    .map(CandidateStatus::getName)
                                    .orElse(""),
                    Cells.word(status.getState()),
                    Stacks.binding(status),
                    Stacks.wanted(status),
                    Remarks.brief(status));
        }
        return table;
    }

    static void print(Policy policy, Terminal terminal) {
        PolicyStatus status = policy.getStatus();
        table(List.of(policy)).print(terminal);
        terminal.blankLine();
        facts(policy).forEach((label, text) -> {
            if (!text.isEmpty()) {
                terminal.line(Strings.padEnd(label, LABEL_WIDTH, ' ') + text);
            }
        });
        candidates(status).printAsSection(terminal);
        if (status.hasPath()) {
            terminal.blankLine();
            if (Stacks.active(status)
                    .filter(active -> active.getSegmentListsCount() > 1)
                    .isPresent()) {
                terminal.line("The first valid list:");
            }
            PathView.print(status.getPath(), terminal);
        }
        ProtectionView.installations(status.getProtectionList()).printAsSection(terminal);
    }

    private static Map<String, String> facts(Policy policy) {
        PolicyStatus status = policy.getStatus();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "State",
                Cells.word(status.getState()) + (status.hasSince() ? " since " + Cells.time(status.getSince()) : ""));
        facts.put("Why", status.hasError() ? status.getError().getMessage() : status.getPendingReason());
        if (status.getWaitsForLinksCount() > 0) {
            facts.put("Waits for", String.join(", ", status.getWaitsForLinksList()) + " to stop flapping");
        }
        if (status.getStaysOnDrainsCount() > 0) {
            facts.put(
                    "Stays on",
                    "the drain " + String.join(" and ", status.getStaysOnDrainsList())
                            + ", since it has no other path");
        }
        if (!status.getHeadend().isEmpty()) {
            facts.put(
                    "Headend",
                    status.getHeadend() + (status.getHeadendConnected() ? ", connected" : ", not connected"));
        }
        facts.put("Wanted", wanted(status));
        facts.put("Confirmed", confirmed(status));
        if (!status.getRefusal().isEmpty() && status.getState() != PolicyStatus.State.REFUSED) {
            facts.put("Refused", "to remove the policy: " + status.getRefusal());
        }
        facts.put("No binding", status.getBindingProblem());
        facts.put("Steers", steering(policy));
        if (status.getDelegated()) {
            facts.put("Delegated", "by the router over PCEP; it can be changed only there");
        } else if (policy.getWhenInvalid() == Policy.WhenInvalid.KEEP && !status.getKept()) {
            facts.put("If invalid", "the headend keeps its stack");
        }
        facts.put("Etag", policy.getEtag());
        return facts;
    }

    private static String wanted(PolicyStatus status) {
        if (status.getKept()) {
            return "the headend keeps what it has, which may not work";
        }
        return status.hasPath() ? withBinding(Stacks.wanted(status), Stacks.binding(status)) : "nothing";
    }

    private static String confirmed(PolicyStatus status) {
        if (!status.hasConfirmed()) {
            return "nothing";
        }
        PolicyStatus.Confirmed confirmed = status.getConfirmed();
        String binding =
                Cells.optional(confirmed.hasBindingLabel(), confirmed.getBindingLabel()) + confirmed.getBindingSid();
        return withBinding(Stacks.confirmed(status), binding) + ", at " + Cells.time(confirmed.getTime());
    }

    private static String withBinding(String stack, String binding) {
        return binding.isEmpty() ? stack : stack + ", binding " + binding;
    }

    private static String steering(Policy policy) {
        if (policy.getPrefixesCount() == 0) {
            return "";
        }
        return String.join(", ", policy.getPrefixesList())
                + Sid.of(policy.hasServiceLabel(), policy.getServiceLabel(), policy.getServiceSid())
                        .map(sid -> ", with the service " + sid)
                        .orElse("");
    }

    private static Table candidates(PolicyStatus status) {
        Table table = new Table("CANDIDATE", "PREFERENCE", "STATE", "WEIGHT", "SEGMENTS, OR WHY NONE");
        for (CandidateStatus candidate : status.getCandidatePathsList()) {
            for (CandidateStatus.ListStatus list : candidate.getSegmentListsList()) {
                table.add(
                        candidate.getName(),
                        Cells.unsigned(candidate.getPreference()),
                        list.hasError() ? "invalid" : Cells.word(candidate.getState()),
                        candidate.getSegmentListsCount() > 1 ? Cells.unsigned(list.getWeight()) : "",
                        list.hasError()
                                ? list.getError().getMessage()
                                : PathView.segments(list.getPath().getSegmentsList()));
            }
        }
        return table;
    }
}
