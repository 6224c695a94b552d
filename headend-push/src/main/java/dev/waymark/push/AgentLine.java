package dev.waymark.push;

import com.google.common.primitives.Ints;
import dev.waymark.api.v1.ControllerMessage;
import dev.waymark.api.v1.ControllerMessage.Instruction;
import dev.waymark.api.v1.HeadendMessage;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;

/** The controller's half of an agent's stream. */
final class AgentLine implements Connection {
    private final ServerCallStreamObserver<ControllerMessage> stream;
    private volatile Mandate mandate = Mandate.NONE;
    private boolean introduced;
    private boolean ended;

    AgentLine(ServerCallStreamObserver<ControllerMessage> stream) {
        this.stream = stream;
    }

    @Override
    public void opened(Mandate term) {
        mandate = term;
    }

    @Override
    public void waiting() {
        say(ControllerMessage.newBuilder().setWaiting(ControllerMessage.Waiting.getDefaultInstance()));
    }

    @Override
    public void admitted(String headend) {
        say(ControllerMessage.newBuilder()
                .setWelcome(ControllerMessage.Welcome.newBuilder().setNode(headend)));
    }

    @Override
    public boolean isReady() {
        return stream.isReady();
    }

    @Override
    public void send(Instruction instruction) {
        say(ControllerMessage.newBuilder().setInstruction(instruction));
    }

    @Override
    public void complete() {
        say(ControllerMessage.newBuilder().setComplete(ControllerMessage.Complete.getDefaultInstance()));
    }

    @Override
    public void end(Ending ending, String reason) {
        Status status = switch (ending) {
            case TRY_AGAIN, STANDBY -> Status.UNAVAILABLE;
            case REPLACED -> Status.ABORTED;
            case WRONG_PROTOCOL -> Status.FAILED_PRECONDITION;
        };
        if (ending == Ending.STANDBY && !stream.isCancelled()) {
            say(ControllerMessage.newBuilder().setStandby(ControllerMessage.Standby.getDefaultInstance()));
        }
        end(status.withDescription(reason));
    }

    @Override
    public boolean keepsOrder() {
        return true;
    }

    /** An agent that does not read gets no answer, and asks again. */
    void confirm(HeadendMessage.Check check) {
        if (stream.isReady()) {
            say(ControllerMessage.newBuilder().setLease(lease(check.getAtMs())));
        }
    }

    synchronized void end(Status status) {
        if (!ended) {
            ended = true;

            stream.onError(status.asRuntimeException());
        }
    }

    boolean isDeposed() {
        return !mandate.holds();
    }

    synchronized boolean hasEnded() {
        return ended;
    }

    private synchronized void say(ControllerMessage.Builder message) {
        if (!introduced && mandate.epoch() != 0) {
            message.setLease(lease(0));
        }
        introduced = true;
        if (!ended) {
            stream.onNext(message.build());
        }
    }

    private ControllerMessage.Lease.Builder lease(long atMillis) {
        ControllerMessage.Lease.Builder lease =
                ControllerMessage.Lease.newBuilder().setEpoch(mandate.epoch()).setAtMs(atMillis);
        long remaining = mandate.remainingMillis().getAsLong();
        return remaining == Mandate.ENDLESS ? lease : lease.setValidMs(Ints.saturatedCast(remaining));
    }
}
