package dev.waymark.agent;

import dev.waymark.api.client.Credentials;
import io.grpc.ChannelCredentials;

/**
 * How the agent reaches a controller. Files that cannot be read fail an attempt and not the start, so they leave no backup unarmed.
 *
 * @param tls asks for TLS where no CA or certificate implies it
 */
public record Transport(Credentials credentials, boolean tls) {
    public static final Transport PLAIN = new Transport(Credentials.NONE, false);

    ChannelCredentials to(String host) {
        return credentials.channelTo(host, tls);
    }

    boolean isPlain() {
        return !tls && !credentials.hasTlsFiles();
    }
}
