package dev.waymark.db.graph;

import com.google.common.collect.Iterables;
import dev.waymark.api.v1.Doc;
import dev.waymark.db.Stores;
import dev.waymark.topology.Finding;
import dev.waymark.topology.Link;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import dev.waymark.topology.document.TopologyDocuments;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;

/** A network that changes at random in every way: routers, links, findings, and the order of each. */
final class Drift {
    private static final Doc.TopologyDocument RICH = TopologyDocuments.toDocument(Stores.everyField());

    private final Random random;
    private final List<Node> nodes = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final List<Finding> findings = new ArrayList<>();

    Drift(long seed) {
        random = new Random(seed);
    }

    Topology next(long version) {
        for (int steps = random.nextInt(6); steps >= 0; steps--) {
            step();
        }
        return Topology.of(version, nodes, links, findings);
    }

    private void step() {
        String name = "r" + random.nextInt(12);
        String id = "l" + random.nextInt(40);
        switch (nodes.size() < 2 ? 0 : random.nextInt(14)) {
            case 0, 1, 2 ->
                put(
                        nodes,
                        node -> node.name().equals(name),
                        TopologyDocuments.toNode(any(RICH.getNodesList()).toBuilder()
                                .setName(name)
                                .setMsd(random.nextInt(3))
                                .build()));
            case 3, 4, 5, 6, 7 ->
                put(
                        links,
                        link -> link.id().equals(id),
                        TopologyDocuments.toLink(any(RICH.getLinksList()).toBuilder()
                                .setId(id)
                                .setFrom(any(nodes).name())
                                .setTo(any(nodes).name())
                                .setDelayUs(random.nextInt(3))
                                .build()));
            case 8 -> links.removeIf(link -> link.id().equals(id));
            case 9 -> {
                nodes.removeIf(node -> node.name().equals(name));
                links.removeIf(link -> link.from().equals(name) || link.to().equals(name));
            }
            case 10 ->
                put(
                        findings,
                        finding -> random.nextInt(4) == 0,
                        new Finding(any(List.of(Finding.Code.values())), name, any(List.of(Stores.ODD, "")), "", ""));
            case 11 -> findings.removeIf(finding -> random.nextInt(3) == 0);
            case 12 -> Collections.shuffle(any(List.of(nodes, links, findings)), random);
            default -> Collections.rotate(links, 1);
        }
    }

    private <T> void put(List<T> list, Predicate<T> replaced, T item) {
        int position = Iterables.indexOf(list, replaced::test);
        if (position < 0) {
            list.add(random.nextInt(list.size() + 1), item);
        } else {
            list.set(position, item);
        }
    }

    private <T> T any(List<T> list) {
        return list.get(random.nextInt(list.size()));
    }
}
