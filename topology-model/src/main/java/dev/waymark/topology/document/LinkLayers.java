package dev.waymark.topology.document;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import dev.waymark.api.Suggestions;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.topology.Finding;
import dev.waymark.topology.Link;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The links of a topology with those of documents laid over them. */
final class LinkLayers {
    private record Pair(String from, String to) {}

    private final NodeLayers nodes;
    private final Consumer<Finding> findings;
    private final int advertised;
    private final List<Link> links = new ArrayList<>();
    private final Map<String, Integer> byId = new HashMap<>();
    private final ListMultimap<Pair, Integer> byPair = ArrayListMultimap.create();
    /** For each document, the links that it has made or matched: each entry of it stands for a different link. */
    private final Map<Overlay, BitSet> claims = new HashMap<>();

    private final Map<String, Integer> lastSuffix = new HashMap<>();
    private int indexed;

    LinkLayers(List<Link> base, NodeLayers nodes, Consumer<Finding> findings) {
        this.findings = findings;
        this.nodes = nodes;
        advertised = base.size();
        base.forEach(this::append);
    }

    /** Entries without a metric come last, so that they find their link whichever document has it. */
    List<Link> lay(List<Overlay> overlays) {
        overlays.forEach(overlay -> lay(overlay, true));
        overlays.forEach(overlay -> lay(overlay, false));
        return links;
    }

    private void lay(Overlay overlay, boolean withMetric) {
        if (overlay.links().stream().noneMatch(declared -> declared.hasMetric() == withMetric)) {
            return;
        }
        for (; indexed < links.size(); indexed++) {
            byPair.put(new Pair(links.get(indexed).from(), links.get(indexed).to()), indexed);
        }
        for (int i = 0; i < overlay.links().size(); i++) {
            try {
                if (overlay.links().get(i).hasMetric() == withMetric) {
                    layBothWays(overlay, overlay.links().get(i));
                }
            } catch (WaymarkException e) {
                findings.accept(overlay.failAtLink(i, e));
            }
        }
    }

    private void layBothWays(Overlay overlay, DeclaredLink declared) {
        int before = links.size();
        String id = declared.link().id();
        if (overlay.onlyAdds() && !id.isEmpty() && !byId.containsKey(id)) {
            // It may be down, and must not be taken for a parallel link that is up.
            throw notShown();
        }
        Link forward = lay(
                overlay,
                declared,
                byId.containsKey(id)
                                && declared.link().from().isEmpty()
                                && declared.link().to().isEmpty()
                        ? pairOf(id)
                        : pairOf(overlay, declared.link()));
        if (declared.bidirectional()) {
            String reverseId = id.isEmpty() || links.size() == before ? "" : unused(overlay, id + ":reverse");
            lay(overlay, declared.reverseOf(forward, reverseId), new Pair(forward.to(), forward.from()));
        }
    }

    private Pair pairOf(String id) {
        Link link = links.get(Objects.requireNonNull(byId.get(id)));
        return new Pair(link.from(), link.to());
    }

    private Pair pairOf(Overlay overlay, Link link) {
        if (link.from().isEmpty() && link.to().isEmpty() && !link.id().isEmpty()) {
            throw WaymarkException.badRequest("from and to are required, since no other source has a link "
                    + Text.quoted(link.id()) + Suggestions.nearest(link.id(), Lists.transform(links, Link::id)));
        }
        if (link.from().isEmpty() || link.to().isEmpty()) {
            throw Fields.bad(link.from().isEmpty() ? "from" : "to", "is required");
        }
        Pair pair = new Pair(nodes.find(overlay, link.from()), nodes.find(overlay, link.to()));
        if (pair.from.equals(pair.to)) {
            throw WaymarkException.badRequest("a link joins two different routers");
        }
        return pair;
    }

    private Link lay(Overlay overlay, DeclaredLink declared, Pair pair) {
        BitSet claimed = claims.computeIfAbsent(overlay, unused -> new BitSet());
        Integer position = match(declared, pair, claimed);
        if (position != null) {
            claimed.set(position);
            links.set(position, declared.over(links.get(position)));
            byId.put(links.get(position).id(), position);
            return links.get(position);
        }
        if (!declared.hasMetric()) {
            throw overlay.onlyAdds() ? notShown() : Fields.bad("metric", "is required");
        }
        Link link = declared.link();
        String id = link.id().isEmpty() ? unused(overlay, link.ends().linkId(pair.from, pair.to)) : link.id();
        claimed.set(links.size());
        append(declared.asNew(id, pair.from, pair.to));
        return links.get(links.size() - 1);
    }

    /** By ID, else by address or interface, else the only link between the two routers that it can be. */
    private @Nullable Integer match(DeclaredLink declared, Pair pair, BitSet claimed) {
        Link link = declared.link();
        if (byId.containsKey(link.id())) {
            Pair known = pairOf(link.id());
            if (!known.equals(pair)) {
                throw WaymarkException.badRequest("in another source, " + Text.quoted(link.id()) + " leads from "
                        + known.from + " to " + known.to);
            }
            return byId.get(link.id());
        }
        if (!byPair.containsKey(pair)) {
            return null;
        }
        List<Integer> free = byPair.get(pair).stream()
                .filter(position -> !claimed.get(position)
                        && !link.ends().differsFrom(links.get(position).ends()))
                .toList();
        List<Integer> candidates = free.stream()
                .filter(position -> link.ends().agreesWith(links.get(position).ends()))
                .toList();
        if (candidates.isEmpty()) {
            // Two documents that give different IDs mean different links.
            candidates = free.stream()
                    .filter(position -> link.id().isEmpty() || position < advertised)
                    .toList();
        }
        return candidates.size() < 2 ? Iterables.getFirst(candidates, null) : unchangedBy(declared, candidates);
    }

    private int unchangedBy(DeclaredLink declared, List<Integer> parallels) {
        return parallels.stream()
                .filter(position -> declared.over(links.get(position)).equals(links.get(position)))
                .findFirst()
                .orElseThrow(() -> WaymarkException.badRequest(
                        "there are " + parallels.size() + " such links; give the id of one, such as "
                                + Text.quoted(links.get(parallels.get(0)).id())));
    }

    private String unused(Overlay overlay, String wanted) {
        String id = wanted;
        while (byId.containsKey(id) || overlay.hasLink(id)) {
            id = wanted + ":" + lastSuffix.merge(wanted, 2, (last, first) -> last + 1);
        }
        return id;
    }

    private static WaymarkException notShown() {
        return WaymarkException.badRequest("no source shows this link");
    }

    private void append(Link link) {
        byId.put(link.id(), links.size());
        links.add(link);
    }
}
