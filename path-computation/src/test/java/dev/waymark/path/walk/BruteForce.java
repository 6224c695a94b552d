package dev.waymark.path.walk;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.api.v1.Segment;
import dev.waymark.path.graph.Cost;
import dev.waymark.path.graph.Metric;
import dev.waymark.path.igp.Fec;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.igp.Lsp;
import dev.waymark.topology.AdjSid;
import dev.waymark.topology.Binding;
import dev.waymark.topology.Capabilities;
import dev.waymark.topology.EndXSid;
import dev.waymark.topology.Label;
import dev.waymark.topology.Link;
import dev.waymark.topology.Locator;
import dev.waymark.topology.Node;
import dev.waymark.topology.Offers;
import dev.waymark.topology.SidFlags;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.Prefix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Tries every list of every label or SID that a router could read, and forwards each. It knows nothing of the search. */
final class BruteForce {
    record Best(long objective, int segments) {}

    /** What a label or SID is at one router. Only those of prefixes and adjacencies have a family, and bindings no algorithm. */
    private record Meaning(Segment segment, Integer algorithm, Boolean ipv6, List<SidFlags> flags) {}

    record Step(Meaning meaning, Trace trace) {
        Segment segment() {
            return meaning.segment;
        }

        Set<Integer> ends() {
            return trace.ends().get(0);
        }

        int end() {
            return ends().iterator().next();
        }

        Cost worst() {
            return trace.worst();
        }

        Set<Integer> links() {
            return trace.links();
        }

        boolean adjacency() {
            return segment().getType() == Segment.Type.ADJACENCY;
        }
    }

    /** A list so far: its cost up to the last router that all branches share, and the anycast segments since. */
    private record Progress(
            int node, Cost cost, List<Segment> since, Set<Integer> readers, List<String> via, int used) {}

    private static final Comparator<Best> BETTER =
            Comparator.comparingLong(Best::objective).thenComparingInt(Best::segments);

    private final Igp igp;
    private final Topology topology;
    private Predicate<Step> acceptableLast;
    private final Map<List<Object>, List<Step>> steps = new HashMap<>();
    private final Map<Integer, List<Step>> permitted = new HashMap<>();

    private final Set<Progress> tried = new HashSet<>();

    BruteForce(Topology topology) {
        this.topology = topology;
        igp = new Igp(topology);
    }

    Optional<Best> best(PathRequest request) {
        return best(request, step -> true);
    }

    /** Of the lists whose last segment is acceptable. An anycast prefix or a FEC outside must be named with its length. */
    Optional<Best> best(PathRequest request, Predicate<Step> acceptableLast) {
        this.acceptableLast = acceptableLast;
        int from = position(request.getFrom());
        Capabilities headend = topology.node(from).capabilities();
        Integer msd = request.getDataplane() == Dataplane.SRV6 ? headend.srv6Msd() : headend.msd();
        int limit = msd == null ? request.getMaxSegments() : Math.min(msd, request.getMaxSegments());
        TreeSet<Best> found = new TreeSet<>(BETTER);
        tried.clear();
        permitted.clear();
        enumerate(
                request, new Progress(from, Cost.ZERO, List.of(), Set.of(from), request.getViaList(), 0), limit, found);
        return found.stream().findFirst();
    }

    /** It skips only what was tried before, and lists that already cost more than a whole one. */
    private void enumerate(PathRequest request, Progress soFar, int limit, NavigableSet<Best> found) {
        Best least =
                new Best(soFar.cost.get(Metric.valueOf(request.getMinimize().name())), soFar.used + 1);
        if (soFar.used + Math.max(1, soFar.via.size()) > limit
                || soFar.readers.contains(Lsp.OUTSIDE)
                || found.floor(least) != null
                || !tried.add(soFar)) {
            return;
        }
        for (Step step : permittedAt(request, soFar.readers.iterator().next())) {
            List<Step> readings =
                    soFar.readers.size() == 1 ? List.of(step) : readings(request, soFar.readers, step.segment());
            Set<Integer> ends = new HashSet<>();
            readings.forEach(reading -> ends.addAll(reading.ends()));
            String anycast = step.segment().getAnycast();
            if (readings.size() < soFar.readers.size() || (anycast.isEmpty() && ends.size() > 1)) {
                continue;
            }
            boolean atVia = !soFar.via.isEmpty()
                    && (anycast.isEmpty()
                            ? step.end() != Lsp.OUTSIDE && position(soFar.via.get(0)) == step.end()
                            : soFar.via.get(0).equals(anycast));
            List<String> via = atVia ? soFar.via.subList(1, soFar.via.size()) : soFar.via;
            List<Segment> since = new ArrayList<>(soFar.since);
            since.add(step.segment());
            Cost cost = soFar.cost.plus(
                    since.size() == 1
                            ? step.worst()
                            : walk(request, soFar.node, since).orElseThrow().worst());
            boolean named = anycast.isEmpty() || atVia;
            if (via.isEmpty()
                    && (named || anycast.equals(request.getTo()))
                    && withinBounds(request.getBounds(), cost)
                    && readings.stream()
                            .allMatch(reading -> delivers(request, reading) && acceptableLast.test(reading))) {
                found.add(new Best(cost.get(Metric.valueOf(request.getMinimize().name())), soFar.used + 1));
            }
            if (named) {
                enumerate(
                        request,
                        anycast.isEmpty()
                                ? new Progress(step.end(), cost, List.of(), ends, via, soFar.used + 1)
                                : new Progress(soFar.node, soFar.cost, since, ends, via, soFar.used + 1),
                        limit,
                        found);
            }
        }
    }

    private List<Step> readings(PathRequest request, Set<Integer> readers, Segment written) {
        return readers.stream()
                .flatMap(reader -> permittedAt(request, reader).stream())
                .filter(step -> step.segment().getLabel() == written.getLabel()
                        && step.segment().getSid().equals(written.getSid())
                        && step.segment().getAnycast().equals(written.getAnycast()))
                .toList();
    }

    private boolean delivers(PathRequest request, Step last) {
        if (last.meaning.ipv6 != null && last.meaning.ipv6 != request.getIpv6()) {
            return false;
        }
        if (position(request.getTo()) >= 0) {
            return last.ends().equals(Set.of(position(request.getTo())));
        }
        return last.segment().getAnycast().equals(request.getTo())
                || (last.end() == Lsp.OUTSIDE
                        && last.trace.tunnels().get(0).lsp().fecs().contains(Prefix.parse(request.getTo())));
    }

    private List<Step> permittedAt(PathRequest request, int node) {
        return permitted.computeIfAbsent(node, key -> allPermittedSteps(request, node));
    }

    /** Those that end at one router of the topology. */
    List<Step> permittedSteps(PathRequest request, int node) {
        return allPermittedSteps(request, node).stream()
                .filter(step -> step.segment().getAnycast().isEmpty() && step.end() != Lsp.OUTSIDE)
                .toList();
    }

    private List<Step> allPermittedSteps(PathRequest request, int node) {
        return steps
                .computeIfAbsent(
                        List.of(node, request.getDataplane(), request.getAlgorithm()), key -> steps(request, node))
                .stream()
                .filter(step -> isOfAPermittedKind(request, step))
                .filter(step -> step.trace.tunnels().stream().allMatch(tunnel -> permits(request, tunnel)))
                .filter(step -> step.links().stream().allMatch(link -> permits(request, link)))
                .toList();
    }

    private static boolean isOfAPermittedKind(PathRequest request, Step step) {
        Meaning meaning = step.meaning;
        boolean routed = step.segment().getType() == Segment.Type.NODE
                || (step.adjacency() && step.worst().hops() > 1);
        return !(routed && request.getAdjacencyOnly())
                && (meaning.algorithm == null || meaning.algorithm == request.getAlgorithm())
                && (meaning.flags.isEmpty() || meaning.ipv6 == null || meaning.ipv6 == request.getIpv6())
                && switch (request.getAdjacencySids()) {
                    case PROTECTED -> meaning.flags.stream().allMatch(SidFlags::backup);
                    case UNPROTECTED -> meaning.flags.stream().noneMatch(SidFlags::backup);
                    default -> true;
                };
    }

    private List<Step> steps(PathRequest request, int start) {
        List<Step> usable = new ArrayList<>();
        for (Meaning meaning : request.getDataplane() == Dataplane.SRV6 ? sids() : labels(start)) {
            walk(request, start, List.of(meaning.segment))
                    .map(trace -> new Step(meaning, trace))
                    .filter(this::endsAsNamed)
                    .ifPresent(usable::add);
        }
        return usable;
    }

    private boolean endsAsNamed(Step step) {
        if (!step.segment().getAnycast().isEmpty()) {
            return igp.advertisements()
                    .owners(Prefix.parse(step.segment().getAnycast()))
                    .containsAll(step.ends());
        }
        return step.ends().size() == 1
                && (step.segment().getNode().isEmpty()
                        || step.end() == position(step.segment().getNode()));
    }

    private Optional<Trace> walk(PathRequest request, int start, List<Segment> segments) {
        Forwarding<?> forwarding =
                request.getDataplane() == Dataplane.SRV6 ? new Srv6Forwarding(igp) : new MplsForwarding(igp);
        try {
            return Optional.of(Walk.trace(topology, igp.metrics(request.getAlgorithm()), forwarding, start, segments));
        } catch (Dropped e) {
            assertThat(e).hasMessageMatching(".*(has no|loops|does not leave).*");
            return Optional.empty();
        }
    }

    /** In the order in which they win a label, the last first. */
    private List<Meaning> labels(int start) {
        Map<Label, Meaning> labels = new HashMap<>();
        Offers offers = topology.node(start).offers();
        for (Binding binding : Lists.reverse(offers.bindings())) {
            labels.put(
                    binding.label(),
                    new Meaning(
                            labelled(binding.label(), Segment.newBuilder().setType(Segment.Type.BINDING)),
                            null,
                            binding.fec().ipv6(),
                            List.of()));
        }
        List<AdjSid> onLinks = Arrays.stream(topology.wiring().out(start))
                .mapToObj(topology::link)
                .flatMap(link -> link.adjSids().stream())
                .toList();
        List<AdjSid> all = Stream.concat(
                        offers.interAsLinks().stream().flatMap(exit -> exit.adjSids().stream()), onLinks.stream())
                .toList();
        for (AdjSid sid : all) {
            Segment.Type type = onLinks.contains(sid) ? Segment.Type.ADJACENCY : Segment.Type.BINDING;
            List<SidFlags> flags = all.stream()
                    .filter(other -> other.label().equals(sid.label()))
                    .map(AdjSid::flags)
                    .toList();
            labels.put(
                    sid.label(),
                    new Meaning(labelled(sid.label(), Segment.newBuilder().setType(type)), null, sid.ipv6(), flags));
        }
        for (Fec fec : igp.advertisements().fecs()) {
            for (Label label : igp.labels().allAt(start, fec)) {
                labels.remove(label);
                if (igp.advertisements().owners(fec.prefix()).stream().anyMatch(owner -> ownsSid(owner, fec))) {
                    labels.put(
                            label,
                            new Meaning(
                                    labelled(label, to(fec.prefix())),
                                    fec.algorithm(),
                                    fec.prefix().ipv6(),
                                    List.of()));
                }
            }
        }
        return List.copyOf(labels.values());
    }

    private static Segment labelled(Label label, Segment.Builder segment) {
        return segment.setLabel(label.value()).build();
    }

    private boolean ownsSid(int node, Fec fec) {
        return topology.node(node).offers().prefixSids().stream()
                .anyMatch(sid -> !sid.readvertised() && Fec.of(sid).equals(fec));
    }

    private List<Meaning> sids() {
        Set<Meaning> sids = new LinkedHashSet<>();
        for (Node node : topology.nodes()) {
            for (Locator locator : node.offers().locators()) {
                Segment end = to(locator.prefix())
                        .setSid(locator.endSids().get(0).address().toString())
                        .build();
                sids.add(new Meaning(end, locator.algorithm(), null, List.of()));
            }
        }
        List<EndXSid> all = topology.links().stream()
                .flatMap(link -> link.endXSids().stream())
                .toList();
        for (EndXSid endX : all) {
            sids.add(new Meaning(
                    Segment.newBuilder()
                            .setType(Segment.Type.ADJACENCY)
                            .setSid(endX.sid().address().toString())
                            .build(),
                    endX.algorithm(),
                    null,
                    all.stream()
                            .filter(other -> other.sid().equals(endX.sid()))
                            .map(EndXSid::flags)
                            .toList()));
        }
        return List.copyOf(sids);
    }

    private Segment.Builder to(Prefix prefix) {
        List<Integer> owners = igp.advertisements().owners(prefix);
        Segment.Builder segment = Segment.newBuilder().setType(Segment.Type.NODE);
        return owners.size() == 1
                ? segment.setNode(topology.node(owners.get(0)).name())
                : segment.setAnycast(prefix.toString());
    }

    private boolean permits(PathRequest request, Tunnel primary) {
        List<Tunnel> tunnels = new ArrayList<>(List.of(primary));
        try {
            if (request.getExcludeOnBackup()) {
                tunnels.add(Tunnel.along(
                        topology, igp.metrics(0), primary.lsp(), primary.lsp().backups()));
            }
        } catch (Dropped e) {
            return false;
        }
        return tunnels.stream().flatMap(tunnel -> tunnel.links().stream()).allMatch(link -> permits(request, link))
                && tunnels.stream()
                        .flatMap(tunnel -> tunnel.unseen().stream())
                        .allMatch(hop -> permits(request, hop.from(), hop.to())
                                && !(request.getProtectEgress() && hop.from() == position(request.getTo()))
                                && Collections.disjoint(
                                        request.getExcludeNodesList(),
                                        Lists.transform(hop.addresses(), Prefix::toString)));
    }

    private boolean permits(PathRequest request, int from, int to) {
        boolean toEndpoint = position(request.getTo()) >= 0
                ? to == position(request.getTo())
                : igp.advertisements().owners(Prefix.parse(request.getTo())).contains(to);
        return mayVisit(request, from, from == position(request.getFrom())) && mayVisit(request, to, toEndpoint);
    }

    private boolean mayVisit(PathRequest request, int node, boolean asAnEnd) {
        return node == Lsp.OUTSIDE
                || (!request.getExcludeNodesList().contains(topology.node(node).name())
                        && (asAnEnd || !topology.node(node).overloaded()));
    }

    private boolean permits(PathRequest request, int position) {
        Link link = topology.link(position);
        List<Integer> groups = link.te().adminGroups();
        Double bandwidth = link.te().bandwidthMbps();
        boolean needsDelay = request.getMinimize() == PathRequest.Objective.DELAY
                || request.getBounds().hasDelayUs();
        return !request.getExcludeLinksList().contains(link.id())
                && permits(request, position(link.from()), position(link.to()))
                && igp.metrics(request.getAlgorithm()).has(position)
                && request.getExcludeSrlgsList().stream()
                        .noneMatch(srlg -> link.te().srlgs().contains((long) srlg))
                && Collections.disjoint(request.getExcludeAnyList(), groups)
                && (request.getIncludeAnyCount() == 0 || !Collections.disjoint(request.getIncludeAnyList(), groups))
                && groups.containsAll(request.getIncludeAllList())
                && (request.getMinBandwidthMbps() == 0
                        || (bandwidth != null && bandwidth >= request.getMinBandwidthMbps()))
                && (!needsDelay || link.te().delayUs() != null);
    }

    private static boolean withinBounds(PathRequest.Bounds bounds, Cost cost) {
        return (!bounds.hasIgp() || cost.igp() <= bounds.getIgp())
                && (!bounds.hasTe() || cost.te() <= bounds.getTe())
                && (!bounds.hasDelayUs() || cost.delayUs() <= bounds.getDelayUs())
                && (!bounds.hasHops() || cost.hops() <= bounds.getHops());
    }

    private int position(String name) {
        return topology.wiring().position(name);
    }
}
