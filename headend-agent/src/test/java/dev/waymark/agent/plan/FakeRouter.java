package dev.waymark.agent.plan;

import com.google.common.collect.ImmutableMultiset;
import com.google.protobuf.ByteString;
import com.google.protobuf.TextFormat;
import dev.waymark.agent.kernel.Address;
import dev.waymark.agent.kernel.Encap;
import dev.waymark.agent.kernel.Hop;
import dev.waymark.agent.kernel.Item;
import dev.waymark.agent.kernel.Label;
import dev.waymark.agent.kernel.Link;
import dev.waymark.agent.kernel.Neighbour;
import dev.waymark.agent.kernel.Prefix;
import dev.waymark.agent.kernel.Route;
import dev.waymark.agent.kernel.Subnet;
import dev.waymark.api.v1.RouterEntry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/** A router as the planner sees it. Link N is eth N, with 10.0.N.1/24 and 2001:db8:0:N::1/64. */
final class FakeRouter implements OwnLinks {
    static final int LOOP = 90;
    static final int CONTEXT = 91;

    final Set<Integer> down = new HashSet<>();
    final Map<String, Integer> settings = new HashMap<>(Map.of("mpls/platform_labels", 20_000));
    final List<Item> items = new ArrayList<>();

    private final Map<Neighbour, Address> neighbours = new HashMap<>();
    private final Planner planner = new Planner();

    Plan plan(String role) throws Exception {
        List<Link> links = new ArrayList<>();
        List<Subnet> subnets = new ArrayList<>();
        for (int n = 1; n <= 3; n++) {
            links.add(new Link(n, "eth" + n, !down.contains(n), 1500, false));
            subnets.add(new Subnet(n, Prefix.parse("10.0." + n + ".0/24"), Address.parse("10.0." + n + ".1")));
            subnets.add(
                    new Subnet(n, Prefix.parse("2001:db8:0:" + n + "::/64"), Address.parse("2001:db8:0:" + n + "::1")));
        }
        RouterState state = new RouterState(
                links, subnets, neighbours, items, name -> OptionalInt.of(settings.getOrDefault(name, 1)));
        return planner.plan(TextFormat.parse(role, RouterEntry.class), state, this);
    }

    void neighbour(int link, String address, String mac) {
        neighbours.put(new Neighbour(link, Address.parse(address)), new Address(ByteString.fromHex(mac)));
    }

    void forgetNeighbours() {
        neighbours.clear();
    }

    void igpRoute(String prefix, int metric, int link, String gateway) {
        items.add(new Route(
                new Route.Key(Item.MAIN_TABLE, Prefix.parse(prefix), metric),
                187,
                ImmutableMultiset.of(new Hop(link, Address.parse(gateway), Encap.NONE)),
                ByteString.EMPTY));
    }

    @Override
    public int loop() {
        return LOOP;
    }

    @Override
    public int context(Label label) {
        return CONTEXT;
    }
}
