package dev.waymark.controller.replica;

import dev.waymark.api.json.Text;
import dev.waymark.db.lease.Lease;
import dev.waymark.db.lease.Notices;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Takes up the duties when the lease comes, and lays them down when it goes. */
@Component
class Leadership implements SmartLifecycle, MeterBinder {
    private static final Logger LOG = LoggerFactory.getLogger(Leadership.class);

    private final Lease lease;
    private final List<Duty> duties;
    private final List<Errand> errands;
    private final List<Poller> pollers = new ArrayList<>();
    private final Deque<Duty> takenUp = new ArrayDeque<>();
    private final AtomicLong terms = new AtomicLong();
    private volatile long term;
    private volatile boolean running;

    Leadership(Lease lease, Notices notices, List<Duty> duties, List<Errand> errands) {
        this.lease = lease;
        this.duties = duties;
        this.errands = errands;
        poll(notices, Notices.Topic.LEADER, "leadership", this::step);
        errands.forEach(errand -> poll(notices, Notices.Topic.DECLARATIONS, "catch-up", errand::catchUp));
    }

    /** Whether it has the lease, and has taken up all duties. */
    boolean leads() {
        return term != 0 && term == lease.epoch();
    }

    /** A replica that has the lease and cannot lead does not start. */
    @Override
    public void start() {
        if (lease.isHeld()) {
            step();
        } else {
            LOG.info("{}", lease.notHeld().getMessage());
            follow();
        }
        running = true;
        pollers.forEach(Poller::start);
    }

    /** The gRPC server waits for open streams when it stops, so this goes first. */
    @Override
    @EventListener(ContextClosedEvent.class)
    public void stop() {
        if (running) {
            running = false;
            pollers.get(0).close();
            standDown();
            lease.close();
            pollers.forEach(Poller::close);
        }
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    @Override
    public void bindTo(MeterRegistry meters) {
        Gauge.builder("waymark.leader", () -> leads() ? 1 : 0).register(meters);
        Gauge.builder("waymark.leader.epoch", () -> lease.replicas().getEpoch()).register(meters);
        FunctionCounter.builder("waymark.leader.terms", terms, AtomicLong::doubleValue)
                .register(meters);
        Gauge.builder(
                        "waymark.database.up",
                        () -> lease.replicas().getDatabaseProblem().isEmpty() ? 1 : 0)
                .register(meters);
        Gauge.builder(
                        "waymark.replica.sync.age",
                        () -> pollers.stream()
                                        .mapToLong(each -> each.age().toMillis())
                                        .max()
                                        .orElse(0)
                                / 1e3)
                .baseUnit("seconds")
                .register(meters);
    }

    private void poll(Notices notices, Notices.Topic topic, String name, Runnable task) {
        Poller poller = new Poller(name, task);
        notices.subscribe(topic, poller::ring);
        pollers.add(poller);
    }

    private void step() {
        if (leads()) {
            duties.forEach(Duty::tend);
            return;
        }
        if (term != 0) {
            LOG.warn("this replica has lost the lease of epoch {}, and stands down; routers keep what they have", term);
            standDown();
        }
        lease.conclude();
        long held = lease.epoch();
        if (held == 0) {
            follow();
        } else {
            takeOver(held);
        }
    }

    /** One that fails does not keep the others from it. */
    private void follow() {
        RuntimeException first = null;
        for (Duty duty : duties) {
            try {
                duty.follow();
            } catch (RuntimeException e) {
                first = first == null ? e : first;
            }
        }
        if (first != null) {
            throw first;
        }
    }

    private void takeOver(long epoch) {
        try {
            follow();
            errands.forEach(Errand::catchUp);
            for (Duty duty : duties) {
                takenUp.push(duty);
                duty.lead(epoch);
            }
        } catch (RuntimeException | Error e) {
            if (running) {
                LOG.error(
                        "this replica cannot lead, and gives the lease back: {}",
                        Text.printable(String.valueOf(e.getMessage())));
            }
            standDown();
            lease.resign(epoch);
            throw e;
        }
        term = epoch;
        terms.incrementAndGet();
        LOG.info("this replica leads, with epoch {}", epoch);
    }

    private void standDown() {
        term = 0;
        while (!takenUp.isEmpty()) {
            try {
                takenUp.pop().standDown();
            } catch (RuntimeException e) {
                LOG.error("a duty of the leader could not be laid down", e);
            }
        }
    }
}
