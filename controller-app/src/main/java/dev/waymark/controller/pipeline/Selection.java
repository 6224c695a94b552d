package dev.waymark.controller.pipeline;

import com.google.common.collect.Streams;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyFilter;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.controller.network.Network;
import dev.waymark.topology.address.IpAddress;
import java.util.NavigableSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A filter at work, on whichever topology is current. */
final class Selection {
    private final PolicyFilter filter;
    private final UnaryOperator<String> routers;

    Selection(PolicyFilter filter, Network network) {
        this(filter, written -> router(network, written));
    }

    Selection(PolicyFilter filter, UnaryOperator<String> routers) {
        if (filter.getStatesList().contains(PolicyStatus.State.STATE_UNSPECIFIED)
                || filter.getStatesList().contains(PolicyStatus.State.UNRECOGNIZED)) {
            throw WaymarkException.badRequest("the filter has a state that no policy can be in");
        }
        this.filter = filter;
        this.routers = routers;
    }

    boolean admitsName(String name) {
        return name.startsWith(filter.getNamePrefix());
    }

    /** Those of the names that come after one and have the prefix. It reads no others. */
    Stream<String> names(NavigableSet<String> all, String after) {
        String prefix = filter.getNamePrefix();
        Set<String> rest = after.compareTo(prefix) < 0 ? all.tailSet(prefix, true) : all.tailSet(after, false);
        return Streams.stream(rest.iterator()).takeWhile(this::admitsName);
    }

    boolean admits(Policy policy) {
        return admitsName(policy.getName())
                && (!filter.hasColor() || filter.getColor() == policy.getColor())
                && (filter.getStatesCount() == 0
                        || filter.getStatesList().contains(policy.getStatus().getState()))
                && isRouter(filter.getHeadend(), Ends.headend(policy))
                && isRouter(filter.getEndpoint(), Ends.endpoint(policy));
    }

    private boolean isRouter(String wanted, String written) {
        return wanted.isEmpty()
                || wanted.equals(written)
                || routers.apply(wanted).equals(routers.apply(written));
    }

    /** What the topology lacks stands for itself. */
    private static String router(Network network, String nameOrAddress) {
        return network.snapshot()
                .engine()
                .nodeName(nameOrAddress)
                .or(() -> IpAddress.tryParse(nameOrAddress).map(IpAddress::toString))
                .orElse(nameOrAddress);
    }
}
