package dev.waymark.controller.access.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waymark.api.WaymarkException;
import dev.waymark.controller.files.ConfigFile;
import dev.waymark.push.gribi.strict.Authority;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

class AccessSettingsTest {
    private static final String SECRET = "0123456789abcdef0123456789abcdef";

    @TempDir
    Path folder;

    @Test
    void anyMeansOfAuthenticationTurnsItOnAndTlsAloneDoesNot() throws IOException {
        Authority authority = new Authority(folder, "ca");
        Authority.Issued own = authority.issue("localhost");
        String tls = "tls.certificate: '" + own.certificate() + "', tls.key: '" + own.key() + "'";

        assertThat(read("open-metrics: yes").required()).isFalse();
        assertThat(read(tls).required()).isFalse();
        assertThat(read(tls + ", tls.client-ca: '" + authority.certificate() + "'")
                        .required())
                .isTrue();
        assertThat(read("tokens: {admin: {role: Admin, env: GOOD}}").required()).isTrue();
        assertThat(read("oidc: {issuer: 'https://login.example.net', audience: waymark}")
                        .required())
                .isTrue();
        assertThat(read("required: true").required()).isTrue();
    }

    @Test
    void theEnvironmentAloneWillDo() {
        StandardEnvironment properties = new StandardEnvironment();
        properties
                .getPropertySources()
                .addFirst(new SystemEnvironmentPropertySource(
                        "test",
                        Map.of(
                                "WAYMARK_ACCESS_TOKENS_ADMIN_ROLE", "admin",
                                "WAYMARK_ACCESS_TOKENS_ADMIN_ENV", "GOOD",
                                "WAYMARK_ACCESS_PLAIN_TEXT", "true",
                                "WAYMARK_ACCESS_ORIGINS", "HTTPS://Waymark.example.net:443/, http://[::1]:81")));

        AccessSettings settings = AccessSettings.read(properties, Map.of("GOOD", SECRET + "\n"));

        assertThat(settings.tokens())
                .singleElement()
                .extracting(ConfiguredToken::hash)
                .isEqualTo(Keyring.hash(SECRET));
        assertThat(settings.plainText()).isTrue();
        assertThat(settings.origins())
                .map(URI::toString)
                .containsExactlyInAnyOrder("https://waymark.example.net", "http://[::1]:81");
        assertThat(settings.toString()).doesNotContain(SECRET);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "tokens: {admin: SECRET} | each is a name",
                "tokens: [SECRET] | each is a name",
                "tokens: {admin: {role: admin, value: SECRET}} | does not stand in the configuration",
                "tokens: {admin: {role: admin, env: SECRET}} | the environment variable that env names is not set",
                "tokens: {admin: {role: admin, file: SECRET}} | takes the name of a file",
                "tokens: {admin: {role: admin, file: /no/such}} | tokens.admin: /no/such: no such file",
                "tokens: {admin: {role: admin, env: SHORT}} | shorter than 32",
                "tokens: {admin: {role: root, env: GOOD}} | none of admin, headend, operator, viewer",
                "tokens: {admin: {env: GOOD}} | role is required",
                "tokens: {r1: {role: headend, env: GOOD}} | a headend's token names its router",
                "tokens: {a: {role: admin, env: GOOD}, b: {role: viewer, env: GOOD}} | tokens.b: a has the same secret",
                "tokens: {a: {role: admin, env: GOOD}}, required: no | required cannot be false",
                "token: {a: {role: admin, env: GOOD}} | unknown setting",
                "tokens: {admin: {role: admin, env: *SECRET}} | needs single quotes",
                "tokens: {admin: {role: admin, env: !SECRET }} | needs single quotes",
                "oidc: {issuer: 'https://login.example.net'} | oidc.audience is required",
                "oidc: {issuer: 'http://login.example.net', audience: a} | oidc.issuer: it must be an https URL",
                "oidc: {issuer: 'https://me:SECRET@login.example.net', audience: a} | with no login in it",
                "oidc: {issuer: 'https://login.example.net', audience: a, roles: {headend: x}} | unknown setting",
                "tls: {certificate: '-----BEGIN PRIVATE KEY----- SECRET'} | takes the name of a file",
                "tls: {client-ca: ca.pem} | tls.certificate is required",
                "origins: [waymark.example.net] | is not a URL without a path"
            })
    void aMistakeIsNamedWithoutTheSecret(String settings, String words) {
        assertThatThrownBy(() -> read(settings.replace("SECRET", SECRET)))
                .isInstanceOf(WaymarkException.class)
                .hasMessageContaining(words)
                .hasMessageNotContaining(SECRET);
    }

    private AccessSettings read(String settings) throws IOException {
        Path file = Files.writeString(folder.resolve("waymark.yaml"), "waymark.access: {" + settings + "}");
        StandardEnvironment properties = new StandardEnvironment();
        properties.getPropertySources().addFirst(new MapPropertySource("file", ConfigFile.read(file)));
        return AccessSettings.read(properties, Map.of("GOOD", SECRET, "SHORT", "letmein"));
    }
}
