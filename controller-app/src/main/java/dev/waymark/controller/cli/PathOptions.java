package dev.waymark.controller.cli;

import dev.waymark.api.v1.PathRequest;
import dev.waymark.path.graph.Metric;
import java.util.List;
import picocli.CommandLine.Option;

/** A path request as flags. */
final class PathOptions {
    private final PathRequest.Builder request = PathRequest.newBuilder();

    PathRequest between(String from, String to) {
        return request.clone().setFrom(from).setTo(to).build();
    }

    boolean isEmpty() {
        return request.build().equals(PathRequest.getDefaultInstance());
    }

    @Option(names = "--dataplane", paramLabel = "PLANE", description = "mpls (default) or srv6.")
    void dataplane(Plane plane) {
        request.setDataplane(plane.dataplane());
    }

    @Option(names = "--minimize", paramLabel = "METRIC", description = "igp (default), te, delay or hops.")
    void minimize(Metric metric) {
        request.setMinimize(PathRequest.Objective.valueOf(metric.name()));
    }

    @Option(
            names = "--max-segments",
            paramLabel = "N",
            converter = Numbers.Unsigned.class,
            description = "Lower the limit that the headend's MSD sets.")
    void maxSegments(int most) {
        request.setMaxSegments(most);
    }

    @Option(
            names = "--max-igp",
            paramLabel = "N",
            converter = Numbers.Unsigned.class,
            description = "Bound the IGP metric.")
    void maxIgp(int most) {
        request.getBoundsBuilder().setIgp(most);
    }

    @Option(
            names = "--max-te",
            paramLabel = "N",
            converter = Numbers.Unsigned.class,
            description = "Bound the TE metric.")
    void maxTe(int most) {
        request.getBoundsBuilder().setTe(most);
    }

    @Option(
            names = "--max-delay",
            paramLabel = "DELAY",
            converter = Numbers.Delay.class,
            description = "Bound the delay, such as 20ms.")
    void maxDelay(int microseconds) {
        request.getBoundsBuilder().setDelayUs(microseconds);
    }

    @Option(
            names = "--max-hops",
            paramLabel = "N",
            converter = Numbers.Unsigned.class,
            description = "Bound the hop count.")
    void maxHops(int most) {
        request.getBoundsBuilder().setHops(most);
    }

    @Option(names = "--via", paramLabel = "ROUTER", split = ",", description = "End a segment at each, in order.")
    void via(List<String> routers) {
        request.clearVia().addAllVia(routers);
    }

    @Option(
            names = "--exclude-nodes",
            paramLabel = "ROUTER",
            split = ",",
            description = "Keep every branch off these routers.")
    void excludeNodes(List<String> routers) {
        request.clearExcludeNodes().addAllExcludeNodes(routers);
    }

    @Option(
            names = "--exclude-links",
            paramLabel = "LINK",
            split = ",",
            description = "Keep it off these directed links.")
    void excludeLinks(List<String> links) {
        request.clearExcludeLinks().addAllExcludeLinks(links);
    }

    @Option(
            names = "--exclude-srlgs",
            paramLabel = "N",
            split = ",",
            converter = Numbers.Unsigned.class,
            description = "Keep it off links in these SRLGs.")
    void excludeSrlgs(List<Integer> srlgs) {
        request.clearExcludeSrlgs().addAllExcludeSrlgs(srlgs);
    }

    @Option(
            names = "--exclude-any",
            paramLabel = "BIT",
            split = ",",
            converter = Numbers.Unsigned.class,
            description = "Keep it off links in any of these admin groups.")
    void excludeAny(List<Integer> groups) {
        request.clearExcludeAny().addAllExcludeAny(groups);
    }

    @Option(
            names = "--include-any",
            paramLabel = "BIT",
            split = ",",
            converter = Numbers.Unsigned.class,
            description = "Keep it on links in at least one of these admin groups.")
    void includeAny(List<Integer> groups) {
        request.clearIncludeAny().addAllIncludeAny(groups);
    }

    @Option(
            names = "--time-budget",
            paramLabel = "TIME",
            converter = Numbers.Milliseconds.class,
            description = "Search for at most this long: 10s by default, up to 60s.")
    void timeBudget(int milliseconds) {
        request.setTimeBudgetMs(milliseconds);
    }

    @Option(names = "--adjacency-only", description = "Use no node segments.")
    void adjacencyOnly(boolean only) {
        request.setAdjacencyOnly(only);
    }

    @Option(
            names = "--protect-egress",
            description = "Reach TO only through routers that have a repair for its failure.")
    void protectEgress(boolean protect) {
        request.setProtectEgress(protect);
    }

    @Option(names = "--service-follows", description = "Leave one place of the MSD for a service label or SID.")
    void serviceFollows(boolean follows) {
        request.setServiceFollows(follows);
    }
}
