package dev.waymark.controller.policy;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Coverage;
import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.Policy;
import dev.waymark.controller.path.PathTimer;
import dev.waymark.controller.policy.Backlog.Stage;
import dev.waymark.db.declared.Declarations;
import dev.waymark.db.protection.StoredGroup;
import dev.waymark.path.PathEngine;
import dev.waymark.path.protection.Groups;
import dev.waymark.path.protection.Reserved;
import dev.waymark.path.query.Sid;
import dev.waymark.push.Headends;
import dev.waymark.topology.Label;
import dev.waymark.topology.address.Prefix;
import java.time.InstantSource;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes the plan from one scene to the next: broken policies at once, and the rest through the backlog. Changes of scene take turns. */
public final class Planner implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Planner.class);

    /** Policies to one endpoint share its routes, which the snapshot may not have room to keep. */
    private static final Comparator<Computed> BY_EGRESS =
            Comparator.comparing(policy -> policy.seat().egress());

    final Plan plan;
    final Solver solver;
    final Binder binder;
    final Sweeper sweeper;
    final TopologyChurn churn = new TopologyChurn();
    private final Ledger ledger;
    private final Headends headends;
    private final Changes changes;
    private final InstantSource clock;
    private final Backlog backlog = new Backlog();
    private final RepairHold hold = new RepairHold();
    private final Flaps flaps = new Flaps();

    /** By the routers' names as they were configured. */
    private final Map<Terrain.Plane, Integer> sessionMsds = new HashMap<>();

    private List<Drain> drains = List.of();
    /** Whether a hold has ended since the policies that wait for one were last queued. */
    private boolean released;

    /** Whether some group has a context that could not be stored. */
    private volatile boolean unsettled;

    Planner(Ledger ledger, Headends headends, Changes changes, PathTimer timer, InstantSource clock) {
        this.ledger = ledger;
        this.headends = headends;
        this.changes = changes;
        this.clock = clock;
        plan = new Plan(headends, changes, clock);
        solver = new Solver(plan, backlog, timer);
        binder = new Binder(plan, ledger, headends, clock);
        sweeper = new Sweeper(backlog, solver, binder);
    }

    /** The newest snapshot, with the protection groups. */
    public PathEngine engine() {
        return plan.scene().engine();
    }

    public Coverage coverage() {
        return groups().coverage();
    }

    /** How many walks and searches the last changes have still to be followed by. */
    public int backlog() {
        return backlog.size();
    }

    /** Tells a listener of every path, and then of each change. Null ends that. */
    public void trace(@Nullable PathListener listener) {
        plan.trace(listener);
    }

    /** Computes what is stored on the first snapshot. Routers are told nothing before this. */
    public void start(PathEngine engine) {
        load(engine);
        sweeper.start(this::tick);
    }

    /** Returns once every policy is at its best on a new snapshot. Only what differs is pushed. */
    public synchronized void recompute(PathEngine engine) {
        trail(engine);
        sweeper.drain();
    }

    /** Takes an import that the leader has made, and leaves all but the repairs to the backlog. */
    public synchronized void trail(PathEngine engine) {
        plan.origins.snapshotCame();
        advance(engine, Difference.between(engine().topology(), engine.topology()));
    }

    /** Returns once the policies on the links that a live snapshot changes are repaired. The rest follows. */
    public synchronized void follow(PathEngine engine, Holds holds) {
        plan.origins.snapshotCame();
        Difference change = Difference.between(engine().topology(), engine.topology());
        hold.note(groups(), change.removed(), clock.instant().plus(holds.repair()));
        flaps.note(change, clock.instant(), holds.flap());
        advance(engine, change);
    }

    /** Whether a policy of the headend steers a prefix, or may do so once it is computed. */
    public boolean expects(String headend, Prefix prefix) {
        return plan.expects(
                new Claims.Traffic(headend, prefix),
                policy -> policy.getPrefixesList().stream().map(Prefix::parse).anyMatch(prefix::equals));
    }

    /** The same for a binding label. */
    public boolean expects(String headend, Label binding) {
        return plan.expects(
                new Claims.Traffic(headend, new Sid.Mpls(binding)),
                policy -> policy.hasBindingLabel() && policy.getBindingLabel() == binding.value());
    }

    /** The entry of the policy that has a prefix at a headend, with or without a path. */
    public Optional<String> claimant(String headend, Prefix prefix) {
        return plan.claimant(new Claims.Traffic(headend, prefix));
    }

    /** The same for a binding label. */
    public Optional<String> claimant(String headend, Label binding) {
        return plan.claimant(new Claims.Traffic(headend, new Sid.Mpls(binding)));
    }

    @Override
    public void close() {
        sweeper.close();
    }

    synchronized void load(PathEngine engine) {
        Declarations.Update all = ledger.load();
        drains = Objects.requireNonNull(all.drains());
        plan.declare(all.policies().rows().stream().map(Intent::of).toList(), Set.of());
        settle(engine, Objects.requireNonNull(all.groups()));
        admit(plan.policies().toList());
    }

    /** Lets go of the repairs and flapping links whose time is over, and of the pairs that waited for a headend. */
    synchronized void tick() {
        Scene before = plan.scene();
        if (!before.terrain().flapping().equals(flaps.at(clock.instant()))
                || !before.failed().equals(hold.at(clock.instant()))) {
            turnTo(groups());
        }
        if (released) {
            released = false;
            backlog.add(Stage.DUE, names(plan.policies().filter(Planner::isHeld)));
        }
        List<String> sides = names(changes.takeReconnected()
                .flatMap(changes::policiesAt)
                .map(plan.byName()::get)
                .filter(policy ->
                        policy != null && policy.intent().groups().findAny().isPresent()));
        plan.outdate(sides);
        backlog.add(Stage.SOUND, sides);
    }

    GroupPlan groups() {
        return plan.scene().groups();
    }

    synchronized <T> T inTurn(Supplier<T> change) {
        return binder.exclusively(change);
    }

    /** What other groups would come to on the present snapshot. */
    GroupPlan tryGroups(Collection<StoredGroup> others) {
        return GroupPlan.of(engine(), others, reserved(others));
    }

    /** Goes on with other groups, which are stored. Of the paths, only protected ones to their egresses depend on them. */
    synchronized void regroup(Collection<StoredGroup> stored) {
        GroupPlan before = groups();
        settle(engine(), stored);
        Set<String> egresses = groups().egressesThatDifferFrom(before);
        binder.reconsider();
        solver.solveAll(names(plan.policies()
                .filter(policy -> policy.intent().protectsEgress()
                        && (egresses.contains(policy.seat().egress())
                                || !plan.scene().hasRouter(policy.seat().egress())))));
    }

    /** Goes on with other drains, which are stored, and gives the policies to compute. Any may gain by one that has ended. */
    synchronized Set<String> redrain(List<Drain> stored) {
        Closures before = plan.scene().closures();
        drains = stored;
        turnTo(groups());
        Closures after = plan.scene().closures();
        List<String> crossing = names(plan.policies()
                .filter(policy -> policy.route() != null
                        && !before.inTheWay(policy.seat(), policy.route())
                                .equals(after.inTheWay(policy.seat(), policy.route()))));

        return Set.copyOf(
                after.drains().containsAll(before.drains())
                        ? crossing
                        : plan.byName().keySet());
    }

    /** Tries again for the contexts that could not be stored. */
    void settleContexts() {
        if (unsettled && ledger.mayAllocate()) {
            regroupAsStored();
        }
    }

    /** Computes the policies that a committed edit concerns. */
    void compute(Set<String> concerned, List<Policy> puts) {
        EditWorkers.run(() -> solver.solveAll(concerned));
        binder.reconsider(concerned);
        Set<Sid> services = puts.stream()
                .flatMap(policy -> PolicyRules.service(policy).stream())
                .collect(Collectors.toSet());
        // A service shows that a label is in use, so a group that was given it at the same router needs another.
        if (groups().stored().stream()
                .flatMap(stored -> Groups.context(stored.group()).stream())
                .anyMatch(services::contains)) {
            regroupAsStored();
        }
    }

    /** Has policies searched for again, in the background. */
    void queue(Collection<String> names) {
        if (!names.isEmpty()) {
            plan.outdate(names);
            backlog.add(Stage.DUE, names);
        }
    }

    private synchronized void regroupAsStored() {
        regroup(groups().stored());
    }

    /** Takes the MSD that a router gives in its session, or 0 for none. */
    void limit(String node, Dataplane dataplane, int msd) {
        Terrain.Plane plane = new Terrain.Plane(node, dataplane);
        synchronized (this) {
            Integer before = msd == 0 ? sessionMsds.remove(plane) : sessionMsds.put(plane, msd);
            if (Objects.requireNonNullElse(before, 0) == msd) {
                return;
            }
            turnTo(groups());
        }
        String headend = engine().nodeName(node).orElse(node);
        solver.solveAll(changes.policiesAt(headend).toList());
    }

    /** A router that is new to the topology is not admitted until its policies are computed, or it would be told to remove them. */
    private void advance(PathEngine engine, Difference change) {
        sweeper.standingAside(() -> {
            Scene before = plan.scene();

            headends.follow(node -> engine.nodeName(node).filter(before::hasRouter));
            Set<String> moved = settle(engine, groups().stored());
            names(plan.policies().filter(policy -> policy.crosses(change.altered()))).parallelStream()
                    .forEach(name -> solver.repair(name, true));
            admit(moved.stream()
                    .map(plan.byName()::get)
                    .filter(policy -> policy != null
                            && !before.hasRouter(policy.seat().headend())
                            && plan.scene().hasRouter(policy.seat().headend()))
                    .toList());
            churn.note(before.engine().topology(), engine.topology(), change);
            binder.reconsider();
            backlog.lap();
            backlog.add(Stage.DUE, moved);
            List<Computed> routed =
                    plan.policies().filter(Computed::isRouted).sorted(BY_EGRESS).toList();
            backlog.add(Stage.NEARBY, names(routed.stream().filter(policy -> policy.crosses(change.nearby()))));
            backlog.add(Stage.DISTANT, names(routed.stream()));
            backlog.add(Stage.PATHLESS, names(plan.policies().filter(policy -> !policy.isRouted())));
            backlog.add(Stage.SOUND, names(routed.stream()));
        });
    }

    private void admit(List<Computed> newcomers) {
        List<String> names = names(newcomers.stream().sorted(BY_EGRESS));
        backlog.add(Stage.SOUND, binder.runFor(names));
        solver.solveAll(names);
        headends.follow(engine()::nodeName);
    }

    private Set<String> turnTo(GroupPlan groups) {
        Map<Terrain.Plane, Integer> msds = new HashMap<>();
        sessionMsds.forEach((plane, msd) -> groups.engine()
                .nodeName(plane.router())
                .ifPresent(name -> msds.put(new Terrain.Plane(name, plane.dataplane()), msd)));
        Terrain terrain =
                new Terrain(groups.engine(), flaps.at(clock.instant()), msds, Closures.of(drains, groups.engine()));
        Scene next = new Scene(plan.scene().serial() + 1, groups, terrain, hold.at(clock.instant()));
        released |= next.releases(plan.scene());
        hold.publish(next, headends);
        return plan.turnTo(next);
    }

    /** Turns to a snapshot with its groups. Only new contexts wait for an edit, which may be choosing bindings. */
    private Set<String> settle(PathEngine engine, Collection<StoredGroup> stored) {
        unsettled = false;
        GroupPlan settled = GroupPlan.of(engine, stored, reserved(stored));
        return settled.changedSince(stored).isEmpty()
                ? turnTo(settled)
                : binder.exclusively(() -> turnTo(committed(engine, stored)));
    }

    /** No router hears of a context before it is committed. */
    private GroupPlan committed(PathEngine engine, Collection<StoredGroup> stored) {
        Reserved reserved = reserved(stored);
        GroupPlan settled = GroupPlan.of(engine, stored, reserved);
        List<StoredGroup> changed = settled.changedSince(stored);
        Failure cause;
        try {
            if (changed.isEmpty() || ledger.allocate(Declarations.Change.ofGroups(changed, List.of()))) {
                return settled;
            }
            cause = Failure.newBuilder()
                    .setCode(Failure.Code.UNAVAILABLE)
                    .setMessage("the leader has yet to store its context")
                    .build();
        } catch (WaymarkException e) {
            LOG.warn("cannot store the new contexts of protection groups: {}", e.getMessage());
            cause = e.toFailure();
        }
        unsettled = true;
        Set<String> names = changed.stream().map(each -> each.group().getName()).collect(Collectors.toSet());
        return GroupPlan.without(engine, stored, reserved, names, cause);
    }

    private Reserved reserved(Collection<StoredGroup> groups) {
        return groups.isEmpty()
                ? Reserved.NONE
                : Reservations.of(plan.policies().map(Computed::intent), groups().stored(), headends);
    }

    private static boolean isHeld(Computed policy) {
        return (policy.route() != null && !policy.route().waitsFor().isEmpty())
                || (!policy.isRouted() && !policy.order().repairs().isEmpty());
    }

    private static List<String> names(Stream<Computed> policies) {
        return policies.map(Computed::name).toList();
    }
}
