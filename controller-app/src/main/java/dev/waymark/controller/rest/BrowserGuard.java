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
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("X-Frame-Options", "DENY");
        if (checksHost && !isOwnHost(request.getServerName())) {
            refuse(
                    "the controller " + (onLoopback ? "is on loopback, and " : "") + "does not answer for the host "
                            + Text.quoted(request.getServerName()),
                    response);
        } else if (origin != null && !isOwnOrigin(origin, request.getHeader(HttpHeaders.HOST))) {
            refuse("a page from " + Text.quoted(origin) + " may not use the controller", response);
        } else {
            chain.doFilter(request, response);
        }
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

    private static void refuse(String reason, HttpServletResponse response) throws IOException {
        Problems.send(Problems.of(403, reason + "; waymark.access.origins lists those of a proxy"), response);
    }
}
