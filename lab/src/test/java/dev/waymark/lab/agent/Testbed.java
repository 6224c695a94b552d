package dev.waymark.lab.agent;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.lab.guest.Agents;
import dev.waymark.lab.guest.Guest;
import dev.waymark.lab.guest.Job;
import dev.waymark.lab.guest.Network;
import dev.waymark.lab.guest.Router;
import dev.waymark.lab.guest.ScriptedController;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Six routers with static routes in the IGP's place, and agents on h, p and x. Routers are numbered in the order h, p, q, e, x, ce.
 *
 * <pre>
 * h --1-- p --4-- e --7-- ce      e is the egress and x its protector
 *  \      |3      |6     /
 *   --2-- q --5-- x --8--
 * </pre>
 *
 * Replies return over x and q, so every loss is one of the forward path.
 */
final class Testbed implements AutoCloseable {
    static final String CE4 = "203.0.113.1";
    static final String CE6 = "2001:db8:ce::1";

    final ScriptedController controller;
    final Router h;
    final Router p;
    final Router q;
    final Router e;
    final Router x;
    final Router ce;

    private final Agents agents;
    private final Set<Router> cut = new HashSet<>();
    private final Map<Router, Job> running = new LinkedHashMap<>();

    Testbed(Guest guest, ScriptedController controller) throws IOException, InterruptedException {
        this.controller = controller;
        agents = new Agents(guest);
        Network network = new Network(guest);
        h = network.router("h", "10.255.0.1/32", "2001:db8:1::1/128");
        p = network.router("p", "10.255.0.2/32", "2001:db8:2::1/128");
        q = network.router("q", "10.255.0.3/32", "2001:db8:3::1/128");
        e = network.router("e");
        x = network.router("x", "10.255.0.5/32", "2001:db8:5::1/128");
        ce = network.router("ce", CE4 + "/32", CE6 + "/128");
        Router[][] links = {{h, p}, {h, q}, {p, q}, {p, e}, {q, x}, {x, e}, {e, ce}, {x, ce}};
        for (int i = 0; i < links.length; i++) {
            network.link(links[i][0], links[i][1], i + 1);
        }
        routeReplies();
        routeLabels();
        routeLocators();
        addServices(e, 4, 7);
        addServices(x, 5, 8);
        Stream.of(h, p, x).forEach(this::startAgent);
    }

    Job startAgent(Router router) {
        running.put(router, agents.start(router, controller.port()));
        return agent(router);
    }

    Job agent(Router router) {
        return running.get(router);
    }

    /** The neighbour sees its carrier go. */
    void cutEgressFrom(Router neighbour) {
        e.ip("link set to-" + neighbour.name() + " down");
        cut.add(neighbour);
    }

    /** Returns once the neighbours' kernels have announced their links again, which they do a little later. */
    void mendEgress() {
        for (Router neighbour : cut) {
            e.ip("link set to-" + neighbour.name() + " up");
            eventually(() -> assertThat(neighbour.ip("link show to-e")).contains("state UP"));
        }
        cut.clear();
    }

    /** The agent's routes, rules and interfaces. */
    static String marked(Router router) {
        return router.sh("ip -oneline -batch - <<<$'route show table all\\nlink show'; ip -6 rule")
                .lines()
                .filter(line -> line.matches(".* (proto|group) 87\\b.*"))
                .collect(Collectors.joining("\n"));
    }

    @Override
    public void close() {
        running.forEach((router, agent) -> System.out.println("Agent of " + router.name() + ":\n" + agent.output()));
    }

    private void routeReplies() {
        ce.ip("""
                route add default via 10.0.8.1
                route add default via 2001:db8:0:8::1
                route add blackhole 203.0.113.0/24
                route add blackhole 2001:db8:ce::/48""");
        x.ip("route add 10.255.0.0/24 via 10.0.5.1\nroute add 2001:db8::/46 via 2001:db8:0:5::1");
        q.ip("""
                route add 10.255.0.1 via 10.0.2.1
                route add 2001:db8:1::/48 via 2001:db8:0:2::1
                route add 10.255.0.2 via 10.0.3.1
                route add 2001:db8:2::/48 via 2001:db8:0:3::1""");
    }

    /** The service label is 500 at e and 600 at x, where 500 leads nowhere. */
    private void routeLabels() {
        p.mpls("route add 16004 via inet 10.0.4.2 proto isis");
        q.mpls("route add 16004 as 16004 via inet 10.0.5.2 proto isis\nroute add 16005 via inet 10.0.5.2 proto isis");
        x.mpls("""
                route add 16004 via inet 10.0.6.2 proto isis
                route add 500 dev sid
                route add 600 via inet 10.0.8.2""");
        e.mpls("route add 500 via inet 10.0.7.2");
    }

    /** None of these would take a policy or a repair where it must go: h has no route at all, and p's to x leads through e. */
    private void routeLocators() {
        p.ip6("""
                route add 2001:db8:4::/48 via 2001:db8:0:4::2 proto isis metric 20
                route add 2001:db8:5::/48 via 2001:db8:0:4::2 proto isis metric 20
                route add default dev sid""");
        q.ip6("route add 2001:db8:4::/47 via 2001:db8:0:5::2 proto isis metric 20");
        x.ip6("route add 2001:db8:4::/48 via 2001:db8:0:6::2 proto isis metric 20");
    }

    private static void addServices(Router edge, int locator, int linkToCe) {
        edge.ip("""
                link add red up type vrf table 10
                route add 203.0.113.0/24 via 10.0.%1$d.2
                route add 2001:db8:ce::/48 via 2001:db8:0:%1$d::2
                route add 203.0.113.0/24 via 10.0.%1$d.2 dev to-ce table 10
                route add 2001:db8:ce::/48 via 2001:db8:0:%1$d::2 dev to-ce table 10""".formatted(linkToCe));
        edge.ip6("""
                route add 2001:db8:%1$d::e encap seg6local action End dev sid
                route add 2001:db8:%1$d::d6 encap seg6local action End.DT6 table 10 count dev sid
                route add 2001:db8:%1$d::d4 encap seg6local action End.DT4 vrftable 10 dev red""".formatted(locator));
    }
}
