package dev.waymark.controller.cli.network;

import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.Path;
import dev.waymark.api.v1.PathMetrics;
import dev.waymark.api.v1.Segment;
import dev.waymark.controller.cli.terminal.Cells;
import dev.waymark.controller.cli.terminal.Table;
import dev.waymark.controller.cli.terminal.Terminal;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** A path as people read it. */
public final class PathView {
    private PathView() {}

    public static void print(Path path, Terminal terminal) {
        terminal.line(worstBranch(path.getMetrics(), path.getAlgorithm()));
        boolean compressed = path.getUncompressedSegmentsCount() > 0;
        if (compressed) {
            terminal.line("Compressed to " + segments(path.getSegmentsList()));
        }
        Table segments = new Table("SEGMENT", "TYPE", "TO");
        for (Segment segment : compressed ? path.getUncompressedSegmentsList() : path.getSegmentsList()) {
            segments.add(sid(segment), type(segment), destination(segment));
        }
        segments.printAsSection(terminal);
        Table nextHops = new Table("NEXT HOP", "LINK", "ON THE WIRE");
        for (NextHop hop : path.getNextHopsList()) {
            nextHops.add(hop.getNode(), hop.getLink(), stack(hop));
        }
        nextHops.printAsSection(terminal);
        ProtectionView.repairs(path.getRepairsList(), terminal);
        if (path.getNotProvedOptimal()) {
            terminal.warn("the search ran out of time; this path meets the request, but a better one may exist");
        }
        path.getWarningsList().forEach(terminal::warn);
    }

    private static String type(Segment segment) {
        if (segment.hasPeerAs()) {
            return "peering";
        }
        return segment.getAnycast().isEmpty() ? Cells.word(segment.getType()) : "anycast";
    }

    private static String destination(Segment segment) {
        if (segment.getType() != Segment.Type.BINDING) {
            return segment.getNode() + segment.getAnycast() + segment.getLink();
        }
        return (segment.getNode().isEmpty() ? segment.getFec() : segment.getNode())
                + (segment.hasPeerAs() ? " in AS " + Cells.unsigned(segment.getPeerAs()) : "")
                + ", from " + segment.getOwner();
    }

    static String worstBranch(PathMetrics metrics, int algorithm) {
        return "Worst branch%s: IGP %s, TE %s, delay %s, %s"
                .formatted(
                        algorithm == 0 ? "" : " in algorithm " + algorithm,
                        Cells.unsigned(metrics.getIgp()),
                        Cells.unsigned(metrics.getTe()),
                        Cells.delay(metrics.getDelayUs()),
                        Cells.count(metrics.getHops(), "hop"));
    }

    public static String segments(List<Segment> segments) {
        return segments.stream().map(PathView::sid).collect(Collectors.joining(" "));
    }

    private static String sid(Segment segment) {
        return segment.hasLabel() ? Integer.toString(segment.getLabel()) : segment.getSid();
    }

    public static String stack(NextHop hop) {
        StringJoiner stack = new StringJoiner(" ").setEmptyValue("(nothing pushed)");
        if (!hop.getLdpFec().isEmpty()) {
            stack.add("ldp(" + hop.getLdpFec() + ")");
        }
        hop.getLabelsList().forEach(label -> stack.add(label.toString()));
        hop.getSidsList().forEach(stack::add);
        return stack.toString();
    }
}
