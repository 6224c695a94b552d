package dev.waymark.controller.policy;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import com.google.protobuf.util.Timestamps;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Coverage;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyEffect;
import dev.waymark.api.v1.ProtectionGroup;
import dev.waymark.api.v1.Repair;
import dev.waymark.controller.path.PathTimer;
import dev.waymark.db.protection.StoredGroup;
import dev.waymark.path.PathEngine;
import dev.waymark.path.answer.Proven;
import dev.waymark.path.outage.Outage;
import dev.waymark.path.protection.Reserved;
import dev.waymark.path.query.Sid;
import dev.waymark.path.search.Deadline;
import dev.waymark.push.Headends;
import dev.waymark.push.PushListener;
import dev.waymark.topology.Topology;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A copy of the plan, on which policies are computed for a network that does not exist. Safe for concurrent use. */
public final class Rehearsal {
    /** These searches are no part of the controller's metrics. */
    static final PathTimer UNTIMED = new PathTimer(new CompositeMeterRegistry());

    /** What came of a change. */
    public record Take(PathEngine engine, List<PolicyEffect> effects) {}

    private final Scene scene;
    /** The tasks that are computed together, each with its present route, by the name of any of them. */
    private final SortedMap<String, List<Task>> jobs = new TreeMap<>();

    /** Policies that the planner has yet to bring up to the scene are computed here, in the caller's pool. */
    private Rehearsal(Plan plan, Deadline deadline) {
        scene = plan.scene();
        Routing routing = new Routing(scene.terrain().with(scene.engine().until(deadline), drains()), UNTIMED, null);
        Set<String> taken = new HashSet<>();
        List<Plan.Job> all = new ArrayList<>();
        Set<String> outranked = new HashSet<>();
        plan.policies().forEach(policy -> {
            Failure error = policy.order().error();
            if (error != null && error.getCode() == Failure.Code.CONFLICT) {
                outranked.add(policy.name());
            }
            if (!taken.contains(policy.name())) {
                plan.job(policy.name()).ifPresent(job -> {
                    job.tasks().forEach(task -> taken.add(task.seat().name()));
                    all.add(job);
                });
            }
        });
        all.parallelStream()
                .map(job -> deadline.hasPassed() || isUpToDate(job) ? job.tasks() : solved(routing, job.tasks()))
                .toList()
                .forEach(tasks -> tasks.forEach(task -> jobs.put(task.seat().name(), tasks)));
        jobs.keySet().removeAll(outranked);
        requireTime(deadline);
    }

    public static Rehearsal of(Planner planner, Deadline deadline) {
        return new Rehearsal(planner.plan, deadline);
    }

    /** What a new controller would have, given all this. It refuses what that would. */
    public static Rehearsal of(
            Topology topology, List<Policy> policies, List<ProtectionGroup> groups, List<Drain> drains) {
        List<StoredGroup> stored = IntStream.range(0, groups.size())
                .mapToObj(rank -> new StoredGroup(
                        Fields.about("group", groups.get(rank).getName(), () -> GroupRules.checked(groups.get(rank))),
                        Instant.ofEpochSecond(rank)))
                .toList();
        Scene scene = Scene.first(
                topology,
                stored,
                IntStream.range(0, drains.size())
                        .mapToObj(rank -> DrainRules.stored(
                                Fields.about(
                                        "drain",
                                        drains.get(rank).getName(),
                                        () -> DrainRules.checked(drains.get(rank))),
                                Timestamps.fromSeconds(rank)))
                        .toList());
        scene.closures()
                .drains()
                .forEach(drain -> Fields.about(
                        "drain", drain.getName(), () -> scene.engine().parts().find(DrainRules.elements(drain))));
        scene.groups().byName().forEach((name, group) -> {
            Failure error = group.getStatus().getError();
            if (group.getStatus().hasError()) {
                throw new WaymarkException(error.getCode(), error.getMessage()).at("group " + Text.quoted(name));
            }
        });
        try (Headends none = new Headends(List.of(), PushListener.DEAF)) {
            Plan plan = new Plan(none, new Changes(), InstantSource.system());
            plan.turnTo(scene);
            plan.declare(
                    new Trial(plan, Set.of()).admit(Trial.checked(policies, Set.of()), false, Instant.EPOCH, none),
                    Set.of());
            return new Rehearsal(plan, Deadline.NONE);
        }
    }

    public PathEngine engine() {
        return scene.engine();
    }

    public Coverage coverage() {
        return scene.groups().coverage();
    }

    /** Oldest first. */
    public List<Drain> drains() {
        return scene.closures().drains();
    }

    /** Why the routers may not do what the policies' paths say. */
    public List<String> caveats() {
        List<Task> tasks = jobs.keySet().stream().map(this::task).toList();
        List<String> caveats = new ArrayList<>();
        if (tasks.stream().anyMatch(task -> task.pushing() == Task.Pushing.PAUSED)) {
            caveats.add("pushing is paused: routers may have older stacks, and would get no new ones");
        }
        long away = tasks.stream().filter(Task::isOutOfReach).count();
        if (away > 0) {
            caveats.add("policies whose headend is away, so that it may have an older stack and would get no new one: "
                    + away);
        }
        return caveats;
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(jobs.keySet());
    }

    /** A policy's valid lists as they are now, active or not. */
    public List<Proven> paths(String name) {
        return route(task(name)).paths().toList();
    }

    /** The repairs that stand ready for a policy's traffic, whether it asks for them or not. None unless every branch has one. */
    public List<Repair> repairs(String name) {
        Task task = task(name);
        Sid service = task.seat().intent().service().orElse(null);
        List<Repair> repairs = new ArrayList<>();
        for (Route.Stack stack : route(task).activeStacks()) {
            Optional<Proven> covered = Routing.ifValid(() -> engine().knownLists()
                    .recheck(
                            scene.terrain().limited(stack.way().request(), task.seat()).toBuilder()
                                    .setProtectEgress(true)
                                    .build(),
                            service,
                            stack.proof().path()));
            if (covered.isEmpty()) {
                return List.of();
            }
            repairs.addAll(covered.get().path().getRepairsList());
        }
        return repairs;
    }

    /**
     * Computes some policies, and those that share disjoint groups with them, as the planner would after a change. The work is shared
     * among the threads of the caller's pool.
     *
     * @param explained whether a policy with no path says why
     */
    public Take play(
            Outage outage, List<Drain> drains, Collection<String> names, boolean explained, Deadline deadline) {
        PathEngine changed = outage.isEmpty()
                ? engine()
                : engine().after(outage)
                        .withGroups(Lists.transform(scene.groups().stored(), StoredGroup::group), Reserved.NONE);
        Terrain after = scene.terrain().with((explained ? changed : changed.terse()).until(deadline), drains);
        Effects effects = new Effects(scene.terrain(), after);
        Set<List<Task>> concerned = Sets.newIdentityHashSet();
        names.forEach(name -> concerned.add(Objects.requireNonNull(jobs.get(name))));
        List<PolicyEffect> found = List.copyOf(concerned).parallelStream()
                .flatMap(tasks -> deadline.hasPassed() ? Stream.empty() : effects.on(tasks))
                .filter(effect -> jobs.containsKey(effect.getName()))
                .toList();
        requireTime(deadline);
        return new Take(changed, found);
    }

    private Task task(String name) {
        return Objects.requireNonNull(jobs.get(name)).stream()
                .filter(task -> task.seat().name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Route route(Task task) {
        return Objects.requireNonNull(task.before());
    }

    private boolean isUpToDate(Plan.Job job) {
        return job.seen().stream().allMatch(policy -> policy != null && policy.serial() == scene.serial())
                && job.tasks().stream().allMatch(task -> task.before() != null);
    }

    private List<Task> solved(Routing routing, List<Task> given) {
        List<Task> tasks = given.stream().map(task -> task.on(engine())).toList();
        return Streams.zip(tasks.stream(), routing.solve(tasks).stream(), Task::having)
                .toList();
    }

    /** A search that was cut short looks like one that found nothing. */
    private static void requireTime(Deadline deadline) {
        if (deadline.hasPassed()) {
            throw new WaymarkException(
                    Failure.Code.TIMEOUT, "the caller's time ran out before every policy was computed");
        }
    }
}
