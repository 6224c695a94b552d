package dev.waymark.controller.access.auth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waymark.api.client.Pem;
import dev.waymark.controller.access.Caller;
import dev.waymark.controller.access.Role;
import dev.waymark.push.gribi.strict.Authority;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClientCertificatesTest {
    @TempDir
    Path folder;

    private Instant now = Instant.now();

    @Test
    void aCertificateLapsesWithItsTimeOrItsAuthority() {
        Authority authority = new Authority(folder, "ca");
        X509Certificate[] chain =
                Pem.certificates(authority.issue("r1").certificate()).toArray(X509Certificate[]::new);
        ClientCertificates certificates = new ClientCertificates(() -> now);
        certificates.follow(new ClientCertificates.Trust(Pem.trust(authority.certificate()), List.of()));
        Identity identity = certificates.identify(chain).checked();
        assertThat(identity.at("")).isEqualTo(new Caller("certificate:r1", Role.HEADEND, ""));

        certificates.follow(
                new ClientCertificates.Trust(Pem.trust(new Authority(folder, "next").certificate()), List.of()));
        assertThat(identity.lapse().orElseThrow()).hasMessageContaining("no longer trusted");

        now = chain[0].getNotAfter().toInstant().plusSeconds(1);
        assertThat(identity.lapse().orElseThrow()).hasMessageStartingWith("the certificate expired");
    }
}
