package dev.waymark.path.walk;

import com.google.common.collect.Lists;
import dev.waymark.api.v1.PacketTrace;
import dev.waymark.api.v1.PacketTrace.Branch;
import dev.waymark.api.v1.PacketTrace.Fate;
import dev.waymark.api.v1.PacketTrace.Operation;
import dev.waymark.api.v1.PacketTrace.Step;
import dev.waymark.path.graph.Cost;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.traverse.TopologicalOrderIterator;

/** The steps of a trace as they are found. It puts them in order, marks the loops and adds up the worst branch. */
final class StepGraph {
    private record Arrow(int to, Branch.Builder branch, Cost cost) {}

    private final List<Step.Builder> steps = new ArrayList<>();
    private final List<List<Arrow>> arrows = new ArrayList<>();
    private final Graph<Integer, DefaultEdge> graph = new DefaultDirectedGraph<>(DefaultEdge.class);

    /** Returns its position. */
    int add(Step.Builder step) {
        graph.addVertex(steps.size());
        arrows.add(new ArrayList<>(1));
        steps.add(step);
        return steps.size() - 1;
    }

    Step.Builder step(int position) {
        return steps.get(position);
    }

    void connect(int from, int to, Branch.Builder branch, Cost cost) {
        arrows.get(from).add(new Arrow(to, branch, cost));
        graph.addEdge(from, to);
    }

    PacketTrace.Builder toTrace() {
        List<Integer> looping = new KosarajuStrongConnectivityInspector<>(graph)
                .stronglyConnectedSets().stream()
                        .flatMap(component -> component.stream()
                                .filter(step -> component.size() > 1 || graph.containsEdge(step, step)))
                        .toList();
        looping.forEach(step -> steps.get(step).setFate(Fate.LOOPS));
        List<Integer> order = looping.isEmpty()
                ? Lists.newArrayList(new TopologicalOrderIterator<>(graph, Comparator.<Integer>naturalOrder()))
                : List.copyOf(graph.vertexSet());
        for (int i = 0; i < order.size(); i++) {
            steps.get(order.get(i)).setId(i + 1);
        }
        PacketTrace.Builder trace = PacketTrace.newBuilder();
        for (int position : order) {
            Step.Builder step = steps.get(position);
            arrows.get(position)
                    .forEach(arrow -> step.addBranches(
                            arrow.branch.setNext(steps.get(arrow.to).getId())));
            trace.addSteps(step);
        }
        return trace.getStepsList().stream().anyMatch(StepGraph::losesPackets)
                ? trace
                : trace.setDelivered(true).setMetrics(worst(order).toMetrics());
    }

    private static boolean losesPackets(Step step) {
        return step.getFate() == Fate.DROPPED
                || step.getFate() == Fate.LOOPS
                || step.getBranchesList().stream().anyMatch(branch -> branch.getOperation() == Operation.DROP);
    }

    private Cost worst(List<Integer> order) {
        Cost[] worst = new Cost[steps.size()];
        Arrays.fill(worst, Cost.ZERO);
        for (int step : order) {
            arrows.get(step).forEach(arrow -> worst[arrow.to] = worst[arrow.to].worst(worst[step].plus(arrow.cost)));
        }
        return Stream.of(worst).reduce(Cost.ZERO, Cost::worst);
    }
}
