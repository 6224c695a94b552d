package dev.waymark.agent.plan;

import dev.waymark.agent.kernel.Address;
import dev.waymark.agent.kernel.Item;
import dev.waymark.agent.kernel.Label;
import dev.waymark.agent.kernel.Neighbour;
import dev.waymark.agent.kernel.Route;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What an entry needs now.
 *
 * @param items each after those that it leads to
 * @param claims the keys that no other entry may have, also while this one has no route for them
 * @param passages the items that a packet meets after the route which took it in
 * @param tables the routing tables that the items use
 * @param labelSpace the content of an MPLS context table
 * @param source for SRv6 encapsulation
 * @param unresolved neighbours for the kernel to resolve
 * @param provisional whether the plan may improve once they are
 * @param fault why the items do only part of what the entry asks, or empty
 * @param doubt what a new entry is refused for, but one that is in place lives with, such as a link that has vanished; or empty
 */
public record Plan(
        List<Item> items,
        Set<Route.Key> claims,
        Set<Item.Key> passages,
        Set<Integer> tables,
        List<Standby> standbys,
        Optional<LabelSpace> labelSpace,
        Optional<Address> source,
        Set<Neighbour> unresolved,
        boolean provisional,
        String fault,
        String doubt) {
    public static final Plan NOTHING = new Plan(
            List.of(),
            Set.of(),
            Set.of(),
            Set.of(),
            List.of(),
            Optional.empty(),
            Optional.empty(),
            Set.of(),
            false,
            "",
            "");

    /**
     * A route for the time that all guarded links are down. Of several for one key, the later wins.
     *
     * @param borrowed its label is the IGP's, whose route wins while it has a next hop that is up
     */
    public record Standby(Set<Integer> guarded, Route route, boolean borrowed) {}

    /** The protector's label for each of the egress's. */
    public record LabelSpace(Label context, Map<Label, Label> services) {}
}
