package dev.waymark.controller.access.auth;

import dev.waymark.api.json.Text;
import dev.waymark.controller.access.Role;
import java.security.cert.CertificateException;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** Makes a headend of a gRPC client's certificate. A connection, or a resumed TLS session, can outlast what its handshake checked. */
final class ClientCertificates {
    /** RFC 5280 section 4.2.1.6. */
    private static final int DNS_NAME = 2;

    record Trust(X509TrustManager authorities, List<X509CRL> revocations) {}

    private final InstantSource clock;
    private volatile @Nullable Trust trust;

    ClientCertificates(InstantSource clock) {
        this.clock = clock;
    }

    void follow(Trust next) {
        trust = next;
    }

    Identity identify(X509Certificate[] chain) {
        String node = node(chain[0])
                .orElseThrow(() -> Identity.invalid(
                        "the certificate names no router: it needs one common name, or else one DNS name"));
        return new Identity("certificate:" + Text.printable(node), Role.HEADEND, node, new Standing(chain));
    }

    private static Optional<String> node(X509Certificate certificate) {
        try {
            List<String> names = new LdapName(
                            certificate.getSubjectX500Principal().getName())
                    .getRdns().stream()
                            .filter(part -> part.getType().equalsIgnoreCase("CN"))
                            .map(part -> part.getValue().toString())
                            .toList();
            if (names.isEmpty() && certificate.getSubjectAlternativeNames() != null) {
                names = certificate.getSubjectAlternativeNames().stream()
                        .filter(name -> name.get(0).equals(DNS_NAME))
                        .map(name -> name.get(1).toString())
                        .toList();
            }
            return names.size() == 1 ? Optional.of(names.get(0)) : Optional.empty();
        } catch (InvalidNameException | CertificateException e) {
            return Optional.empty();
        }
    }

    /** The signatures are checked again only when the files have changed. */
    private final class Standing implements Supplier<Optional<String>> {
        private final X509Certificate[] chain;
        private final Instant expiry;
        private @Nullable Trust checkedBy;

        Standing(X509Certificate[] chain) {
            this.chain = chain;
            expiry = chain[0].getNotAfter().toInstant();
        }

        @Override
        public synchronized Optional<String> get() {
            Trust now = trust;
            if (clock.instant().isAfter(expiry)) {
                return Optional.of("the certificate expired at " + expiry);
            }
            if (now == null) {
                return Optional.of("the controller takes no certificates");
            }
            if (!now.equals(checkedBy)) {
                if (now.revocations.stream().anyMatch(list -> Stream.of(chain).anyMatch(list::isRevoked))) {
                    return Optional.of("the certificate has been revoked");
                }
                try {
                    now.authorities.checkClientTrusted(
                            chain, chain[0].getPublicKey().getAlgorithm());
                } catch (CertificateException e) {
                    return Optional.of("the certificate's authority is no longer trusted");
                }
                checkedBy = now;
            }
            return Optional.empty();
        }
    }
}
