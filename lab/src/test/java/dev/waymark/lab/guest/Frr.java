package dev.waymark.lab.guest;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** FRR's zebra and isisd on a guest's router, with SR-MPLS. */
public final class Frr {
    private static final String DAEMONS = "/usr/lib/frr";

    private Frr() {}

    /** Skips the calling test if FRR is not installed, or fails it with {@code CI=true}. */
    public static void require() {
        Prerequisites.require(Files.isExecutable(Path.of(DAEMONS, "isisd")), "apt-get install frr");
    }

    /**
     * Returns at once. The router has the ID 192.0.2.N with the Prefix-SID index N, an SRGB of 1,000 labels, and the SRLB 15000-15999. It also
     * advertises the addresses of {@code lo} and {@code sid}.
     *
     * <p>SPF waits for the other routers' news. A PLR that saw only its own link fail would route through neighbours that still route
     * through it, and that live route would win over its bypass.
     *
     * @param metrics of its IS-IS interfaces, by name
     */
    public static void start(Router router, int n, int srgb, Map<String, Integer> metrics) {
        StringBuilder isis = new StringBuilder("""
                hostname %1$s
                router isis lab
                 is-type level-2-only
                 lsp-gen-interval 1
                 net 49.0001.1920.0000.20%2$02d.00
                 spf-delay-ietf init-delay 2000 short-delay 2000 long-delay 2000 holddown 4000 time-to-learn 500
                 mpls-te on
                 mpls-te router-address 192.0.2.%2$d
                 segment-routing on
                 segment-routing global-block %3$d %4$d local-block 15000 15999
                 segment-routing node-msd 8
                 segment-routing prefix 192.0.2.%2$d/32 index %2$d
                """.formatted(router.name(), n, srgb, srgb + 999));
        List.of("lo", "sid").forEach(name -> isis.append(circuit(name)).append(" isis passive\n"));
        metrics.forEach((name, metric) -> isis.append(circuit(name)).append("""
                 isis network point-to-point
                 isis hello-interval 1
                 isis hello-multiplier 60
                 isis metric %d
                """.formatted(metric)));
        router.sh("""
                mkdir -p /run/frr/%1$s
                cd /run/frr/%1$s
                echo %4$s >zebra.conf
                echo %2$s >isisd.conf
                chown -R frr:frr .
                for daemon in zebra isisd; do %3$s/$daemon -d -N %1$s -P 0 -f $PWD/$daemon.conf; done &>log &
                """.formatted(
                router.name(), Guest.quote(isis.toString()), DAEMONS, Guest.quote(linkParameters(metrics.keySet()))));
    }

    /**
     * isisd copies a neighbour's address into its LSP once, from the first hello. It asks zebra for the interfaces twice as it starts, and
     * each answer clears that address on an interface without link parameters. So a hello between the two would leave the link without it.
     */
    private static String linkParameters(Set<String> interfaces) {
        return interfaces.stream()
                .map("interface %s\n link-params\n  enable\n exit-link-params\n"::formatted)
                .collect(Collectors.joining());
    }

    private static String circuit(String name) {
        return "interface " + name + "\n ip router isis lab\n ipv6 router isis lab\n";
    }
}
