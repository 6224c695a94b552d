package dev.waymark.path;

import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.topology.Topology;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Small seeded networks full of what makes a search go wrong, and requests on them. */
public final class RandomNetworks {
    private final Random random;
    private final int size;
    private final Net net = new Net();

    public RandomNetworks(long seed) {
        random = new Random(seed * 0x9e3779b97f4a7c15L);
        size = 4 + random.nextInt(5);
        for (int router = 2; router <= size; router++) {
            link(router, 1 + random.nextInt(router - 1));
        }
        for (int extra = 2 + random.nextInt(size); extra > 0; extra--) {
            int a = router();
            link(a, otherThan(a));
        }
        net.links().forEach(this::vary);
        IntStream.rangeClosed(1, size).forEach(this::vary);
        if (chance(30)) {
            divideIntoLevels();
        }
    }

    Net net() {
        return net;
    }

    int size() {
        return size;
    }

    public Topology topology() {
        return net.topology();
    }

    public PathRequest request() {
        int from = router();
        PathRequest.Builder request = PathRequest.newBuilder()
                .setFrom("r" + from)
                .setTo("r" + otherThan(from))
                .setDataplane(chance(35) ? Dataplane.SRV6 : Dataplane.MPLS)
                .setMinimize(PathRequest.Objective.forNumber(random.nextInt(4)))
                .setMaxSegments(1 + random.nextInt(4))
                .setAdjacencyOnly(chance(5));
        List<Runnable> constraints = List.of(
                () -> request.getBoundsBuilder().setIgp(10 * (1 + random.nextInt(7))),
                () -> request.getBoundsBuilder().setTe(3 + random.nextInt(16)),
                () -> request.getBoundsBuilder().setDelayUs(100 * (3 + random.nextInt(16))),
                () -> request.getBoundsBuilder().setHops(1 + random.nextInt(4)),
                () -> request.addVia("r" + router()),
                () -> request.addVia("r" + router()),
                () -> request.addExcludeNodes("r" + otherThan(from)),
                () -> request.addExcludeLinks(
                        net.links().get(random.nextInt(net.links().size())).getId()),
                () -> request.addExcludeSrlgs(101),
                () -> request.addExcludeAny(40),
                () -> request.addIncludeAny(0).addIncludeAny(40));
        for (int count = random.nextInt(4); count > 0; count--) {
            constraints.get(random.nextInt(constraints.size())).run();
        }
        return request.build();
    }

    private void link(int a, int b) {
        net.link(a, b, List.of(10, 10, 10, 20, 20, 50).get(random.nextInt(6)));
    }

    private void vary(Doc.Link.Builder link) {
        link.setTeMetric(random.nextInt(10));
        maybe(90, () -> link.setDelayUs(100 * random.nextInt(10)));
        maybe(12, () -> link.setMetric(10 * random.nextInt(4)));
        maybe(70, () -> link.addAdminGroups(0));
        maybe(20, () -> link.addAdminGroups(40));
        maybe(15, () -> link.addSrlgs(101));
        maybe(10, () -> link.clearAdjSids().clearEndXSids());
        // Shared with the router's other links that draw the same, or claimed by a Prefix-SID.
        maybe(15, () -> link.clearAdjSids().addAdjSidsBuilder().setLabel(chance(80) ? 14000 : 16002));
        maybe(
                15,
                () -> link.clearEndXSids()
                        .addEndXSidsBuilder()
                        .setSid("2001:db8:" + link.getFrom().substring(1) + "::f"));
    }

    private void vary(int number) {
        Doc.Node.Builder router = net.router(number);
        Doc.PrefixSid.Builder sid = router.getPrefixSidsBuilder(0);
        sid.setNoPhp(chance(40)).setExplicitNull(chance(30));
        maybe(40, () -> router.getSrgbBuilder(0).setStart(20000 + 1000 * number));
        maybe(15, () -> router.getSrgbBuilder(0).setSize(3));
        maybe(15, () -> router.addSrgbBuilder().setStart(900).setSize(50));
        maybe(6, () -> sid.setIndex(router()));
        maybe(
                12,
                () -> router.addPrefixSidsBuilder().setPrefix("192.0.2.100/32").setIndex(30));
        maybe(6, () -> router.setOverload(true));
        maybe(20, () -> router.setMsd(1 + random.nextInt(3)).setSrv6Msd(1 + random.nextInt(3)));
        maybe(4, () -> router.setMplsFamilies(Doc.Node.MplsFamilies.IPV6));
        router.setLdp(chance(60));
        maybe(
                10,
                () -> net.withoutSr(number)
                        .with(number, "'prefixSids':[{'prefix':'192.0.2." + number + "/32','index':" + number + "}]"));
    }

    /** Puts each link in one or both IS-IS levels, with routers passing on prefixes at will, loops and early pops included. */
    private void divideIntoLevels() {
        for (Doc.Link.Builder link : net.links()) {
            int level = Math.floorMod(link.getFrom().hashCode() + link.getTo().hashCode(), 3);
            link.addAllAreas(level == 0 ? List.of("isis:l1", "isis:l2") : List.of("isis:l" + level));
        }
        for (int count = size * 2; count > 0; count--) {
            int owner = router();
            Doc.Node.Builder border = net.router(otherThan(owner));
            boolean down = chance(50);
            Doc.ReachablePrefix.Builder passedOn = Doc.ReachablePrefix.newBuilder()
                    .setArea(down ? "isis:l1" : "isis:l2")
                    .setType(down ? Doc.ReachablePrefix.Type.INTER_AREA : Doc.ReachablePrefix.Type.INTRA_AREA)
                    .setMetric(10 * random.nextInt(3))
                    .setReadvertised(true);
            border.addPrefixes(passedOn.setPrefix(chance(30) ? "2001:db8::/32" : "2001:db8:" + owner + "::/48"));
            border.addPrefixes(passedOn.setPrefix("192.0.2." + owner + "/32"));
            border.addPrefixSidsBuilder()
                    .setPrefix(passedOn.getPrefix())
                    .setArea(passedOn.getArea())
                    .setIndex(owner)
                    .setNoPhp(chance(85))
                    .setReadvertised(true);
        }
    }

    int router() {
        return 1 + random.nextInt(size);
    }

    int otherThan(int router) {
        return 1 + (router + random.nextInt(size - 1)) % size;
    }

    boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    void maybe(int percent, Runnable change) {
        if (chance(percent)) {
            change.run();
        }
    }
}
