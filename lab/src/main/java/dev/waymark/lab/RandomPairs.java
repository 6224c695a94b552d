package dev.waymark.lab;

import com.google.common.collect.Lists;
import com.google.common.math.LongMath;
import dev.waymark.api.v1.PathRequest;
import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** A seeded order of all pairs of different routers. None comes again before all have come. */
final class RandomPairs {
    record Ends(String from, String to) {
        PathRequest.Builder request() {
            return PathRequest.newBuilder().setFrom(from).setTo(to);
        }
    }

    private final List<String> routers;
    private final long count;
    private final long stride;
    private long position;

    RandomPairs(Topology topology, long seed) {
        routers = new ArrayList<>(Lists.transform(topology.nodes(), Node::name));
        Collections.shuffle(routers, new Random(seed));
        count = (long) routers.size() * (routers.size() - 1);
        // A stride with no factor of the count visits every pair, and the golden ratio spreads them evenly.
        long step = (long) (count * 0.6180339887498949);
        while (LongMath.gcd(step, count) != 1) {
            step++;
        }
        stride = step;
    }

    Ends next() {
        position = (position + stride) % count;
        int from = (int) (position / (routers.size() - 1));
        int other = (int) (position % (routers.size() - 1));
        return new Ends(routers.get(from), routers.get(other < from ? other : other + 1));
    }
}
