package dev.waymark.controller.policy;

import com.google.protobuf.util.Timestamps;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Pause;
import dev.waymark.controller.replica.Errand;
import dev.waymark.db.declared.Declarations;
import dev.waymark.push.Headends;
import io.grpc.Context;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Stops all pushing, from any replica. It waits for no other write. */
@Component
class PauseSwitch implements Errand {
    private static final int LONGEST_REASON = 500;

    private final Declarations store;
    private final Headends headends;
    private final Planner planner;
    private final Changes changes;
    private volatile Pause pause = Pause.getDefaultInstance();

    /** The request whose pause could not be stored, so that the audit log names its caller and not whoever comes by later. */
    private @Nullable Context unstored;

    private final AtomicLong turned = new AtomicLong();

    PauseSwitch(Declarations store, Headends headends, Planner planner, Changes changes) {
        this.store = store;
        this.headends = headends;
        this.planner = planner;
        this.changes = changes;
        turn(store.pause());
    }

    Pause get() {
        return pause;
    }

    /** Pushing stops even if the switch cannot be stored, and goes on only once it is. */
    synchronized Pause set(Pause wanted) {
        if (wanted.getReason().length() > LONGEST_REASON) {
            throw WaymarkException.tooLarge("the reason may have at most " + LONGEST_REASON + " characters");
        }
        if (wanted.getPaused()) {
            turn(wanted.toBuilder()
                    .setSince(pause.getPaused() ? pause.getSince() : Timestamps.fromMillis(System.currentTimeMillis()))
                    .build());
            unstored = Context.current().fork();
            try {
                store.pause(pause);
            } catch (WaymarkException e) {
                throw e.at("this replica is paused, and will store that once it can");
            }
            // What was read while the switch was being stored may be from before it.
            turned.incrementAndGet();
        } else {
            store.pause(Pause.getDefaultInstance());
            turn(Pause.getDefaultInstance());
        }
        unstored = null;
        return pause;
    }

    /** It reads without the lock, so that a query that hangs keeps nobody from pausing. */
    @Override
    public void catchUp() {
        for (boolean current = false; !current; ) {
            long before = turned.get();
            Pause stored = store.pause();
            synchronized (this) {
                current = turned.get() == before;
                if (unstored != null) {
                    unstored.run(() -> store.pause(pause));
                    unstored = null;
                    turned.incrementAndGet();
                } else if (current && !stored.equals(pause)) {
                    turn(stored);
                }
            }
        }
    }

    private void turn(Pause next) {
        turned.incrementAndGet();
        pause = next;
        headends.pause(next.getPaused());
        planner.plan.byName().keySet().forEach(changes::tell);
    }
}
