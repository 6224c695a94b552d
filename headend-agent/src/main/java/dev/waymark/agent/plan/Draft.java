package dev.waymark.agent.plan;

import dev.waymark.agent.RefusedException;
import dev.waymark.agent.kernel.Address;
import dev.waymark.agent.kernel.Destination;
import dev.waymark.agent.kernel.Item;
import dev.waymark.agent.kernel.Label;
import dev.waymark.agent.kernel.Neighbour;
import dev.waymark.agent.kernel.Prefix;
import dev.waymark.agent.kernel.Route;
import dev.waymark.agent.kernel.Sysctl;
import dev.waymark.api.v1.HeadendPolicy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** A {@link Plan} in the making. */
final class Draft {
    /** Below the 20 of FRR's routes, so that a steered prefix wins over them. */
    static final int METRIC = 10;

    private final RouterState state;
    private final Map<Item.Key, Item> items = new LinkedHashMap<>();
    private final Set<Route.Key> claims = new HashSet<>();
    private final Set<Item.Key> passages = new HashSet<>();
    private final Set<Integer> tables = new HashSet<>();
    private final List<Plan.Standby> standbys = new ArrayList<>();
    private final Set<Neighbour> unresolved = new HashSet<>();
    private Optional<Plan.LabelSpace> labelSpace = Optional.empty();
    private Optional<Address> source = Optional.empty();
    private boolean provisional;
    private String fault = "";
    private String doubt = "";

    Draft(RouterState state) {
        this.state = state;
    }

    static Route.Key key(Destination destination) {
        return destination instanceof Label label
                ? Route.Key.of(label)
                : new Route.Key(Item.MAIN_TABLE, destination, METRIC);
    }

    RouterState state() {
        return state;
    }

    /** Claims a key whatever the kernel holds. */
    void reserve(Route.Key key) {
        claims.add(key);
    }

    /** Claims a label or a SID; false if someone else has a route for it. */
    boolean claim(Destination destination) {
        return claim(destination, route -> true);
    }

    /** The prefixes that a policy can steer: those whose other routes, if any, it would win over without harm. */
    List<Prefix> claimSteered(HeadendPolicy policy) throws RefusedException {
        List<Prefix> steered = new ArrayList<>();
        for (String text : policy.getPrefixesList()) {
            Prefix prefix = Values.prefix(text);
            if (claim(
                    prefix,
                    route -> route.isConnected()
                            || Integer.compareUnsigned(route.key().metric(), METRIC) <= 0)) {
                steered.add(prefix);
            }
        }
        return steered;
    }

    void requireOn(String setting) throws RefusedException {
        if (state.setting(setting).orElse(0) == 0) {
            throw new RefusedException("set " + Sysctl.name(setting) + " to 1");
        }
    }

    void requireRoomFor(Label label) throws RefusedException {
        OptionalInt labels = state.setting("mpls/platform_labels");
        if (labels.isEmpty()) {
            throw new RefusedException("the kernel has no MPLS: load the modules mpls_router and mpls_iptunnel");
        }
        if (labels.getAsInt() <= label.value()) {
            throw new RefusedException("set net.mpls.platform_labels above " + label.value());
        }
    }

    void add(Item item) {
        items.put(item.key(), item);
    }

    void addPassage(Route route) {
        add(route);
        passages.add(route.key());
    }

    void add(Plan.Standby standby) {
        standbys.add(standby);
    }

    /** Routes over the active lists, and over the standby ones once all of {@code links}, which the active ones use, are down. */
    void steer(Shares active, Set<Integer> links, Shares standby, Function<Shares, Route> route) {
        if (active.isEmpty() && standby.isEmpty()) {
            fault(Roles.NO_NEXT_HOP);
            return;
        }
        add(route.apply(active.isEmpty() ? standby : active));
        if (!active.isEmpty() && !standby.isEmpty()) {
            add(new Plan.Standby(links, route.apply(standby), false));
        }
    }

    void useTable(int table) {
        tables.add(table);
    }

    void labelSpace(Plan.LabelSpace space) {
        labelSpace = Optional.of(space);
    }

    void source(String text) throws RefusedException {
        source = text.isEmpty() ? Optional.empty() : Optional.of(Values.ipv6(text));
    }

    void resolve(Neighbour neighbour) {
        if (state.linkLayerAddress(neighbour).isEmpty()) {
            unresolved.add(neighbour);
        }
    }

    void provisional() {
        provisional = true;
    }

    void fault(String reason) {
        fault = fault.isEmpty() ? reason : fault;
    }

    void doubt(String reason) {
        doubt = doubt.isEmpty() ? reason : doubt;
    }

    Plan finish() {
        return new Plan(
                List.copyOf(items.values()),
                claims,
                passages,
                tables,
                standbys,
                labelSpace,
                source,
                unresolved,
                provisional,
                fault,
                doubt);
    }

    private boolean claim(Destination destination, Predicate<Route> conflicts) {
        reserve(key(destination));
        Optional<Route> holder =
                state.foreign(destination).stream().filter(conflicts).findFirst();
        holder.ifPresent(route -> fault("a route of protocol " + route.protocol() + " already holds " + destination
                + (destination instanceof Prefix
                        ? " with metric " + Integer.toUnsignedString(route.key().metric())
                        : "")));
        return holder.isEmpty();
    }
}
