package dev.waymark.path.walk;

import com.google.common.collect.Iterables;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.PacketTrace;
import dev.waymark.api.v1.PacketTrace.Branch;
import dev.waymark.api.v1.PacketTrace.Fate;
import dev.waymark.api.v1.PacketTrace.Operation;
import dev.waymark.api.v1.PacketTrace.Step;
import dev.waymark.api.v1.TraceRequest;
import dev.waymark.path.graph.Cost;
import dev.waymark.path.igp.Igp;
import dev.waymark.path.igp.LinkMetrics;
import dev.waymark.path.igp.Lsp;
import dev.waymark.path.query.Directory;
import dev.waymark.path.query.Sid;
import dev.waymark.path.walk.Forwarding.Move;
import dev.waymark.topology.Topology;
import dev.waymark.topology.address.IpAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Forwards any stack from any router as the {@link Walk} does, and keeps what each router did with it. */
public final class Tracer<T> {
    private static final int DEEPEST_STACK = 255;
    private static final int MOST_ENTRIES = 1_000_000;

    /** The context labels and Mirror SIDs of a network. */
    public interface Contexts {
        /** The egress for which a router mirrors such a label or SID. */
        Optional<String> egress(int protector, Sid context);
    }

    /** @param depth how many entries of the stack are used up */
    private record Packet<T>(int node, int depth, @Nullable T top) {}

    private final Topology topology;
    private final LinkMetrics metrics;
    private final Contexts contexts;
    private final Forwarding<T> forwarding;
    private final List<T> stack;
    private final List<Branch> lost;
    private final StepGraph graph = new StepGraph();
    private final Map<Packet<T>, Integer> known = new HashMap<>();
    private final List<Packet<T>> packets = new ArrayList<>();
    private int entries;

    /** @param lost where the forwarding notes each ECMP branch that it drops while others go on */
    private Tracer(Topology topology, Contexts contexts, Forwarding<T> forwarding, List<Sid> stack, List<Branch> lost) {
        this.topology = topology;
        this.contexts = contexts;
        this.forwarding = forwarding;
        this.stack = stack.stream().map(sid -> forwarding.read(sid.toSegment())).toList();
        this.lost = lost;
        metrics = LinkMetrics.plain(topology);
    }

    /** Checks what can be checked without a topology. */
    public static void validate(TraceRequest request) {
        stackOf(request);
    }

    public static PacketTrace trace(Igp igp, Directory directory, Contexts contexts, TraceRequest request) {
        List<Sid> stack = stackOf(request);
        Topology topology = igp.topology();
        List<Branch> lost = new ArrayList<>();
        Forwarding<?> forwarding = request.getSidsCount() > 0
                ? new Srv6Forwarding(igp)
                : new MplsForwarding(
                        igp,
                        (link, reason) -> lost.add(Branch.newBuilder()
                                .setOperation(Operation.DROP)
                                .setLink(topology.link(link).id())
                                .setDetail(reason)
                                .build()));
        return new Tracer<>(topology, contexts, forwarding, stack, lost)
                .from(directory.node("from", request.getFrom()));
    }

    private static List<Sid> stackOf(TraceRequest request) {
        if (request.getFrom().isBlank()) {
            throw WaymarkException.badRequest("from is missing");
        }
        if ((request.getLabelsCount() == 0) == (request.getSidsCount() == 0)) {
            throw WaymarkException.badRequest("give either labels or sids");
        }
        if (request.getLabelsCount() + request.getSidsCount() > DEEPEST_STACK) {
            throw WaymarkException.tooLarge("a stack has at most " + DEEPEST_STACK + " entries");
        }
        return Stream.concat(
                        request.getLabelsList().stream().map(Tracer::label),
                        request.getSidsList().stream().map(Tracer::sid))
                .toList();
    }

    private static Sid label(int value) {
        try {
            return Sid.label(value);
        } catch (IllegalArgumentException e) {
            throw WaymarkException.badRequest("labels: " + e.getMessage());
        }
    }

    private static Sid sid(String text) {
        return new Sid.Srv6(IpAddress.tryParse(text.strip())
                .filter(IpAddress::ipv6)
                .orElseThrow(
                        () -> WaymarkException.badRequest("sids: " + Text.quoted(text) + " is not an IPv6 address")));
    }

    private PacketTrace from(int router) {
        stepOf(reading(router, 0));
        for (int step = 0; step < packets.size(); step++) {
            forward(step, packets.get(step));
        }
        return graph.toTrace().setTopologyVersion(topology.version()).build();
    }

    private Packet<T> reading(int node, int depth) {
        return new Packet<>(node, depth, depth < stack.size() ? stack.get(depth) : null);
    }

    private int stepOf(Packet<T> packet) {
        return known.computeIfAbsent(packet, key -> {
            NextHop.Builder wire = NextHop.newBuilder();
            if (packet.top != null) {
                forwarding.write(packet.top, wire);
                stack.subList(packet.depth + 1, stack.size()).forEach(below -> forwarding.write(below, wire));
            }
            entries += 1 + stack.size() - packet.depth;
            if (entries > MOST_ENTRIES) {
                throw WaymarkException.tooLarge("the steps of the trace hold more than " + MOST_ENTRIES
                        + " labels or SIDs; trace a part of the stack");
            }
            packets.add(packet);
            return graph.add(Step.newBuilder()
                    .setNode(
                            packet.node == Lsp.OUTSIDE
                                    ? ""
                                    : topology.node(packet.node).name())
                    .addAllLabels(wire.getLabelsList())
                    .addAllSids(wire.getSidsList())
                    .setLdpFec(wire.getLdpFec()));
        });
    }

    private void forward(int position, Packet<T> packet) {
        Step.Builder step = graph.step(position);
        T top = packet.top;
        if (packet.node == Lsp.OUTSIDE || top == null) {
            step.setFate(packet.node == Lsp.OUTSIDE ? Fate.LEFT : Fate.DELIVERED);
            return;
        }
        Optional<String> egress = topOf(step).flatMap(sid -> contexts.egress(packet.node, sid));
        if (egress.isPresent() && !forwarding.hasUseFor(packet.node, top)) {
            step.setFate(Fate.DELIVERED).setReason("what follows is looked up in the context of " + egress.get());
            return;
        }
        lost.clear();
        try {
            List<Move<T>> moves = forwarding.forward(packet.node, top);
            for (Move<T> move : moves) {
                follow(position, packet, move);
            }
            step.addAllBranches(lost).setFate(moves.isEmpty() ? Fate.DROPPED : Fate.FORWARDED);
        } catch (Dropped e) {
            step.setFate(Fate.DROPPED).setReason(String.valueOf(e.getMessage()));
        }
    }

    private static Optional<Sid> topOf(Step.Builder step) {
        if (step.getSidsCount() > 0) {
            return Optional.of(Sid.address(step.getSids(0)));
        }
        return step.getLdpFec().isEmpty() ? Optional.of(Sid.label(step.getLabels(0))) : Optional.empty();
    }

    private void follow(int position, Packet<T> packet, Move<T> move) throws Dropped {
        Branch.Builder branch = Branch.newBuilder().setOperation(operation(packet, move));
        int receiver = packet.node;
        Cost cost = Cost.ZERO;
        Lsp lsp = move.lsp();
        if (lsp != null) {
            Tunnel tunnel = Tunnel.along(topology, metrics, lsp, lsp.courses());
            tunnel.links()
                    .forEach(link -> branch.addLspLinks(topology.link(link).id()));
            branch.setDetail(lsp.describe(topology)
                    + (lsp.fecs().isEmpty() ? "" : " to " + Iterables.getLast(lsp.fecs()))
                    + (tunnel.unseen().isEmpty() ? "" : ", with hops outside the topology"));
            receiver = lsp.tail();
            cost = tunnel.worst();
        } else if (move.link() != Forwarding.NO_LINK) {
            branch.setLink(topology.link(move.link()).id());
            receiver = topology.wiring().to(move.link());
            cost = metrics.of(move.link());
        }
        Packet<T> next = move.top() == null
                ? reading(receiver, packet.depth + 1)
                : new Packet<>(receiver, packet.depth, move.top());
        graph.connect(position, stepOf(next), branch, cost);
    }

    private Operation operation(Packet<T> packet, Move<T> move) {
        boolean finished = move.top() == null;
        if (!(packet.top instanceof IpAddress)) {
            return move.lsp() != null ? Operation.LSP : finished ? Operation.POP : Operation.SWAP;
        }
        if (move.link() == Forwarding.NO_LINK) {
            return finished ? Operation.END : Operation.END_SHIFT;
        }
        return finished ? Operation.END_X : packet.top.equals(move.top()) ? Operation.ROUTE : Operation.END_X_SHIFT;
    }
}
