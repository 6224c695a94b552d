package dev.waymark.controller.rest;

import dev.waymark.api.WaymarkException;
import dev.waymark.controller.access.Rule;
import dev.waymark.controller.access.Rules;
import dev.waymark.controller.access.auth.Gate;
import dev.waymark.controller.access.auth.Identity;
import dev.waymark.controller.access.auth.OpenStreams;
import io.grpc.Context;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.cert.X509Certificate;
import java.util.Collections;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.PathContainer;
import org.springframework.http.server.RequestPath;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;
import org.springframework.web.filter.OncePerRequestFilter;

/** The {@link Gate} for HTTP, as parts of Spring Security's filter chain. */
final class HttpGate extends OncePerRequestFilter {
    private static final String VISIT = HttpGate.class.getName();
    private static final X509Certificate[] NO_CERTIFICATE = {};

    /** One request. */
    private static final class Visit {
        final Optional<Rule> rule;
        final Identity identity;

        @Nullable
        Consumer<WaymarkException> end;

        Visit(Optional<Rule> rule, Identity identity) {
            this.rule = rule;
            this.identity = identity;
        }
    }

    private final Gate gate;
    private final Rules rules;
    private final OpenStreams streams;

    HttpGate(Gate gate, Rules rules, OpenStreams streams) {
        this.gate = gate;
        this.rules = rules;
        this.streams = streams;
    }

    /** Lets a stream tell its reader why it ends. Any other is just closed. */
    static void endWith(HttpServletRequest request, Consumer<WaymarkException> end) {
        visit(request).end = end;
    }

    /** A body may take any time to come, and its sender's credential may have ended meanwhile. */
    static void requireStillValid(HttpServletRequest request) {
        visit(request).identity.checked();
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Optional<Rule> rule = rules.forRoute(request.getMethod(), path(request));
        Visit visit;
        try {
            visit = new Visit(
                    rule,
                    gate.authenticate(
                            rule, Collections.list(request.getHeaders(HttpHeaders.AUTHORIZATION)), NO_CERTIFICATE));
        } catch (WaymarkException refusal) {
            refuse(refusal, request, response);
            return;
        }
        request.setAttribute(VISIT, visit);
        SecurityContextHolder.setContext(new SecurityContextImpl(visit.identity));
        Context context = visit.identity.at(request.getRemoteAddr()).context();
        Context before = context.attach();
        try {
            chain.doFilter(request, response);
        } finally {
            context.detach(before);
        }
        if (request.isAsyncStarted()) {
            AsyncContext exchange = request.getAsyncContext();
            exchange.addListener(new Ended(
                    streams.watch(visit.identity, visit.end == null ? reason -> exchange.complete() : visit.end)));
        }
    }

    /** Without authentication, Spring MVC gets to say what is wrong with a request to the API that matches no route. */
    AuthorizationDecision authorize(
            Supplier<? extends @Nullable Authentication> authentication, RequestAuthorizationContext context) {
        Visit visit = visit(context.getRequest());
        return visit.rule
                .map(rule -> gate.authorize(() -> visit.identity, rule))
                .orElseGet(() -> new AuthorizationDecision(
                        !gate.isRequired() && path(context.getRequest()).value().startsWith("/api/")));
    }

    /** What has no rule does not exist for the caller. */
    void denied(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Visit visit = visit(request);
        if (visit.rule.isPresent()) {
            refuse(Gate.forbidden(visit.identity, visit.rule.get()), request, response);
            return;
        }
        String methods = String.join(", ", rules.methodsAt(path(request)));
        if (methods.isEmpty()) {
            Problems.send(Problems.nothingAt(request.getRequestURI()), response);
        } else {
            response.setHeader(HttpHeaders.ALLOW, methods);
            Problems.send(Problems.of(405, "this route takes only " + methods), response);
        }
    }

    private void refuse(WaymarkException refusal, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        gate.refused(refusal, request.getRemoteAddr());
        Problems.challenge(refusal, request, response);
        Problems.send(Problems.of(refusal), response);
    }

    private static Visit visit(HttpServletRequest request) {
        return (Visit) Objects.requireNonNull(request.getAttribute(VISIT));
    }

    private static PathContainer path(HttpServletRequest request) {
        return RequestPath.parse(request.getRequestURI(), request.getContextPath())
                .pathWithinApplication();
    }

    private record Ended(Runnable forget) implements AsyncListener {
        @Override
        public void onComplete(AsyncEvent event) {
            forget.run();
        }

        @Override
        public void onError(AsyncEvent event) {
            forget.run();
        }

        @Override
        public void onTimeout(AsyncEvent event) {}

        @Override
        public void onStartAsync(AsyncEvent event) {
            event.getAsyncContext().addListener(this);
        }
    }
}
