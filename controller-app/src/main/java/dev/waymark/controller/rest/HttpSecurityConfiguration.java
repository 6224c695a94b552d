package dev.waymark.controller.rest;

import dev.waymark.controller.access.Rules;
import dev.waymark.controller.access.auth.Gate;
import dev.waymark.controller.access.auth.OpenStreams;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import io.swagger.v3.oas.models.servers.Server;
import java.util.List;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.WebSecurityCustomizer;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.annotation.web.configurers.HeadersConfigurer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.ExceptionTranslationFilter;
import org.springframework.security.web.context.SecurityContextHolderFilter;
import org.springframework.security.web.firewall.StrictHttpFirewall;

/** A browser sends no token by itself, so there are no sessions and nothing for a forged request to ride on. */
@Configuration(proxyBeanMethods = false)
class HttpSecurityConfiguration {
    @Bean
    SecurityFilterChain securityFilters(
            HttpSecurity http, Gate gate, Rules rules, OpenStreams streams, BrowserGuard browsers) {
        HttpGate httpGate = new HttpGate(gate, rules, streams);
        return http.csrf(AbstractHttpConfigurer::disable)
                .sessionManagement(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .anonymous(AbstractHttpConfigurer::disable)
                .servletApi(AbstractHttpConfigurer::disable)
                .headers(HeadersConfigurer::disable)
                // A port of the actuator's own has this chain, and no other filter.
                .addFilterBefore(browsers, SecurityContextHolderFilter.class)
                .addFilterBefore(httpGate, ExceptionTranslationFilter.class)
                .authorizeHttpRequests(requests -> requests.anyRequest().access(httpGate::authorize))
                .exceptionHandling(refusals ->
                        refusals.accessDeniedHandler((request, response, cause) -> httpGate.denied(request, response)))
                .build();
    }

    /** The firewall would quote a header that it does not like, be it a token. Tomcat has already refused malformed ones. */
    @Bean
    WebSecurityCustomizer firewall() {
        StrictHttpFirewall firewall = new StrictHttpFirewall();
        firewall.setAllowedHeaderValues(value -> true);
        firewall.setAllowedParameterNames(name -> true);
        return web -> web.httpFirewall(firewall)
                .requestRejectedHandler((request, response, cause) ->
                        Problems.send(Problems.of(400, String.valueOf(cause.getMessage())), response));
    }

    /** Gives the Swagger page its Authorize button, and makes it call the place that it came from, be that a proxy. */
    @Bean
    OpenApiCustomizer describeTokens(Gate gate) {
        return api -> {
            api.setServers(List.of(new Server().url("/")));
            if (gate.isRequired()) {
                api.schemaRequirement(
                                "token",
                                new SecurityScheme()
                                        .type(SecurityScheme.Type.HTTP)
                                        .scheme("bearer")
                                        .description("An API token, or a JWT of the configured issuer"))
                        .addSecurityItem(new SecurityRequirement().addList("token"));
            }
        };
    }
}
