package dev.waymark.controller.grpc;

import com.google.common.base.Ascii;
import com.google.protobuf.Any;
import com.google.protobuf.util.Durations;
import com.google.rpc.Code;
import com.google.rpc.RetryInfo;
import com.google.rpc.Status;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.client.BearerToken;
import dev.waymark.api.v1.Failure;
import dev.waymark.controller.limits.Admission;
import io.grpc.ServerCall;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import io.grpc.stub.StreamObserver;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers a unary call. An error has the matching gRPC status, and the {@link Failure} among its details. */
final class Replies {
    private static final Logger LOG = LoggerFactory.getLogger(Replies.class);
    /** The message travels twice in the trailers, of which clients accept 8 KiB. */
    private static final int LONGEST_MESSAGE = 400;

    private Replies() {}

    static <T> void reply(StreamObserver<T> observer, Supplier<T> work) {
        T answer;
        try {
            answer = work.get();
        } catch (WaymarkException e) {
            fail(observer, e.code(), e.getMessage());
            return;
        } catch (RuntimeException e) {
            LOG.error("a gRPC call failed", e);
            fail(observer, Failure.Code.INTERNAL, "the controller failed; its log has the cause");
            return;
        }
        observer.onNext(answer);
        observer.onCompleted();
    }

    static void fail(StreamObserver<?> observer, Failure.Code code, String message) {
        observer.onError(error(code, message));
    }

    /** The same for an interceptor. */
    static void close(ServerCall<?, ?> call, WaymarkException failure) {
        StatusRuntimeException error = error(failure.code(), failure.getMessage());
        call.close(error.getStatus(), error.getTrailers());
    }

    private static StatusRuntimeException error(Failure.Code code, String message) {
        String text = Ascii.truncate(BearerToken.masked(message), LONGEST_MESSAGE, "...");
        Failure failure = Failure.newBuilder().setCode(code).setMessage(text).build();
        Status.Builder status = Status.newBuilder()
                .setCode(status(code).getNumber())
                .setMessage(text)
                .addDetails(Any.pack(failure));
        if (code == Failure.Code.OVERLOADED) {
            status.addDetails(Any.pack(RetryInfo.newBuilder()
                    .setRetryDelay(Durations.fromMillis(Admission.RETRY_AFTER.toMillis()))
                    .build()));
        }
        return StatusProto.toStatusRuntimeException(status.build());
    }

    private static Code status(Failure.Code code) {
        return switch (code) {
            case BAD_REQUEST -> Code.INVALID_ARGUMENT;
            case NOT_FOUND -> Code.NOT_FOUND;
            case NO_PATH, REFUSED -> Code.FAILED_PRECONDITION;
            case TIMEOUT -> Code.DEADLINE_EXCEEDED;
            case TOO_LARGE, OVERLOADED -> Code.RESOURCE_EXHAUSTED;
            case UNAVAILABLE -> Code.UNAVAILABLE;
            case CONFLICT -> Code.ALREADY_EXISTS;
            case PRECONDITION_FAILED -> Code.ABORTED;
            case UNAUTHENTICATED -> Code.UNAUTHENTICATED;
            case FORBIDDEN -> Code.PERMISSION_DENIED;
            case INTERNAL, CODE_UNSPECIFIED, UNRECOGNIZED -> Code.INTERNAL;
        };
    }
}
