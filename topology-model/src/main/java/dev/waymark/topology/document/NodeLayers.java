package dev.waymark.topology.document;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import dev.waymark.api.Suggestions;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.topology.Binding;
import dev.waymark.topology.Finding;
import dev.waymark.topology.FlexAlgo;
import dev.waymark.topology.Locator;
import dev.waymark.topology.Mirror;
import dev.waymark.topology.Node;
import dev.waymark.topology.Offers;
import dev.waymark.topology.PrefixSid;
import dev.waymark.topology.ReachablePrefix;
import dev.waymark.topology.SystemId;
import dev.waymark.topology.address.IpAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The nodes of a topology with those of documents laid over them, and what each document calls them. */
final class NodeLayers {
    private final List<Node> nodes = new ArrayList<>();
    private final Map<String, Integer> byName = new HashMap<>();
    private final ListMultimap<String, Integer> byFoldedName = ArrayListMultimap.create();
    /** By router ID and by system ID. */
    private final ListMultimap<Object, Integer> byId = ArrayListMultimap.create();
    /** For each document, the names that it gives to nodes that have another. */
    private final Map<Overlay, Map<String, String>> aliases = new HashMap<>();

    /** The nodes that several sources describe. */
    private final BitSet merged = new BitSet();

    private final Consumer<Finding> findings;
    private int indexed;

    NodeLayers(List<Node> base, List<Overlay> overlays, Consumer<Finding> findings) {
        this.findings = findings;
        base.forEach(this::append);
        overlays.forEach(this::lay);
        merged.stream().forEach(this::dropUnlistedAlgorithms);
        overlays.forEach(this::nameProtectedNodes);
    }

    List<Node> nodes() {
        return nodes;
    }

    /** The name of the node that a document means, which it may write in another letter case or as an ID. */
    String find(Overlay overlay, String written) {
        Integer exact = byName.get(aliases.getOrDefault(overlay, Map.of()).getOrDefault(written, written));
        if (exact != null) {
            return nodes.get(exact).name();
        }
        index();
        List<Integer> alike = byFoldedName.get(folded(written));
        if (alike.isEmpty()) {
            alike = asId(written).map(byId::get).orElse(List.of());
        }
        if (alike.size() != 1) {
            throw WaymarkException.badRequest((alike.isEmpty() ? "unknown" : "ambiguous") + " node "
                    + Text.quoted(written)
                    + Suggestions.nearest(
                            written,
                            Lists.transform(alike.isEmpty() ? nodes : Lists.transform(alike, nodes::get), Node::name)));
        }
        return nodes.get(alike.get(0)).name();
    }

    /** Only earlier sources are indexed, so two nodes of one document stay two, whatever IDs they have. */
    private void lay(Overlay overlay) {
        index();
        Map<String, String> otherNames = new HashMap<>();
        BitSet claimed = new BitSet();
        for (int i = 0; i < overlay.nodes().size(); i++) {
            Node declared = overlay.nodes().get(i);
            Integer position = match(overlay, declared, claimed);
            if (position == null) {
                if (overlay.onlyAdds()) {
                    findings.accept(overlay.failAtNode(i, WaymarkException.badRequest("no source shows this router")));
                } else {
                    append(declared);
                }
                continue;
            }
            Node known = nodes.get(position);
            claimed.set(position);
            merged.set(position);
            otherNames.put(declared.name(), known.name());
            if (differ(declared.routerId(), known.routerId()) || differ(declared.systemId(), known.systemId())) {
                findings.accept(new Finding(
                        Finding.Code.DUPLICATE_NAME,
                        known.name(),
                        "node " + declared.name(),
                        "a document gives it another router ID or system ID than it has",
                        "they are taken as one router, with the document's IDs"));
            }
            nodes.set(position, over(known, declared));
            indexIds(position);
        }
        aliases.put(overlay, otherNames);
    }

    /** One source may list the algorithms and another the SIDs. The node must be what a reader makes of its own document. */
    private void dropUnlistedAlgorithms(int position) {
        Node node = nodes.get(position);
        nodes.set(
                position,
                node.with(
                        node.capabilities(),
                        NodeReader.ofListedAlgorithms(node.name(), node.capabilities(), node.offers(), findings)));
    }

    private @Nullable Integer match(Overlay overlay, Node declared, BitSet claimed) {
        Integer named = byName.get(declared.name());
        Optional<Integer> sameId = Stream.<@Nullable Object>of(declared.systemId(), declared.routerId())
                .filter(Objects::nonNull)
                .flatMap(id -> byId.get(id).contains(named) ? Stream.of(named) : byId.get(id).stream())
                .filter(position -> !claimed.get(position)
                        && !differ(declared.systemId(), nodes.get(position).systemId()))
                .findFirst();
        if (sameId.isPresent() || named != null) {
            return sameId.orElse(named);
        }
        List<Integer> alike = byFoldedName.get(folded(declared.name()));
        return alike.size() == 1 && !overlay.hasNode(nodes.get(alike.get(0)).name()) ? alike.get(0) : null;
    }

    private static Node over(Node known, Node declared) {
        Offers under = known.offers();
        Offers above = declared.offers();
        Offers offers = new Offers(
                Replacing.by(
                        route -> List.of(route.prefix(), route.algorithm()),
                        ReachablePrefix::area,
                        under.prefixes(),
                        above.prefixes()),
                Replacing.by(
                        sid -> List.of(sid.prefix(), sid.algorithm()),
                        PrefixSid::area,
                        under.prefixSids(),
                        above.prefixSids()),
                Replacing.by(Locator::prefix, under.locators(), above.locators()),
                Replacing.by(Binding::label, under.bindings(), above.bindings()),
                Replacing.by(
                        mirror -> mirror instanceof Mirror.Srv6 srv6 ? srv6.sid() : ((Mirror.Mpls) mirror).label(),
                        under.mirrors(),
                        above.mirrors()),
                Replacing.by(FlexAlgo::algorithm, FlexAlgo::area, under.flexAlgos(), above.flexAlgos()),
                Replacing.by(link -> link, under.interAsLinks(), above.interAsLinks()));
        return new Node(
                known.name(),
                declared.routerId() != null ? declared.routerId() : known.routerId(),
                declared.systemId() != null ? declared.systemId() : known.systemId(),
                declared.overloaded() ? declared.overloadedIn() : known.overloadedIn(),
                declared.ldp() || known.ldp(),
                declared.capabilities().or(known.capabilities()),
                offers);
    }

    /** An ID may stand for an egress that the topology lacks, but a name has to be a node's. */
    private void nameProtectedNodes(Overlay overlay) {
        for (int i = 0; i < overlay.nodes().size(); i++) {
            Node declared = overlay.nodes().get(i);
            if (overlay.onlyAdds() && !aliases.getOrDefault(overlay, Map.of()).containsKey(declared.name())) {
                continue;
            }
            Map<Mirror, Mirror> renamed = new HashMap<>();
            for (Mirror mirror : declared.offers().mirrors()) {
                if (mirror instanceof Mirror.Srv6 srv6
                        && srv6.protects() != null
                        && asId(srv6.protects()).isEmpty()) {
                    try {
                        renamed.put(
                                mirror,
                                new Mirror.Srv6(
                                        srv6.sid(),
                                        find(overlay, srv6.protects()),
                                        srv6.protectedLocators(),
                                        srv6.protectedSids()));
                    } catch (WaymarkException e) {
                        findings.accept(overlay.failAtNode(i, e.at("mirrors")));
                    }
                }
            }
            if (!renamed.isEmpty()) {
                int position = Objects.requireNonNull(byName.get(find(overlay, declared.name())));
                Node node = nodes.get(position);
                List<Mirror> mirrors =
                        Lists.transform(node.offers().mirrors(), mirror -> renamed.getOrDefault(mirror, mirror));
                nodes.set(position, node.with(node.capabilities(), node.offers().withMirrors(mirrors)));
            }
        }
    }

    private void append(Node node) {
        byName.put(node.name(), nodes.size());
        nodes.add(node);
    }

    private void index() {
        for (; indexed < nodes.size(); indexed++) {
            byFoldedName.put(folded(nodes.get(indexed).name()), indexed);
            indexIds(indexed);
        }
    }

    private void indexIds(int position) {
        Node node = nodes.get(position);
        for (Object id : Arrays.<@Nullable Object>asList(node.routerId(), node.systemId())) {
            if (id != null && !byId.containsEntry(id, position)) {
                byId.put(id, position);
            }
        }
    }

    private static Optional<Object> asId(String text) {
        return SystemId.tryParse(text).map(Object.class::cast).or(() -> IpAddress.tryParse(text));
    }

    private static boolean differ(@Nullable Object one, @Nullable Object other) {
        return one != null && other != null && !one.equals(other);
    }

    private static String folded(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
