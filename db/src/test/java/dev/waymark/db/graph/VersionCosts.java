package dev.waymark.db.graph;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.math.Quantiles;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.MoreExecutors;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Doc;
import dev.waymark.db.Stores;
import dev.waymark.topology.Link;
import dev.waymark.topology.Topology;
import dev.waymark.topology.document.TopologyDocuments;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;

/** Prints what history costs, and is no test: {@code mvn -pl db -am test -Dtest=VersionCosts -Dwaymark.routers=10000}. */
class VersionCosts {
    private static final int ROUTERS = Integer.getInteger("waymark.routers", 1000);
    private static final int WARM_UP = 1000;
    private static final int VERSIONS = 2000;

    private final ListMultimap<String, Double> samples = LinkedListMultimap.create();
    private final Random random = new Random(1);

    @Test
    void print(@TempDir Path directory) {
        try (AnnotationConfigApplicationContext context = Stores.open(directory, Map.of())) {
            TopologyStore store = context.getBean(TopologyStore.class);
            TopologyUpkeep upkeep = context.getBean(TopologyUpkeep.class);
            Topology whole = store.replace(network(), List.of());
            Topology leader = whole;
            Topology follower = store.load();
            for (int i = 0; i < VERSIONS; i++) {
                if (i == WARM_UP) {
                    samples.clear();
                }
                List<Link> links = new ArrayList<>(whole.links());
                if (i % 2 == 0) {
                    int cut = 2 * random.nextInt(links.size() / 2);
                    links.subList(cut, cut + 2).clear();
                }
                Topology before = leader;
                Topology next = whole.next(before.version() + 1, whole.nodes(), links, List.of());
                NewVersion version =
                        timed("find and encode the change", () -> new NewVersion(before, next, Instant.now(), 0));
                timed("commit it", () -> store.append(List.of(version), next, 0));
                Topology have = follower;
                follower = timed("catch up with it", () -> store.catchUp(have));
                leader = next;
            }
            JdbcTemplate sql = context.getBean(JdbcTemplate.class);
            long bytes = sql.queryForObject(
                    "select pg_total_relation_size('topology_version') - (select pg_column_size(changes) + pg_column_size(routers) from topology_version where version = 1)",
                    Long.class);
            for (int i = 0; i < 3; i++) {
                Stores.assertSame(timed("rebuild from " + VERSIONS + " versions back", store::load), leader);
                sql.update("update topology set version = 0");
                timed("write the graph's tables", Executors.callable(upkeep::writeGraph));
            }
            timed("make a checkpoint", Executors.callable(upkeep::checkpointIfDue));
            System.out.printf(
                    "%d routers, %d links: %d bytes a version, %d a checkpoint%n",
                    ROUTERS,
                    whole.links().size(),
                    bytes / VERSIONS,
                    sql.queryForObject("select length(content) from topology_checkpoint", Long.class));
        }
        samples.asMap()
                .forEach((step, millis) -> System.out.printf(
                        "%-32s median %8.2f ms, 99th percentile %8.2f ms%n",
                        step,
                        Quantiles.median().compute(millis),
                        Quantiles.percentiles().index(99).compute(millis)));
    }

    private <T> T timed(String step, Callable<T> work) {
        long start = System.nanoTime();
        T result = Futures.getUnchecked(Futures.submit(work, MoreExecutors.directExecutor()));
        samples.put(step, (System.nanoTime() - start) / 1e6);
        return result;
    }

    /** Each router has a Prefix-SID and a locator, and each of its six links an Adj-SID and an End.X SID. */
    private Topology network() {
        Doc.TopologyDocument.Builder document = Doc.TopologyDocument.newBuilder();
        for (int router = 0; router < ROUTERS; router++) {
            document.addNodes(Json.read("""
                    {"name": "r%1$d", "routerId": "198.18.%2$d.%3$d", "srgb": [{"start": 100000, "size": 100000}],
                     "prefixSids": [{"prefix": "198.18.%2$d.%3$d/32", "index": %1$d}],
                     "locators": [{"prefix": "2001:db8:%1$x::/48", "endSid": "2001:db8:%1$x::1"}]}""".formatted(router, router >> 8, router & 255), Doc.Node.newBuilder()));
            for (int step : List.of(1, 7, 100)) {
                document.addLinks(link(router, (router + step) % ROUTERS, step))
                        .addLinks(link((router + step) % ROUTERS, router, 200 + step));
            }
        }
        return TopologyDocuments.toTopology(document.build());
    }

    private Doc.Link.Builder link(int from, int to, int port) {
        return Json.read(
                """
                {"from": "r%1$d", "to": "r%2$d", "metric": 10, "teMetric": %3$d, "delayUs": %4$d, "adjSids": [{"label": %5$d}],
                 "endXSids": [{"sid": "2001:db8:%1$x::%5$x"}]}""".formatted(from, to, 1 + random.nextInt(100), random.nextInt(5000), 15_000 + port),
                Doc.Link.newBuilder());
    }
}
