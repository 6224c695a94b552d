package dev.waymark.topology.merge;

import com.google.common.collect.Lists;
import dev.waymark.topology.AdjSid;
import dev.waymark.topology.Area;
import dev.waymark.topology.Binding;
import dev.waymark.topology.Capabilities;
import dev.waymark.topology.Finding;
import dev.waymark.topology.InterAsLink;
import dev.waymark.topology.Label;
import dev.waymark.topology.LabelBlock;
import dev.waymark.topology.Locator;
import dev.waymark.topology.Mirror;
import dev.waymark.topology.Node;
import dev.waymark.topology.Offers;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.ReceptionRules;
import dev.waymark.topology.advert.Adjacency;
import dev.waymark.topology.advert.Advert;
import dev.waymark.topology.advert.Vertex;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes one node of what a router says in all its areas. */
final class NodeMerge {
    private final Identity router;
    private final Consumer<Finding> findings;

    NodeMerge(Identity router, Consumer<Finding> findings) {
        this.router = router;
        this.findings = findings;
    }

    Node node(Lsdb lsdb) {
        Capabilities capabilities = capabilities();
        List<Integer> algorithms = capabilities.algorithms().isEmpty() ? List.of(0) : capabilities.algorithms();
        Offers offers = ReceptionRules.withAdvertisedAlgorithms(router.name(), offers(lsdb), algorithms, findings);
        return new Node(
                router.name(), router.routerId(), router.systemId(), overloadedIn(), false, capabilities, offers);
    }

    private List<Area> overloadedIn() {
        List<Area> areas = new ArrayList<>();
        for (Advert.Router advert : router.adverts()) {
            if (advert.overload()) {
                areas.add(advert.area());
            }
        }
        return areas.size() == router.entries().size() ? List.of(Area.UNSPECIFIED) : areas;
    }

    private Capabilities capabilities() {
        Capabilities merged = Capabilities.NONE;
        SortedMap<Area, LabelBlock> byIgp = new TreeMap<>();
        for (Advert.Router advert : router.adverts()) {
            Capabilities next = ReceptionRules.withValidBlocks(router.name(), advert.capabilities(), findings);
            if (!next.srgb().isEmpty()) {
                addSrgb(advert.area(), next.srgb(), byIgp);
            }
            Set<Integer> algorithms = new TreeSet<>(merged.algorithms());
            algorithms.addAll(next.algorithms());
            Capabilities first = merged.or(next);
            merged = new Capabilities(
                    first.srgb(),
                    merged.srgb().isEmpty() || next.srgb().isEmpty()
                            ? first.families()
                            : merged.families().and(next.families()),
                    first.srlb(),
                    least(merged.msd(), next.msd()),
                    least(merged.srv6Msd(), next.srv6Msd()),
                    List.copyOf(algorithms));
        }
        byIgp.values().removeIf(merged.srgb()::equals);
        return merged.withOtherSrgbs(byIgp);
    }

    private void addSrgb(Area area, LabelBlock srgb, SortedMap<Area, LabelBlock> byIgp) {
        Area first =
                byIgp.keySet().stream().filter(area::sharesIgpWith).findFirst().orElse(area);
        LabelBlock held = byIgp.putIfAbsent(first, srgb);
        if (held != null && !held.equals(srgb)) {
            findings.accept(new Finding(
                    Finding.Code.UNSUPPORTED,
                    router.name(),
                    "SRGB",
                    "it is " + srgb + " in " + area + ", and " + held + " in " + first,
                    "all of the router's labels in this IGP are taken from " + held));
        }
    }

    private static @Nullable Integer least(@Nullable Integer one, @Nullable Integer other) {
        return one == null || (other != null && other < one) ? other : one;
    }

    private Offers offers(Lsdb lsdb) {
        Offers.Builder gathered = new Offers.Builder();
        for (Advert.Router advert : router.adverts()) {
            gathered.addAll(advert.offers());
            for (Adjacency adjacency : advert.adjacencies()) {
                Lsdb.Entry lan = adjacency.neighbour() instanceof Vertex.Lan
                        ? lsdb.confirming(advert.area(), advert.vertex(), adjacency.neighbour())
                        : null;
                if (lan != null) {
                    ((Advert.Lan) lan.advert())
                            .prefixes()
                            .forEach(prefix ->
                                    gathered.add(ReachablePrefix.own(prefix, advert.area(), adjacency.metric())));
                }
            }
        }
        Offers offers = gathered.build();
        return new Offers(
                offers.prefixes(),
                offers.prefixSids(),
                united(offers.locators()),
                unreserved(offers.bindings(), Binding::label, "binding"),
                unreserved(
                        offers.mirrors(), mirror -> mirror instanceof Mirror.Mpls mpls ? mpls.label() : null, "mirror"),
                offers.flexAlgos(),
                Lists.transform(offers.interAsLinks(), this::withUnreservedSids));
    }

    private InterAsLink withUnreservedSids(InterAsLink link) {
        return new InterAsLink(
                link.remoteAs(),
                link.remoteRouterId(),
                link.localAddress(),
                link.remoteAddress(),
                link.metric(),
                unreserved(link.adjSids(), AdjSid::label, "Adj-SID"));
    }

    private static List<Locator> united(List<Locator> locators) {
        if (locators.size() < 2) {
            return locators;
        }
        Map<List<Object>, Locator> byPrefix = new LinkedHashMap<>();
        for (Locator locator : locators) {
            byPrefix.merge(
                    List.of(locator.prefix(), locator.algorithm()),
                    locator,
                    (one, other) -> new Locator(
                            one.prefix(),
                            one.algorithm(),
                            Stream.concat(one.endSids().stream(), other.endSids().stream())
                                    .distinct()
                                    .toList()));
        }
        return List.copyOf(byPrefix.values());
    }

    private <T> List<T> unreserved(List<T> items, Function<T, @Nullable Label> labelOf, String what) {
        List<T> kept = new ArrayList<>();
        for (T item : items) {
            Label label = labelOf.apply(item);
            if (label != null && label.isReserved()) {
                findings.accept(reserved(router.name(), what, label));
            } else {
                kept.add(item);
            }
        }
        return kept;
    }

    static Finding reserved(String router, String what, Label label) {
        return new Finding(
                Finding.Code.IGNORED_ADVERTISEMENT,
                router,
                what + " " + label,
                "labels below 16 are reserved",
                "it is ignored");
    }
}
