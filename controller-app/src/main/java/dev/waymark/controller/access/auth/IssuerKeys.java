package dev.waymark.controller.access.auth;

import com.google.common.util.concurrent.RateLimiter;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSelector;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jose.util.JSONObjectUtils;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.client.Credentials;
import dev.waymark.api.json.Text;
import dev.waymark.api.v1.Failure;
import java.io.IOException;
import java.net.URI;
import java.text.ParseException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The issuer's signing keys. Those last read stay in use while it is away, and no stream of bad tokens makes many requests to it. */
final class IssuerKeys implements JWKSource<SecurityContext> {
    private static final Logger LOG = LoggerFactory.getLogger(IssuerKeys.class);
    private static final int TIMEOUT_MS = 5000;
    private static final int LARGEST_ANSWER = 1 << 20;
    private static final long CALLER_WAIT_MS = 2000;
    private static final double FETCHES_PER_SECOND = 0.2;

    private final OidcSettings settings;
    private final Executor background;
    private final Trouble trouble;
    private final RateLimiter pace = RateLimiter.create(FETCHES_PER_SECOND);
    private volatile JWKSet keys = new JWKSet();
    private volatile CompletableFuture<?> fetching = CompletableFuture.completedFuture(null);

    IssuerKeys(OidcSettings settings, Executor background) {
        this.settings = settings;
        this.background = background;
        trouble = new Trouble(LOG, "the keys of " + settings.issuer());
    }

    /** A key that is not known may be new. */
    @Override
    public List<JWK> get(JWKSelector selector, @Nullable SecurityContext context) {
        List<JWK> known = selector.select(keys);
        if (!known.isEmpty()) {
            return known;
        }
        refreshSoon();
        fetching.copy()
                .completeOnTimeout(null, CALLER_WAIT_MS, TimeUnit.MILLISECONDS)
                .join();
        if (keys.isEmpty()) {
            throw new WaymarkException(
                    Failure.Code.UNAVAILABLE,
                    "the controller has not got the issuer's keys, and its log says why; API tokens still work");
        }
        return selector.select(keys);
    }

    boolean has(String keyId) {
        return keys.getKeyByKeyId(keyId) != null;
    }

    /** Does nothing if a fetch is under way, or has just been. */
    synchronized void refreshSoon() {
        if (fetching.isDone() && pace.tryAcquire()) {
            fetching = CompletableFuture.runAsync(
                    () -> trouble.attempt(this::fetch, "only those read before are taken"), background);
        }
    }

    private void fetch() {
        try {
            Credentials trust = new Credentials(null, null, settings.ca(), null, null, false);
            DefaultResourceRetriever web = new DefaultResourceRetriever(
                    TIMEOUT_MS,
                    TIMEOUT_MS,
                    LARGEST_ANSWER,
                    true,
                    trust.sslContext().getSocketFactory());
            URI location = settings.keys() == null ? discover(web) : settings.keys();
            JWKSet read = JWKSet.parse(web.retrieveResource(location.toURL()).getContent())
                    .toPublicJWKSet();
            if (read.isEmpty()) {
                throw new IOException(location + " has no public key");
            }
            keys = read;
        } catch (IOException | ParseException | IllegalArgumentException e) {
            throw new WaymarkException(
                    Failure.Code.UNAVAILABLE, e.getClass().getSimpleName() + ": " + e.getMessage(), e);
        }
    }

    /** OpenID Connect Discovery, sections 4.1 and 4.3. */
    private URI discover(DefaultResourceRetriever web) throws IOException, ParseException {
        URI document = URI.create(settings.issuer().replaceFirst("/$", "") + "/.well-known/openid-configuration");
        Map<String, Object> provider =
                JSONObjectUtils.parse(web.retrieveResource(document.toURL()).getContent());
        if (!settings.issuer().equals(provider.get("issuer"))) {
            throw new IOException("it calls itself " + Text.quoted(String.valueOf(provider.get("issuer"))));
        }
        try {
            return OidcSettings.trustworthy(String.valueOf(provider.get("jwks_uri")));
        } catch (IllegalArgumentException e) {
            throw new IOException("its jwks_uri: " + e.getMessage(), e);
        }
    }
}
