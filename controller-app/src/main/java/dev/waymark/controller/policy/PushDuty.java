package dev.waymark.controller.policy;

import dev.waymark.api.v1.HeadendStatus;
import dev.waymark.controller.replica.Bulletin;
import dev.waymark.controller.replica.Duty;
import dev.waymark.db.lease.Lease;
import dev.waymark.db.status.Note;
import dev.waymark.push.Headends;
import dev.waymark.push.Mandate;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Opens the headends' sessions for a term. Between terms it mirrors those of the leader. */
@Component
@Order(Duty.PUSHING)
public class PushDuty implements Duty {
    private static final String CONNECTION = "headend";

    private final Headends headends;
    private final PushRecorder recorder;
    private final Lease lease;
    private final Standby standby;

    PushDuty(
            Headends headends,
            PushRecorder recorder,
            Planner planner,
            Changes changes,
            Lease lease,
            Bulletin bulletin) {
        this.headends = headends;
        this.recorder = recorder;
        this.lease = lease;
        standby = new Standby(planner, headends, changes);
        bulletin.ask(() -> headends.overview().connections().stream()
                .map(status -> Note.of(CONNECTION, status.getNode(), status)));
        bulletin.subscribe(
                CONNECTION,
                (note, present) -> headends.mirror(
                        note.readInto(HeadendStatus.newBuilder()).build(), present));
    }

    /** Keeps routers from hearing of what is computed on a topology that may be out of date. */
    public void hold() {
        headends.hold(true);
    }

    public void release() {
        if (headends.isHeld()) {
            standby.align();
            headends.hold(false);
        }
    }

    @Override
    public void follow() {
        standby.mirror(recorder.news());
    }

    @Override
    public void lead(long epoch) {
        standby.align();
        recorder.start();
        headends.serve(new Mandate(epoch, () -> lease.remainingMillis(epoch)));
    }

    @Override
    public void standDown() {
        headends.serve(Mandate.NONE);
        headends.hold(false);
        recorder.stop();
    }
}
