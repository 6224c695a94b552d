package dev.waymark.controller.cli.network;

import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.controller.cli.command.Durations;
import dev.waymark.controller.cli.command.Heading;
import dev.waymark.controller.cli.command.Numbers;
import java.util.List;
import picocli.CommandLine.Option;

/** A path request as flags. */
@Heading(Heading.PATH)
public final class PathOptions {

    private final PathRequest.Builder request = PathRequest.newBuilder();

    public PathRequest between(String from, String to) {
        return request.clone().setFrom(from).setTo(to).build();
    }

    public boolean isEmpty() {
        return request.build().equals(PathRequest.getDefaultInstance());
    }

    @Option(names = "--dataplane", paramLabel = "PLANE", description = "mpls (default) or srv6.")
    public void dataplane(Dataplane plane) {
        request.setDataplane(plane);
    }

    @Option(names = "--minimize", paramLabel = "METRIC", description = "igp (default), te, delay or hops.")
    void minimize(PathRequest.Objective metric) {
        request.setMinimize(metric);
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
            converter = Durations.Delay.class,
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

    @Option(
            names = "--via",
            paramLabel = "ROUTER",
            split = ",",
            description = "End a segment at each router or anycast address, in order.")
    void via(List<String> routers) {
        request.clearVia().addAllVia(routers);
    }

    @Option(
            names = "--hops",
            paramLabel = "HOP",
            split = ",",
            description = "Follow exactly these routers, links or addresses.")
    void hops(List<String> hops) {
        request.clearHops().addAllHops(hops);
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
            description = "Keep it off these links. An ID is one direction, and A--B all links between two routers.")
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
            paramLabel = "DURATION",
            converter = Durations.Milliseconds.class,
            description = "Search for at most this long: 10s by default, up to 60s.")
    void timeBudget(int milliseconds) {
        request.setTimeBudgetMs(milliseconds);
    }

    @Option(
            names = "--include-all",
            paramLabel = "BIT",
            split = ",",
            converter = Numbers.Unsigned.class,
            description = "Keep it on links in all of these admin groups.")
    void includeAll(List<Integer> groups) {
        request.clearIncludeAll().addAllIncludeAll(groups);
    }

    @Option(
            names = "--min-bandwidth",
            paramLabel = "RATE",
            converter = Numbers.Bandwidth.class,
            description = "Keep it on links of at least this bandwidth, such as 10G.")
    void minBandwidth(double mbps) {
        request.setMinBandwidthMbps(mbps);
    }

    @Option(names = "--exclude-on-backup", description = "Hold the constraints along the backup EROs of bindings too.")
    void excludeOnBackup(boolean also) {
        request.setExcludeOnBackup(also);
    }

    @Option(
            names = "--algorithm",
            paramLabel = "N",
            converter = Numbers.Unsigned.class,
            description = "Use the SIDs of algorithm 0 (default), 1 (strict SPF) or a Flex-Algo.")
    void algorithm(int algorithm) {
        request.setAlgorithm(algorithm);
    }

    @Option(names = "--adjacency-sids", paramLabel = "KIND", description = "any (default), protected or unprotected.")
    void adjacencySids(PathRequest.AdjacencySids kind) {
        request.setAdjacencySids(kind);
    }

    @Option(names = "--ipv6", description = "The traffic is IPv6, though TO is not an IPv6 address.")
    void ipv6(boolean ipv6) {
        request.setIpv6(ipv6);
    }

    @Option(names = "--uncompressed", description = "Do not pack SRv6 SIDs into NEXT-CSID containers.")
    void uncompressed(boolean plain) {
        request.setUncompressed(plain);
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
