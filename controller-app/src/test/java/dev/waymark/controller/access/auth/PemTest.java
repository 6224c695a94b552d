package dev.waymark.controller.access.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.api.client.Pem;
import dev.waymark.push.gribi.strict.Authority;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.util.Arrays;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PemTest {
    @TempDir
    Path folder;

    @Test
    void aKeyMayBeBareAndShareAnIndentedFileWithItsChain() throws Exception {
        Authority authority = new Authority(folder, "ca");
        Authority.Issued own = authority.issue("r1");
        byte[] pkcs8 =
                ((PrivateKey) Pem.identity(own.certificate(), own.key()).getKey(Pem.ALIAS, new char[0])).getEncoded();
        // What follows the version, the algorithm of P-256 and the header of the octet string is the key of RFC 5915.
        String bare = "-----BEGIN EC PRIVATE KEY-----\n"
                + Base64.getMimeEncoder().encodeToString(Arrays.copyOfRange(pkcs8, 28, pkcs8.length))
                + "\n-----END EC PRIVATE KEY-----\n";
        String all =
                "subject=r1\n" + Files.readString(own.certificate()) + Files.readString(authority.certificate()) + bare;
        Path file = Files.writeString(
                folder.resolve("all.pem"), "\ufeff" + all.indent(2).replace("\n", "\r\n"));

        KeyStore identity = Pem.identity(file, file);

        assertThat(identity.getKey(Pem.ALIAS, new char[0]).getEncoded()).isEqualTo(pkcs8);
        assertThat(identity.getCertificateChain(Pem.ALIAS)).hasSize(2);
    }

    @Test
    void eachFaultNamesItsFile() throws IOException {
        Authority authority = new Authority(folder, "ca");
        Authority.Issued own = authority.issue("r1");
        Authority.Issued other = authority.issue("r2");
        Path damaged = Files.writeString(
                folder.resolve("damaged.pem"),
                Files.readString(own.certificate()).replaceFirst("\n.{64}", ""));

        assertThatThrownBy(() -> Pem.identity(own.certificate(), other.key()))
                .hasMessageStartingWith(other.key() + ": it is not the key of");
        assertThatThrownBy(() -> Pem.identity(own.key(), own.certificate()))
                .hasMessage(own.key() + ": it has no certificate in PEM form");
        assertThatThrownBy(() -> Pem.identity(own.certificate(), own.certificate()))
                .hasMessageContaining("no unencrypted key");
        assertThatThrownBy(() -> Pem.trust(damaged)).hasMessage(damaged + ": it has a damaged certificate");
    }
}
