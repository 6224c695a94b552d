package dev.waymark.lab.listeners;

import dev.waymark.igp.isis.listener.IsisSettings;
import dev.waymark.igp.link.Key;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.igp.ospf.listener.OspfSettings;
import dev.waymark.topology.SystemId;
import dev.waymark.topology.address.IpAddress;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/** How FRR is set up for each protocol: area 0 or level 2, hellos each second, and Segment Routing where FRR has it. */
public enum Igp {
    OSPFV2("ospfd", """
            interface lo
             ip ospf area 0
            exit
            router ospf
             ospf router-id 192.0.2.%1$d
             timers throttle lsa all 100
             timers lsa min-arrival 50
             capability opaque
             router-info area
             segment-routing on
             segment-routing global-block %2$d %3$d local-block 15000 15999
             segment-routing node-msd 8
             segment-routing prefix 192.0.2.%1$d/32 index %1$d
            exit
            """, """
            ip ospf hello-interval 1
            ip ospf dead-interval 8
            ip ospf area 0
            """, "ip ospf network point-to-point", "ip ospf cost %d"),
    OSPFV3("ospf6d", """
            router ospf6
             ospf6 router-id 192.0.2.%1$d
             timers lsa min-arrival 50
            exit
            interface lo
             ipv6 ospf6 area 0
            exit
            """, """
            ipv6 ospf6 hello-interval 1
            ipv6 ospf6 dead-interval 8
            ipv6 ospf6 area 0
            """, "ipv6 ospf6 network point-to-point", "ipv6 ospf6 cost %d"),
    ISIS("isisd", """
            router isis lab
             is-type level-2-only
             lsp-gen-interval 1
             spf-interval 1
             net 49.0001.1920.0000.2%1$03d.00
             mpls-te on
             mpls-te router-address 192.0.2.%1$d
             segment-routing on
             segment-routing global-block %2$d %3$d local-block 15000 15999
             segment-routing node-msd 8
             segment-routing prefix 192.0.2.%1$d/32 index %1$d
            exit
            interface lo
             ip router isis lab
             ipv6 router isis lab
             isis passive
            exit
            """, """
            ip router isis lab
            ipv6 router isis lab
            isis hello-interval 1
            isis hello-multiplier 8
            """, "isis network point-to-point", "isis metric %d");

    private final String daemon;
    private final String router;
    private final String port;
    private final String pointToPoint;
    private final String metric;

    Igp(String daemon, String router, String port, String pointToPoint, String metric) {
        this.daemon = daemon;
        this.router = router;
        this.port = port;
        this.pointToPoint = pointToPoint;
        this.metric = metric;
    }

    public String daemon() {
        return daemon;
    }

    /** Router N has the Prefix-SID index N, and an SRGB of 1,000 labels from 16,000 + 1,000 N. */
    public String router(int n) {
        return router.formatted(n, srgb(n), srgb(n) + 999);
    }

    public static int srgb(int n) {
        return 16_000 + 1_000 * n;
    }

    /** An interface, with further lines for it. */
    public String port(String device, NetworkType type, int cost, String more) {
        String kind = type == NetworkType.POINT_TO_POINT ? pointToPoint : "";
        List<String> lines = this == ISIS
                ? List.of(port, kind, metric.formatted(cost), more)
                : List.of(kind, metric.formatted(cost), more, port);
        return "interface " + device + "\n" + String.join("\n", lines) + "\nexit\n";
    }

    public String metric(String device, int cost) {
        return "interface " + device + "\n" + metric.formatted(cost);
    }

    /** A listener that suits these routers, with the ID of router 99. */
    public Watcher listen(Watcher.Site site, String device, NetworkType network, Duration dead, List<Key> keys) {
        Duration hello = Duration.ofSeconds(1);
        return this == ISIS
                ? Watcher.isis(
                        site,
                        device,
                        new IsisSettings(
                                SystemId.parse("1920.0000.2099"),
                                List.of("49.0001"),
                                Set.of(2),
                                network,
                                "waymark",
                                hello,
                                dead,
                                keys,
                                List.of(),
                                keys))
                : Watcher.ospf(
                        site,
                        device,
                        new OspfSettings(
                                this == OSPFV2 ? 2 : 3,
                                IpAddress.parse("192.0.2.99"),
                                0,
                                OspfSettings.AreaType.NORMAL,
                                network,
                                hello,
                                dead,
                                0,
                                false,
                                keys));
    }
}
