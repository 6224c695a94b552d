package dev.waymark.topology;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Which links join which nodes, by their positions in a {@link Topology}. */
public final class Wiring {
    private final Map<String, Integer> positions;
    private final int[] from;
    private final int[] to;
    private final int[][] out;
    private final int[][] in;

    private Wiring(Map<String, Integer> positions, int[] from, int[] to) {
        this.positions = positions;
        this.from = from;
        this.to = to;
        out = group(from, positions.size());
        in = group(to, positions.size());
    }

    static Wiring of(List<Node> nodes, List<Link> links) {
        Map<String, Integer> positions = new HashMap<>(nodes.size() * 2);
        for (Node node : nodes) {
            if (positions.put(node.name(), positions.size()) != null) {
                throw new IllegalArgumentException("two nodes are named " + node.name());
            }
        }
        return new Wiring(positions, new int[0], new int[0]).rewired(List.of(), links);
    }

    /** The wiring of other links between the same nodes. Names are looked up only until the two lists are in step again. */
    @SuppressWarnings("ReferenceEquality") // A link that was carried over is the same object.
    Wiring rewired(List<Link> before, List<Link> after) {
        int[] nextFrom = new int[after.size()];
        int[] nextTo = new int[after.size()];
        int old = 0;
        for (int i = 0; i < after.size(); i++) {
            Link link = after.get(i);
            if (old < before.size() && before.get(old) == link) {
                nextFrom[i] = from[old];
                nextTo[i] = to[old++];
                continue;
            }
            nextFrom[i] = position(link.from());
            nextTo[i] = position(link.to());
            if (nextFrom[i] < 0 || nextTo[i] < 0) {
                throw new IllegalArgumentException("an end of link " + link.id() + " is no node");
            }
            int[] siblings = out[nextFrom[i]];
            if (siblings.length > 0 && before.get(siblings[0]) == link) {
                old = siblings[0] + 1;
            }
        }
        return Arrays.equals(from, nextFrom) && Arrays.equals(to, nextTo)
                ? this
                : new Wiring(positions, nextFrom, nextTo);
    }

    private static int[][] group(int[] nodeOfLink, int nodeCount) {
        int[] unfilled = new int[nodeCount];
        for (int node : nodeOfLink) {
            unfilled[node]++;
        }
        int[][] groups = new int[nodeCount][];
        Arrays.setAll(groups, node -> new int[unfilled[node]]);
        for (int link = nodeOfLink.length - 1; link >= 0; link--) {
            int node = nodeOfLink[link];
            groups[node][--unfilled[node]] = link;
        }
        return groups;
    }

    public int nodeCount() {
        return out.length;
    }

    public int linkCount() {
        return from.length;
    }

    /** The position of the node with exactly this name, or -1. */
    public int position(String name) {
        return positions.getOrDefault(name, -1);
    }

    public int from(int link) {
        return from[link];
    }

    public int to(int link) {
        return to[link];
    }

    /** The links that leave a node, in ascending order. The array is shared, and must not be changed. */
    public int[] out(int node) {
        return out[node];
    }

    public IntStream between(int node, int neighbour) {
        return IntStream.of(out[node]).filter(link -> to[link] == neighbour);
    }

    /** The links that enter a node, in ascending order. The array is shared, and must not be changed. */
    public int[] in(int node) {
        return in[node];
    }
}
