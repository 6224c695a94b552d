package dev.waymark.controller.policy;

import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.Policy;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Makes up a network, its changes and policies of every kind. */
final class Churn {
    static final int ROUTERS = 9;
    static final int POLICIES = 14;

    final Net net = new Net();
    final Random random;

    Churn(long seed) {
        random = new Random(seed);
        IntStream.rangeClosed(1, ROUTERS).forEach(router -> link(router, router % ROUTERS + 1));
        IntStream.range(0, ROUTERS).forEach(chord -> link(router(), router()));
    }

    /** {@code -Dwaymark.networks=N} runs more. */
    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("waymark.networks", 6));
    }

    Bench bench() {
        Bench bench = new Bench(net.build());
        bench.putGroup("{name: g, egress: r1, protector: r2}");
        IntStream.range(0, POLICIES).forEach(number -> Bench.store(bench.policies, policy(number), true));
        return bench;
    }

    void changeNetwork() {
        switch (random.nextInt(8)) {
            case 0, 1, 2, 3 -> toggle(anyLink());
            case 4 -> net.down.clear();
            case 5 -> link(router(), router());
            case 6 -> toggle(List.of("r" + router()));
            default ->
                net.routers
                        .get(router())
                        .setMsd(2 + random.nextInt(3))
                        .setOverload(random.nextInt(3) == 0)
                        .getSrgbBuilder(0)
                        .setStart(16_000 + 1000 * random.nextInt(2));
        }
    }

    void edit(Policies policies) {
        int number = random.nextInt(POLICIES);
        if (random.nextBoolean()) {
            Bench.store(policies, policy(number), true);
        } else {
            policies.stored("p" + number).ifPresent(policy -> policies.delete(policy.getName()));
        }
    }

    /** Begins, changes or ends one of three. */
    void drain(Drains drains) {
        String name = "d" + random.nextInt(3);
        if (random.nextBoolean()) {
            drains.put(
                    Drain.newBuilder()
                            .setName(name)
                            .addLinks(anyLink().get(0))
                            .addAllNodes(random.nextInt(3) == 0 ? List.of("r" + router()) : List.of())
                            .build(),
                    true);
        } else if (drains.list().getDrainsList().stream()
                .anyMatch(drain -> drain.getName().equals(name))) {
            drains.delete(name);
        }
    }

    /** Both of its directions. */
    List<String> anyLink() {
        Doc.Link.Builder link = List.copyOf(net.links.values()).get(random.nextInt(net.links.size()));
        return List.of(link.getId(), link.getTo() + ":" + link.getFrom());
    }

    void toggle(List<String> names) {
        if (!net.down.removeAll(names)) {
            net.down.addAll(names);
        }
    }

    int router() {
        return 1 + random.nextInt(ROUTERS);
    }

    private void link(int a, int b) {
        if (a != b) {
            net.link(a, b, 10 + 10 * random.nextInt(2)).te(a, b, 1 + random.nextInt(3));
        }
    }

    private Policy policy(int number) {
        int to = random.nextInt(5) == 0 ? 1 : router();
        int from = (to + random.nextInt(ROUTERS - 1)) % ROUTERS + 1;
        boolean srv6 = random.nextInt(4) == 0;
        String first = switch (random.nextInt(7)) {
            case 0, 6 -> "dynamic: {minimize: TE}, disjoint: {group: g" + number / 2 + "}";
            case 1 ->
                srv6 ? "dynamic: {}" : "segmentLists: [{labels: [%d, %d]}]".formatted(16_000 + router(), 16_000 + to);
            case 2 -> "segmentLists: [{weight: 2, path: %s}, {path: %s}]".formatted(constraints(), constraints());
            case 3 -> "dynamic: {protectEgress: true}";
            default -> "dynamic: " + constraints();
        };
        String second = random.nextBoolean()
                ? ", {standby: %b, dynamic: %s}".formatted(random.nextBoolean(), constraints())
                : "";
        return Bench.policy(
                "p" + number,
                "{color: %d, headend: %s, endpoint: r%d, dataplane: %s, candidatePaths: [{preference: 200, %s}%s]}"
                        .formatted(
                                number + 1,
                                (random.nextBoolean() ? "r" : "192.0.2.") + from,
                                to,
                                srv6 ? "SRV6" : "MPLS",
                                first,
                                second));
    }

    private String constraints() {
        return switch (random.nextInt(6)) {
            case 0 -> "{}";
            case 1 -> "{minimize: TE, maxSegments: 2}";
            case 2 -> "{minimize: TE, excludeNodes: [r" + router() + "]}";
            case 3 -> "{via: [r" + router() + "]}";
            case 4 -> "{minimize: HOPS, bounds: {te: 6}}";
            default -> "{minimize: TE}";
        };
    }
}
