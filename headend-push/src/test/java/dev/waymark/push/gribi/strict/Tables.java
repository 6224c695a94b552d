package dev.waymark.push.gribi.strict;

import com.google.common.collect.Lists;
import dev.waymark.push.gribi.proto.AFTOperation;
import dev.waymark.push.gribi.proto.Afts;
import dev.waymark.push.gribi.proto.ReservedLabel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How the strict router reads entries. It shares no code with the client. */
final class Tables {
    private Tables() {}

    static String key(AFTOperation entry) {
        return switch (entry.getEntryCase()) {
            case NEXT_HOP -> "hop " + entry.getNextHop().getIndex();
            case NEXT_HOP_GROUP -> "group " + entry.getNextHopGroup().getId();
            case IPV4 -> entry.getIpv4().getPrefix();
            case IPV6 -> entry.getIpv6().getPrefix();
            case MPLS -> "label " + entry.getMpls().getLabelUint64();
            case ENTRY_NOT_SET -> "";
        };
    }

    static boolean isRoute(AFTOperation entry) {
        return entry.hasIpv4() || entry.hasIpv6() || entry.hasMpls();
    }

    static List<String> references(AFTOperation entry) {
        Afts.NextHopGroup group = entry.getNextHopGroup().getNextHopGroup();
        return switch (entry.getEntryCase()) {
            case NEXT_HOP, ENTRY_NOT_SET -> List.of();
            case NEXT_HOP_GROUP ->
                Stream.concat(
                                group.getNextHopList().stream().map(member -> "hop " + member.getIndex()),
                                Stream.of("group "
                                                + group.getBackupNextHopGroup().getValue())
                                        .filter(backup -> group.hasBackupNextHopGroup()))
                        .toList();
            case IPV4 ->
                List.of("group "
                        + entry.getIpv4().getIpv4Entry().getNextHopGroup().getValue());
            case IPV6 ->
                List.of("group "
                        + entry.getIpv6().getIpv6Entry().getNextHopGroup().getValue());
            case MPLS ->
                List.of("group "
                        + entry.getMpls().getLabelEntry().getNextHopGroup().getValue());
        };
    }

    /** The limits of the YANG model. */
    static boolean isWellFormed(AFTOperation entry) {
        Afts.NextHop hop = entry.getNextHop().getNextHop();
        List<Afts.NextHopGroup.NextHopKey> members =
                entry.getNextHopGroup().getNextHopGroup().getNextHopList();
        return switch (entry.getEntryCase()) {
            case NEXT_HOP ->
                entry.getNextHop().getIndex() != 0
                        && hop.hasIpAddress()
                        && hop.getPushedMplsLabelStackList().stream()
                                .allMatch(label -> label.getPushedMplsLabelStackOpenconfigmplstypesmplslabelenum()
                                                == ReservedLabel.UNSET
                                        ? isLabel(label.getPushedMplsLabelStackUint64())
                                        : label.getPushedMplsLabelStackUint64() == 0);
            case NEXT_HOP_GROUP ->
                entry.getNextHopGroup().getId() != 0
                        && !members.isEmpty()
                        && members.stream()
                                .allMatch(member ->
                                        member.getNextHop().getWeight().getValue() > 0)
                        && members.stream()
                                        .map(Afts.NextHopGroup.NextHopKey::getIndex)
                                        .distinct()
                                        .count()
                                == members.size();
            case IPV4 -> key(entry).matches("[\\d.]+/\\d+");
            case IPV6 -> key(entry).matches("[\\da-f]*:[\\da-f:.]+/\\d+");
            case MPLS -> isLabel(entry.getMpls().getLabelUint64());
            case ENTRY_NOT_SET -> false;
        };
    }

    /** Where a route sends packets, such as "1/3 10.0.0.2 [16003, 42] + 2/3 ... else ...". Stacks are top label first. */
    static String resolve(AFTOperation route, Map<String, AFTOperation> table) {
        List<Long> popped = Lists.transform(
                route.getMpls().getLabelEntry().getPoppedMplsLabelStackList(),
                label -> label.getPoppedMplsLabelStackUint64());
        return (route.hasMpls() && !popped.equals(List.of(route.getMpls().getLabelUint64())) ? "without a pop " : "")
                + group(references(route).get(0), table);
    }

    private static String group(String key, Map<String, AFTOperation> table) {
        Afts.NextHopGroup group =
                Objects.requireNonNull(table.get(key), key).getNextHopGroup().getNextHopGroup();
        long total = group.getNextHopList().stream()
                .mapToLong(member -> member.getNextHop().getWeight().getValue())
                .sum();
        String members = group.getNextHopList().stream()
                .map(member ->
                        StrictRouter.share(member.getNextHop().getWeight().getValue(), total)
                                + hop("hop " + member.getIndex(), table))
                .sorted()
                .collect(Collectors.joining(" + "));
        return group.hasBackupNextHopGroup()
                ? members + " else "
                        + group("group " + group.getBackupNextHopGroup().getValue(), table)
                : members;
    }

    private static String hop(String key, Map<String, AFTOperation> table) {
        Afts.NextHop hop =
                Objects.requireNonNull(table.get(key), key).getNextHop().getNextHop();
        Deque<Long> stack = new ArrayDeque<>();
        hop.getPushedMplsLabelStackList()
                .forEach(label -> stack.push(
                        switch (label.getPushedMplsLabelStackOpenconfigmplstypesmplslabelenum()) {
                            case IPV4_EXPLICIT_NULL -> 0L;
                            case IPV6_EXPLICIT_NULL -> 2L;
                            case UNSET, UNRECOGNIZED -> label.getPushedMplsLabelStackUint64();
                        }));
        return hop.getIpAddress().getValue() + " " + stack;
    }

    private static boolean isLabel(long value) {
        return value >= 16 && value < 1 << 20;
    }
}
