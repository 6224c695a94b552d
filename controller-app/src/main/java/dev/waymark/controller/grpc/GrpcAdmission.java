package dev.waymark.controller.grpc;

import com.google.protobuf.MessageLite;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.HeadendServiceGrpc;
import dev.waymark.controller.limits.Admission;
import dev.waymark.controller.limits.Kind;
import dev.waymark.controller.limits.Limits;
import io.grpc.ForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.grpc.server.GlobalServerInterceptor;
import org.springframework.stereotype.Component;

/** Holds each method to the limits of its kind. It comes last, so a caller who is refused before takes no place. */
@Component
@GlobalServerInterceptor
@Order(Ordered.LOWEST_PRECEDENCE)
class GrpcAdmission implements ServerInterceptor {
    private final Admission admission;

    GrpcAdmission(Admission admission) {
        this.admission = admission;
    }

    /** Empty for probes, and for a stream of changes, which takes its own place. A method that is not named counts as a dear one. */
    static Optional<Kind> kindOf(MethodDescriptor<?, ?> method) {
        String service = String.valueOf(method.getServiceName());
        String name = String.valueOf(method.getBareMethodName());
        if (service.equals("grpc.health.v1.Health") || name.equals("WatchPolicies")) {
            return Optional.empty();
        }
        return Optional.of(
                switch (name) {
                    case "ComputePath", "ComputePair", "TracePacket", "ComputeProtection" -> Kind.SEARCHES;
                    case "BatchComputePaths" -> Kind.BATCHES;
                    case "StreamPaths" -> Kind.STREAMS;
                    case "ComputeWhatIf" -> Kind.FORECASTS;
                    case "SweepFailures" -> Kind.SWEEPS;
                    case "ApplyPolicies" -> Kind.APPLIES;
                    case "ImportTopology", "ImportExport" -> Kind.IMPORTS;
                    case "ComputePastPath", "CompareVersions" -> Kind.TABLES;
                    case "PutPause", "RevokeToken" -> Kind.EMERGENCIES;
                    case "GetPolicy",
                            "GetProtectionGroup",
                            "GetPause",
                            "GetCaller",
                            "ListReplicas",
                            "GetSummary",
                            "ListSources",
                            "ServerReflectionInfo" -> Kind.READS;
                    default -> name.startsWith("Get") || name.startsWith("List") ? Kind.TABLES : Kind.WRITES;
                });
    }

    @Override
    public <Q, A> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
        if (HeadendServiceGrpc.SERVICE_NAME.equals(call.getMethodDescriptor().getServiceName())) {
            return next.startCall(call, headers);
        }
        Optional<Kind> kind = kindOf(call.getMethodDescriptor());
        if (kind.isEmpty()) {
            return new Admitted<>(call, Optional.empty(), admission.limits())
                    .start(() -> next.startCall(call, headers));
        }
        Admission.Place place;
        try {
            place = admission.enter(kind.get());
        } catch (WaymarkException e) {
            Replies.close(call, e);
            return new ServerCall.Listener<>() {};
        }
        try {
            return new Admitted<>(call, Optional.of(place), admission.limits())
                    .start(() -> next.startCall(call, headers));
        } catch (RuntimeException | Error e) {
            place.close();
            throw e;
        }
    }

    /** gRPC ends every call with a cancel or a completion, after the method has returned. */
    private static final class Admitted<Q> extends ForwardingServerCallListener<Q> {
        private final ServerCall<Q, ?> call;
        private final Optional<Admission.Place> place;

        /** A call that takes no place may be as long as a read. */
        private final Kind kind;

        private final Limits limits;
        private final boolean hasOneRequest;
        /** Whether the method or a refusal has the call, which only one of them may close. */
        private final AtomicBoolean decided = new AtomicBoolean();

        private ServerCall.Listener<Q> method = new ServerCall.Listener<>() {};

        Admitted(ServerCall<Q, ?> call, Optional<Admission.Place> place, Limits limits) {
            this.call = call;
            this.place = place;
            kind = place.map(Admission.Place::kind).orElse(Kind.READS);
            this.limits = limits;
            hasOneRequest = call.getMethodDescriptor().getType().clientSendsOneMessage();
        }

        Admitted<Q> start(Supplier<ServerCall.Listener<Q>> handler) {
            if (hasOneRequest) {
                Intake.watch(this::check);
            }
            method = handler.get();
            return this;
        }

        @Override
        protected ServerCall.Listener<Q> delegate() {
            return method;
        }

        @Override
        public void onMessage(Q request) {
            // A compressed request is longer than it was on the wire. A stream of paths refuses a long one by itself,
            // and goes on.
            if (kind != Kind.STREAMS && request instanceof MessageLite message) {
                check(message.getSerializedSize());
            }
            if (!decided.get()) {
                super.onMessage(request);
            }
        }

        @Override
        public void onHalfClose() {
            if (decided.getAndSet(true)) {
                return;
            }
            try {
                place.ifPresent(Admission.Place::awaitTurn);
            } catch (WaymarkException e) {
                Replies.close(call, e);
                return;
            }
            if (!hasOneRequest || !call.isCancelled()) {
                super.onHalfClose();
            }
        }

        @Override
        public void onCancel() {
            place.ifPresent(Admission.Place::close);
            super.onCancel();
        }

        @Override
        public void onComplete() {
            place.ifPresent(Admission.Place::close);
            super.onComplete();
        }

        private void check(long bytes) {
            if (bytes > limits.bytes(kind) && !decided.getAndSet(true)) {
                Replies.close(call, limits.tooLong(kind));
            }
        }
    }
}
