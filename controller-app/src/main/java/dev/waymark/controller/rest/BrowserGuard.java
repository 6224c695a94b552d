package dev.waymark.controller.rest;

import com.google.common.net.InetAddresses;
import dev.waymark.api.client.Credentials;
import dev.waymark.api.json.Text;
import dev.waymark.controller.access.auth.AccessSettings;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.security.autoconfigure.web.servlet.SecurityFilterProperties;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Keeps a web page elsewhere from driving the controller through the operator's browser: directly, which shows in Origin, or by pointing
 * a name of its own at the controller, which shows in Host. The second gains nothing where a token is needed.
 */
@Component
@Order(SecurityFilterProperties.DEFAULT_FILTER_ORDER - 1)
class BrowserGuard extends OncePerRequestFilter {
    private final boolean onLoopback;
    private final boolean checksHost;
    private final Set<URI> origins;

    BrowserGuard(@Value("${server.address}") InetAddress address, AccessSettings settings) {
        onLoopback = address.isLoopbackAddress();
        origins = settings.origins();
        checksHost = !settings.required() && (onLoopback || !origins.isEmpty());
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {

        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("X-Frame-Options", "DENY");
        Optional<String> objection = objection(
                request.getServerName(), request.getHeader(HttpHeaders.HOST), request.getHeader(HttpHeaders.ORIGIN));
        if (objection.isPresent()) {
            Problems.send(
                    Problems.of(403, objection.get() + "; waymark.access.origins lists those of a proxy"), response);
        } else {
            chain.doFilter(request, response);
        }
    }

    /** The name is that of the Host header, without its port. */
    Optional<String> objection(String name, @Nullable String host, @Nullable String origin) {
        if (checksHost && !isOwnHost(name)) {
            return Optional.of("the controller " + (onLoopback ? "is on loopback, and " : "")
                    + "does not answer for the host " + Text.quoted(name));
        }
        return origin == null || isOwnOrigin(origin, host)
                ? Optional.empty()
                : Optional.of("a page from " + Text.quoted(origin) + " may not use the controller");
    }

    private boolean isOwnHost(String host) {
        return Credentials.isLoopback(host)
                || (!onLoopback && InetAddresses.isUriInetAddress(host))
                || origins.stream().anyMatch(own -> host.equalsIgnoreCase(own.getHost()));
    }

    private boolean isOwnOrigin(String origin, @Nullable String host) {
        return origin.equalsIgnoreCase("http://" + host)
                || origin.equalsIgnoreCase("https://" + host)
                || origins.stream().anyMatch(own -> origin.equalsIgnoreCase(own.toString()));
    }
}
