package dev.waymark.lab.listeners;

import static dev.waymark.igp.link.NetworkType.POINT_TO_POINT;
import static dev.waymark.lab.guest.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.v1.Source;
import dev.waymark.igp.link.Key;
import dev.waymark.igp.link.NetworkType;
import dev.waymark.igp.ospf.listener.OspfSettings;
import dev.waymark.igp.ospf.listener.OspfSettings.AreaType;
import dev.waymark.topology.address.IpAddress;
import dev.waymark.wire.source.SourceStatus;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A lab with one version of OSPF, where r1 and r2 are joined by link 1, and the listeners that a test puts into it. */
final class OspfSite implements AutoCloseable {
    final Lab lab = new Lab();
    final int version;
    final Igp igp;
    final FrrRouter r1 = lab.router(1);
    final FrrRouter r2 = lab.router(2);
    final Machine host = lab.machine("host", 99);

    private final List<Watcher> watchers = new ArrayList<>();

    OspfSite(int version) throws IOException {
        this.version = version;
        igp = version == 2 ? Igp.OSPFV2 : Igp.OSPFV3;
        lab.link(1, r1.machine(), r2.machine());
    }

    /** Fills in this version's words for {@code $name}, {@code $router}, {@code $ip} and {@code $show}. */
    String inDialect(String lines) {
        String name = version == 2 ? "ospf" : "ospf6";
        String ip = (version == 2 ? "ip " : "ipv6 ") + name;
        return lines.replace("$name", name)
                .replace("$router", "router " + name)
                .replace("$ip", ip)
                .replace("$show", "show " + ip);
    }

    String port(int link, NetworkType type, String more) {
        return inDialect(igp.port("eth" + link, type, 10, more));
    }

    /** Starts r1 or r2. */
    void start(FrrRouter router, String more) {
        router.start(igp.daemon(), igp.router(router.number()) + port(1, POINT_TO_POINT, "") + inDialect(more));
    }

    String run(FrrRouter router, String lines) {
        return router.run(igp.daemon(), inDialect(lines));
    }

    /** A router's line on an LSA in its database: the sequence number and checksum, or nothing once it is flushed. */
    String routerLsa(FrrRouter router, int originator) {
        String detail =
                run(router, "$show database router adv-router 192.0.2." + originator + (version == 2 ? "" : " detail"));
        Matcher found = Pattern.compile("(?is)age: +(?!3600)\\d+.*Number: (\\w+).*?Checksum: (\\w+)")
                .matcher(detail);
        return found.find() ? found.group(1) + " " + found.group(2) : "";
    }

    OspfSettings settings(int id, NetworkType network, Key... keys) {
        return settings(id, network, 0, AreaType.NORMAL, keys);
    }

    OspfSettings settings(int id, NetworkType network, int area, AreaType type, Key... keys) {
        return new OspfSettings(
                version,
                IpAddress.parse("192.0.2." + id),
                area,
                type,
                network,
                Duration.ofSeconds(1),
                Duration.ofSeconds(8),
                0,
                false,
                List.of(keys));
    }

    Watcher listen(Machine machine, int link, OspfSettings settings) {
        Watcher watcher = Watcher.ospf(machine::call, "eth" + link, settings);
        watchers.add(watcher);
        return watcher;
    }

    /** Waits until a listener sees exactly these routers. */
    static void awaitRouters(Watcher watcher, int... numbers) {
        watcher.await(Source.State.SYNCHRONISED);
        eventually(() -> assertThat(watcher.topology().nodes())
                .extracting(node -> String.valueOf(node.routerId()))
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.of(numbers).mapToObj(n -> "192.0.2." + n).toList()));
    }

    static long count(Watcher watcher, SourceStatus.Counter counter) {
        return watcher.status().getCountersOrThrow(counter.label());
    }

    @Override
    public void close() throws IOException {
        watchers.forEach(Watcher::close);
        lab.close();
    }
}
