package dev.waymark.controller.access.auth;

import com.google.common.base.Strings;
import com.google.common.collect.Maps;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.client.BearerToken;
import dev.waymark.api.json.Text;
import dev.waymark.controller.sources.Section;
import dev.waymark.controller.sources.WrittenSettings;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.ConfigurableEnvironment;

/**
 * What stands under {@code waymark.access}.
 *
 * @param required whether callers must authenticate
 * @param origins each as a browser gives it in the Origin header
 */
public record AccessSettings(
        boolean required,
        List<ConfiguredToken> tokens,
        @Nullable OidcSettings oidc,
        @Nullable TlsFiles tls,
        boolean plainText,
        Set<URI> origins,
        boolean openMetrics) {
    private static final String SECTION = "waymark.access";
    private static final Pattern TOKEN_KEY = Pattern.compile("(?i)tokens\\.([a-z][\\w-]{0,62})\\.([^.]+)");

    /**
     * Reads and checks the settings, the tokens and the certificates.
     *
     * @throws WaymarkException naming the setting and the cause
     */
    public static AccessSettings read(ConfigurableEnvironment properties, Map<String, String> variables) {
        Map<String, String> written = WrittenSettings.under(properties, SECTION);
        try {
            List<ConfiguredToken> tokens = tokens(Maps.filterKeys(written, AccessSettings::isOfToken), variables);
            Section section = new Section(Maps.filterKeys(written, key -> !isOfToken(key)));
            OidcSettings oidc = section.section("oidc").map(OidcSettings::read).orElse(null);
            TlsFiles tls = section.section("tls").map(TlsFiles::read).orElse(null);
            boolean implied = !tokens.isEmpty() || oidc != null || (tls != null && tls.clientCa() != null);
            AccessSettings settings = new AccessSettings(
                    section.optional("required", Section::flag).orElse(implied),
                    tokens,
                    oidc,
                    tls,
                    section.optional("plain-text", Section::flag).orElse(false),
                    section.list("origins").stream()
                            .map(AccessSettings::origin)
                            .collect(Collectors.toUnmodifiableSet()),
                    section.optional("open-metrics", Section::flag).orElse(false));
            section.requireAllRead();
            if (implied && !settings.required) {
                throw WaymarkException.badRequest("required cannot be false beside a token, an issuer or a client CA");
            }
            return settings;
        } catch (WaymarkException e) {
            throw e.at(SECTION);
        }
    }

    /** Spring's own properties that follow from these. */
    public Map<String, String> springProperties() {
        return tls == null
                ? Map.of()
                : Map.of(
                        "server.ssl.enabled",
                        "true",
                        "server.ssl.bundle",
                        Certificates.HTTP_BUNDLE,
                        "spring.grpc.server.ssl.enabled",
                        "true",
                        "spring.grpc.server.ssl.secure",
                        "true",
                        "spring.grpc.server.ssl.bundle",
                        Certificates.GRPC_BUNDLE,
                        "spring.grpc.server.ssl.client-auth",
                        tls.clientCa() == null ? "none" : "optional");
    }

    private static boolean isOfToken(String key) {
        return key.matches("(?is)tokens([.\\[].*)?");
    }

    private static List<ConfiguredToken> tokens(Map<String, String> written, Map<String, String> variables) {
        Map<String, Map<String, String>> byName = new TreeMap<>();
        written.forEach((key, value) -> {
            Matcher parts = TOKEN_KEY.matcher(key);
            if (!parts.matches() || parts.group(1).startsWith(BearerToken.PREFIX)) {
                throw WaymarkException.badRequest(
                        "tokens: each is a name of letters, digits, - and _, with its role and its file or env under it");
            }
            byName.computeIfAbsent(parts.group(1), name -> new LinkedHashMap<>())
                    .put(parts.group(2), value);
        });
        Map<String, ConfiguredToken> byHash = new LinkedHashMap<>();
        byName.forEach((name, settings) -> {
            try {
                ConfiguredToken token = ConfiguredToken.read(name, new Section(settings), variables);
                ConfiguredToken same = byHash.putIfAbsent(token.hash(), token);
                if (same != null) {
                    throw WaymarkException.badRequest(same.token().getName() + " has the same secret");
                }
            } catch (WaymarkException e) {
                throw e.at("tokens." + name);
            }
        });
        return List.copyOf(byHash.values());
    }

    /** RFC 6454 section 6.2: in small letters, and without the scheme's own port. */
    private static URI origin(String text) {
        Matcher parts = Pattern.compile("(https?)://([a-z0-9.-]+|\\[[0-9a-f:]+])(:\\d{1,5})?/?")
                .matcher(text.toLowerCase(Locale.ROOT));
        try {
            if (parts.matches()) {
                String port = Strings.nullToEmpty(parts.group(3));
                boolean usual = port.equals(parts.group(1).equals("https") ? ":443" : ":80");
                return new URI(parts.group(1) + "://" + parts.group(2) + (usual ? "" : port)).parseServerAuthority();
            }
        } catch (URISyntaxException expected) {
            // It gets the same advice as what does not match.
        }
        throw WaymarkException.badRequest(
                "origins: " + Text.quoted(text) + " is not a URL without a path, such as https://waymark.example.net");
    }
}
