package dev.waymark.lab.egress;

import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.lab.guest.Frr;
import dev.waymark.lab.guest.Guest;
import dev.waymark.lab.guest.Network;
import dev.waymark.lab.guest.Router;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Six FRR routers with unlike SRGBs, between two customer sites. Links cost 10, but for one.
 *
 * <pre>
 * west - head - core --- far --- egress --- east
 *                 |      _________/  |       |
 *                near --/            |       |
 *                 '------ 100 ---- protector-'
 * </pre>
 *
 * Every route to the protector passes the egress. So near repairs straight over the dear link, and far needs TI-LFA segments to get there.
 * Replies return on a link of their own from east to west, so all loss is on the way out.
 */
final class Backbone {
    static final List<String> NAMES = List.of("head", "core", "near", "far", "egress", "protector");

    /** The service that both the egress and the protector have towards east. */
    static final int EGRESS_LABEL = 500;

    static final int PROTECTOR_LABEL = 600;
    static final String EGRESS_SID = "2001:db8:5:d6::";
    static final String PROTECTOR_SID = "2001:db8:6:d6::";

    private record Wire(String a, String b, int metric) {}

    /** Wire N, from 1, has the subnets 10.0.N.0/24 and 2001:db8:0:N::/64. */
    private static final List<Wire> WIRES = List.of(
            new Wire("head", "core", 10),
            new Wire("core", "near", 10),
            new Wire("core", "far", 10),
            new Wire("near", "egress", 10),
            new Wire("far", "egress", 10),
            new Wire("egress", "protector", 10),
            new Wire("near", "protector", 100));

    private static final String END_X = "2001:db8:3:e6::";
    private static final String CAPTURE = "/run/isis.pcap";

    private final Map<String, Router> routers = new HashMap<>();

    Backbone(Guest guest) {
        Network network = new Network(guest);
        for (String name : NAMES) {
            Router router =
                    network.router(name, "192.0.2." + number(name) + "/32", "2001:db8:" + number(name) + "::1/128");
            routers.put(name, router);
            router.ip6("""
                    address add 2001:db8:%1$d::2/48 dev sid
                    route add 2001:db8:%1$d:1:: encap seg6local action End dev sid""".formatted(number(name)));
        }
        for (int i = 0; i < WIRES.size(); i++) {
            network.link(router(WIRES.get(i).a), router(WIRES.get(i).b), i + 1);
        }
        router("near").ip6("route add " + END_X + " encap seg6local action End.X nh6 2001:db8:0:7::2 dev sid");
        addCustomers(network);
        router("head")
                .start("tcpdump -Z root -U -i to-core -w " + CAPTURE + " isis")
                .awaitOutput("listening on");
        NAMES.forEach(name -> Frr.start(router(name), number(name), 16000 + 1000 * number(name), metrics(name)));
    }

    Router router(String name) {
        return routers.get(name);
    }

    /** What has been flooded on the headend's link so far. */
    byte[] capture() {
        // Given the growing file itself, gzip would print a warning into the output.
        return Base64.getMimeDecoder().decode(router("head").sh("cat " + CAPTURE + " | gzip -1 | base64"));
    }

    static int directedLinks() {
        return 2 * WIRES.size();
    }

    /** This FRR has no SRv6 in IS-IS. It routes the locators as plain prefixes, and an overlay names their SIDs. */
    static String srv6Overlay() {
        return NAMES.stream()
                .map(name -> "  - {name: %s, locators: [{prefix: '2001:db8:%2$d::/48', endSid: '2001:db8:%2$d:1::'}]}\n"
                        .formatted(name, number(name)))
                .collect(Collectors.joining(
                        "", "nodes:\n", "links: [{from: near, to: protector, endXSids: [{sid: '" + END_X + "'}]}]\n"));
    }

    /** Waits until the kernels have the routes of the whole network. */
    void awaitConvergence() {
        Map<String, Integer> linksToEgress = Map.of("near", 4, "far", 5);
        eventually(() -> {
            linksToEgress.forEach((plr, wire) -> {
                assertThat(router(plr).sh("ip -M route show " + egressLabelAt(plr)))
                        .contains("10.0." + wire + ".2");
                assertThat(router(plr).sh("ip -6 route show 2001:db8:5::/48; ip -6 route show 2001:db8:6::/48"))
                        .hasLineCount(2)
                        .doesNotContain("to-core", "to-protector");
            });
            assertThat(router("core").sh("ip -6 route show 2001:db8:6::/48")).contains("to-near", "to-far");
            assertThat(router("head").ip6("route show 2001:db8:5::/48")).contains("to-core");
        });
    }

    /** Its neighbours lose carrier, as when it loses power. Returns once FRR has withdrawn the routes to it. */
    void failEgress() {
        setEgressLinks("down", "near", "far", "protector", "east");
        for (String name : List.of("core", "near", "far")) {
            eventually(() -> assertThat(router(name)
                            .sh("ip -6 route show 2001:db8:5::/48; ip -M route show " + egressLabelAt(name)))
                    .as("FRR's routes from %s to the egress", name)
                    .doesNotContain("proto isis"));
        }
    }

    void restoreEgress() {
        setEgressLinks("up", "east");
        addService(router("egress"), EGRESS_LABEL, EGRESS_SID, 11);
        setEgressLinks("up", "near", "far", "protector");
    }

    private void setEgressLinks(String state, String... neighbours) {
        router("egress")
                .ip(Stream.of(neighbours)
                        .map(name -> "link set to-" + name + " " + state)
                        .collect(Collectors.joining("\n")));
    }

    private void addCustomers(Network network) {
        Router west = network.router("west");
        Router east =
                network.router("east", "203.0.113.1/32", "203.0.113.2/32", "2001:db8:ce::1/128", "2001:db8:ce::2/128");
        routers.putAll(Map.of("west", west, "east", east));
        network.link(west, router("head"), 10);
        network.link(router("egress"), east, 11);
        network.link(router("protector"), east, 12);
        network.link(west, east, 13);
        west.ip("route add 203.0.113.0/24 via 10.0.10.2\nroute add 2001:db8:ce::/48 via 2001:db8:0:10::2");
        east.ip("route add 10.0.10.0/24 via 10.0.13.1\nroute add 2001:db8:0:10::/64 via 2001:db8:0:13::1");
        addService(router("egress"), EGRESS_LABEL, EGRESS_SID, 11);
        addService(router("protector"), PROTECTOR_LABEL, PROTECTOR_SID, 12);
        // The protector has a use of its own for the egress's label, so only its context table can deliver that.
        router("protector").mpls("route add " + EGRESS_LABEL + " dev sid");
    }

    private static void addService(Router router, int label, String sid, int wire) {
        router.mpls("route replace " + label + " via inet 10.0." + wire + ".2");
        router.ip6("""
                route replace 2001:db8:ce::/48 via 2001:db8:0:%d::2 dev to-east table 10
                route replace %s encap seg6local action End.DT6 table 10 dev sid""".formatted(wire, sid));
    }

    private static Map<String, Integer> metrics(String name) {
        Map<String, Integer> metrics = new TreeMap<>();
        for (Wire wire : WIRES) {
            if (wire.a.equals(name) || wire.b.equals(name)) {
                metrics.put("to-" + (wire.a.equals(name) ? wire.b : wire.a), wire.metric);
            }
        }
        return metrics;
    }

    private static int egressLabelAt(String name) {
        return 16000 + 1000 * number(name) + number("egress");
    }

    private static int number(String name) {
        return NAMES.indexOf(name) + 1;
    }
}
