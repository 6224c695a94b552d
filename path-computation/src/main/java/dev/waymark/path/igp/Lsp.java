package dev.waymark.path.igp;

import dev.waymark.api.v1.Segment;
import dev.waymark.topology.AdjSid;
import dev.waymark.topology.InterAsLink;
import dev.waymark.topology.Label;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.Prefix;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where a binding's label or a BGP peering SID takes a packet.
 *
 * @param position in {@link Lsps#all}
 * @param tail the router that reads the next label, or {@link #OUTSIDE}
 * @param fecs what it leads to: a binding's FEC, or the addresses of the peer
 * @param courses several where the label was advertised with several EROs or inter-AS links, which share its traffic
 * @param exits the links of a peering SID; empty for a binding
 */
public record Lsp(
        int position,
        int owner,
        Label label,
        int tail,
        List<Prefix> fecs,
        List<Course> courses,
        List<Course> backups,
        List<InterAsLink> exits) {
    /** Stands for any router that the topology lacks. */
    public static final int OUTSIDE = -1;

    /**
     * One ERO, laid on the topology.
     *
     * @param metric as advertised for the whole of it
     * @param defect why the topology contradicts it, if it does
     */
    public record Course(
            List<Leg> legs, @Nullable Long metric, @Nullable String defect) {}

    /** The way from one hop of an ERO to the next. */
    public sealed interface Leg {}

    /** Over any of these parallel links. */
    public record Strict(List<Integer> links) implements Leg {}

    /**
     * Along the IGP's routes.
     *
     * @param inSight whether the two share an area. If not, the LSP goes on unseen from wherever the routes end.
     */
    public record Loose(int from, int to, Prefix address, Supplier<Routes> routes, boolean inSight) implements Leg {
        public Unseen onwardFrom(int router) {
            return new Unseen(router, to, List.of(address));
        }
    }

    /** By a way that the topology does not show, to a router that has these addresses. Either end may be {@link #OUTSIDE}. */
    public record Unseen(int from, int to, List<Prefix> addresses) implements Leg {}

    public boolean isPeering() {
        return !exits.isEmpty();
    }

    /** Why it cannot be used, whatever the request. */
    public Optional<String> defect() {
        return courses.stream().map(Course::defect).filter(Objects::nonNull).findFirst();
    }

    /** What a peering SID says of itself on each of its links. */
    public List<AdjSid> peeringSids() {
        return exits.stream()
                .flatMap(exit -> exit.adjSids().stream())
                .filter(sid -> sid.label().equals(label))
                .toList();
    }

    public String describe(Topology topology) {
        return topology.node(owner).name() + "'s " + (isPeering() ? "peering SID " : "binding ") + label;
    }

    public Segment toSegment(Topology topology) {
        Segment.Builder segment = Segment.newBuilder()
                .setType(Segment.Type.BINDING)
                .setLabel(label.value())
                .setOwner(topology.node(owner).name());
        if (tail != OUTSIDE) {
            segment.setNode(topology.node(tail).name());
        }
        if (!fecs.isEmpty()) {
            segment.setFec(fecs.get(fecs.size() - 1).toString());
        }
        if (isPeering()) {
            segment.setPeerAs((int) exits.get(0).remoteAs());
        }
        return segment.build();
    }
}
