package dev.waymark.controller.policy;

import dev.waymark.api.json.Json;
import dev.waymark.api.v1.Doc;
import dev.waymark.topology.Topology;
import dev.waymark.topology.document.TopologyDocuments;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A network to change step by step. Router N has the Prefix-SID 16000+N, the SRLB 15000-15099 and the locator 2001:db8:N::/48. Its link to
 * router M is rN:rM, with the Adj-SID 15000+M.
 */
final class Net {
    final Map<Integer, Doc.Node.Builder> routers = new TreeMap<>();
    final Map<String, Doc.Link.Builder> links = new TreeMap<>();
    final Set<String> down = new HashSet<>();

    /** Two ways of equal length from r1 to r4, through r2 and r3, and a longer one through r5. */
    static Net diamond() {
        return new Net()
                .link(1, 2, 10)
                .link(2, 4, 10)
                .link(1, 3, 10)
                .link(3, 4, 10)
                .link(1, 5, 20)
                .link(5, 4, 20);
    }

    Net link(int a, int b, int metric) {
        oneWay(a, b, metric);
        oneWay(b, a, metric);
        return this;
    }

    Net te(int a, int b, int metric) {
        links.get(id(a, b)).setTeMetric(metric);
        links.get(id(b, a)).setTeMetric(metric);
        return this;
    }

    Topology fail(int a, int b) {
        down.addAll(List.of(id(a, b), id(b, a)));
        return build();
    }

    Topology restore(int a, int b) {
        down.removeAll(List.of(id(a, b), id(b, a)));
        return build();
    }

    /** Leaves out the routers and links whose names are in {@link #down}. */
    Topology build() {
        Doc.TopologyDocument.Builder document = Doc.TopologyDocument.newBuilder();
        routers.values().stream().filter(node -> !down.contains(node.getName())).forEach(document::addNodes);
        links.values().stream()
                .filter(link -> Collections.disjoint(down, List.of(link.getId(), link.getFrom(), link.getTo())))
                .forEach(document::addLinks);
        return TopologyDocuments.toTopology(document.build());
    }

    static String id(int from, int to) {
        return "r" + from + ":r" + to;
    }

    private void oneWay(int from, int to, int metric) {
        routers.computeIfAbsent(from, n -> Json.read("""
                {"name": "r%1$d", "routerId": "192.0.2.%1$d", "msd": 4, "srgb": [{"start": 16000, "size": 100}], "srlb": [{"start": 15000, "size": 100}],
                 "prefixSids": [{"prefix": "192.0.2.%1$d/32", "index": %1$d}],
                 "locators": [{"prefix": "2001:db8:%1$d::/48", "endSid": "2001:db8:%1$d::1"}]}""".formatted(n), Doc.Node.newBuilder()));
        links.put(id(from, to), Json.read("""
                {"id": "r%1$d:r%2$d", "from": "r%1$d", "to": "r%2$d", "metric": %3$d, "adjSids": [{"label": %4$d}],
                 "endXSids": [{"sid": "2001:db8:%1$d:e%2$d::"}]}""".formatted(from, to, metric, 15_000 + to), Doc.Link.newBuilder()));
    }
}
