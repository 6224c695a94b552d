package dev.waymark.agent;

import com.google.common.base.Stopwatch;
import dev.waymark.api.v1.ControllerMessage;
import dev.waymark.api.v1.ControllerMessage.Instruction;
import dev.waymark.api.v1.HeadendMessage;
import dev.waymark.api.v1.HeadendMessage.Answer;
import dev.waymark.api.v1.HeadendMessage.Hello;
import dev.waymark.api.v1.HeadendMessage.Update;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One stream to one controller, from the hello to its end. */
final class Conversation {
    private static final int POLL_MILLIS = 250;

    /** A controller has at most 256 instructions unanswered. */
    private static final int MOST_WAITING = 1024;

    private final BlockingClientCall<HeadendMessage, ControllerMessage> call;
    private final Forwarding forwarding;
    private final Consumer<ControllerMessage> greetings;
    private final Warrant warrant = new Warrant();
    private final Queue<ControllerMessage> waiting = new ArrayDeque<>();
    private final Stopwatch sinceHello = Stopwatch.createUnstarted();
    private long epoch;
    private boolean led;
    private boolean standby;

    /**
     * @param epoch the highest that the agent has seen
     * @param greetings gets the messages that say whether the router is admitted
     */
    Conversation(
            BlockingClientCall<HeadendMessage, ControllerMessage> call,
            Forwarding forwarding,
            long epoch,
            Consumer<ControllerMessage> greetings) {
        this.call = call;
        this.forwarding = forwarding;
        this.epoch = epoch;
        this.greetings = greetings;
    }

    /** Returns how it ended: with {@code DEADLINE_EXCEEDED} if the hello had no answer in time. */
    Status run(String node, Duration patience) throws InterruptedException {
        try {
            Hello.Builder hello = Hello.newBuilder().setNode(node).addAllInstalled(forwarding.names());
            sinceHello.start();
            call.write(HeadendMessage.newBuilder().setHello(hello).build(), patience.toMillis(), TimeUnit.MILLISECONDS);
            ControllerMessage message = call.read(patience.toMillis(), TimeUnit.MILLISECONDS);
            for (; message != null; message = next()) {
                take(message);
            }
            return Status.UNAVAILABLE.withDescription("the controller ended the stream");
        } catch (TimeoutException e) {
            return Status.DEADLINE_EXCEEDED.withDescription("it does not answer");
        } catch (StatusException e) {
            return e.getStatus();
        }
    }

    long epoch() {
        return epoch;
    }

    /** Whether the controller was the leader. */
    boolean led() {
        return led;
    }

    /** Whether it said that it is not, or no longer. */
    boolean standby() {
        return standby;
    }

    private void take(ControllerMessage message) throws StatusException {
        warrant.heard();
        if (message.hasLease()) {
            if (Long.compareUnsigned(message.getLease().getEpoch(), epoch) < 0) {
                throw leave("its epoch " + message.getLease().getEpoch() + " is older than " + epoch);
            }
            epoch = message.getLease().getEpoch();
            warrant.grant(message.getLease());
        }
        if (message.hasStandby()) {
            standby = true;
        } else if (message.hasWelcome() || message.hasWaiting()) {
            led = true;
            greetings.accept(message);
        } else if (message.hasInstruction() || message.hasComplete()) {
            if (waiting.size() == MOST_WAITING) {
                throw leave("it sends instructions, and does not confirm that it leads");
            }
            waiting.add(message);
        }
    }

    /** Updates go out on the thread that answers, so that none overtakes the answer which it corrects. */
    private @Nullable ControllerMessage next() throws InterruptedException, StatusException {
        while (true) {
            while (!waiting.isEmpty() && !standby && warrant.holds(now())) {
                obey(waiting.remove());
            }
            for (Update update : forwarding.takeUpdates()) {
                call.write(HeadendMessage.newBuilder().setUpdate(update).build());
            }
            long now = now();
            if (warrant.check(now)) {
                call.write(HeadendMessage.newBuilder()
                        .setCheck(HeadendMessage.Check.newBuilder().setAtMs(now))
                        .build());
            }
            try {
                return call.read(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException quiet) {
                if (warrant.isLost(now)) {
                    throw leave("it no longer confirms that it leads");
                }
            }
        }
    }

    private void obey(ControllerMessage message) throws InterruptedException, StatusException {
        if (message.hasComplete()) {
            forwarding.complete();
        } else {
            call.write(HeadendMessage.newBuilder()
                    .setAnswer(carryOut(message.getInstruction()))
                    .build());
        }
    }

    private Answer carryOut(Instruction instruction) {
        Answer.Builder answer = Answer.newBuilder().setId(instruction.getId());
        String name = instruction.hasInstall() ? instruction.getInstall().getName() : instruction.getRemove();
        try {
            apply(instruction);
        } catch (RefusedException | RuntimeException e) {
            // An empty reason would read as success.
            answer.setRefusal(e.getMessage() == null || e.getMessage().isEmpty() ? e.toString() : e.getMessage());
            Optional.ofNullable(forwarding.installed().get(name)).ifPresent(answer::setKept);
        }
        return answer.build();
    }

    private void apply(Instruction instruction) throws RefusedException {
        if (instruction.hasInstall()) {
            forwarding.install(instruction.getInstall());
        } else if (instruction.hasRemove()) {
            forwarding.remove(instruction.getRemove());
        } else {
            throw new RefusedException("this agent does not know the instruction");
        }
    }

    private long now() {
        return sinceHello.elapsed(TimeUnit.MILLISECONDS);
    }

    private static StatusException leave(String reason) {
        return Status.UNAVAILABLE.withDescription(reason).asException();
    }
}
