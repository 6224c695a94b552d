package dev.waymark.push.gribi.strict;

import com.google.common.primitives.Bytes;
import dev.waymark.api.client.Pem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.util.Base64;
import java.util.HexFormat;
import java.util.stream.Stream;

/** A certificate authority that writes PEM files (RFC 5280), so that no key need be kept with the tests. */
public final class Authority {
    private static final int SEQUENCE = 0x30;
    private static final int INTEGER = 0x02;
    private static final int OCTETS = 0x04;
    private static final byte[] ECDSA_WITH_SHA256 = hex("300a06082a8648ce3d040302");

    public record Issued(Path certificate, Path key) {}

    private final Path directory;
    private final String name;
    private final KeyPair keys = newKeys();
    private final Path certificate;
    private int serial;

    public Authority(Path directory, String name) {
        this.directory = directory;
        this.name = name;
        byte[] isAuthority = der(SEQUENCE, hex("0603551d13" + "0101ff"), der(OCTETS, hex("30030101ff")));
        certificate = write(name + ".pem", "CERTIFICATE", sign(name, keys, isAuthority));
    }

    public Path certificate() {
        return certificate;
    }

    public Issued issue(String host) {
        KeyPair own = newKeys();
        byte[] alternativeName = der(SEQUENCE, hex("0603551d11"), der(OCTETS, der(SEQUENCE, der(0x82, ascii(host)))));
        return new Issued(
                write(name + "-" + host + ".pem", "CERTIFICATE", sign(host, own, alternativeName)),
                write(
                        name + "-" + host + ".key",
                        "PRIVATE KEY",
                        own.getPrivate().getEncoded()));
    }

    /** Writes its revocation list, which has these certificates and no others. */
    public Path revoke(Issued... revoked) {
        byte[] time = der(0x17, ascii("000101000000Z"));
        byte[][] entries = Stream.of(revoked)
                .map(issued -> der(
                        SEQUENCE,
                        der(
                                INTEGER,
                                Pem.certificates(issued.certificate)
                                        .get(0)
                                        .getSerialNumber()
                                        .toByteArray()),
                        time))
                .toArray(byte[][]::new);
        return write(
                name + ".crl",
                "X509 CRL",
                signed(der(
                        SEQUENCE,
                        ECDSA_WITH_SHA256,
                        commonName(name),
                        time,
                        entries.length == 0 ? new byte[0] : der(SEQUENCE, entries))));
    }

    private byte[] sign(String subject, KeyPair subjectKeys, byte[] extension) {
        byte[] version3AndSerial = Bytes.concat(
                hex("a003020102"), der(INTEGER, BigInteger.valueOf(++serial).toByteArray()));
        byte[] validity = der(SEQUENCE, der(0x17, ascii("000101000000Z")), der(0x18, ascii("99991231235959Z")));
        byte[] body = der(
                SEQUENCE,
                version3AndSerial,
                ECDSA_WITH_SHA256,
                commonName(name),
                validity,
                commonName(subject),
                subjectKeys.getPublic().getEncoded(),
                der(0xa3, der(SEQUENCE, extension)));
        return signed(body);
    }

    private byte[] signed(byte[] body) {
        try {
            Signature signature = Signature.getInstance("SHA256withECDSA");
            signature.initSign(keys.getPrivate());
            signature.update(body);
            return der(SEQUENCE, body, ECDSA_WITH_SHA256, der(0x03, new byte[1], signature.sign()));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private Path write(String file, String type, byte[] content) {
        try {
            return Files.writeString(
                    directory.resolve(file),
                    "-----BEGIN " + type + "-----\n"
                            + Base64.getMimeEncoder(64, ascii("\n")).encodeToString(content) + "\n-----END " + type
                            + "-----\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static KeyPair newKeys() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(256);
            return generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static byte[] commonName(String text) {
        return der(SEQUENCE, der(0x31, der(SEQUENCE, hex("0603550403"), der(0x0c, ascii(text)))));
    }

    private static byte[] der(int tag, byte[]... parts) {
        byte[] content = Bytes.concat(parts);
        String length = (content.length < 0x80 ? "%02x" : content.length < 0x100 ? "81%02x" : "82%04x")
                .formatted(content.length);
        return Bytes.concat(new byte[] {(byte) tag}, hex(length), content);
    }

    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
