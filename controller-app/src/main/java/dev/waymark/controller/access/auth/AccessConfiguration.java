package dev.waymark.controller.access.auth;

import com.google.common.base.Suppliers;
import dev.waymark.controller.access.Rules;
import dev.waymark.db.lease.Notices;
import dev.waymark.db.token.TokenStore;
import io.micrometer.core.instrument.MeterRegistry;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.InstantSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.ssl.SslBundleRegistrar;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.event.ContextClosedEvent;

/** With nothing configured, no timer runs. */
@Configuration(proxyBeanMethods = false)
class AccessConfiguration {
    private static final Logger LOG = LoggerFactory.getLogger(Keyring.class);
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration ISSUER_POLL = Duration.ofMinutes(5);

    private final AccessSettings settings;
    private final ClientCertificates clients = new ClientCertificates(InstantSource.system());

    AccessConfiguration(AccessSettings settings) {
        this.settings = settings;
    }

    @Bean
    Rules rules() {
        return new Rules(settings.openMetrics());
    }

    @Bean
    Upkeep accessUpkeep() {
        return new Upkeep();
    }

    /** Before the database closes. */
    @Bean
    ApplicationListener<ContextClosedEvent> stopAccessUpkeep(Upkeep upkeep) {
        return event -> upkeep.close();
    }

    @Bean
    Keyring keyring(TokenStore store, Notices notices, Upkeep upkeep) {
        Keyring keyring = new Keyring(settings.tokens(), store, InstantSource.system());
        if (settings.required()) {
            keyring.readStore();
            Trouble trouble = new Trouble(LOG, "the stored tokens");
            Runnable read = () -> trouble.attempt(keyring::readStore, "those read before stay valid");
            notices.subscribe(Notices.Topic.TOKENS, upkeep.onRequest(read));
            upkeep.every(POLL, read);
            upkeep.every(POLL, keyring::readFiles);
        }
        return keyring;
    }

    @Bean
    Gate gate(Keyring keyring, OpenStreams streams, Upkeep upkeep, ObjectProvider<MeterRegistry> meters) {
        Jwts jwts = null;
        if (settings.oidc() != null) {
            IssuerKeys keys = new IssuerKeys(settings.oidc(), upkeep.background());
            keys.refreshSoon();
            upkeep.every(ISSUER_POLL, keys::refreshSoon);
            jwts = new Jwts(settings.oidc(), keys, InstantSource.system());
        }
        if (settings.required()) {
            upkeep.every(POLL, streams::endLapsed);
        }
        return new Gate(settings.required(), keyring, jwts, clients, Suppliers.memoize(meters::getObject));
    }

    @Bean
    SslBundleRegistrar pemFiles(Upkeep upkeep) {
        return registry -> {
            try {
                if (settings.tls() != null) {
                    upkeep.every(POLL, new Certificates(settings.tls(), registry, clients)::refresh);
                }
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException(e);
            }
        };
    }
}
