package dev.waymark.controller.server;

import static org.awaitility.Awaitility.await;

import dev.waymark.api.client.Pem;
import dev.waymark.push.gribi.strict.Authority;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.security.cert.Certificate;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Guarded.Shared.class)
class RenewalTest {
    private final Guarded guarded;

    RenewalTest(Guarded guarded) {
        this.guarded = guarded;
    }

    @Test
    void bothPortsTakeARenewedCertificateOnceItsKeyIsThereToo() throws Exception {
        Certificate old = Pem.certificates(guarded.own.certificate()).get(0);

        Authority.Issued other = guarded.servers.issue("other");
        Files.copy(other.key(), guarded.own.key(), StandardCopyOption.REPLACE_EXISTING);
        await().during(Duration.ofMillis(1200)).atMost(Client.PATIENCE).until(() -> shown().equals(List.of(old, old)));

        Certificate renewed = Pem.certificates(
                        guarded.servers.issue("localhost").certificate())
                .get(0);

        await().atMost(Client.PATIENCE).until(() -> shown().equals(List.of(renewed, renewed)));
    }

    private List<Certificate> shown() throws IOException {
        return List.of(shown(guarded.controller.httpPort(), "http/1.1"), shown(guarded.controller.grpcPort(), "h2"));
    }

    private Certificate shown(int port, String protocol) throws IOException {
        try (SSLSocket socket = (SSLSocket)
                guarded.credentials(null).sslContext().getSocketFactory().createSocket("127.0.0.1", port)) {
            SSLParameters parameters = socket.getSSLParameters();
            parameters.setApplicationProtocols(new String[] {protocol});
            socket.setSSLParameters(parameters);
            return socket.getSession().getPeerCertificates()[0];
        }
    }
}
