package dev.waymark.controller.policy;

import dev.waymark.topology.Node;
import dev.waymark.topology.Topology;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;

/** Counts what changes from one snapshot to the next. */
final class TopologyChurn {
    private final Tally routers = new Tally();
    private final Tally links = new Tally();

    void note(Topology before, Topology after, Difference change) {
        int kept = 0;
        int altered = 0;
        for (Node node : before.nodes()) {
            int position = after.wiring().position(node.name());
            if (position >= 0) {
                kept++;
                altered += node.equals(after.node(position)) ? 0 : 1;
            }
        }
        routers.add(after.nodes().size() - kept, before.nodes().size() - kept, altered);
        links.add(
                change.added().size(),
                change.removed().size(),
                change.altered().size() - change.removed().size());
    }

    void bindTo(MeterRegistry meters) {
        routers.bindTo(meters, "router");
        links.bindTo(meters, "link");
    }

    private static final class Tally {
        private final LongAdder added = new LongAdder();
        private final LongAdder removed = new LongAdder();
        private final LongAdder altered = new LongAdder();

        void add(int came, int left, int changed) {
            added.add(came);
            removed.add(left);
            altered.add(changed);
        }

        void bindTo(MeterRegistry meters, String element) {
            Map.of("added", added, "removed", removed, "altered", altered)
                    .forEach((change, count) -> FunctionCounter.builder(
                                    "waymark.topology.changes", count, LongAdder::doubleValue)
                            .tags("element", element, "change", change)
                            .register(meters));
        }
    }
}
