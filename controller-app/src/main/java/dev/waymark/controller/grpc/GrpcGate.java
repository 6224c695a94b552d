package dev.waymark.controller.grpc;

import com.google.common.net.InetAddresses;
import dev.waymark.controller.access.Caller;
import io.grpc.Contexts;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import java.net.InetSocketAddress;
import org.springframework.grpc.server.GlobalServerInterceptor;
import org.springframework.stereotype.Component;

/** Says who is calling. */
@Component
@GlobalServerInterceptor
class GrpcGate implements ServerInterceptor {
    @Override
    public <Q, A> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
        String address = call.getAttributes().get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR) instanceof InetSocketAddress remote
                ? InetAddresses.toAddrString(remote.getAddress())
                : "";
        return Contexts.interceptCall(Caller.anonymous(address).context(), call, headers, next);
    }
}
