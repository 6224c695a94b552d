package dev.waymark.push.gribi;

import com.google.common.io.ByteStreams;
import com.google.common.io.CharStreams;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import io.grpc.ChannelCredentials;
import io.grpc.TlsChannelCredentials;
import io.grpc.util.CertificateUtils;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The PEM files for a TLS connection.
 *
 * @param ca null to trust what the JVM trusts
 * @param serverName what the router's certificate must name, if not the host that is dialled
 */
public record Tls(
        @Nullable Path ca,
        @Nullable Identity identity,
        @Nullable String serverName) {
    private static final int LARGEST_FILE = 1 << 20;

    /** What Waymark shows to a router that asks for a client certificate. */
    public record Identity(Path certificate, Path key) {}

    /**
     * Reads the files as they are now.
     *
     * @throws WaymarkException naming the file that cannot be used, and why
     */
    public ChannelCredentials credentials() {
        TlsChannelCredentials.Builder credentials = TlsChannelCredentials.newBuilder();
        try {
            if (ca != null) {
                byte[] trusted = read(ca);
                firstCertificate(ca, trusted);
                credentials.trustManager(new ByteArrayInputStream(trusted));
            }
            if (identity != null) {
                byte[] chain = read(identity.certificate);
                byte[] key = read(identity.key);
                if (!isPair(firstCertificate(identity.certificate, chain), privateKey(identity.key, key))) {
                    throw unusable(
                            identity.key, "it is not the key of the first certificate in " + identity.certificate);
                }
                credentials.keyManager(new ByteArrayInputStream(chain), new ByteArrayInputStream(key));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return credentials.build();
    }

    private static byte[] read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return CharStreams.toString(Text.reader(ByteStreams.limit(in, LARGEST_FILE)))
                    .lines()
                    .map(String::strip)
                    .collect(Collectors.joining("\n", "", "\n"))
                    .getBytes(StandardCharsets.UTF_8);
        } catch (NoSuchFileException e) {
            throw unusable(file, "no such file");
        } catch (AccessDeniedException e) {
            throw unusable(file, "permission denied");
        } catch (IOException e) {
            throw unusable(file, "cannot be read: " + e.getMessage());
        } catch (WaymarkException e) {
            throw unusable(file, "it is not in PEM form: " + e.getMessage());
        }
    }

    private static X509Certificate firstCertificate(Path file, byte[] pem) {
        try {
            X509Certificate[] certificates = CertificateUtils.getX509Certificates(new ByteArrayInputStream(pem));
            if (certificates.length == 0) {
                throw unusable(file, "it has no certificate in PEM form");
            }
            return certificates[0];
        } catch (GeneralSecurityException e) {
            throw unusable(file, "it has no certificate in PEM form, or a damaged one");
        }
    }

    private static PrivateKey privateKey(Path file, byte[] pem) {
        try {
            return CertificateUtils.getPrivateKey(new ByteArrayInputStream(pem));
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw unusable(
                    file,
                    "it has no unencrypted RSA or EC key that begins with BEGIN PRIVATE KEY; openssl pkcs8 -topk8 -nocrypt converts one");
        }
    }

    private static boolean isPair(X509Certificate certificate, PrivateKey key) {
        try {
            Signature signature =
                    Signature.getInstance(key.getAlgorithm().equals("RSA") ? "SHA256withRSA" : "SHA256withECDSA");
            signature.initSign(key);
            byte[] signed = signature.sign();
            signature.initVerify(certificate.getPublicKey());
            return signature.verify(signed);
        } catch (GeneralSecurityException e) {
            return false;
        }
    }

    private static WaymarkException unusable(Path file, String problem) {
        return WaymarkException.badRequest(Text.printable(file + ": " + problem));
    }
}
