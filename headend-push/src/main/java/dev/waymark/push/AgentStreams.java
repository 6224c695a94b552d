package dev.waymark.push;

import dev.waymark.api.v1.ControllerMessage;
import dev.waymark.api.v1.ControllerMessage.Instruction;
import dev.waymark.api.v1.HeadendMessage;
import dev.waymark.api.v1.HeadendServiceGrpc;
import dev.waymark.api.v1.HeadendStatus;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Waymark's own southbound protocol: the gRPC stream that an agent opens. */
final class AgentStreams extends HeadendServiceGrpc.HeadendServiceImplBase {
    private static final int MOST_INSTALLED = 200_000;

    private final Headends headends;

    AgentStreams(Headends headends) {
        this.headends = headends;
    }

    @Override
    public StreamObserver<HeadendMessage> connect(StreamObserver<ControllerMessage> responses) {
        ServerCallStreamObserver<ControllerMessage> out = (ServerCallStreamObserver<ControllerMessage>) responses;
        Inbound in = new Inbound(new Outbound(out));
        out.setOnCancelHandler(() -> in.end(Status.CANCELLED.withDescription("the stream was lost")));
        out.setOnReadyHandler(in::resume);
        return in;
    }

    private static final class Outbound implements Connection {
        private final ServerCallStreamObserver<ControllerMessage> stream;
        private final AtomicBoolean ended = new AtomicBoolean();

        Outbound(ServerCallStreamObserver<ControllerMessage> stream) {
            this.stream = stream;
        }

        @Override
        public void waiting() {
            stream.onNext(ControllerMessage.newBuilder()
                    .setWaiting(ControllerMessage.Waiting.getDefaultInstance())
                    .build());
        }

        @Override
        public void admitted(String headend) {
            stream.onNext(ControllerMessage.newBuilder()
                    .setWelcome(ControllerMessage.Welcome.newBuilder().setNode(headend))
                    .build());
        }

        @Override
        public boolean isReady() {
            return stream.isReady();
        }

        @Override
        public void send(Instruction instruction) {
            stream.onNext(
                    ControllerMessage.newBuilder().setInstruction(instruction).build());
        }

        @Override
        public void complete() {
            stream.onNext(ControllerMessage.newBuilder()
                    .setComplete(ControllerMessage.Complete.getDefaultInstance())
                    .build());
        }

        @Override
        public void end(Ending ending, String reason) {
            Status status = switch (ending) {
                case TRY_AGAIN -> Status.UNAVAILABLE;
                case REPLACED -> Status.ABORTED;
                case WRONG_PROTOCOL -> Status.FAILED_PRECONDITION;
            };
            end(status.withDescription(reason));
        }

        void end(Status status) {
            if (!ended.getAndSet(true)) {
                stream.onError(status.asRuntimeException());
            }
        }

        @Override
        public boolean keepsOrder() {
            return true;
        }
    }

    /** gRPC makes one call at a time on it. */
    private final class Inbound implements StreamObserver<HeadendMessage> {
        private final Outbound out;
        private @Nullable Session session;

        Inbound(Outbound out) {
            this.out = out;
        }

        @Override
        public void onNext(HeadendMessage message) {
            if (out.ended.get()) {
                return;
            }
            if (session == null && message.hasHello()) {
                greet(message.getHello());
            } else if (session == null || message.hasHello()) {
                end(Status.INVALID_ARGUMENT.withDescription("a stream begins with a hello, and has only one"));
            } else if (message.hasUpdate()) {
                session.update(message.getUpdate());
            } else if (message.hasAnswer() && !session.answer(message.getAnswer())) {
                end(Status.INVALID_ARGUMENT.withDescription(
                        "answer " + Long.toUnsignedString(message.getAnswer().getId())
                                + " is not for the oldest instruction that lacks one"));
            }
        }

        @Override
        public void onError(Throwable cause) {
            end(Status.CANCELLED.withDescription("the stream was lost"));
        }

        @Override
        public void onCompleted() {
            end(Status.CANCELLED.withDescription("the headend closed its side of the stream"));
        }

        private void greet(HeadendMessage.Hello hello) {
            if (hello.getNode().isEmpty()) {
                end(Status.INVALID_ARGUMENT.withDescription("the hello names no node"));
            } else if (hello.getInstalledCount() > MOST_INSTALLED) {
                end(Status.RESOURCE_EXHAUSTED.withDescription(
                        "the hello lists more than " + MOST_INSTALLED + " entries"));
            } else {
                session = headends.open(out, HeadendStatus.Protocol.AGENT, hello.getNode(), hello.getInstalledList());
            }
        }

        private void resume() {
            if (session != null) {
                session.resume();
            }
        }

        /** The session goes first, so that nothing else writes to the stream. */
        private void end(Status status) {
            if (session != null) {
                session.close(String.valueOf(status.getDescription()));
            }
            out.end(status);
        }
    }
}
