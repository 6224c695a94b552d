package dev.waymark.push.gribi;

import com.google.common.net.HostAndPort;
import dev.waymark.wire.source.Secret;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.MetadataUtils;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Executor;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a router is reached.
 *
 * @param tls null for plaintext
 */
public record Access(
        HostAndPort address, @Nullable Tls tls, @Nullable Login login) {
    private static final int LARGEST_MESSAGE = 64 << 20;

    /** gRIBI leaves authentication to gRPC, and routers take it from the metadata of each call. */
    public record Login(String user, Secret password) {
        private static final Pattern PRINTABLE = Pattern.compile("[!-~]([ -~]*[!-~])?");

        public Login {
            if (!PRINTABLE.matcher(user).matches()
                    || !PRINTABLE.matcher(text(password)).matches()) {
                throw new IllegalArgumentException(
                        "gRPC can carry a user and password only in printable ASCII, with no space at either end");
            }
        }

        private Metadata metadata() {
            Metadata headers = new Metadata();
            headers.put(Metadata.Key.of("username", Metadata.ASCII_STRING_MARSHALLER), user);
            headers.put(Metadata.Key.of("password", Metadata.ASCII_STRING_MARSHALLER), text(password));
            return headers;
        }

        private static String text(Secret password) {
            return new String(password.reveal(), StandardCharsets.UTF_8);
        }
    }

    /** A channel for one attempt, so that each one reads the certificates and looks the host up afresh. */
    ManagedChannel open(Executor callbacks) {
        NettyChannelBuilder channel = NettyChannelBuilder.forAddress(
                        address.getHost(),
                        address.getPort(),
                        tls == null ? InsecureChannelCredentials.create() : tls.credentials())
                .executor(callbacks)
                .proxyDetector(router -> null)
                .disableRetry()
                .maxInboundMessageSize(LARGEST_MESSAGE);
        if (tls != null && tls.serverName() != null) {
            channel.overrideAuthority(
                    HostAndPort.fromParts(tls.serverName(), address.getPort()).toString());
        }
        if (login != null) {
            channel.intercept(MetadataUtils.newAttachHeadersInterceptor(login.metadata()));
        }
        return channel.build();
    }
}
