package dev.waymark.api.client;

import com.google.common.primitives.Bytes;
import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** Reads PEM files (RFC 7468). Each fault is a {@link WaymarkException} that names the file and the cause. */
public final class Pem {
    /** Of the key in a key store, whose password is empty. */
    public static final String ALIAS = "own";

    private static final Pattern BLOCK = Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----([^-]*+)-----END \\1-----");

    private record Block(String label, ByteString der) {}

    private Pem() {}

    /** At least one, in the file's order. */
    public static List<X509Certificate> certificates(Path file) {
        return parse(file, "CERTIFICATE", "certificate", (factory, der) ->
                (X509Certificate) factory.generateCertificate(der));
    }

    public static List<X509CRL> revocationLists(Path file) {
        return parse(file, "X509 CRL", "revocation list", (factory, der) -> (X509CRL) factory.generateCRL(der));
    }

    /** Trusts the authorities in a file, and no others. */
    public static X509TrustManager trust(Path file) {
        try {
            KeyStore store = emptyStore();
            for (X509Certificate authority : certificates(file)) {
                store.setCertificateEntry("ca" + store.size(), authority);
            }
            TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
            factory.init(store);
            return (X509TrustManager) factory.getTrustManagers()[0];
        } catch (GeneralSecurityException | IOException e) {
            throw SmallFiles.unusable(file, "its certificates cannot be used: " + e.getMessage());
        }
    }

    /** A certificate, with those that follow it in its file, and its key. */
    public static KeyStore identity(Path certificate, Path key) {
        List<X509Certificate> chain = certificates(certificate);
        if (!chain.get(0).getPublicKey().getAlgorithm().matches("RSA|EC")) {
            throw SmallFiles.unusable(certificate, "its key is neither RSA nor EC");
        }
        Block block = blocks(key).stream()
                .filter(found -> found.label.matches("(RSA |EC )?PRIVATE KEY"))
                .findFirst()
                .orElseThrow(() -> SmallFiles.unusable(
                        key, "it has no unencrypted key in PEM form; openssl pkcs8 -topk8 -nocrypt converts one"));
        PrivateKey own = keyOf(chain.get(0).getPublicKey(), block)
                .orElseThrow(
                        () -> SmallFiles.unusable(key, "it is not the key of the first certificate in " + certificate));
        try {
            KeyStore store = emptyStore();
            store.setKeyEntry(ALIAS, own, new char[0], chain.toArray(Certificate[]::new));
            return store;
        } catch (GeneralSecurityException | IOException e) {
            throw SmallFiles.unusable(certificate, "each certificate must be followed by its issuer's");
        }
    }

    public static KeyManager[] keyManagers(KeyStore identity) {
        try {
            KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            factory.init(identity, new char[0]);
            return factory.getKeyManagers();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private interface Parser<T> {
        T parse(CertificateFactory factory, InputStream der) throws GeneralSecurityException;
    }

    private static <T> List<T> parse(Path file, String label, String noun, Parser<T> parser) {
        List<T> all = new ArrayList<>();
        try {
            for (Block block : blocks(file)) {
                if (block.label.equals(label)) {
                    all.add(parser.parse(CertificateFactory.getInstance("X.509"), block.der.newInput()));
                }
            }
        } catch (GeneralSecurityException e) {
            throw SmallFiles.unusable(file, "it has a damaged " + noun);
        }
        if (all.isEmpty()) {
            throw SmallFiles.unusable(file, "it has no " + noun + " in PEM form");
        }
        return all;
    }

    private static List<Block> blocks(Path file) {
        String text = SmallFiles.read(file);
        try {
            return BLOCK.matcher(text)
                    .results()
                    .map(block -> new Block(
                            block.group(1),
                            ByteString.copyFrom(Base64.getMimeDecoder().decode(block.group(2)))))
                    .toList();
        } catch (IllegalArgumentException e) {
            throw SmallFiles.unusable(file, "its base64 is damaged");
        }
    }

    private static Optional<PrivateKey> keyOf(PublicKey certified, Block block) {
        try {
            PrivateKey key = KeyFactory.getInstance(certified.getAlgorithm())
                    .generatePrivate(new PKCS8EncodedKeySpec(
                            block.label.equals("PRIVATE KEY")
                                    ? block.der.toByteArray()
                                    : wrapped(block.der.toByteArray(), certified)));
            Signature signature =
                    Signature.getInstance(key.getAlgorithm().equals("RSA") ? "SHA256withRSA" : "SHA256withECDSA");
            signature.initSign(key);
            byte[] signed = signature.sign();
            signature.initVerify(certified);
            return signature.verify(signed) ? Optional.of(key) : Optional.empty();
        } catch (GeneralSecurityException e) {
            return Optional.empty();
        }
    }

    /** The JDK reads only PKCS #8 (RFC 5208 section 5): a version, the algorithm as the public key gives it, and the bare key. */
    private static byte[] wrapped(byte[] bare, PublicKey certified) {
        byte[] info = certified.getEncoded();
        int start = info[1] >= 0 ? 2 : 2 + (info[1] & 0x7f);
        byte[] algorithm = Arrays.copyOfRange(info, start, start + 2 + (info[start + 1] & 0x7f));
        return der(0x30, Bytes.concat(new byte[] {2, 1, 0}, algorithm, der(0x04, bare)));
    }

    private static byte[] der(int tag, byte[] content) {
        String length = (content.length < 0x80 ? "%02x" : content.length < 0x100 ? "81%02x" : "82%04x")
                .formatted(content.length & 0xffff);
        return Bytes.concat(new byte[] {(byte) tag}, HexFormat.of().parseHex(length), content);
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        return store;
    }
}
