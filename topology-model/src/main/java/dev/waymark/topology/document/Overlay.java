package dev.waymark.topology.document;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Doc;
import dev.waymark.topology.Finding;
import dev.waymark.topology.Findings;
import dev.waymark.topology.Limits;
import dev.waymark.topology.Link;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A document whose values have been checked. Laid over an empty topology, it is a topology of its own. */
public final class Overlay {
    private final String source;
    private final boolean onlyAdds;
    private final List<Node> nodes = new ArrayList<>();
    private final List<DeclaredLink> links = new ArrayList<>();
    private final List<Finding> findings = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private final Set<String> linkIds = new HashSet<>();

    /**
     * Checks all that does not depend on other sources.
     *
     * @param source the file's name, for the errors that only {@link #apply} can find; may be empty
     * @throws WaymarkException naming the node or link and the cause
     */
    public Overlay(Doc.TopologyDocument document, String source) {
        this(document, source, false);
    }

    /**
     * A document that only adds to what live sources show. It makes no router and no link, since those may be down; what it says of one that
     * is absent becomes a finding.
     *
     * @throws WaymarkException also if it gives a link a metric or an area
     */
    public static Overlay ofNotes(Doc.TopologyDocument document, String source) {
        return new Overlay(document, source, true);
    }

    private Overlay(Doc.TopologyDocument document, String source, boolean onlyAdds) {
        this.source = source;
        this.onlyAdds = onlyAdds;
        Limits.check(document.getNodesCount(), document.getLinksCount());
        document.getNodesList().forEach(this::read);
        document.getLinksList().forEach(this::read);
    }

    /**
     * Lays documents over a topology. What is new follows what was there, in the documents' order; where two documents disagree, the
     * later one prevails.
     *
     * @throws WaymarkException where a document names a node or link that no source has
     */
    public static Topology apply(Topology base, List<Overlay> overlays) {
        Findings findings = new Findings();
        base.findings().forEach(findings::add);
        overlays.forEach(overlay -> overlay.findings.forEach(findings::add));
        NodeLayers nodes = new NodeLayers(base.nodes(), overlays, findings::add);
        List<Link> links = new LinkLayers(base.links(), nodes, findings::add).lay(overlays);
        Limits.check(nodes.nodes().size(), links.size());
        return base.next(base.version(), nodes.nodes(), links, findings.list());
    }

    private void read(Doc.Node node) {
        try {
            Node read = NodeReader.read(node, findings::add);
            if (!names.add(read.name())) {
                throw WaymarkException.badRequest("an earlier node has the same name");
            }
            nodes.add(read);
        } catch (WaymarkException e) {
            throw e.at(nodePlace(nodes.size(), node.getName()));
        }
    }

    private void read(Doc.Link link) {
        try {
            DeclaredLink read = LinkReader.read(link);
            if (!read.link().id().isEmpty() && !linkIds.add(read.link().id())) {
                throw WaymarkException.badRequest(
                        "an earlier link has the id " + Text.quoted(read.link().id()));
            }
            if (onlyAdds && (read.hasMetric() || read.link().areas().firstKey().isSpecified())) {
                throw WaymarkException.badRequest(
                        "a link's metric and areas come from the live sources, so a document cannot give them");
            }
            links.add(read);
        } catch (WaymarkException e) {
            throw e.at(linkPlace(links.size(), link.getId(), link.getFrom(), link.getTo()));
        }
    }

    /** The nodes as the document has them. */
    public List<Node> nodes() {
        return Collections.unmodifiableList(nodes);
    }

    List<DeclaredLink> links() {
        return links;
    }

    boolean hasNode(String name) {
        return names.contains(name);
    }

    boolean hasLink(String id) {
        return linkIds.contains(id);
    }

    boolean onlyAdds() {
        return onlyAdds;
    }

    /** Throws, or for a document that only adds, gives the finding. */
    Finding failAtNode(int position, WaymarkException failure) {
        return fail(nodePlace(position, nodes.get(position).name()), failure);
    }

    Finding failAtLink(int position, WaymarkException failure) {
        Link link = links.get(position).link();
        return fail(linkPlace(position, link.id(), link.from(), link.to()), failure);
    }

    private Finding fail(String place, WaymarkException failure) {
        String where = source.isEmpty() ? place : source + ": " + place;
        if (!onlyAdds) {
            throw failure.at(where);
        }
        return new Finding(
                Finding.Code.IGNORED_ADVERTISEMENT,
                "",
                Text.printable(where),
                failure.getMessage(),
                "the entry is left out while that is so");
    }

    private static String nodePlace(int position, String name) {
        return place("nodes", position, name);
    }

    private static String linkPlace(int position, String id, String from, String to) {
        return place("links", position, from.isEmpty() || to.isEmpty() ? id : from + " to " + to);
    }

    private static String place(String list, int position, String known) {
        String quoted = Text.quoted(known);
        return list + "[" + position + "]"
                + (known.isBlank() ? "" : " (" + quoted.substring(1, quoted.length() - 1) + ")");
    }
}
