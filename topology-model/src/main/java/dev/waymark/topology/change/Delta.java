package dev.waymark.topology.change;

import dev.waymark.topology.Finding;
import dev.waymark.topology.Link;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import java.util.List;
import java.util.stream.Stream;

/** Makes one snapshot of another. Its size is that of the change, not of the network. */
public record Delta(ListEdit<Node> nodes, ListEdit<Link> links, ListEdit<Finding> findings) {
    public static Delta between(Topology before, Topology after) {
        return new Delta(
                ListEdit.between(before.nodes(), after.nodes(), Node::name),
                ListEdit.between(before.links(), after.links(), Link::id),
                ListEdit.between(before.findings(), after.findings(), finding -> finding));
    }

    /**
     * Applies deltas in turn. What they leave alone is shared with the base.
     *
     * @throws IllegalArgumentException if one is not for the snapshot before it
     */
    public static Topology apply(Topology base, Iterable<Delta> deltas, long version) {
        List<Node> nodes = base.nodes();
        List<Link> links = base.links();
        List<Finding> findings = base.findings();
        for (Delta delta : deltas) {
            nodes = delta.nodes.applyTo(nodes);
            links = delta.links.applyTo(links);
            findings = delta.findings.applyTo(findings);
        }
        return base.next(version, nodes, links, findings);
    }

    /** How many items and runs it holds: a measure of its size, and of the work to apply it. */
    public int weight() {
        return Stream.of(nodes, links, findings)
                .mapToInt(edit -> edit.fresh().size() + edit.runs().size())
                .sum();
    }
}
