package dev.waymark.controller.policy;

import com.google.protobuf.Message;
import dev.waymark.api.json.Json;
import dev.waymark.api.v1.ControllerMessage.Instruction;
import dev.waymark.api.v1.Drain;
import dev.waymark.api.v1.HeadendMessage;
import dev.waymark.api.v1.HeadendPolicy;
import dev.waymark.api.v1.HeadendReport;
import dev.waymark.api.v1.HeadendStatus;
import dev.waymark.api.v1.Policy;
import dev.waymark.api.v1.PolicyStatus;
import dev.waymark.api.v1.ProtectionGroup;
import dev.waymark.api.v1.RouterEntry;
import dev.waymark.api.v1.Segment;
import dev.waymark.api.v1.WhatIf;
import dev.waymark.api.v1.WhatIfRequest;
import dev.waymark.controller.path.PathTimer;
import dev.waymark.controller.whatif.Forecast;
import dev.waymark.db.declared.Declarations;
import dev.waymark.db.policy.StoredPolicy;
import dev.waymark.db.protection.StoredGroup;
import dev.waymark.db.sql.News;
import dev.waymark.path.PathEngine;
import dev.waymark.path.query.Ending;
import dev.waymark.path.search.Deadline;
import dev.waymark.push.Connection;
import dev.waymark.push.Headends;
import dev.waymark.push.Mandate;
import dev.waymark.push.Origin;
import dev.waymark.push.PushListener;
import dev.waymark.push.Session;
import dev.waymark.topology.Topology;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.StringReader;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/** The planner and the real reconciliation, with a clock, a sweeper and routers that move only when the test says. */
final class Bench implements PushListener {
    final Shelf shelf;
    final Map<String, StoredPolicy> rows;
    final List<String> pushes = Collections.synchronizedList(new ArrayList<>());
    final Map<String, Map<String, RouterEntry>> installed = new HashMap<>();
    final List<Origin.Kind> converged = Collections.synchronizedList(new ArrayList<>());
    volatile Instant now = Instant.EPOCH;
    volatile boolean failNextSend;
    Topology topology;
    Headends headends;
    Planner planner;
    Policies policies;
    Drains drains;
    Turns turns;
    PauseSwitch pause;
    Delegations delegations;

    final Map<List<String>, HeadendReport> reports = new HashMap<>();
    private final Map<String, Router> routers = new ConcurrentHashMap<>();
    private Changes changes;
    private long version;
    private boolean leads = true;

    /** Every router of the topology connects. */
    Bench(Topology first) {
        shelf = new Shelf();
        rows = shelf.rows;
        topology = first.withVersion(++version);
        first.nodes().forEach(node -> installed.put(node.name(), new TreeMap<>()));
        restart();
    }

    /** A replica on the leader's database, with no router. */
    Bench(Bench leader) {
        shelf = leader.shelf;
        rows = shelf.rows;
        leads = false;
        topology = leader.topology;
        version = leader.version;
        reports.putAll(leader.reports);
        restart();
    }

    /** Takes the declarations and reports that the leader has, but not its topology. */
    void catchUpWith(Bench leader) {
        turns.catchUp();
        new Standby(planner, headends, changes)
                .mirror(new News<>(0, true, List.copyOf(leader.reports.values()), Set.of()));
    }

    /** Gives the pushes that it took. */
    List<String> takeOverFrom(Bench leader) {
        leads = true;
        catchUpWith(leader);
        new Standby(planner, headends, changes).align();
        headends.serve(Mandate.SOLE);
        installed.putAll(leader.installed);
        List.copyOf(installed.keySet()).forEach(this::connect);
        settle();
        return List.copyOf(pushes);
    }

    static Policy policy(String name, String yaml) {
        return read(yaml, Policy.newBuilder()).setName(name).build();
    }

    static <B extends Message.Builder> B read(String yaml, B builder) {
        return Json.readJsonOrYaml(new StringReader(yaml), builder, Map.of());
    }

    static Policy store(Policies policies, Policy policy, boolean allowUnknown) {
        return policies.change(new Policies.Edit(List.of(policy), Set.of(), allowUnknown, false))
                .get(0);
    }

    void restart() {
        changes = new Changes();
        headends = new Headends(List.copyOf(reports.values()), this);
        PathTimer timer = new PathTimer(new SimpleMeterRegistry());
        Declarations store = shelf.seenBy(() -> leads);
        headends.serve(leads ? Mandate.SOLE : Mandate.NONE);
        Ledger ledger = new Ledger(store);
        planner = new Planner(ledger, headends, changes, timer, () -> now);
        pause = new PauseSwitch(store, headends, planner, changes);
        planner.load(new PathEngine(topology));
        turns = new Turns(store, ledger, planner, pause);
        policies = new Policies(ledger, headends, planner, changes, turns, pause);
        drains = new Drains(store, ledger, turns, planner, headends);
        delegations = new Delegations(planner, timer);
        List.copyOf(installed.keySet()).forEach(this::connect);
        settle();
    }

    PolicyStatus put(String name, String yaml) {
        store(policies, policy(name, yaml), false);
        settle();
        return status(name);
    }

    void putGroup(String yaml) {
        StoredGroup group =
                new StoredGroup(read(yaml, ProtectionGroup.newBuilder()).build(), now);
        shelf.store(Declarations.Change.ofGroups(List.of(group), List.of()));
        turns.catchUp();
        settle();
    }

    Drain.Status drain(String name, String yaml) {
        drains.put(read(yaml, Drain.newBuilder()).setName(name).build(), false);
        settle();
        return drains.get(name).getStatus();
    }

    Forecast forecast() {
        return new Forecast(Rehearsal.of(planner, Deadline.NONE));
    }

    WhatIf whatIf(String yaml) {
        return forecast().whatIf(read(yaml, WhatIfRequest.newBuilder()).build());
    }

    PolicyStatus status(String name) {
        return policies.get(name).getStatus();
    }

    HeadendPolicy at(String router, String name) {
        return installed
                .get(router)
                .getOrDefault(name, RouterEntry.getDefaultInstance())
                .getPolicy();
    }

    List<Integer> labels(String router, String name) {
        return at(router, name).getSegmentsList().stream()
                .map(Segment::getLabel)
                .toList();
    }

    /** A live change, and only what the planner does for it at once. */
    void see(Topology next) {
        topology = next.withVersion(++version);
        planner.follow(new PathEngine(topology), Holds.DEFAULT);
    }

    /** A live change with all that follows, and the pushes that it took. */
    List<String> follow(Topology next) {
        pushes.clear();
        see(next);
        settle();
        return List.copyOf(pushes);
    }

    void pass(Duration time) {
        now = now.plus(time);
        settle();
    }

    void settle() {
        planner.tick();
        planner.sweeper.drain();
        answer();
    }

    void answer() {
        routers.values().forEach(Router::answer);
    }

    void connect(String node) {
        installed.putIfAbsent(node, new TreeMap<>());
        routers.put(node, new Router(node));
    }

    void disconnect(String node) {
        routers.get(node).session.close("unplugged");
    }

    private final class Router implements Connection {
        private final Queue<Instruction> unanswered = new ConcurrentLinkedQueue<>();
        private final String node;
        private final Session session;

        Router(String node) {
            this.node = node;
            session = headends.open(
                    this,
                    HeadendStatus.Protocol.AGENT,
                    node,
                    Set.copyOf(installed.get(node).keySet()));
        }

        @Override
        public void admitted(String headend) {}

        @Override
        public boolean isReady() {
            return true;
        }

        /** Only what changes the router counts as a push. */
        @Override
        public void send(Instruction instruction) {
            if (failNextSend) {
                failNextSend = false;
                throw new IllegalStateException("a protocol's fault");
            }
            unanswered.add(instruction);
            if (!instruction.hasInstall()) {
                installed.get(node).remove(instruction.getRemove());
                pushes.add("remove " + instruction.getRemove());
            } else if (!instruction
                    .getInstall()
                    .equals(installed.get(node).put(instruction.getInstall().getName(), instruction.getInstall()))) {
                pushes.add("install " + instruction.getInstall().getName());
            }
        }

        @Override
        public void complete() {}

        @Override
        public void end(Ending ending, String reason) {
            connect(node);
        }

        void answer() {
            while (!unanswered.isEmpty()) {
                session.answer(HeadendMessage.Answer.newBuilder()
                        .setId(unanswered.remove().getId())
                        .build());
            }
        }
    }

    @Override
    public void reported(HeadendReport report) {
        reports.put(List.of(report.getHeadend(), report.getName()), report);
        changes.reported(report);
    }

    @Override
    public void connectionChanged(String headend) {
        changes.connectionChanged(headend);
    }

    @Override
    public void pushed(Instruction instruction) {}

    @Override
    public void answered(HeadendMessage.Answer answer) {}

    @Override
    public void converged(Origin origin) {
        converged.add(origin.kind());
    }
}
