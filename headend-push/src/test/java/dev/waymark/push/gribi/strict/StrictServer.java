package dev.waymark.push.gribi.strict;

import com.google.common.net.HostAndPort;
import dev.waymark.push.gribi.proto.GetRequest;
import dev.waymark.push.gribi.proto.GetResponse;
import dev.waymark.push.gribi.proto.ModifyRequest;
import dev.waymark.push.gribi.proto.ModifyResponse;
import dev.waymark.push.gribi.proto.gRIBIGrpc;
import io.grpc.InsecureServerCredentials;
import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerCredentials;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.TlsServerCredentials;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A {@link StrictRouter} behind real gRPC, on a free port of the loopback address. */
public final class StrictServer implements AutoCloseable {
    private final StrictRouter router;
    private final Server server;
    private final Set<Modify> streams = ConcurrentHashMap.newKeySet();

    /** @param login "user/password", or "null/null" for none */
    private StrictServer(StrictRouter router, ServerCredentials credentials, String login) throws IOException {
        this.router = router;
        server = NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), credentials)
                .addService(new Service())
                .intercept(new Guard(login))
                .build()
                .start();
    }

    public static StrictServer plaintext(StrictRouter router) throws IOException {
        return new StrictServer(router, InsecureServerCredentials.create(), "null/null");
    }

    /** It is r1.example.net, and wants a client certificate from the same authority as well as the password. */
    public static StrictServer guarded(StrictRouter router, Authority authority, String user, String password)
            throws IOException {
        Authority.Issued own = authority.issue("r1.example.net");
        return new StrictServer(
                router,
                TlsServerCredentials.newBuilder()
                        .keyManager(own.certificate().toFile(), own.key().toFile())
                        .trustManager(authority.certificate().toFile())
                        .clientAuth(TlsServerCredentials.ClientAuth.REQUIRE)
                        .build(),
                user + "/" + password);
    }

    public HostAndPort address() {
        return HostAndPort.fromParts("127.0.0.1", server.getPort());
    }

    public void dropStreams() {
        streams.forEach(stream ->
                stream.end(Status.UNAVAILABLE.withDescription("restarting").asRuntimeException()));
    }

    @Override
    public void close() {
        server.shutdownNow();
    }

    private record Guard(String login) implements ServerInterceptor {
        @Override
        public <Q, A> ServerCall.Listener<Q> interceptCall(
                ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
            if (login.equals(header(headers, "username") + "/" + header(headers, "password"))) {
                return next.startCall(call, headers);
            }
            call.close(Status.UNAUTHENTICATED.withDescription("wrong password"), new Metadata());
            return new ServerCall.Listener<>() {};
        }

        private static String header(Metadata headers, String name) {
            return headers.get(Metadata.Key.of(name, Metadata.ASCII_STRING_MARSHALLER));
        }
    }

    private final class Service extends gRIBIGrpc.gRIBIImplBase {
        @Override
        public StreamObserver<ModifyRequest> modify(StreamObserver<ModifyResponse> responses) {
            ((ServerCallStreamObserver<ModifyResponse>) responses).setOnCancelHandler(() -> {});
            Modify stream = new Modify(responses);
            streams.add(stream);
            return stream;
        }

        @Override
        public void get(GetRequest request, StreamObserver<GetResponse> responses) {
            try {
                router.get(request).forEach(responses::onNext);
                responses.onCompleted();
            } catch (StatusRuntimeException e) {
                responses.onError(e);
            }
        }
    }

    private final class Modify implements StreamObserver<ModifyRequest> {
        private final StrictRouter.Client client = router.new Client();
        private final StreamObserver<ModifyResponse> responses;

        Modify(StreamObserver<ModifyResponse> responses) {
            this.responses = responses;
        }

        @Override
        public synchronized void onNext(ModifyRequest request) {
            try {
                if (streams.contains(this)) {
                    responses.onNext(client.modify(request));
                }
            } catch (StatusRuntimeException e) {
                end(e);
            }
        }

        @Override
        public void onError(Throwable cause) {
            streams.remove(this);
        }

        @Override
        public void onCompleted() {
            end(Status.CANCELLED.asRuntimeException());
        }

        synchronized void end(StatusRuntimeException status) {
            if (streams.remove(this)) {
                responses.onError(status);
            }
        }
    }
}
