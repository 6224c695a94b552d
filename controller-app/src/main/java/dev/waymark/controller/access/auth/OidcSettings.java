package dev.waymark.controller.access.auth;

import dev.waymark.api.client.Credentials;
import dev.waymark.api.client.Pem;
import dev.waymark.controller.access.Role;
import dev.waymark.controller.sources.Section;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Whose JWTs are taken, and how they are read.
 *
 * @param roles by the value of the role claim
 */
public record OidcSettings(
        String issuer,
        String audience,
        String roleClaim,
        Map<String, Role> roles,
        String nameClaim,
        @Nullable URI keys,
        @Nullable Path ca) {
    static OidcSettings read(Section section) {
        Map<String, Role> roles = new HashMap<>();
        for (Role role : List.of(Role.VIEWER, Role.OPERATOR, Role.ADMIN)) {
            List<String> values = section.list("roles." + role.word());
            (values.isEmpty() ? List.of("waymark-" + role.word()) : values).forEach(value -> roles.put(value, role));
        }
        return new OidcSettings(
                section.required("issuer", OidcSettings::trustworthy).toString(),
                section.required("audience", String::valueOf),
                section.optional("role-claim", String::valueOf).orElse("roles"),
                Map.copyOf(roles),
                section.optional("name-claim", String::valueOf).orElse("sub"),
                section.optional("jwks-uri", OidcSettings::trustworthy).orElse(null),
                section.optional("ca", TlsFiles.checkedBy(Pem::trust)).orElse(null));
    }

    /** Whoever can change the keys on their way can make an admin's token. */
    static URI trustworthy(String text) {
        URI url = text.contains("@") || !text.matches("https?://[!-~&&[^\"<>\\\\^`{|}]]+") ? null : URI.create(text);
        if (url == null
                || url.getHost() == null
                || !(url.getScheme().equals("https") || Credentials.isLoopback(url.getHost()))) {
            throw new IllegalArgumentException(
                    "it must be an https URL with no login in it, or an http URL on loopback");
        }
        return url;
    }
}
