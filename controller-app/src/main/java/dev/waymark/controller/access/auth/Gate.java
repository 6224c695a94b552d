package dev.waymark.controller.access.auth;

import com.google.common.util.concurrent.RateLimiter;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Failure;
import dev.waymark.controller.access.Role;
import dev.waymark.controller.access.Rule;
import io.micrometer.core.instrument.MeterRegistry;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.core.Authentication;

/** Decides who a caller is and whether they may make a call, for REST and gRPC alike. */
public final class Gate implements AuthorizationManager<Rule> {
    private static final Logger LOG = LoggerFactory.getLogger(Gate.class);
    private static final String SCHEME = "Bearer ";
    private static final double LOG_LINES_PER_SECOND = 0.5;

    private final boolean required;
    private final Keyring keyring;
    private final @Nullable Jwts jwts;
    private final ClientCertificates certificates;
    private final Supplier<MeterRegistry> meters;
    private final RateLimiter logPace = RateLimiter.create(LOG_LINES_PER_SECOND);

    Gate(
            boolean required,
            Keyring keyring,
            @Nullable Jwts jwts,
            ClientCertificates certificates,
            Supplier<MeterRegistry> meters) {
        this.required = required;
        this.keyring = keyring;
        this.jwts = jwts;
        this.certificates = certificates;
        this.meters = meters;
    }

    public boolean isRequired() {
        return required;
    }

    /**
     * A token outranks a certificate. On a call that is open to all, neither is looked at.
     *
     * @param headers the values of the Authorization header
     * @param chain what TLS has verified, or nothing
     */
    public Identity authenticate(Optional<Rule> rule, List<String> headers, X509Certificate[] chain) {
        if (!required || rule.filter(known -> known.role() == null).isPresent()) {
            return Identity.ANONYMOUS;
        }
        if (headers.isEmpty()) {
            if (chain.length == 0) {
                throw Identity.invalid("the request has no token");
            }
            return certificates.identify(chain).checked();
        }
        if (headers.size() > 1 || !headers.get(0).regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            throw Identity.invalid("there must be one Authorization header, with the word Bearer and a token");
        }
        String token = headers.get(0).substring(SCHEME.length()).strip();
        String hash = Keyring.hash(token);
        return keyring.identify(hash)
                .orElseGet(() -> {
                    if (jwts == null || token.indexOf('.') < 0) {
                        throw Identity.invalid(Keyring.UNKNOWN);
                    }
                    return jwts.identify(token, hash);
                })
                .checked();
    }

    @Override
    public AuthorizationDecision authorize(Supplier<? extends @Nullable Authentication> authentication, Rule rule) {
        Role needed = rule.role();
        return new AuthorizationDecision(!required
                || needed == null
                || (authentication.get() instanceof Identity identity
                        && identity.isAuthenticated()
                        && identity.role().includes(needed)));
    }

    /** Why a caller whom {@link #authorize} has refused may not make the call. */
    public static WaymarkException forbidden(Identity identity, Rule rule) {
        return new WaymarkException(
                Failure.Code.FORBIDDEN,
                identity.getName() + " has the role " + identity.role().word() + ", and " + rule.call() + " needs "
                        + Objects.requireNonNull(rule.role()).word());
    }

    /** Counts a refusal, and logs it unless there are many. */
    public void refused(WaymarkException refusal, String address) {
        meters.get()
                .counter("waymark.access.refusals", "code", refusal.code().name())
                .increment();
        if (logPace.tryAcquire()) {
            LOG.warn("a request from {} is refused: {}", Text.printable(address), refusal.getMessage());
        }
    }
}
