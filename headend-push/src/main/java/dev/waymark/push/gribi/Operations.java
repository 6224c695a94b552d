package dev.waymark.push.gribi;

import com.google.common.base.Ascii;
import dev.waymark.api.json.Text;
import dev.waymark.push.gribi.Outcome.Effect;
import dev.waymark.push.gribi.proto.AFTOperation;
import dev.waymark.push.gribi.proto.AFTResult;
import dev.waymark.push.gribi.proto.ModifyRequest;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** The operations of one Modify stream. Many are under way at once, in the order in which they were submitted. */
final class Operations {
    static final int WINDOW = 1024;
    private static final int MOST_IN_A_REQUEST = 256;
    private static final int LONGEST_MESSAGE = 200;

    private static final class Operation {
        final AFTOperation.Builder message;
        final Object subject;
        final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
        long deadline;
        boolean inRib;

        Operation(AFTOperation.Builder message, Object subject) {
            this.message = message;
            this.subject = subject;
        }

        void fail(Effect effect, String problem) {
            outcome.complete(new Outcome(
                    effect,
                    (message.getOp() == AFTOperation.Operation.DELETE ? "cannot delete " : "cannot add ") + subject
                            + ": " + problem));
        }
    }

    private final Context context;
    private final Consumer<ModifyRequest> stream;
    private final Deque<Operation> waiting = new ArrayDeque<>();
    private final Map<Long, Operation> open = new LinkedHashMap<>();
    private long submitted;
    private boolean sendingSoon;
    private boolean doubt;
    private boolean silence;

    Operations(Context context, Consumer<ModifyRequest> stream) {
        this.context = context;
        this.stream = stream;
    }

    /** @param subject what to call the entry if this fails */
    CompletableFuture<Outcome> submit(AFTOperation.Builder message, Object subject) {
        Operation operation = new Operation(
                message.setId(++submitted)
                        .setNetworkInstance(context.target().networkInstance())
                        .setElectionId(context.electionId()),
                subject);
        waiting.add(operation);
        sendSoon();
        return operation.outcome;
    }

    /** A result that comes after its time-out is dropped, since what undoes the operation is already behind it in the stream. */
    void received(AFTResult result) {
        Operation operation = open.get(result.getId());
        if (operation == null) {
            return;
        }
        switch (result.getStatus()) {
            case FIB_PROGRAMMED -> close(operation).outcome.complete(Outcome.PROGRAMMED);
            case FIB_FAILED -> close(operation).fail(Effect.RIB, explained(result));
            case FAILED -> {
                doubt = true;
                close(operation).fail(operation.inRib ? Effect.UNKNOWN : Effect.NONE, explained(result));
            }
            case RIB_PROGRAMMED, OK -> operation.inRib = true;
            case UNSET, UNRECOGNIZED ->
                close(operation)
                        .fail(Effect.UNKNOWN, "the router answered with the unknown status " + result.getStatusValue());
        }
    }

    void expire() {
        String limit = Context.shown(context.target().fibTimeout());
        long now = context.now();
        for (Operation late : open.values().stream()
                .takeWhile(operation -> now - operation.deadline >= 0)
                .toList()) {
            if (late.inRib) {
                close(late)
                        .fail(
                                Effect.RIB,
                                "it was in the RIB but not in the FIB after " + limit
                                        + ", as when the router prefers another protocol's entry");
            } else {
                silence = true;
                close(late).fail(Effect.UNKNOWN, "the router did not answer within " + limit);
            }
        }
    }

    boolean isIdle() {
        return open.isEmpty() && waiting.isEmpty();
    }

    long submitted() {
        return submitted;
    }

    /**
     * Whether to ask now who is primary. A router tells a deposed client only by FAILED, and a dead one says nothing. Some may take the
     * question for a new election and drop what is open, so it waits for a lull unless the router is silent.
     */
    boolean takeDoubt() {
        boolean ask = silence || (doubt && isIdle());
        doubt &= !ask;
        silence = false;
        return ask;
    }

    private Operation close(Operation operation) {
        open.remove(operation.message.getId());
        sendSoon();
        return operation;
    }

    /** Whatever else is submitted before the thread gets to it shares the request. */
    private void sendSoon() {
        if (!sendingSoon && !waiting.isEmpty()) {
            sendingSoon = true;
            context.thread().execute(this::send);
        }
    }

    private void send() {
        sendingSoon = false;
        long deadline = context.now() + context.target().fibTimeout().toNanos();
        while (!waiting.isEmpty() && open.size() < WINDOW) {
            ModifyRequest.Builder request = ModifyRequest.newBuilder();
            while (!waiting.isEmpty() && open.size() < WINDOW && request.getOperationCount() < MOST_IN_A_REQUEST) {
                Operation operation = waiting.remove();
                operation.deadline = deadline;
                open.put(operation.message.getId(), operation);
                request.addOperation(operation.message);
            }
            stream.accept(request.build());
        }
    }

    private static String explained(AFTResult result) {
        String message = Ascii.truncate(result.getErrorDetails().getErrorMessage(), LONGEST_MESSAGE, "...");
        return "the router answered " + result.getStatus()
                + (message.isEmpty() ? "" : " (" + Text.printable(message) + ")");
    }
}
