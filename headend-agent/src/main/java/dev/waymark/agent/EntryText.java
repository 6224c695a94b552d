package dev.waymark.agent;

import dev.waymark.api.v1.Backup;
import dev.waymark.api.v1.Bypass;
import dev.waymark.api.v1.ContextTable;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.api.v1.ServiceMapping;
import dev.waymark.api.v1.WeightedList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** An entry in one line. */
final class EntryText {
    private EntryText() {}

    static String identity(RouterEntry entry) {
        String purpose = switch (entry.getRoleCase()) {
            case POLICY ->
                "color " + Integer.toUnsignedString(entry.getPolicy().getColor()) + " to "
                        + entry.getPolicy().getEndpoint();
            case BACKUP -> "backup for " + entry.getBackup().getBypass().getEgress();
            case CONTEXT_TABLE -> "context table for " + entry.getContextTable().getEgress();
            case ROLE_NOT_SET -> "of an unknown kind";
        };
        return entry.getName() + " (" + purpose + ")";
    }

    static String content(RouterEntry entry) {
        return switch (entry.getRoleCase()) {
            case POLICY -> policy(entry.getPolicy());
            case BACKUP -> backup(entry.getBackup());
            case CONTEXT_TABLE -> contextTable(entry.getContextTable());
            case ROLE_NOT_SET -> "nothing";
        };
    }

    private static String policy(HeadendPolicy policy) {
        List<String> parts = new ArrayList<>();
        parts.addAll(lists(SegmentLists.active(policy), ""));
        parts.addAll(lists(policy.getStandbyList(), "standby "));

        if (policy.getPrefixesCount() > 0) {
            parts.add("steer " + String.join(" ", policy.getPrefixesList()));
        }
        if (policy.hasServiceLabel() || !policy.getServiceSid().isEmpty()) {
            parts.add("service " + (policy.hasServiceLabel() ? policy.getServiceLabel() : policy.getServiceSid()));
        }
        if (policy.hasExplicitNull()) {
            parts.add("explicit null " + policy.getExplicitNull());
        }
        if (policy.hasBindingLabel() || !policy.getBindingSid().isEmpty()) {
            parts.add("binding " + (policy.hasBindingLabel() ? policy.getBindingLabel() : policy.getBindingSid()));
        }
        if (policy.hasBypass()) {
            parts.add("without " + policy.getBypass().getEgress() + ", " + bypass(policy.getBypass()));
        }
        return String.join("; ", parts);
    }

    /** The next hops of a lone active list are parts of their own. */
    private static List<String> lists(List<WeightedList> lists, String role) {
        if (lists.size() == 1 && role.isEmpty()) {
            return ways(lists.get(0));
        }
        return lists.stream()
                .map(list -> role
                        + (lists.size() == 1 ? "" : "weight " + Integer.toUnsignedString(list.getWeight()) + " ")
                        + String.join(" or ", ways(list)))
                .toList();
    }

    private static List<String> ways(WeightedList list) {
        if (list.getNextHopsCount() == 0 && list.getSegmentsCount() > 0) {
            return List.of(list.getSegmentsList().stream()
                    .map(segment -> String.valueOf(segment.getLabel()))
                    .collect(Collectors.joining(" ", "push [", "] into its own binding")));
        }
        return list.getNextHopsList().stream().map(EntryText::push).toList();
    }

    private static String backup(Backup backup) {
        String traffic = backup.hasInLabel() ? "label " + backup.getInLabel() : backup.getPrefix();
        String links = backup.getGuardedList().stream().map(NextHop::getLink).collect(Collectors.joining(" and "));
        return "for " + traffic + " without " + links + ", " + bypass(backup.getBypass());
    }

    private static String contextTable(ContextTable table) {
        List<String> parts = new ArrayList<>();
        parts.add(
                table.hasContextLabel()
                        ? "context label " + table.getContextLabel()
                        : "Mirror SID " + table.getMirrorSid());
        table.getServicesList().forEach(service -> parts.add(mapping(service)));
        table.getEndSidsList().forEach(sid -> parts.add(sid + " as End"));
        return String.join("; ", parts);
    }

    private static String mapping(ServiceMapping service) {
        return service.hasEgressLabel()
                ? service.getEgressLabel() + " as " + service.getProtectorLabel()
                : service.getEgressSid() + " as " + service.getProtectorSid();
    }

    private static String bypass(Bypass bypass) {
        return bypass.getLocal() ? "look up in the context " + stack(bypass.getNextHop()) : push(bypass.getNextHop());
    }

    private static String push(NextHop hop) {
        String stack = stack(hop);
        return (stack.equals("[]") ? "forward" : "push " + stack) + " via " + hop.getNode()
                + (hop.getLink().isEmpty() ? " at " + hop.getAddress() : " on " + hop.getLink());
    }

    private static String stack(NextHop hop) {
        List<String> stack = new ArrayList<>();
        if (!hop.getLdpFec().isEmpty()) {
            stack.add("ldp(" + hop.getLdpFec() + ")");
        }
        hop.getLabelsList().forEach(label -> stack.add(label.toString()));
        stack.addAll(hop.getSidsList());
        return "[" + String.join(" ", stack) + "]";
    }
}
