package dev.waymark.topology.document;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Doc;
import dev.waymark.topology.Link;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import java.util.List;

/** A snapshot as a document, and back. The two are exact inverses, but for the snapshot's findings, which no document holds. */
public final class TopologyDocuments {
    private TopologyDocuments() {}

    public static Doc.TopologyDocument toDocument(Topology topology) {
        Doc.TopologyDocument.Builder document =
                Doc.TopologyDocument.newBuilder().setVersion(topology.version());
        topology.nodes().forEach(node -> document.addNodes(NodeWriter.write(node)));
        topology.links().forEach(link -> document.addLinks(LinkWriter.write(link)));
        return document.build();
    }

    /**
     * Keeps the document's order and version.
     *
     * @throws WaymarkException naming the node or link that is wrong, and why
     */
    public static Topology toTopology(Doc.TopologyDocument document) {
        return Overlay.apply(Topology.EMPTY, List.of(new Overlay(document, ""))).withVersion(document.getVersion());
    }

    public static Doc.Node toMessage(Node node) {
        return NodeWriter.write(node);
    }

    public static Doc.Link toMessage(Link link) {
        return LinkWriter.write(link);
    }

    /** Reads what {@link #toMessage(Node)} wrote. */
    public static Node toNode(Doc.Node node) {
        return NodeReader.read(node, finding -> {});
    }

    /** Reads what {@link #toMessage(Link)} wrote. */
    public static Link toLink(Doc.Link link) {
        return LinkReader.read(link).link();
    }
}
