package dev.waymark.controller.policy;

import com.google.common.collect.Streams;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Policy;
import dev.waymark.controller.path.PathTimer;
import dev.waymark.controller.policy.Computed.Order;
import dev.waymark.db.policy.StoredPolicy;
import dev.waymark.path.PathEngine;
import dev.waymark.push.Headends;
import java.time.Instant;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Holds an edit against the plan, without changing it. */
final class Trial {
    /** Policies that groups join are computed as one, whenever any of them is. */
    private static final int MOST_JOINED = 16;

    private final Plan plan;
    private final Set<String> deletes;
    private final Map<String, Seat> seats = new LinkedHashMap<>();

    Trial(Plan plan, Set<String> deletes) {
        this.plan = plan;
        this.deletes = deletes;
    }

    static <T> T about(String policy, Supplier<T> step) {
        return Fields.about("policy", policy, step);
    }

    /** The puts of an edit as they are declared. No policy may be named twice. */
    static List<Policy> checked(List<Policy> given, Set<String> deletes) {
        List<Policy> puts = given.stream()
                .map(policy -> about(policy.getName(), () -> PolicyRules.checked(policy)))
                .toList();
        Set<String> named = new HashSet<>(deletes);
        puts.forEach(policy ->
                Fields.require(named.add(policy.getName()), "the policy " + policy.getName() + " is given twice"));
        return puts;
    }

    /** The policies as they would be stored, with their bindings. Throws unless the edit can be made as a whole. */
    List<Intent> admit(List<Policy> policies, boolean allowUnknown, Instant now, Headends headends) {
        PathEngine engine = plan.scene().engine();
        IdentityHashMap<Seat, List<Object>> newClaims = new IdentityHashMap<>();
        for (Policy policy : policies) {
            Computed before = plan.byName().get(policy.getName());
            boolean repeated = before != null && before.intent().policy().equals(policy);
            Seat seat = before != null && repeated ? before.seat() : seat(policy, before, engine, now);
            seats.put(policy.getName(), seat);
            if (!repeated) {
                if (!allowUnknown && !engine.topology().nodes().isEmpty()) {
                    seat.intent()
                            .requests()
                            .forEach(request -> about(policy.getName(), () -> {
                                engine.checkNames(request);
                                return request;
                            }));
                }
                newClaims.put(seat, notOwned(seat, before));
            }
        }
        plan.suppose(List.copyOf(seats.values()), deletes, orders -> {
                    seats.values().stream()
                            .filter(newClaims::containsKey)
                            .forEach(seat -> about(
                                    seat.name(),
                                    () -> requireFree(seat, newClaims.getOrDefault(seat, List.of()), orders)));
                    return orders.bindings()
                            .allocate(
                                    seats.values().stream()
                                            .filter(orders.bindings()::isDue)
                                            .toList(),
                                    headends);
                })
                .forEach(bound -> seats.put(bound.name(), bound));
        return seats.values().stream().map(Seat::intent).toList();
    }

    /** Checks no more than that the sides of disjoint groups would fit together. */
    void requireFit(List<Intent> intents) {
        List<Seat> all = intents.stream()
                .map(intent -> Seat.of(intent, plan.scene().engine()))
                .toList();
        plan.suppose(
                all,
                deletes,
                orders -> all.stream()
                        .map(seat -> about(seat.name(), () -> requireFit(seat)))
                        .toList());
    }

    /** What the admitted policies would come to. */
    List<Computed> preview(PathTimer timer, Instant now) {
        List<Seat> all = List.copyOf(seats.values());
        List<Plan.Job> jobs =
                plan.suppose(all, deletes, orders -> all.stream().map(plan::job).toList());
        List<Route> routes = EditWorkers.call(() -> jobs.parallelStream()
                .map(job -> new Routing(job.scene().terrain(), timer, null)
                        .solve(job.tasks())
                        .get(0))
                .toList());
        return plan.suppose(
                all,
                deletes,
                orders -> Streams.zip(
                                all.stream(),
                                routes.stream(),
                                (seat, route) ->
                                        new Computed(seat, route, true, 0, orders.of(seat, route, Order.NONE), now))
                        .toList());
    }

    /** A policy keeps its age while it keeps its identity, and its allocated binding while it wants one. */
    private static Seat seat(Policy policy, @Nullable Computed before, PathEngine engine, Instant now) {
        Seat seat = Seat.of(Intent.of(new StoredPolicy(policy, now)), engine);
        if (before == null) {
            return seat;
        }
        Intent intent = before.seat().identity().equals(seat.identity())
                ? Intent.of(new StoredPolicy(policy, before.intent().stored().claimedAt()))
                : seat.intent();
        return seat.with(before.intent()
                .allocated()
                .filter(binding ->
                        intent.wantsAllocation() && before.seat().headend().equals(seat.headend()))
                .map(intent::withAllocated)
                .orElse(intent));
    }

    private List<Object> notOwned(Seat seat, @Nullable Computed before) {
        Set<Object> owned = before == null
                ? Set.of()
                : plan.inspect(orders -> Claims.declared(before.seat())
                        .filter(claim ->
                                orders.claims().obstacle(before.seat(), claim).isEmpty())
                        .collect(Collectors.toSet()));
        return Claims.declared(seat).filter(claim -> !owned.contains(claim)).toList();
    }

    private Seat requireFree(Seat seat, List<Object> claims, Orders orders) {
        claims.stream()
                .flatMap(claim -> orders.claims().rival(seat, claim).stream())
                .findFirst()
                .or(() -> seat.intent()
                        .givenBinding()
                        .flatMap(binding -> orders.bindings().obstacle(seat.headend(), binding)))
                .ifPresent(obstacle -> {
                    throw new WaymarkException(Failure.Code.CONFLICT, Text.printable(obstacle));
                });
        return requireFit(seat);
    }

    private Seat requireFit(Seat seat) {
        if (seat.intent().groups().findAny().isPresent()) {
            List<Task> joined = plan.job(seat).tasks();
            if (joined.size() > MOST_JOINED) {
                throw WaymarkException.tooLarge("disjoint groups would join it to " + (joined.size() - 1)
                        + " other policies, and may join at most " + MOST_JOINED + " in all");
            }
            Side.byGroup(joined).forEach(Side::requireFit);
        }
        return seat;
    }
}
