package dev.waymark.controller.access.auth;

import dev.waymark.api.client.Pem;
import io.grpc.util.AdvancedTlsX509KeyManager;
import io.grpc.util.AdvancedTlsX509TrustManager;
import io.netty.handler.ssl.util.SimpleKeyManagerFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.ManagerFactoryParameters;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundleKey;
import org.springframework.boot.ssl.SslBundleRegistry;
import org.springframework.boot.ssl.SslManagerBundle;
import org.springframework.boot.ssl.SslOptions;
import org.springframework.boot.ssl.SslStoreBundle;

/**
 * Keeps both ports on what the PEM files hold. Tomcat follows a bundle that is replaced. The gRPC server reads its bundle once, so that
 * one has managers that can be changed.
 */
final class Certificates {
    static final String HTTP_BUNDLE = "waymark-http";
    static final String GRPC_BUNDLE = "waymark-grpc";

    private static final Logger LOG = LoggerFactory.getLogger(Certificates.class);

    private final TlsFiles files;
    private final SslBundleRegistry registry;
    private final ClientCertificates clients;
    private final AdvancedTlsX509KeyManager grpcKeys = new AdvancedTlsX509KeyManager();
    private final AdvancedTlsX509TrustManager grpcTrust;
    private final Trouble trouble = new Trouble(LOG, "the new TLS files");
    private List<String> versions;

    Certificates(TlsFiles files, SslBundleRegistry registry, ClientCertificates clients)
            throws GeneralSecurityException {
        this.files = files;
        this.registry = registry;
        this.clients = clients;
        grpcTrust = AdvancedTlsX509TrustManager.newBuilder()
                .setVerification(AdvancedTlsX509TrustManager.Verification.CERTIFICATE_ONLY_VERIFICATION)
                .build();
        versions = versions();
        registry.registerBundle(HTTP_BUNDLE, load());
        registry.registerBundle(
                GRPC_BUNDLE,
                SslBundle.of(
                        SslStoreBundle.NONE,
                        SslBundleKey.NONE,
                        SslOptions.NONE,
                        SslBundle.DEFAULT_PROTOCOL,
                        SslManagerBundle.of(
                                new Keys(grpcKeys),
                                SslManagerBundle.from(grpcTrust).getTrustManagerFactory())));
    }

    /** Files that do not fit together, as between two writes of a renewal, change nothing. */
    void refresh() {
        List<String> now = versions();
        if (!now.equals(versions)) {
            versions = now;
            if (trouble.attempt(() -> registry.updateBundle(HTTP_BUNDLE, load()), "the old ones stay in use")) {
                LOG.info("the new TLS files are in use");
            }
        }
    }

    private SslBundle load() {
        KeyStore identity = Pem.identity(files.certificate(), files.key());
        try {
            if (files.clientCa() != null) {
                ClientCertificates.Trust trust = new ClientCertificates.Trust(
                        Pem.trust(files.clientCa()),
                        files.crl() == null ? List.of() : Pem.revocationLists(files.crl()));
                grpcTrust.updateTrustCredentials(trust.authorities().getAcceptedIssuers());
                clients.follow(trust);
            }
            Certificate[] chain = identity.getCertificateChain(Pem.ALIAS);
            grpcKeys.updateIdentityCredentials(Arrays.copyOf(chain, chain.length, X509Certificate[].class), (PrivateKey)
                    identity.getKey(Pem.ALIAS, new char[0]));
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException(e);
        }
        return SslBundle.of(SslStoreBundle.of(identity, "", null), SslBundleKey.of("", Pem.ALIAS));
    }

    /** Links are followed, since Kubernetes renews a Secret by turning one. */
    private List<String> versions() {
        List<String> all = new ArrayList<>();
        for (Path file : files.all()) {
            try {
                BasicFileAttributes seen = Files.readAttributes(file, BasicFileAttributes.class);
                all.add(seen.fileKey() + " " + seen.lastModifiedTime() + " " + seen.size() + " "
                        + Files.isReadable(file));
            } catch (IOException e) {
                all.add("");
            }
        }
        return all;
    }

    private static final class Keys extends SimpleKeyManagerFactory {
        private final KeyManager manager;

        Keys(KeyManager manager) {
            this.manager = manager;
        }

        @Override
        protected void engineInit(KeyStore store, char[] password) {}

        @Override
        protected void engineInit(ManagerFactoryParameters parameters) {}

        @Override
        protected KeyManager[] engineGetKeyManagers() {
            return new KeyManager[] {manager};
        }
    }
}
