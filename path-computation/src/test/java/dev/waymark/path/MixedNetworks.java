package dev.waymark.path;

import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.Doc;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** {@link RandomNetworks} with bindings, peers, two IGP domains, more algorithms, IPv6 and anycast, and requests that use them. */
public final class MixedNetworks {
    private static final List<String> OUTSIDE = List.of("203.0.113.51", "203.0.113.52");
    private static final String ON_THE_WAY = "203.0.113.83";

    private final RandomNetworks base;
    private final Net net;
    private final Random random;
    private final List<Set<Integer>> anycastOwners = new ArrayList<>();

    public MixedNetworks(long seed) {
        base = new RandomNetworks(seed);
        net = base.net();
        random = new Random(~seed * 0x9e3779b97f4a7c15L);
        for (int link = 0; link < net.links().size(); link++) {
            enrich(net.links().get(link), link);
        }
        IntStream.rangeClosed(1, base.size()).forEach(this::enrich);
        net.with(
                base.router(),
                "'flexAlgos':[{'algorithm':128,'metricType':%d,%s}]"
                        .formatted(
                                random.nextInt(3),
                                oneOf(List.of("'excludeAny':[40]", "'excludeSrlgs':[101]", "'priority':1"))));
        addAnycast();
        addAnycast();
        for (int count = 2 + random.nextInt(4); count > 0; count--) {
            addBinding(base.router());
        }
        OUTSIDE.forEach(this::addPeer);
        addPeer(oneOf(OUTSIDE));
        addPeer(routerId(base.router()));
        if (net.links().get(0).getAreasCount() == 0 && base.chance(40)) {
            divideIntoDomains();
        }
    }

    public Topology topology() {
        return net.topology();
    }

    public PathRequest request() {
        PathRequest.Builder request = base.request().toBuilder();
        boolean srv6 = request.getDataplane() == Dataplane.SRV6;
        base.maybe(50, request::clearBounds);
        base.maybe(60, () -> request.setMaxSegments(3 + random.nextInt(2)));
        base.maybe(30, () -> request.setAlgorithm(base.chance(70) ? 128 : 1));
        base.maybe(10, () -> request.addIncludeAll(0).addIncludeAll(7));
        base.maybe(10, () -> request.setMinBandwidthMbps(oneOf(List.of(1000.0, 5000.0))));
        base.maybe(30, () -> request.setExcludeOnBackup(true));
        base.maybe(20, () -> request.setAdjacencySidsValue(1 + random.nextInt(2)));
        base.maybe(10, () -> request.addExcludeNodes(ON_THE_WAY + "/32"));
        base.maybe(15, () -> request.setIpv6(true));
        base.maybe(srv6 ? 1 : 15, () -> request.setTo(oneOf(OUTSIDE) + "/32"));
        int from = Integer.parseInt(request.getFrom().substring(1));
        for (int group = 0; group < anycastOwners.size(); group++) {
            String prefix = srv6 ? "2001:db8:a" + group + "::/48" : "192.0.2.11" + group + "/32";
            if (!anycastOwners.get(group).contains(from) && request.getAlgorithm() == 0) {
                base.maybe(30, () -> request.addVia(prefix));
                base.maybe(request.getIpv6() ? 0 : 10, () -> request.setTo(prefix));
            }
        }
        List<String> via = new ArrayList<>(request.getViaList());
        Collections.shuffle(via, random);
        return request.clearVia().addAllVia(via).build();
    }

    /** The two directions of a link come one after the other. */
    private void enrich(Doc.Link.Builder link, int position) {
        link.setLocalAddress("10.0." + position / 2 + "." + (1 + position % 2));
        link.setRemoteAddress("10.0." + position / 2 + "." + (2 - position % 2));
        base.maybe(90, () -> link.setMinDelayUs(100 * (1 + random.nextInt(4))));
        base.maybe(90, () -> link.setBandwidthMbps(oneOf(List.of(1000.0, 10000.0, 10000.0))));
        base.maybe(85, () -> link.addAdminGroups(7));
        link.getAdjSidsBuilderList().forEach(sid -> sid.setBackup(base.chance(40)));
        link.getEndXSidsBuilderList().forEach(sid -> sid.setBackup(base.chance(40)));
        base.maybe(
                30,
                () -> link.addAdjSidsBuilder()
                        .setLabel(13000 + position)
                        .setBackup(base.chance(50))
                        .setPersistent(base.chance(50)));
        base.maybe(60, () -> link.addAdjSidsBuilder().setLabel(12000 + position).setIpv6(true));
        base.maybe(
                60,
                () -> link.addEndXSidsBuilder()
                        .setAlgorithm(128)
                        .setSid("2001:db8:80" + link.getFrom().substring(1) + "::e:" + position));
    }

    private void enrich(int router) {
        String sid = "'prefixSids':[{'prefix':'%s','index':%d,'algorithm':%d,'noPhp':%b}]";
        String locator = "'locators':[{'prefix':'2001:db8:%1$d::/48','endSid':'2001:db8:%1$d::1','algorithm':%2$d}]";
        net.with(router, "'algorithms':[0]");
        base.maybe(
                80,
                () -> net.with(router, sid.formatted("2001:db9::" + router + "/128", 10 + router, 0, base.chance(40))));
        for (int algorithm : List.of(1, 128)) {
            base.maybe(88, () -> net.with(router, "'algorithms':[" + algorithm + "]"));
            base.maybe(
                    85,
                    () -> net.with(
                            router,
                            sid.formatted(
                                    routerId(router) + "/32",
                                    (algorithm == 1 ? 20 : 40) + router,
                                    algorithm,
                                    base.chance(40))));
            net.with(router, locator.formatted((algorithm == 1 ? 100 : 800) + router, algorithm));
        }
    }

    private void addAnycast() {
        int group = anycastOwners.size();
        int first = base.router();
        Set<Integer> owners =
                new TreeSet<>(List.of(first, base.otherThan(first), base.chance(30) ? base.router() : first));
        anycastOwners.add(owners);
        for (int owner : owners) {
            net.with(
                    owner,
                    "'prefixSids':[{'prefix':'192.0.2.11%d/32','index':%d,'noPhp':%b}]"
                            .formatted(group, 31 + group, base.chance(40)));
            net.with(
                    owner,
                    "'locators':[{'prefix':'2001:db8:a%1$d::/48','endSid':'2001:db8:a%1$d::1'}]".formatted(group));
        }
    }

    private void addBinding(int owner) {
        Doc.Binding.Builder binding = Doc.Binding.newBuilder()
                .setLabel(base.chance(92) ? 2000 + random.nextInt(3) : oneOf(List.of(14000, 16002)));
        int end = wander(owner, binding::addEro);
        base.maybe(50, () -> wander(owner, binding::addBackupEro));
        base.maybe(40, () -> binding.setMetric(5 * random.nextInt(8)));
        String fec = base.chance(20)
                ? oneOf(OUTSIDE)
                : routerId(end == owner || base.chance(25) ? base.otherThan(owner) : end);
        binding.setFec(base.chance(10) ? "2001:db9::" + base.otherThan(owner) + "/128" : fec + "/32");
        base.maybe(
                15,
                () -> net.router(base.otherThan(owner))
                        .addBindings(binding.clone().clearEro()));
        net.router(owner).addBindings(binding);
    }

    /** Makes an ERO, and returns the last router on it. */
    private int wander(int owner, Consumer<Doc.Binding.Hop.Builder> ero) {
        int at = owner;
        for (int hops = random.nextInt(4); hops > 0; hops--) {
            String here = "r" + at;
            Doc.Link.Builder link = oneOf(net.links().stream()
                    .filter(each -> each.getFrom().equals(here))
                    .toList());
            boolean jump = base.chance(20);
            at = jump ? base.router() : Integer.parseInt(link.getTo().substring(1));
            base.maybe(10, () -> ero.accept(Doc.Binding.Hop.newBuilder().setAddress(ON_THE_WAY)));
            ero.accept(Doc.Binding.Hop.newBuilder()
                    .setAddress(
                            jump
                                    ? routerId(at)
                                    : oneOf(List.of(routerId(at), link.getRemoteAddress(), link.getLocalAddress())))
                    .setLoose(base.chance(jump ? 85 : 10)));
        }
        return at;
    }

    private void addPeer(String routerId) {
        Doc.InterAsLink.Builder link = net.router(base.router())
                .addInterAsLinksBuilder()
                .setRemoteAs(64500)
                .setRemoteRouterId(routerId)
                .setMetric(5 * random.nextInt(4));
        link.addAdjSidsBuilder()
                .setLabel(base.chance(90) ? 3000 + random.nextInt(3) : 14000)
                .setBackup(base.chance(40));
    }

    /** Some border routers have two SRGBs, and some redistribute prefixes, with or without their SIDs. */
    private void divideIntoDomains() {
        List<String> domains = List.of(oneOf(List.of("ospf:0", "isis:l1:i2")), "isis:l2");
        for (int link = 0; link < net.links().size(); link += 2) {
            String domain = oneOf(domains);
            net.links().subList(link, link + 2).forEach(direction -> direction.addAreas(domain));
        }
        for (int router = 1; router <= base.size(); router++) {
            if (domainsOf(router).size() == 2 && net.router(router).getSrgbCount() > 0 && base.chance(50)) {
                net.with(
                        router,
                        "'otherSrgbs':[{'area':'isis:l2','srgb':[{'start':%d,'size':%d}]}]"
                                .formatted(oneOf(List.of(40000, 40000, 16500)), oneOf(List.of(400, 400, 4))));
            }
        }
        for (int count = base.size() * 2; count > 0; count--) {
            int owner = base.router();
            int border = base.otherThan(owner);
            String route = "'prefix':'%s/32','area':'%s'".formatted(routerId(owner), oneOf(domains));
            if (domainsOf(border).size() == 2
                    && !route.contains(domainsOf(owner).get(0))
                    && domainsOf(owner).size() == 1) {
                net.with(border, "'prefixes':[{" + route + ",'type':'EXTERNAL_1','metric':10}]");
                base.maybe(
                        70,
                        () -> net.with(border, "'prefixSids':[{" + route + ",'index':" + owner + ",'noPhp':true}]"));
            }
        }
    }

    private List<String> domainsOf(int router) {
        return net.links().stream()
                .filter(link -> link.getFrom().equals("r" + router))
                .map(link -> link.getAreas(0))
                .distinct()
                .toList();
    }

    private static String routerId(int router) {
        return "192.0.2." + router;
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
