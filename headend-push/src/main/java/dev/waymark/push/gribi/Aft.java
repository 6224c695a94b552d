package dev.waymark.push.gribi;

import com.google.common.collect.Lists;
import com.google.protobuf.Message;
import com.google.protobuf.StringValue;
import com.google.protobuf.UInt64Value;
import dev.waymark.push.gribi.Forwarding.Hop;
import dev.waymark.push.gribi.proto.AFTOperation;
import dev.waymark.push.gribi.proto.Afts;
import dev.waymark.push.gribi.proto.Afts.NextHop.PushedMplsLabelStackUnion;
import dev.waymark.push.gribi.proto.ReservedLabel;
import dev.waymark.topology.Label;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Next hops, groups and routes as gRIBI's messages have them. */
final class Aft {
    private static final Map<Label, ReservedLabel> NAMED = Map.of(
            Label.IPV4_EXPLICIT_NULL,
            ReservedLabel.IPV4_EXPLICIT_NULL,
            Label.IPV6_EXPLICIT_NULL,
            ReservedLabel.IPV6_EXPLICIT_NULL);

    private Aft() {}

    static AFTOperation.Builder addHop(long id, Hop hop) {
        Afts.NextHop.Builder next = Afts.NextHop.newBuilder()
                .setIpAddress(StringValue.of(hop.address().toString()));
        for (Label label : Lists.reverse(hop.labels())) {
            if (label.isReserved()) {
                next.addPushedMplsLabelStackBuilder()
                        .setPushedMplsLabelStackOpenconfigmplstypesmplslabelenum(NAMED.get(label));
            } else {
                next.addPushedMplsLabelStackBuilder().setPushedMplsLabelStackUint64(label.value());
            }
        }
        return add().setNextHop(Afts.NextHopKey.newBuilder().setIndex(id).setNextHop(next));
    }

    static AFTOperation.Builder deleteHop(long id) {
        return delete().setNextHop(Afts.NextHopKey.newBuilder().setIndex(id));
    }

    /** @param weights by the ID of the next hop */
    static AFTOperation.Builder addGroup(long id, Map<Long, Long> weights, @Nullable Long backup) {
        Afts.NextHopGroup.Builder group = Afts.NextHopGroup.newBuilder();
        weights.forEach((hop, weight) ->
                group.addNextHopBuilder().setIndex(hop).getNextHopBuilder().setWeight(UInt64Value.of(weight)));
        if (backup != null) {
            group.setBackupNextHopGroup(UInt64Value.of(backup));
        }
        return add().setNextHopGroup(Afts.NextHopGroupKey.newBuilder().setId(id).setNextHopGroup(group));
    }

    static AFTOperation.Builder deleteGroup(long id) {
        return delete().setNextHopGroup(Afts.NextHopGroupKey.newBuilder().setId(id));
    }

    static AFTOperation.Builder addRoute(Destination destination, long group) {
        AFTOperation.Builder operation = keyed(add(), destination);
        if (destination instanceof Destination.Binding binding) {
            operation
                    .getMplsBuilder()
                    .getLabelEntryBuilder()
                    .setNextHopGroup(UInt64Value.of(group))
                    .addAllPoppedMplsLabelStack(popped(binding.label().value()));
        } else if (operation.hasIpv6()) {
            operation.getIpv6Builder().getIpv6EntryBuilder().setNextHopGroup(UInt64Value.of(group));
        } else {
            operation.getIpv4Builder().getIpv4EntryBuilder().setNextHopGroup(UInt64Value.of(group));
        }
        return operation;
    }

    static AFTOperation.Builder deleteRoute(Destination destination) {
        return keyed(delete(), destination);
    }

    /** The model has a swap as the label that the entry pops and those that its next hops push. */
    static List<Afts.LabelEntry.PoppedMplsLabelStackUnion> popped(long label) {
        return List.of(Afts.LabelEntry.PoppedMplsLabelStackUnion.newBuilder()
                .setPoppedMplsLabelStackUint64(label)
                .build());
    }

    /** Empty for a next hop that Waymark would not have written. */
    static Optional<Hop> hop(Afts.NextHop next) {
        List<Label> labels = new ArrayList<>();
        for (PushedMplsLabelStackUnion pushed : Lists.reverse(next.getPushedMplsLabelStackList())) {
            label(pushed).ifPresent(labels::add);
        }
        return isPlain(next) && labels.size() == next.getPushedMplsLabelStackCount()
                ? IpAddress.tryParse(next.getIpAddress().getValue()).map(address -> new Hop(address, labels))
                : Optional.empty();
    }

    /** A field beyond Waymark's own, such as an encapsulation, may change where packets go. */
    static boolean isPlain(Message message) {
        return message.getUnknownFields().asMap().isEmpty();
    }

    private static Optional<Label> label(PushedMplsLabelStackUnion pushed) {
        long number = pushed.getPushedMplsLabelStackUint64();
        if (number > 0 && number <= Label.MAX) {
            return Optional.of(new Label((int) number));
        }
        return NAMED.keySet().stream()
                .filter(label -> NAMED.get(label) == pushed.getPushedMplsLabelStackOpenconfigmplstypesmplslabelenum())
                .findAny();
    }

    private static AFTOperation.Builder keyed(AFTOperation.Builder operation, Destination destination) {
        if (destination instanceof Destination.Binding binding) {
            return operation.setMpls(Afts.LabelEntryKey.newBuilder()
                    .setLabelUint64(binding.label().value()));
        }
        Prefix prefix = ((Destination.Steered) destination).prefix();
        return prefix.ipv6()
                ? operation.setIpv6(Afts.Ipv6EntryKey.newBuilder().setPrefix(prefix.toString()))
                : operation.setIpv4(Afts.Ipv4EntryKey.newBuilder().setPrefix(prefix.toString()));
    }

    /** ADD also replaces, in one step, and unlike REPLACE it works whether or not an unanswered operation took effect. */
    private static AFTOperation.Builder add() {
        return AFTOperation.newBuilder().setOp(AFTOperation.Operation.ADD);
    }

    private static AFTOperation.Builder delete() {
        return AFTOperation.newBuilder().setOp(AFTOperation.Operation.DELETE);
    }
}
