package dev.waymark.controller.policy;

import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.Repair;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.api.v1.WeightedList;
import dev.waymark.controller.policy.Computed.Order;
import dev.waymark.path.protection.Duty;
import dev.waymark.path.query.Sid;
import dev.waymark.push.Headends;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Turns a policy's route into what its headend should have. */
record Orders(Scene scene, Claims claims, Bindings bindings) {
    /** @param before the order so far, if it was for the same policy */
    Order of(Seat seat, Route route, Order before) {
        Optional<String> taken =
                seat.intent().isDelegated() ? Optional.empty() : claims.obstacle(seat, seat.identity());
        if (taken.isPresent()) {
            return Order.of(
                    null,
                    Failure.newBuilder()
                            .setCode(Failure.Code.CONFLICT)
                            .setMessage(taken.get())
                            .build());
        }
        if (route.active().isPresent()) {
            return routed(seat, route, route.active().get().valid());
        }
        if (RepairHold.holdsAny(scene.failed(), before.repairs())) {
            return new Order(before.entry(), route.failure(), before.repairs(), List.of(), "");
        }
        boolean keep =
                seat.intent().policy().getWhenInvalid() == Policy.WhenInvalid.KEEP || !scene.hasRouter(seat.headend());
        return Order.of(keep ? Headends.asItIs(seat.intent().entry()) : null, route.failure());
    }

    private Order routed(Seat seat, Route route, List<Route.Stack> active) {
        Path first = active.get(0).proof().path();
        HeadendPolicy.Builder policy = HeadendPolicy.newBuilder()
                .setColor(seat.identity().color())
                .setEndpoint(seat.identity().endpoint())
                .setDataplane(seat.intent().dataplane())
                .addAllSegments(first.getSegmentsList())
                .addAllNextHops(first.getNextHopsList());
        if (active.size() > 1) {
            active.forEach(stack -> policy.addSegmentLists(weighted(stack)));
        }
        route.standby().ifPresent(standby -> standby.valid().forEach(stack -> policy.addStandby(weighted(stack))));
        seat.intent().service().ifPresent(sid -> sid.writeTo(policy::setServiceLabel, policy::setServiceSid));
        scene.terrain()
                .explicitNull(seat.intent(), active.get(0).way().request())
                .ifPresent(label -> policy.setExplicitNull(label.value()));
        if (policy.getDataplane() == Dataplane.SRV6) {
            policy.setSource(scene.engine().protection().source(seat.headend()));
        }
        for (Repair repair : first.getRepairsList()) {
            if (repair.getPlr().equals(seat.headend())
                    && first.getNextHopsList().stream()
                            .anyMatch(hop -> hop.getNode().equals(repair.getEgress()))) {
                policy.setBypass(Duty.bypass(repair));
            }
        }
        List<String> warnings = steer(seat, policy);
        Optional<Sid> allocated = bindings.allocated(seat);
        allocated.ifPresent(sid -> sid.writeTo(policy::setBindingLabel, policy::setBindingSid));
        return new Order(
                RouterEntry.newBuilder()
                        .setName(seat.intent().entry())
                        .setPolicy(policy)
                        .build(),
                null,
                first.getRepairsList(),
                warnings,
                seat.intent().wantsAllocation() && allocated.isEmpty() ? bindings.whyNone(seat) : "");
    }

    /** What a new topology shows to be taken is left out, and the rest of the policy stays in force (RFC 9256 section 6.2). */
    private List<String> steer(Seat seat, HeadendPolicy.Builder policy) {
        List<String> obstacles = new ArrayList<>();
        for (String prefix : seat.intent().policy().getPrefixesList()) {
            claims.obstacle(seat, new Claims.Traffic(seat.headend(), Prefix.parse(prefix)))
                    .ifPresentOrElse(obstacles::add, () -> policy.addPrefixes(prefix));
        }
        seat.intent()
                .givenBinding()
                .ifPresent(binding -> claims.obstacle(seat, new Claims.Traffic(seat.headend(), binding))
                        .or(() -> bindings.obstacle(seat.headend(), binding))
                        .ifPresentOrElse(
                                obstacles::add, () -> binding.writeTo(policy::setBindingLabel, policy::setBindingSid)));
        return obstacles.stream()
                .map(obstacle -> obstacle + ", so this policy goes without")
                .toList();
    }

    static WeightedList weighted(Route.Stack stack) {
        Path path = stack.proof().path();
        return WeightedList.newBuilder()
                .setWeight(stack.way().weight())
                .addAllSegments(path.getSegmentsList())
                .addAllNextHops(path.getNextHopsList())
                .build();
    }
}
