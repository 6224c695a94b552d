package dev.waymark.lab.listeners;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import dev.waymark.api.v1.RouteTables;
import dev.waymark.api.v1.TablesRequest;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.path.PathEngine;
import dev.waymark.topology.Topology;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Four FRR routers in a ring, where link N leads from rN to the next and costs 10 N, and a machine for a listener on {@link #device}. That
 * is a link of its own to r1, or else the LAN that r1 and r2 use as link 1.
 */
final class Ring {
    static final String KEY = "a-lab-key";

    final Igp igp;
    final List<FrrRouter> routers;
    final Machine host;
    final String device;

    Ring(Lab lab, Igp igp, NetworkType network, boolean keyed) {
        this.igp = igp;
        boolean lan = network == NetworkType.BROADCAST;
        routers = IntStream.rangeClosed(1, 4).mapToObj(lab::router).toList();
        host = lab.machine("waymark", 99);
        device = lan ? "eth1" : "eth9";
        for (int n = lan ? 2 : 1; n <= 4; n++) {
            lab.link(n, router(n).machine(), router(n % 4 + 1).machine());
        }
        if (lan) {
            lab.lan(1, router(1).machine(), router(2).machine(), host);
        } else {
            lab.lan(9, router(1).machine(), host);
        }
        String portKey = !keyed
                ? ""
                : switch (igp) {
                    case OSPFV2 -> "ip ospf authentication message-digest\nip ospf message-digest-key 1 md5 " + KEY;
                    case OSPFV3 -> "ipv6 ospf6 authentication key-id 1 hash-algo hmac-sha-256 key " + KEY;
                    case ISIS -> "isis password md5 " + KEY;
                };
        for (FrrRouter router : routers) {
            int n = router.number();
            StringBuilder configuration = new StringBuilder(igp.router(n));
            if (keyed && igp == Igp.ISIS) {
                configuration.append(
                        "router isis lab\ndomain-password md5 " + KEY + " authenticate snp validate\nexit\n");
            }
            for (int link : n == 1 && !lan ? List.of(1, 4, 9) : List.of(n, (n + 2) % 4 + 1)) {
                configuration.append(igp.port(
                        "eth" + link, lan && link == 1 ? network : NetworkType.POINT_TO_POINT, 10 * link, portKey));
            }
            router.start(igp.daemon(), configuration.toString());
        }
    }

    FrrRouter router(int n) {
        return routers.get(n - 1);
    }

    /** Waits until every link carries routes. */
    void awaitConvergence() {
        eventually(() -> {
            for (FrrRouter router : routers) {
                assertThat(loopbackRoutes(router)).hasSize(3);
            }
            assertThat(List.of(route(1, 2), route(2, 1), route(1, 3))).allMatch(route -> route.endsWith("[eth1]"));
            assertThat(List.of(route(3, 1), route(3, 4), route(4, 1), route(4, 2)))
                    .zipSatisfy(
                            List.of("[eth2]", "[eth3]", "[eth4]", "[eth3, eth4]"),
                            (route, hops) -> assertThat(route).endsWith(hops));
        });
    }

    /** The metric and interfaces of each route that the IGP has given to a router's zebra. */
    Map<String, String> routes(FrrRouter router) {
        Map<String, String> routes = new TreeMap<>();
        for (String family : List.of("ip", "ipv6")) {
            for (JsonNode prefix :
                    JsonMapper.shared().readTree(router.run("zebra", "show " + family + " route json"))) {
                for (JsonNode route : prefix) {
                    if (route.get("protocol").asString().matches("ospf6?|isis") && route.has("selected")) {
                        routes.put(
                                route.get("prefix").asString(),
                                route.get("metric").asInt() + " "
                                        + StreamSupport.stream(
                                                        route.get("nexthops").spliterator(), false)
                                                .map(hop -> hop.path("interfaceName")
                                                        .asString())
                                                .sorted()
                                                .toList());
                    }
                }
            }
        }
        return routes;
    }

    /** The same from Waymark's topology, for the prefixes that the router is not itself on. */
    static Map<String, String> routes(Topology topology, FrrRouter router) {
        Map<String, String> routes = new TreeMap<>();
        PathEngine engine = new PathEngine(topology);
        for (RouteTables.Route route : engine.routeTables(TablesRequest.newBuilder()
                        .addNodes("192.0.2." + router.number())
                        .build())
                .getRouters(0)
                .getRoutesList()) {
            if (!route.getLocal()) {
                routes.put(
                        route.getPrefix(),
                        route.getMetric() + " "
                                + route.getNextHopsList().stream()
                                        .map(hop -> "eth" + linkBetween(router.number(), number(hop.getNode())))
                                        .sorted()
                                        .toList());
            }
        }
        return routes;
    }

    /** Of the name rN, or the router ID 192.0.2.N. */
    static int number(String name) {
        return name.charAt(name.length() - 1) - '0';
    }

    private static int linkBetween(int one, int other) {
        return one % 4 + 1 == other ? one : other;
    }

    private String route(int from, int to) {
        return loopbackRoutes(router(from)).get(loopback(to));
    }

    private String loopback(int n) {
        return igp == Igp.OSPFV3 ? "2001:db8::" + n + "/128" : "192.0.2." + n + "/32";
    }

    private Map<String, String> loopbackRoutes(FrrRouter router) {
        return Maps.filterKeys(
                routes(router),
                prefix -> IntStream.rangeClosed(1, 4).anyMatch(n -> loopback(n).equals(prefix)));
    }
}
