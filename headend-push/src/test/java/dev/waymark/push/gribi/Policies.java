package dev.waymark.push.gribi;

import com.google.common.collect.Iterables;
import dev.waymark.api.v1.ControllerMessage.Instruction;
import dev.waymark.api.v1.HeadendMessage.Answer;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.api.v1.NextHop;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.api.v1.WeightedList;
import dev.waymark.push.Headends;
import dev.waymark.push.PushListener;
import dev.waymark.push.gribi.strict.StrictRouter;
import java.time.Duration;
import java.util.Collection;
import java.util.List;

/** Entries for the tests, and a controller's side for one router, r1. */
final class Policies {
    static final IdRange IDS = new IdRange(100, 99_999);

    private Policies() {}

    static Target target(String node, Access access) {
        return new Target(node, access, StrictRouter.INSTANCE, Duration.ofSeconds(30), IDS, 0, false);
    }

    /** To the neighbour n2 at 10.0.0.2, and so on. */
    static NextHop via(int neighbour, Integer... labels) {
        return NextHop.newBuilder()
                .setNode("n" + neighbour)
                .setLink("r1-n" + neighbour)
                .setAddress("10.0.0." + neighbour)
                .addAllLabels(List.of(labels))
                .build();
    }

    static WeightedList list(int weight, NextHop... hops) {
        return WeightedList.newBuilder()
                .setWeight(weight)
                .addAllNextHops(List.of(hops))
                .build();
    }

    /** @param destinations prefixes, and "label 15000" for a binding */
    static HeadendPolicy.Builder steering(NextHop hop, String... destinations) {
        HeadendPolicy.Builder policy = HeadendPolicy.newBuilder().addNextHops(hop);
        for (String destination : destinations) {
            if (destination.startsWith("label ")) {
                policy.setBindingLabel(Integer.parseInt(destination.substring("label ".length())));
            } else {
                policy.addPrefixes(destination);
            }
        }
        return policy;
    }

    static RouterEntry entry(String name, HeadendPolicy.Builder policy) {
        return RouterEntry.newBuilder().setName(name).setPolicy(policy).build();
    }

    static Headends headends(Collection<HeadendReport> remembered) {
        return new Headends(remembered, new PushListener() {
            @Override
            public void reported(HeadendReport report) {}

            @Override
            public void pushed(Instruction instruction) {}

            @Override
            public void answered(Answer answer) {}
        });
    }

    static String problem(Headends headends, String node) {
        return Iterables.find(
                        headends.overview().statuses(),
                        status -> status.getNode().equals(node))
                .getProblem();
    }
}
