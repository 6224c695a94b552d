package dev.waymark.controller.grpc;

import com.google.common.collect.Lists;
import com.google.common.net.InetAddresses;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.client.Credentials;
import dev.waymark.api.v1.Failure;
import dev.waymark.api.v1.HeadendMessage;
import dev.waymark.controller.access.Rule;
import dev.waymark.controller.access.Rules;
import dev.waymark.controller.access.auth.Gate;
import dev.waymark.controller.access.auth.Identity;
import dev.waymark.controller.access.auth.OpenStreams;
import dev.waymark.push.Headends;
import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.netty.NettyServerBuilder;
import java.net.InetSocketAddress;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.grpc.server.ServerBuilderCustomizer;
import org.springframework.stereotype.Component;

/** The {@link Gate} for gRPC. It is the server's own interceptor, so no service can be added around it, and it runs before theirs. */
@Component
@Order(Ordered.LOWEST_PRECEDENCE)
class GrpcGate implements ServerInterceptor, ServerBuilderCustomizer<NettyServerBuilder> {
    private static final X509Certificate[] NO_CERTIFICATE = {};

    private final Gate gate;
    private final Rules rules;
    private final OpenStreams streams;
    private final Headends headends;

    GrpcGate(Gate gate, Rules rules, OpenStreams streams, Headends headends) {
        this.gate = gate;
        this.rules = rules;
        this.streams = streams;
        this.headends = headends;
    }

    @Override
    public void customize(NettyServerBuilder server) {
        server.intercept(this);
    }

    @Override
    public <Q, A> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
        String address = call.getAttributes().get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR) instanceof InetSocketAddress remote
                ? InetAddresses.toAddrString(remote.getAddress())
                : "";
        Identity identity;
        try {
            identity = admit(call, headers);
        } catch (WaymarkException refusal) {
            gate.refused(refusal, address);
            Replies.close(call, refusal);
            return new ServerCall.Listener<>() {};
        }
        Context context = identity.at(address).context();
        if (!identity.isAuthenticated()) {
            return Contexts.interceptCall(context, call, headers, next);
        }
        GuardedCall<Q, A> guarded = new GuardedCall<>(call, Resets.current());
        return guarded.listener(
                Contexts.interceptCall(context, guarded, headers, next),
                (message, service) -> {
                    try {
                        relay(identity, message, service);
                    } catch (WaymarkException refusal) {
                        gate.refused(refusal, address);
                        guarded.cut(refusal);
                    }
                },
                streams.watch(identity, guarded::cut));
    }

    /** A hello is checked and taken in one topology. */
    private <Q> void relay(Identity identity, Q message, Consumer<Q> service) {
        Optional<String> node = identity.node();
        if (node.isPresent() && message instanceof HeadendMessage said && said.hasHello()) {
            headends.whileNamesHold(() -> service.accept(new OwnRouter(node.get(), headends::nameOf).confine(message)));
        } else {
            service.accept(message);
        }
    }

    private Identity admit(ServerCall<?, ?> call, Metadata headers) {
        String method = call.getMethodDescriptor().getFullMethodName();
        Optional<Rule> rule = rules.forRpc(method);
        Iterable<String> values = headers.getAll(Credentials.AUTHORIZATION);
        Identity identity = gate.authenticate(
                rule,
                values == null ? List.of() : Lists.newArrayList(values),
                values == null ? certificates(call) : NO_CERTIFICATE);
        if (rule.isEmpty() && gate.isRequired()) {
            throw new WaymarkException(Failure.Code.FORBIDDEN, "no rule allows " + method);
        }
        if (rule.isPresent() && !gate.authorize(() -> identity, rule.get()).isGranted()) {
            throw Gate.forbidden(identity, rule.get());
        }
        return identity;
    }

    private static X509Certificate[] certificates(ServerCall<?, ?> call) {
        SSLSession session = call.getAttributes().get(Grpc.TRANSPORT_ATTR_SSL_SESSION);
        try {
            Certificate[] chain = session == null ? NO_CERTIFICATE : session.getPeerCertificates();
            return Arrays.copyOf(chain, chain.length, X509Certificate[].class);
        } catch (SSLPeerUnverifiedException e) {
            return NO_CERTIFICATE;
        }
    }
}
