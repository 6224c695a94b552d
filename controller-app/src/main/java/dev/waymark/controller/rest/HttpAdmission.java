package dev.waymark.controller.rest;

import com.google.common.primitives.Ints;
import dev.waymark.api.WaymarkException;
import dev.waymark.controller.limits.Admission;
import dev.waymark.controller.limits.Kind;
import dev.waymark.controller.limits.Limits;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;

/** Holds each route to the limits of its kind. It runs after the filters, so a caller who is refused there takes no place. */
final class HttpAdmission implements HandlerInterceptor {
    private static final String TICKET = Ticket.class.getName();
    private static final String API = "/api/v1/";

    private record Ticket(Admission.Place place, Limits limits) {}

    private final Admission admission;

    HttpAdmission(Admission admission) {
        this.admission = admission;
    }

    /** Empty for the probes, and for a stream of changes, which takes its own place. A route that is not named counts as a dear one. */
    static Optional<Kind> kindOf(String method, String route) {
        if (route.startsWith("/actuator/health") || route.equals(API + "policies:watch")) {
            return Optional.empty();
        }
        if (!route.startsWith(API)) {
            return Optional.of(route.equals("/actuator/prometheus") ? Kind.SCRAPES : Kind.PAGES);
        }
        boolean reads = isRead(method);
        return Optional.of(
                switch (route.substring(API.length())) {
                    case "paths:compute", "pairs:compute", "packets:trace", "protection:compute" -> Kind.SEARCHES;
                    case "paths:batchCompute" -> Kind.BATCHES;
                    case "what-if:compute" -> Kind.FORECASTS;
                    case "failures:sweep" -> Kind.SWEEPS;
                    case "policies:apply" -> Kind.APPLIES;
                    case "topology:import", "export:import" -> Kind.IMPORTS;
                    case "history/paths:compute" -> Kind.TABLES;
                    case "pause", "tokens/{name}" -> reads ? Kind.READS : Kind.EMERGENCIES;
                    case "policies/{name}", "protection-groups/{name}", "replicas", "summary", "sources", "caller" ->
                        reads ? Kind.READS : Kind.WRITES;
                    default -> reads ? Kind.TABLES : Kind.WRITES;
                });
    }

    /** Reads a body that is within its limit, and then waits for the request's turn. */
    static byte[] body(HttpServletRequest request) throws IOException {
        Ticket ticket = (Ticket) request.getAttribute(TICKET);
        Kind kind = ticket.place.kind();
        byte[] body = request.getInputStream().readNBytes(Ints.saturatedCast(ticket.limits.bytes(kind) + 1));
        ticket.limits.requireBytes(kind, body.length);
        HttpGate.requireStillValid(request);
        ticket.place.awaitTurn();
        return body;
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        String route = String.valueOf(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE));
        kindOf(request.getMethod(), route).ifPresent(kind -> admit(request, kind));
        return true;
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception cause) {
        if (request.getAttribute(TICKET) instanceof Ticket ticket) {
            ticket.place.close();
        }
    }

    private void admit(HttpServletRequest request, Kind kind) {
        admission.limits().requireBytes(kind, request.getContentLengthLong());
        Admission.Place place = admission.enter(kind);
        try {
            if (isRead(request.getMethod())) {
                place.awaitTurn();
            }
        } catch (WaymarkException e) {
            // Spring completes only the interceptors that let a request pass.
            place.close();
            throw e;
        }
        request.setAttribute(TICKET, new Ticket(place, admission.limits()));
    }

    private static boolean isRead(String method) {
        return method.equals("GET") || method.equals("HEAD");
    }
}
