package dev.waymark.push;

import dev.waymark.api.v1.ControllerMessage;
import dev.waymark.api.v1.HeadendMessage;
import dev.waymark.api.v1.HeadendServiceGrpc;
import dev.waymark.api.v1.HeadendStatus;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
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
        Inbound in = new Inbound(new AgentLine(out));
        out.setOnCancelHandler(() -> in.end(Status.CANCELLED.withDescription("the stream was lost")));
        out.setOnReadyHandler(in::resume);
        return in;
    }

    /** gRPC makes one call at a time on it. */
    private final class Inbound implements StreamObserver<HeadendMessage> {
        private final AgentLine out;
        private @Nullable Session session;

        Inbound(AgentLine out) {
            this.out = out;
        }

        @Override
        public void onNext(HeadendMessage message) {
            if (out.hasEnded()) {
                return;
            }
            if (session == null && message.hasHello()) {
                greet(message.getHello());
            } else if (session == null || message.hasHello()) {
                end(Status.INVALID_ARGUMENT.withDescription("a stream begins with a hello, and has only one"));
            } else if (out.isDeposed()) {
                headends.dismiss(session);
            } else if (message.hasCheck()) {
                out.confirm(message.getCheck());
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
