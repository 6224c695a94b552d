package dev.waymark.push.gribi;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import com.google.common.base.Throwables;
import com.google.protobuf.Any;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.waymark.api.json.Text;
import dev.waymark.push.Headends;
import dev.waymark.push.gribi.proto.GetRequest;
import dev.waymark.push.gribi.proto.ModifyRPCErrorDetails;
import dev.waymark.push.gribi.proto.ModifyRequest;
import dev.waymark.push.gribi.proto.gRIBIGrpc;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.protobuf.StatusProto;
import io.grpc.stub.StreamObserver;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The gRPC shell around one {@link Conversation}. */
final class Call implements Conversation.Wire {
    private final ManagedChannel channel;
    private final BiConsumer<String, Boolean> onEnd;
    private final Conversation conversation;
    private final StreamObserver<ModifyRequest> requests;

    /** @param onEnd takes the reason, and whether another client is primary */
    Call(Context context, Headends headends, BiConsumer<String, Boolean> onEnd) {
        this.onEnd = onEnd;
        channel = context.target().access().open(context.thread());
        conversation = new Conversation(context, headends, this);
        requests = gRIBIGrpc
                .newStub(channel)
                .modify(observer(
                        "Modify",
                        conversation::received,
                        () -> conversation.end("the router ended the Modify stream")));
        conversation.start();
    }

    Conversation conversation() {
        return conversation;
    }

    @Override
    public void send(ModifyRequest request) {
        requests.onNext(request);
    }

    @Override
    public void get(GetRequest request) {
        gRIBIGrpc.newStub(channel).get(request, observer("Get", conversation::received, conversation::getEnded));
    }

    @Override
    public void hangUp(String reason, boolean outranked) {
        channel.shutdownNow();
        onEnd.accept(reason, outranked);
    }

    private <T> StreamObserver<T> observer(String method, Consumer<T> onMessage, Runnable onCompleted) {
        return new StreamObserver<>() {
            @Override
            public void onNext(T message) {
                onMessage.accept(message);
            }

            @Override
            public void onError(Throwable failure) {
                conversation.end(method + " failed with " + explained(failure));
            }

            @Override
            public void onCompleted() {
                onCompleted.run();
            }
        };
    }

    private static String explained(Throwable failure) {
        Status status = Status.fromThrowable(failure);
        Throwable cause = status.getCause();
        String text = cause == null
                ? status.getDescription()
                : Throwables.getRootCause(cause).getMessage();
        return status.getCode()
                + reason(failure)
                + (Strings.isNullOrEmpty(text) ? "" : ": " + Text.printable(Ascii.truncate(text, 400, "...")));
    }

    private static String reason(Throwable failure) {
        try {
            com.google.rpc.Status status = StatusProto.fromThrowable(failure);
            for (Any detail : status == null ? List.<Any>of() : status.getDetailsList()) {
                if (detail.is(ModifyRPCErrorDetails.class)) {
                    return " (" + detail.unpack(ModifyRPCErrorDetails.class).getReason() + ")";
                }
            }
        } catch (InvalidProtocolBufferException | IllegalArgumentException e) {
            // Damaged details should not hide the status that they came with.
        }
        return "";
    }
}
