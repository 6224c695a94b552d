package dev.waymark.push.gribi;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.api.v1.WeightedList;
import dev.waymark.push.gribi.Forwarding.Group;
import dev.waymark.push.gribi.Forwarding.Hop;
import dev.waymark.topology.Label;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.topology.address.Prefix;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Turns an entry into the routes that carry it out. */
record Mapping(boolean repeatedLabels) {
    private static final Prefix LINK_LOCAL = Prefix.parse("fe80::/10");

    /** What an entry asks for, whether or not it can be programmed. */
    static Set<Destination> destinations(RouterEntry entry) {
        Set<Destination> destinations = new LinkedHashSet<>();
        HeadendPolicy policy = entry.getPolicy();
        if (policy.hasBindingLabel() && isUnreserved(policy.getBindingLabel())) {
            destinations.add(new Destination.Binding(new Label(policy.getBindingLabel())));
        }
        policy.getPrefixesList()
                .forEach(text ->
                        Prefix.tryParse(text).map(Destination.Steered::new).ifPresent(destinations::add));
        return destinations;
    }

    /** The entry without the destinations that fail a test. */
    static RouterEntry restricted(RouterEntry entry, Predicate<Destination> stays) {
        HeadendPolicy policy = entry.getPolicy();
        HeadendPolicy.Builder rest = policy.toBuilder().clearPrefixes();
        policy.getPrefixesList().stream()
                .filter(text -> stays.test(new Destination.Steered(Prefix.parse(text))))
                .forEach(rest::addPrefixes);
        if (!stays.test(new Destination.Binding(new Label(policy.getBindingLabel())))) {
            rest.clearBindingLabel();
        }
        return entry.toBuilder().setPolicy(rest).build();
    }

    Map<Destination, Group> routes(RouterEntry entry) throws RefusedException {
        HeadendPolicy policy = switch (entry.getRoleCase()) {
            case POLICY -> entry.getPolicy();
            case BACKUP ->
                throw new RefusedException(
                        "gRIBI cannot add a backup to the IGP's own entry, so this router cannot be a point of local repair");
            case CONTEXT_TABLE ->
                throw new RefusedException("gRIBI has no context tables, so this router cannot be a protector");
            case ROLE_NOT_SET -> throw new RefusedException("the entry is empty");
        };
        requireMpls(policy);
        // Also a policy that steers nothing yet should not pass for one that could.
        Group bare = group(policy, new Traffic(List.of(), null, false));
        List<Integer> service = policy.hasServiceLabel() ? List.of(policy.getServiceLabel()) : List.of();

        Map<Boolean, Group> byFamily = new HashMap<>();
        Map<Destination, Group> routes = new LinkedHashMap<>();
        for (Destination destination : destinations(entry)) {
            if (destination instanceof Destination.Steered steered) {
                boolean ipv6 = steered.prefix().ipv6();
                if (!byFamily.containsKey(ipv6)) {
                    byFamily.put(
                            ipv6,
                            group(
                                    policy,
                                    new Traffic(
                                            service,
                                            steered.prefix(),
                                            policy.hasExplicitNull()
                                                    && policy.getExplicitNull() == explicitNull(ipv6))));
                }
                routes.put(destination, byFamily.get(ipv6));
            } else {
                routes.put(destination, bare);
            }
        }
        return routes;
    }

    /** @param prefix one of its address family, or null if it arrives with the binding label */
    private record Traffic(List<Integer> service, @Nullable Prefix prefix, boolean isOtherFamily) {}

    private static void requireMpls(HeadendPolicy policy) throws RefusedException {
        if (policy.getDataplane() != Dataplane.MPLS
                || !policy.getBindingSid().isEmpty()
                || !policy.getServiceSid().isEmpty()) {
            throw new RefusedException("gRIBI cannot carry an SRv6 segment list");
        }
        if (policy.hasBindingLabel() && !isUnreserved(policy.getBindingLabel())) {
            throw new RefusedException(
                    Integer.toUnsignedString(policy.getBindingLabel()) + " cannot be a binding label");
        }
        for (String prefix : policy.getPrefixesList()) {
            if (Prefix.tryParse(prefix).isEmpty()) {
                throw new RefusedException(Text.quoted(prefix) + " is not a prefix");
            }
        }
    }

    private Group group(HeadendPolicy policy, Traffic traffic) throws RefusedException {
        List<WeightedList> active = policy.getSegmentListsCount() > 0
                ? policy.getSegmentListsList()
                : List.of(WeightedList.newBuilder()
                        .setWeight(1)
                        .addAllSegments(policy.getSegmentsList())
                        .addAllNextHops(policy.getNextHopsList())
                        .build());
        Map<Hop, Long> weights = weights(active, traffic);
        // A backup group takes over when all members are down, which means that the egress is lost only if all lead to
        // it.
        boolean bypassed = policy.hasBypass()
                && active.stream()
                        .flatMap(list -> list.getNextHopsList().stream())
                        .allMatch(hop -> hop.getNode().equals(policy.getBypass().getEgress()));
        if (bypassed && policy.getBypass().getLocal()) {
            throw new RefusedException(
                    "the bypass ends in this router's own context table, and gRIBI has no context tables");
        }
        try {
            Map<Hop, Long> backup = bypassed
                    ? Map.of(hop(policy.getBypass().getNextHop(), traffic), 1L)
                    : weights(policy.getStandbyList(), traffic);
            return new Group(weights, backup.isEmpty() ? null : new Group(backup, null));
        } catch (RefusedException e) {
            throw new RefusedException((bypassed ? "the bypass: " : "the standby path: ") + e.reason());
        }
    }

    /** The least whole numbers that give each list its weight, and its next hops equal parts of that. */
    private Map<Hop, Long> weights(List<WeightedList> lists, Traffic traffic) throws RefusedException {
        BigInteger parts = BigInteger.ONE;
        for (WeightedList list : lists) {
            if (list.getNextHopsCount() == 0) {
                throw new RefusedException(
                        list.getSegmentsCount() == 0
                                ? "a segment list has no next hop"
                                : "the path begins with this router's own binding "
                                        + list.getSegments(0).getLabel()
                                        + ", and a gRIBI next hop must be a neighbour");
            }
            if (list.getWeight() == 0) {
                throw new RefusedException("a segment list has the weight 0");
            }
            BigInteger count = BigInteger.valueOf(list.getNextHopsCount());
            parts = parts.multiply(count).divide(parts.gcd(count));
        }
        Map<Hop, BigInteger> shares = new LinkedHashMap<>();
        for (WeightedList list : lists) {
            BigInteger share = parts.divide(BigInteger.valueOf(list.getNextHopsCount()))
                    .multiply(BigInteger.valueOf(Integer.toUnsignedLong(list.getWeight())));
            for (NextHop next : list.getNextHopsList()) {
                shares.merge(hop(next, traffic), share, BigInteger::add);
            }
        }
        BigInteger common = shares.values().stream().reduce(BigInteger.ZERO, BigInteger::gcd);
        try {
            return ImmutableMap.copyOf(
                    Maps.transformValues(shares, share -> share.divide(common).longValueExact()));
        } catch (ArithmeticException e) {
            throw new RefusedException("the weights cannot be shared exactly among the next hops in 63 bits");
        }
    }

    private Hop hop(NextHop next, Traffic traffic) throws RefusedException {
        String neighbour = next.getNode() + " on " + next.getLink();
        if (!next.getLdpFec().isEmpty()) {
            throw new RefusedException("the next hop " + neighbour + " needs the LDP label for " + next.getLdpFec()
                    + ", which gRIBI cannot ask for");
        }
        IpAddress address = IpAddress.tryParse(next.getAddress())
                .orElseThrow(() -> new RefusedException("the topology has no address of " + neighbour));
        if (LINK_LOCAL.contains(address)) {
            throw new RefusedException("the topology has only a link-local address of " + neighbour
                    + ", and not the interface name that must go with it");
        }
        List<Label> labels = new ArrayList<>();
        for (int label : stack(next, address, traffic)) {
            if (!isUnreserved(label) && !isExplicitNull(label)) {
                throw new RefusedException("the label " + Integer.toUnsignedString(label) + " cannot be pushed");
            }
            if (!repeatedLabels && labels.contains(new Label(label))) {
                throw new RefusedException(
                        "the stack has the label " + label
                                + " twice, which gRIBI's model cannot hold; set repeated-labels if this router pushes it as given");
            }
            labels.add(new Label(label));
        }
        return new Hop(address, List.copyOf(labels));
    }

    /**
     * A packet of the other family than its path must be labelled as far as the endpoint (RFC 9256 section 4.1), and an explicit null at the
     * bottom says which family follows (RFC 3032 section 2.1).
     */
    private static List<Integer> stack(NextHop next, IpAddress address, Traffic traffic) {
        List<Integer> stack = new ArrayList<>(next.getLabelsList());
        stack.addAll(traffic.service);
        if (traffic.prefix != null && traffic.service.isEmpty()) {

            int own = explicitNull(traffic.prefix.ipv6());
            if (!stack.isEmpty() && isExplicitNull(stack.get(stack.size() - 1))) {
                stack.set(stack.size() - 1, own);
            } else if (stack.isEmpty() ? traffic.prefix.ipv6() != address.ipv6() : traffic.isOtherFamily) {
                stack.add(own);
            }
        }
        return stack;
    }

    private static int explicitNull(boolean ipv6) {
        return (ipv6 ? Label.IPV6_EXPLICIT_NULL : Label.IPV4_EXPLICIT_NULL).value();
    }

    private static boolean isExplicitNull(int label) {
        return label == Label.IPV4_EXPLICIT_NULL.value() || label == Label.IPV6_EXPLICIT_NULL.value();
    }

    private static boolean isUnreserved(int label) {
        return label >= Label.FIRST_UNRESERVED && label <= Label.MAX;
    }
}
